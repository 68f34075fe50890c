#include <thread>

#include "core/system/lru_cache.hpp"
#include "models/terrain/continents/district.hpp"
#include "models/terrain/continents/stages.hpp"
#include "models/terrain/continents/world.hpp"
#include "support/checks.hpp"
#include "support/drainage.hpp"

namespace {

using testing::AllOf;
using testing::Ge;
using testing::Le;

std::string lineOf(int seed, ivec2 origin, ivec2 size = {1025, 1025}) {
  return fmt::format("terrain --shape continents --seed {} --origin {},{} --size {}x{}", seed, origin.x, origin.y,
                     size.x, size.y);
}

/// The first window of 1025 x 1025 from `origin` eastwards whose lowest and highest samples pass `wanted`.
template <class Wanted>
ivec2 firstWindow(int seed, ivec2 origin, Wanted wanted) {
  const Scene scene = sceneOf(lineOf(seed, origin));
  const auto field = scene.model->endless(scene.settings, Backend::Cpu);
  for (;; origin.x += 1024) {
    const Grid<float> coarse = surfaceOf(*field, 5, Rect::at(origin >> 5, {33, 33}));
    const auto [low, high] = std::ranges::minmax(coarse.all());
    if (wanted(field->extent.layout.value(low), field->extent.layout.value(high))) return origin;
  }
}
bool isInland(double lowest, double /*highest*/) { return lowest > 5; }
bool isCoast(double lowest, double highest) { return lowest < 0 && lowest > -40 && highest > 60; }

/// Only along water that never rises on the way.
double shareThatReachesSeaOrEdge(const HeightField& field) {
  const Rect inside = field.samples.rect().grown(-1, -1);
  return fractionOfWaterThatDrains(
      field, 0, [&](ivec2 p) { return field.channels.water[p] > 0 ? !inside.contains(p) : field.samples[p] <= 0; });
}

void expectRealDrainage(int firstSeed, int lastSeed) {
  for (int seed = firstSeed; seed <= lastSeed; ++seed) {
    // The default region lies among the highest peaks, and the other is whatever comes.
    for (const ivec2 origin : {ivec2(0), firstWindow(seed, {4096, 1024}, isInland)}) {
      SCOPED_TRACE(lineOf(seed, origin));
      const auto field = resultOf<HeightField>(lineOf(seed, origin));
      const Drainage found = drainageOf(surfaceOf(field));
      const double drains = shareThatReachesSeaOrEdge(field);
      fmt::print("seed {} at {},{}: ponded {:.4f}, hack {:.3f}, concavity {:.3f}, valleys {:.2f}, drains {:.4f}\n",
                 seed, origin.x, origin.y, found.ponded, found.hack, found.concavity, found.valleys, drains);
      EXPECT_LE(found.ponded, 0.01);
      EXPECT_THAT(found.hack, AllOf(Ge(0.44), Le(0.6)));
      EXPECT_THAT(found.concavity, AllOf(Ge(0.22), Le(0.6)));
      EXPECT_GE(found.valleys, 1);
      EXPECT_GE(drains, 0.99);
    }
  }
}

/// Small windows along the diagonal of a large one. Every fourth is solved from nothing.
void expectWindowsToAgree(int seed, ivec2 origin, int side) {
  SCOPED_TRACE(lineOf(seed, origin));
  const auto whole = resultOf<HeightField>(lineOf(seed, origin, ivec2(side)));
  EXPECT_GT(std::ranges::max(whole.channels.water.all()), 0);
  int turn = 0;
  for (int corner = 3; corner < side; corner += 197) {
    for (int stage = continents::kFinestStage; turn % 4 == 0 && stage <= continents::kCoarsestStage; ++stage)
      continents::keepOnly(stage, {});
    const Rect window = Rect::at(ivec2(corner), {331, 200 + turn}).within(whole.samples.rect());
    const auto part = resultOf<HeightField>(lineOf(seed, origin + corner, window.size()),
                                            ++turn % 2 == 0 ? Backend::Cpu : Backend::Gpu);
    const auto agrees = [&](const auto& ofPart, const auto& ofWhole) {
      return ofPart == tabulate(window.size(), [&](ivec2 p) { return ofWhole[p + corner]; });
    };
    EXPECT_TRUE(agrees(part.samples, whole.samples)) << corner;
    forEachChannel(
        [&](const Channel& channel, const auto& a, const auto& b) {
          EXPECT_TRUE(channel.isIn(ChannelSet::Drainage) ? agrees(a, b) : a.empty()) << channel.name << corner;
        },
        part.channels, whole.channels);
  }
}

}  // namespace

