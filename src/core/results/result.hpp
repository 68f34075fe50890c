// The six kinds of result. Renderers, exporters and measurements know these and never the models.
#pragma once

#include <limits>
#include <memory>
#include <string>
#include <variant>

#include "core/results/channels.hpp"
#include "core/system/progress.hpp"
#include "core/text/text.hpp"

namespace brownian {

/// Evenly spaced points: the straight line between the ends, plus exact offsets.
struct Curve {
  static constexpr std::int64_t kGap = std::numeric_limits<std::int64_t>::min();  ///< a value that a file lacks
  dvec2 from{0};
  dvec2 to{1, 0};
  double unit = 1;                   ///< the height of an offset of 1
  ZeroVector<std::int64_t> offsets;  ///< neither end is a gap
  std::vector<Curve> others;         ///< further series of the same file, which are measured together with this one

  /// Its height is NaN at a gap.
  dvec2 point(std::size_t index) const {
    if (index + 1 == offsets.size()) return to;
    const double along = static_cast<double>(index) / static_cast<double>(offsets.size() - 1);
    const double offset = offsets[index] == kGap ? std::nan("") : static_cast<double>(offsets[index]);
    return from + (to - from) * along + dvec2(0, offset * unit);
  }
};

struct Provenance;

/// The climate that a model's land was made for.
struct NativeClimate {
  static constexpr double kLapseRate = 0.0065;  ///< °C a metre, as in the standard atmosphere
  double temperature = 12;                      ///< the year's mean at sea level, in °C
  double rain = 1000;                           ///< in millimetres a year
  double heightScale = 1;  ///< of the land, per its natural size; its tree line and its snow line are scaled alike
  /// If the climate varies over the map: the temperature and the rain so many metres east and south of its first
  /// sample.
  std::function<vec2(dvec2 metres)> at;
};

struct FieldLayout {
  ivec2 size{0};
  dvec2 spacing{1};                              ///< metres between columns and between rows
  double scale = 1;                              ///< value = sample * scale
  double metresPerValue = 1;                     ///< 1 unless the values have no unit, as plasma's have not
  ivec2 period{0};                               ///< samples after which the field repeats; 0 if it does not
  bool unitRange = false;                        ///< values lie in [0, 1] by definition
  std::shared_ptr<const Provenance> provenance;  ///< null unless it comes from a file
  NativeClimate climate;
  double globeRadius = 0;  ///< in metres, if it is an equirectangular map of a whole globe

  float value(float sample) const { return static_cast<float>(sample * scale); }
  double metresPerSample() const { return scale * metresPerValue; }
  /// The sample that stands for `p`: the nearest one, or on a field that repeats the one in its first period.
  ivec2 folded(ivec2 p) const {
    return glm::clamp(ivec2(wrapIndex(p.x, period.x), wrapIndex(p.y, period.y)), ivec2(0), size - 1);
  }
};

/// Models store whole numbers within +-2^24, which floats hold exactly; imports keep the file's own values, and
/// carving its input's unit.
struct HeightField {
  FieldLayout layout;
  Grid<float> samples;
  Channels<Grid> channels;  ///< each is empty or has the size of the samples
};

struct Lattice {
  static constexpr int kWall = -1;
  static constexpr uint kStuck = ~uint{0};
  Grid<int> cells;            ///< 0 where empty, kWall, or else the order of birth, from 1
  std::vector<uint> walkers;  ///< x + 65536 y, or kStuck
  bool isPicture = false;     ///< its cells are pixels, with no order of birth
};

struct ParticleSet {
  static constexpr int kDiameter = 4096;
  int dimensions = 2;
  std::vector<ivec4> particles;  ///< in order of birth: x, y (up), z, and the parent's index or -1
  std::vector<uint> hits;        ///< how many probes landed on each; empty if none were sent
  bool unordered = false;        ///< its points come from a file that has no order of birth
  // Points from a file lie at `origin + unit * position()` there.
  dvec3 origin{0};
  double unit = 1;
  int strike = -1;  ///< the particle with which a discharge reached its target, or -1

  dvec3 position(std::size_t index) const { return dvec3(ivec3(particles[index])) / double{kDiameter}; }
  int parent(std::size_t index) const { return particles[index].w; }
};

/// Walkers that left the origin together. All their paths can be far larger than memory, so it has only the first few.
struct Walkers {
  static constexpr int kMostPaths = 200;
  int count = 1;
  int dimensions = 2;
  int steps = 1;       ///< of the whole walk
  double hurst = 0.5;  ///< k steps apart, a coordinate differs with variance k^(2 hurst)
  double unit = 1;     ///< the length of a coordinate of 1
  uvec2 bridgeKey{0};  ///< of the draws that subdivide the steps of Brownian paths

  std::vector<int> positions;       ///< after step(): the coordinates of each walker in turn
  std::vector<double> meanSquares;  ///< the mean squared distance from the origin, after 0 to step() steps
  Grid<int> paths;                  ///< whole, of the first walkers: a row for each coordinate, and steps + 1 columns

