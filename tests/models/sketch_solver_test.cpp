// The steps of a sketch's solver, each against an answer that is known without it.
#include <gmock/gmock.h>

#include "models/sketch/crests.hpp"
#include "models/sketch/hillsides.hpp"
#include "models/sketch/waters.hpp"

namespace brownian::sketch {
namespace {

using testing::AllOf;
using testing::Ge;
using testing::Le;

/// Walls of one slope, in even rock.
Rules plainRules() {
  return {.foldWidth = 1e6F,
          .foldLength = 1e6F,
          .nodeSpacing = 400,
          .cirqueRadius = 1,
          .troughRadius = 1,
          .wallSlope = 0.5F};
}

TEST(SketchSolver, MostTrunkRiversWindAndMissTheMiddle) {
  constexpr float kSide = 58000;
  int offCentre = 0, winding = 0;
  for (int seed = 1; seed <= 20; ++seed) {
    const Geology geology(seed, rulesOf(Landform::Alpine), kSide);
    std::vector<float> offsets;  // across the regional slope
    float nearestToMiddle = kSide;
    forEach({ivec2(0), ivec2(100)}, [&](ivec2 p) {
      const vec2 place = vec2(p) * (kSide / 99);
      if (geology.trunkWeightAt(place) < 0.8F) return;
      offsets.push_back(glm::dot(place, perpendicular(geology.downhill)));
      nearestToMiddle = std::min(nearestToMiddle, glm::distance(place, vec2(kSide / 2)));
    });
    ASSERT_GT(offsets.size(), 50U) << "it crosses the map of seed " << seed;
    offCentre += nearestToMiddle > kSide / 20 ? 1 : 0;
    winding += std::ranges::max(offsets) - std::ranges::min(offsets) > kSide / 8 ? 1 : 0;
  }
  EXPECT_GE(offCentre, 11);
  EXPECT_GE(winding, 11) << "a straight course would span a fiftieth of the side";
}

TEST(SketchSolver, BasinsCoverSomeOfAWideMapAndNeverMostOfASmallOne) {
  for (int seed = 1; seed <= 10; ++seed) {
    const auto fractionOf = [&](float side) {
      const Geology geology(seed, rulesOf(Landform::Alpine), side);
      float sum = 0;
      forEach({ivec2(0), ivec2(50)}, [&](ivec2 p) { sum += geology.basinAt(vec2(p) * (side / 49)); });
      return sum / (50 * 50);
    };
    EXPECT_THAT(fractionOf(200000), AllOf(Ge(0.05), Le(0.3))) << seed;
    EXPECT_LT(fractionOf(13000), 0.35) << seed;
  }
}

TEST(SketchSolver, DippingBedsMakeOneWallGentlerAndTheOtherSteeper) {
  for (const float dip : {0.0F, 0.4F}) {
    Rules rules = plainRules();
    rules.dip = dip;
    const Geology geology(3, rules, 4000);
    const vec2 middle(2000), across = perpendicular(geology.strike);
    Streams streams(1);
    for (int i = -40; i <= 40; ++i)
      streams[0].stations.push_back({.place = middle + 100.0F * static_cast<float>(i) * geology.strike, .area = 1});
    Surface surface(geology.side, 128);
    raiseHillsides(surface, streams, geology);
    const float tilt = glm::dot(geology.dipAt(middle), across);
    EXPECT_GE(abs(tilt), dip / 4);
    for (const float side : {-1.0F, 1.0F}) {
      const float slope =
          (surface.heightAt(middle + 1300 * side * across) - surface.heightAt(middle + 300 * side * across)) / 1000;
      EXPECT_NEAR(slope, rules.wallSlope * (1 + side * tilt), 0.02);
    }
  }
}

TEST(SketchSolver, HighCrestsAreSharpenedAndNothingIsLowered) {
  const Geology geology(1, rulesOf(Landform::Alpine), 4000);
  for (const float crest : {1000.0F, 3500.0F}) {
    Surface surface(geology.side, 128);
    forEach(surface.rect(), [&](ivec2 p) { surface.heights[p] = crest - 0.7F * abs(surface.placeOf(p).x - 2000); });
    const Surface before = surface;
    sharpenCrests(surface, geology);
    const auto riseAt = [&](vec2 place) { return surface.heightAt(place) - before.heightAt(place); };
    EXPECT_EQ(riseAt({2000, 2000}) > 20, crest > 3000);
    EXPECT_NEAR(riseAt({1000, 2000}), 0, 0.1);
    EXPECT_TRUE(std::ranges::equal(surface.heights.all(), before.heights.all(), std::greater_equal()));
  }
}

TEST(SketchSolver, HollowsFillToTheirLowestPass) {
  for (int seed = 1; seed <= 5; ++seed) {
    Surface surface(1000, 24);
    const Noise noise(seed, 0);
    forEach(surface.rect(), [&](ivec2 p) {
      surface.heights[p] = 50 + 35 * noise.at(vec2(p) / 9.0F) + std::floor(30 * noise.uniform(p).x);
    });
    // Planchon and Darboux's method: flood everything, and let it drain until nothing changes.
    const Grid<float> ground = surface.heights;
    const Rect inner = ground.rect().grown(-1, -1);
    Grid<float> levels =
        tabulate(ground.size(), [&](ivec2 p) { return inner.contains(p) && ground[p] >= 0 ? 1e9F : ground[p]; });
    for (Grid<float> before; before != levels;) {
      before = levels;
      forEach(inner, [&](ivec2 p) {
        for (const ivec2 step : kAround) levels[p] = std::min(levels[p], std::max(ground[p], levels[p + step]));
      });
    }
    fillHollows(surface, {});
    EXPECT_TRUE(surface.heights == levels);
    EXPECT_TRUE(surface.heights != ground);
  }
}

TEST(SketchSolver, ABlurHasTheDeviationAskedFor) {
  for (const float deviation : {0.6F, 2.5F, 5.0F, 14.0F}) {
    const Grid<float> spread =
        blurred(tabulate(ivec2(161), [](ivec2 p) { return p == ivec2(80) ? 1.0F : 0.0F; }), deviation);
    dvec3 moments(0);
    forEach(spread.rect(), [&](ivec2 p) { moments += double{spread[p]} * dvec3(1, p.x, p.x * p.x); });
    EXPECT_NEAR(moments.x, 1, 1e-3);
    EXPECT_NEAR(std::sqrt(moments.z / moments.x - std::pow(moments.y / moments.x, 2)), deviation, 0.04 * deviation);
  }
}

}  // namespace
}  // namespace brownian::sketch
