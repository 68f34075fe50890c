// The planet's chart, its rivers and its climate, and the places that are cut from it.
#include <fmt/ranges.h>

#include <numeric>

#include "core/math/portable_math.hpp"
#include "models/planet/options.hpp"
#include "support/checks.hpp"
#include "support/landforms.hpp"
#include "support/sketches.hpp"

namespace {

using planet::Link;
using testing::AllOf;
using testing::Ge;
using testing::Le;

HeightField planetOf(const std::string& options) { return resultOf<HeightField>("planet " + options); }

std::shared_ptr<const planet::World> worldOfSeed(int seed, const std::string& more = "") {
  return planet::worldOf(sceneOf(fmt::format("planet --seed {} {}", seed, more)).settings);
}

double groundAt(const HeightField& field, ivec2 p) { return field.layout.value(field.samples.clamped(p)); }

Grid<double> metresOf(const HeightField& field) {
  return tabulate(field.layout.size, [&](ivec2 p) { return groundAt(field, p); });
}

template <class At>
double meanOverGlobe(At at) {
  constexpr int kPoints = 20000;
  double sum = 0;
  for (int i = 0; i < kPoints; ++i) sum += at(portable::spherePoint(i, kPoints));
  return sum / kPoints;
}

/// The strength, from 0 to 1, of the pattern that repeats `order` times in a turn among the directions of the slopes.
dvec2 harmonicOfSlopes(const Grid<ivec4>& lattice, int order) {
  dvec2 sum(0);
  forEach(lattice.rect().grown(-1, -1), [&](ivec2 p) {
    // Scharr's weights, whose own error in direction is small.
    const auto across = [&](ivec2 step) {
      const ivec2 aside(step.y, step.x);
      const auto rise = [&](ivec2 q) { return 1.0 * lattice[q + step].x - lattice[q - step].x; };
      return 10 * rise(p) + 3 * (rise(p + aside) + rise(p - aside));
    };
    const double angle = order * std::atan2(across({0, 1}), across({1, 0}));
    sum += dvec2(std::cos(angle), std::sin(angle));
  });
  return sum / static_cast<double>(lattice.rect().area());
}

/// A window of a level around a landmark.
Rect windowAround(const planet::World& world, Landmark kind, int level, int reach) {
  const dvec2 place = world.geography().chart().placeOf(planet::findLandmark(world, kind, {}).value_or(dvec3(0, 1, 0)));
  const ivec2 middle = planet::nearestPoint(place, planet::spacingOf(level));
  return Rect{middle, middle}.grown(reach, reach);
}

/// Of the samples with a current, the fraction from which water leads on without rising, to the sea or the edge.
double fractionOfRiversThatDrain(const HeightField& field) {
  const auto flowing = std::ranges::count_if(field.channels.current.all(), [](vec2 way) { return way != vec2(0); });
  EXPECT_GT(flowing, 500);
  return 1 - countDeadEnds(field) / static_cast<double>(flowing);
}

/// The mean rain on the two flanks of the ranges, where the wind is steady: windward, and then lee.
dvec2 rainOnFlanks(const planet::Geography& geography) {
  const auto crustAt = [&](dvec2 degrees) {
    return geography.crustAt(geography.chart().placeOf(directionOf(degrees)));
  };
  dvec3 sums(0);
  forEach({{-60, -180}, {60, 180}}, [&](ivec2 p) {
    const float west = planet::westerliesAt(static_cast<float>(p.x));
    const dvec2 downwind(0, (west > 0.5F ? 4 : -4) / std::cos(glm::radians(1.0 * p.x)));
    const dvec2 before = dvec2(p) - downwind, after = dvec2(p) + downwind;
    const float crest = crustAt(p).roughHeight();
    if (west * (1 - west) > 0 || crest < 2500 || crustAt(before).roughHeight() > crest ||
        crustAt(after).roughHeight() > crest)
      return;
    const auto rainAt = [&](dvec2 degrees) { return geography.climate().at(directionOf(degrees)).y; };
    sums += dvec3(rainAt(before), rainAt(after), 1);
  });
  EXPECT_GT(sums.z, 20);
  return dvec2(sums) / sums.z;
}

void expectEarthlikeClimate(int seed) {
  const auto world = worldOfSeed(seed);
  const planet::Climate& climate = world->geography().climate();
  for (const double pole : {-1, 1}) EXPECT_LT(climate.at({0, pole, 0}).x, -15) << seed;
  EXPECT_THAT(meanOverGlobe([&](dvec3 way) { return climate.at(way).x; }), AllOf(Ge(12), Le(18))) << seed;
  EXPECT_THAT(meanOverGlobe([&](dvec3 way) { return climate.at(way).y; }), AllOf(Ge(800), Le(1700))) << seed;
  const dvec2 rain = rainOnFlanks(world->geography());
  fmt::print("seed {}: {:.0f} mm windward and {:.0f} mm in the lee\n", seed, rain.x, rain.y);
  EXPECT_LT(rain.y, 0.7 * rain.x) << seed;
}

void expectRealRange(int seed) {
  const HeightField range = planetOf(fmt::format("--seed {} --find summit --width 58km --size 769", seed));
  const Marks marks = marksOf(range);
  double nearest = 9;
  for (const auto& real : kRealPlaces) nearest = std::min(nearest, distanceBetween(marks, real.second));
  fmt::print("seed {}: {:.2f} from a real range, with {:.2f}\n", seed, nearest, fmt::join(marks, " "));
  EXPECT_LT(nearest, 0.65) << seed;
}

void expectDrainage(const std::string& options) {
  const HeightField land = planetOf(options + " --width 40km --size 641");
  const test::Drainage drainage = drainageOf(metresOf(land), 0);
  const double drains = fractionOfRiversThatDrain(land);
  fmt::print("{}: ponded {:.4f}, Hack {:.2f}, concavity {:.2f}, drains {:.4f}\n", options, drainage.ponded,
             drainage.hack, drainage.concavity, drains);
  EXPECT_LE(drainage.ponded, 0.01) << options;
  EXPECT_THAT(drainage.hack, AllOf(Ge(0.44), Le(0.60))) << options;
  EXPECT_THAT(drainage.concavity, AllOf(Ge(0.22), Le(0.60))) << options;
  EXPECT_GE(drains, 0.95) << options;
}

/// The first of a fixed list of places that lies far inland, and has rivers.
std::string inlandPlaceOf(int seed) {
  const auto world = worldOfSeed(seed);
  const planet::Geography& geography = world->geography();
  constexpr int kPlaces = 499;
  for (int i = 0; i < kPlaces; ++i) {
    const dvec3 direction = portable::spherePoint(i * 200 % kPlaces, kPlaces);
    const planet::Locale locale = geography.localeAt(geography.chart().placeOf(direction));
    const dvec2 degrees = latitudeAndLongitudeOf(direction);
    if (locale.land > 0.3 && locale.runoff > 0.4)
      return fmt::format("--seed {} --at={},{}", seed, degrees.x, degrees.y);
  }
  return "";
}

}  // namespace

