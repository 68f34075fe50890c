// Terrain in tiles that fit the cache, each refined from the top of the pyramid by one thread. The loops call the
// shared kernels; Highway compiles them once per instruction set and picks the widest at run time.
#include <array>

#include "core/system/parallel.hpp"
#include "models/terrain/plan.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/terrain/cpu_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace brownian::terrain::HWY_NAMESPACE {
namespace {

/// Rows are processed in whole vectors of this many lanes, so every buffer has room to run over.
constexpr int kLanes = 16;
int wholeVectors(int count) { return (count + kLanes - 1) & -kLanes; }

/// A window of one level, in memory that is reused from tile to tile.
struct Patch {
  void reshape(const Rect& window) {
    low = window.low;
    stride = wholeVectors(window.size().x) + 2 * kLanes;
    heights.resize(std::max(heights.size(), static_cast<std::size_t>(stride) * window.size().y));
  }
  int* at(int x, int y) { return heights.data() + (y - low.y) * stride + (x - low.x); }

  /// Clears the padding to the right of `window`. Whole vectors read it, and write their results into the next level's
  /// padding, so values left there would grow from tile to tile until they overflowed.
  void zeroBeyond(const Rect& window) {
    for (int y = window.low.y; y < window.high.y; ++y) std::fill_n(at(window.high.x, y), kLanes, 0);
  }

  ivec2 low{0};
  std::ptrdiff_t stride = 0;
  std::vector<int> heights;
};

struct Workspace {
  std::array<Patch, 2> levels;
  Patch centres;
  Patch subdivided;
  std::vector<int> columns;
  std::array<std::vector<int>, 4> corners;  ///< for each column, its GullyCorners

  /// The wrapped coordinates of a rectangle's columns.
  const int* wrapColumns(const Rect& rect, int period) {
    const int count = wholeVectors(rect.size().x);
    const int first = rect.low.x;
    columns.resize(count);
    int* column = columns.data();
    for (int i = 0; i < count; ++i) column[i] = first + i;
    if (period != 0) {
      for (int i = 0; i < count; ++i) column[i] = wrapIndex(column[i], period);
    }
    return column;
  }
};

template <bool Sloped>
KERNEL int displaced(uvec2 key, int column, int amplitude, int gain, int a, int b, int c, int d) {
  return displacement(draw(key, column), Sloped ? slopedAmplitude(amplitude, gain, a, b, c, d) : amplitude);
}

#define P(dx, dy) p[(dy)*parentStride + i + (dx)]
#define C(dx, dy) c[(dy)*centreStride + i + (dx)]
#define P_TURNED(dx, dy) P(dy, dx)
#define C_TURNED(dx, dy) C(dy, dx)
#define H(dx, dy) h[(dy)*stride + i + (dx)]

template <bool Cubic, bool Sloped>
void makeCentres(const TerrainLevel level, const Rect& rect, Patch& parent, Workspace& space) {
  space.centres.reshape(rect);
  const int* column = space.wrapColumns(rect, level.parentPeriod.x);
  const std::ptrdiff_t parentStride = parent.stride;
  const std::ptrdiff_t count = wholeVectors(rect.size().x);
  for (int y = rect.low.y; y < rect.high.y; ++y) {
    const uvec2 key = itemKey(level.centreKey, wrapIndex(y, level.parentPeriod.y));
    const int* p = parent.at(rect.low.x, y);
    int* centre = space.centres.at(rect.low.x, y);
    INDEPENDENT_ITERATIONS
    for (std::ptrdiff_t i = 0; i < count; ++i) {
      const int inner = P(0, 0) + P(1, 0) + P(0, 1) + P(1, 1);
      centre[i] =
          (Cubic ? cubicMean(inner, CENTRE_SIDES(P), CENTRE_CORNERS(P)) : linearMean(inner)) +
          displaced<Sloped>(key, column[i], level.centreAmplitude, level.slopeGain, P(0, 0), P(1, 1), P(1, 0), P(0, 1));
    }
  }
}

/// Writes the two rows that row y of cells becomes.
template <bool Cubic, bool Sloped>
void makeEdges(const TerrainLevel level, const Rect& cells, int y, Patch& parent, Workspace& space, int* upper,
               int* lower) {
  const int* column = space.columns.data();
  const int row = wrapIndex(y, level.parentPeriod.y);
  const uvec2 acrossKey = itemKey(level.acrossKey, row);
  const uvec2 downKey = itemKey(level.downKey, row);
  const int* p = parent.at(cells.low.x, y);
  const int* c = space.centres.at(cells.low.x, y);
  const std::ptrdiff_t parentStride = parent.stride;
  const std::ptrdiff_t centreStride = space.centres.stride;
  const std::ptrdiff_t count = wholeVectors(cells.size().x);
  INDEPENDENT_ITERATIONS
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    const int corner = P(0, 0);
    const int centre = C(0, 0);
    int across = corner + P(1, 0) + C(0, -1) + centre;
    int down = corner + P(0, 1) + C(-1, 0) + centre;
    across = Cubic ? cubicMean(across, EDGE_SIDES(P, C), EDGE_CORNERS(P, C)) : linearMean(across);
    down = Cubic ? cubicMean(down, EDGE_SIDES(P_TURNED, C_TURNED), EDGE_CORNERS(P_TURNED, C_TURNED)) : linearMean(down);
    across += displaced<Sloped>(acrossKey, column[i], level.edgeAmplitude, level.slopeGain, corner, P(1, 0), C(0, -1),
                                centre);
    down +=
        displaced<Sloped>(downKey, column[i], level.edgeAmplitude, level.slopeGain, corner, P(0, 1), C(-1, 0), centre);
    upper[2 * i] = corner;
    upper[2 * i + 1] = across;
    lower[2 * i] = down;
    lower[2 * i + 1] = centre;
  }
}

