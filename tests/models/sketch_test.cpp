// What all of a sketch's landforms must do: pass for real places, drain, and be the same land at any resolution.
#include "support/checks.hpp"
#include "support/landforms.hpp"
#include "support/sketches.hpp"

namespace {

using testing::AllOf;
using testing::Ge;
using testing::Le;

const std::vector<std::string> kDrainingLandforms{"alpine", "fjords", "canyons", "hills"};

HeightField sketchOf(const std::string& landform, const std::string& options) {
  return resultOf<HeightField>(fmt::format("sketch --landform {} {}", landform, options));
}

double distanceToNearest(const HeightField& field, const std::vector<std::string>& places) {
  const Marks found = marksOf(field);
  double least = 1e9;
  for (const std::string& place : places) least = std::min(least, distanceBetween(found, kRealPlaces.at(place)));
  return least;
}

const std::vector<std::string> kHighRanges{"alaska", "aconcagua", "colorado", "everest", "rockies"};

/// The fraction of the samples of rivers whose water is higher two samples downstream, by more than a centimetre.
double fractionOfRiversThatRise(const HeightField& field) {
  const Grid<double> surface = surfaceOf(field);
  dvec2 counts(0);
  forEach(surface.rect().grown(-2, -2), [&](ivec2 p) {
    const ivec2 next = p + ivec2(glm::round(2.0F * field.channels.current[p]));
    if (next == p || glm::dot(field.channels.current[p], field.channels.current[next]) < 0.7F) return;
    counts += dvec2((surface[next] - surface[p]) * field.layout.scale > 0.01 ? 1 : 0, 1);
  });
  return counts.x / counts.y;
}

void expectRealLand(int lastSeed) {
  const std::map<std::string, std::pair<std::vector<std::string>, double>> targets{
      {"alpine", {kHighRanges, 0.5}}, {"fjords", {{"norway"}, 0.6}}, {"hills", {{"appalachians", "highlands"}, 0.6}}};
  for (const std::string& landform : kDrainingLandforms) {
    std::vector<double> distances;
    for (int seed = 1; seed <= lastSeed; ++seed) {
      SCOPED_TRACE(fmt::format("{}, seed {}", landform, seed));
      const HeightField field = sketchOf(landform, fmt::format("--width 58km --seed {}", seed));
      const Drainage found = drainageOf(surfaceOf(field), 0);
      distances.push_back(targets.contains(landform) ? distanceToNearest(field, targets.at(landform).first) : 0);
      fmt::print("{} {}: distance {:.2f}, ponded {:.4f}, hack {:.3f}, concavity {:.3f}, rising {:.5f}, dead ends {}\n",
                 landform, seed, distances.back(), found.ponded, found.hack, found.concavity,
                 fractionOfRiversThatRise(field), countDeadEnds(field));
      EXPECT_LE(found.ponded, 0.01);
      EXPECT_THAT(found.hack, AllOf(Ge(0.44), Le(0.6)));
      EXPECT_THAT(found.concavity, AllOf(Ge(0.22), Le(0.6)));
      EXPECT_EQ(countDeadEnds(field), 0);
      EXPECT_LE(fractionOfRiversThatRise(field), 0.001);
    }
    std::ranges::sort(distances);
    if (targets.contains(landform)) {
      EXPECT_LE(distances[distances.size() / 2], targets.at(landform).second) << landform;
    }
  }
}

/// Between the samples of `coarse` and those of `fine` that lie nearest to them.
double correlationOf(const HeightField& coarse, const HeightField& fine) {
  const dvec2 step = coarse.layout.spacing / fine.layout.spacing;
  dvec2 sums(0), squares(0);
  double products = 0;
  forEach(coarse.samples.rect(), [&](ivec2 p) {
    const dvec2 pair(coarse.samples[p], fine.samples[glm::round(dvec2(p) * step)]);
    sums += pair;
    squares += pair * pair;
    products += pair.x * pair.y;
  });
  const auto count = static_cast<double>(coarse.samples.rect().area());
  const dvec2 variances = squares - sums * sums / count;
  return (products - sums.x * sums.y / count) / std::sqrt(variances.x * variances.y);
}

/// The fraction of the wet samples of `from` that have water of `to` within `metres` each way.
double fractionOfWaterNear(const HeightField& from, const HeightField& to, double metres) {
  dvec2 counts(0);
  forEach(from.samples.rect(), [&](ivec2 p) {
    if (from.channels.water[p] == 0) return;
    const dvec2 place = dvec2(p) * from.layout.spacing;
    bool near = false;
    forEach({glm::ceil((place - metres) / to.layout.spacing), glm::floor((place + metres) / to.layout.spacing) + 1.0},
            [&](ivec2 q) { near = near || to.channels.water.clamped(q) > 0; });
    counts += dvec2(near ? 1 : 0, 1);
  });
  return counts.x / counts.y;
}

void expectSameLand(const std::string& landform, const std::string& options, int coarseSize, int fineSize) {
  SCOPED_TRACE(landform + " " + options);
  const HeightField coarse = sketchOf(landform, fmt::format("{} --size {}", options, coarseSize));
  const HeightField fine = sketchOf(landform, fmt::format("{} --size {}", options, fineSize));
  EXPECT_GE(correlationOf(coarse, fine), 0.99);
  if (landform == "dunes") return;
  const double sample = coarse.layout.spacing.x;
  fmt::print("{} {}: correlation {:.5f}, water {:.4f} and {:.4f}\n", landform, options, correlationOf(coarse, fine),
             fractionOfWaterNear(coarse, fine, sample), fractionOfWaterNear(fine, coarse, sample));
  EXPECT_GE(fractionOfWaterNear(coarse, fine, sample), 0.99);
  EXPECT_GE(fractionOfWaterNear(fine, coarse, sample), 0.99);
}

}  // namespace

