// Speed is shown as ratios between benchmarks of one run. docs/performance.md explains each.
#pragma once

#include <benchmark/benchmark.h>

#include "support/scenes.hpp"

namespace brownian::bench {

/// Registers `work`, which returns the seconds that it took. The best of `repeats` counts.
void add(const std::string& name, int repeats, std::function<double(benchmark::State&)> work);

/// Prints the time of `slower` over that of `faster` at the end, if both ran.
void addRatio(const std::string& slower, const std::string& faster, const std::string& target);

template <class Work>
double secondsFor(Work work) {
  const Stopwatch clock;
  work();
  return clock.seconds();
}

/// The wall time of another program.
double secondsOfProgram(const std::vector<std::string>& arguments);

/// `peers` holds the paths of other people's finished programs, by name.
void addModelBenchmarks(const std::map<std::string, std::string>& peers);
void addFrameBenchmarks(const Path& self, const std::map<std::string, std::string>& peers);

/// What the start-up of the window is measured against.
void showBareWindow();

}  // namespace brownian::bench