void convertRow(const int* heights, int count, float* samples) {
  INDEPENDENT_ITERATIONS
  for (int i = 0; i < count; ++i) samples[i] = static_cast<float>(heights[i]);
}

/// Subdivides into `child`; or, if `samples` is set, into `window` of those, without storing the level.
template <bool Cubic, bool Sloped>
void subdivide(const TerrainLevel& level, const Rect& window, Patch& parent, Patch& child, Workspace& space,
               GridView<float> samples) {
  const Footprint needs(level, window);
  const Rect points{2 * needs.cells.low, 2 * needs.cells.high};
  const bool direct = samples.first != nullptr;
  parent.zeroBeyond(needs.parent);
  makeCentres<Cubic, Sloped>(level, needs.centres, parent, space);
  space.wrapColumns(needs.cells, level.parentPeriod.x);
  if (!direct) child.reshape(points);
  for (int y = points.low.y; y < points.high.y; y += 2) {
    if (direct) child.reshape({{points.low.x, y}, {points.high.x, y + 2}});
    makeEdges<Cubic, Sloped>(level, needs.cells, y >> 1, parent, space, child.at(points.low.x, y),
                             child.at(points.low.x, y + 1));
    for (int row = max(y, window.low.y); direct && row < min(y + 2, window.high.y); ++row) {
      convertRow(child.at(window.low.x, row), window.size().x, samples.row(row - window.low.y));
    }
  }
}

/// A row of gully cells serves several rows of samples, so its corners are drawn once.
void drawCorners(const TerrainLevel level, int row, Workspace& space) {
  const std::size_t count = space.columns.size();
  for (std::vector<int>& corner : space.corners) corner.resize(count);
  int *nw = space.corners[0].data(), *ne = space.corners[1].data();
  int *sw = space.corners[2].data(), *se = space.corners[3].data();
  const int* column = space.columns.data();
  INDEPENDENT_ITERATIONS
  for (std::size_t i = 0; i < count; ++i) {
    const GullyCorners corners = gullyCorners(level, column[i], row);
    nw[i] = corners.nw;
    ne[i] = corners.ne;
    sw[i] = corners.sw;
    se[i] = corners.se;
  }
}

/// Without `Bent`, the profile and the terraces compile away.
template <bool Bent>
void sculptLevel(const TerrainLevel& level, const Rect& window, Patch& rough, Patch& sculpted, Workspace& space) {
  sculpted.reshape(window);
  const int* column = space.wrapColumns(window, level.period.x);
  constexpr std::ptrdiff_t kStretch = 256;
  const std::ptrdiff_t stride = rough.stride;
  const std::ptrdiff_t count = wholeVectors(window.size().x);
  for (int y = window.low.y; y < window.high.y; ++y) {
    const int row = wrapIndex(y, level.period.y);
    if (y == window.low.y || row % GULLY_CELL == 0) drawCorners(level, row, space);
    const int *nw = space.corners[0].data(), *ne = space.corners[1].data();
    const int *sw = space.corners[2].data(), *se = space.corners[3].data();
    TerrainLevel rules = level;
    if (!Bent) {
      rules.profile = PROFILE_NONE;
      rules.terracing = 0;
    }
    const int inY = row & (GULLY_CELL - 1);
    // One loop for all would be too long a chain for the processor to overlap its turns.
    for (std::ptrdiff_t first = 0; first < count; first += kStretch) {
      const std::ptrdiff_t length = std::min(kStretch, count - first) & -kLanes;
      const int* h = rough.at(window.low.x, y) + first;
      int* out = sculpted.at(window.low.x, y) + first;
      const auto cornersAt = [&](std::ptrdiff_t i) {
        return GullyCorners{nw[first + i], ne[first + i], sw[first + i], se[first + i]};
      };
      alignas(64) std::array<int, kStretch> riseX, riseY, slope, phaseX, phaseY, gully;
      INDEPENDENT_ITERATIONS
      for (std::ptrdiff_t i = 0; i < length; ++i) {
        riseX[i] = eastwardRise({AROUND(H)});
        riseY[i] = southwardRise({AROUND(H)});
        slope[i] = roughLength(riseX[i], riseY[i]);
      }
      for (std::ptrdiff_t i = 0; i < length; ++i) phaseX[i] = -phaseStep(riseY[i], slope[i]);
      for (std::ptrdiff_t i = 0; i < length; ++i) phaseY[i] = phaseStep(riseX[i], slope[i]);
      INDEPENDENT_ITERATIONS
      for (std::ptrdiff_t i = 0; i < length; ++i)
        gully[i] = gullyAt(cornersAt(i), phaseX[i], phaseY[i], column[first + i] & (GULLY_CELL - 1), inY);
      INDEPENDENT_ITERATIONS
      for (std::ptrdiff_t i = 0; i < length; ++i) {
        const int mood = moodAt(cornersAt(i), column[first + i] & (GULLY_CELL - 1), inY);
        out[i] = sculptedHeight(rules, {AROUND(H)}, slope[i], gully[i], mood);
      }
    }
  }
}