TEST(PlanetChart, IsConformalAndHasAnInverse) {
  const auto world = worldOfSeed(1);
  const Chart& chart = world->geography().chart();
  constexpr double kRadius = 1.5e6, kStep = 1;
  for (int i = 0; i < 2000; ++i) {
    const dvec3 direction = portable::spherePoint(i, 2000);
    const dvec2 place = chart.placeOf(direction);
    ASSERT_LT(kRadius * glm::distance(chart.directionAt(place), direction), 0.01);
    ASSERT_LT(glm::distance(directionOf(latitudeAndLongitudeOf(direction)), direction), 1e-12);
    const auto along = [&](dvec2 step) {
      return kRadius * (chart.directionAt(place + step) - chart.directionAt(place - step)) / (2 * kStep);
    };
    const dvec3 east = along({kStep, 0}), south = along({0, kStep});
    ASSERT_NEAR(glm::length(east), chart.scaleAt(direction), 1e-4);
    ASSERT_LT(glm::distance(glm::cross(east, direction), south), 1e-4) << "at right angles, and not mirrored";
  }
}

TEST(PlanetChart, HasOceanAlongItsRimAndLittleStretchOnLand) {
  for (const char* options : {"--ocean 0.45 --radius 500km", "--radius 10000km"}) {
    const auto world = worldOfSeed(2, options);
    const planet::Geography& geography = world->geography();
    const Chart& chart = geography.chart();
    for (int step = -1000; step <= 1000; ++step) {
      const double along = step / 1000.0;
      for (const dvec2 rim : {dvec2(along, 0.5), dvec2(along, -0.5), dvec2(1, along / 2), dvec2(-1, along / 2)})
        ASSERT_LT(geography.localeAt(rim * chart.side()).land, -0.2) << options;
    }
    meanOverGlobe([&](dvec3 direction) {
      const planet::Locale locale = geography.localeAt(chart.placeOf(direction));
      EXPECT_TRUE(locale.land <= 0 || (locale.scale > 0.59 && locale.scale < 1.34)) << locale.scale;
      return 0;
    });
  }
}

