#include "models/planet/surface.hpp"

#include "core/system/one_thread.hpp"
#include "core/system/platform.hpp"
#include "models/planet/source.hpp"

namespace brownian::planet {
namespace {

/// One core is left for drawing.
int prefetchThreads() { return max(threadCount() - 1, 1); }

}  // namespace

std::shared_ptr<Globe> Surface::of(const Settings& settings) {
  static std::mutex mutex;
  static std::weak_ptr<Surface> last;
  std::shared_ptr<const World> world = worldOf(settings);
  const std::scoped_lock lock(mutex);
  std::shared_ptr<Surface> surface = last.lock();
  if (!surface || surface->world_ != world) last = surface = std::make_shared<Surface>(std::move(world));
  return surface;
}

Surface::Surface(std::shared_ptr<const World> world) : world_(std::move(world)), queue_(prefetchThreads()) {
  constexpr int kWaterLevels = 8;
  for (int level = 0; level <= topLevel(); ++level)
    tilings_.emplace_back(world_, spacingOf(kFlightLevel + level), tiles_);
  extent = {.layout = {.spacing = dvec2(spacingOf(kFlightLevel)), .scale = 1.0 / kUnitsPerMetre},
            .usualRange = {0, 2400},
            .waterLevels = min(kWaterLevels, topLevel())};
}

dvec2 Surface::placeOf(int level, ivec2 point) const {
  return dvec2(point) * (extent.layout.spacing * static_cast<double>(1 << level));
}

ivec4 Surface::locate(int level, ivec2 point) const {
  return tilings_[level].locate(chart().folded(placeOf(level, point)));
}

std::vector<Batch> Surface::batchesOf(int level, const Rect& window) {
  const auto stepAt = [&](ivec2 p) { return nearest(chart().signAt(placeOf(level, p))) * tilings_[level].step(); };
  // The number of points from `first` along an axis before the window, the tile or the chart ends.
  const auto runFrom = [&](ivec2 first, int axis) {
    const int step = stepAt(first);
    ivec4 expected = locate(level, first);
    ivec2 p = first;
    for (; p[axis] < window.high[axis] && stepAt(p) == step && locate(level, p) == expected; ++p[axis])
      expected[2 + axis] += step;
    return p[axis] - first[axis];
  };
  std::vector<Batch> batches;
  for (ivec2 first = window.low, size; first.y < window.high.y; first = {window.low.x, first.y + size.y}) {
    for (size.y = runFrom(first, 1); first.x < window.high.x; first.x += size.x) {
      size.x = runFrom(first, 0);
      const ivec4 located = locate(level, first);
      const ivec2 place(located.z, located.w), last = place + stepAt(first) * (size - 1);
      batches.push_back({.index = located,
                         .rectangle = Rect::at(first - window.low, size),
                         .firstPlace = place,
                         .step = stepAt(first),
                         .places = {glm::min(place, last), glm::max(place, last) + 1}});
    }
  }
  tilings_[level].loadTiles(batches);
  return batches;
}

void Surface::readTile(int level, const Rect& window, const TileViews& views, bool plainly) {
  const std::vector<Batch> batches = batchesOf(level, window);
  parallelFor(static_cast<int>(batches.size()), [&](int i) { sampleForFlight(batches[i], plainly, views); });
}

bool Surface::prefetch(int level, const Rect& window) {
  constexpr int kForEachThread = 6;  // enough to last a frame, and few enough to be still wanted when their turn comes
  if (level == topLevel()) return true;
  bool ready = true;
  forEach({{0, 0}, {2, 2}}, [&](ivec2 corner) {
    const ivec2 index = locate(level, window.low + corner * (window.size() - 1));
    if (tilings_[level].find(index)) return;
    ready = false;
    const std::array key{level, index.x, index.y};
    const std::scoped_lock lock(mutex_);
    if (std::ssize(underWay_) >= kForEachThread * prefetchThreads() || !underWay_.insert(key).second) return;
    queue_.add([this, level, index, key] {
      const auto unlist = [&](const void*) {
        const std::scoped_lock done(mutex_);
        underWay_.erase(key);
      };
      const std::unique_ptr<const void, decltype(unlist)> evenOnFailure(this, unlist);
      const OneThread alone;
      tilings_[level].tileAt(index);
      platform::releaseFreedMemory();
    });
  });
  return ready;
}

}  // namespace brownian::planet