#undef P
#undef C
#undef P_TURNED
#undef C_TURNED
#undef H

void squeeze(const TerrainLevel& level, const Rect& window, Patch& subdivided, Patch& squeezed) {
  const auto subdividedAt = [&](int x, int y) { return *subdivided.at(x, y); };
  squeezed.reshape(window);
  forEach(window, [&](ivec2 p) { *squeezed.at(p.x, p.y) = SQUEEZED(subdividedAt, p, level.period); });
}

/// Makes `window` of a level in its patch, and in `samples` if those are set.
void makeLevel(const Plan& plan, int index, const Rect& window, Workspace& space, GridView<float> samples,
               const continents::Outputs& water) {
  Patch& made = space.levels[index & 1];
  if (index >= plan.top()) {
    made.reshape(window);
    const Grid<int> lattice = plan.lattice(index, window);
    for (int y = 0; y < window.size().y; ++y)
      std::copy_n(lattice.row(y), window.size().x, made.at(window.low.x, window.low.y + y));
  } else {
    const TerrainLevel& level = plan.levels[index];
    makeLevel(plan, index + 1, Footprint(level, window).parent, space, {}, {});
    constexpr std::array kVariants{subdivide<false, false>, subdivide<false, true>, subdivide<true, false>,
                                   subdivide<true, true>};
    const auto variant = kVariants[2 * level.cubic + (level.slopeGain != 0 ? 1 : 0)];
    Patch& parent = space.levels[~index & 1];
    if (!needsFinish(level) && !plan.world) return variant(level, window, parent, made, space, samples);

    variant(level, window, parent, made, space, {});
    if (((level.period.x | level.period.y) & 1) != 0) {
      std::swap(made, space.subdivided);
      squeeze(level, window.grown(level.sculpted, level.sculpted), space.subdivided, made);
    }
    if (level.sculpted != 0) {
      std::swap(made, space.subdivided);
      const bool bent = level.profile != PROFILE_NONE || level.terracing != 0;
      (bent ? sculptLevel<true> : sculptLevel<false>)(level, window, space.subdivided, made, space);
    }
  }
  if (plan.hasRivers(index))
    cutInBins(*plan.world, -plan.stageOf(index), window, {made.at(window.low.x, window.low.y), made.stride}, water);
  for (int y = window.low.y; samples.first != nullptr && y < window.high.y; ++y) {
    convertRow(made.at(window.low.x, y), window.size().x, samples.row(y - window.low.y));
  }
}

}  // namespace

void readTile(const Plan& plan, int level, const Rect& tile, GridView<float> samples,
              const continents::Outputs& water) {
  thread_local Workspace space;
  makeLevel(plan, level, tile, space, samples, water);
}

}  // namespace brownian::terrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brownian::terrain {

HWY_EXPORT(readTile);

void readCpu(const Plan& plan, int level, const Rect& window, GridView<float> samples,
             const continents::Outputs& water) {
  plan.prepare(level, window);
  // Tiles are wide, to write long runs of memory, and equal, since a thin last one would be mostly apron.
  const ivec2 count = glm::max(window.size() / ivec2(2048, 128), 1);
  const std::vector<Rect> tiles = cut(window, (window.size() + count - 1) / count);
  parallelFor(static_cast<int>(tiles.size()), [&](int index) {
    const ivec2 corner = tiles[index].low - window.low;
    HWY_DYNAMIC_DISPATCH(readTile)(plan, level, tiles[index], samples.from(corner), water.from(corner));
  });
}

}  // namespace brownian::terrain
#endif
