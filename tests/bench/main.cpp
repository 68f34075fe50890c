// brownian_bench [--peer NAME=PATH]... [--benchmark_filter=REGEX]
#include "bench/bench.hpp"
#include "core/error.hpp"
#include "core/system/platform.hpp"

namespace brownian::bench {
namespace {

std::map<std::string, double> bestSeconds;
std::vector<std::array<std::string, 3>> ratios;

}  // namespace

void add(const std::string& name, int repeats, Work work) {
  benchmark::RegisterBenchmark(name.c_str(),
                               [name, repeats, work = std::move(work)](benchmark::State& state) {
                                 for ([[maybe_unused]] auto iteration : state) {
                                   double best = work(state);
                                   for (int i = 1; i < repeats; ++i) best = std::min(best, work(state));
                                   state.SetIterationTime(bestSeconds[name] = best);
                                 }
                               })
      ->UseManualTime()
      ->Iterations(1)
      ->Unit(benchmark::kMillisecond);
}

void addInTurns(int tries, const std::vector<std::pair<std::string, Work>>& rows) {
  for (const auto& row : rows) {
    add(row.first, 1, [=](benchmark::State& state) {
      for (int turn = bestSeconds.contains(row.first) ? tries : 0; turn < tries; ++turn) {
        for (const auto& [name, work] : rows) {
          const double seconds = work(state);
          bestSeconds[name] = turn == 0 ? seconds : std::min(bestSeconds[name], seconds);
        }
      }
      return bestSeconds[row.first];
    });
  }
}

void addRatio(const std::string& slower, const std::string& faster, const std::string& target) {
  ratios.push_back({slower, faster, target});
}

double secondsOfProgram(const std::vector<std::string>& arguments) {
  return secondsFor([&] {
    auto program = platform::ChildProcess::start(arguments);
    if (!program || !program->finish()) throw MachineError("{} failed.", arguments[0]);
  });
}

}  // namespace brownian::bench

int main(int argc, char** argv) try {
  using namespace brownian::bench;
  benchmark::Initialize(&argc, argv);
  std::map<std::string, std::string> peers;
  for (int i = 1; i < argc; ++i) {
    const std::string word = argv[i];
    if (word == "--bare-window") {
      showBareWindow();
      return 0;
    }
    const std::string peer = word == "--peer" && i + 1 < argc ? argv[++i] : "";
    if (peer.find('=') == std::string::npos)
      throw brownian::InputError("{} is not an option; use --peer NAME=PATH.", word);
    peers[peer.substr(0, peer.find('='))] = peer.substr(peer.find('=') + 1);
  }
  addModelBenchmarks();
  addPeerBenchmarks(argv[0], peers);
  addExportBenchmarks(argv[0]);
  addFrameBenchmarks(argv[0], peers);
  addPlanetBenchmarks();
  benchmark::AddCustomContext("cpu", brownian::vectorName());
  benchmark::AddCustomContext(
      "gpu",
      brownian::test::gpu().name() + (brownian::test::gpu().isSoftware() ? " (software: not a GPU's figures)" : ""));
  benchmark::RunSpecifiedBenchmarks();
  for (const auto& [slower, faster, target] : ratios) {
    if (!bestSeconds.contains(slower) || !bestSeconds.contains(faster)) continue;
    fmt::print("{:>8.2f}  {} over {}  {}\n", bestSeconds[slower] / bestSeconds[faster], slower, faster, target);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
