// What a flight over a planet loads as it goes: tiles, the heights under the camera, plants and shaders.
#include <numeric>
#include <set>
#include <thread>

#include "render/landscape/globe/globe_ground.hpp"
#include "render/landscape/globe/shader_precache.hpp"
#include "render/landscape/plants/plant_cache.hpp"
#include "support/globe_flyer.hpp"

TEST(Globe, InTheWindowTheTilesLastAcrossTheRimAndTheLandBeyondLooksAsFromItsOwnSide) {
  GlobeFlyer flight("--clouds 0"), fresh("--clouds 0");
  const Chart& chart = flight.globe->chart();
  const dvec3 land = flight.scene.model->spherical->home(flight.scene.settings).direction;
  const auto settle = [&](const SpaceCamera& camera) {
    do flight.shoot(camera);
    while (flight.landscape().clipmap().behind());
  };
  const dvec2 place = chart.placeOf(land), rim(place.x, std::copysign(chart.side() / 2, place.y));
  const auto over = [&](double part, double height) {  // from the rim at 0 to the land at 1, and the other way below 0
    return flight.cameraOver(chart.directionAt(glm::mix(rim, place, part)), height, -50);
  };
  flight.shoot(over(-0.002, 1e5));
  flight.frame.complete = false;
  flight.frame.elapsed = 1;
  settle(over(-0.002, 1e5));
  const int level = flight.globe->topLevel() - 3;
  const double ready = flight.landscape().clipmap().readyRadius(level);
  EXPECT_GT(ready, 300);
  flight.shoot(over(0.002, 1e5));
  EXPECT_EQ(flight.landscape().clipmap().readyRadius(level), ready);

  for (int step = 1; step < 10; ++step) flight.shoot(over(step / 10.0, 1e6));
  const SpaceCamera low = over(1, flight.sphere.radius / 250);
  settle(low);
  for (int frame = 0; frame < 60; ++frame) flight.shoot(low);
  const Grid<Pixel> expected = fresh.shoot(low);
  SpaceCamera aside = low;
  flight.sphere.move(aside, {30, 0, 0});
  EXPECT_LT(meanDifference(flight.shoot(low), expected), meanDifference(fresh.shoot(aside), expected) / 3);
}

TEST(Globe, TilesAreTheSameOnEveryBackendAndTheGroundIsThatOfTheExport) {
  std::vector<Grid<float>> heights;
  std::vector<Grid<vec4>> waters;
  std::vector<Grid<std::uint8_t>> sediments;
  for (const Backend backend : {Backend::Reference, Backend::Cpu, Backend::Gpu}) {
    GlobeFlyer flight("--find valley --altitude 40 --plants 0", backend);
    flight.frame.complete = false;
    flight.frame.size = {32, 18};
    const auto hasFinestLevel = [&] { return flight.landscape().clipmap().readyRadius(0) > 64; };
    do flight.shoot();
    while (!hasFinestLevel());
    const SpaceCamera camera = flight.space().camera();
    const ivec2 middle =
        flight.globe->chart().placeOf(flight.sphere.upOf(camera)) / flight.globe->extent.layout.spacing;
    const auto around = [&](const auto& layer) {
      return tabulate({64, 64}, [&](ivec2 p) { return layer[(middle - 32 + p) & (layer.size() - 1)]; });
    };
    heights.push_back(around(flight.landscape().clipmap().heights().read<float>()));
    waters.push_back(around(flight.landscape().clipmap().water().read<vec4>()));
    sediments.push_back(around(flight.landscape().clipmap().sediment().read<std::uint8_t>()));
    if (backend != Backend::Gpu) continue;

    const auto place = resultOf<HeightField>("planet --radius 500km --find valley --width 720 --size 65");
    EXPECT_NEAR(camera.position.y - 40, place.layout.value(place.samples[{32, 32}] + place.channels.water[{32, 32}]),
                0.5);
    double error = 0;
    forEach(place.samples.rect(), [&](ivec2 p) {
      SpaceCamera over = camera;
      over.position.y = 0;
      flight.sphere.move(over, dvec3(p.x - 32, 0, p.y - 32) * 11.25);
      error += std::abs(flight.space().focus(over).y - place.layout.value(place.samples[p] + place.channels.water[p]));
    });
    EXPECT_LT(error / (65 * 65), 0.1);
  }
  EXPECT_TRUE(heights[0] == heights[1] && heights[0] == heights[2]);
  EXPECT_GT(std::ranges::max(sediments[0].all()), 8) << "a metre";
  EXPECT_TRUE(sediments[0] == sediments[1] && sediments[0] == sediments[2]);
  EXPECT_GT(std::ranges::count_if(waters[0].all(), [](vec4 texel) { return texel.w > 0.9F; }), 20);
  EXPECT_TRUE(waters[0] == waters[1]);
  forEach(waters[0].rect(), [&](ivec2 p) {  // floats, which a driver may round either way
    ASSERT_LE(glm::distance(waters[0][p], waters[2][p]), 0.002F * glm::length(waters[0][p]) + 1e-4F);
  });
}

