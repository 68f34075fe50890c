// The rules for what covers the ground, which the landscape is drawn with.
#pragma once

#include "core/look/look.hpp"
#include "core/math/kernel.hpp"

namespace brownian::cover {

using glm::clamp, glm::cos, glm::dot, glm::floor, glm::fract, glm::length, glm::max, glm::min, glm::mix, glm::sin,
    glm::smoothstep;

#include "kernels/cover.glsl"

/// `range` holds the heights of the lowest ground and of the peaks. The sea is in the same unit.
Climate climateOf(const Look& look, dvec2 range, std::optional<double> seaLevel);

}  // namespace brownian::cover
