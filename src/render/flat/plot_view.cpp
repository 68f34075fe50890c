#include "render/flat/plot_view.hpp"

#include "core/error.hpp"
#include "io/export/drawing.hpp"
#include "scene/look.hpp"

namespace brownian {
namespace {

/// 1, 2 or 5 times a power of ten, and at least `least`.
double roundStep(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= least) return factor * power;
  }
  return 10 * power;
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

void PlotView::updateOverlayCurves(const Frame& frame) {
  const std::vector<Variation> variations = parseOverlay(frame.look().overlay);
  if (variations.size() < overlayCurves_.size()) {
    overlayCurves_.erase(overlayCurves_.begin() + std::ssize(variations), overlayCurves_.end());
    boundsVersion_ = 0;
  }
  pending_ = false;
  for (std::size_t i = 0; i < variations.size(); ++i) {
    OverlayCurve wanted{{}, frame.scene, nullptr};
    for (const auto& [name, value] : variations[i]) {
      wanted.scene.set(name, value);
      wanted.label += fmt::format("{} {}   ", name, value);
    }
    if (i == overlayCurves_.size() || !overlayCurves_[i].scene.sameResult(wanted.scene)) {
      wanted.run = startOnHost(*wanted.scene.model, wanted.scene.settings, Backend::Cpu, {});
      if (i < overlayCurves_.size()) overlayCurves_.erase(overlayCurves_.begin() + static_cast<int>(i));
      overlayCurves_.insert(overlayCurves_.begin() + static_cast<int>(i), std::move(wanted));
    }
    Run& run = *overlayCurves_[i].run;
    if (run.finished()) continue;
    frame.complete ? runTo(run) : run.advance(Run::kNoLimit);
    pending_ = pending_ || !run.finished();
    boundsVersion_ = 0;
  }
}

void PlotView::drawAxes(const Frame& frame) {
  const float textScale = frame.textScale;
  const vec4 ink = frame.isDark() ? vec4(0.66F, 0.71F, 0.8F, 1) : vec4(0.25F, 0.28F, 0.35F, 1);
  const dvec2 size = mapping_.size;
  for (int axis = 0; axis < 2; ++axis) {
    const double step = roundStep(std::abs(mapping_.unitsPerPixel[axis]) * (axis == 0 ? 110 : 60) * textScale);
    const double first = std::ceil(std::min(mapping_.toWorld({0, 0})[axis], mapping_.toWorld(size)[axis]) / step);
    for (int i = 0; i < size[axis] / 30; ++i) {
      const double value = (first + i) * step + 0.0;
      const double at = std::floor(mapping_.toPixel(dvec2(value))[axis]) + 0.5;
      const std::string label = fmt::format("{:.12g}", value);
      const vec4 colour(0.5F, 0.6F, 0.8F, value == 0 ? 0.45F : 0.13F);
      if (axis == 0) {
        canvas_.line({at, 0}, {at, size.y - 24 * textScale}, 1, colour);
        canvas_.text({at, size.y - 5 * textScale}, {0.5F, 1}, label, ink);
      } else if (at < size.y - 30 * textScale) {
        canvas_.line({0, at}, {size.x, at}, 1, colour);
        canvas_.text({6 * textScale, at - 2}, {0, 1}, label, ink);
      }
    }
  }
}

void PlotView::drawCurve(const Curve& curve, vec3 colour, float textScale) {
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
    canvas_.line(mapping_.toPixel(points[i - 1]), mapping_.toPixel(points[i]), 1.5F * textScale, vec4(colour, 1));
    if (sparse) canvas_.dot(mapping_.toPixel(points[i]), 2.5F * textScale, vec4(colour, 1));
  }
}

void PlotView::draw(const Frame& frame, gl::Target& target) {
  problem_.clear();
  try {
    updateOverlayCurves(frame);
  } catch (const InputError& error) {
    if (frame.complete) throw;
    problem_ = error.what();
  }
  const auto& main = std::get<Curve>(frame.drawable->run().result());
  std::vector<const Curve*> curves{&main};
  for (const OverlayCurve& companion : overlayCurves_) curves.push_back(&std::get<Curve>(companion.run->result()));
  if (std::exchange(boundsVersion_, frame.drawable->version()) != frame.drawable->version()) whole_ = cameraOn(curves);
  aim(frame, whole_, 0);
  mapping_.narrowest = 1e-30;  // a curve has no cells, and its numbers may be of any size

  const float scale = frame.textScale;
  const Palette palette = Palette::parse(frame.look().palette);
  target.bind(device_, {frame.size});
  target.clear(frame.backdrop());
  canvas_.begin(frame.size);
  canvas_.chooseLetters(scale, frame.testLetters);
  drawAxes(frame);
  for (std::size_t i = curves.size(); i-- > 0;) {
    const vec3 colour = palette.colour(
        curves.size() == 1 ? 0.6 : 1 - 0.85 * static_cast<double>(i) / static_cast<double>(curves.size() - 1));
    drawCurve(*curves[i], colour, scale);
    const dvec2 row(frame.size.x - 16.0 * scale, (16.0 + 20.0 * static_cast<double>(i)) * scale);
    if (curves.size() > 1)
      canvas_.text(row, {1, 0}, i == 0 ? "this scene" : trimmed(overlayCurves_[i - 1].label), vec4(colour, 1));
  }
  canvas_.text({80 * scale, 16 * scale}, {0, 0}, problem_, {1, 0.55F, 0.5F, 1});
  canvas_.flush();
  annotateFlat(frame);
}

std::string PlotView::describe(const Frame& frame, dvec2 place) {
  const auto& curve = std::get<Curve>(frame.drawable->run().result());
  const double along = (place.x - curve.from.x) / (curve.to.x - curve.from.x);
  if (!(along >= 0 && along <= 1)) return {};
  const auto index = static_cast<std::size_t>(std::round(along * static_cast<double>(curve.offsets.size() - 1)));
  return fmt::format("point {}: x {:.8g}, y {:.8g}", index, curve.point(index).x, curve.point(index).y);
}

}  // namespace brownian
