#include "render/landscape/ground/viewpoint.hpp"

namespace brownian {
namespace {

constexpr int kLevel = 4;  ///< that is searched; distances are in its samples
constexpr int kReach = 44;

/// How good the view is along one ray: high peaks far off count for it, and so does water in the foreground, while
/// ground that blocks the foreground counts against it. `riseAt` gives the ground above the eye, in reliefs.
template <class RiseAt, class WetAt>
double scoreOfRay(RiseAt riseAt, WetAt wetAt, bool central) {
  constexpr int kStep = 4;
  constexpr int kForeground = 20;
  constexpr double kPerWater = 0.07;
  constexpr double kPerBlocking = 3;
  constexpr double kBlocksFrom = -0.1;
  double score = 0;
  for (int distance = kStep; distance <= kForeground; distance += kStep) {
    const double rise = riseAt(distance);
    const bool water = wetAt(distance) && central && distance > kStep && distance < kForeground;
    score += (water ? kPerWater : 0) - kPerBlocking * std::max(rise - kBlocksFrom, 0.0) * kStep / distance;
  }
  double peak = 0;
  for (int distance = kForeground + kStep; distance <= kReach; distance += kStep)
    peak = std::max(peak, riseAt(distance));
  return score + peak;
}

}  // namespace

SpaceCamera scenicViewpoint(EndlessField& field, std::optional<double> seaLevel) {
  constexpr int kSearch = 64;         // how far to look for a place to stand
  constexpr double kEyeHeight = 0.2;  // of the relief
  const FieldLayout& layout = field.extent.layout;
  const ivec2 origin = field.extent.origin;
  const dvec2 range = field.extent.usualRange;
  const Rect window =
      Rect::at((origin + layout.size / 2) >> kLevel, {0, 0}).grown(kSearch + kReach + 1, kSearch + kReach + 1);
  const HeightField land = overviewOf(field, kLevel, window);
  const auto heightAt = [&](ivec2 p) {
    return (land.samples[p] + (land.water.empty() ? 0 : land.water[p])) * layout.scale;
  };
  const double relief = range.y - range.x;
  const double sea = seaLevel.value_or(-std::numeric_limits<double>::infinity());

  SpaceCamera best;
  double bestScore = -std::numeric_limits<double>::infinity();
  forEach(Rect{}.grown(kSearch / 4, kSearch / 4), [&](ivec2 step) {
    const ivec2 stand = window.size() / 2 + 4 * step;
    const double eye = std::max(heightAt(stand), sea) + kEyeHeight * relief;
    for (const double heading : {-25, 0, 25}) {
      double score = 0;
      for (const double aside : {-24, -12, 0, 12, 24}) {
        const dvec3 ray = directionOf(heading + aside, 0);
        const auto pointAt = [&](int distance) { return stand + ivec2(dvec2(ray.x, ray.z) * (1.0 * distance)); };
        const auto riseAt = [&](int distance) { return (heightAt(pointAt(distance)) - eye) / relief; };
        const auto wetAt = [&](int distance) {
          return heightAt(pointAt(distance)) < sea || (!land.water.empty() && land.water[pointAt(distance)] > 0);
        };
        score += scoreOfRay(riseAt, wetAt, std::abs(aside) < 20);
      }
      if (score <= bestScore) continue;
      bestScore = score;
      const dvec2 place = dvec2((window.low + stand) << kLevel) * layout.spacing;
      best = {{place.x, eye, place.y}, heading, -3};
    }
  });
  return best;
}

}  // namespace brownian
