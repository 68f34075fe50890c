// Dielectric breakdown against electrostatics, and against the dimensions in the literature.
#include <complex>
#include <numbers>

#include "analysis/point_grid.hpp"
#include "models/breakdown/plan.hpp"
#include "support/clusters.hpp"

namespace {

std::vector<ParticleSet> discharges(const std::string& options, int runs) {
  return ensemble(options, runs, "breakdown");
}

Average dimensionOf(int dimensions, double eta, int particles, int runs) {
  const std::string options = fmt::format("--dimensions {} --eta {} --particles {}", dimensions, eta, particles);
  const Average dimension =
      averageOver(discharges(options, runs), [](const ParticleSet& set) { return *measure(set).laws[0].estimate; });
  fmt::print("{}: {:.3f} +- {:.3f}\n", options, dimension.mean, *dimension.standardError);
  return dimension;
}

void expectHastings(int particles, int runs) {
  std::vector<double> found;
  for (const double eta : {0.0, 0.5, 1.0, 2.0, 3.0, 4.0})
    found.push_back(dimensionOf(2, eta, eta > 2 ? particles / 4 : particles, runs).mean);
  EXPECT_NEAR(found[0], 2, 0.06);
  EXPECT_NEAR(found[2], 1.71, 0.06);
  EXPECT_LT(found.back(), 1.25);
  EXPECT_TRUE(std::ranges::is_sorted(found, std::greater()));
}

/// The mean of `value` over the places where walkers land on seeds that do not grow.
template <class Value>
double meanOverCharge(const std::string& options, Value value) {
  const auto run = producerOn(Backend::Cpu).start(sceneOf("breakdown --particles 100000 " + options));
  const std::vector<float>& hits = run->diffusion()->landings(true).weights;
  const auto& seeds = std::get<ParticleSet>(run->result());
  dvec2 sum(0);
  for (std::size_t i = 0; i < hits.size(); ++i) sum += dvec2(value(seeds.position(i)), 1) * double{hits[i]};
  return sum.x / sum.y;
}

double downward(dvec3 place) { return -place.y / glm::length(place); }

/// The four-fold part of a direction, which has a mean of 0 if none is preferred.
double cubicHarmonic(dvec3 place, int dimensions) {
  const dvec3 squares = place * place / std::max(glm::dot(place, place), 1e-9);
  return place == dvec3(0) ? 0 : glm::dot(squares, squares) - (dimensions == 2 ? 0.75 : 0.6);
}

Average anisotropyOf(const std::vector<ParticleSet>& sets) {
  return averageOver(sets, [](const ParticleSet& set) {
    return meanOver(set, set.particles.size(), [&](dvec3 place) { return cubicHarmonic(place, set.dimensions); });
  });
}

}  // namespace

TEST(Breakdown, TheDimensionFallsWithEta) { expectHastings(8000, 12); }
TEST(Audit, BreakdownHasHastingssDimensions) { expectHastings(40000, 20); }

TEST(Breakdown, HasTheDimensionOfSatpathyAtAnEtaOf2) { EXPECT_NEAR(dimensionOf(3, 2, 2500, 16).mean, 2.1, 0.15); }
TEST(Audit, BreakdownHasSatpathysDimensions) {
  for (const auto& [eta, published] : {std::pair(1, 2.5), {2, 2.1}, {3, 1.9}, {4, 1.75}})
    EXPECT_NEAR(dimensionOf(3, eta, 5000, 24).mean, published, 0.15);
}

TEST(Breakdown, AStripCarriesTheChargeOfTheArcsineLaw) {
  // Its half width is 200.5 for a walker, which lands a diameter from the particles' centres.
  const auto withinHalf = [](dvec3 place) { return std::abs(place.x) < 100 ? 1.0 : 0.0; };
  EXPECT_NEAR(meanOverCharge("--grow-from line --seed-size 400", withinHalf),
              2 / std::numbers::pi * std::asin(100 / 200.5), 0.008);
}

