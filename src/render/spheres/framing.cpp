#include "render/spheres/framing.hpp"

#include "render/parts/particle_stream.hpp"

namespace brownian {

SpaceCamera Framing::follow(const Frame& frame, double margin) {
  constexpr double kFilled = 0.93;
  constexpr double kForShadow = 0.16;  // of the cluster's height, below it
  SpaceCamera wanted{.heading = -20, .pitch = -20};
  const glm::dmat3 axes = wanted.axes();
  const dvec2 slopes =
      kFilled * std::tan(glm::radians(frame.scene.viewpoint().fov) / 2) * dvec2(frame.size) / (1.0 * frame.size.y);
  if (drawable_ != frame.drawable->identity() || slopes != slopes_) {
    drawable_ = frame.drawable->identity();
    slopes_ = slopes;
    sides_ = glm::dvec4(-std::numeric_limits<double>::infinity());
    counted_ = 0;
  }
  Run& run = frame.drawable->run();
  const auto& set = std::get<ParticleSet>(frame.complete ? run.result() : run.recentResult());
  const auto enclose = [&](dvec3 place) {
    const dvec3 seen = place * axes;
    sides_ = glm::max(sides_, glm::dvec4(dvec2(seen), -dvec2(seen)) + glm::dvec4(slopes, slopes) * seen.z);
  };
  if (const Apparatus* apparatus = apparatusOf(frame); apparatus != nullptr && apparatus->framed) {
    for (int corner = 0; corner < 8; ++corner)
      enclose(
          glm::mix(apparatus->framed->low, apparatus->framed->high, dvec3(corner & 1, corner >> 1 & 1, corner >> 2)));
  }
  for (; counted_ < set.particles.size(); ++counted_) enclose(set.position(counted_));
  glm::dvec4 sides =
      sides_ + margin + std::max(12 - (sides_.y + sides_.w), 0.0) / 2;  // so that one particle is not huge
  if (frame.look().floor && !frame.look().glows()) sides.w += kForShadow * (sides.y + sides.w);
  const dvec2 high(sides.x, sides.y), low(sides.z, sides.w), distances = (high + low) / (2.0 * slopes);
  const double distance = std::max(distances.x, distances.y);
  wanted.position = axes * dvec3((high - low) / 2.0, distance);

  // The view eases after a growing cluster, and jumps to one of quite another size.
  const double away = camera_ ? glm::distance(camera_->position, wanted.position) / glm::length(wanted.position) : 0;
  const bool eases = frame.elapsed > 0 && away > 1e-3 && away < 0.9;
  if (eases && camera_)
    wanted.position = glm::mix(camera_->position, wanted.position, 1 - std::exp(-6 * frame.elapsed));
  moving_ = eases || std::cmp_less(counted_, run.done());
  return *(camera_ = wanted);
}

}  // namespace brownian
