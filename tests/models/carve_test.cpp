#include "models/carve/passes.hpp"
#include "scene/scene_file.hpp"
#include "support/checks.hpp"
#include "support/drainage.hpp"

namespace {

using testing::AllOf;
using testing::Ge;
using testing::Le;

HeightField carved(const HeightField& input, const std::string& options = "") {
  const Settings settings = sceneOf("terrain --carve 1 " + options).settings;
  const auto run = activeSteps(settings).at(0)->start(input, settings, Backend::Cpu);
  runTo(*run);
  return std::get<HeightField>(run->result());
}

double spanOf(const HeightField& field) {
  const auto [low, high] = std::ranges::minmax(field.samples.all());
  return high - low;
}

/// The RMS second difference at a lag of 2.
double fineDetailOf(const Grid<float>& h) {
  double sum = 0;
  forEach(h.rect().grown(-2, -2), [&](ivec2 p) {
    for (const ivec2 lag : {ivec2(2, 0), ivec2(0, 2)}) sum += std::pow(h[p - lag] - 2.0 * h[p] + h[p + lag], 2);
  });
  return std::sqrt(sum);
}

double correlationOf(const Grid<float>& a, const Grid<float>& b) {
  dvec2 mean(0);
  forEach(a.rect(), [&](ivec2 p) { mean += dvec2(a[p], b[p]) / static_cast<double>(a.rect().area()); });
  dvec3 sums(0);
  forEach(a.rect(), [&](ivec2 p) {
    const dvec2 off = dvec2(a[p], b[p]) - mean;
    sums += dvec3(off * off, off.x * off.y);
  });
  return sums.z / std::sqrt(sums.x * sums.y);
}

void expectRealDrainage(const HeightField& input, const std::string& name) {
  SCOPED_TRACE(name);
  const HeightField result = carved(input);
  const Drainage found = drainageOf(surfaceOf(result));
  const double detail = fineDetailOf(result.samples) / fineDetailOf(input.samples);
  const double correlation = correlationOf(input.samples, result.samples);
  fmt::print("{}: ponded {:.4f}, hack {:.3f}, concavity {:.3f}, valleys {:.2f}, detail {:.2f}, correlation {:.3f}\n",
             name, found.ponded, found.hack, found.concavity, found.valleys, detail, correlation);
  EXPECT_LE(found.ponded, 0.01);
  EXPECT_THAT(found.hack, AllOf(Ge(0.44), Le(0.6)));
  EXPECT_THAT(found.concavity, AllOf(Ge(0.22), Le(0.6)));
  EXPECT_GE(found.valleys, 1);
  EXPECT_GE(detail, 0.5);
  EXPECT_GE(correlation, 0.95);
}

}  // namespace

TEST(Audit, CarveGivesTerrainTheDrainageOfRealLand) {
  const Drainage uncarved = drainageOf(surfaceOf(resultOf<HeightField>("terrain")));
  EXPECT_TRUE(uncarved.ponded > 0.02 && uncarved.concavity < 0.2 && uncarved.valleys < 0.9) << "the measure can fail";
  for (const char* line : {"terrain", "terrain --relief 300", "terrain --feature-size 128 --spacing 60",
                           "terrain --seed 77 --shape plain --size 700"}) {
    expectRealDrainage(resultOf<HeightField>(line), line);
  }
}

TEST(Carve, KeepsTheDrainageOfThePyrenees) {
  const char* folder = std::getenv("BROWNIAN_SAMPLES");
  const Path tile = (folder != nullptr ? Path(folder) : projectPath("../shared/samples")) / "N42E001.hgt.zip";
  if (!std::filesystem::exists(tile)) GTEST_SKIP() << "There is no " << tile << "; set BROWNIAN_SAMPLES.";
  expectRealDrainage(std::get<HeightField>(finishedRun(openScene(tile))->result()), "the Pyrenees");
}

