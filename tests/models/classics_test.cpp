#include <numbers>

#include "analysis/measure.hpp"
#include "support/checks.hpp"

// The original C# program, 300 runs: the means, and the spread between runs.
TEST(Plasma, HasTheOriginalsDifferences) {
  constexpr int kRuns = 120;
  const std::array<dvec3, 3> figures{{{1, 0.00213, 0.00013}, {8, 0.01433, 0.00128}, {32, 0.04576, 0.00614}}};
  std::array<double, 3> means{};
  for (int seed = 1; seed <= kRuns; ++seed) {
    const auto field = resultOf<HeightField>(fmt::format("plasma --seed {}", seed));
    ASSERT_GE(std::ranges::min(field.samples.all()), 0);
    ASSERT_LE(field.layout.value(std::ranges::max(field.samples.all())), 1);
    for (int i = 0; i < 3; ++i) {
      const Rect pairs{{0, 0}, {512 - static_cast<int>(figures[i].x), 512}};
      const double weight = field.layout.scale / static_cast<double>(pairs.area()) / kRuns;
      forEach(pairs, [&](ivec2 p) {
        means[i] += weight * std::abs(field.samples[p] - field.samples[p + ivec2(figures[i].x, 0)]);
      });
    }
  }
  for (int i = 0; i < 3; ++i)
    EXPECT_NEAR(means[i], figures[i].y, 3 * figures[i].z * std::sqrt(1.0 / kRuns + 1.0 / 300) + 5e-6);
}

// The original OCaml program, 24 runs.
TEST(Audit, TreeHasTheOriginalsCountAndRadius) {
  constexpr int kRuns = 24;
  dvec2 mean(0);
  for (int seed = 1; seed <= kRuns; ++seed) {
    const Grid<int> cells = resultOf<Lattice>(fmt::format("tree --seed {}", seed)).cells;
    dvec2 sums(0);
    forEach(cells.rect(),
            [&](ivec2 p) { sums += cells[p] != 0 ? dvec2(1, glm::dot(dvec2(p - 200), dvec2(p - 200))) : dvec2(0); });
    mean += dvec2(sums.x, std::sqrt(sums.y / sums.x)) / double{kRuns};
  }
  EXPECT_NEAR(mean.x, 18535, 3 * 39 * std::sqrt(2.0 / kRuns));
  EXPECT_NEAR(mean.y, 89.1, 3 * 0.9 * std::sqrt(2.0 / kRuns));
}

TEST(Tree, NeedsFewerParticlesThanCells) {
  EXPECT_THAT(refusalOf([] { finishedRun(sceneOf("tree --size 4x3 --particles 12")); }), HasSubstr("at most 11"));
  EXPECT_EQ(finishedRun(sceneOf("tree --size 4x3 --particles 11"))->done(), 11);
}

TEST(Tree, TrailEndsWhereTheNextCellIsSet) {
  const std::unique_ptr<brownian::Run> run = producerOn(Backend::Cpu).start(sceneOf("tree --size 60 --particles 99"));
  runTo(*run, 20);
  run->advance(20);
  const Trail trail = run->trails().at(0);
  for (std::size_t i = 1; i < trail.size(); ++i) EXPECT_LT(glm::distance(trail[i], trail[i - 1]), 1.5);
  runTo(*run, 21);
  EXPECT_EQ(std::get<Lattice>(run->result()).cells[ivec2(trail.back())], 22);
}

TEST(Profile, DisplacementsAreNormalWithTheDefinedMomentsAtEveryLevel) {
  constexpr int kLevels = 12;
  constexpr double kScale = 3, kHurst = 0.7, kMu = 0.4, kSigma = 1.5;
  std::array<std::vector<double>, kLevels + 1> draws;  // standardised, by level
  Scene scene = sceneOf("profile --points 4097 --scale 3 --hurst 0.7 --mu 0.4 --sigma 1.5");
  for (std::uint64_t seed = 1; seed <= 1500; ++seed) {
    scene.settings.as<Seed>().seed = seed;
    const auto curve = std::get<Curve>(finishedRun(scene)->result());
    for (const dvec2 end : {curve.from, curve.to}) draws[0].push_back((end.y / kScale - kMu) / kSigma);
    for (int k = 1; k <= kLevels; ++k) {
      const int half = 4096 >> k;
      for (int i = half; i < min(4096, 128 * half); i += 2 * half) {
        const double displacement = curve.point(i).y - (curve.point(i - half).y + curve.point(i + half).y) / 2;
        draws[k].push_back((displacement / (kScale * std::exp2(-kHurst * k)) - kMu) / kSigma);
      }
    }
  }
  for (std::vector<double>& g : draws) {
    const auto n = static_cast<double>(g.size());
    std::ranges::sort(g);
    dvec3 moments(0);
    double distance = 0;  // Kolmogorov and Smirnov's
    for (std::size_t i = 0; i < g.size(); ++i) {
      moments += dvec3(g[i], g[i] * g[i], std::pow(g[i], 4)) / n;
      distance =
          std::max(distance, std::abs(std::erfc(-g[i] / std::numbers::sqrt2) / 2 - (static_cast<double>(i) + 0.5) / n));
    }
    EXPECT_NEAR(moments.x, 0, 4 * std::sqrt(1 / n));
    EXPECT_NEAR(moments.y, 1, 4 * std::sqrt(2 / n));
    EXPECT_NEAR(moments.z, 3, 4 * std::sqrt(96 / n));
    EXPECT_LT(distance * std::sqrt(n), 1.95);
  }
}

TEST(Profile, KeepsItsEndsExactly) {
  for (const int points : {2, 3, 100, 257}) {
    const auto curve =
        resultOf<Curve>(fmt::format("profile --points {} --from -0.1,1e-9 --to 0.7,-123456.789", points), Backend::Gpu);
    EXPECT_EQ(curve.point(0), dvec2(-0.1, 1e-9));
    EXPECT_EQ(curve.point(points - 1), dvec2(0.7, -123456.789));
  }
}

TEST(Profile, IsStraightAtScaleZero) {
  const auto curve = resultOf<Curve>("profile --points 100 --scale 0 --start 1 --end 3");
  for (int i = 0; i < 100; ++i) EXPECT_NEAR(curve.point(i).y, 1 + 2 * curve.point(i).x, 1e-15);
}

TEST(Profile, EpsilonGivesTheCount) {
  EXPECT_EQ(resultOf<Curve>("profile --from 0,0 --to 8,0 --epsilon 1").offsets.size(), 9);
  EXPECT_EQ(resultOf<Curve>("profile --from 0,0 --to 8,0 --epsilon 0.99").offsets.size(), 17);
  EXPECT_THAT(refusalOf([] { finishedRun(sceneOf("profile --epsilon 1e-9")); }), HasSubstr("use at least"));
}

TEST(Profile, LevelsShowTheSubdivisionSoFar) {
  const auto all = resultOf<Curve>("profile --points 17");
  const auto two = resultOf<Curve>("profile --points 17 --levels 2");
  EXPECT_EQ(two.point(4), all.point(4));
  EXPECT_NEAR(two.point(2).y, (all.point(0).y + all.point(4).y) / 2, 1e-12);
}