TEST(Planet, HasAsMuchOceanAsIsAskedFor) {
  for (const double ocean : {0.5, 0.85}) {
    const auto world = worldOfSeed(3, fmt::format("--ocean {}", ocean));
    const planet::Geography& geography = world->geography();
    EXPECT_NEAR(meanOverGlobe([&](dvec3 way) { return geography.crustAt(geography.chart().placeOf(way)).land < 0; }),
                ocean, 0.02);
  }
}

TEST(Planet, EveryLinkFallsAndLeadsOnToAnotherOrTheSeaAtEveryLevel) {
  const auto world = worldOfSeed(1);
  for (int level = world->coarsestLevel(); level >= planet::kStreamLevel; --level) {
    const Rect window = windowAround(*world, Landmark::Valley, level, 70);  // which spans several pages
    std::map<std::pair<double, double>, Link> starts;
    for (const Link& link : world->linksIn(level, window.grown(6, 6)))
      ASSERT_TRUE(starts.emplace(std::pair(link.from.place.x, link.from.place.y), link).second) << "no river forks";
    const std::vector<Link> links = world->linksIn(level, window);
    ASSERT_GT(links.size(), 500U);
    for (const Link& link : links) {
      ASSERT_GE(link.from.height, link.to.height);
      const auto next = starts.find({link.to.place.x, link.to.place.y});
      if (next == starts.end()) {
        ASSERT_LT(link.to.height, -100) << level;
      } else {
        ASSERT_EQ(next->second.from.height, link.to.height);
        ASSERT_GE(next->second.flow, link.flow);
      }
    }
  }
}

TEST(Planet, ARiverGrowsFromItsSourceRatherThanStartingWide) {
  const auto world = planet::World::of(6, 1.5e6, 0.62);
  const dvec2 place = world->geography().chart().placeOf(
      planet::findLandmark(*world, Landmark::Valley, std::nullopt).value_or(dvec3(1, 0, 0)));
  const ivec2 middle = planet::nearestPoint(place, planet::spacingOf(planet::kStreamLevel));
  const Rect window = Rect{middle, middle}.grown(150, 150);
  const std::vector<planet::Link> links = world->linksIn(planet::kStreamLevel, window.grown(8, 8));
  std::map<std::pair<double, double>, float> inflows;
  for (const planet::Link& link : links) inflows[{link.to.place.x, link.to.place.y}] += link.flow;
  int rivers = 0;
  for (const planet::Link& link : links) {
    if (link.flow < 40 ||
        !window.contains(planet::nearestPoint(link.from.place, planet::spacingOf(planet::kStreamLevel))))
      continue;
    ++rivers;
    ASSERT_GT((inflows[{link.from.place.x, link.from.place.y}]), link.flow / 9) << "a third of its width";
  }
  EXPECT_GT(rivers, 500);
}