// Under uplift U, stream power has the steady slope U / (K sqrt(A)), and so a parabola for a profile where A = x.
TEST(Carve, ASingleChannelReachesTheSteadyProfileOfStreamPower) {
  using namespace carve;  // NOLINT(google-build-using-namespace)
  constexpr ivec2 kSize{202, 3};
  constexpr int kUplift = 2000;
  constexpr double kRate = 0.01;
  const CarveRules rules{
      .size = kSize, .sea = NO_SEA, .perEast = Q15_ONE, .rate = nearest(kRate * Q15_ONE), .wall = CARVED_RANGE};
  const Rect channel{{1, 1}, kSize - 1};
  Grid<int> flowDirections =
      tabulate(kSize, [&](ivec2 p) { return channel.contains(p) ? flowDirectionOf(1, 0) : OUTLET; });
  Grid<int> ground(kSize), area(kSize), guess(kSize), cut(kSize), loss(kSize), start(kSize);
  plainRouter(false)->drain(area, flowDirections, loss, ground);
  for (int round = 0; round < 6000; ++round) {
    forEach(channel, [&](ivec2 p) { ground[p] += kUplift; });
    runChecked(Job::guess, rules, false, std::array{&guess, &ground, &flowDirections, &area}, channel);
    runChecked(Job::incise, rules, false, std::array{&cut, &loss, &ground, &guess, &start, &flowDirections, &area},
               channel);
    std::swap(ground, cut);
  }
  for (int x = 10; x < 200; x += 10) {
    const double expected = 2 * kUplift / kRate * (std::sqrt(200.5) - std::sqrt(x - 0.5));
    EXPECT_NEAR((ground[{x, 1}]), expected, 0.02 * expected) << x;
  }
}

TEST(Carve, ScalingOrRaisingTheInputDoesSoToTheResult) {
  const auto input = resultOf<HeightField>("terrain --size 300 --feature-size 128");
  const HeightField result = carved(input);
  const auto rmsErrorAfter = [&](double factor, double offset) {
    HeightField changed = input;
    for (float& sample : changed.samples.all()) sample = static_cast<float>(sample * factor + offset);
    const Grid<double> expected = surfaceOf(result);
    const Grid<double> found = surfaceOf(carved(changed));
    double sum = 0;
    forEach(found.rect(), [&](ivec2 p) { sum += std::pow((found[p] - offset) / factor - expected[p], 2); });
    return std::sqrt(sum / static_cast<double>(found.rect().area())) / spanOf(input);
  };
  EXPECT_EQ(rmsErrorAfter(1.0 / 1024, 0), 0);
  EXPECT_LT(rmsErrorAfter(3, -5000), 1e-6);
  // The input's floats are rounded anew, which turns a gully here and there.
  EXPECT_LT(rmsErrorAfter(0.3048, 0), 2e-3);
  EXPECT_LT(rmsErrorAfter(1e-7, 0), 2e-3);
}

TEST(Carve, WaterRunsDownhillToTheEdgeOrTheSea) {
  for (const int seed : {1, 2, 3, 4}) {
    const auto input = resultOf<HeightField>(fmt::format("terrain --size 500x400 --feature-size 256 --seed {}", seed));
    const bool coast = seed % 2 == 0;
    const HeightField result = carved(input, coast ? "--outlet-level 100" : "");
    const auto atSea = [&](ivec2 p) { return coast && input.layout.value(input.samples[p]) <= 100; };
    const Rect inside = input.samples.rect().grown(-1, -1);
    const double fraction = fractionOfWaterThatDrains(result, 1e-6 * spanOf(input), [&](ivec2 p) {
      return atSea(p) || (!inside.contains(p) && result.channels.water[p] > 0);
    });
    EXPECT_GT(fraction, 0.99) << seed;
    int touched = 0;
    forEach(input.samples.rect(), [&](ivec2 p) {
      touched += atSea(p) && (result.samples[p] != input.samples[p] || result.channels.water[p] != 0) ? 1 : 0;
    });
    EXPECT_EQ(touched, 0) << "the sea bed is left as it is";
  }
}

TEST(Carve, ALakeIsLevelAndSpillsOverItsLowestPass) {
  // A bowl within a rim, which has a notch to the east.
  HeightField crater{{.size = {200, 200}}};
  crater.samples = tabulate({200, 200}, [](ivec2 p) {
    const double fromRim = glm::length(dvec2(p - 100)) - 60;
    const double notch = p.x > 100 ? std::exp(-std::pow((p.y - 100) / 15.0, 2)) : 0;
    return static_cast<float>(1000 * std::exp(-fromRim * fromRim / 900) * (1 - 0.5 * notch));
  });
  const HeightField result = carved(crater, "--lakes 0.3");
  const Grid<double> surface = surfaceOf(result);
  forEach({{90, 90}, {110, 110}}, [&](ivec2 p) {
    EXPECT_GT(result.channels.water[p], 0);
    EXPECT_NEAR(surface[p], (surface[{100, 100}]), 1e-3);
    EXPECT_EQ(result.channels.current[p], vec2(0));
  });
  int wetOnTheRim = 0;
  forEach(surface.rect(), [&](ivec2 p) {
    if (result.channels.water[p] == 0 || std::abs(glm::length(dvec2(p - 100)) - 60) > 1) return;
    ++wetOnTheRim;
    EXPECT_LT(glm::length(dvec2(p) - dvec2(160, 100)), 15);
    EXPECT_GT(result.channels.current[p].x, 0);
  });
  EXPECT_GT(wetOnTheRim, 0);
  EXPECT_EQ((carved(crater, "--lakes 0 --river-source 100000").channels.water[{100, 100}]), 0);
}

