// Which levels of a clipmap have a layer of its textures. On a globe there may be fewer layers than levels: near the
// ground the horizon hides the coarsest levels, and from orbit the finest are too small to see. Then only a range of
// the levels is resident, which follows the altitude.
#pragma once

#include <algorithm>
#include <functional>

namespace brownian {

class ResidentLevels {
 public:
  /// `layers` is at least half of `levels`. The ground has rivers and lakes in its finest `waterLevels`.
  ResidentLevels(int levels, int layers, int waterLevels);

  int finest() const { return finest_; }
  int coarsest() const { return finest_ + layers_ - 1; }
  bool contains(int level) const { return level >= finest_ && level <= coarsest(); }
  /// The coarsest level that may be drawn. It is the next finer one while coarsest() is being filled.
  int top() const { return top_; }
  /// The largest that finest() can be.
  int lastFinest() const { return levels_ - layers_; }

  int layers() const { return layers_; }
  int layerOf(int level) const { return level % layers_; }
  /// Water has fewer layers still: while the horizon hides some levels, the next two show only peaks beyond it.
  int waterLayers() const { return waterLayers_; }
  int waterLayerOf(int level) const { return level % waterLayers_; }
  /// The resident levels below this have water.
  int waterLevels() const { return std::min(groundWaterLevels_, finest_ + waterLayers_); }
  bool hasWater(int level) const { return level >= finest_ && level < waterLevels(); }

  /// Whether a level has all its tiles out to the view distance.
  using CoversView = std::function<bool(int level)>;
  /// For a frame that waits for all its tiles.
  void jumpTo(int finest);
  /// Moves the range by one level, if that leaves a level that covers the view.
  void stepTowards(int finest, const CoversView& coversView);
  /// Takes one of the two coarsest resident levels as top(). False if neither covers the view.
  bool chooseTop(const CoversView& coversView);

 private:
  int levels_, layers_, groundWaterLevels_, waterLayers_;
  int finest_, top_;
};

}  // namespace brownian
