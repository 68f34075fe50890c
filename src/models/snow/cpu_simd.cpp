// The snow crystal in vectors. Nearly every cell only diffuses, which is one loop along each row. The few beside the
// crystal are kept in a list, and without noise only one wedge of the twelve is computed.
#include "core/system/parallel.hpp"
#include "models/snow/snow.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/snow/cpu_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace brownian::snow::HWY_NAMESPACE {
namespace {

class CpuFlake final : public Flake {
 public:
  explicit CpuFlake(const Settings& settings)
      : Flake(settings, true),
        corner_(rules.folded != 0 ? -2 : -halfSide(rules)),
        size_((rules.folded != 0 ? ivec2(rules.radius + 2, halfSide(rules) / 2 + 2) : 1 - corner_) - corner_),
        stride_(size_.x + kLanes),
        vapour_(static_cast<std::size_t>(stride_) * size_.y, kClosed),
        given_(vapour_.size()),
        nextGiven_(vapour_.size()),
        joined_(vapour_.size()),
        besideCrystal_(vapour_.size()) {
    forEach(Rect::at(corner_, size_), [&](ivec2 cell) { addCell(cell); });
    joined_[indexOf({0, 0})] = {UNIT_MASS, 1};
    close(indexOf({0, 0}));
    attachedCells_ = {ivec2(0)};
    extendBoundary();
  }

  void advance(int limit) override {
    for (const Stopwatch clock; done() < limit && !finished() && clock.seconds() < 0.005;) tick();
  }

  const Result& result() override {
    if (!result_) result_ = blankCrystal();
    auto& crystal = std::get<SnowCrystal>(*result_);
    if (std::exchange(resultTick_, done()) == done()) return *result_;
    crystal.reach = state.reach;
    std::vector<ivec4> stored(vapour_.size());
    for (std::size_t i = 0; i < stored.size(); ++i) stored[i] = {max(vapour_[i], 0), 0, joined_[i]};
    for (std::size_t i = 0; i < index_.size(); ++i) stored[index_[i]] = {vapour_[index_[i]], liquid_[i], ice_[i], 0};
    parallelFor(crystal.cells.size().y, [&](int y) {
      ivec4* row = crystal.cells.row(y);
      for (int x = 0; x < crystal.cells.size().x; ++x) {
        const ivec2 cell = ivec2(x, y) - crystal.centre();
        if (inWorld(rules, cell)) row[x] = stored[indexOf(storedCell(rules, cell))];
      }
    });
    return *result_;
  }

 private:
  static constexpr int kClosed = -1;  ///< the vapour of a cell that is not computed, or is crystal
  static constexpr int kLanes = 16;   ///< rows are padded with closed cells, so that their loops need no remainder

  /// The cells of one row that are computed.
  struct Span {
    ivec2 first;
    int count;
  };

  int indexOf(ivec2 cell) const { return (cell.y - corner_.y) * stride_ + cell.x - corner_.x; }
  ivec2 cellOf(int index) const { return ivec2(index % stride_, index / stride_) + corner_; }
  int neighbourIndex(ivec2 cell, int which) const { return indexOf(storedCell(rules, cell + neighbourOffset(which))); }
  bool isComputed(ivec2 cell) const { return inWorld(rules, cell) && storedCell(rules, cell) == cell; }

  void addCell(ivec2 cell) {
    if (!inWorld(rules, cell)) return;
    int walls = 0;
    bool isRead = false;
    for (int which = 0; which < 6; ++which) {
      walls += inWorld(rules, cell + neighbourOffset(which)) ? 0 : 1;
      isRead |= isComputed(cell + neighbourOffset(which));
    }
    if (!isComputed(cell)) {
      if (isRead) mirrored_.emplace_back(indexOf(cell), indexOf(storedCell(rules, cell)));
      return;
    }
    setVapour(indexOf(cell), firstCell(cell).x);
    if (walls > 0) rim_.emplace_back(indexOf(cell), walls);
    if (spans_.empty() || spans_.back().first.y != cell.y) spans_.push_back({cell, 0});
    ++spans_.back().count;
  }

