// What names each landform of a sketch, measured on its samples.
#include "analysis/disjoint_sets.hpp"
#include "support/checks.hpp"

namespace {

using testing::AllOf;
using testing::Ge;
using testing::Le;

/// A sketch at natural size, in metres.
struct Sketched {
  explicit Sketched(const std::string& options) : field(resultOf<HeightField>("sketch --scale 1 " + options)) {}

  double spacing() const { return field.layout.spacing.x; }
  Rect inside(int margin) const { return field.samples.rect().grown(-margin, -margin); }
  double metresIn(const Grid<float>& map, dvec2 place) const {
    return interpolate(place, [&](ivec2 p) { return map.clamped(p) * field.layout.scale; });
  }
  double heightAt(dvec2 place) const { return metresIn(field.samples, place); }
  dvec2 riseAt(dvec2 place) const {
    const auto along = [&](dvec2 step) { return heightAt(place + step) - heightAt(place - step); };
    return dvec2(along({1, 0}), along({0, 1})) / (2 * spacing());
  }
  double degreesAt(dvec2 place) const { return glm::degrees(std::atan(glm::length(riseAt(place)))); }
  dvec2 currentAt(ivec2 p) const { return field.channels.current[p]; }
  /// Every 37th sample of the rivers whose channel `rivers` is within a range.
  std::vector<ivec2> riverSamples(vec2 flows, int margin) const {
    std::vector<ivec2> found;
    int count = 0;
    forEach(inside(margin), [&](ivec2 p) {
      const float flow = field.channels.rivers[p];
      if (currentAt(p) != dvec2(0) && flow >= flows.x && flow <= flows.y && ++count % 37 == 0) found.push_back(p);
    });
    return found;
  }
  /// The mean direction of the currents within `reach` samples.
  dvec2 valleyAt(ivec2 p, int reach) const {
    dvec2 sum(0);
    forEach(Rect{p, p}.grown(reach, reach + 1), [&](ivec2 q) { sum += currentAt(q); });
    return glm::normalize(sum);
  }
  /// The samples of each connected patch for which `test` holds.
  template <class Test>
  std::vector<std::vector<ivec2>> patches(Test test) const {
    const int side = field.layout.size.x;
    const Grid<int> in = tabulate(field.layout.size, [&](ivec2 p) { return test(p) ? 1 : 0; });
    DisjointSets sets(in.all().size());
    forEach({ivec2(1), in.size()}, [&](ivec2 p) {
      for (const ivec2 q : {p - ivec2(1, 0), p - ivec2(0, 1)}) {
        if (in[p] != 0 && in[q] != 0) sets.join(p.y * side + p.x, q.y * side + q.x);
      }
    });
    std::map<int, std::vector<ivec2>> found;
    forEach(in.rect(), [&](ivec2 p) {
      if (in[p] != 0) found[sets.leaderOf(p.y * side + p.x)].push_back(p);
    });
    std::vector<std::vector<ivec2>> all;
    all.reserve(found.size());
    for (auto& [leader, patch] : found) all.push_back(std::move(patch));
    return all;
  }
  /// Patches of still water with at least so many square metres.
  std::vector<std::vector<ivec2>> lakes(double leastArea) const {
    auto all = patches([&](ivec2 p) { return field.channels.water[p] > 0 && currentAt(p) == dvec2(0); });
    std::erase_if(
        all, [&](const auto& patch) { return static_cast<double>(patch.size()) * spacing() * spacing() < leastArea; });
    return all;
  }
  template <class Test>
  double fractionWhere(Test test) const {
    double count = 0;
    forEach(inside(1), [&](ivec2 p) { count += test(p) ? 1 : 0; });
    return count / static_cast<double>(inside(1).area());
  }

  HeightField field;
};

double quantileOf(std::vector<double> values, double fraction = 0.5) {
  std::ranges::sort(values);
  return values.at(static_cast<std::size_t>(fraction * static_cast<double>(values.size())));
}

/// The power b of a valley's cross-section, height = a width^b, from its widths at two heights above the river. It is 1
/// for a V and 2 for a parabola, and more with a flat floor.
double sectionPowerOf(const Sketched& land, double low, double high) {
  constexpr int kReach = 60;
  std::vector<double> powers;
  for (const ivec2 p : land.riverSamples({0.6F, 0.8F}, kReach)) {
    const dvec2 along = land.valleyAt(p, 12);
    const auto widthAt = [&](double rise) {
      double width = 0;
      for (const double side : {-1, 1}) {
        double out = 0;
        while (out < kReach &&
               land.heightAt(dvec2(p) + side * out * dvec2(-along.y, along.x)) < land.heightAt(p) + rise)
          out += 0.1;
        width += out < kReach ? out : 1e9;
      }
      return width;
    };
    if (widthAt(high) < 1e9) powers.push_back(std::log(high / low) / std::log(widthAt(high) / widthAt(low)));
  }
  EXPECT_GT(powers.size(), 10U);
  return quantileOf(powers);
}

/// How the area of the cliffs is spread over heights, on the walls that face towards `way`.
std::vector<double> cliffsByHeight(const Sketched& land, dvec2 way) {
  std::vector<double> counts(400);
  forEach(land.inside(1), [&](ivec2 p) {
    if (land.degreesAt(p) > 60 && glm::dot(land.riseAt(p), way) < 0)
      ++counts.at(static_cast<std::size_t>(land.heightAt(p) / 15));
  });
  return counts;
}

/// The slopes of the ground that falls towards `way`, within 15 degrees of it, and lies well up a dune.
std::vector<double> duneSlopesFacing(const Sketched& land, dvec2 way) {
  std::vector<double> slopes;
  forEach(land.inside(1), [&](ivec2 p) {
    if (land.metresIn(land.field.channels.sediment, p) > 50 && glm::dot(-glm::normalize(land.riseAt(p)), way) > 0.966)
      slopes.push_back(land.degreesAt(p));
  });
  return slopes;
}

}  // namespace