TEST(Planet, OverlappingPlacesAgreeWaterIncluded) {
  // Along the equator, a step of a whole number of samples leaves those of the two places within a few centimetres.
  constexpr int kShift = 100;
  const double degrees = glm::degrees(kShift * 20.0 / 1.5e6);
  const auto world = worldOfSeed(1);
  int west = 0;
  while (world->geography().localeAt(world->geography().chart().placeOf(directionOf({0, west}))).land < 0.3) ++west;
  const auto placeAt = [](double longitude) {
    return planetOf(fmt::format("--at 0,{} --width 8000 --size 401", longitude));
  };
  const HeightField first = placeAt(west), second = placeAt(west + degrees);
  double worst = 0, wet = 0, unlike = 0;
  forEach({{kShift, 0}, first.layout.size}, [&](ivec2 p) {
    const ivec2 q = p - ivec2(kShift, 0);
    const bool isWet = first.channels.water[p] > 0, agree = isWet == (second.channels.water[q] > 0);
    wet += isWet ? 1 : 0;
    unlike += agree ? 0 : 1;
    if (agree) worst = std::max(worst, std::abs(groundAt(first, p) - groundAt(second, q)));
  });
  EXPECT_LT(worst, 0.5);
  EXPECT_GT(wet, 500);
  EXPECT_LT(unlike, 0.002 * wet);
}

TEST(Planet, AWindowDoesNotDependOnWhatElseIsRead) {
  const Scene scene = sceneOf("planet --find mouth --width 20km --size 600x200");
  const auto whole = std::get<HeightField>(finishedRun(scene)->result());
  const Rect window{{490, 70}, {555, 131}};
  const HeightField part = readField(*scene.model->source(scene.settings, Backend::Cpu), window);
  EXPECT_TRUE(part.samples == windowOf(whole, window).samples);
  EXPECT_TRUE(part.channels.water == windowOf(whole, window).channels.water);
}

TEST(Planet, NoPageShowsASeamAndNoSlopeFavoursTheLattice) {
  const auto world = worldOfSeed(1);
  for (const auto& [level, side] : {std::pair(0, 192), std::pair(2, 128), std::pair(3, 96)}) {
    const Rect window = windowAround(*world, Landmark::Valley, level, 200);
    const Grid<ivec4> lattice = world->lattice(level, window);
    // The mean second difference across rows and columns, by how far they are from a page's border.
    std::map<bool, dvec2> bends;
    forEach(lattice.rect().grown(-1, -1), [&, pitch = side](ivec2 p) {
      for (const int axis : {0, 1}) {
        const ivec2 step(1 - axis, axis);
        const bool atBorder = wrapIndex(window.low[axis] + p[axis] + 5, pitch) < 10;
        bends.try_emplace(atBorder, 0).first->second +=
            dvec2(std::abs(lattice[p - step].x - 2.0 * lattice[p].x + lattice[p + step].x), 1);
      }
    });
    EXPECT_NEAR(bends[true].x / bends[true].y / (bends[false].x / bends[false].y), 1, 0.1) << level;
    for (const int order : {4, 8}) {
      const double strength = harmonicOfSlopes(lattice, order).x;
      fmt::print("level {}: harmonic {} is {:.3f}\n", level, order, strength);
      EXPECT_LT(std::abs(strength), 0.04) << level << " " << order;
    }
  }
}

