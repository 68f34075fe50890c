#include "render/landscape/ground/viewpoint.hpp"

namespace brownian {

SpaceCamera scenicViewpoint(EndlessField& field, std::optional<double> seaLevel) {
  constexpr int kLevel = 4;
  constexpr int kReach = 44;   // of the view that is judged, in samples of that level
  constexpr int kSearch = 64;  // for where to stand
  const FieldLayout& layout = field.extent.layout;
  const ivec2 origin = field.extent.origin;
  const dvec2 range = field.extent.usualRange;
  const Rect window =
      Rect::at((origin + layout.size / 2) >> kLevel, {0, 0}).grown(kSearch + kReach + 1, kSearch + kReach + 1);
  Grid<float> samples(window.size());
  field.readLevel(kLevel, window, samples.view());
  const double relief = range.y - range.x;
  const double sea = seaLevel.value_or(-std::numeric_limits<double>::infinity());

  SpaceCamera best;
  double bestScore = -std::numeric_limits<double>::infinity();
  forEach(Rect{}.grown(kSearch / 4, kSearch / 4), [&](ivec2 step) {
    const ivec2 stand = window.size() / 2 + 4 * step;
    const double eye = std::max(samples[stand] * layout.scale, sea) + 0.2 * relief;
    for (const double heading : {-25, 0, 25}) {
      double score = 0;
      for (const double aside : {-24, -12, 0, 12, 24}) {
        const dvec3 ray = directionOf(heading + aside, 0);
        double peak = 0;
        for (int distance = 4; distance <= kReach; distance += 4) {
          const double height = samples[stand + ivec2(dvec2(ray.x, ray.z) * (1.0 * distance))] * layout.scale;
          if (distance > 20) peak = std::max(peak, (height - eye) / relief);
          if (distance <= 20)
            score += (height < sea && distance > 4 && distance < 20 && std::abs(aside) < 20 ? 0.07 : 0) -
                     3 * std::max((height - eye) / relief + 0.1, 0.0) / (distance / 4.0);
        }
        score += peak;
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
