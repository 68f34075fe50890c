#pragma once

#include "core/system/parallel.hpp"
#include "models/planet/options.hpp"
#include "models/planet/tiles.hpp"

namespace brownian::planet {

/// What every backend's source has in common.
template <class Source>
class PlanetSource : public Source {
 public:
  template <class... Arguments>
  explicit PlanetSource(const Settings& settings, Arguments&... arguments)
      : Source(arguments...),
        world_(worldOf(settings)),
        projection_(settings),
        tiling_(world_, std::min(projection_.spacing().x, projection_.spacing().y), tiles_),
        layout_(layoutOf(settings, projection_)) {}

  const FieldLayout& layout() const override { return layout_; }
  Notes notes() const override { return projection_.notes(); }
  ChannelSet channels() const override { return ChannelSet::Glaciers; }

 protected:
  /// Calls `visit` with the corner of each piece of a window, counted from the window's own, and the piece's batches.
  template <class Visit>
  void forEachPiece(const Rect& window, Visit visit) {
    const Chart& chart = world_->geography().chart();
    for (const Rect& piece : cut(window, ivec2(Tiling::kLargestWindow))) {
      const Grid<dvec3> directions = projection_.directionsOf(piece);
      const auto locate = [&](ivec2 p) { return tiling_.locate(chart.placeOf(directions[p])); };
      visit(piece.low - window.low, tiling_.batchesOf(tabulateInRows(piece.size(), locate)));
    }
  }

 private:
  std::shared_ptr<const World> world_;
  Projection projection_;
  TileCache tiles_{std::size_t{150} << 20};
  Tiling tiling_;
  FieldLayout layout_;
};

/// Stores a batch's samples for a flight. `plainly` is as Globe::readTile has it.
void sampleForFlight(const Batch& batch, bool plainly, const TileViews& views);

/// On `reference` or `cpu`.
std::unique_ptr<FieldSource> hostSource(const Settings& settings, Backend backend);

}  // namespace brownian::planet
