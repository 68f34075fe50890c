// One scene gives the same bits on every backend, thread count, vector width and schedule.
#include <hwy/targets.h>
#include <rapidcheck.h>

#include <fstream>

#include "core/system/parallel.hpp"
#include "scene/scene_file.hpp"
#include "support/checks.hpp"

namespace {

int anyOf(int low, int high) { return *rc::gen::resize(100, rc::gen::inRange(low, high + 1)); }
double anyReal(double low, double high) { return low + (high - low) * std::clamp(anyOf(-100, 1100), 0, 1000) / 1000; }
std::string anySize(int low, int high) {
  return fmt::format("{}x{}", anyOf(0, 5) == 0 ? low : anyOf(low, high), anyOf(low, high));
}

std::string oneOf(const std::vector<std::string>& words) { return words[anyOf(0, static_cast<int>(words.size()) - 1)]; }

/// Adds a random seed, and a random value for every flag and choice of the model that the line leaves open.
Scene anyScene(const std::string& line) {
  Scene scene = sceneOf(line);
  scene.settings.as<Seed>().seed = *rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>());
  for (const Parameter& p : scene.model->parameters) {
    if (line.find(fmt::format("-{} ", p.name)) != std::string::npos) continue;
    if (p.type == Type::Flag) scene.set(p.name, anyOf(0, 1) == 1 ? "true" : "false");
    if (p.type == Type::Choice) scene.set(p.name, oneOf(p.choices));
  }
  if (scene.commandLine().find("--shape=continents") != std::string::npos) {  // which refuses the rest
    scene.set("wrap", "false");
    scene.set("feature-size", std::to_string(256 << anyOf(0, 4)));
  }
  return scene;
}

/// Checks `count` scenes that `wanted` accepts, and fails if it cannot find so many. `finish` may add to each.
testing::AssertionResult scenesAgree(int count, const std::function<std::string()>& anyLine,
                                     const std::function<bool(const Scene&)>& wanted = {},
                                     const std::function<void(Scene&)>& finish = {}) {
  rc::detail::TestParams params;
  params.seed = 20260101;
  params.maxSuccess = count;
  params.maxDiscardRatio = 30;
  params.disableShrinking = true;
  int compared = 0;
  const auto result = rc::detail::checkProperty(
      rc::detail::toProperty([&] {
        Scene scene = anyScene(anyLine());
        if (finish) finish(scene);
        RC_LOG() << scene.commandLine();
        const Tuning tuning = anyOf(0, 1) == 0 ? Tuning{} : Tuning{anyOf(1, 90), anyOf(200, 2000)};
        if (wanted) RC_PRE(wanted(scene));
        const std::string reference = digestOf(scene, Backend::Reference);
        RC_ASSERT(digestOf(scene, Backend::Cpu, tuning) == reference);
        RC_ASSERT(digestOf(scene, Backend::Gpu, tuning) == reference);
        ++compared;
      }),
      {}, params);
  std::ostringstream report;
  rc::detail::printResultMessage(result, report);
  return testing::AssertionResult(result.is<rc::detail::SuccessResult>() && compared == count)
         << compared << " of " << count << " scenes were compared. " << report.str();
}

void checkScenes(int count, const std::function<std::string()>& anyLine,
                 const std::function<bool(const Scene&)>& wanted = {}, const std::function<void(Scene&)>& finish = {}) {
  EXPECT_TRUE(scenesAgree(count, anyLine, wanted, finish));
}

std::string anyTerrain(int largest) {
  return fmt::format("terrain --size {} --origin {},{} --hurst {} --feature-size {}", anySize(1, largest),
                     anyOf(-2000, 2000) * 999999, anyOf(-300, 300), anyReal(0, 1), 1 << anyOf(0, 16));
}

std::string anyDrift(double most) { return anyOf(0, 1) == 0 ? "" : fmt::format(" --drift {}", anyReal(0, most)); }

std::string anyWalk(const std::string& options) {
  return fmt::format(
             "dla {} --particles {} --seed-size {} --seed-count {} --step {} --stickiness {} "
             "--drift-direction {},-1,0.5",
             options, anyOf(480, 750), anyOf(8, 14), anyOf(1, 9), anyReal(0.004, 1), anyReal(0.05, 1), anyReal(-1, 1)) +
         anyDrift(0.03);
}