  KERNEL void setVapour(int index, int vapour) {
    vapour_[index] = vapour;
    given_[index] = seventhOf(vapour);
  }
  void close(int index) {
    vapour_[index] = kClosed;
    given_[index] = 0;
  }

  template <class Visit>
  void forEachSpan(Visit visit) {
    constexpr int kWorthAThread = 1 << 17;
    const int rows = static_cast<int>(spans_.size());
    const int parts = clamp(rows * spans_[rows / 2].count / kWorthAThread, 1, threadCount());
    const auto visitPart = [&](int part) {
      for (int row = part * rows / parts; row < (part + 1) * rows / parts; ++row) visit(spans_[row]);
    };
    parts > 1 ? parallelFor(parts, visitPart) : visitPart(0);
  }

  void tick() {
    beginTick();
    diffuse();
    updateBoundary();
    extendBoundary();
    if (state.weather.sigma != 0) {
      const uvec2 key = itemKey(rules.noiseKey, state.tick);
      changeVapour([key, sigma = state.weather.sigma](int vapour, ivec2 at) { return noisy(vapour, sigma, key, at); });
    }
    if (state.weather.rho != state.rhoBefore)
      changeVapour([this](int vapour, ivec2) { return humidified(vapour, state.weather.rho, state.rhoBefore); });
  }

  /// Every cell gives to all six neighbours. What goes to the wall is put back here, and what goes to the crystal
  /// later.
  void diffuse() {
    for (const ivec2 copy : mirrored_) given_[copy.x] = given_[copy.y];
    for (const ivec2 cell : rim_) vapour_[cell.x] += cell.y * given_[cell.x];
    forEachSpan([this](const Span& span) {
      const int first = indexOf(span.first), count = (span.count + kLanes - 1) & -kLanes;
      int *vapour = &vapour_[first], *next = &nextGiven_[first];
      const int *given = &given_[first], *below = given - stride_, *above = given + stride_;
      INDEPENDENT_ITERATIONS
      for (int i = 0; i < count; ++i) {
        const int closed = vapour[i] >> 31;
        const int taken = given[i - 1] + given[i + 1] + above[i - 1] + above[i] + below[i] + below[i + 1];
        const int now = vapour[i] - 6 * given[i] + taken;
        vapour[i] = now | closed;
        next[i] = seventhOf(now) & ~closed;
      }
    });
    std::swap(given_, nextGiven_);
  }

  /// Freezing, attachment and melting. Cells that attach leave the list.
  void updateBoundary() {
    const int count = static_cast<int>(index_.size());
    const Weather weather = state.weather;
    here_.resize(count);
    facingVapour_.resize(count);
    joins_.resize(count);
    const int *index = index_.data(), *facing = facing_.data(), *neighbours = neighbours_.data();
    int *here = here_.data(), *around = facingVapour_.data(), *joins = joins_.data();
    int *liquid = liquid_.data(), *ice = ice_.data(), *vapour = vapour_.data(), *given = given_.data();
    const int* givenBefore = nextGiven_.data();
    for (int i = 0; i < count; ++i) {
      here[i] = vapour[index[i]] + neighbours[i] * givenBefore[index[i]];
      around[i] = vapour[facing[i]];
    }
    INDEPENDENT_ITERATIONS
    for (int i = 0; i < count; ++i) {
      const ivec4 cell = frozen({here[i], liquid[i], ice[i], 0}, weather), after = melted(cell, weather);
      const int joining = -int{attaches(cell.y, neighbours[i], max(around[i], 0), weather)};
      liquid[i] = (cell.y & joining) | (after.y & ~joining);
      ice[i] = (cell.z & joining) | (after.z & ~joining);
      here[i] = after.x;
      around[i] = seventhOf(after.x);
      joins[i] = joining;
    }
    for (int i = count; i-- > 0;) {
      vapour[index[i]] = here[i];
      given[index[i]] = around[i];
      if (joins[i] != 0) attach(i);
    }
  }

