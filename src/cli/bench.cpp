#include "cli/bench.hpp"

#include "cli/terminal.hpp"
#include "core/error.hpp"
#include "core/results/digest.hpp"

namespace brownian::cli {
namespace {

constexpr std::array kBenchScenes{
    "terrain --size 4097 --shape plain --interpolation linear",
    "terrain --size 2049",
    "terrain --size 257 --erode 100",
    "terrain --size 257 --carve 1",
    "plasma --size 2048",
    "profile --points 1048577",
    "profile --method exact --points 1048577",
    "walk --walkers 200000 --steps 100",
    "walk --walkers 2000 --steps 1000 --hurst 0.7",
    "tree --size 200 --particles 4000",
    "dla --particles 30000",
    "dla --particles 8000 --dimensions 3",
    "breakdown --particles 3000",
    "snow --size 301 --ticks 300",
    "swarm --size 2048 --ticks 50",
};

struct Timing {
  double seconds = std::numeric_limits<double>::infinity();
  std::string digest;
};

/// The best of up to five runs; the first also compiles shaders.
Timing timeScene(const Producer& producer, const Scene& scene, const Progress& progress) {
  Timing best;
  const Stopwatch spent;
  for (int attempt = 0; attempt < 2 || (attempt < 5 && spent.seconds() < 0.5); ++attempt) {
    const Stopwatch clock;
    const std::unique_ptr<Run> run = producer.start(scene);
    runTo(*run, Run::kNoLimit, progress);
    best.seconds = std::min(best.seconds, clock.seconds());
    const std::string made = digest(run->result());
    best.digest = attempt == 0 || made == best.digest ? made : "unsteady";
  }
  return best;
}

}  // namespace

bool runBench(Machine& machine) {
  std::vector<Backend> backends{Backend::Cpu};
  print(fmt::format("cpu: {}\n", machine.deviceName(Backend::Cpu)));
  try {
    const gl::Device& device = machine.computeDevice();
    print(fmt::format("gpu: {}{}\n", device.name(),
                      device.isSoftware() ? ", a software renderer: these are not a GPU's figures" : ""));
    backends.push_back(Backend::Gpu);
  } catch (const MachineError& error) {
    print(fmt::format("gpu: none. {}\n", error.what()));
  }
  print(fmt::format("\n{:<58}{:>12}{:>22}{:>22}  {}\n", "scene", "reference", "cpu", "gpu", "verified"));

  const Progress progress = terminalProgress();
  bool allAgree = true;
  for (const std::string_view line : kBenchScenes) {
    const std::vector<std::string_view> words = split(line, " ");
    const Scene scene = parseRequest({words.begin(), words.end()}).scene;
    const Timing reference = timeScene(machine.producer(Backend::Reference), scene, progress);
    std::string row = fmt::format("{:<58}{:>9.1f} ms", line, 1000 * reference.seconds);
    std::string verdict;
    for (const Backend backend : backends) {
      const Timing timing = timeScene(machine.producer(backend), scene, progress);
      row += fmt::format("{:>10.1f} ms{:>8.2f}x", 1000 * timing.seconds, reference.seconds / timing.seconds);
      if (timing.digest != reference.digest) verdict += fmt::format("{} DIFFERS ", nameOf(backend));
    }
    print(fmt::format("{:<114}  {}\n", row, verdict.empty() ? "yes" : verdict));
    allAgree = allAgree && verdict.empty();
  }
  print(
      "\nEach x is the reference's time over the backend's. Times include allocating the result, and not reading it "
      "back.\n");
  return allAgree;
}

}  // namespace brownian::cli