std::string anyDla() {
  return anyWalk(fmt::format("--crystal none --no-mirror --dimensions {} --grow-from {}", anyOf(2, 3),
                             oneOf({"point", "points", "line", "floor", "ring", "shell"})));
}

/// On or in `shape`, with any crystal and some probes.
std::string anyShapedDla(const std::string& shape) {
  const int dimensions = shape.find("--strokes") == std::string::npos ? anyOf(2, 3) : 2;
  const std::string noise = anyOf(0, 1) == 0 ? "auto" : std::to_string(anyReal(dimensions == 2 ? 0.05 : 0.25, 1));
  return anyWalk(
      fmt::format("{} --dimensions {} --noise-reduction {} --probes {}", shape, dimensions, noise, anyOf(0, 600)));
}

std::string anyMirroredDla() {
  return anyShapedDla("--mirror --grow-from " + oneOf({"point", "points", "line", "ball"}));
}

/// A drawing, a picture, a mesh, text and strokes.
void checkEveryKindOfShape(const std::string& growFrom, const std::string& fileOption, const std::string& textOption,
                           const std::string& strokes) {
  const auto file = [&](const char* name) { return fileOption + " " + testFile(name); };
  for (const std::string& shape : {file("support/leaf.svg"), file("pinned/key.pbm"), file("pinned/gem.obj"),
                                   textOption + " Ag", "--strokes " + strokes})
    checkScenes(2, [&] { return anyShapedDla(fmt::format("--grow-from {} --no-mirror {}", growFrom, shape)); });
}

/// Walks above a small floor are long, and take minutes in software.
bool isOnAFloorIn3d(const Scene& scene) {
  const std::string line = scene.commandLine();
  return line.find("--dimensions=3") != std::string::npos && line.find("--grow-from=floor") != std::string::npos;
}

}  // namespace

TEST(AnyScene, FailsIfTooFewCasesRun) {
  int offered = 0;
  EXPECT_FALSE(scenesAgree(
      3, [] { return "plasma --size 4"; }, [&](const Scene&) { return ++offered < 3; }));
}

TEST(AnyScene, Terrain) {
  checkScenes(150, [] { return anyTerrain(200) + (anyOf(0, 3) == 0 ? fmt::format(" --levels {}", anyOf(0, 9)) : ""); });
}

std::string anySketch() {
  return fmt::format("sketch --width {} --size {}x{} --winds {} --wind-from {} --relief {} --levels {}",
                     anyOf(1000, 30000), anyOf(300, 700), anyOf(33, 400), anyOf(1, 3), anyReal(0, 360),
                     anyOf(0, 1) == 0 ? "auto" : std::to_string(anyOf(1, 9000)), anyOf(0, 4));
}

TEST(AnyScene, Sketch) { checkScenes(4, anySketch); }
TEST(Audit, AnySketch) { checkScenes(80, anySketch); }

TEST(Audit, OneDigestOfSketchesAtTheirLimits) {
  for (const char* landform : {"alpine", "fjords", "canyons", "hills", "dunes"}) {
    for (const char* options :
         {"--width 200km --size 33", "--width 200km --size 257 --relief 1", "--width 200km --size 2049",
          "--width 1km --size 16385x33", "--width 1km --scale 0.166 --size 33x34 --relief 100000"})
      expectOneDigest(fmt::format("sketch --landform {} {}", landform, options));
  }
}

namespace {

std::string anyPlanet() {
  constexpr std::array kLandmarks{"none", "summit", "mouth"};
  return fmt::format("planet --radius {}km --ocean {} --at={},{} --find {} --width {} --size {}", anyOf(500, 10000),
                     anyReal(0.45, 0.8), anyReal(-90, 90), anyReal(-180, 180), kLandmarks[anyOf(0, 2)],
                     100 << anyOf(0, 10), anySize(40, 150));
}

}  // namespace

TEST(AnyScene, Planet) { checkScenes(2, anyPlanet); }
TEST(Audit, AnyPlanet) { checkScenes(40, anyPlanet); }

TEST(Audit, OneDigestOfPlanetsAtTheirLimits) {
  for (const char* options :
       {"--radius 10000km --size 9", "--radius 500km --ocean 0.45 --size 700x9",
        "--radius 10000km --find dunes --width 100 --size 300", "--find summit --width 100 --size 9",
        "--at 90,0 --width 1500km --size 200", "--at=-90,180 --width 3km --size 65x1100",
        "--radius 6371km --find mouth --width 40km --size 600"})
    expectOneDigest(fmt::format("planet {}", options));
}