TEST(Audit, ContinentsDrainLikeRealLand) { expectRealDrainage(1, 10); }

TEST(Continents, RiversReachTheSea) {
  for (const int seed : {1, 2, 3}) {
    const auto field = resultOf<HeightField>(lineOf(seed, firstWindow(seed, {0, 0}, isCoast)));
    EXPECT_GE(shareThatReachesSeaOrEdge(field), 0.99) << seed;
    const auto atSea = [&](ivec2 p) { return field.channels.water[p] == 0 && field.samples[p] <= 0; };
    EXPECT_GT(fractionOfWaterThatDrains(field, 0, atSea), 0.1) << seed;
  }
}

TEST(Continents, NoStreamOfAWholeProvinceRisesOrEndsShortOfTheSea) {
  using namespace continents;  // NOLINT(google-build-using-namespace)
  for (const Page& page : {Page{1}, Page{2, 0, {-7, 3}}, Page{3, 0, {48828, -48828}}}) {
    const auto province = provinceAt(page);
    ivec3 found(0);  // cells of rivers, of lakes, and with a fault
    forEach(province->cells, [&](ivec2 cell) {
      const Node& node = (*province)[cell];
      if (node.direction == OUTLET) return;
      const Node& next = (*province)[cell + stepOf(node.direction)];
      const bool sound = next.height <= node.height &&
                         (next.direction == OUTLET || (next.area > node.area && (next.wet() || !node.wet()))) &&
                         (!node.inLake() || next.height == node.height);
      found += ivec3(node.wet(), node.inLake(), !sound);
    });
    EXPECT_GT(found.x, 2000);
    EXPECT_GT(found.y, 50);
    EXPECT_EQ(found.z, 0);
  }
}

TEST(Continents, TheCurrentRunsDownhillAndLakesAreStill) {
  const auto field = resultOf<HeightField>(lineOf(1, {0, 0}));
  const Grid<double> surface = surfaceOf(field);
  ivec3 found(0);  // samples of lakes, of rivers, and those that rise
  forEach(surface.rect().grown(-2, -2), [&](ivec2 p) {
    const bool river = field.channels.current[p] != vec2(0);
    const ivec2 next = p + (river ? ivec2(glm::round(2.0F * field.channels.current[p])) : ivec2(1, 0));
    if (field.channels.water[p] == 0 || field.channels.water[next] == 0) return;
    if (!river && field.channels.current[next] == vec2(0)) {
      EXPECT_EQ(surface[next], surface[p]);
    }
    found += ivec3(!river, river, river && surface[next] > surface[p]);
  });
  EXPECT_GT(found.x, 3000);
  EXPECT_GT(found.y, 3000);
  EXPECT_LT(found.z, found.y / 1000) << "only where two rivers touch";
}

// A district is 1,536 samples wide, so each of these has borders both ways.
TEST(Continents, OverlappingWindowsAgreeExactlyWaterIncluded) {
  expectWindowsToAgree(1, {-900, -700}, 1800);
  expectWindowsToAgree(2, firstWindow(2, {1000000000, -1000000000}, isInland) - 333, 1800);
  expectWindowsToAgree(3, firstWindow(3, {-1999000000, 1999000000}, isCoast), 1025);
}

TEST(Continents, AStripAcrossSeveralProvincesAgreesWithItsPieces) {
  const auto strip = resultOf<HeightField>(lineOf(5, {0, 0}, {65537, 3}));
  EXPECT_GE(continents::pagesFor(5, 0, {{0, 0}, {2048, 1}}).size(), 3);
  for (int x = 0; x < 65000; x += 4999) {
    const auto piece = resultOf<HeightField>(lineOf(5, {x, 1}, {5100 - x / 20, 1}));
    forEach(piece.samples.rect().within(strip.samples.rect().moved({-x, 0})), [&](ivec2 p) {
      ASSERT_EQ(vec2(piece.samples[p], piece.channels.water[p]),
                vec2(strip.samples[{x + p.x, 1}], strip.channels.water[{x + p.x, 1}]));
    });
  }
}

