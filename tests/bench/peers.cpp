// Other people's programs beside ours. Both sides do the same work in the same way, and take turns.
#include "bench/bench.hpp"
#include "core/system/parallel.hpp"
#include "io/files.hpp"

namespace brownian::bench {
namespace {

constexpr int kTries = 3;

/// `ours` is given a number of threads, where 0 is all. A peer has one, so `cpu1` is the like of it.
void addContest(const std::string& name, const std::function<double()>& theirs, const std::function<double(int)>& ours,
                const std::string& target) {
  const std::string row = "peer/" + name;
  addInTurns(kTries, {{row, [=](benchmark::State&) { return theirs(); }},
                      {row + "-cpu1", [=](benchmark::State&) { return ours(1); }},
                      {row + "-cpu", [=](benchmark::State&) { return ours(0); }}});
  addRatio(row, row + "-cpu1", "");
  addRatio(row, row + "-cpu", fmt::format("({}; all threads against one)", target));
}

/// Whole process against whole process. The peer takes the number of particles.
void addCluster(const std::string& name, const std::string& peer, const Path& program, const std::string& dimensions) {
  const std::string particles = "1000000";
  const auto ours = [=](int threads) {
    setThreadCount(threads);
    return secondsOfProgram({program.string(), "dla", "--particles", particles, "--dimensions", dimensions, "--backend",
                             "cpu", "--threads", std::to_string(threadCount()), "--stats"});
  };
  addContest(
      name,
      [=] {
        return secondsOfProgram({peer, particles});
      },
      ours, "at least 8");
}

/// The mean of several maps. The peer takes how many of 4097 x 4097 to make in one buffer, so that the difference
/// between two runs leaves out its start-up and its first touch of the memory.
void addTerrain(const std::string& name, const std::string& peer, const std::string& line, const std::string& target) {
  constexpr int kMaps = 10;
  const auto theirs = [=] {
    return (secondsOfProgram({peer, std::to_string(kMaps + 1)}) - secondsOfProgram({peer, "1"})) / kMaps;
  };
  const auto ours = [=](int threads) {
    secondsForField(line, Backend::Cpu, threads);
    double seconds = 0;
    for (int map = 0; map < kMaps; ++map) seconds += secondsForField(line, Backend::Cpu, threads);
    return seconds / kMaps;
  };
  addContest(name, theirs, ours, target);
}

/// The mean of several rounds from the same ground, after one that touches the memory. The peer takes a file of
/// 2049 x 2049 floats, the number of rounds, and the number of threads.
void addCarving(const std::string& peer) {
  constexpr int kSide = 2049;
  for (const int threads : {1, 0}) {
    const auto theirs = [=](benchmark::State&) {
      const CarvingRounds ours(kSide, threads);
      const ScratchFolder folder;
      const Path path = folder.path() / "ground.f32";
      OutputFile file(path);
      file.writeAll(ours.ground.all());
      file.commit();
      const auto run = [&](int rounds) {
        return secondsOfProgram({peer, path.string(), std::to_string(rounds), std::to_string(threadCount())});
      };
      return (run(ours.count + 1) - run(1)) / ours.count;
    };
    const std::string row = threads == 1 ? "peer/fastscapelib1" : "peer/fastscapelib";
    addInTurns(kTries, {{row, theirs},
                        {row + "-cpu", [=](benchmark::State&) { return CarvingRounds(kSide, threads).seconds; }}});
    addRatio(row, row + "-cpu", "(at least 3)");
  }
}

/// Whole processes on one thread. Ours write their paths to the null device, and NumPy's start-up is taken off its
/// time.
void addExactPaths(const std::string& python, const Path& program) {
  const auto theirs = [=](benchmark::State&) {
    const auto run = [&](const char* paths) {
      return secondsOfProgram(
          {python, (Path(BROWNIAN_ROOT) / "tests/bench/numpy_paths.py").string(), paths, "4096", "0.7"});
    };
    return run("10000") - run("0");
  };
  const auto ours = [=](std::string_view line) -> Work {
    std::vector<std::string> arguments{program.string()};
    for (const std::string_view word : split(line, " ")) arguments.emplace_back(word);
    arguments.insert(arguments.end(),
                     {"--hurst", "0.7", "--backend", "cpu", "--threads", "1", "--format", "npy", "-o", "/dev/null"});
    return [=](benchmark::State&) { return secondsOfProgram(arguments); };
  };
  addInTurns(kTries, {{"paths/numpy", theirs},
                      {"paths/walk", ours("walk --walkers 10000 --steps 4096 --dimensions 1")},
                      {"paths/profile", ours("profile --method exact --points 4097 --runs 10000")}});
  for (const char* row : {"paths/walk", "paths/profile"}) addRatio("paths/numpy", row, "(at least 2)");
}

/// Whole processes on one thread.
void addOnOneThread(const std::string& name, const std::vector<std::string>& theirs, const Path& program,
                    const std::string& line, const std::string& target) {
  std::vector<std::string> ours{program.string()};
  for (const std::string_view word : split(line, " ")) ours.emplace_back(word);
  ours.insert(ours.end(), {"--backend", "cpu", "--threads", "1", "--stats"});
  const std::string row = "peer/" + name;
  addInTurns(kTries, {{row, [=](benchmark::State&) { return secondsOfProgram(theirs); }},
                      {row + "-cpu1", [=](benchmark::State&) { return secondsOfProgram(ours); }}});
  addRatio(row, row + "-cpu1", target);
}

/// The peer takes its lattice's L and the ticks. An L of 500 has as many cells as our size of 909.
void addSnow(const std::string& peer, const Path& program) {
  addOnOneThread(
      "fsnow", {peer, "500", "6000"}, program,
      "snow --size 909 --ticks 6000 --rho 0.635 --beta 1.6 --alpha 0.4 --theta 0.025 --kappa 0.005 --mu 0.015 "
      "--gamma 0.0005",
      "(at least 10)");
}

/// At an eta of 2. The peer takes the particles, and the side of a lattice that just holds them.
void addBreakdown(const std::string& name, const std::string& peer, const Path& program) {
  const bool exact = name == "lichtenberg";
  const std::string particles = exact ? "400" : "10000";
  addOnOneThread(name, {peer, particles, exact ? "128" : "512"}, program, "breakdown --particles " + particles,
                 exact ? "(at least 10)" : "");
}

}  // namespace

void addPeerBenchmarks(const Path& self, const std::map<std::string, std::string>& peers) {
  const Path program = self.parent_path() / "brownian";
  const std::string plain = "terrain --size 4097 --shape plain";
  addExactPaths(peers.contains("python") ? peers.at("python") : BROWNIAN_PYTHON, program);
  for (const auto& [name, path] : peers) {
    if (name == "fastdla" || name == "dlaf") addCluster(name, path, program, name == "dlaf" ? "3" : "2");
    if (name == "diamond-square") addTerrain(name, path, plain + " --interpolation linear", "at least 5");
    if (name == "fastnoise2") addTerrain(name, path, plain, "at least 15");
    if (name == "fastscapelib") addCarving(path);
    if (name == "fsnow") addSnow(path, program);
    if (name == "lichtenberg" || name == "lichtenberg-fast") addBreakdown(name, path, program);
  }
}

}  // namespace brownian::bench