TEST(AnyScene, Plasma) {
  checkScenes(150, [] {
    return fmt::format("plasma --size {} --roughness {} --levels {}", anySize(1, 300), anyReal(0, 100), anyOf(0, 20));
  });
}

TEST(AnyScene, Profile) {
  checkScenes(100, [] {
    return fmt::format("profile --points {} --hurst {} --scale {} --mu {} --sigma {}", anyOf(2, 9000), anyReal(0, 1),
                       anyReal(0, 5), anyReal(-3, 3), anyReal(0, 3));
  });
}

TEST(AnyScene, Walk) {
  checkScenes(60, [] {
    return fmt::format("walk --walkers {} --steps {} --dimensions {} --hurst {}", anyOf(1, 1 << anyOf(0, 10)),
                       anyOf(1, 1 << anyOf(0, 11)), anyOf(1, 3), anyOf(0, 2) == 0 ? 0.5 : anyReal(0, 1));
  });
}

std::string anyDischarge() {
  const std::string block =
      anyOf(0, 2) == 0 ? fmt::format(" --block {},{},{}", anyOf(60, 90), anyOf(60, 90), anyOf(60, 70)) : "";
  return fmt::format("breakdown --dimensions {} --eta {} --particles {} --seed-size {} --gap {} --changes {},eta={}{}",
                     anyOf(2, 3), anyReal(0, 4), anyOf(400, 520), anyOf(8, 12), anyOf(4, 14), anyOf(0, 500),
                     anyReal(0, 6), block) +
         (anyOf(0, 1) == 0 ? " --target none" : "");
}

/// Its electrodes may touch, or have more particles than it.
bool canStart(const Scene& scene) {
  return refusalOf([&] { producerOn(Backend::Cpu).start(scene); }) == "(accepted)";
}

TEST(AnyScene, Breakdown) { checkScenes(12, anyDischarge, canStart); }
TEST(Audit, AnyDischarge) { checkScenes(150, anyDischarge, canStart); }

TEST(AnyScene, Snow) {
  checkScenes(25, [] {
    const std::string paper =
        fmt::format(" --rho {} --beta {} --alpha {} --theta {} --kappa {} --mu {} --gamma {}", anyReal(0.05, 1.5),
                    anyReal(0.5, 4), anyReal(0, 1), anyReal(0, 1), anyReal(0, 0.9), anyReal(0, 0.2), anyReal(0, 0.1));
    return fmt::format(
        "snow --size {} --ticks {} --humidity {} --facets {} --variety {} --noise {} --changes {},humidity={}{}",
        anyOf(16, 70), anyOf(0, 500), anyReal(0, 1), anyReal(0, 1), anyReal(0, 1), anyOf(0, 1) * anyReal(0, 0.001),
        anyOf(0, 200), anyReal(0, 1), anyOf(0, 1) == 0 ? paper : "");
  });
}

TEST(AnyScene, Tree) {
  checkScenes(50, [] {
    const ivec2 size(anyOf(1, 70), anyOf(1, 70));
    return fmt::format("tree --size {}x{} --particles {}", size.x, size.y, anyOf(0, min(size.x * size.y - 1, 600)));
  });
}

// DLA is slow on llvmpipe, so the audit has most of its cases. The pinned scenes include seed shapes and containers.
TEST(AnyScene, Dla) { checkScenes(3, anyDla, std::not_fn(isOnAFloorIn3d)); }
TEST(AnyScene, DlaInMirrors) { checkScenes(6, anyMirroredDla); }

TEST(Audit, AnyDla) { checkScenes(32, anyDla, std::not_fn(isOnAFloorIn3d)); }
TEST(Audit, AnyDlaOnAFloorIn3d) { checkScenes(4, anyDla, isOnAFloorIn3d); }
TEST(Audit, AnyDlaInMirrors) { checkScenes(24, anyMirroredDla); }
TEST(Audit, AnyDlaOnShapes) {
  checkEveryKindOfShape("point", "--seed-shape", "--seed-text", "0,seed,-9,2,9,5,1;0,seed,4,0,4,9,0");
  checkScenes(4, [] { return anyShapedDla("--no-mirror --grow-from " + oneOf({"ball", "knot"})); });
}
TEST(Audit, AnyDlaInContainers) {
  checkEveryKindOfShape("inside", "--container", "--container-text", "0,container,-50,0,40,25,18");
}

