// The levels of a diamond-square pyramid, and which windows of them a window of the finest one depends on.
#pragma once

#include "models/model.hpp"
#include "models/terrain/continents/cpu_rivers.hpp"

namespace brownian::terrain {

#include "kernels/terrain.glsl"

enum class Shape { Ridged, Valleys, Islands, Terraces, Plain, Continents };
enum class Interpolation { Cubic, Linear };

struct Options {
  Shape shape{};
  double hurst = 0;
  double relief = 0;
  int featureSize = 1;
  double spacing = 0;
  Interpolation interpolation{};
  ivec2 size{0};
  ivec2 origin{0};
  bool wrap = false;

  /// The continents are solved down to cells of a 64th of the feature size.
  int levelCount() const { return max(findMSB(featureSize) - (shape == Shape::Continents ? 6 : 0), 0); }
};

struct Plan {
  /// levels[L] makes level L. The last is the coarsest lattice, whose heights are its centre displacements.
  std::vector<TerrainLevel> levels;
  /// If set, this map is the coarsest lattice instead.
  std::shared_ptr<const Grid<int>> map;
  ivec2 mapCorner{0};  ///< the point of the lattice that it starts with
  /// If set, its stages are the coarsest lattice and those above it, and its rivers are cut into the rest.
  std::shared_ptr<const continents::World> world;

  FieldLayout layout;
  ivec2 origin{0};
  dvec2 usualRange{0};

  int top() const { return static_cast<int>(levels.size()) - 1; }
  /// The heights of `level`, which is the coarsest or lies above it.
  Grid<int> lattice(int level, const Rect& window) const;
  /// The world's stage that has the resolution of a level.
  int stageOf(int level) const { return level - top() + continents::kFinestStage; }
  bool hasRivers(int level) const { return world && stageOf(level) <= 0; }
  /// One unit of height, as a multiple of the spacing.
  float spacingsPerHeight() const { return static_cast<float>(layout.scale / layout.spacing.x); }
  /// Solves the world under a window on all cores, where a single tile would solve it on one.
  void prepare(int level, const Rect& window) const;
};

Plan makePlan(const Settings& settings);

/// Keys and periods for a pyramid of `count` subdivisions; nothing is displaced yet.
std::vector<TerrainLevel> blankLevels(std::uint64_t seed, uint firstStream, int count, ivec2 period);

/// What making a window of one level takes. Each rectangle includes the apron that the one before it reads.
struct Footprint {
  Footprint(const TerrainLevel& level, const Rect& window);

  Rect subdivided;  ///< points after both steps, in the coordinates of subdividedIndex
  Rect cells;       ///< the parent's cells that hold them
  Rect centres;
  Rect parent;
};

/// Whether subdivision alone does not finish the level.
inline bool needsFinish(const TerrainLevel& level) {
  return level.sculpted != 0 || ((level.period.x | level.period.y) & 1) != 0;
}

/// The `reference` and `cpu` versions. Each fills `samples` with `window` of `level`, and `water` if that has rivers.
void readReference(const Plan& plan, int level, const Rect& window, GridView<float> samples,
                   const continents::Outputs& water);
void readCpu(const Plan& plan, int level, const Rect& window, GridView<float> samples,
             const continents::Outputs& water);

/// The plan's finite window, on `reference` or `cpu`.
std::unique_ptr<FieldSource> hostSource(Plan plan, Backend backend);

}  // namespace brownian::terrain
