#include "render/flat/plot_view.hpp"

#include "analysis/measure.hpp"
#include "core/error.hpp"
#include "io/export/drawing.hpp"
#include "render/parts/plot_strip.hpp"

namespace brownian {
namespace {

constexpr std::size_t kMostOthers = 30;  // series of a file that are drawn behind its first

std::optional<int> levelsOf(const Scene& scene) {
  return scene.model->levelCount != nullptr ? scene.settings.as<Subdivision>().levels : std::nullopt;
}

FlatCamera cameraOn(const std::vector<const Curve*>& curves) {
  dvec2 low = curves[0]->from;
  dvec2 high = low;
  for (const Curve* curve : curves) {
    for (const dvec2 p : outlineOf(*curve, 0, curve->offsets.size() - 1, 512)) {
      low = glm::min(low, p);
      high = glm::max(high, p);
    }
  }
  const dvec2 span = glm::mix(high - low, dvec2(1), glm::equal(high, low));
  return {(low + high) / 2.0 - span * dvec2(0.02, 0.01), span * dvec2(1.16, 1.3)};
}

}  // namespace

void PlotView::updateCompanions(const Frame& frame) {
  scenes_ = overlaidScenes(frame.scene);
  std::vector<LabelledScene> wanted(scenes_.begin() + 1, scenes_.end());
  if (levelsOf(frame.scene)) wanted.emplace_back(scenes_[0]).scene.settings.as<Subdivision>().levels.reset();
  if (wanted.size() < companions_.size()) {
    companions_.erase(companions_.begin() + std::ssize(wanted), companions_.end());
    boundsVersion_ = 0;
  }
  pending_ = false;
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (i == companions_.size() || !companions_[i].scene.sameResult(wanted[i].scene)) {
      Companion fresh{wanted[i].scene, hostProducer(Backend::Cpu).start(wanted[i].scene)};
      i < companions_.size() ? companions_[i] = std::move(fresh) : companions_.emplace_back(std::move(fresh));
    }
    Run& run = *companions_[i].run;
    if (run.finished()) continue;
    frame.complete ? runTo(run) : run.advance(Run::kNoLimit);
    pending_ = pending_ || !run.finished();
    boundsVersion_ = 0;
  }
}

void PlotView::updatePlots(const Frame& frame) {
  const std::pair wanted(frame.drawable->version(), frame.look().overlay);
  if (!showsPlots(frame) || wanted == plotted_) return;
  plots_ = frame.scene.model->fractional ? incrementPlots(scenes_) : plotsOf(measure(frame.drawable->run().result()));
  plotted_ = wanted;
}

void PlotView::drawCurve(const Curve& curve, vec4 colour, float textScale) {
  const auto last = static_cast<double>(curve.offsets.size() - 1);
  const auto indexAt = [&](double pixel) {
    const double along = curve.to.x != curve.from.x
                             ? (mapping_.toWorld({pixel, 0}).x - curve.from.x) / (curve.to.x - curve.from.x)
                             : pixel;
    return std::clamp(along, 0.0, 1.0) * last;
  };
  const auto [first, end] = std::minmax({indexAt(0), indexAt(mapping_.size.x)});
  const std::vector<dvec2> points =
      outlineOf(curve, static_cast<std::size_t>(first), static_cast<std::size_t>(std::ceil(end)),
                static_cast<std::size_t>(mapping_.size.x));
  const bool sparse = std::abs(curve.to.x - curve.from.x) / last > 14 * textScale * mapping_.unitsPerPixel.x;
  for (std::size_t i = 1; i < points.size(); ++i) {
    if (std::isnan(points[i].y)) continue;
    if (!std::isnan(points[i - 1].y))
      canvas_.line(mapping_.toPixel(points[i - 1]), mapping_.toPixel(points[i]), 1.5F * textScale, colour);
    if (sparse) canvas_.dot(mapping_.toPixel(points[i]), 2.5F * textScale, colour);
  }
}