TEST(OneDigest, ASmallDlaOnAFloorIn3d) {
  expectOneDigest("dla --dimensions 3 --grow-from floor --seed-size 8 --particles 130");
}

TEST(AnyScene, Swarm) {
  checkScenes(80, [] {
    return fmt::format(
               "swarm --size {} --ticks {} --density {} --stickiness {} --particles {} --drift-direction {},1 "
               "--strokes {},seed,{},3,20,{},1;{},wall,0,9,30,{},{}",
               anySize(2, 90), anyOf(0, 150), anyReal(0.01, 1), anyReal(0.01, 1), anyOf(1, 3000), anyReal(-2, 2),
               anyOf(0, 40), anyOf(-9, 50), anyOf(0, 50), anyOf(0, 40), anyOf(0, 50), anyOf(0, 3)) +
           anyDrift(1);
  });
}

TEST(AnyScene, Steps) {
  checkScenes(40, [] {
    return anyTerrain(130) + fmt::format(
                                 " --erode {} --valley-depth {} --erode-rate {} --talus-angle {} --refine {} "
                                 "--refine-roughness {} --ridges {} --ridge-width {} --step-order {}",
                                 anyOf(0, 20), anyReal(0, 1), anyReal(0, 1), anyReal(5, 85), 1 << anyOf(0, 1),
                                 anyReal(0, 3), anyOf(0, 1) * anyOf(1, 200), anyReal(0.02, 0.5),
                                 anyOf(0, 1) == 0 ? "erode,refine" : "ridges");
  });
}

TEST(AnyScene, Carve) {
  checkScenes(40, [] {
    return anyTerrain(170) + fmt::format(" --carve {} --lakes {} --deposit {} --river-source {} --outlet-level {}",
                                         anyReal(0.01, 4), anyReal(0, 0.3), anyReal(0, 3), anyOf(100, 2000),
                                         anyOf(0, 1) == 0 ? "auto" : std::to_string(anyOf(-300, 600)));
  });
}

TEST(AnyScene, MaskedLayers) {
  const auto anyLayer = [] {
    const int low = anyOf(0, 40);
    return fmt::format("{} keep-water={} feather={} mask={}",
                       oneOf({"carve=0.8 river-source=100", "erode=6", "refine=2", "ridges=40"}), anyOf(0, 1),
                       anyReal(0, 0.5),
                       oneOf({"", testFile("pinned/hills.png"), fmt::format("slope:{}..{}", low, anyOf(low + 1, 90)),
                              fmt::format("height:{}..{}", 10 * low - 200, anyOf(300, 2000))}));
  };
  checkScenes(
      20, [] { return anyTerrain(50); }, {},
      [&](Scene& scene) {
        for (int count = anyOf(1, 4); count > 0; --count) scene.set("layer", anyLayer());
      });
}

TEST(OneDigest, TerrainAtEverySizeAndNegativeOrigins) {
  for (const char* size : {"2", "257", "1000x300"}) {
    for (const char* origin : {"0,0", "-12345,-7", "-2000000000,2000000000"})
      expectOneDigest(fmt::format("terrain --size {} --origin {}", size, origin));
  }
}

TEST(Audit, OneDigestOfFields) {
  for (const char* line :
       {"terrain --size 4097 --origin -2048,-5", "terrain --size 4097 --shape plain --interpolation linear",
        "terrain --size 20001x40", "plasma --size 16384x37", "plasma --size 1x16384",
        "profile --points 16777217 --hurst 1", "profile --method exact --points 16777217 --hurst 0.05",
        "walk --steps 2000000 --hurst 0.95 --dimensions 3", "walk --steps 2000000",
        "walk --walkers 1000001 --steps 40 --hurst 0.3"}) {
    expectOneDigest(line);
  }
}

TEST(Audit, OneDigestOfDla) { expectOneDigest("dla --particles 100000"); }

// A first walk in the default world averages several hundred thousand moves, far beyond one dispatch.
TEST(Audit, OneDigestOfTreeInFewSerialMoves) {
  const Scene scene = sceneOf("tree");
  const std::unique_ptr<brownian::Run> onGpu = finishedRun(scene, Backend::Gpu);
  const std::string reference = digestOf(scene, Backend::Reference);
  EXPECT_EQ(digest(onGpu->result()), reference);
  EXPECT_EQ(digestOf(scene, Backend::Cpu), reference);
  // A leap counts 40 steps and takes at most 2,048 moves, and the longest walks of the rounds add up to 124 million.
  EXPECT_THAT(onGpu->counters().at("serial_moves"), testing::AllOf(testing::Gt(2'400'000), testing::Lt(6'000'000)));
}