TEST(Planet, TheMapOfTheGlobeJoinsAtItsEdgesAndAgreesWithItsPlaces) {
  const HeightField globe = planetOf("--size 360x181");
  for (const int pole : {0, 180})
    EXPECT_THAT(std::span(globe.samples.row(pole), 360), testing::Each(*globe.samples.row(pole)));
  const auto stepAfter = [&](int column) {
    double sum = 0;
    for (int y = 0; y <= 180; ++y)
      sum += std::abs(groundAt(globe, {column, y}) - groundAt(globe, {(column + 1) % 360, y}));
    return sum;
  };
  EXPECT_LT(stepAfter(359), 1.3 * std::max(stepAfter(358), stepAfter(0)));
  // Row 60 is 30° north, and column 20 is 160° west. These places have the globe's level of detail.
  for (const ivec2 p : {ivec2(20, 60), ivec2(200, 130), ivec2(0, 0)}) {
    const HeightField place = planetOf(fmt::format("--at={},{} --width 209.44km --size 9", 90 - p.y, p.x - 180));
    EXPECT_NEAR(groundAt(place, {4, 4}), groundAt(globe, p), 1);
    EXPECT_NEAR(groundAt(place, {4, 5}), groundAt(globe, p + ivec2(0, 1)), 5) << "north is up";
  }
}

TEST(Planet, CoarseLevelsHaveAboutTheMeanHeightOfFineOnes) {
  const auto meanAt = [](int size) {
    const HeightField land = planetOf(fmt::format("--find summit --width 150km --size {}", size));
    const Grid<double> heights = metresOf(land);
    return std::reduce(heights.all().begin(), heights.all().end()) / static_cast<double>(heights.all().size());
  };
  const double fine = meanAt(385);
  for (const int size : {193, 49}) EXPECT_NEAR(meanAt(size) / fine, 1, 0.1) << size;
}

TEST(Planet, HasItsLandformsWhereTheyBelong) {
  const auto find = [](const char* kind) { return planetOf(fmt::format("--find {} --width 20km --size 257", kind)); };
  const auto fraction = [](const HeightField& field, auto test) {
    double count = 0;
    forEach(field.samples.rect(), [&](ivec2 p) { count += test(p) ? 1 : 0; });
    return count / static_cast<double>(field.samples.rect().area());
  };
  const HeightField fjord = find("fjord"), canyon = find("canyon"), dunes = find("dunes");
  EXPECT_LT(fjord.layout.climate.temperature, 8);
  EXPECT_GT(
      fraction(fjord, [&](ivec2 p) { return groundAt(fjord, p) < -100 && groundAt(fjord, p + ivec2(20, 0)) > 500; }),
      0.01);
  EXPECT_LT(canyon.layout.climate.rain, 900);
  EXPECT_GT(fraction(canyon, [&](ivec2 p) { return std::abs(groundAt(canyon, p) - 1520) < 80; }), 0.1);
  EXPECT_LT(std::ranges::min(metresOf(canyon).all()), 700);
  EXPECT_LT(dunes.layout.climate.rain, 250);
  EXPECT_GT(fraction(dunes, [&](ivec2 p) { return dunes.layout.value(dunes.channels.sediment[p]) > 50; }), 0.1);
}

TEST(Planet, HasAnEarthlikeClimateRealRangesAndRiversThatDrain) {
  expectEarthlikeClimate(1);
  expectRealRange(1);
  expectDrainage(inlandPlaceOf(1));
}

TEST(Audit, TenPlanetsHaveAnEarthlikeClimateRealRangesAndRiversThatDrain) {
  for (int seed = 1; seed <= 10; ++seed) {
    expectEarthlikeClimate(seed);
    expectRealRange(seed);
    expectDrainage(inlandPlaceOf(seed));
    expectDrainage(fmt::format("--seed {} --find valley", seed));
    EXPECT_GE(fractionOfRiversThatDrain(planetOf(fmt::format("--seed {} --find mouth --width 30km --size 641", seed))),
              0.95);
  }
}
