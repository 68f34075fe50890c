#include <numbers>

#include "core/math/portable_math.hpp"
#include "support/checks.hpp"

TEST(Fixed, SquareRootIsExactAroundEverySquare) {
  for (int root = 1; root <= 32768; ++root) {
    ASSERT_EQ(squareRoot(root * root), root);
    ASSERT_EQ(squareRoot(root * root - 1), root - 1);
  }
}

TEST(Fixed, AgreesWithWideArithmetic) {
  for (uint i = 0; i < 200000; ++i) {
    const int a = static_cast<int>(draw({1, 2}, i) >> 2);
    const int b = static_cast<int>(draw({3, 4}, i) >> (2 + i % 20)) + 1025;
    const int fraction = b % 65537 - 32768;
    ASSERT_EQ(quotient(a, b), a / b);
    ASSERT_EQ(scaleQ15(a - b, fraction), (std::int64_t{a - b} * fraction + 16384) >> 15);
    ASSERT_EQ(floorDivide(-a, b), static_cast<int>(std::floor(-static_cast<double>(a) / b)));
    ASSERT_EQ(below(draw({5, 6}, i), b % 65536 + 1), std::uint64_t{draw({5, 6}, i)} * (b % 65536 + 1) >> 32);
  }
}

TEST(PortableMath, AgreesWithTheCLibrary) {
  for (int i = -300; i <= 300; ++i) {
    const double x = i * 0.0371;
    EXPECT_NEAR(portable::exp2(x) / std::exp2(x), 1, 1e-14);
    EXPECT_NEAR(portable::unitVector(x).x, std::cos(2 * std::numbers::pi * x), 1e-13);
    EXPECT_NEAR(portable::unitVector(x).y, std::sin(2 * std::numbers::pi * x), 1e-13);
  }
  for (int half = 2; half <= 70; ++half) {
    const double tail = std::exp2(-half / 2.0);
    EXPECT_NEAR(std::erfc(portable::normalQuantile(tail) / std::numbers::sqrt2) / 2 / tail, 1, 1e-9);
  }
}

// A step in any coordinate of the hash must flip each output bit half the time, and leave pairs evenly spread.
TEST(Random, NeighboursAreUncorrelated) {
  constexpr int kSamples = 200000;
  for (int axis = 0; axis < 4; ++axis) {
    std::array<int, 32> flips{};
    Grid<int> pairs({16, 16});
    for (int i = 0; i < kSamples; ++i) {
      const auto at = [&](int step) {
        ivec4 p(1, 2, 3, 4);
        p[axis] = step;
        return draw(itemKey(streamKey(p.x, p.y), p.z), p.w);
      };
      for (int bit = 0; bit < 32; ++bit) flips[bit] += static_cast<int>(((at(i) ^ at(i + 1)) >> bit) & 1);
      ++pairs[{at(2 * i) >> 28, at(2 * i + 1) >> 28}];
    }
    for (const int count : flips)
      EXPECT_NEAR(count, kSamples / 2.0, 4.5 * std::sqrt(kSamples / 4.0)) << "axis " << axis;
    double chiSquare = 0;
    for (const int count : pairs.all()) chiSquare += std::pow(count - kSamples / 256.0, 2) / (kSamples / 256.0);
    EXPECT_NEAR(chiSquare, 255, 4.5 * std::sqrt(2 * 255.0)) << "axis " << axis;
  }
}