// The length of a lane's stretch follows the shorter side.
TEST(OneDigest, TreesWithEveryLengthOfLeap) {
  for (const char* size : {"2000x2", "210", "250x260"})
    expectOneDigest(fmt::format("tree --size {} --particles 40", size));
}

TEST(OneDigest, WalksLongerThanTheGpusTrace) { expectOneDigest("dla --particles 250 --stickiness 0.003"); }

TEST(OneDigest, WhateverTheThreads) {
  for (const char* line :
       {"terrain --size 600 --erode 4", "sketch --landform fjords --size 600", "terrain --size 600 --carve 1",
        "terrain --size 301 --wrap --carve 1", "plasma --size 700", "dla --particles 4000",
        "dla --particles 4000 --dimensions 3", "dla --particles 1000 --stickiness 0.02",
        "dla --particles 3000 --noise-reduction 0.05", "walk --walkers 2001 --steps 300 --dimensions 3",
        "walk --walkers 1501 --steps 700 --hurst 0.8 --dimensions 1", "swarm --size 1200 --density 0.3 --ticks 20"}) {
    const std::string reference = digestOf(sceneOf(line), Backend::Reference);
    for (const int threads : {1, 2, 5}) {
      setThreadCount(threads);
      EXPECT_EQ(digestOf(sceneOf(line), Backend::Cpu, {.window = 150}), reference) << line << " on " << threads;
    }
  }
  setThreadCount(0);
}

TEST(OneDigest, WhateverTheWindowAndBudget) {
  for (const char* line : {"dla --particles 400", "tree --size 30 --particles 100", "terrain --size 70 --carve 1"}) {
    const std::string reference = digestOf(sceneOf(line), Backend::Reference);
    for (const Tuning tuning : {Tuning{1, 0}, Tuning{7, 40}, Tuning{64, 3}, Tuning{100000, 100000}}) {
      for (const Backend backend : {Backend::Cpu, Backend::Gpu})
        EXPECT_EQ(digestOf(sceneOf(line), backend, tuning), reference) << line << " with " << tuning.window;
    }
  }
}

TEST(OneDigest, AtEveryPause) {
  for (const char* line :
       {"dla --particles 900", "dla --particles 900 --crystal square", "tree --size 50 --particles 900",
        "swarm --size 70 --ticks 900", "walk --walkers 301 --steps 900",
        "walk --walkers 301 --steps 900 --hurst 0.3 --dimensions 3"}) {
    std::vector<std::unique_ptr<brownian::Run>> runs;
    for (const Backend backend : {Backend::Reference, Backend::Cpu, Backend::Gpu})
      runs.push_back(producerOn(backend).start(sceneOf(line)));
    for (const int limit : {2, 3, 4, 50, 51, 333, 900}) {
      for (const auto& run : runs) {
        runTo(*run, limit);
        run->trails();
        EXPECT_EQ(run->done(), limit);
        EXPECT_EQ(digest(run->result()), digest(runs[0]->result())) << line << " at " << limit;
      }
    }
    EXPECT_EQ(digest(runs[2]->result()), digestOf(sceneOf(line)));
  }
}

// The guard of the promise that a saved scene keeps its result. Never change these files; add to them.
TEST(Pinned, ScenesKeepTheirDigestsOnEveryBackendAndVectorWidth) {
  std::ifstream list(projectPath("tests/pinned/digests.txt"));
  std::set<std::string> covered;
  for (std::string pinned, name; list >> pinned >> name;) {
    const Scene scene = openScene(projectPath("tests/pinned/" + name));
    covered.insert(scene.model->name);
    for (const Step* step : activeSteps(scene.settings)) covered.insert(step->name);
    EXPECT_EQ(digestOf(scene, Backend::Reference), pinned) << name;
    EXPECT_EQ(digestOf(scene, Backend::Gpu), pinned) << name;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      EXPECT_EQ(digestOf(scene, Backend::Cpu), pinned) << name << " with " << hwy::TargetName(target);
      hwy::SetSupportedTargetsForTest(0);
    }
  }
  EXPECT_EQ(covered.size(), allModels().size() + allSteps().size());
}
