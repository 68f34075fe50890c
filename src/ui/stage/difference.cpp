#include "ui/stage/difference.hpp"

namespace brownian::ui {

Drawable* Difference::gap(Session& session) {
  if (!session.comparison() || session.drawnScene().model->kind != Kind::HeightField) return nullptr;
  if (std::exchange(version_, session.shown()->drawable().version()) != session.shown()->drawable().version()) {
    const auto& a = std::get<HeightField>(session.reference()->run().result());
    const auto& b = std::get<HeightField>(session.shown()->run().result());
    HeightField field{a.layout,
                      tabulate(a.layout.size, [&](ivec2 p) { return std::abs(a.samples[p] - b.samples[p]); })};
    field.layout.unitRange = false;
    gap_ = std::make_unique<Drawable>(device_, std::make_unique<FinishedRun>(std::move(field)));
  }
  return gap_.get();
}

Frame Difference::of(Session& session, const Frame& frame) {
  Drawable* field = gap(session);
  Look& look = scene_.emplace(frame.scene).look();
  look.view = FieldView::Map;
  look.palette = field != nullptr ? "0:#14171f,0.0001:#7a1d3a,0.5:#f0503c,1:#ffe9a0" : "#343a48,#4c5466";
  if (field != nullptr) look.hillshade = 0;
  Frame shown = showing(frame, *scene_, field != nullptr ? field : frame.drawable);
  if (const std::optional<Comparison>& comparison = session.comparison()) shown.highlights = comparison->places;
  if (field != nullptr && !shown.highlights.empty()) shown.highlights = shown.highlights.first(1);
  return shown;
}

}  // namespace brownian::ui
