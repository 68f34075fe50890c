#include "render/walkers/flat_walk_view.hpp"

#include "render/parts/plot_strip.hpp"

namespace brownian {

void FlatWalkView::draw(const Frame& frame, gl::Target& target) {
  const Walkers& walkers = layers_.follow(frame);
  const bool timed = walkers.dimensions == 1;
  const auto [low, high] = layers_.bounds();
  const dvec2 least = timed ? dvec2(0, low.x) : dvec2(low), most = timed ? dvec2(walkers.steps, high.x) : dvec2(high);
  const FlatCamera whole =
      cameraBesidePlots(frame, {(least + most) / 2.0, (most - least) * (timed ? 1.16 : 1.12)}, !timed);
  aim(frame, whole, timed ? 0 : -1);
  // Doubles resolve the path down to here, and a fractional one has nothing between its steps.
  const bool subdivides = walkers.hurst == 0.5 && !WalkerLayers::drawsCrowd(walkers);
  mapping_.narrowest = subdivides ? whole.span.y * (timed ? 1e-6 : 1e-12) : 1e-3 * whole.span.y;
  mapping_.snap = std::bind_front(&WalkerLayers::nearestPoint, &layers_);
  mapping_.zoomPower = timed ? std::max(walkers.hurst, 0.1) : 1;
  const double scale = 1 / std::abs(mapping_.unitsPerPixel.y), wholeScale = frame.size.x / whole.span.x;
  const PathProjection projection{.project =
                                      [&](dvec3 point, double time) {
                                        return dvec3(mapping_.toPixel(timed ? dvec2(time, point.x) : dvec2(point)),
                                                     scale);
                                      },
                                  .size = frame.size,
                                  .usualScale = scale,
                                  .pixelsPerStep = timed ? 1 / mapping_.unitsPerPixel.x : 0};
  if (WalkerLayers::drawsCrowd(walkers)) {
    glm::dmat4 toClip(0);
    const dvec2 stretch = 2 * scale / mapping_.size;
    toClip[0].x = stretch.x;
    toClip[1].y = stretch.y;
    toClip[3] = {-mapping_.camera.centre * stretch, 0, 1};
    layers_.drawCrowd(frame, walkers, toClip, scale);
  } else {
    layers_.drawPaths(frame, walkers, projection, wholeScale);
  }

  beginPicture(device_, canvas_, frame, target);
  if (timed) drawAxes(frame);
  canvas_.flush();
  layers_.composite(frame, target);
  if (walkers.count > 1) drawTheory(frame, walkers);
  if (!timed) drawScale(frame, walkers, scale / wholeScale);
  layers_.finish(canvas_, frame, walkers, projection);
  annotateFlat(frame);
}

/// The root mean square of the distance from the origin: a circle, or against time two curves.
void FlatWalkView::drawTheory(const Frame& frame, const Walkers& walkers) {
  constexpr int kDashes = 72;
  const auto pixelAt = [&](double dash) {
    const double along = 2 * dash / kDashes - 1, time = along * along * walkers.steps,
                 angle = glm::radians(180 * along);
    if (walkers.dimensions == 1) return mapping_.toPixel({time, std::copysign(std::pow(time, walkers.hurst), along)});
    return mapping_.toPixel(dvec2(std::cos(angle), std::sin(angle)) * std::sqrt(2.0) *
                            std::pow(layers_.step(), walkers.hurst));
  };
  // Each dash has a border, since it lies on the brightest part of the picture.
  for (int dash = 0; dash < kDashes; ++dash) {
    canvas_.line(pixelAt(dash), pixelAt(dash + 0.5), 3.5F * frame.textScale,
                 {vec3(plotColour(-1, !frame.isDark())), 0.45F});
    canvas_.line(pixelAt(dash), pixelAt(dash + 0.5), 1.4F * frame.textScale, plotColour(-1, frame.isDark()));
  }
}

void FlatWalkView::drawScale(const Frame& frame, const Walkers& walkers, double magnification) {
  const double em = canvas_.textHeight(), length = roundStep(4 * em * mapping_.unitsPerPixel.x);
  const vec4 ink(vec3(plotColour(-1, frame.isDark())), 0.85F);
  const dvec2 start = glm::floor(dvec2(2.2 * em, sizeBesidePlots(frame).y - 1.6 * em)) + 0.5,
              end = start + dvec2(length / mapping_.unitsPerPixel.x, 0);
  canvas_.line(start, end, frame.textScale, ink);
  for (const dvec2 tip : {start, end}) canvas_.line(tip, tip - dvec2(0, 0.35 * em), frame.textScale, ink);
  std::string text = tickLabel(length);
  if (magnification > 1.5)
    text +=
        fmt::format(", magnified {} times", tickLabel(parseNumber(fmt::format("{:.2g}", magnification)).value_or(0)));
  if (walkers.count > 1) canvas_.text(start - dvec2(0, 2 * em), {0, 1}, "Dashed: the RMS distance in theory", ink);
  canvas_.text(start - dvec2(0, 0.5 * em), {0, 1}, text, ink);
}

}  // namespace brownian
