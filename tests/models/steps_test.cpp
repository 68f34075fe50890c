#include <numeric>
#include "models/fixed_field.hpp"

#include "analysis/measure.hpp"
#include "models/pipeline/pipeline.hpp"
#include "support/checks.hpp"

namespace {

int closedPits(const Grid<float>& h) {
  int pits = 0;
  forEach(h.rect().grown(-1, -1), [&](ivec2 p) {
    int higher = 0;
    forEach({p - 1, p + 2}, [&](ivec2 q) { higher += h[q] > h[p] ? 1 : 0; });
    pits += higher == 8 ? 1 : 0;
  });
  return pits;
}

dvec2 rangeOf(const HeightField& field) {
  StoredField source(field);
  return valueRange(source);
}

HeightField afterStep(const HeightField& input, const std::string& options) {
  const Settings settings = sceneOf("terrain " + options).settings;
  const auto run = activeSteps(settings).at(0)->start(input, settings, Backend::Cpu);
  runTo(*run);
  return std::get<HeightField>(run->result());
}

}  // namespace

TEST(Erosion, ConservesMaterialAndStaysStableAtTheEndsOfEveryRange) {
  for (int corner = 0; corner < 32; ++corner) {
    const auto end = [&](int bit, const char* low, const char* high) {
      return ((corner >> bit) & 1) != 0 ? high : low;
    };
    const std::string terrain =
        fmt::format("terrain --size 203x101 --feature-size 32 {} {}", end(0, "", "--wrap"),
                    end(1, "--relief 0.001 --spacing 100000", "--relief 1000000 --spacing 0.001 --hurst 0"));
    const auto run =
        finishedRun(sceneOf(fmt::format("{} --erode 150 --valley-depth {} --erode-rate {} --talus-angle {}", terrain,
                                        end(2, "0", "1"), end(3, "0", "1"), end(4, "5", "85"))));
    auto sums = run->counters();
    EXPECT_EQ(sums["before"], sums["ground"] + sums["suspended"] + sums["lost"]) << corner;
    EXPECT_GE(sums["suspended"], 0);
    EXPECT_TRUE(corner % 2 == 0 || sums["lost"] == 0) << "a wrapped map has no edge";
    const dvec2 before = rangeOf(resultOf<HeightField>(terrain));
    const dvec2 after = rangeOf(std::get<HeightField>(run->result()));
    EXPECT_GE(after.x, before.x - 0.25 * (before.y - before.x)) << corner;
    EXPECT_LE(after.y, before.y + 0.25 * (before.y - before.x)) << corner;
  }
}

TEST(Erosion, ItsLedgerMatchesTheMaps) {
  const auto run = finishedRun(sceneOf("terrain --size 257 --erode 60"), Backend::Gpu);
  const auto sum = [](const auto& grid) { return std::accumulate(grid.all().begin(), grid.all().end(), 0.0); };
  auto sums = run->counters();
  EXPECT_EQ(sums["before"], sum(FixedField(resultOf<HeightField>("terrain --size 257")).samples));
  EXPECT_EQ(sums["ground"], sum(std::get<HeightField>(run->result()).samples));
  EXPECT_EQ(sums["before"], sums["ground"] + sums["suspended"] + sums["lost"]);
  EXPECT_GT(sums["lost"], sums["before"] / 1000);
}

TEST(Audit, ErosionClosesPitsAndKeepsRelief) {
  for (int seed = 1; seed <= 3; ++seed) {
    const auto before = resultOf<HeightField>(fmt::format("terrain --size 513 --seed {}", seed));
    const auto after = resultOf<HeightField>(fmt::format("terrain --size 513 --seed {} --erode 200", seed));
    EXPECT_LE(closedPits(after.samples), closedPits(before.samples) / 4);
    EXPECT_GE(rangeOf(after).y - rangeOf(after).x, 0.6 * (rangeOf(before).y - rangeOf(before).x));
  }
}

TEST(Audit, ErosionCutsNoDeeperAlongAxesOrDiagonalsOfACone) {
  const auto radius = [](ivec2 p) { return glm::length(vec2(p - 150)); };
  const HeightField cone{{.size = ivec2(301), .spacing = dvec2(10)},
                         tabulate(ivec2(301), [&](ivec2 p) { return std::max(840 - 6 * radius(p), 0.0F); })};
  std::array<dvec2, 9> cut{};  // depth and count, per 5 degrees from the nearest axis
  for (int seed = 1; seed <= 16; ++seed) {
    const HeightField eroded = afterStep(cone, fmt::format("--erode 200 --seed {}", seed));
    forEach(cone.samples.rect(), [&](ivec2 p) {
      const vec2 out = glm::abs(vec2(p - 150));
      const float degrees = glm::degrees(std::atan2(std::min(out.x, out.y), std::max(out.x, out.y)));
      if (radius(p) > 30 && radius(p) < 120)
        cut[min(static_cast<int>(degrees / 5), 8)] +=
            dvec2(cone.samples[p] - eroded.layout.value(eroded.samples[p]), 1);
    });
  }
  const dvec2 all = std::accumulate(cut.begin(), cut.end(), dvec2(0));
  EXPECT_GT(all.x / all.y, 20);
  for (const dvec2 sector : cut) EXPECT_NEAR(sector.x / sector.y / (all.x / all.y), 1, 0.12);
}

TEST(Refine, KeepsEverySampleExactly) {
  const HeightField map{{.size = {9, 6}}, tabulate({9, 6}, [](ivec2 p) {
                          return std::pow(-3.7F, static_cast<float>(p.x)) * 1e-3F / static_cast<float>(p.y + 1);
                        })};
  const HeightField fine = afterStep(map, "--refine 16");
  ASSERT_EQ(fine.layout.size, ivec2(129, 81));
  EXPECT_EQ(fine.layout.spacing, dvec2(1 / 16.0));
  forEach(map.samples.rect(), [&](ivec2 p) { EXPECT_EQ(fine.layout.value(fine.samples[16 * p]), map.samples[p]); });
}

TEST(Refine, AddsDetailAsRoughAsTheMap) {
  double previous = 0;
  for (const double hurst : {0.5, 0.7, 0.9}) {
    const auto map =
        resultOf<HeightField>(fmt::format("terrain --shape plain --size 129 --feature-size 64 --hurst {}", hurst));
    const double refined = measure(afterStep(map, "--refine 16")).laws[0].slope;
    EXPECT_NEAR(refined,
                measure(resultOf<HeightField>(fmt::format("terrain --shape plain --hurst {}", hurst))).laws[0].slope,
                0.15);
    EXPECT_GT(refined, std::exchange(previous, refined));
  }
}

TEST(Ridges, RaiseARangeOfTheGivenHeightInsideTheMap) {
  const HeightField range = afterStep({{.size = {400, 300}, .spacing = dvec2(10)}, Grid<float>({400, 300})},
                                      "--ridges 800 --ridge-height 900");
  EXPECT_NEAR(rangeOf(range).y, 900, 135);
  for (int x = 0; x < 400; ++x) ASSERT_EQ((range.samples[{x, 0}]), 0);
}

TEST(Steps, RunInTheGivenOrder) {
  const std::string line = "terrain --size 65 --erode 10 --refine 2";
  EXPECT_FALSE(resultOf<HeightField>(line).channels.rivers.empty());
  EXPECT_EQ(digestOf(sceneOf(line + " --step-order erode,refine")),
            digest(afterStep(resultOf<HeightField>("terrain --size 65 --erode 10"), "--refine 2")));
}
