#include "render/walkers/walker_layers.hpp"

#include <numbers>

#include "analysis/spread.hpp"
#include "render/parts/plot_strip.hpp"

namespace brownian {
namespace {

std::pair<dvec3, dvec3> boundsOfWalk(const Walkers& walkers) {
  const double deviation = std::pow(walkers.steps, walkers.hurst);
  if (WalkerLayers::drawsCrowd(walkers)) return {dvec3(-3.3 * deviation), dvec3(3.3 * deviation)};
  dvec3 low(-0.02 * deviation), high = -low;
  for (int row = 0; row < walkers.paths.size().y; ++row) {
    const auto [least, most] = std::ranges::minmax(std::span(walkers.paths.row(row), walkers.steps + 1));
    const int axis = row % walkers.dimensions;
    low[axis] = std::min(low[axis], least * walkers.unit);
    high[axis] = std::max(high[axis], most * walkers.unit);
  }
  return {low, high};
}

/// The axes are those of the whole walk, so that the points grow along their theory.
std::vector<Plot> livePlotsOf(const Walkers& walkers) {
  PowerLaw law = meanSquaredDisplacement(walkers);
  law.estimate.reset();
  Plot spread = plotOf(law);
  const double last = max(walkers.steps, 2), axes = walkers.dimensions,
               highest = axes * std::pow(last, 2 * walkers.hurst);
  spread.title = "Mean squared displacement";
  spread.y.label = walkers.isCrowd() ? "over all walkers" : "over time";
  spread.x.range = dvec2(0.75, 1.3 * last);
  spread.y.range = dvec2(0.5 * axes, 2.5 * highest);
  if (spread.series.size() > 1) spread.series[0].points = {{1, axes}, {last, highest}};
  if (walkers.step() == 0) return {spread, {.title = "Histogram"}};
  Plot histogram = plotOf(displacementHistogram(walkers));
  histogram.title = walkers.isCrowd() ? "Where the walkers are" : "The steps so far";
  if (walkers.isCrowd()) {
    // As the crowd spreads its histogram widens, until it fills the axis.
    const double reach =
        4 * std::pow(std::min(walkers.steps, 16 * static_cast<int>(std::bit_floor(static_cast<uint>(walkers.step())))),
                     walkers.hurst);
    histogram.x.range = dvec2(-reach, reach);
  }
  return {spread, histogram};
}

}  // namespace

const Walkers& WalkerLayers::follow(const Frame& frame) {
  Run& run = frame.drawable->run();
  const auto& walkers = std::get<Walkers>(frame.complete ? run.result() : run.recentResult());
  if (std::exchange(drawable_, frame.drawable->identity()) != frame.drawable->identity()) {
    bounds_ = boundsOfWalk(walkers);
    plottedStep_ = -1;
  }
  step_ = run.done();
  behind_ = walkers.step() != step_;
  return walkers;
}

void WalkerLayers::drawPaths(const Frame& frame, const Walkers& walkers, PathProjection projection, double wholeScale) {
  const double pixel = frame.textScale * (frame.quality.detail == Detail::Low ? 1.4 : 1);
  projection.finest = pixel * (projection.pixelsPerStep > 0 ? 0.3 * std::sqrt(walkers.pathCount()) : 1.3);
  projection.bridged = std::max(1.02 * wholeScale, 1.8 * projection.finest);
  PathStrips strips = tessellatePaths(walkers, walkers.pathCount(), step_, projection);
  vertices_ = std::move(strips.vertices);
  crowdUniforms_.clear();
  colourScale_.reset();
  if (walkers.count == 1 && walkers.dimensions > 1 && !vertices_.empty()) {
    // With the digits that tell the times apart, as far as there is room.
    const int digits = clamp(nearest(1 - std::log10(std::max(strips.times.z - strips.times.x, 1e-9))), 0, 3);
    colourScale_ = ColourScale{"step"};
    for (int i = 0; i < 3; ++i)
      colourScale_->ticks.emplace_back(i / 2.0, fmt::format("{:.{}f}", strips.times[i], digits));
  }
  layer_.bind(device_, {frame.size, gl::kFloat4});
  layer_.clear(vec4(0));
  if (vertices_.empty()) return;
  const gl::Buffer vertices(device_, "paths", vertices_);
  // Paths are fainter where they are many, and where their steps are fine enough to fill the plane.
  const bool fillsPlane = projection.pixelsPerStep == 0 && walkers.hurst < 0.6;
  const double fineness = fillsPlane ? std::clamp(wholeScale / frame.textScale / 5, 0.35, 1.0) : 1;
  const double strength = fineness * std::min(3.0 / std::sqrt(walkers.pathCount()), 1.0) *
                          (walkers.dimensions > 1 && !fillsPlane ? 1.8 : 1);
  device_.draw(
      {.vertex = "walkers/path",
       .fragment = "walkers/path",
       .uniforms = palette_.uniforms(device_, frame) + gl::Uniforms{{"size", vec2(frame.size)},
                                                                    {"width", 1.3F * frame.textScale},
                                                                    {"strength", static_cast<float>(strength)}},
       .attributes = {{&vertices, 4, GL_FLOAT, sizeof(PathVertex), 0, true},
                      {&vertices, 4, GL_FLOAT, sizeof(PathVertex), sizeof(PathVertex), true}},
       .mode = GL_TRIANGLE_STRIP,
       .count = 4,
       .instances = static_cast<int>(vertices_.size()) - 1,
       .blend = gl::Blend::Add});
}

dvec2 WalkerLayers::nearestPoint(dvec2 pixel) const {
  if (vertices_.empty()) return pixel;
  return std::ranges::min(vertices_, {}, [&](const PathVertex& v) { return glm::distance(v.pixel, vec2(pixel)); })
      .pixel;
}

void WalkerLayers::drawCrowd(const Frame& frame, const Walkers& walkers, const glm::dmat4& toClip, double scale) {
  constexpr double kDecades = 2.6;   // of density, that the palette spans
  constexpr double kPerTexel = 150;  // walkers at the centre, in the texels that the density is read from
  const auto peakAfter = [&](int steps) {
    return walkers.count / (2 * std::numbers::pi * std::pow(steps, 2 * walkers.hurst));
  };
  const double perPixel = peakAfter(max(step_, 1)) / (scale * scale);
  // The palette ends above the density at the centre, and ever further, so that the crowd dims as it spreads.
  const double highest = peakAfter(max(step_, 1)) * (1.2 + 3.0 * step_ / walkers.steps);
  const double lastPerPixel = peakAfter(walkers.steps) / (scale * scale);
  const double radius =
      std::min({0.35 / std::sqrt(lastPerPixel), 2.5 * frame.textScale, device_.limits().pointSize / 2.0 - 1});
  vertices_.clear();
  const bool specks = radius < 0.5;
  layer_.bind(device_, {frame.size, gl::kFloat2});
  layer_.clear(vec4(0));
  device_.draw(
      {.vertex = "walkers/crowd",
       .fragment = "walkers/crowd",
       .defines = specks ? "SPECKS" : "",
       .uniforms = {{"toClip", glm::mat4(toClip * glm::dmat4(glm::dmat3(walkers.unit)))},
                    {"size", vec2(frame.size)},
                    {"radius", static_cast<float>(radius)}},
       .attributes = {{std::get<DeviceWalkers>(frame.drawable->onDevice().kind).positions, walkers.dimensions, GL_INT}},
       .mode = GL_POINTS,
       .count = walkers.count,
       .blend = gl::Blend::Add});
  layer_.colour().makeMipmaps();
  crowdUniforms_ = {{"level", static_cast<float>(std::max(std::log2(kPerTexel / perPixel) / 2, 0.0))},
                    {"highest", static_cast<float>(highest / (scale * scale))},
                    {"decades", static_cast<float>(kDecades)}};
  colourScale_ = ColourScale{"walkers per unit of area"};
  for (int power = nearest(std::ceil(std::log10(highest) - kDecades)); power <= std::log10(highest); ++power)
    colourScale_->ticks.emplace_back(1 + (power - std::log10(highest)) / kDecades, tickLabel(std::pow(10.0, power)));
}

void WalkerLayers::composite(const Frame& frame, const gl::Target& target) {
  const bool crowd = !crowdUniforms_.empty(), glows = frame.isDark() && frame.quality.detail != Detail::Low;
  gl::Uniforms uniforms{{"layer", &layer_.colour()}, {"dark", frame.isDark() ? 1 : 0}};
  if (crowd) uniforms = uniforms + crowdUniforms_ + palette_.uniforms(device_, frame);
  if (glows) {
    glow_.draw(device_, {.fragment = "walkers/glow", .defines = crowd ? "CROWD" : "", .uniforms = uniforms},
               frame.size);
    uniforms = uniforms + glow_.uniforms(crowd ? 0.12F : 0.4F);
  }
  target.bind();
  const std::string defines = fmt::format("{} {}", crowd ? "CROWD" : "", glows ? "GLOW" : "");
  device_.draw({.fragment = "walkers/composite", .defines = defines, .uniforms = uniforms, .blend = gl::Blend::Over});
}

void WalkerLayers::finish(Canvas& canvas, const Frame& frame, const Walkers& walkers,
                          const PathProjection& projection) {
  const vec4 ink = plotColour(-1, frame.isDark());
  const float radius = (walkers.count == 1 ? 4.0F : (walkers.count < 30 ? 2.5F : 1.5F)) * frame.textScale;
  for (int walker = 0; walker < walkers.pathCount() && !drawsCrowd(walkers); ++walker) {
    const dvec3 head = projection.project(walkers.pathPoint(walker, step_), step_);
    if (head.z == 0) continue;
    canvas.dot(head, 2.2F * radius, {vec3(ink), 0.15F});
    canvas.dot(head, radius, ink);
  }
  if (const dvec3 origin = projection.project(dvec3(0), 0); origin.z > 0 && walkers.count == 1)
    canvas.ring(origin, 5 * frame.textScale, 1.5F * frame.textScale, ink);
  if (showsPlots(frame)) {
    if (std::exchange(plottedStep_, walkers.step()) != walkers.step()) plots_ = livePlotsOf(walkers);
    drawPlotStrip(canvas, frame, plots_);
  }
  canvas.flush();
}

}  // namespace brownian
