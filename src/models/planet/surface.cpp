#include "models/planet/surface.hpp"

#include "core/system/one_thread.hpp"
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
  constexpr std::size_t kForEachLevel = std::size_t{8} << 20;  // a tile is quick to make again from the world's pages
  constexpr int kWaterLevels = 8;
  for (int level = 0; level <= topLevel(); ++level)
    tilings_.emplace_back(world_, spacingOf(kFlightLevel + level), kForEachLevel);
  extent = {.layout = {.spacing = dvec2(spacingOf(kFlightLevel)), .scale = 1.0 / kUnitsPerMetre},
            .usualRange = {0, 2400},
            .waterLevels = min(kWaterLevels, topLevel())};
}

ivec4 Surface::locate(int level, ivec2 point) const {
  return tilings_[level].locate(
      chart().folded(dvec2(point) * (extent.layout.spacing * static_cast<double>(1 << level))));
}

std::vector<Batch> Surface::batchesOf(int level, const Rect& window) {
  return tilings_[level].batchesOf(tabulate(window.size(), [&](ivec2 p) { return locate(level, window.low + p); }));
}

void Surface::readTile(int level, const Rect& window, const TileViews& views, bool plainly) {
  for (const Rect& piece : cut(window, ivec2(Tiling::kLargestWindow))) {
    const std::vector<Batch> batches = batchesOf(level, piece);
    const auto from = [&](auto view) { return view.first != nullptr ? view.from(piece.low - window.low) : view; };
    const TileViews part{from(views.samples), from(views.water), from(views.sediment)};
    parallelFor(static_cast<int>(batches.size()), [&](int i) { sampleForFlight(batches[i], plainly, part); });
  }
}

bool Surface::prefetch(int level, const Rect& window) {
  constexpr int kForEachThread = 6;  // enough to last a frame, and few enough to be still wanted when their turn comes
  if (level == topLevel()) return true;
  bool ready = true;
  forEach({{0, 0}, {2, 2}}, [&](ivec2 corner) {
    const ivec2 index = locate(level, window.low + corner * (window.size() - 1));
    if (tilings_[level].holds(index)) return;
    ready = false;
    const std::array key{level, index.x, index.y};
    const std::scoped_lock lock(mutex_);
    if (std::ssize(underWay_) >= kForEachThread * prefetchThreads() || !underWay_.insert(key).second) return;
    queue_.add([this, level, index, key] {
      const auto strikeOff = [&](const void*) {
        const std::scoped_lock done(mutex_);
        underWay_.erase(key);
      };
      const std::unique_ptr<const void, decltype(strikeOff)> evenOnFailure(this, strikeOff);
      const OneThread alone;
      tilings_[level].tileAt(index);
    });
  });
  return ready;
}

}  // namespace brownian::planet
