#include <complex>

#include "analysis/branches.hpp"
#include "models/dla/gpu.hpp"
#include "models/dla/planning.hpp"
#include "models/dla/thread_trial.hpp"
#include "support/clusters.hpp"

namespace {

void expectRadius(const std::vector<ParticleSet>& sets, std::size_t count, double published) {
  const auto radius = [&](const ParticleSet& set) {
    return std::sqrt(meanOver(set, count, [](dvec3 p) { return glm::dot(p, p); }));
  };
  EXPECT_NEAR(averageOver(sets, radius).mean / published, 1, 0.015) << count << " particles";
}

double dimensionOf(const std::vector<ParticleSet>& sets) {
  return averageOver(sets, [](const ParticleSet& set) { return 1 / measure(set).laws[0].slope; }).mean;
}

/// Each harmonic averages to 0 over directions, so an ensemble's must be within 3.5 standard errors of 0.
void expectNoPreferredDirection(const std::vector<ParticleSet>& sets,
                                const std::vector<std::function<double(dvec3)>>& harmonics) {
  for (const auto& harmonic : harmonics) {
    const Average a = averageOver(sets, [&](const ParticleSet& set) {
      return meanOver(set, set.particles.size(),
                      [&](dvec3 p) { return p == dvec3(0) ? 0 : harmonic(glm::normalize(p)); });
    });
    EXPECT_NEAR(a.mean, 0, 3.5 * a.standardError.value_or(0)) << "harmonic " << &harmonic - harmonics.data();
  }
}

dvec3 centreOf(const std::string& options) {
  const auto set = resultOf<ParticleSet>("dla --particles 3000 " + options);
  const Box box = boundsOf(set);
  return (box.low + box.high) / glm::length(box.high - box.low);
}

}  // namespace

// Radii are those of mathsjames/fastDLA; the dimension is Menshutin and Shchur's.
TEST(Audit, DlaHasThePublishedRadiusAndDimensionIn2d) {
  const auto sets = ensemble("--particles 100000", 48);
  expectRadius(sets, 100000, 419.6);
  EXPECT_NEAR(dimensionOf(sets), 1.71, 0.02);
  std::vector<std::function<double(dvec3)>> harmonics;
  for (const int order : {1, 2, 4, 8}) {
    harmonics.emplace_back([=](dvec3 u) { return std::pow(std::complex(u.x, u.y), order).real(); });
    harmonics.emplace_back([=](dvec3 u) { return std::pow(std::complex(u.x, u.y), order).imag(); });
  }
  expectNoPreferredDirection(sets, harmonics);
}

TEST(Audit, DlaHasThePublishedRadiusWhenSmall) {
  expectRadius(ensemble("--particles 1000", 600), 1000, 28.8);
  expectRadius(ensemble("--particles 10000", 120), 10000, 109.5);
}

// Menshutin and Shchur's fit.
TEST(Audit, DlaHasThePublishedRadiusAtALongStep) {
  expectRadius(ensemble("--particles 1000 --step 0.5", 1000), 1000, 27.0);
}

// At 10^5 we lie 1.4% below that fit, as docs/models.md explains, so the standard error must be near 0.1%.
// scripts/audit runs this suite.
TEST(Audit, DlaHasThePublishedRadiusAtALongStepWhenLarge) {
  const auto sets = ensemble("--particles 100000 --step 0.5", 300);
  expectRadius(sets, 10000, 104.3);
  expectRadius(sets, 100000, 401.5);
}

// Tolman and Meakin.
TEST(Audit, DlaHasThePublishedDimensionIn3d) {
  const auto sets = ensemble("--particles 100000 --dimensions 3", 24);
  EXPECT_NEAR(dimensionOf(sets), 2.50, 0.04);
  expectNoPreferredDirection(sets,
                             {[](dvec3 u) { return u.x; }, [](dvec3 u) { return u.y; }, [](dvec3 u) { return u.z; },
                              [](dvec3 u) { return 3 * u.y * u.y - 1; }, [](dvec3 u) { return u.x * u.x - u.z * u.z; },
                              [](dvec3 u) { return u.x * u.z; }, [](dvec3 u) { return glm::dot(u * u, u * u) - 0.6; }});
}

