#include "render/walkers/path_tessellation.hpp"

#include <numbers>

#include "models/normal_draws.hpp"

namespace brownian {
namespace {

constexpr std::size_t kMostVertices = 600'000;

class PathTessellator {
 public:
  PathTessellator(const Walkers& walkers, int step, const PathProjection& projection)
      : walkers_(walkers), step_(step), projection_(projection) {}

  /// False if there are too many vertices.
  bool addPath(int walker, float shade) {
    walker_ = walker;
    shade_ = shade;
    joined_ = false;
    const auto length = static_cast<int>(std::bit_ceil(static_cast<uint>(step_)));
    if (step_ > 0) subdivideSteps(pointAt(0), pointAt(step_), 0, length, std::pow(length, walkers_.hurst));
    return vertices.size() <= kMostVertices;
  }

  std::vector<PathVertex> vertices;
  /// For each vertex: its time, and the time spent in view before it.
  std::vector<dvec2> times;

 private:
  struct Point {
    dvec3 place;
    double time;
    dvec3 seen;  ///< as the projection gives it
  };

  Point pointOf(dvec3 place, double time) const { return {place, time, projection_.project(place, time)}; }
  Point pointAt(int step) const { return pointOf(walkers_.pathPoint(walker_, step), step); }

  /// The size in pixels of a piece whose coordinates change by about `deviation`; empty if it cannot enter the picture.
  std::optional<double> sizeOf(const Point& from, const Point& to, double duration, double deviation) const {
    // A Brownian bridge strays further than 2.6 deviations once in a million times, and rougher paths stray further.
    const double stray = walkers_.hurst < 0.5 ? 6 : 2.6;
    if (vertices.size() > kMostVertices) return std::nullopt;
    if (from.seen.z == 0 || to.seen.z == 0) {
      const double nearest = std::max(from.seen.z, to.seen.z);
      return duration > 1 || nearest > 0 ? std::optional(duration > 1 ? HUGE_VAL : 0) : std::nullopt;
    }
    const double size = deviation * std::max(from.seen.z, to.seen.z);
    const bool timed = projection_.pixelsPerStep > 0;
    const dvec2 margin = stray * size * dvec2(timed ? 0 : 1, 1) + 4.0;
    const dvec2 low = glm::min(dvec2(from.seen), dvec2(to.seen)) - margin,
                high = glm::max(dvec2(from.seen), dvec2(to.seen)) + margin;
    if (high.x < 0 || high.y < 0 || low.x > projection_.size.x || low.y > projection_.size.y) return std::nullopt;
    return timed ? duration * projection_.pixelsPerStep : size;
  }

  /// Halves are cut at multiples of powers of two, so they stay the same as the walk goes on.
  void subdivideSteps(const Point& from, const Point& to, int first, int length, double deviation) {
    if (length == 1) {
      const uvec2 key = itemKey(itemKey(walkers_.bridgeKey, walker_), first);
      return walkers_.hurst == 0.5 ? subdivideBridge(from, to, 1, key) : addLine(from, to, 1);
    }
    const int middle = first + length / 2;
    if (middle >= step_) return subdivideSteps(from, to, first, length / 2, deviation * halving_);
    const std::optional<double> size = sizeOf(from, to, length, deviation);
    if (!size) return endStrip();
    if (*size < projection_.finest * std::numbers::sqrt2) return addLine(from, to, to.time - from.time);
    const Point between = pointAt(middle);
    subdivideSteps(from, between, first, length / 2, deviation * halving_);
    subdivideSteps(between, to, middle, length / 2, deviation * halving_);
  }

  void subdivideBridge(const Point& from, const Point& to, double duration, uvec2 key) {
    constexpr double kShortest = 1e-32;  // where doubles run out
    const std::optional<double> size = sizeOf(from, to, duration, std::sqrt(duration));
    if (!size) return endStrip();
    // The last level grows in as the zoom goes on.
    const double grown = std::min((*size / projection_.bridged - 1) / (std::numbers::sqrt2 - 1), 1.0);
    if (!(grown > 0) || duration < kShortest) return addLine(from, to, duration);
    dvec3 middle = (from.place + to.place) / 2.0;
    for (int axis = 0; axis < walkers_.dimensions; ++axis)
      middle[axis] += grown * std::sqrt(duration) / 2 * normalDraw(knots_, draw(key, axis)) / (1 << Q24);
    const Point between = pointOf(middle, from.time + duration / 2);
    subdivideBridge(from, between, duration / 2, itemKey(key, 3));
    subdivideBridge(between, to, duration / 2, itemKey(key, 4));
  }

  void endStrip() { joined_ = false; }

  void addLine(const Point& from, const Point& to, double duration) {
    if (from.seen.z == 0 || to.seen.z == 0) return endStrip();
    const auto add = [&](const Point& point, double width) {
      vertices.push_back({dvec2(point.seen), shade_, static_cast<float>(width)});
      times.emplace_back(point.time, spent_);
    };
    if (!std::exchange(joined_, true)) add(from, 0);
    spent_ += duration;
    add(to, std::clamp(to.seen.z / projection_.usualScale, 0.3, 3.0));
  }

  const Walkers& walkers_;
  int step_;
  const PathProjection& projection_;
  const std::vector<int>& knots_ = normalKnots();
  double halving_ = std::exp2(-walkers_.hurst);
  int walker_ = 0;
  float shade_ = 0;
  bool joined_ = false;  ///< whether the last vertex is where the next line starts
  double spent_ = 0;
};

}  // namespace

PathStrips tessellatePaths(const Walkers& walkers, int paths, int step, PathProjection projection) {
  for (;; projection.finest *= 1.5, projection.bridged *= 1.5) {
    PathTessellator tessellator(walkers, step, projection);
    bool fits = true;
    for (int walker = 0; fits && walker < paths; ++walker)
      fits = tessellator.addPath(walker, static_cast<float>(glm::fract(0.6 + walker * std::numbers::phi)));
    if (!fits) continue;
    PathStrips strips{std::move(tessellator.vertices)};
    if (paths > 1 || strips.vertices.empty()) return strips;
    const double spent = tessellator.times.back().y;
    for (std::size_t i = 0; i < strips.vertices.size(); ++i) {
      strips.vertices[i].shade = static_cast<float>(tessellator.times[i].y / spent);
      if (2 * tessellator.times[i].y <= spent) strips.times.y = tessellator.times[i].x;
    }
    strips.times.x = tessellator.times[0].x;
    strips.times.z = tessellator.times.back().x;
    return strips;
  }
}

}  // namespace brownian