TEST(Continents, DistrictsMeetWithoutASeam) {
  // Where they overlap, two districts differ by far less than neighbouring points do.
  using namespace continents;  // NOLINT(google-build-using-namespace)
  dvec2 sums(0);
  forEach({{-2, -2}, {2, 2}}, [&](ivec2 index) {
    const Rect west = cellsOfDistrict(index, kFinestStage);
    const Rect east = cellsOfDistrict(index + ivec2(1, 0), kFinestStage);
    const auto a = districtAt({1, kFinestStage, index});
    const auto b = districtAt({1, kFinestStage, index + ivec2(1, 0)});
    forEach(west.within(east).grown(-1, -1), [&](ivec2 p) {
      sums += glm::abs(dvec2((*b)[p - east.low], (*a)[p - west.low + ivec2(1, 0)]) - 1.0 * (*a)[p - west.low]);
    });
  });
  EXPECT_LT(sums.x, 0.2 * sums.y);
}

TEST(Continents, ProvincesNeverTouch) {
  using namespace continents;  // NOLINT(google-build-using-namespace)
  Grid<int> owners(ivec2(16 * kPitch));
  int touching = 0;
  forEach({{2, 2}, {14, 14}}, [&](ivec2 index) {
    const Province province = coarsestStageOf(9, index);
    const int own = index.x * 100 + index.y;
    forEach(province.cells, [&](ivec2 cell) {
      if (province[cell].direction == OUTLET) return;
      forEach({cell - 1, cell + 2}, [&](ivec2 near) { touching += owners[near] != 0 && owners[near] != own ? 1 : 0; });
      owners[cell] = own;
    });
  });
  EXPECT_EQ(touching, 0);
  EXPECT_GT(std::ranges::count_if(owners.all(), [](int owner) { return owner != 0; }), 72 * kPitch * kPitch);
}

TEST(Continents, HaveOneDigestOnLakesTorrentsAndCoastsAtEverySize) {
  const ivec2 coast = firstWindow(1, {0, 0}, isCoast);
  expectOneDigest(lineOf(1, coast + 300, {400, 400}));
  for (const char* options : {"--size 500 --origin 250,400", "--feature-size 256 --size 400 --hurst 0",
                              "--feature-size 4096 --size 300 --origin 3300,4700 --interpolation linear",
                              "--levels 1 --size 300 --origin 250,400"})
    expectOneDigest(fmt::format("terrain --shape continents {}", options));
}

TEST(Continents, RefuseWhatTheyCannotDo) {
  EXPECT_THAT(refusalOf([] { resultOf<HeightField>("terrain --shape continents --wrap"); }),
              HasSubstr("leave out --wrap"));
  for (const char* size : {"128", "8192"}) {
    EXPECT_THAT(
        refusalOf([&] { resultOf<HeightField>(fmt::format("terrain --shape continents --feature-size {}", size)); }),
        HasSubstr("256 to 4096"));
  }
}

TEST(Continents, KeepOnlyWhatIsExpected) {
  const Scene scene = sceneOf("terrain --shape continents");
  const auto field = scene.model->endless(scene.settings, Backend::Cpu);
  std::vector<std::size_t> kept;
  for (int province = 0; province < 12; ++province) {
    for (int level = 3; level <= 8; ++level) {
      const Rect window = Rect::at(ivec2(20480 * province, 0) >> level, {8, 8});
      field->expect(level, window);
      surfaceOf(*field, level, window);
    }
    kept.push_back(continents::bytesKept());
  }
  EXPECT_THAT(std::ranges::max(kept), AllOf(Ge(4 << 20), Le(50 << 20))) << "a province takes about 12 MB";
}

TEST(Continents, ASecondWorldOfASeedSolvesNothing) {
  const continents::World first(11, 32);
  continents::keepOnly(0, {});
  const std::size_t kept = continents::bytesKept();
  const continents::World second(11, 32);
  EXPECT_EQ(continents::bytesKept(), kept);
}

TEST(LruCache, MakesEachValueOnceAndEvictsTheLeastRecentlyUsed) {
  LruCache<int, int> cache(3500, [](const int&) { return std::size_t{1000}; });
  std::atomic<int> made = 0;
  const auto get = [&](int key) { return *cache.get(key, [&] { return ++made, -key; }); };
  std::vector<std::thread> threads(4);
  for (std::thread& thread : threads) thread = std::thread([&] { EXPECT_EQ(get(1) + get(2) + get(3), -6); });
  for (std::thread& thread : threads) thread.join();
  EXPECT_EQ(made, 3);
  EXPECT_EQ(get(1) + get(4), -5);
  EXPECT_TRUE(cache.find(1) && !cache.find(2) && cache.find(3));
  EXPECT_LE(cache.bytes(), 3500);
}