TEST(Sketch, PassesForRealLandAndDrains) { expectRealLand(1); }
TEST(Audit, SketchesOfTenSeedsPassForRealLandAndDrain) { expectRealLand(10); }

// Rivers are widened to the samples, and then overlap at junctions, bends and shores.
TEST(Audit, CoarseSketchesHaveNoDeadEnds) {
  for (const std::string& landform : kDrainingLandforms) {
    for (int seed = 1; seed <= 8; ++seed) {
      for (const std::string options : {"--width 58km --size 513", "--size 513", "--width 4km --size 257"}) {
        const HeightField field = sketchOf(landform, fmt::format("{} --seed {}", options, seed));
        EXPECT_EQ(countDeadEnds(field), 0) << landform << " " << options << ", seed " << seed;
        if (landform != "fjords") {
          EXPECT_GT(std::ranges::min(field.samples.all()), 0) << "no pit passes for the sea";
        }
      }
    }
  }
}

TEST(Sketch, TheMarksTellOtherLandFromAHighRange) {
  EXPECT_GT(distanceToNearest(resultOf<HeightField>("terrain --size 513 --spacing 80"), kHighRanges), 1);
}

TEST(Sketch, IsTheSameLandAtAnyResolution) {
  for (const std::string landform : {"alpine", "fjords", "canyons", "hills", "dunes"})
    expectSameLand(landform, "--seed 2", 513, 2049);
  expectSameLand("alpine", "--width 4km", 257, 1009);
}

TEST(Audit, SketchesAreTheSameLandAtAnyResolutionAndWidth) {
  for (const std::string landform : {"alpine", "fjords", "canyons", "hills", "dunes"}) {
    for (const std::string width : {"1km", "58km", "200km"}) expectSameLand(landform, "--width " + width, 513, 2049);
    expectSameLand(landform, "--seed 3", 257, 4097);
  }
}

TEST(Sketch, AnotherSeedIsOtherLand) {
  const HeightField one = sketchOf("alpine", "--size 257"), other = sketchOf("alpine", "--size 257 --seed 7");
  EXPECT_LT(correlationOf(one, other), 0.7);
  EXPECT_LT(fractionOfWaterNear(one, other, one.layout.spacing.x), 0.5);
}

TEST(Sketch, AnOblongMapIsAPartOfTheSquareOne) {
  const HeightField square = sketchOf("fjords", "--width 6km --size 301");
  for (const std::string options : {"--width 6km --size 301x120", "--width 2km --size 101x301"}) {
    const HeightField part = sketchOf("fjords", options);
    EXPECT_EQ(part.samples, tabulate(part.layout.size, [&](ivec2 p) { return square.samples[p]; })) << options;
  }
}

TEST(Sketch, ScaleAndReliefSetItsSize) {
  const auto reliefOf = [](const std::string& options) {
    const HeightField field = sketchOf("alpine", "--size 513 " + options);
    const auto [low, high] = std::ranges::minmax(field.samples.all());
    return (high - low) * field.layout.scale;
  };
  EXPECT_NEAR(reliefOf("--relief 800"), 800, 8);
  EXPECT_DOUBLE_EQ(reliefOf("--width 8km --scale 0.5"), reliefOf("--width 16km --scale 1") / 2);
  EXPECT_THAT(reliefOf("--width 4km"), AllOf(Ge(300), Le(800)));
}
