#include "render/flat/level_lattice.hpp"

namespace brownian {

void LevelLattice::update(const Scene& scene, int level) {
  constexpr std::size_t kMostLines = 70;
  const Model& model = *scene.model;
  const std::vector<int> columns = model.levelLines(scene.settings, level, 0),
                         rows = model.levelLines(scene.settings, level, 1);
  before_ = {};
  added_.clear();
  if (std::max(columns.size(), rows.size()) > kMostLines) return;
  for (int axis = 0; axis < 2; ++axis) before_[axis] = model.levelLines(scene.settings, max(level - 1, 0), axis);
  if (level == 0) return;
  Settings earlier = scene.settings;
  earlier.as<Subdivision>().levels = level - 1;
  const std::unique_ptr<FieldSource> now = model.source(scene.settings, Backend::Cpu),
                                     then = model.source(earlier, Backend::Cpu);
  const FieldLayout& layout = now->layout();
  Grid<float> heights({layout.size.x, 2});
  for (const int row : rows) {
    now->read(Rect::at({0, row}, {layout.size.x, 1}), heights.view());
    then->read(Rect::at({0, row}, {layout.size.x, 1}), heights.view().from({0, 1}));
    for (const int column : columns) {
      if (!std::ranges::binary_search(before_[0], column) || !std::ranges::binary_search(before_[1], row))
        added_.emplace_back(column, row, layout.value(heights[{column, 0}] - heights[{column, 1}]));
    }
  }
}

void LevelLattice::draw(Canvas& canvas, const Frame& frame, const FlatMapping& mapping) {
  const Scene& scene = frame.scene;
  if (scene.model->levelLines == nullptr || !scene.settings.as<Subdivision>().levels || !scene.isModelAlone()) return;
  const int count = scene.model->levelCount(scene.settings),
            level = min(*scene.settings.as<Subdivision>().levels, count);
  if (std::pair wanted(frame.drawable->version(), level); std::exchange(madeFor_, wanted) != wanted)
    update(scene, level);

  const float scale = frame.textScale;
  const vec4 white(1), black(0, 0, 0, 0.7F), up = plotColour(1, true), down = plotColour(0, true);
  canvas.begin(frame.size);
  canvas.chooseLetters(scale, frame.testLetters);
  const dvec2 last = scene.model->region.size.in(scene.settings) - 1;
  for (const int column : before_[0])
    canvas.line(mapping.toPixel({column, 0}), mapping.toPixel({column, last.y}), scale, {1, 1, 1, 0.55F});
  for (const int row : before_[1])
    canvas.line(mapping.toPixel({0, row}), mapping.toPixel({last.x, row}), scale, {1, 1, 1, 0.55F});
  double squares = 0;
  for (const dvec3 point : added_) squares += point.z * point.z;
  const double usual = std::sqrt(squares / static_cast<double>(std::max<std::size_t>(added_.size(), 1)));
  const double apart = last.x / mapping.unitsPerPixel.x / static_cast<double>(2 * before_[0].size() + 1);
  for (const dvec3 point : usual > 0 ? added_ : std::vector<dvec3>()) {
    const auto radius =
        static_cast<float>(std::min(apart / 5, 8.0 * scale) * std::max(std::sqrt(std::abs(point.z) / usual), 0.3));
    canvas.dot(mapping.toPixel(point), radius + std::min(scale, radius / 3), black);
    canvas.dot(mapping.toPixel(point), radius, point.z > 0 ? up : down);
  }

  std::vector<std::pair<std::string, vec4>> lines{{fmt::format("Level {} of {}", level, count), white}};
  if (!added_.empty()) {
    lines.insert(lines.end(), {{fmt::format("{} new points, displaced by {:.3g} (RMS)", added_.size(), usual), white},
                               {"upward", up},
                               {"downward", down},
                               {"The lines are the level before", {1, 1, 1, 0.7F}}});
  }
  double width = 0;
  for (const auto& line : lines) width = std::max(width, canvas.widthOf(line.first));
  const double em = canvas.textHeight();
  const dvec2 corner(frame.size.x - width - 1.2 * em, 1.2 * em);
  canvas.box(corner - 0.6 * em, corner + dvec2(width + 0.6 * em, (1.3 * static_cast<double>(lines.size()) + 0.3) * em),
             black);
  for (std::size_t i = 0; i < lines.size(); ++i)
    canvas.text(corner + dvec2(0, 1.3 * em * static_cast<double>(i)), {0, 0}, lines[i].first, lines[i].second);
  canvas.flush();
}

}  // namespace brownian