// From a distance r, the first passage to a sphere of radius R has a mean cosine of R / r. In 3D only R / r of the
// walkers return at all, and the rest come from infinity.
TEST(Dla, StraysReturnByTheFirstPassageDistribution) {
  const auto meanCosine = []<int DIM>(const dla::Kernels<DIM>& kernels) {
    constexpr int kRadius = 1 << 20;
    constexpr int kWalkers = 200000;
    double sum = 0;
    for (int i = 0; i < kWalkers; ++i) {
      auto walker = kernels.launch(i, kRadius);
      walker.position *= 0;
      walker.position.y = 2 * kRadius;
      kernels.bringBack(walker);
      sum += static_cast<double>(walker.position.y) / kRadius / kWalkers;
    }
    return sum;
  };
  EXPECT_NEAR(meanCosine(dla::Kernels<2>(dla::makePlan(sceneOf("dla").settings))), 0.5, 0.005);
  EXPECT_NEAR(meanCosine(dla::Kernels<3>(dla::makePlan(sceneOf("dla --dimensions 3").settings))), 0.25, 0.005);
}

TEST(Dla, ParticlesTouchTheirParentsAndOverlapNothing) {
  for (const char* options :
       {"", "--dimensions 3", "--step 1", "--stickiness 0.02", "--grow-from floor --drift 0.3",
        "--grow-from shell --dimensions 3 --seed-size 36", "--grow-from floor --dimensions 3 --stickiness 0.2",
        "--drift 0.2 --drift-mode swirl --grow-from points", "--grow-from ring"}) {
    const auto set = resultOf<ParticleSet>(fmt::format("dla --particles 12000 {}", options));
    std::vector<dvec3> byX;
    for (std::size_t i = 0; i < set.particles.size(); ++i) {
      byX.push_back(set.position(i));
      ASSERT_LT(set.parent(i), static_cast<int>(i));
      ASSERT_NEAR(set.parent(i) < 0 ? 1 : glm::distance(set.position(i), set.position(set.parent(i))), 1, 0.001)
          << options;
    }
    std::ranges::sort(byX, {}, &dvec3::x);
    for (std::size_t i = 0; i < byX.size(); ++i) {
      for (std::size_t j = i + 1; j < byX.size() && byX[j].x < byX[i].x + 1; ++j)
        ASSERT_GT(glm::distance(byX[i], byX[j]), 0.99) << options;
    }
  }
}

TEST(Dla, SteeringShapesTheGrowth) {
  EXPECT_GT(centreOf("--drift 0.05 --drift-direction 0,-1,0").y, 0.3) << "it grows into the wind";
  EXPECT_LT(centreOf("--drift 0.05 --drift-direction 0,0,1 --dimensions 3").z, -0.15);
  const auto width = [](const std::string& options) {
    return boundsOf(resultOf<ParticleSet>("dla --particles 5000 " + options)).high.x;
  };
  EXPECT_LT(width("--stickiness 0.02"), 0.7 * width(""));
  EXPECT_LT(width("--drift 0.5 --drift-mode inward"), 0.85 * width(""));
  const Box floor = boundsOf(resultOf<ParticleSet>("dla --particles 5000 --grow-from floor --seed-size 100"));
  EXPECT_EQ(floor.low.y, 0);
  EXPECT_LE(std::max(floor.high.x, -floor.low.x), 50);
  EXPECT_LE(width("--grow-from ring --seed-size 200"), 100);
}

// Only runs of many millions get the large world, so this one is put there by hand. Its line of seeds crosses the edge
// of the small world.
TEST(Dla, TheLargeWorldGoesOnWhereTheSmallOneEnds) {
  for (const auto& [dimensions, edge] : {std::pair(2, 24576), std::pair(3, 1536)}) {
    dla::Plan plan = dla::makePlan(sceneOf(fmt::format("dla --particles 60 --dimensions {}", dimensions)).settings);
    plan.seeds.particles.clear();
    for (int i = 0; i < 40; ++i)
      plan.seeds.particles.emplace_back((edge + (dimensions == 2 ? 1500 : 30) * i) * dla::DIAMETER, 0, 0, -1);
    plan.rules.patience *= 1000;
    EXPECT_THAT(dla::startCpu(plan, {})->stopReason(), HasSubstr("edge of the world"));

    plan.rules.largeWorld = 1;
    const auto grown = [](const auto& grower) {
      runTo(*grower);
      EXPECT_EQ(grower->done(), 60);
      return digest(grower->result());
    };
    const auto reference = grown(dla::startReference(plan));
    EXPECT_EQ(grown(dla::startCpu(plan, {})), reference);
    const auto onGpu = [&] { return grown(dla::startGpu(plan, gpu(), {})); };
    // The large world's index needs more than the storage block that OpenGL guarantees.
    if (gpu().limits().storageBytes > 16U << 20)
      EXPECT_EQ(onGpu(), reference);
    else
      EXPECT_THAT(onGpu, testing::ThrowsMessage<MachineError>(HasSubstr("use --backend cpu")));
  }
  const auto worldOf = [](const char* line) { return dla::makePlan(sceneOf(line).settings).rules.largeWorld; };
  EXPECT_EQ(worldOf("dla --particles 10000000"), 0);
  EXPECT_EQ(worldOf("dla --particles 100000000"), 1);
}

