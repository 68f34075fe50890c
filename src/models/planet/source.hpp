#pragma once

#include "models/planet/tiles.hpp"

namespace brownian::planet {

/// What every backend's source has in common.
template <class Source>
class PlanetSource : public Source {
 public:
  template <class... Arguments>
  explicit PlanetSource(const Settings& settings, Arguments&... arguments)
      : Source(arguments...), tiling_(settings), layout_(layoutOf(settings, tiling_.projection())) {}

  const FieldLayout& layout() const override { return layout_; }
  Notes notes() const override { return tiling_.projection().notes(); }
  ChannelSet channels() const override { return ChannelSet::Glaciers; }

 protected:
  /// Calls `visit` with the corner of each piece of a window, counted from the window's own, and the piece's batches.
  template <class Visit>
  void forEachPiece(const Rect& window, Visit visit) {
    for (const Rect& piece : cut(window, ivec2(Tiling::kLargestWindow)))
      visit(piece.low - window.low, tiling_.batchesOf(piece));
  }

 private:
  Tiling tiling_;
  FieldLayout layout_;
};

/// On `reference` or `cpu`.
std::unique_ptr<FieldSource> hostSource(const Settings& settings, Backend backend);

}  // namespace brownian::planet
