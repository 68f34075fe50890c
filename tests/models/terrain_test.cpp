#include "analysis/measure.hpp"
#include "support/checks.hpp"

namespace {

/// The mean |Laplacian| at every 32nd point over its mean everywhere.
double spikeRatio(const Grid<float>& h) {
  dvec2 sums(0);
  dvec2 counts(0);
  forEach(h.rect().grown(-1, -1), [&](ivec2 p) {
    const dvec2 weight(p.x % 32 == 0 && p.y % 32 == 0 ? 1 : 0, 1);
    sums += weight *
            std::abs(4.0 * h[p] - h[p + ivec2(1, 0)] - h[p - ivec2(1, 0)] - h[p + ivec2(0, 1)] - h[p - ivec2(0, 1)]);
    counts += weight;
  });
  return sums.x / counts.x / (sums.y / counts.y);
}

double meanStep(const Grid<float>& h, int fromColumn, int toColumn) {
  double sum = 0;
  for (int y = 0; y < h.size().y; ++y) sum += std::abs(h[{fromColumn, y}] - h[{toColumn, y}]);
  return sum / h.size().y;
}

}  // namespace

// The figures are those of an independent floating-point version, whose H varies by up to 0.03 between runs.
TEST(Terrain, HasTheRoughnessAndSpikesOfDiamondSquare) {
  struct Row {
    const char* interpolation;
    double hurst, measured, spikes;
  };
  for (const Row row : {Row{"linear", 0.3, 0.29, 0.9}, Row{"linear", 0.5, 0.46, 1.2}, Row{"linear", 0.7, 0.64, 1.8},
                        Row{"linear", 0.9, 0.82, 3.2}, Row{"cubic", 0.3, 0.36, 0.8}, Row{"cubic", 0.5, 0.52, 0.9},
                        Row{"cubic", 0.7, 0.68, 1.0}, Row{"cubic", 0.9, 0.84, 1.1}}) {
    constexpr int kRuns = 6;
    dvec2 mean(0);
    for (int seed = 1; seed <= kRuns; ++seed) {
      const auto field =
          resultOf<HeightField>(fmt::format("terrain --shape plain --size 1024 --interpolation {} --hurst {} --seed {}",
                                            row.interpolation, row.hurst, seed));
      mean += dvec2(measure(field).laws[0].slope, spikeRatio(field.samples)) / double{kRuns};
    }
    EXPECT_NEAR(mean.x, row.measured, 0.03) << row.interpolation << row.hurst;
    EXPECT_NEAR(mean.y, row.spikes, 0.05 + 0.05 * row.spikes) << row.interpolation << row.hurst;
  }
}

TEST(Terrain, OverlappingWindowsAgreeExactly) {
  for (const std::string& shape : findModel("terrain").parameters[1].choices) {
    for (const ivec2 origin : {ivec2(-100, -77), ivec2(1000000000, -999999937)}) {
      const auto window = [&](ivec2 offset, const char* size) {
        return resultOf<HeightField>(fmt::format("terrain --shape {} --origin {},{} --size {}", shape,
                                                 origin.x + offset.x, origin.y + offset.y, size))
            .samples;
      };
      const Grid<float> whole = window({0, 0}, "300x200");
      for (const auto& [offset, size] :
           {std::pair(ivec2(37, 5), "101x190"), std::pair(ivec2(299, 199), "1"), std::pair(ivec2(0, 63), "300x2")}) {
        const Grid<float> part = window(offset, size);
        EXPECT_TRUE(part == tabulate(part.size(), [&, at = offset](ivec2 p) { return whole[p + at]; }))
            << shape << size;
      }
    }
  }
}

TEST(Terrain, WrapsWithoutASeamAtAnySize) {
  for (const ivec2 size : {ivec2(256, 256), ivec2(1000, 300), ivec2(250, 126)}) {
    double seam = 0;
    double inside = 0;
    for (int seed = 1; seed <= 12; ++seed) {
      const std::string line = fmt::format("terrain --wrap --size {}x{} --seed {}", size.x, size.y, seed);
      const Grid<float> map = resultOf<HeightField>(line).samples;
      seam += meanStep(map, size.x - 1, 0);
      inside += (meanStep(map, size.x - 6, size.x - 5) + meanStep(map, 4, 5)) / 2;
      const Grid<float> shifted = resultOf<HeightField>(line + " --origin -7,-9").samples;
      ASSERT_TRUE(shifted == tabulate(size, [&](ivec2 p) { return map[(p + size - ivec2(7, 9)) % size]; }));
    }
    EXPECT_LT(seam / inside, 1.35) << size.x;
  }
}

TEST(Terrain, OddWrappedMapsRepeatTheirEdgeThroughEveryStep) {
  for (const char* steps : {"", "--erode 20", "--refine 2", "--ridges 200"}) {
    const Grid<float> map =
        resultOf<HeightField>(fmt::format("terrain --wrap --size 201 --feature-size 64 {}", steps)).samples;
    const int last = map.size().x - 1;
    for (int i = 0; i <= last; ++i) {
      ASSERT_EQ((map[{0, i}]), (map[{last, i}])) << steps;
      ASSERT_EQ((map[{i, 0}]), (map[{i, last}])) << steps;
    }
    EXPECT_LT(meanStep(map, last - 1, 0), 2 * meanStep(map, 2, 3)) << steps;
  }
}