TEST(Dla, GrowthKeepsToWhicheverOfThreadsAndOneIsFaster) {
  dla::ThreadTrial trial;
  const auto shareOnThreads = [&](int onThreads, int alone) {
    constexpr int kSlices = 4000;
    double fraction = 0;
    for (int slice = 0; slice < kSlices; ++slice) {
      fraction += trial.usesThreads() ? 1.0 / kSlices : 0;
      trial.count(trial.usesThreads() ? onThreads : alone, 0.005);
    }
    return fraction;
  };
  EXPECT_GT(shareOnThreads(3000, 2000), 0.95);
  EXPECT_LT(shareOnThreads(1000, 2000), 0.15) << "another program takes a core";
  EXPECT_GT(shareOnThreads(3000, 2000), 0.93) << "and gives it back";
}

TEST(Dla, ClustersInAnEnsembleBatchShareTheirBarriersAndKeepTheirBits) {
  const auto barriersForEachDispatch = [](int count) {
    EnsembleBatch ensemble(gpu());
    std::vector<Scene> scenes;
    std::vector<std::unique_ptr<brownian::Run>> runs;
    for (int seed = 1; seed <= count; ++seed) {
      scenes.push_back(sceneOf(fmt::format("dla --particles 300 --seed {}", seed)));
      runs.push_back(producerOn(Backend::Gpu, {.ensemble = &ensemble}).start(scenes.back()));
    }
    const auto before = gpu().counts;
    while (!std::ranges::all_of(runs, &brownian::Run::finished)) {
      for (const auto& run : runs) run->advance(brownian::Run::kNoLimit);
      ensemble.run();
    }
    for (int i = 0; i < count; ++i) EXPECT_EQ(digest(runs[i]->result()), digestOf(scenes[i]));
    return static_cast<double>(gpu().counts.barriers - before.barriers) /
           static_cast<double>(gpu().counts.dispatches - before.dispatches);
  };
  EXPECT_GT(barriersForEachDispatch(1), 0.9);
  EXPECT_LT(barriersForEachDispatch(6), 0.3);
}

TEST(Dla, TheWorkGroupsThatHardwareGetsKeepTheBits) {
  for (const char* line : {"dla --particles 600", "dla --particles 300 --dimensions 3 --crystal cubic"})
    EXPECT_EQ(digestOf(sceneOf(line), Backend::Gpu, {.groupSize = 1}), digestOf(sceneOf(line))) << line;
}

TEST(Dla, GrowthThatCannotFinishSaysSoAndKeepsWhatGrew) {
  for (const auto& [options, words] : {std::pair("--grow-from ring --seed-size 30", "ring is full"),
                                       std::pair("--drift 1 --drift-mode outward", "no longer reach")}) {
    const Scene scene = sceneOf(fmt::format("dla --particles 5000 {}", options));
    for (const Backend backend : {Backend::Reference, Backend::Cpu, Backend::Gpu}) {
      const auto run = finishedRun(scene, backend);
      EXPECT_THAT(run->stopReason(), HasSubstr(words));
      EXPECT_EQ(std::get<ParticleSet>(run->result()).particles.size(), run->done());
      EXPECT_EQ(digest(run->result()), digestOf(scene));
    }
  }
  EXPECT_THAT(refusalOf([] { finishedRun(sceneOf("dla --particles 10 --grow-from line --seed-size 50")); }),
              HasSubstr("fewer than the seeds"));
}