TEST(Breakdown, ABallNearAPointHasTheChargeThatImagesGive) {
  // With a the ball's radius over the point's distance, the mean cosine is a in the plane and its square in space.
  const std::string electrodes = "--grow-from ball --seed-size 60 --target point --gap 30";
  constexpr double kRatio = 31.0 / 60;
  EXPECT_NEAR(meanOverCharge(electrodes, downward), kRatio, 0.01);
  EXPECT_NEAR(meanOverCharge(electrodes + " --dimensions 3", downward), kRatio * kRatio, 0.01);
  EXPECT_NEAR(meanOverCharge("--grow-from ball --seed-size 60", downward), 0, 0.01);
}

TEST(Breakdown, InsulatingWallsKeepTheFieldBetweenTwoPlatesEven) {
  const std::string plates = "--grow-from line --seed-size 100 --target line --target-size 100 --gap 60";
  const auto nearEnd = [](dvec3 place) { return std::abs(place.x) > 40 ? 1.0 : 0.0; };
  EXPECT_NEAR(meanOverCharge(plates + " --block 100,61,4", nearEnd), 0.2, 0.008);
  EXPECT_GT(meanOverCharge(plates, nearEnd), 0.3) << "in the open, the field fringes";
}

TEST(Breakdown, TheFirstParticleGoesByTheFieldToThePowerEta) {
  constexpr int kRuns = 300, kSteps = 1000;
  constexpr double kRatio = 21.0 / 50;
  for (const int eta : {1, 2, 4}) {
    dvec2 theory(0);
    for (int i = 0; i < kSteps; ++i) {
      const double cosine = std::cos(2 * std::numbers::pi * i / kSteps);
      theory += dvec2(cosine, 1) * std::pow(1 - 2 * kRatio * cosine + kRatio * kRatio, -eta);  // Poisson's kernel
    }
    Scene scene =
        sceneOf(fmt::format("breakdown --grow-from ball --seed-size 40 --target point --gap 30 --eta {}", eta));
    std::vector<double> cosines;
    for (int seed = 0; seed < kRuns; ++seed) {
      scene.settings.as<Seed>().seed = seed;
      const auto run = producerOn(Backend::Cpu, {.threads = 1}).start(scene);
      runTo(*run, run->done() + 1);
      cosines.push_back(downward(std::get<ParticleSet>(run->result()).position(run->done() - 1)));
    }
    const Average found = averageOf(cosines);
    EXPECT_NEAR(found.mean, theory.x / theory.y, 3.5 * *found.standardError) << eta;
  }
}

TEST(Breakdown, TheWeightOfHitsEstimatesAnyPowerOfTheirMean) {
  for (int eighths = 8; eighths <= 48; ++eighths) {
    const double eta = eighths / 8.0;
    for (const double mean : {0.5, 1.0, 3.0, 12.0}) {
      double expected = 0, chance = std::exp(-mean);
      for (int hits = 0; hits < 64; chance *= mean / ++hits) expected += chance * breakdown::weightOfHits(hits, eta);
      EXPECT_NEAR(expected / std::pow(mean, eta), 1, eta == std::floor(eta) ? 1e-6 : (mean < 3 ? 0.09 : 0.01))
          << eta << " " << mean;
    }
  }
}

TEST(Breakdown, NoDirectionIsPreferred) {
  for (const char* options :
       {"--eta 0 --particles 1000", "--eta 4 --particles 200", "--eta 3 --particles 120 --dimensions 3"}) {
    const Average found = anisotropyOf(discharges(options, 150));
    EXPECT_NEAR(found.mean, 0, 3.5 * *found.standardError) << options;
    EXPECT_LT(*found.standardError, 0.012) << options;
  }
  EXPECT_GT(anisotropyOf(ensemble("--crystal square --particles 3000", 4)).mean, 0.05) << "a crystal does show";
}

