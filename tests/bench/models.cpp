#include "bench/bench.hpp"
#include "core/parallel.hpp"
#include "core/platform.hpp"
#include "models/terrain/gpu.hpp"

namespace brownian::bench {
namespace {

struct Variant {
  std::string name;
  Backend backend;
  int threads;
};
const std::vector<Variant> kVariants{{"reference", Backend::Reference, 0},
                                     {"cpu", Backend::Cpu, 0},
                                     {"cpu1", Backend::Cpu, 1},
                                     {"gpu", Backend::Gpu, 0}};

/// Every field is made into this, so its pages are already touched.
GridView<float> sharedBuffer(int side) {
  static Grid<float> buffer(ivec2(4097));
  platform::preferLargePages(buffer.row(0), buffer.all().size_bytes());
  return {buffer.row(0), side};
}

double timeFieldOnGpu(const Scene& scene, benchmark::State& state) {
  const std::unique_ptr<GpuFieldSource> source = gpuTwin(*scene.model).source(scene.settings, test::gpu());
  const Rect whole{{0, 0}, source->layout().size};
  gl::Texture samples(test::gpu(), "benchmark", gl::kFloat, whole.size());
  const auto make = [&] {
    source->write(whole, samples, {0, 0});
    test::gpu().finish();
  };
  make();
  if (const auto* terrain = dynamic_cast<terrain::GpuTerrain*>(source.get())) {
    state.counters["passes"] = static_cast<double>(terrain->traffic()) / static_cast<double>(whole.area());
  }
  return secondsFor(make);
}

void addField(const std::string& name, const std::string& line) {
  for (const Variant& variant : kVariants) {
    add(name + "/" + variant.name, variant.backend == Backend::Cpu ? 30 : 3, [=](benchmark::State& state) {
      const Scene scene = test::sceneOf(line);
      if (variant.backend == Backend::Gpu) return timeFieldOnGpu(scene, state);
      if (threadCount() != variant.threads) setThreadCount(variant.threads);
      const std::unique_ptr<FieldSource> source = scene.model->source(scene.settings, variant.backend);
      const ivec2 size = source->layout().size;
      const GridView<float> buffer = sharedBuffer(size.x);
      return secondsFor([&] { source->read({{0, 0}, size}, buffer); });
    });
  }
}

void addRuns(const std::string& name, const std::string& line, int repeats, const std::vector<std::string>& variants) {
  for (const Variant& variant : kVariants) {
    if (std::ranges::count(variants, variant.name) == 0) continue;
    add(name + "/" + variant.name, variant.backend == Backend::Gpu ? 1 : repeats, [=](benchmark::State& state) {
      setThreadCount(variant.threads);
      std::unique_ptr<Run> run;
      const double seconds = secondsFor([&] { run = test::finishedRun(test::sceneOf(line), variant.backend); });
      auto counters = run->counters();
      const double done = run->done();
      if (counters["walks"] > 0) state.counters["walks/particle"] = static_cast<double>(counters["walks"]) / done;
      if (counters["rounds"] > 0) state.counters["commits/round"] = done / static_cast<double>(counters["rounds"]);
      if (counters["serial_moves"] > 0) state.counters["serial_moves"] = static_cast<double>(counters["serial_moves"]);
      if (counters["readbacks"] > 0)
        state.counters["rounds/readback"] =
            static_cast<double>(counters["rounds"]) / static_cast<double>(counters["readbacks"]);
      return seconds;
    });
  }
}

/// A DLA peer takes the number of particles. A terrain peer takes how many 4097 x 4097 maps to make in one buffer, so
/// that the difference between two runs leaves out its start-up.
void addPeer(const std::string& name, const std::string& path) {
  const bool grows = name == "fastdla" || name == "dlaf";
  add("peer/" + name, grows ? 1 : 3, [=](benchmark::State&) {
    return grows ? secondsOfProgram({path, "1000000"})
                 : (secondsOfProgram({path, "21"}) - secondsOfProgram({path, "1"})) / 20;
  });
}

}  // namespace

void addModelBenchmarks(const std::map<std::string, std::string>& peers) {
  add("fill", 30, [](benchmark::State&) {
    float* first = sharedBuffer(4097).first;
    return secondsFor([&] {
      std::fill_n(first, 4097 * 4097, 1.5F);
      benchmark::ClobberMemory();
    });
  });
  addField("linear", "terrain --size 4097 --shape plain --interpolation linear");
  addField("cubic", "terrain --size 4097 --shape plain");
  addField("ridged", "terrain --size 4097");
  addField("continents", "terrain --size 4097 --shape continents");
  addField("plasma", "plasma --size 4096");
  addRuns("dla1e5", "dla --particles 100000", 2, {"reference", "cpu", "gpu"});
  addRuns("dla1e6", "dla --particles 1000000", 3, {"cpu", "cpu1", "gpu"});
  for (const auto& [name, path] : peers) addPeer(name, path);
  addRuns("dla1e7", "dla --particles 10000000", 3, {"cpu"});
  addRuns("dla3d", "dla --particles 1000000 --dimensions 3", 1, {"cpu", "cpu1"});
  addRuns("tree", "tree", 3, {"reference", "cpu", "gpu"});
  addRuns("swarm", "swarm --ticks 1000", 3, {"reference", "cpu", "cpu1", "gpu"});
  addRuns("erosion", "terrain --size 513 --erode 200", 2, {"reference", "cpu", "cpu1", "gpu"});
  addRuns("carve", "terrain --size 2049 --carve 1", 2, {"reference", "cpu", "cpu1", "gpu"});
  addRuns("erosion2049", "terrain --size 2049 --erode 200", 2, {"cpu", "cpu1"});

  for (const std::string cpu : {"/cpu", "/cpu1"}) {
    const auto target = [&](const char* text) { return cpu == "/cpu" ? text : ""; };
    addRatio("peer/fastdla", "dla1e6" + cpu, target("(at least 8)"));
    addRatio("peer/dlaf", "dla3d" + cpu, target("(at least 8)"));
    addRatio("peer/diamond-square", "linear" + cpu, target("(at least 5)"));
    addRatio("linear" + cpu, "fill", target("(at most 2.5)"));
    addRatio("peer/fastnoise2", "cubic" + cpu, target("(at least 15)"));
    addRatio("ridged" + cpu, "fill", "");
    addRatio("continents" + cpu, "ridged" + cpu, "");
    addRatio("plasma" + cpu, "fill", target("(at most 5)"));
    addRatio("carve" + cpu, "erosion2049" + cpu, target("(at most 1)"));
    for (const std::string name : {"tree", "swarm", "erosion", "carve"})
      addRatio(name + "/reference", name + cpu, target("(at least 3)"));
  }
  addRatio("dla1e7/cpu", "dla1e6/cpu", "(at most 14)");
  addRatio("linear/gpu", "linear/reference", "(at most 1.5 on llvmpipe)");
}

}  // namespace brownian::bench