void PlotView::draw(const Frame& frame, gl::Target& target) {
  problem_.clear();
  try {
    updateCompanions(frame);
    updatePlots(frame);
  } catch (const InputError& error) {
    if (frame.complete) throw;
    problem_ = error.what();
    companions_.clear();
    scenes_ = {{"", frame.scene}};
  }
  const auto& main = std::get<Curve>(frame.drawable->run().result());
  const auto curveOf = [&](std::size_t companion) { return std::get_if<Curve>(&companions_[companion].run->result()); };
  const auto others = std::span(main.others).first(std::min(main.others.size(), kMostOthers));
  if (std::exchange(boundsVersion_, frame.drawable->version()) != frame.drawable->version()) {
    std::vector<const Curve*> curves{&main};
    for (std::size_t i = 0; i < companions_.size(); ++i) curves.push_back(curveOf(i));
    for (const Curve& other : others) curves.push_back(&other);
    std::erase(curves, nullptr);
    whole_ = cameraOn(curves);
  }
  aim(frame, cameraBesidePlots(frame, whole_, false), 0);
  mapping_.narrowest = 1e-30;  // a curve has no cells, and its numbers may be of any size

  const float scale = frame.textScale;
  const Palette palette = Palette::parse(frame.look().palette);
  // With plots, each curve has the colour of its points there.
  const auto colourOf = [&](std::size_t i) {
    if (showsPlots(frame)) return plotColour(static_cast<int>(i), frame.isDark());
    const double position =
        scenes_.size() == 1 ? 0.6 : 1 - 0.85 * static_cast<double>(i) / static_cast<double>(scenes_.size() - 1);
    return vec4(palette.colour(position), 1);
  };
  beginPicture(device_, canvas_, frame, target);
  drawAxes(frame);
  if (!levelsOf(frame.scene)) levels_.rest();
  for (std::size_t i = 0; i < others.size(); ++i)
    drawCurve(others[i], {palette.colour(glm::fract(0.382 * static_cast<double>(i))), 0.5F}, scale);
  for (std::size_t i = scenes_.size(); i-- > 0;) {
    const std::optional<int> level = i == 0 ? levelsOf(frame.scene) : std::nullopt;
    const bool drawn = level && levels_.draw(canvas_, frame, mapping_, main, *level, colourOf(0));
    if (const Curve* curve = i == 0 ? &main : curveOf(i - 1); curve != nullptr && !drawn)
      drawCurve(*curve, colourOf(i), scale);
  }
  for (std::size_t i = 0; i < scenes_.size() && scenes_.size() > 1; ++i) {
    const dvec2 row(sizeBesidePlots(frame).x - 16.0 * scale, (16.0 + 20.0 * static_cast<double>(i)) * scale);
    canvas_.box(row - dvec2(canvas_.widthOf(scenes_[i].label) + 4 * scale, 2 * scale),
                row + dvec2(4, 18) * double{scale}, frame.backdrop() * vec4(1, 1, 1, 0.8F));
    canvas_.text(row, {1, 0}, scenes_[i].label, colourOf(i));
  }
  canvas_.text({80 * scale, 16 * scale}, {0, 0}, problem_, {1, 0.55F, 0.5F, 1});
  canvas_.flush();
  annotateFlat(frame);
  if (!showsPlots(frame)) return;
  drawPlotStrip(canvas_, frame, plots_);
  canvas_.flush();
}

std::string PlotView::describe(const Frame& frame, dvec2 place) {
  const auto& curve = std::get<Curve>(frame.drawable->run().result());
  const double along = (place.x - curve.from.x) / (curve.to.x - curve.from.x);
  if (!(along >= 0 && along <= 1)) return {};
  const auto index = static_cast<std::size_t>(std::round(along * static_cast<double>(curve.offsets.size() - 1)));
  return fmt::format("point {}: x {:.8g}, y {:.8g}", index, curve.point(index).x, curve.point(index).y);
}

}  // namespace brownian