TEST(Carve, SedimentLiesOnTheFloorsOfValleysAndFlattensThem) {
  const auto input = resultOf<HeightField>("terrain --size 600 --feature-size 256");
  const auto slopeAt = [](const HeightField& field, ivec2 p) {
    return std::hypot(field.samples[p + ivec2(1, 0)] - field.samples[p],
                      field.samples[p + ivec2(0, 1)] - field.samples[p]);
  };
  const HeightField bare = carved(input, "--deposit 0");
  const HeightField covered = carved(input);
  dvec3 under(0);  // the slopes with and without it, and the count
  double everywhere = 0;
  const double thick = 0.003 * spanOf(input);
  forEach({{0, 0}, {599, 599}}, [&](ivec2 p) {
    everywhere += slopeAt(covered, p) / (599 * 599);
    if (covered.channels.sediment[p] > thick) under += dvec3(slopeAt(covered, p), slopeAt(bare, p), 1);
  });
  EXPECT_GT(under.z, 0.02 * 600 * 600);
  EXPECT_LT(under.x / under.z, 0.6 * everywhere);
  EXPECT_LT(under.x, 0.9 * under.y);
}

TEST(Carve, AWrappedMapHasNoSeamAndDrainsToItsLowestLake) {
  const auto result = resultOf<HeightField>("terrain --size 385 --feature-size 128 --wrap --carve 1");
  const Grid<double> surface = surfaceOf(result);
  std::vector<double> steps;
  for (int i = 0; i < 384; ++i) {
    EXPECT_EQ((surface[{384, i}]), (surface[{0, i}]));
    EXPECT_EQ((surface[{i, 384}]), (surface[{i, 0}]));
    steps.push_back(0);
    for (int j = 0; j < 384; ++j)
      steps[i] += std::abs(surface[{i + 1, j}] - surface[{i, j}]) + std::abs(surface[{j, i + 1}] - surface[{j, i}]);
  }
  EXPECT_LT(std::max(steps.front(), steps.back()), std::ranges::max(std::span(steps).subspan(1, 382)));
  const auto lowest = std::ranges::min_element(result.samples.all()) - result.samples.all().begin();
  EXPECT_GT(result.channels.water.all()[lowest], 0);
}

TEST(Carve, StaysInBoundsOnAnyInputAtTheEndsOfEveryRange) {
  const std::vector<std::function<float(ivec2)>> lands{
      [](ivec2) { return 7.0F; }, [](ivec2 p) { return static_cast<float>((p.x + p.y) % 2); },
      [](ivec2 p) { return p == ivec2(70, 40) ? -3e38F : 3e38F; },
      [](ivec2 p) { return static_cast<float>(p.x) * 1e-30F; }, [](ivec2 p) { return static_cast<float>(p.x > 70); }};
  for (std::size_t i = 0; i < lands.size(); ++i) {
    for (const char* options : {"--carve 4 --lakes 1 --deposit 3 --river-source 100",
                                "--carve 1e-9 --lakes 0 --deposit 0", "--outlet-level 1e9", "--outlet-level 0.5"}) {
      const HeightField input{{.size = {150, 131}, .spacing = {1, 1000}}, tabulate({150, 131}, lands[i])};
      const HeightField result = carved(input, options);
      const auto [low, high] = std::ranges::minmax(input.samples.all());
      const double span = double{high} - low;
      EXPECT_THAT(surfaceOf(result).all(), testing::Each(AllOf(Ge(low - span), Le(high + span)))) << i << options;
      EXPECT_GE(std::ranges::min(result.channels.water.all()), 0);
    }
  }
}

TEST(Carve, CanBeWatchedFromCoarseToFine) {
  const auto run = producerOn(Backend::Cpu).start(sceneOf("terrain --size 300 --carve 1"));
  std::set<int> widths;
  std::set<std::string> pictures;
  while (!run->finished()) {
    run->advance(brownian::Run::kNoLimit);
    if (!run->showable()) continue;
    const auto& field = std::get<HeightField>(run->result());
    EXPECT_NEAR(field.layout.spacing.x * (field.layout.size.x - 1), 2990, 1e-6);
    widths.insert(field.layout.size.x);
    pictures.insert(digest(field));
  }
  EXPECT_THAT(widths, testing::ElementsAre(38, 75, 150, 300));
  EXPECT_GT(pictures.size(), 30);
}