TEST(Globe, LevelsThatShareALayerTakeTurnsOnTheWayUpAndDownAndAfterAJump) {
  GlobeFlyer flight("--find valley --altitude 9km --fov 10 --plants 0 --clouds 0");
  flight.frame.size = {8, 96};  // a long lens, which needs the large clipmap
  flight.frame.quality = Quality::of(Detail::High);
  flight.frame.complete = false;
  flight.frame.elapsed = 1;
  flight.shoot();
  const Clipmap& clipmap = flight.landscape().clipmap();
  const int coarsest = clipmap.levels() - 1;
  const ResidentLevels& resident = clipmap.resident();
  ASSERT_LT(resident.layers(), coarsest);

  SpaceCamera camera = flight.space().camera();
  std::vector<int> tops{clipmap.topLevel()};
  std::set<int> wet;  // the levels that had a river in the tile under the camera, in the last frame
  bool lacksWater = false;
  // Every level that may be drawn has its own heights in that tile, and its own water or none yet.
  const auto drawAndCheck = [&] {
    flight.shoot(camera);
    if (clipmap.topLevel() != tops.back()) tops.push_back(clipmap.topLevel());
    ASSERT_GT(clipmap.readyRadius(clipmap.topLevel()), 0);
    const dvec2 place = flight.globe->chart().placeOf(flight.sphere.upOf(camera)) / flight.globe->extent.layout.spacing;
    const ivec2 size(clipmap.side() / glsl::CLIPMAP_TILES);
    wet.clear();
    lacksWater = false;
    for (int level = clipmap.topLevel(); level >= 0 && clipmap.readyRadius(level) > 0; --level) {
      const ivec2 corner = (ivec2(glm::floor(place)) >> level) & -size;
      const Rect texels = Rect::at(corner & (clipmap.side() - 1), size);
      Grid<float> heights(size), ownHeights(size);
      Grid<vec4> water(size), ownWater(size);
      flight.globe->readTile(level, Rect::at(corner, size), {ownHeights.view(), ownWater.view()}, false);
      clipmap.heights().read(texels, heights.row(0), size.x, resident.layerOf(level));
      ASSERT_TRUE(heights == ownHeights) << "level " << level << " at " << camera.position.y << " m";
      if (!resident.hasWater(level)) continue;
      clipmap.water().read(texels, water.row(0), size.x, resident.waterLayerOf(level));
      const auto sameCoverage = [](vec4 a, vec4 b) { return std::abs(a.w - b.w) < 0.002F; };
      const bool isOwn = std::ranges::equal(water.all(), ownWater.all(), sameCoverage);
      const bool isDry = water == Grid<vec4>(size);
      ASSERT_TRUE(isOwn || isDry) << "level " << level << " at " << camera.position.y << " m";
      lacksWater = lacksWater || !isOwn;
      if (!isDry) wet.insert(level);
    }
  };
  const auto waitFor = [&](int level) {
    do drawAndCheck();
    while (!HasFatalFailure() &&
           (level > clipmap.topLevel() || clipmap.readyRadius(level) == 0 || (lacksWater && clipmap.behind())));
    EXPECT_FALSE(lacksWater);
  };
  waitFor(0);
  const int lowest = resident.layers() - 1;
  std::vector<int> rising(coarsest - lowest + 1);
  std::iota(rising.begin(), rising.end(), lowest);
  EXPECT_EQ(tops, std::vector(rising.rbegin(), rising.rend()));

  const int firstDry = resident.waterLayers();
  EXPECT_EQ(resident.waterLevels(), firstDry);

  tops = {lowest};
  const double start = camera.position.y;
  for (int level = lowest + 1; level <= coarsest; ++level) {
    camera.position.y = 2.5 * std::ldexp(start, level - lowest - 1);
    waitFor(level);
  }
  EXPECT_EQ(tops, rising) << "a climb never falls back on the coarsest level";
  EXPECT_TRUE(wet.contains(firstDry) && wet.contains(firstDry + 1))
      << "the levels that gained their water on the way up";

  camera.position.y = start;
  waitFor(0);
  flight.sphere.place(camera, -flight.sphere.upOf(camera), {1, 2, 3});
  camera.position.y = 3e6;
  drawAndCheck();
  EXPECT_EQ(clipmap.topLevel(), coarsest);
}

