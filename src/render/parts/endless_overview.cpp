#include "render/parts/endless_overview.hpp"

namespace brownian {

void EndlessOverview::follow(const Scene& scene, dvec2 centre, dvec2 span) {
  constexpr double kFurthest = 2e9, kSpare = 0.2;
  centre = glm::clamp(centre, -kFurthest, kFurthest);
  span = glm::min(span, kWidest);
  const int level = findMSB(max(static_cast<int>(std::max(span.x, span.y)) / samples_, 1));
  const auto windowOf = [&](double spare) {
    const double step = 1 << level;
    return Rect{glm::floor((centre - span * (0.5 + spare)) / step),
                glm::ceil((centre + span * (0.5 + spare)) / step) + 1.0};
  };
  if (scene_ && scene_->sameField(scene) && level == level_ && windowOf(0).within(window_) == windowOf(0)) return;
  HeightField field = overviewOf(*scene.model->endless(scene.settings, Backend::Cpu), level, windowOf(kSpare));
  drawable_ = std::make_unique<Drawable>(device_, std::make_unique<FinishedRun>(std::move(field)));
  scene_ = scene;
  level_ = level;
  window_ = windowOf(kSpare);
}

}  // namespace brownian
