// Crystals, mirrors, seeds' shapes and containers.
#include <set>

#include "analysis/point_grid.hpp"
#include "io/shapes/lettering.hpp"
#include "support/clusters.hpp"

namespace {

/// The mean of cos(order * angle) about the origin, from the x axis.
double harmonicOf(const ParticleSet& set, int order) {
  return meanOver(set, set.particles.size(),
                  [&](dvec3 p) { return p == dvec3(0) ? 0 : std::cos(order * std::atan2(p.y, p.x)); });
}

int seedsOf(const ParticleSet& set) {
  return static_cast<int>(std::ranges::count_if(set.particles, [](ivec4 p) { return p.w < 0; }));
}

/// Of the convex gem.obj, in its own units: at most 1 inside it.
double gemGauge(dvec3 p) {
  const dvec3 fractions = glm::max(p / dvec3(5, 4, 3), -p / dvec3(3, 2.5, 3.5));
  return fractions.x + fractions.y + fractions.z;
}
const dvec3 kGemCentre(1, 0.75, -0.25);

/// From the line between two points.
double distanceFrom(dvec2 p, dvec2 a, dvec2 b) {
  return glm::distance(p, glm::mix(a, b, std::clamp(glm::dot(p - a, b - a) / glm::dot(b - a, b - a), 0.0, 1.0)));
}

}  // namespace

TEST(Audit, CrystalsGrowAlongTheirDirectionsAndPlainClustersAlongNone) {
  for (const auto& [crystal, order] : {std::pair("hexagonal", 6), std::pair("square", 4)}) {
    for (const ParticleSet& set : ensemble(fmt::format("--particles 20000 --crystal {}", crystal), 6))
      EXPECT_GT(harmonicOf(set, order), 0.3) << crystal;
  }
  for (const char* options : {"--particles 10000", "--particles 10000 --noise-reduction 0.3"}) {
    const Average plain = averageOver(ensemble(options, 40), [](const ParticleSet& set) { return harmonicOf(set, 6); });
    EXPECT_NEAR(plain.mean, 0, 0.07) << options;
  }
  const auto cubic = resultOf<ParticleSet>("dla --particles 20000 --dimensions 3 --crystal cubic");
  const auto alongAxes = [](dvec3 p) {
    return p == dvec3(0) ? 0 : glm::dot(p * p, p * p) / std::pow(glm::dot(p, p), 2);
  };
  EXPECT_GT(meanOver(cubic, 20000, alongAxes), 0.7) << "even directions give 0.6";
}

TEST(DlaShaping, EveryParticleTouchesAnEarlierParentAndHasAPlaceOfItsOwn) {
  const std::vector<std::pair<std::string, double>> cases{
      {"--noise-reduction 0.05", 0.05},
      {"--noise-reduction 0.3 --dimensions 3", 0.3},
      {"--crystal hexagonal", 0.15},
      {"--crystal square --noise-reduction 1", 1},
      {"--crystal hexagonal --grow-from floor --seed-size 40 --noise-reduction 0.5", 0.5},
      {"--crystal cubic --dimensions 3", 0.5},
      {"--mirror", 0},
      {"--mirror --crystal hexagonal", 0},
      {"--mirror --crystal cubic --dimensions 3", 0},
      {"--seed-text Ag --dimensions 3", 1},
      {"--grow-from knot --dimensions 3", 1},
      {"--grow-from ball", 1},
      {"--container-text Ag", 1},
      {"--container-text Ag --crystal hexagonal", 0.15},
      {"--dimensions 3 --container " + testFile("pinned/gem.obj"), 1},
      {"--seed-shape " + testFile("support/leaf.svg"), 1}};
  for (const auto& [options, advance] : cases) {
    const auto set = resultOf<ParticleSet>("dla --particles 8000 " + options);
    ASSERT_GT(set.particles.size(), 7000) << options;
    std::set<std::array<int, 3>> places;
    for (std::size_t i = 0; i < set.particles.size(); ++i) {
      ASSERT_TRUE(places.insert({set.particles[i].x, set.particles[i].y, set.particles[i].z}).second) << options;
      ASSERT_LT(set.parent(i), static_cast<int>(i)) << options;
      if (set.parent(i) < 0) continue;
      const double link = glm::distance(set.position(i), set.position(set.parent(i)));
      ASSERT_LT(link, 1.002) << options;
      ASSERT_GT(link, advance - 0.002) << options;
    }
  }
}

