#include "render/landscape/ground/ground.hpp"

namespace brownian {

bool Ground::follow(const Frame& frame) {
  const Look& look = frame.look();
  exaggeration_ = look.exaggeration;
  seaLevel_ = look.seaLevel ? std::optional(*look.seaLevel * exaggeration_) : std::nullopt;
  const bool changed = update(frame);
  INVARIANT(relief() > 0);
  return changed;
}

double Ground::extent() const {
  constexpr double kTypicalSamples = 1000;
  const dvec2 size = spacing() * (bounds_ ? dvec2(bounds_->size()) : dvec2(kTypicalSamples));
  return std::max(size.x, size.y);
}

double Ground::baseHeight() const {
  constexpr double kThickness = 0.015;  // of the extent
  return heightRange().x - kThickness * extent();
}

dvec3 Ground::middle() const {
  constexpr double kHeight = 0.3;  // of the relief
  const dvec2 place = dvec2(field_.layout.size - 1) * spacing() / 2.0;
  return {place.x, heightRange().x + kHeight * relief(), place.y};
}

double Ground::heightOn(int level, dvec2 place) {
  constexpr double kNothing = -std::numeric_limits<double>::infinity();
  constexpr double kLastSample = 2.1e9;  // that an int holds, with room for a neighbour
  const dvec2 at = glm::clamp(place / spacing(), -kLastSample, kLastSample) / std::ldexp(1.0, level);
  const ivec2 corner = glm::floor(at);
  if (bounds_ && !bounds_->grown(1, 0).contains(corner)) return kNothing;
  // The same two triangles that the finest patches have.
  const dvec2 part = at - dvec2(corner);
  const double first = sample(level, corner);
  const double second = sample(level, corner + (part.x > part.y ? ivec2(1, 0) : ivec2(0, 1)));
  const double height = first + (second - first) * std::max(part.x, part.y) +
                        (sample(level, corner + 1) - second) * std::min(part.x, part.y);
  return std::max(height * metresPerSample(), seaLevel_.value_or(kNothing));
}

}  // namespace brownian