TEST(Landforms, FjordsHaveUShapedValleys) {
  const Sketched fjords("--landform fjords --width 30km");
  const double troughs = sectionPowerOf(fjords, 40, 200);
  fmt::print("The power of the cross-sections is {:.2f}\n", troughs);
  EXPECT_GE(troughs, 1.8);
  // The measure must also be able to find a V.
  Sketched notches = fjords;
  forEach(notches.inside(0), [&](ivec2 p) {
    notches.field.samples[p] =
        static_cast<float>(abs(p.x % 128 - 64) * 0.6 * fjords.spacing() / fjords.field.layout.scale);
    notches.field.channels.current[p] = vec2(0, p.x % 128 == 64 ? 1 : 0);
    notches.field.channels.rivers[p] = 0.7F;
  });
  EXPECT_NEAR(sectionPowerOf(notches, 40, 200), 1, 0.05);
}

TEST(Landforms, FjordsHaveTheSeaWaterfallsPlateausAndGlaciers) {
  const Sketched land("--landform fjords --width 30km --seed 2");
  const Channels<Grid>& maps = land.field.channels;
  // One arm of the sea crosses much of the map, though it covers little of it.
  const auto seas = land.patches([&](ivec2 p) { return land.heightAt(p) < 0; });
  const std::vector<ivec2>& fjord = *std::ranges::max_element(seas, {}, [](const auto& patch) { return patch.size(); });
  double length = 0;
  for (const ivec2 p : fjord) length = std::max(length, glm::length(dvec2(p - fjord.front())) * land.spacing());
  EXPECT_GT(length, 20000);
  EXPECT_LT(land.fractionWhere([&](ivec2 p) { return land.heightAt(p) < 0; }), 0.25);

  // Streams that fall more than 100 m, at over 35 degrees.
  const auto falls = land.patches([&](ivec2 p) {
    return land.currentAt(p) != dvec2(0) &&
           land.heightAt(dvec2(p) - land.currentAt(p)) - land.heightAt(dvec2(p) + land.currentAt(p)) >
               1.4 * land.spacing();
  });
  EXPECT_GE(std::ranges::count_if(falls,
                                  [&](const std::vector<ivec2>& fall) {
                                    const auto [low, high] =
                                        std::ranges::minmax(fall, {}, [&](ivec2 p) { return land.heightAt(p); });
                                    return land.heightAt(high) - land.heightAt(low) > 100;
                                  }),
            5);
  // High, gentle ground is 0.055 of the real square of Norway in support/landforms.hpp.
  EXPECT_GT(land.fractionWhere([&](ivec2 p) { return land.heightAt(p) > 1000 && land.degreesAt(p) < 15; }), 0.11);

  // Tongues of ice reach far below the snow line, and carry till.
  const auto isTongue = [&](ivec2 p) { return land.metresIn(maps.ice, p) > 30 && land.heightAt(p) < 1000; };
  EXPECT_GT(land.fractionWhere(isTongue), 0.001);
  EXPECT_THAT(land.fractionWhere([&](ivec2 p) { return isTongue(p) && land.metresIn(maps.sediment, p) > 5; }) /
                  land.fractionWhere(isTongue),
              AllOf(Ge(0.1), Le(0.7)));
}

TEST(Landforms, AlpineValleysHaveLevelLakesAndFansUnderCrags) {
  const Sketched land("--landform alpine --width 30km");
  const auto lakes = land.lakes(3e5);
  EXPECT_GE(lakes.size(), 3U);
  for (const std::vector<ivec2>& lake : lakes) {
    const auto surfaceAt = [&](ivec2 p) { return land.field.samples[p] + land.field.channels.water[p]; };
    EXPECT_TRUE(std::ranges::all_of(lake, [&](ivec2 p) { return surfaceAt(p) == surfaceAt(lake.front()); }));
  }
  const auto sedimentAt = [&](dvec2 slopes) {
    return land.fractionWhere([&](ivec2 p) {
      return land.metresIn(land.field.channels.sediment, p) > 8 && land.degreesAt(p) > slopes.x &&
             land.degreesAt(p) < slopes.y;
    });
  };
  EXPECT_GT(sedimentAt({4, 14}), 0.003) << "fans";
  EXPECT_GT(sedimentAt({27, 36}), 0.003) << "scree";
  EXPECT_GT(land.fractionWhere([&](ivec2 p) { return land.degreesAt(p) > 50; }), 0.02) << "crags";
}