TEST(Audit, LargeDischargesPreferNoDirection) {
  for (const char* options : {"--eta 0 --particles 20000", "--eta 2 --particles 10000", "--eta 4 --particles 2000"}) {
    const Average found = anisotropyOf(discharges(options, 200));
    fmt::print("{}: {:.4f} +- {:.4f}\n", options, found.mean, *found.standardError);
    EXPECT_NEAR(found.mean, 0, 3.5 * *found.standardError) << options;
  }
}

TEST(Breakdown, ParticlesTouchTheirParentsAndKeepApart) {
  for (const char* options : {"--eta 0", "--eta 0.6 --dimensions 3", "--eta 2 --block 90,60,4"}) {
    const ParticleSet set = discharges(fmt::format("{} --particles 2000", options), 1)[0];
    PointGrid others(0.8);
    for (std::size_t i = 0; i < set.particles.size(); others.add(set.position(i++))) {
      ASSERT_FALSE(others.anyNear(set.position(i))) << options << " " << i;
      if (i > 0) ASSERT_NEAR(glm::distance(set.position(i), set.position(set.parent(i))), 1, 0.002);
    }
  }
}

TEST(Breakdown, EndsAtTheTargetAndTheReturnStrokeTakesTheMainChannel) {
  const auto run = finishedRun(sceneOf("breakdown --target floor --gap 80"));
  EXPECT_THAT(run->stopReason(), HasSubstr("reached the target"));
  const auto& set = std::get<ParticleSet>(run->result());
  ASSERT_EQ(set.strike, run->done() - 1);
  EXPECT_NEAR(set.position(set.strike).y, -79, 0.51);
  std::vector<bool> onChannel(set.particles.size());
  for (int i = set.strike; i >= 0; i = set.parent(i)) onChannel[i] = true;
  const std::vector<int> loads = loadsOf(set);
  for (std::size_t i = 0; i < loads.size(); ++i) EXPECT_EQ(loads[i] > run->done(), onChannel[i]);
}

TEST(Breakdown, ASmallerClusterIsTheStartOfALargerOne) {
  const ParticleSet small = discharges("--eta 1 --particles 777", 1)[0],
                    large = discharges("--eta 1 --particles 1500", 1)[0];
  EXPECT_TRUE(std::ranges::equal(small.particles, std::span(large.particles).first(777)));
}

TEST(Breakdown, ElectrodesThatTouchOrCannotMeetAreRefused) {
  for (const auto& [options, message] : {std::pair("--target floor --gap 1", "electrodes touch"),
                                         {"--strokes 0,seed,0,0,20,0,1;0,target,10,-9,10,9,1", "electrodes touch"},
                                         {"--target point --gap 900 --particles 800", "cannot meet"},
                                         {"--target shell --dimensions 3 --gap 200 --particles 150", "cannot meet"},
                                         {"--target floor --block 50,50,50", "do not fit"},
                                         {"--target point --dimensions 3 --gap 2000", "beyond the world"}}) {
    const Scene scene = sceneOf(std::string("breakdown ") + options);
    EXPECT_THAT(refusalOf([&] { finishedRun(scene); }), HasSubstr(message));
  }
}

TEST(Breakdown, AFullBlockEndsWithAMessage) {
  const auto run = finishedRun(sceneOf("breakdown --block 8,8,8 --eta 1"));
  EXPECT_THAT(run->stopReason(), HasSubstr("no room"));
  const Box box = boundsOf(std::get<ParticleSet>(run->result()));
  EXPECT_NEAR(box.high.x - box.low.x, 7.5, 0.501);
}

TEST(Audit, OneDigestOfLargeDischarges) {
  for (const char* options :
       {"--eta 1 --particles 150000", "--eta 1.2 --dimensions 3 --particles 30000", "--eta 6 --particles 1500",
        "--preset bolt", "--eta 0 --grow-from floor --seed-size 20000 --particles 60000"})
    expectOneDigest(std::string("breakdown ") + options);
}
