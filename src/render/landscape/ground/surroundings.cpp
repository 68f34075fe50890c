#include "render/landscape/ground/surroundings.hpp"

namespace brownian {
namespace mirror {

using glm::clamp, glm::fract, glm::length, glm::max, glm::min, glm::mix, glm::smoothstep;
#include "kernels/waves.glsl"

#include "kernels/surroundings.glsl"

}  // namespace mirror

namespace {

/// The place and the height of some samples around the map's edges.
std::vector<vec3> readEdges(const gl::Texture& samples, ivec2 size) {
  constexpr int kPerSide = 128;
  std::vector<vec3> points;
  const ivec2 last = size - 1;
  for (const Rect& edge :
       {Rect{{0, 0}, {size.x, 1}}, Rect{{0, last.y}, size}, Rect{{0, 0}, {1, size.y}}, Rect{{last.x, 0}, size}}) {
    Grid<float> heights(edge.size());
    samples.read(edge, heights.row(0), heights.size().x);
    forEach(heights.rect(), [&](ivec2 p) {
      if ((p.x + p.y) % (max(size.x, size.y) / kPerSide + 1) == 0) points.emplace_back(edge.low + p, heights[p]);
    });
  }
  return points;
}

}  // namespace

MapSurroundings::MapSurroundings(gl::Device& device, const gl::Texture& samples, const FieldLayout& layout,
                                 float relief, std::optional<Sea> sea)
    : last_(glm::max(layout.size - 1, 1)), period_(layout.period) {
  constexpr float kWindow = 0.3F;           // of the longer side
  constexpr float kUsualDeviation = 0.07F;  // of the relief, along an edge that is as rough as the map
  constexpr float kAllSea = 0.1F, kMostlyLand = 0.55F;
  const std::vector<vec3> points = readEdges(samples, layout.size);
  edges_ = tabulate(ivec2(mirror::EDGE_TEXELS), [&](ivec2 texel) {
    const vec2 place = vec2(texel) / float{mirror::EDGE_TEXELS - 1} * last_;
    double weights = 0, sum = 0, squares = 0, land = 0;
    for (const vec3 point : points) {
      const double weight =
          1e-6 + 1 - glm::smoothstep(0.0F, kWindow * std::max(last_.x, last_.y), glm::distance(vec2(point), place));
      const bool wet = sea && point.z <= sea->level;
      const double height = wet ? sea->bed.value_or(point.z) : point.z;
      weights += weight;
      sum += weight * height;
      squares += weight * height * height;
      land += wet ? 0 : weight;
    }
    const double mean = sum / weights, deviation = std::sqrt(std::max(squares / weights - mean * mean, 0.0));
    const double shown = std::min(deviation / (kUsualDeviation * relief), 1.0) *
                         glm::smoothstep<double>(kAllSea, kMostlyLand, land / weights);
    return vec2(mean, layout.period.x != 0 ? 1 : shown);
  });
  texture_ = gl::Texture(device, "edges of the map", gl::kFloat2, edges_);
}

float MapSurroundings::heightAt(ivec2 point, const std::function<float(ivec2)>& sampleAt) const {
  const vec2 place = point;
  if (mirror::beyondMap(place, last_) == 0) return sampleAt(point);
  const vec2 edge = interpolate(glm::clamp(place / last_, 0.0F, 1.0F) * float{mirror::EDGE_TEXELS - 1},
                                [&](ivec2 p) { return edges_.clamped(p); });
  return glm::mix(edge.x, interpolate(mirror::placeOnMap(place, last_, period_), std::cref(sampleAt)),
                  mirror::mirrorWeightAt(place, last_, edge.y));
}

}  // namespace brownian
