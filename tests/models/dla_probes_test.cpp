// Probes, and the density of walkers, against what potential theory says of them.
#include <numbers>
#include <numeric>

#include "analysis/steady_density.hpp"
#include "models/diffusion.hpp"
#include "support/clusters.hpp"

namespace {

/// Probes the seeds that `options` gives, with nothing grown on them.
ParticleSet probedSeeds(const std::string& options, int probes) {
  const auto seeds = producerOn(Backend::Cpu).start(sceneOf("dla " + options))->done();
  return resultOf<ParticleSet>(fmt::format("dla {} --particles {} --probes {}", options, seeds, probes));
}

double shareOfHits(const ParticleSet& set, const std::function<bool(dvec3)>& where) {
  double hits = 0;
  for (std::size_t i = 0; i < set.hits.size(); ++i) hits += where(set.position(i)) ? set.hits[i] : 0;
  return hits / std::accumulate(set.hits.begin(), set.hits.end(), 0.0);
}

}  // namespace

TEST(Probes, LandEvenlyOnASolidDiscAndOnABall) {
  constexpr int kProbes = 400000;
  const ParticleSet disc = probedSeeds("--grow-from ball --seed-size 101", kProbes);
  EXPECT_EQ(std::accumulate(disc.hits.begin(), disc.hits.end(), std::int64_t{0}), kProbes);
  std::vector<uint> rim;
  for (std::size_t i = 0; i < disc.hits.size(); ++i) {
    if (glm::length(disc.position(i)) > 50) rim.push_back(disc.hits[i]);
  }
  const auto cells = static_cast<double>(rim.size());
  double chiSquare = 0;
  for (const uint hits : rim) chiSquare += std::pow(hits - kProbes / cells, 2) / (kProbes / cells);
  EXPECT_NEAR(chiSquare, cells - 1, 4 * std::sqrt(2 * cells)) << "as uneven as chance makes it, and no more";

  const ParticleSet ball = probedSeeds("--grow-from ball --seed-size 40 --dimensions 3", 100000);
  for (int axis = 0; axis < 3; ++axis)
    EXPECT_NEAR(shareOfHits(ball, [&](dvec3 p) { return p[axis] > 10; }), 0.25, 0.01) << "by Archimedes' theorem";
}

// The density along a segment is the arcsine law's.
TEST(Probes, LandOnTheMiddleHalfOfALongLineOneTimeInThree) {
  const ParticleSet line = probedSeeds("--grow-from line --seed-size 2000", 200000);
  EXPECT_NEAR(shareOfHits(line, [](dvec3 p) { return std::abs(p.x) < 500; }), 1.0 / 3, 0.005);
  EXPECT_NEAR(shareOfHits(line, [](dvec3 p) { return p.x > 900; }), std::acos(0.9) / std::numbers::pi, 0.005);
}

// Makarov's theorem.
TEST(Audit, ProbesHaveAnInformationDimensionOfOne) {
  const auto information = [](const ParticleSet& set) { return measure(set).information.value().estimate.value(); };
  for (const ParticleSet& set : ensemble("--particles 100000 --probes 300000", 4))
    EXPECT_NEAR(information(set), 1, 0.05);
  EXPECT_NEAR(information(probedSeeds("--grow-from ball --seed-size 201", 100000)), 1, 0.02) << "a circle";
  EXPECT_NEAR(information(probedSeeds("--grow-from ball --seed-size 100 --dimensions 3", 300000)), 2, 0.06)
      << "a sphere";
}

TEST(Probes, LeaveTheClusterAsItGrewAndAreNotFooledByMirrors) {
  for (const std::string options : {"--stickiness 0.2", "--mirror --crystal hexagonal", "--container-text O"}) {
    const auto probed = resultOf<ParticleSet>("dla --particles 3000 --probes 30000 " + options);
    EXPECT_EQ(probed.particles, resultOf<ParticleSet>("dla --particles 3000 " + options).particles) << options;
    EXPECT_EQ(std::accumulate(probed.hits.begin(), probed.hits.end(), std::int64_t{0}), 30000) << options;
  }
  const ParticleSet line = probedSeeds("--grow-from line --seed-size 400 --mirror", 100000);
  EXPECT_NEAR(shareOfHits(line, [](dvec3 p) { return std::abs(p.x) < 100; }), 1.0 / 3, 0.01);
  EXPECT_NEAR(shareOfHits(line, [](dvec3 p) { return p.x < 0; }), 0.5, 0.01);
}

TEST(FollowedWalk, JumpsToEachCircleAndEndsWhereTheNextParticleRests) {
  const Scene scene = sceneOf("dla --particles 400");
  const auto whole = std::get<ParticleSet>(finishedRun(scene)->result());
  for (const Backend backend : {Backend::Reference, Backend::Cpu, Backend::Gpu}) {
    const auto run = producerOn(backend).start(scene);
    for (const int grown : {1, 300, 301}) {
      runTo(*run, grown);
      const std::vector<Hop> walk = run->diffusion()->nextWalk();
      ASSERT_GT(walk.size(), 2);
      EXPECT_LT(glm::distance(dvec3(walk.back().from), whole.position(grown)), 0.001);
      double reach = 0;
      for (int i = 0; i < grown; ++i) reach = std::max(reach, glm::length(whole.position(i)));
      for (std::size_t i = 0; i + 1 < walk.size(); ++i) {
        if (walk[i].radius == 0) continue;
        const bool broughtBack = glm::length(walk[i + 1].from) > reach + 2;
        EXPECT_TRUE(broughtBack || std::abs(glm::distance(walk[i].from, walk[i + 1].from) - walk[i].radius) < 0.01);
        for (int other = 0; other < grown; ++other)
          ASSERT_GT(glm::distance(dvec3(walk[i].from), whole.position(other)), walk[i].radius + 0.99);
      }
    }
  }
}

TEST(SteadyDensity, RisesWithTheLogarithmOfTheDistanceFromADisc) {
  constexpr int kSide = 256;
  const auto outward = [](ivec2 p) { return glm::length(dvec2(p) - (kSide - 1) / 2.0); };
  const auto sources = [&](ivec2 p) { return vec2(outward(p) < 124 ? 1 : 0, std::abs(outward(p) - 120) < 3 ? 1 : 0); };
  SteadyDensity density(tabulate(ivec2(kSide), sources), tabulate(ivec2(kSide), [](ivec2) { return 0.0F; }));
  forEach({{0, 0}, ivec2(kSide)}, [&](ivec2 p) {
    if (outward(p) < 20) density.absorbAt(p);
  });
  for (int round = 0; !density.settled(); ++round, density.improve()) ASSERT_LT(round, 40);
  for (const ivec2 p : {ivec2(160, 128), ivec2(128, 60), ivec2(60, 200)})
    EXPECT_NEAR(density.at(p), std::log(outward(p) / 19.7) / (2 * std::numbers::pi), 0.004);
}
