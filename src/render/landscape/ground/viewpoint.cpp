#include "render/landscape/ground/viewpoint.hpp"

#include "analysis/land_noise.hpp"
#include "render/landscape/globe/lookout.hpp"
#include "render/landscape/ground/ground.hpp"

namespace brownian {
namespace {

constexpr int kLevel = 4;  ///< that is searched; distances are in its samples
constexpr int kReach = 44;
constexpr int kSearch = 64;  ///< how far to look for a place to stand

struct Preferences {
  double eyeHeight;  ///< in reliefs
  double perWater;
  double overWater;  ///< for standing there
  double perBlocking;
  int stride;  ///< between the places that are tried
};
/// Land that drains has small lakes between steep sides, which mirror only from low down.
constexpr Preferences kBySea{0.2, 0.07, 0, 3, 4}, kByLakes{0.11, 0.12, 3, 1.2, 2};

/// How good the view is along one ray: high peaks far off count for it, and so does water in the foreground, while
/// ground that blocks the foreground counts against it. `riseAt` gives the ground above the eye, in reliefs.
template <class RiseAt, class WetAt>
double scoreOfRay(const Preferences& preferences, RiseAt riseAt, WetAt wetAt, bool central) {
  constexpr int kStep = 4;
  constexpr int kForeground = 20;
  double score = 0;
  for (int distance = kStep; distance <= kForeground; distance += kStep) {
    const double rise = riseAt(distance);
    const bool water = wetAt(distance) && central && distance > kStep && distance < kForeground;
    score += (water ? preferences.perWater : 0) -
             preferences.perBlocking * std::max(rise + preferences.eyeHeight / 2, 0.0) * kStep / distance;
  }
  double peak = 0;
  for (int distance = kForeground + kStep; distance <= kReach; distance += kStep)
    peak = std::max(peak, riseAt(distance));
  return score + peak;
}

}  // namespace

void expectFirstView(const Scene& scene) {
  constexpr int kCoarsest = 8, kFinest = 6;  // of the levels that a first frame has
  constexpr int kApron = 110;                // in points of a level
  constexpr int kUnderfoot = 48;             // samples around the camera, which it must clear
  if (scene.needsRun()) return;
  landNoise();
  if (scene.isGlobe()) {
    const Spherical& spherical = *scene.model->spherical;
    Destination home = spherical.home(scene.settings);
    home.altitude = scene.viewpoint().altitude;
    if (!scene.viewpoint().space) lookoutOver(*spherical.globe(scene.settings), home, 1);
    return;
  }
  const std::unique_ptr<EndlessField> field = scene.model->endless(scene.settings, Backend::Cpu);
  if (field->extent.waterLevels == 0) return;  // only land that drains has to be solved
  const SpaceCamera camera =
      scene.viewpoint().space ? *scene.viewpoint().space : scenicViewpoint(*field, scene.look().seaLevel);
  const ivec2 place = glm::clamp(dvec2(camera.position.x, camera.position.z) / field->extent.layout.spacing, -2e9, 2e9);
  surfaceOf(*field, 0, Rect{place, place}.grown(kUnderfoot, kUnderfoot));
  for (int level = kCoarsest; level >= kFinest; --level) {
    const int reach = (kEndlessView >> level) + kApron;
    field->expect(level, Rect::at(place >> level, {0, 0}).grown(reach, reach));
  }
}

SpaceCamera scenicViewpoint(EndlessField& field, std::optional<double> seaLevel) {
  const Preferences preferences = field.extent.waterLevels > 0 ? kByLakes : kBySea;
  const FieldLayout& layout = field.extent.layout;
  const ivec2 origin = field.extent.origin;
  const dvec2 range = field.extent.usualRange;
  const Rect window =
      Rect::at((origin + layout.size / 2) >> kLevel, {0, 0}).grown(kSearch + kReach + 1, kSearch + kReach + 1);
  const HeightField land = overviewOf(field, kLevel, window);
  const auto heightAt = [&](ivec2 p) {
    return (land.samples[p] + (land.channels.water.empty() ? 0 : land.channels.water[p])) * layout.scale;
  };
  const double relief = range.y - range.x;
  const double sea = seaLevel.value_or(-std::numeric_limits<double>::infinity());
  const auto isWet = [&](ivec2 p) {
    return heightAt(p) < sea || (!land.channels.water.empty() && land.channels.water[p] > 0);
  };

  SpaceCamera best;
  double bestScore = -std::numeric_limits<double>::infinity();
  forEach(Rect{}.grown(kSearch / preferences.stride, kSearch / preferences.stride), [&](ivec2 step) {
    const ivec2 stand = window.size() / 2 + preferences.stride * step;
    const double eye = std::max(heightAt(stand), sea) + preferences.eyeHeight * relief;
    if (!isWet(stand) && bestScore > preferences.overWater && preferences.overWater > 0) return;  // it would hardly win
    for (const double heading : {-25, 0, 25}) {
      double score = isWet(stand) ? preferences.overWater : 0;
      for (const double aside : {-24, -12, 0, 12, 24}) {
        const dvec3 ray = directionOf(heading + aside, 0);
        const auto pointAt = [&](int distance) { return stand + ivec2(dvec2(ray.x, ray.z) * (1.0 * distance)); };
        const auto riseAt = [&](int distance) { return (heightAt(pointAt(distance)) - eye) / relief; };
        const auto wetAt = [&](int distance) { return isWet(pointAt(distance)); };
        score += scoreOfRay(preferences, riseAt, wetAt, std::abs(aside) < 20);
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