TEST(Globe, AWindowAcrossTilesAndTheRimHasTheSamplesThatItsPointsHaveAlone) {
  const std::shared_ptr<Globe> globe = GlobeFlyer("").globe;
  for (const int level : {1, globe->topLevel() - 2}) {
    const double spacing = std::ldexp(globe->extent.layout.spacing.x, level);
    for (const dvec2 place : {dvec2(0), {0.4, 0.5}, {-1, 0.2}, {1, -0.5}, {0.3, 1}}) {
      const Rect window = Rect::at(ivec2(place * globe->chart().side() / spacing) - 6, {13, 11});
      const Grid<float> whole = surfaceOf(*globe, level, window);
      EXPECT_NE(std::ranges::min(whole.all()), std::ranges::max(whole.all()));
      forEach(whole.rect(), [&](ivec2 p) {
        ASSERT_EQ(whole[p], surfaceOf(*globe, level, Rect::at(window.low + p, {1, 1})).all()[0]);
      });
    }
  }
}

namespace {

/// Counts the reads of a planet that no prefetch announced half a second before.
struct WatchedGlobe final : Globe {
  explicit WatchedGlobe(std::shared_ptr<Globe> globe) : real(std::move(globe)) { extent = real->extent; }
  const Chart& chart() const override { return real->chart(); }
  int topLevel() const override { return real->topLevel(); }
  vec2 climateAt(dvec3 direction) const override { return real->climateAt(direction); }
  std::optional<dvec3> find(Landmark kind, const std::optional<dvec3>& near) const override {
    return real->find(kind, near);
  }
  bool prefetch(int level, const Rect& window) override {
    prefetched[level].emplace_back(seconds, window);
    return true;
  }
  void readTile(int level, const Rect& window, const TileViews& views, bool plainly) override {
    const bool announced = std::ranges::any_of(prefetched[level], [&](const auto& earlier) {
      return earlier.first < seconds - 0.5 && window.within(earlier.second) == window;
    });
    if (level < topLevel()) ++(announced ? inTime : late);
    real->readTile(level, window, views, plainly);
  }

  std::shared_ptr<Globe> real;
  std::map<int, std::vector<std::pair<double, Rect>>> prefetched;
  double seconds = 0;
  int inTime = 0, late = 0;
};

}  // namespace

TEST(Globe, AWindowsDescentPrefetchesTheHeightsUnderTheCamera) {
  static std::shared_ptr<WatchedGlobe> watched;
  for (const bool inWindow : {true, false}) {
    GlobeFlyer flight("--find valley");
    watched = std::make_shared<WatchedGlobe>(flight.globe);
    Model model = *flight.scene.model;
    model.spherical->globe = [](const Settings&) -> std::shared_ptr<Globe> { return watched; };
    flight.scene.model = &model;
    flight.frame.complete = !inWindow;
    GlobeGround ground(gpu(), Backend::Cpu);
    ground.follow(flight.frame);

    // As fast as a journey, at a slope of 45 degrees.
    const dvec2 goal = ground.chart().placeOf(ground.home().direction);
    const double floor = flight.globe->extent.layout.value(
        surfaceOf(*flight.globe, 0, Rect::at(ivec2(goal / ground.spacing()), {1, 1})).all()[0]);
    for (int frame = 0; frame < 590; ++frame) {
      const double above = 1e5 * std::pow(1 - 0.5 / 30, frame);  // down to 5 m
      watched->seconds = frame / 30.0;
      ground.followCamera(goal + above * dvec2(0.6, 0.8), floor + above);
    }
    EXPECT_EQ(inWindow ? watched->late : watched->inTime, 0);
    EXPECT_GT(inWindow ? watched->inTime : watched->late, 5);
    watched.reset();
  }
}

