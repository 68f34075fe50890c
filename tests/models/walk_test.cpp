// tests/cli/test_motion.py checks the covariance, with NumPy.
#include "analysis/measure.hpp"
#include "core/math/portable_math.hpp"
#include "models/fgn/fgn.hpp"
#include "render/walkers/path_tessellation.hpp"
#include "support/checks.hpp"

namespace {

/// Of the plane, on 600 x 600 pixels.
PathStrips stripsAround(const Walkers& walkers, dvec2 centre, double scale) {
  const auto project = [=](dvec3 point, double) { return dvec3((dvec2(point) - centre) * scale + 300.0, scale); };
  return tessellatePaths(walkers, 1, walkers.steps,
                         {.project = project, .size = dvec2(600), .usualScale = scale, .finest = 1, .bridged = 5});
}

}  // namespace

TEST(Fgn, TheTablesHaveTheExactCovariance) {
  for (const double hurst : {0.0, 0.1, 0.5, 0.93, 1.0}) {
    const auto embedding = fgn::embeddingFor(5000, hurst);
    const int size = embedding->size();
    for (const int lag : {0, 1, 2, 15, 16, 17, 777, 5000}) {
      double covariance = 0;
      for (int i = 0; i < size; ++i) {
        int frequency = 0;
        for (int bit = 1; bit < size; bit *= 2) frequency = 2 * frequency + ((i & bit) != 0 ? 1 : 0);
        covariance += std::pow(std::ldexp(embedding->amplitudes[i], -30), 2) *
                      portable::unitVector(1.0 * frequency * lag / size).x;
      }
      const auto power = [&](int x) { return x == 0 ? 0 : std::pow(std::abs(x), 2 * hurst); };
      EXPECT_NEAR(covariance, (power(lag + 1) - 2 * power(lag) + power(lag - 1)) / 2, 1e-7) << hurst << " at " << lag;
    }
  }
}

TEST(Walk, PositionsAreTheEndsOfThePathsAtEveryStep) {
  for (const char* hurst : {"0.5", "0.8"}) {
    for (const Backend backend : {Backend::Cpu, Backend::Gpu}) {
      const auto run = producerOn(backend).start(
          sceneOf(fmt::format("walk --walkers 333 --steps 70 --dimensions 3 --hurst {}", hurst)));
      const Grid<int> paths = run->pathReader()(330, 3);
      for (const int step : {1, 2, 33, 70}) {
        runTo(*run, step);
        const auto& walkers = std::get<Walkers>(run->result());
        EXPECT_EQ(walkers.position(199), walkers.pathPoint(199, step));
        EXPECT_EQ(walkers.positions.back(), (paths[{step, 8}]));
      }
    }
  }
}

TEST(Walk, ALimitThatFallsWhilePathsAreMadeIsKept) {
  const Scene scene = sceneOf("walk --walkers 5000 --steps 500 --hurst 0.7");
  const auto run = producerOn(Backend::Cpu).start(scene), plain = producerOn(Backend::Cpu).start(scene);
  run->advance(400);
  ASSERT_EQ(run->done(), 0);
  runTo(*run, 7);
  runTo(*plain, 7);
  EXPECT_EQ(digest(run->result()), digest(plain->result()));
  runTo(*run);
  EXPECT_EQ(digest(run->result()), digestOf(scene));
}

TEST(Audit, AFractionalCrowdIsMadeAgainOnceItPassesItsHistory) {
  const Scene scene = sceneOf("walk --walkers 300000 --steps 256 --hurst 0.7");
  const auto run = producerOn(Backend::Cpu).start(scene);
  for (const int step : {1, 200, 230, 256}) runTo(*run, step);
  EXPECT_EQ(digest(run->result()), digestOf(scene));
}

TEST(Walk, ZoomingInKeepsThePathAndFindsBrownianMotionAtEveryScale) {
  const auto walkers = resultOf<Walkers>("walk --steps 1000");
  const dvec2 centre = walkers.pathPoint(0, 500);
  for (const double scale : {1e2, 1e5, 1e11}) {
    // At these scales the last level is whole, and its lines are a Brownian step of known variance.
    const double whole = 5 * std::exp2(std::ceil(2 * std::log2(scale / 5)) / 2) * 0.9999;
    const std::vector<PathVertex> path = stripsAround(walkers, centre, whole).vertices;
    dvec3 sums(0);  // of squared lines, of products of neighbours, and the count
    for (std::size_t i = 2; i < path.size(); ++i) {
      if (path[i].width == 0 || path[i - 1].width == 0) continue;
      const dvec2 line = path[i].pixel - path[i - 1].pixel, before = path[i - 1].pixel - path[i - 2].pixel;
      sums += dvec3(glm::dot(line, line), glm::dot(line, before), 2);
    }
    ASSERT_GT(sums.z, 4000) << scale;
    EXPECT_NEAR(sums.x / sums.z, 25, 1.5) << scale;
    EXPECT_NEAR(sums.y / sums.x, 0, 0.04) << scale;

    const std::vector<PathVertex> closer = stripsAround(walkers, centre, 2 * whole).vertices;
    for (std::size_t i = 0; i < path.size(); i += 97) {
      const vec2 expected = (path[i].pixel - 300.0F) * 2.0F + 300.0F;
      if (glm::distance(expected, vec2(300)) > 290) continue;
      ASSERT_TRUE(std::ranges::any_of(closer, [&](const PathVertex& v) {
        return glm::distance(v.pixel, expected) < 0.05F;
      })) << scale;
    }
  }
}

TEST(Walk, TheErrorsOfTheExponentCoverIt) {
  for (const char* line : {"walk --walkers 400 --steps 100 --hurst 0.3", "walk --walkers 2 --steps 600 --hurst 0.8"}) {
    Scene scene = sceneOf(line);
    int covered = 0;
    for (int seed = 0; seed < 300; ++seed) {
      scene.settings.as<Seed>().seed = seed;
      const auto walkers = std::get<Walkers>(finishedRun(scene)->result());
      const PowerLaw law = measure(walkers).laws[0];
      covered += std::abs(law.estimate.value_or(9) - walkers.hurst) < law.standardError.value_or(0) ? 1 : 0;
    }
    EXPECT_NEAR(covered / 300.0, 0.68, 0.08) << line;
  }
}

TEST(Profile, LevelsOfAnExactCurveKeepItsPoints) {
  const auto all = resultOf<Curve>("profile --method exact --points 17"),
             two = resultOf<Curve>("profile --method exact --points 17 --levels 2");
  for (const int kept : {0, 4, 8, 12, 16}) EXPECT_EQ(two.point(kept), all.point(kept));
  EXPECT_NEAR(two.point(6).y, (all.point(4).y + all.point(8).y) / 2, 1e-7);
}
