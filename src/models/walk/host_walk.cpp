#include "models/walk/host_walk.hpp"

#include "core/system/memory.hpp"
#include "core/system/parallel.hpp"

namespace brownian::walk {
namespace {

constexpr int kSlice = 1 << 19;  // steps of series that one thread takes at a time

}  // namespace

HostWalk::HostWalk(Plan made, fgn::MakePair makePair, int threads)
    : Walk(std::move(made)), makePair_(makePair), threads_(min(threads, plan.pairs())), sums_(threads_) {}

void HostWalk::divide(int count, const std::function<void(int, int, int)>& work) const {
  const int each = (count + threads_ - 1) / threads_;
  parallelFor((count + each - 1) / each,
              [&](int thread) { work(thread, thread * each, min((thread + 1) * each, count)); });
}

int HostWalk::move(int firstStep, int mostSteps) {
  const int steps = clamp(kSlice / max(plan.rules.series / threads_, 16), 1, mostSteps);
  for (std::vector<std::uint64_t>& sums : sums_) sums.resize(firstStep + steps + 1);
  divide(plan.rules.series, [&](int thread, int first, int end) {
    moveSeries(first, std::span(walkers().positions).subspan(first, end - first), firstStep,
               std::span(sums_[thread]).last(steps));
  });
  return steps;
}

void HostWalk::makePaths(int firstPair, Grid<int>& paths) {
  divide((paths.size().y + 1) / 2, [&](int /*thread*/, int first, int end) {
    const int steps = total(), shift = plan.noiseShift();
    Grid<int> noise({plan.embedding ? plan.embedding->size() : steps, 2});
    const auto rowOf = [&](int which) { return std::span(noise.row(which), noise.size().x); };
    for (int row = 2 * first; row < min(2 * end, paths.size().y); ++row) {
      int *taken = noise.row(row % 2), *path = paths.row(row);
      if (!plan.embedding) {
        drawSteps(2 * firstPair + row, rowOf(row % 2));
      } else {
        if (row % 2 == 0) makePair_(*plan.embedding, itemKey(plan.rules.key, firstPair + row / 2), rowOf(0), rowOf(1));
        for (int step = 0; step < steps; ++step) taken[step] = roundedShift(taken[step], shift);
      }
      for (int step = 0, sum = 0; step < steps; ++step) path[step + 1] = sum += taken[step];
    }
  });
}

int HostWalk::record(int firstPair, const History& history, bool sums) {
  if (firstPair == 0) {
    history_ = {};
    checkMemory(4.0 * plan.rules.series * history.steps, "Showing these fractional paths",
                "use fewer walkers or steps");
    history_ = Grid<int>({plan.rules.series, history.steps});
  }
  const int pairs = min(max(kSlice / plan.embedding->size(), 1) * threads_, plan.pairs() - firstPair);
  Grid<int> paths({total() + 1, min(2 * pairs, plan.rules.series - 2 * firstPair)});
  makePaths(firstPair, paths);
  divide(paths.size().y, [&](int thread, int first, int end) {
    sums_[thread].resize(total() + 1);
    for (int series = first; sums && series < end; ++series) addSquaresOf(paths.row(series), sums_[thread].data());
    for (int row = 0; row < history.steps; ++row) {
      for (int series = first; series < end; ++series)
        history_[{2 * firstPair + series, row}] = paths[{history.firstStep + row, series}];
    }
  });
  return pairs;
}

void HostWalk::show(int row) { std::copy_n(history_.row(row), plan.rules.series, walkers().positions.begin()); }

const Result& HostWalk::result() {
  const int first = walkers().step() + 1;
  std::vector<std::uint64_t> fresh(done() + 1 - first);
  for (const std::vector<std::uint64_t>& sums : sums_) {
    for (std::size_t i = 0; i < fresh.size() && !sums.empty(); ++i) fresh[i] += sums[first + i];
  }
  addSquares(fresh);
  return completed();
}

}  // namespace brownian::walk