  NOT_INLINED void attach(int place) {
    const int index = index_[place];
    const ivec4 cell = attached({0, liquid_[place], ice_[place], 0}, state.tick);
    joined_[index] = {cell.z, cell.w};
    close(index);
    state.reach = max(state.reach, stepsFromSeed(attachedCells_.emplace_back(cellOf(index))));
    besideCrystal_[index_.back()] = place + 1;
    besideCrystal_[index] = 0;
    for (std::vector<int>* column : {&index_, &facing_, &neighbours_, &liquid_, &ice_}) {
      (*column)[place] = column->back();
      column->pop_back();
    }
  }

  /// Lists the neighbours of the cells that have just attached.
  void extendBoundary() {
    for (const ivec2 cell : attachedCells_) {
      for (int which = 0; which < 6; ++which) {
        const int index = neighbourIndex(cell, which);
        if (vapour_[index] != kClosed && besideCrystal_[index] == 0) list(index);
        survey(index);
      }
    }
    attachedCells_.clear();
  }

  void list(int index) {
    for (std::vector<int>* column : {&index_, &facing_, &neighbours_, &liquid_, &ice_}) column->push_back(0);
    index_.back() = index;
    besideCrystal_[index] = static_cast<int>(index_.size());
    for (int which = 0; which < 6; ++which) survey(neighbourIndex(cellOf(index), which));
  }

  /// Counts a listed cell's neighbours. Freezing leaves no vapour in listed cells, so with three neighbours in the
  /// crystal at most one other has any. That is the one that it faces.
  void survey(int index) {
    const int place = besideCrystal_[index] - 1;
    if (place < 0) return;
    neighbours_[place] = 0;
    facing_[place] = indexOf({0, 0});
    for (int which = 0; which < 6; ++which) {
      const int other = neighbourIndex(cellOf(index), which);
      neighbours_[place] += joined_[other].y != 0 ? 1 : 0;
      if (vapour_[other] != kClosed && besideCrystal_[other] == 0) facing_[place] = other;
    }
  }

  template <class Update>
  void changeVapour(Update change) {
    forEachSpan([&](const Span& span) {
      const Update local = change;
      const Span row = span;
      int *vapour = &vapour_[indexOf(row.first)], *given = &given_[indexOf(row.first)];
      INDEPENDENT_ITERATIONS
      for (int i = 0; i < row.count; ++i) {
        const int now = local(max(vapour[i], 0), row.first + ivec2(i, 0));
        vapour[i] = now | (vapour[i] >> 31);
        given[i] = seventhOf(now);
      }
    });
  }

  ivec2 corner_;  ///< the first cell of the arrays
  ivec2 size_;
  int stride_;
  std::vector<Span> spans_;
  std::vector<ivec2> mirrored_;  ///< a cell just outside the wedge, and the one inside that it mirrors
  std::vector<ivec2> rim_;       ///< a cell beside the wall, and how many of its neighbours are wall

  std::vector<int> vapour_;
  std::vector<int> given_;  ///< a seventh of that
  std::vector<int> nextGiven_;
  std::vector<ivec2> joined_;       ///< for the crystal: its ice, and its tick plus 1
  std::vector<int> besideCrystal_;  ///< a cell's place in the list plus 1, or 0

  // The list of cells beside the crystal, and scratch space for each.
  std::vector<int> index_, facing_, neighbours_, liquid_, ice_;
  std::vector<int> here_, facingVapour_, joins_;
  std::vector<ivec2> attachedCells_;  ///< in this tick

  std::optional<Result> result_;
  int resultTick_ = -1;
};

}  // namespace

std::unique_ptr<Run> startInVectors(const Settings& settings) { return std::make_unique<CpuFlake>(settings); }

}  // namespace brownian::snow::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brownian::snow {

HWY_EXPORT(startInVectors);

std::unique_ptr<Run> startCpu(const Settings& settings) { return HWY_DYNAMIC_DISPATCH(startInVectors)(settings); }

}  // namespace brownian::snow
#endif
