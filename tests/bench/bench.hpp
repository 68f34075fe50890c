// Speed is shown as ratios between benchmarks of one run. docs/performance.md explains each.
#pragma once

#include <benchmark/benchmark.h>

#include "support/scenes.hpp"

namespace brownian::bench {

constexpr ivec2 kFrameSize{1280, 720};

/// Returns the seconds that it took.
using Work = std::function<double(benchmark::State&)>;

/// Registers a row. The best of `repeats` counts.
void add(const std::string& name, int repeats, Work work);

/// Registers rows that are to be compared. They take turns, `tries` times each, so that all meet the same load on the
/// machine; the best of each counts. A filter that picks one of them runs them all.
void addInTurns(int tries, const std::vector<std::pair<std::string, Work>>& rows);

/// Prints the time of `slower` over that of `faster` at the end, if both ran.
void addRatio(const std::string& slower, const std::string& faster, const std::string& target);

template <class Task>
double secondsFor(Task task) {
  const Stopwatch clock;
  task();
  return clock.seconds();
}

/// The wall time of another program.
double secondsOfProgram(const std::vector<std::string>& arguments);

void addModelBenchmarks();
/// `peers` holds the paths of other people's finished programs, by name.
void addPeerBenchmarks(const Path& self, const std::map<std::string, std::string>& peers);
void addExportBenchmarks(const Path& self);
void addFrameBenchmarks(const Path& self, const std::map<std::string, std::string>& peers);

/// The seconds to make a field on `cpu` or `reference`, into memory that is already touched.
double secondsForField(const std::string& line, Backend backend, int threads);

/// The rounds of `--carve 1` at its finest scale, but for the first, which also refines the scale before.
struct CarvingRounds {
  CarvingRounds(int side, int threads);
  Grid<float> ground;  ///< that they start from, in metres
  int count = 0;
  double seconds = 0;  ///< for each
};

/// What the start-up of the window is measured against.
void showBareWindow();

void addPlanetBenchmarks();

/// Adds NAME-median and NAME-p99, from one run of `times`, which gives them sorted.
void addPercentiles(const std::string& name, const std::function<std::vector<double>(benchmark::State&)>& times,
                    const char* target);

}  // namespace brownian::bench
