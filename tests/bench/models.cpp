#include "bench/bench.hpp"
#include "core/system/parallel.hpp"
#include "core/system/platform.hpp"
#include "models/carve/carving.hpp"
#include "models/terrain/gpu.hpp"
#include "support/sketches.hpp"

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
  const std::unique_ptr<GpuFieldSource> source = gpuVersionOf(*scene.model).source(scene.settings, test::gpu());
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

double timeReadback(benchmark::State& /*state*/) {
  gl::Texture samples(test::gpu(), "benchmark", gl::kFloat, ivec2(4097));
  samples.clear();
  test::gpu().finish();
  const GridView<float> buffer = sharedBuffer(4097);
  return secondsFor([&] { samples.read({{0, 0}, samples.size()}, buffer.first, buffer.stride); });
}

void addField(const std::string& name, const std::string& line) {
  for (const Variant& variant : kVariants) {
    add(name + "/" + variant.name, variant.backend == Backend::Cpu ? 30 : 3, [=](benchmark::State& state) {
      return variant.backend == Backend::Gpu ? timeFieldOnGpu(test::sceneOf(line), state)
                                             : secondsForField(line, variant.backend, variant.threads);
    });
  }
}

void addRuns(const std::string& name, const std::string& line, int repeats, const std::vector<std::string>& variants) {
  for (const Variant& variant : kVariants) {
    if (std::ranges::count(variants, variant.name) == 0) continue;
    add(name + "/" + variant.name, variant.backend == Backend::Gpu ? 1 : repeats, [=](benchmark::State& state) {
      setThreadCount(variant.threads);
      const gl::WorkClock clock(test::gpu());  // which leaves out compiling
      const std::unique_ptr<Run> run = test::finishedRun(test::sceneOf(line), variant.backend);
      const double seconds = clock.seconds();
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

/// Whole runs, with the solver and all channels.
void addSketches() {
  const auto timed = [](const std::string& name, const std::string& line, double weight = 1) {
    return std::pair<std::string, Work>(name, [=](benchmark::State&) {
      setThreadCount(0);
      return weight * secondsFor([&] { test::finishedRun(test::sceneOf(line)); });
    });
  };
  std::vector rows{timed("sketch/carved terrain", "terrain --size 2049 --carve 1")};
  for (const std::string landform : {"alpine", "fjords", "canyons", "hills", "dunes", "dunes --winds 3"}) {
    for (const std::string width : {"16km", "58km", "200km"}) {
      rows.push_back(timed(fmt::format("sketch/{} {}", landform, width),
                           fmt::format("sketch --size 2049 --landform {} --width {}", landform, width)));
      addRatio(rows.back().first, rows.front().first, "(at most 1)");
    }
  }
  for (const int side : {4097, 8193}) {
    // Each as the time that 2049 x 2049 of its samples take.
    rows.push_back(
        timed(fmt::format("sketch/{}", side), fmt::format("sketch --size {}", side), std::pow(2049.0 / side, 2)));
    addRatio(rows.back().first, "sketch/alpine 16km", "(at most 1 is linear in the samples)");
  }
  addInTurns(3, rows);
}

/// What the window does after an edit: a draft of a sketch, and one more stroke on a finished field.
void addEdits() {
  for (const std::string options : {"--width 4km", "--width 4km --landform fjords", "--width 4km --landform dunes",
                                    "--width 30km", "--width 58km", "--width 200km"}) {
    add("draft/" + options, 5, [=](benchmark::State&) {
      setThreadCount(2);
      Scene scene = test::sceneOf(fmt::format("{} {}", test::kIsland, options));
      const double stretch = scene.model->source(scene.settings, Backend::Cpu)->layout().spacing.x * 1024 / 4000;
      for (Feature& feature : scene.settings.as<Features>().list) {
        for (dvec2& point : feature.points) point *= stretch;
        if (stretch > 1) feature.height = feature.radius = std::nullopt;
      }
      return secondsFor([&] { test::finishedRun(scene.draft()); });
    });
  }
  add("draft/no coast", 5, [](benchmark::State&) {
    const Scene scene = test::sceneOf("sketch --landform hills --feature=range\tpoints=2000,3000;12000,5000\tbranches");
    return secondsFor([&] { test::finishedRun(scene.draft()); });
  });
  add("draft/whole", 3,
      [](benchmark::State&) { return secondsFor([] { test::finishedRun(test::sceneOf(test::kIsland)); }); });
  addRatio("draft/whole", "draft/--width 4km", "(a draft may take 100 ms on two cores)");

  for (const std::string brush : {"raise", "smooth"}) {
    // A stroke is ten radii long, so the area grows 16 times from each radius to the next.
    const auto timed = [&](int side, int radius) {
      return std::pair<std::string, Work>(fmt::format("stroke/{} {} {}", brush, side, radius), [=](benchmark::State&) {
        setThreadCount(2);
        LayerCache cache;
        Scene scene = test::sceneOf(
            fmt::format("sketch --size {} --width {} --feature=raise\tpoints=0,0", side, 10 * (side - 1)));
        const std::unique_ptr<Run> run = test::finishedRun(scene, Backend::Cpu, {.cache = &cache});
        scene.set("feature", fmt::format("{0} points=2000,2000;{1},{1} radius={2}", brush, 2000 + 7 * radius, radius));
        return secondsFor([&] { run->redraw(listedFeatures(scene.settings)); });
      });
    };
    const std::vector rows{timed(2049, 125), timed(2049, 500), timed(2049, 2000), timed(1025, 500)};
    addInTurns(3, rows);
    addRatio(rows[1].first, rows[0].first, "(16 times the area)");
    addRatio(rows[2].first, rows[1].first, "(16 times the area)");
    addRatio(rows[1].first, rows[3].first, "(the same area, on a map 4 times as large)");
  }
}

double secondsToFill(int threads) {
  constexpr int kSide = 4097;
  setThreadCount(threads);
  const GridView<float> buffer = sharedBuffer(kSide);
  const std::vector<Rect> bands = cut({{0, 0}, {kSide, kSide}}, {kSide, 128});
  return secondsFor([&] {
    parallelFor(static_cast<int>(bands.size()),
                [&](int band) { std::fill_n(buffer.row(bands[band].low.y), bands[band].area(), 1.5F); });
    benchmark::ClobberMemory();
  });
}

}  // namespace

double secondsForField(const std::string& line, Backend backend, int threads) {
  if (threadCount() != threads) setThreadCount(threads);
  const Scene scene = test::sceneOf(line);
  const std::unique_ptr<FieldSource> source = scene.model->source(scene.settings, backend);
  const ivec2 size = source->layout().size;
  const GridView<float> buffer = sharedBuffer(size.x);
  return secondsFor([&] { source->read({{0, 0}, size}, buffer); });
}

CarvingRounds::CarvingRounds(int side, int threads) {
  setThreadCount(threads);
  const std::string line = fmt::format("terrain --size {}", side);
  const auto input = test::resultOf<HeightField>(line);
  const Settings settings = test::sceneOf(line + " --carve 1").settings;
  count = carve::Plan(input, settings).scales[0].rounds - 1;
  const std::unique_ptr<Run> run = carve::startCpu(input, settings);
  const int last = run->total() - 1;  // what is left then adds the water
  runTo(*run, last - count);
  const auto& field = std::get<HeightField>(run->result());
  ground = tabulate(field.layout.size, [&](ivec2 p) { return field.layout.value(field.samples[p]); });
  seconds = secondsFor([&] { runTo(*run, last); }) / count;
}

void addModelBenchmarks() {
  add("fill/cpu", 30, [](benchmark::State&) { return secondsToFill(0); });
  add("fill/cpu1", 30, [](benchmark::State&) { return secondsToFill(1); });
  addField("linear", "terrain --size 4097 --shape plain --interpolation linear");
  addField("cubic", "terrain --size 4097 --shape plain");
  addField("ridged", "terrain --size 4097");
  addField("continents", "terrain --size 4097 --shape continents");
  addField("plasma", "plasma --size 4096");
  add("readback/gpu", 3, timeReadback);
  addRuns("dla1e5", "dla --particles 100000", 2, {"reference", "cpu", "gpu"});
  addRuns("dla1e6", "dla --particles 1000000", 3, {"cpu", "cpu1", "gpu"});
  addRuns("dla1e7", "dla --particles 10000000", 3, {"cpu"});
  addRuns("tree", "tree", 3, {"reference", "cpu", "gpu"});
  addRuns("swarm", "swarm --ticks 1000", 3, {"reference", "cpu", "cpu1", "gpu"});
  addRuns("dla3d", "dla --particles 100000 --dimensions 3", 2, {"cpu", "gpu"});
  addRuns("breakdown", "breakdown --particles 10000", 2, {"cpu", "gpu"});
  addRuns("snow", "snow", 1, {"cpu", "gpu"});
  addRuns("erosion", "terrain --size 513 --erode 200", 2, {"reference", "cpu", "cpu1", "gpu"});
  addRuns("carve", "terrain --size 2049 --carve 1", 2, {"reference", "cpu", "cpu1", "gpu"});
  addRuns("erosion2049", "terrain --size 2049 --erode 200", 2, {"cpu", "cpu1"});
  std::vector<std::pair<std::string, Work>> rounds;
  for (const int side : {1025, 2049, 4097, 8193}) {
    // Each as the time that 2049 x 2049 of its cells take.
    rounds.emplace_back(fmt::format("round/{}", side), [=](benchmark::State&) {
      return CarvingRounds(side, 0).seconds * (2049.0 / side) * (2049.0 / side);
    });
    if (side != 2049) addRatio(rounds.back().first, "round/2049", "(1 is linear in the area)");
  }
  addInTurns(3, rounds);
  addSketches();
  addEdits();

  for (const std::string cpu : {"/cpu", "/cpu1"}) {
    const auto target = [&](const char* text) { return cpu == "/cpu" ? text : ""; };
    addRatio("linear" + cpu, "fill" + cpu, "");
    addRatio("ridged" + cpu, "fill" + cpu, "");
    addRatio("continents" + cpu, "ridged" + cpu, "");
    addRatio("plasma" + cpu, "fill" + cpu, "");
    addRatio("carve" + cpu, "erosion2049" + cpu, target("(at most 1)"));
    for (const std::string name : {"tree", "swarm", "erosion", "carve"})
      addRatio(name + "/reference", name + cpu, target("(at least 3)"));
  }
  addRatio("linear/cpu", "fill/cpu1", "(at most 2.5; all threads against one)");
  addRatio("plasma/cpu", "fill/cpu1", "(at most 5; all threads against one)");
  for (const std::string name : {"linear", "ridged", "continents", "plasma", "dla1e6", "dla3d", "tree", "breakdown",
                                 "snow", "swarm", "erosion", "carve"})
    addRatio(name + "/cpu", name + "/gpu", "");
  addRatio("readback/gpu", "fill/cpu1", "");
  addRatio("dla1e7/cpu", "dla1e6/cpu", "(at most 14)");
  addRatio("linear/gpu", "linear/reference", "(at most 1.5 on llvmpipe)");
}

}  // namespace brownian::bench