TEST(Mirrors, TakeEveryParticleToAnother) {
  const double sine = std::sqrt(3.0) / 2;
  const glm::dmat3 sixth(0.5, sine, 0, -sine, 0.5, 0, 0, 0, 1), quarter(0, 1, 0, -1, 0, 0, 0, 0, 1),
      leftRight(-1, 0, 0, 0, 1, 0, 0, 0, 1), aboutDiagonal(0, 1, 0, 0, 0, 1, 1, 0, 0);
  for (const auto& [options, turn] :
       {std::pair("--crystal hexagonal", sixth), std::pair("--crystal square", quarter), std::pair("", leftRight),
        std::pair("--crystal cubic --dimensions 3", aboutDiagonal)}) {
    const auto set = resultOf<ParticleSet>(fmt::format("dla --particles 6000 --mirror {}", options));
    EXPECT_THAT(set.particles.size(), testing::AllOf(testing::Gt(6000 - 48), testing::Le(6000)));
    PointGrid grid(0.002);
    for (std::size_t i = 0; i < set.particles.size(); ++i) grid.add(set.position(i));
    for (std::size_t i = 0; i < set.particles.size(); ++i) {
      for (const glm::dmat3& symmetry : {turn, leftRight}) {
        int images = 0;
        grid.forEachNear(symmetry * set.position(i), [&](int) { ++images; });
        ASSERT_GE(images, 1) << options << ", particle " << i;
      }
    }
  }
}

TEST(Containers, HoldEveryParticleUntilTheyAreFull) {
  const auto expectFullWithin = [](const std::string& options, const std::function<bool(dvec3)>& inside) {
    const auto run = finishedRun(sceneOf("dla --particles 200000 " + options));
    EXPECT_THAT(run->stopReason(), HasSubstr("container is full")) << options;
    const auto& set = std::get<ParticleSet>(run->result());
    EXPECT_GT(set.particles.size(), 500) << options;
    for (std::size_t i = 0; i < set.particles.size(); ++i) ASSERT_TRUE(inside(set.position(i))) << options << " " << i;
  };
  for (const std::string more : {"", " --crystal square", " --step 1 --stickiness 0.1"}) {
    expectFullWithin("--dimensions 3 --container-size 64 --container " + testFile("pinned/gem.obj") + more,
                     [](dvec3 p) { return gemGauge(p / 8.0 + kGemCentre) <= 1; });
    const Image key = readImage(testFile("pinned/key.pbm"));
    expectFullWithin("--container-size 208 --container " + testFile("pinned/key.pbm") + more, [&](dvec3 p) {
      return key.samples(ivec2(glm::floor(dvec2(14 + p.x / 8, 4.5 - p.y / 8)))).r == 0;
    });
    expectFullWithin("--strokes 0,container,-60,0,40,25,18;0,container,0,0,0,-70,9" + more, [](dvec3 p) {
      return distanceFrom(p, {-60, 0}, {40, 25}) <= 18 || distanceFrom(p, {0, 0}, {0, -70}) <= 9;
    });
  }
}

TEST(Containers, AtAutoHoldWhatWasAskedForAndEachPartGetsASeed) {
  for (const char* dimensions : {"2", "3"}) {
    const auto set =
        resultOf<ParticleSet>(fmt::format("dla --particles 9000 --container-text iB --dimensions {}", dimensions));
    EXPECT_EQ(set.particles.size(), 9000);
    EXPECT_EQ(seedsOf(set), 3) << "the dot, the stem and the B";
  }
}

TEST(SeedShapes, LieOnTheShapeAtItsWidthAndLetNoWalkerIn) {
  const auto set = resultOf<ParticleSet>("dla --particles 9000 --dimensions 3 --seed-size 40 --seed-shape " +
                                         testFile("pinned/gem.obj"));
  ASSERT_GT(seedsOf(set), 800);
  for (std::size_t i = 0; i < set.particles.size(); ++i) {
    const double gauge = gemGauge(set.position(i) / 5.0 + kGemCentre);
    ASSERT_GT(gauge, 0.999) << i;
    ASSERT_TRUE(set.parent(i) >= 0 || gauge < 1.001) << i;
  }
}

TEST(Lettering, AScenesOwnOutlinesComeBeforeTheFonts) {
  Glyphs font("");
  const std::string kept = font.textFor("Bé 8");
  EXPECT_TRUE(Glyphs(kept).shapeOf("Bé 8").ink == font.shapeOf("Bé 8").ink);
  const Shape square = Glyphs("66 900 / 0 0 700 0 700 700 0 700").shapeOf("B");
  const dvec3 sides = square.bounds.high - square.bounds.low;
  EXPECT_NEAR(sides.x / sides.y, 1, 0.01);
  EXPECT_EQ(std::ranges::count(square.ink.all(), 1), sides.x * sides.y);
  EXPECT_THAT(refusalOf([&] { font.shapeOf("雪"); }), HasSubstr("U+96EA"));
}
