#include "models/gpu.hpp"

#include "models/fgn/gpu_noise.hpp"
#include "models/walk/walk.hpp"

namespace brownian::walk {
namespace {

#include "shared/walk_pass.glsl"

class GpuWalk final : public Walk {
 public:
  GpuWalk(Plan made, gl::Device& device, const Tuning& tuning)
      : Walk(std::move(made)),
        device_(device),
        pacer_(device, tuning),
        span_(static_cast<int>(std::bit_ceil(static_cast<uint>(max(total(), 2))))),
        strideBits_(findMSB(plan.embedding ? plan.embedding->size() : span_)),
        mostPairs_(clamp(kMostTexels >> strideBits_, 1, plan.pairs())),
        knots_(device, "normal quantiles", normalKnots()),
        positions_(device, "walkers", plan.start.positions),
        squares_(device, "sums of squares", (total() + 1) * sizeof(std::uint64_t)),
        paths_(foldedArray(device, "paths", gl::kInt2, mostPairs_ << strideBits_)),
        history_(foldedArray(device, "history", gl::kInt, 1)),
        comingPositions_(device),
        comingSquares_(device) {
    squares_.fill(0);
    if (plan.embedding) noise_.emplace(device, *plan.embedding);
  }

  const Result& result() override {
    pacer_.settle();
    receive();
    request();
    receive();
    return completed();
  }
  const Result& recentResult() override {
    if (comingSquares_.arrived()) receive();
    request();
    return completed();
  }
  const DeviceResult* onDevice() override { return &onDevice_; }

 private:
  static constexpr int kMostTexels = 1 << 22;  // of paths at once, unless a single pair has more
  static constexpr int kRound = 1 << 14;       // steps of series

  void run(std::string_view name, int invocations, WalkPass pass) {
    pass.rules = plan.rules;
    pass.strideBits = strideBits_;
    device_.dispatch({"walk",
                      name,
                      {invocations, 1},
                      gl::constants(pass),
                      {reads(knots_), updates(positions_), updates(squares_), updates(paths_), updates(history_)}});
  }

  /// Submits up to `most` items, of which `perRound` make a round, and returns how many.
  int submit(int most, int perRound, const std::function<void(int count)>& issue) {
    const auto countOf = [&](int rounds) { return min(rounds * perRound, most); };
    return countOf(
        pacer_.run({.most = (most + perRound - 1) / perRound, .issue = [&](int rounds) { issue(countOf(rounds)); }}));
  }

  int move(int firstStep, int mostSteps) override {
    constexpr int kMostInDispatch = 512;  // steps, which keeps its loops short
    return submit(mostSteps, clamp(kRound / plan.rules.series, 1, 64), [&](int steps) {
      for (int taken = 0; taken < steps; taken += kMostInDispatch) {
        run("MOVE", (plan.rules.series + SUMMED_AT_ONCE - 1) / SUMMED_AT_ONCE,
            {.firstStep = firstStep + taken, .stepCount = min(kMostInDispatch, steps - taken)});
      }
    });
  }

  /// Leaves them in `paths_`.
  void sumPaths(int firstPair, int pairs) {
    noise_ ? noise_->make(plan.rules.key, firstPair, pairs, paths_)
           : run("STEPS", pairs << strideBits_, {.firstPair = firstPair, .pairs = pairs});
    for (int reach = 1; reach < span_; reach *= 2) {
      run("PREFIX_SUM", pairs * (span_ / 2),
          {.pairs = pairs,
           .reach = reach,
           .rounding = noise_ && reach == 1 ? plan.noiseShift() : 0,
           .stepCount = span_ / 2});
    }
  }

  int record(int firstPair, const History& history, bool sums) override {
    if (firstPair == 0) {
      history_ = {};
      history_ = foldedArray(device_, "history", gl::kInt, plan.rules.series * history.steps);
    }
    return submit(min(plan.pairs() - firstPair, mostPairs_), max(kRound >> strideBits_, 1), [&](int pairs) {
      sumPaths(firstPair, pairs);
      const WalkPass pass{
          .firstPair = firstPair, .pairs = pairs, .firstStep = history.firstStep, .stepCount = history.steps};
      if (sums) run("SQUARES", (pairs + SUMMED_AT_ONCE - 1) / SUMMED_AT_ONCE * total(), pass);
      run("KEEP", pairs * history.steps, pass);
    });
  }

  void show(int row) override { run("SHOW", plan.rules.series, {.firstStep = row}); }

  void makePaths(int firstPair, Grid<int>& paths) override {
    const int rows = paths.size().y;
    for (int first = 0; first < rows; first += 2 * mostPairs_) {
      const int pairs = min(mostPairs_, (rows - first + 1) / 2);
      sumPaths(firstPair + first / 2, pairs);
      const ZeroVector<ivec2> made = readFolded<ivec2>(paths_, pairs << strideBits_);
      for (int row = 0; row < min(2 * pairs, rows - first); ++row) {
        for (int step = 0; step < total(); ++step)
          paths[{step + 1, first + row}] = made[(row / 2 << strideBits_) + step][row % 2];
      }
    }
  }

  /// Starts to read back the present state, unless another is on its way.
  void request() {
    const int known = walkers().step();
    if (comingSquares_.underWay() || known == done()) return;
    comingPositions_.start(positions_, 0, plan.rules.series * sizeof(int));
    comingSquares_.start(squares_, (known + 1) * sizeof(std::uint64_t), (done() - known) * sizeof(std::uint64_t));
  }

  void receive() {
    if (!comingSquares_.underWay()) return;
    std::vector<std::uint64_t> sums(comingSquares_.bytes() / sizeof(std::uint64_t));
    comingPositions_.take(std::span(walkers().positions));
    comingSquares_.take(std::span(sums));
    addSquares(sums);
  }

  gl::Device& device_;
  Pacer pacer_;
  int span_;  ///< the steps, rounded up to a power of two
  int strideBits_;
  int mostPairs_;
  gl::Buffer knots_, positions_, squares_;
  gl::Texture paths_, history_;
  std::optional<fgn::GpuNoise> noise_;
  gl::Download comingPositions_, comingSquares_;
  DeviceResult onDevice_{DeviceWalkers{&positions_}};
};

}  // namespace

GpuModel describeGpu() {
  return {.start = [](const Settings& settings, gl::Device& device, const Tuning& tuning) -> std::unique_ptr<Run> {
            return std::make_unique<GpuWalk>(makePlan(settings), device, tuning);
          },
          .onCpu =
              [](const Settings& settings) {
                return std::string_view(settings.as<Options>().hurst == 0.5 ? "" : "the eigenvalues of the covariance");
              }};
}

}  // namespace brownian::walk
