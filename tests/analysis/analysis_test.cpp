#include "analysis/branches.hpp"
#include "analysis/compare.hpp"
#include "analysis/measure.hpp"
#include "support/checks.hpp"

namespace {

/// The points of a square that are in a set, nearest the origin first.
template <class Inside>
std::vector<vec3> pointsOf(Rect square, Inside inside) {
  std::vector<vec3> points;
  forEach(square, [&](ivec2 p) {
    if (inside(p)) points.emplace_back(p, 0);
  });
  std::ranges::stable_sort(points, {}, [](vec3 p) { return glm::length(p); });
  return points;
}

void expectDimension(const std::vector<vec3>& points, double dimension) {
  EXPECT_NEAR(massRadius(points).estimate.value_or(0), dimension, 0.02);
  EXPECT_NEAR(boxCounting(points).estimate.value_or(0), dimension, 0.05);
}

}  // namespace

TEST(Estimators, Line) {
  expectDimension(pointsOf({{0, 0}, {4096, 1}}, [](ivec2) { return true; }), 1);
}
TEST(Estimators, Disc) {
  expectDimension(pointsOf({{-512, -512}, {512, 512}}, [](ivec2 p) { return glm::length(vec2(p) + 0.5F) < 512; }), 2);
}
TEST(Estimators, SierpinskiTriangle) {
  expectDimension(pointsOf({{0, 0}, {2048, 2048}}, [](ivec2 p) { return (p.x & p.y) == 0; }), std::log2(3));
}

TEST(Estimators, HurstOfARandomWalkAndOfARamp) {
  Curve walk{.offsets = ZeroVector<std::int64_t>(1 << 20)};
  for (uint i = 1; i < walk.offsets.size(); ++i) walk.offsets[i] = walk.offsets[i - 1] + bell(draw({1, 1}, i));
  EXPECT_NEAR(measure(walk).laws[0].slope, 0.5, 0.03);
  const Measurement ramp = measure(
      HeightField{{.size = {96, 96}}, tabulate({96, 96}, [](ivec2 p) { return static_cast<float>(p.x + 3 * p.y); })});
  EXPECT_NEAR(ramp.laws[0].slope, 1, 1e-9);
  EXPECT_NEAR(ramp.histogram.value_or(Histogram{}).mean, 190, 1e-9);
}

TEST(Estimators, GiveNoEstimateForTooLittle) {
  for (const char* line :
       {"dla --particles 1", "profile --points 2", "terrain --size 1", "swarm --grow-from none --ticks 0"}) {
    EXPECT_FALSE(measure(finishedRun(sceneOf(line))->result()).laws[0].estimate) << line;
  }
}

TEST(Estimators, StandardError) { EXPECT_DOUBLE_EQ(averageOf(std::array{1.0, 3.0}).standardError.value_or(0), 1); }

TEST(Compare, CountsMismatchesAndNamesTheFirst) {
  const auto a = resultOf<HeightField>("plasma --size 9x7");
  HeightField b = a;
  EXPECT_EQ(compare(a, b).mismatches, 0);
  b.samples[{4, 2}] += 1;
  b.samples[{1, 5}] += 1;
  const Comparison found = compare(a, b);
  EXPECT_EQ(found.mismatches, 2);
  EXPECT_THAT(found.first, HasSubstr("column 4, row 2"));
  EXPECT_EQ(compare(resultOf<ParticleSet>("dla --particles 9"), resultOf<ParticleSet>("dla --particles 7")).mismatches,
            2);
}

TEST(Branches, SizesAndDepths) {
  const ParticleSet set{2, {{0, 0, 0, -1}, {0, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}}};
  EXPECT_THAT(subtreeSizes(set), testing::ElementsAre(4, 2, 1, 1));
  EXPECT_THAT(shades(set, ColourBy::Depth), testing::ElementsAre(0, 0.5, 1, 0.5));
}