  int step() const { return static_cast<int>(meanSquares.size()) - 1; }
  bool isCrowd() const { return count > kMostPaths; }
  int pathCount() const { return paths.size().y / dimensions; }
  /// These have 0 on the axes beyond `dimensions`.
  dvec3 position(int walker) const;
  dvec3 pathPoint(int walker, int atStep) const;
};

/// Gives the whole paths of `count` walkers from `first`, laid out as Walkers::paths. `first` must be even.
using PathReader = std::function<Grid<int>(int first, int count)>;

/// The water in each cell of a hexagonal lattice. Cells have axial coordinates, with the seed at (0, 0).
struct SnowCrystal {
  static constexpr int kUnitMass = 1 << 24;
  /// The columns and rows of `cells` that lie before the seed.
  int centre() const { return cells.size().x / 2; }

  int size = 0;   ///< the width of the round world, in cells
  int reach = 0;  ///< no cell of the crystal is more steps from the seed
  /// The masses of vapour, of quasi-liquid and of ice, and for a cell of the crystal the tick that it joined in,
  /// plus 1.
  Grid<ivec4> cells;

  /// All zeros outside the world.
  ivec4 at(ivec2 cell) const { return cells.rect().contains(cell + centre()) ? cells[cell + centre()] : ivec4(0); }
  /// 0 outside the crystal.
  double iceAt(ivec2 cell) const { return at(cell).w > 0 ? static_cast<double>(at(cell).z) / kUnitMass : 0; }
  /// Row by row.
  std::vector<ivec2> attachedCells() const;
  /// In cells from the seed, with y up. One of the six arms points straight up.
  static dvec2 placeOf(ivec2 cell) { return {0.8660254037844386 * cell.y, cell.x + 0.5 * cell.y}; }
  /// The nearest. Mirror images of a place give mirror images of the cell, even on the edge between two.
  static ivec2 cellAt(dvec2 place);
};

using Result = std::variant<Curve, HeightField, Lattice, ParticleSet, Walkers, SnowCrystal>;

/// In the order of Result's alternatives.
enum class Kind { Curve, HeightField, Lattice, ParticleSet, Walkers, SnowCrystal };
inline Kind kindOf(const Result& result) { return static_cast<Kind>(result.index()); }

/// For std::visit with one lambda per kind.
template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

/// With every sample 0.
HeightField blankField(const FieldLayout& layout, ChannelSet channels);
ChannelViews channelViewsOf(HeightField& field);

/// A height field that can produce any window of itself, so that exports need not hold it whole.
class FieldSource {
 public:
  virtual ~FieldSource() = default;
  virtual const FieldLayout& layout() const = 0;
  virtual void read(const Rect& window, GridView<float> samples) = 0;

  /// Works, or waits, for a few milliseconds on whatever must come before the first window. True once that is done. A
  /// caller that may block need not call it.
  virtual bool prepare() { return true; }
  /// Things the user should know, once a window has been read.
  virtual Notes notes() const { return {}; }

  /// None, or at least those of drainage.
  virtual ChannelSet channels() const { return ChannelSet::None; }
  /// Whether it has rivers and lakes.
  bool drains() const { return channels() >= ChannelSet::Drainage; }
  /// `maps` must be empty, or have just the channels that it has.
  virtual void readWithChannels(const Rect& window, GridView<float> samples, const ChannelViews& /*maps*/) {
    read(window, samples);
  }
};

/// A window of a source, with its water if it has any.
HeightField readField(FieldSource& source, const Rect& window);

/// One channel of a source that drains, which must outlive this.
class SourceMap final : public FieldSource {
 public:
  using Map = Grid<float> Channels<Grid>::*;
  SourceMap(const FieldLayout& layout, FieldSource& source, Map map) : layout_(layout), source_(source), map_(map) {}
  const FieldLayout& layout() const override { return layout_; }
  void read(const Rect& window, GridView<float> samples) override;

 private:
  FieldLayout layout_;
  FieldSource& source_;
  Map map_;
};

/// Samples in memory, which must outlive this.
class StoredField final : public FieldSource {
 public:
  StoredField(const FieldLayout& layout, const Grid<float>& samples) : layout_(layout), samples_(samples) {}
  explicit StoredField(const HeightField& field) : StoredField(field.layout, field.samples) {}
  const FieldLayout& layout() const override { return layout_; }
  void read(const Rect& window, GridView<float> samples) override;

 private:
  FieldLayout layout_;
  const Grid<float>& samples_;
};

/// Calls `visit` with each row of samples, holding only a band of rows at a time.
void forEachRow(FieldSource& source, const Progress& progress, const std::function<void(std::span<float>)>& visit,
                bool southFirst = false);

/// The same with values in place of samples.
void forEachValueRow(FieldSource& source, const Progress& progress, const std::function<void(std::span<float>)>& visit);

/// The lowest and the highest value.
dvec2 valueRange(FieldSource& source, const Progress& progress = ignoreProgress);

/// The range of a flat field is made at least `least` wide, so that it can be divided by.
inline dvec2 widened(dvec2 range, double least = 1) {
  return range.y > range.x ? range : dvec2(range.x, range.x + std::max(std::abs(range.x) * 1e-3, least));
}

}  // namespace brownian