TEST(Globe, TheWindowDoesNotWaitForPlantsWhoseLandIsStillBeingSolved) {
  GlobeFlyer flight("--find valley --altitude 40 --clouds 0");
  flight.frame.size = {32, 18};
  flight.frame.complete = false;
  flight.shoot();
  GlobeGround ground(gpu(), Backend::Cpu);
  ground.follow(flight.frame);
  const Eye eye(flight.frame, flight.space().camera(), ground, flight.frame.size);

  std::promise<void> solved;
  std::atomic<bool> gaveUp = false;
  Land land = ground.land(flight.frame).value_or(Land());
  land.read = [&, read = land.read, ready = solved.get_future().share()](const Rect& window) {
    if (!gaveUp && ready.wait_for(std::chrono::minutes(1)) == std::future_status::timeout) gaveUp = true;
    return read(window);
  };
  plants::PlantCache cache(gpu(), land, flight.frame.look());
  const dvec2 drawDistances(2000, 0);
  const auto hasPlants = [&] { return !cache.choose(eye, Frustum(eye.lens.toClip()), 1, 0).runs.empty(); };
  for (int frame = 0; frame < 5; ++frame) cache.update(flight.frame, eye, drawDistances);
  EXPECT_FALSE(gaveUp);
  EXPECT_FALSE(hasPlants());

  solved.set_value();
  for (int frame = 0; frame < 6000 && !hasPlants(); ++frame) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    cache.update(flight.frame, eye, drawDistances);
  }
  EXPECT_TRUE(hasPlants());
}

namespace {

/// The programs that a window's flight through those altitudes has to wait for, after its first frame.
std::vector<std::string> shadersAwaited(Detail detail, const std::vector<double>& altitudes, bool precaches = true) {
  gl::Device device(gpuContext());
  Flyer flight(fmt::format("--radius 500km --find valley --altitude {}", altitudes[0]), Backend::Gpu, "planet", device);
  flight.frame.size = {64, 36};
  flight.frame.quality = Quality::of(detail);
  flight.frame.elapsed = 1;
  flight.shoot();
  ShaderPrecache precache;
  for (bool more = precaches; more;) more = precache.advance(device, flight.frame);
  device.compiledOnDemand.clear();
  SpaceCamera camera = flight.space().camera();
  for (const double altitude : altitudes) {
    camera.pitch = flight.space().sphere()->pitchAt(altitude);
    for (int frame = 0; frame < (altitude < 1000 ? 30 : 1) || flight.landscape().clipmap().behind(); ++frame) {
      camera.position.y = flight.space().focus(camera).y + altitude;
      flight.shoot(camera);
    }
  }
  return device.compiledOnDemand;
}

const std::vector<double> kDescent{5e6, 3e5, 4e4, 6e3, 800, 2};

}  // namespace

TEST(Globe, ADescentNeedsOnlyPrecompiledShaders) {
  EXPECT_THAT(shadersAwaited(Detail::Low, kDescent), testing::IsEmpty());
  EXPECT_THAT(shadersAwaited(Detail::Low, {5e6, 4e4}, false), testing::Not(testing::IsEmpty()));
}

TEST(Audit, ADescentOrAClimbAtAnyQualityNeedsOnlyPrecompiledShaders) {
  for (const Detail detail : {Detail::Low, Detail::Medium, Detail::High}) {
    EXPECT_THAT(shadersAwaited(detail, kDescent), testing::IsEmpty());
    EXPECT_THAT(shadersAwaited(detail, {kDescent.rbegin(), kDescent.rend()}), testing::IsEmpty());
  }
}