TEST(Landforms, CanyonsHaveCliffsAtTheSameHeightsOnBothWalls) {
  const Sketched land("--landform canyons --width 12km");
  const std::vector<double> east = cliffsByHeight(land, {1, 0}), west = cliffsByHeight(land, {-1, 0});
  dvec3 sums(0);
  for (std::size_t i = 0; i < east.size(); ++i) sums += dvec3(east[i] * west[i], east[i] * east[i], west[i] * west[i]);
  EXPECT_GT(sums.x / std::sqrt(sums.y * sums.z), 0.95);
  // They are separate bands, and not simply all the heights that there are.
  int bands = 0;
  bool inBand = false;
  for (const double count : east) {
    const double fraction = count / std::ranges::max(east);
    bands += !inBand && fraction > 0.3 ? 1 : 0;
    inBand = fraction > (inBand ? 0.05 : 0.3);
  }
  EXPECT_GE(bands, 3);
  EXPECT_GT(land.fractionWhere([&](ivec2 p) { return land.degreesAt(p) > 60; }), 0.04);

  // The plateau is level, and mesas and buttes stand on it.
  std::vector<double> heights;
  forEach(land.inside(0), [&](ivec2 p) { heights.push_back(land.heightAt(p)); });
  const double plateau = quantileOf(heights, 0.7);
  EXPECT_GT(plateau - quantileOf(heights, 0.01), 500);
  EXPECT_GT(land.fractionWhere([&](ivec2 p) { return std::abs(land.heightAt(p) - plateau) < 30; }), 0.3);
  EXPECT_GE(land.patches([&](ivec2 p) { return land.heightAt(p) > plateau + 180; }).size(), 4U);
}

TEST(Landforms, TheRiverOfTheHillsMeandersAndLeavesOxbows) {
  for (const int seed : {1, 2, 3}) {
    const Sketched land(fmt::format("--landform hills --width 30km --seed {}", seed));
    // Along a channel of even width, the mean current is as much shorter than 1 as the channel is longer than its
    // valley.
    std::vector<double> sinuosities;
    const auto isTrunk = [&](ivec2 p) { return land.currentAt(p) != dvec2(0) && land.field.channels.rivers[p] == 1; };
    for (const Rect& square : cut(land.inside(0), ivec2(205))) {
      dvec3 sum(0);
      forEach(square, [&](ivec2 p) { sum += isTrunk(p) ? dvec3(land.currentAt(p), 1) : dvec3(0); });
      if (sum.z > 1000) sinuosities.push_back(sum.z / glm::length(dvec2(sum)));
    }
    const auto oxbows = land.lakes(5e4);
    fmt::print("seed {}: sinuosity {:.2f}, {} oxbows\n", seed, quantileOf(sinuosities), oxbows.size());
    EXPECT_THAT(quantileOf(sinuosities), AllOf(Ge(1.5), Le(3)));
    EXPECT_GE(oxbows.size(), 3U);
    EXPECT_LT(land.fractionWhere([&](ivec2 p) { return land.degreesAt(p) > 35; }), 0.005) << "the hills are rounded";
  }
}

TEST(Landforms, DunesHaveSlipFacesAtTheAngleOfRepose) {
  for (const auto& [windFrom, downwind] : {std::pair(270, dvec2(1, 0)), std::pair(30, dvec2(-0.5, std::sqrt(0.75)))}) {
    const Sketched land(fmt::format("--landform dunes --width 8km --wind-from {}", windFrom));
    const std::vector<double> lee = duneSlopesFacing(land, downwind), windward = duneSlopesFacing(land, -downwind);
    fmt::print("lee {:.1f}, windward {:.1f}\n", quantileOf(lee), quantileOf(windward));
    EXPECT_THAT(quantileOf(lee), AllOf(Ge(30), Le(34)));
    EXPECT_THAT(quantileOf(windward), AllOf(Ge(10), Le(15)));
    EXPECT_LT(land.fractionWhere([&](ivec2 p) { return land.degreesAt(p) > 34; }), 0.002);
  }
}

TEST(Landforms, TheWindsChooseCrescentsRidgesOrStars) {
  // Of the squared slopes: the fraction that lies along a wind from the west.
  const auto alongWind = [](int winds) {
    const Sketched land(fmt::format("--landform dunes --width 8km --size 513 --wind-from 270 --winds {}", winds));
    dvec2 squares(0);
    forEach(land.inside(1), [&](ivec2 p) { squares += land.riseAt(p) * land.riseAt(p); });
    EXPECT_GT(land.fractionWhere([&](ivec2 p) { return std::abs(land.degreesAt(p) - 32) < 2; }), 0.03) << winds;
    return squares.x / (squares.x + squares.y);
  };
  EXPECT_GT(alongWind(1), 0.6);
  EXPECT_LT(alongWind(2), 0.25);
  EXPECT_NEAR(alongWind(3), 0.45, 0.12);
}
