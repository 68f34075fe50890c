// The whole planet as the levels of a flight, from diamond-square's kFlightLevel up to the coarsest lattice.
#pragma once

#include <set>

#include "core/system/prefetch_queue.hpp"
#include "models/planet/options.hpp"
#include "models/planet/tiles.hpp"

namespace brownian::planet {

class Surface final : public Globe {
 public:
  /// One is shared for as long as somebody holds it.
  static std::shared_ptr<Globe> of(const Settings& settings);
  explicit Surface(std::shared_ptr<const World> world);

  const Chart& chart() const override { return world_->geography().chart(); }
  int topLevel() const override { return world_->coarsestLevel() - kFlightLevel; }
  void readTile(int level, const Rect& window, const TileViews& views, bool plainly) override;
  bool prefetch(int level, const Rect& window) override;
  vec2 climateAt(dvec3 direction) const override { return world_->geography().climate().at(direction); }
  std::optional<dvec3> find(Landmark kind, const std::optional<dvec3>& near) const override {
    return findLandmark(*world_, kind, near);
  }

  /// Each is a rectangle. It solves whatever is not ready.
  std::vector<Batch> batchesOf(int level, const Rect& window);

 private:
  dvec2 placeOf(int level, ivec2 point) const;
  ivec4 locate(int level, ivec2 point) const;

  std::shared_ptr<const World> world_;
  TileCache tiles_{std::size_t{48} << 20};  ///< a tile is quick to make again from the world's pages
  std::vector<Tiling> tilings_;             ///< one for each level
  std::mutex mutex_;
  std::set<std::array<int, 3>> underWay_;  ///< the level and the index of each tile that is being prefetched
  PrefetchQueue queue_;                    ///< declared last, since its destructor joins threads that use the rest
};

}  // namespace brownian::planet
