// Fields computed on demand from another, which must outlive them.
#pragma once

#include <memory>

#include "core/look/look.hpp"
#include "core/results/result.hpp"

namespace brownian {

std::unique_ptr<FieldSource> cropped(FieldSource& source, const Rect& window);

/// A grid that starts on another's first sample.
struct Resampling {
  ivec2 size{0};
  dvec2 step{1};  ///< in samples of the other

  /// Over the same ground as a grid of `from` samples.
  static Resampling covering(ivec2 from, ivec2 size) { return {size, dvec2(from - 1) / dvec2(glm::max(size - 1, 1))}; }
  bool operator==(const Resampling&) const = default;
};

/// Bilinear.
std::unique_ptr<FieldSource> resampled(FieldSource& source, const Resampling& sampling);

/// With NaN wherever the nearest sample of the imported file was a void.
std::unique_ptr<FieldSource> withVoids(FieldSource& source, const Provenance& provenance);

/// Degrees from the horizontal. If `source` is a window on an endless field, `beyond` gives the samples around it, so
/// that neighbouring windows agree at their borders.
std::unique_ptr<FieldSource> slopeMap(FieldSource& source, FieldSource* beyond = nullptr);

/// The year's mean in °C on the ground or the sea, and its total in millimetres. The climate of `source` must vary.
std::unique_ptr<FieldSource> temperatureMap(FieldSource& source);
std::unique_ptr<FieldSource> rainMap(FieldSource& source);

// These two hold red + 256 green + 65536 blue in each sample.

/// Red is east, green north and blue up, as OpenGL and Blender have it; `southGreen` is DirectX's and Unreal's way.
std::unique_ptr<FieldSource> normalMap(FieldSource& source, bool southGreen, FieldSource* beyond = nullptr);
/// As the map view draws it without hillshading. The palette spans `range`. The other two maps may be null.
std::unique_ptr<FieldSource> colourMap(FieldSource& source, const Look& look, dvec2 range,
                                       std::shared_ptr<FieldSource> rivers, std::shared_ptr<FieldSource> water,
                                       std::function<vec4(ivec2)> landUseAt);

/// Metres of rise per metre east and south, by central differences, or one-sided at the border.
dvec2 gradientAt(const Grid<float>& samples, const FieldLayout& layout, ivec2 p);

Grid<float> readWindow(FieldSource& source, const Rect& window);

}  // namespace brownian
