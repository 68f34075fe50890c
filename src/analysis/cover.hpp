// The rules for what covers the ground, which the landscape is drawn with.
#pragma once

#include "core/look/look.hpp"
#include "core/results/result.hpp"

namespace brownian::cover {

using glm::clamp, glm::cos, glm::dot, glm::floor, glm::fract, glm::length, glm::log2, glm::max, glm::min, glm::mix,
    glm::sin, glm::smoothstep;

#include "kernels/cover.glsl"
// This needs the one above.
#include "kernels/climate_zones.glsl"

/// The temperature and the rain that a look with a climate asks for. What it leaves open, the land decides.
NativeClimate conditionsOf(const Look& look, const FieldLayout& layout);

inline vec2 asPair(const NativeClimate& conditions) { return {conditions.temperature, conditions.rain}; }

/// The look's tree line and snow line, as climateUnder() takes them.
vec2 chosenLinesOf(const Look& look, const NativeClimate& conditions);

/// The biome whose plants grow on the land: the look's own, or the nearest to its climate.
Biome floraBiomeOf(const Look& look, const FieldLayout& layout);

/// The metres at which Site::height is 0 and 1: the land's own `range`, unless the look has a climate.
dvec2 siteRangeOf(const Look& look, const FieldLayout& layout, dvec2 range, double exaggeration = 1);

/// `range` holds the heights of the lowest ground and of the peaks. They and the sea are in metres, times
/// `exaggeration`.
Climate climateOf(const Look& look, const FieldLayout& layout, dvec2 range, std::optional<double> seaLevel,
                  double exaggeration = 1);

}  // namespace brownian::cover
