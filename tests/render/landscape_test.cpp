#include "support/flyer.hpp"
#include "support/memory.hpp"

namespace {

/// Pixels of sky with ground above them, which a level camera over a height field cannot rightly see.
int holesIn(const Grid<Pixel>& picture) {
  int holes = 0;
  for (int x = 0; x < picture.size().x; ++x) {
    bool ground = false;
    for (int y = 0; y < picture.size().y; ++y) {
      ground = ground || picture[{x, y}].a == 255;
      holes += (ground || y == picture.size().y - 1) && picture[{x, y}].a != 255 ? 1 : 0;
    }
  }
  return holes;
}

}  // namespace

TEST(Audit, LongFlightShowsNoHolesAndGrowsNothing) {
  Flyer flight("--plants 0");  // there is sky under a crown
  SpaceCamera camera{{-3000, 0, 500}, 40, 0};
  int objects = 0;
  double megabytes = 0;
  for (int i = 0; i < 900; ++i) {
    // From a stroll to 150 km a second, from walking height to 2 km up, with a jump across the world now and then.
    const double stride = std::pow(5000, 0.5 - 0.5 * std::cos(i / 31.0));
    camera.heading += 2 * std::sin(i / 17.0);
    camera.position += camera.forward() * stride + dvec3(i % 200 == 199 ? 4e9 : 0, 0, 0);
    if (i > 0)
      camera.position.y = flight.space().groundAt({camera.position.x, camera.position.z}) + 1.8 +
                          2000 * std::pow(std::sin(i / 53.0), 8);
    ASSERT_EQ(holesIn(flight.shoot(camera)), 0) << "frame " << i << ": " << flight.scene.commandLine();
    if (i == 300) std::tie(objects, megabytes) = std::pair(gl::Object::liveCount(), residentMegabytes());
  }
  EXPECT_EQ(gl::Object::liveCount(), objects);
  EXPECT_LT(residentMegabytes() - megabytes, 7.8);
}

TEST(Landscape, TheHoleDetectorSeesAHole) {
  Grid<Pixel> picture = Flyer("--plants 0").shoot({{0, 0, 0}, 0, 0});
  picture[{100, 140}].a = 0;
  EXPECT_EQ(holesIn(picture), 1);
}

TEST(Landscape, ATileInFlightEqualsTheExport) {
  for (const Backend backend : {Backend::Gpu, Backend::Cpu}) {
    for (const ivec2 place : {ivec2(-640, 128), ivec2(1000000000, -1000000000)}) {
      Flyer flight("--shape valleys --plants 0", backend);
      flight.frame.complete = true;
      for (const double away : {900, 420, 0})
        flight.shoot({{10.0 * (place.x + away), 0, 10.0 * (place.y - away)}, 0, 0});
      const gl::Texture& layers = flight.landscape().clipmap().heights();
      const Grid<float> cached = layers.read<float>();
      const auto exported = resultOf<HeightField>(
          fmt::format("terrain --shape valleys --size 500 --origin {},{}", place.x - 250, place.y - 250),
          Backend::Reference);
      EXPECT_TRUE(exported.samples ==
                  tabulate({500, 500}, [&](ivec2 p) { return cached[(place - 250 + p) & (layers.size() - 1)]; }));
    }
  }
}

TEST(Audit, LandscapeRiversInFlightEqualTheExport) {
  for (const Backend backend : {Backend::Gpu, Backend::Cpu}) {
    Flyer flight("--shape continents", backend);
    flight.frame.complete = true;
    for (const double away : {7000, 3000, 0}) flight.shoot({{4000 + away, 0, 5500 - away}, 0, 0});
    const Clipmap& clipmap = flight.landscape().clipmap();
    const Grid<float> heights = clipmap.heights().read<float>();
    const Grid<vec4> water = clipmap.water().read<vec4>();
    const auto exported = resultOf<HeightField>("terrain --shape continents --size 500 --origin 150,300");
    ivec2 found(0);  // wet samples, and those that differ
    forEach(exported.samples.rect(), [&](ivec2 p) {
      const ivec2 texel = (p + ivec2(150, 300)) & (heights.size() - 1);
      const bool wet = exported.channels.water[p] > 0;
      const double depth = exported.layout.value(exported.channels.water[p]);
      found += ivec2(wet, heights[texel] != exported.samples[p] || wet != (water[texel].x > 0) ||
                              (wet && std::abs(10 * water[texel].x - depth) > 0.02 + 0.002 * depth));
    });
    EXPECT_GT(found.x, 5000);
    EXPECT_EQ(found.y, 0);
  }
}

TEST(Landscape, TheAutopilotFollowsValleysAndGetsSomewhere) {
  for (const char* options : {"--preset continent", "--shape continents --seed 2", "--shape continents --seed 7", ""}) {
    Flyer flight(fmt::format("{} --plants 0", options));
    flight.viewer.draw(flight.frame);
    Space& space = flight.space();
    const auto groundAt = [&](dvec3 at) { return space.groundAt({at.x, at.z}); };
    // How far a place lies below a ring around it, in metres.
    const auto depthAt = [&](dvec3 at) {
      double around = 0;
      for (int heading = 0; heading < 360; heading += 60) around += groundAt(at + 500.0 * directionOf(heading, 0)) / 6;
      return around - groundAt(at);
    };
    const SpaceCamera start = space.camera();
    SpaceCamera camera = start;
    constexpr int kChecks = 60;
    dvec2 depths(0);  // on its course, and straight ahead of the start
    double lowest = 1e9;
    for (int check = 1; check <= kChecks; ++check) {
      for (int step = 0; step < 40; ++step) space.autopilot(camera, 0.1);
      depths +=
          dvec2(depthAt(camera.position), depthAt(start.position + 360.0 * check * directionOf(start.heading, 0))) /
          (1.0 * kChecks);
      lowest = std::min(lowest, camera.position.y - groundAt(camera.position));
    }
    const double away = glm::distance(camera.position, start.position);
    fmt::print("{}: {:.0f} m deep against {:.0f}, at least {:.0f} m up, and {:.0f} m away\n", options, depths.x,
               depths.y, lowest, away);
    EXPECT_GT(depths.x, std::max(depths.y, 0.0) + 30) << options;
    EXPECT_GT(lowest, 80) << options;
    EXPECT_GT(away, 7000) << options;
  }
}

TEST(Landscape, IsSteadyABillionSamplesOut) {
  Flyer flight("--sea-level auto");
  flight.frame.complete = true;
  flight.frame.elapsed = 0;  // or the exposure would go on adapting
  SpaceCamera camera{{1e10, -1e4, -1e10}, 0, -20};
  Grid<Pixel> last = flight.shoot(camera);
  camera = flight.space().camera();
  // Steps of a centimetre, where a float's are a kilometre, must each change the picture a little. They cross an
  // anchor.
  camera.position.x = 10 * 1024 * 976563.0 - 0.045;
  camera.position.y = flight.space().groundAt({camera.position.x, camera.position.z}) + 3;
  last = flight.shoot(camera);
  for (int step = 0; step < 8; ++step) {
    camera.position.x += 0.01;
    const Grid<Pixel> next = flight.shoot(camera);
    EXPECT_THAT(meanDifference(last, next), testing::AllOf(testing::Gt(0), testing::Lt(1)));
    last = next;
  }
}

TEST(Landscape, NothingPopsAsTilesArrive) {
  Flyer flight("--sea-level auto");
  SpaceCamera camera{{0, 2200, 0}, 90, -25};
  flight.frame.complete = true;
  Grid<Pixel> last = flight.shoot(camera);
  flight.frame.complete = false;
  std::vector<double> changes;
  for (int step = 0; step < 200; ++step) {  // across two tiles
    camera.position.x += 3.5;
    const Grid<Pixel> next = flight.shoot(camera);
    changes.push_back(meanDifference(last, next));
    last = next;
  }
  for (std::size_t i = 1; i < changes.size(); ++i) EXPECT_LT(changes[i], 1.25 * changes[i - 1]) << i;
}

TEST(Landscape, HasItsFullDetailSoonAfterTheStartAJumpOrANewSun) {
  Flyer flight("");
  Flyer patient("");
  patient.frame.complete = true;
  patient.frame.elapsed = 0;
  for (const auto& [east, sun] : {std::pair(0.0, "255"), std::pair(1e6, "255"), std::pair(1e6, "80")}) {
    flight.frame.elapsed = 0.1;
    const SpaceCamera camera{{east, 900, 0}, 0, -20};
    flight.scene.set("sun-azimuth", sun);
    patient.scene.set("sun-azimuth", sun);
    const Grid<Pixel> finished = patient.shoot(camera);
    const double atFirst = meanDifference(flight.shoot(camera), finished);
    if (gpu().isSoftware()) {
      EXPECT_GT(atFirst, 1);
    }  // the budget for hardware covers so small a picture at once
    for (int frame = 0; frame < 30; ++frame) flight.shoot(camera);
    flight.frame.elapsed = 0;  // which ends the exposure's adapting, and nothing else
    EXPECT_LT(meanDifference(flight.shoot(camera), finished), 0.01) << east << " " << sun;
  }
}

TEST(Audit, LandscapeKeepsUpWithASunThatNeverStops) {
  Flyer flight("--plants 0");
  Flyer patient("--plants 0");
  patient.frame.complete = true;
  flight.frame.elapsed = 0.1;
  const SpaceCamera camera{{0, 900, 0}, 0, -40};
  flight.frame.complete = true;
  flight.shoot(camera);
  flight.frame.complete = false;
  for (int frame = 0; frame < 30; ++frame) {
    flight.scene.light().sunAzimuth = patient.scene.light().sunAzimuth = 80 + frame * 1e-3;
    flight.shoot(camera);
  }
  EXPECT_LT(meanDifference(flight.shoot(camera), patient.shoot(camera)), 0.5);
}

TEST(Landscape, TheGroundHasNoFacetsOrCracksAtWalkingHeight) {
  Flyer flight("--plants 0 --sea-level auto --spacing 30 --relief 2500");
  flight.frame.complete = true;
  flight.frame.quality = {Detail::Medium};
  for (const double heading : {0, 100, 230}) {
    const Grid<Pixel> picture = flight.shoot({{3000 + 10 * heading, -1e4, 800}, heading, -65});
    EXPECT_TRUE(std::ranges::all_of(picture.all(), [](Pixel p) { return p.a == 255; })) << heading;
  }
  const auto groundAt = [&](double east) { return flight.space().groundAt({east, 815}); };
  for (int step = 0; step < 2000; ++step) {
    const double east = step / 4.0;
    ASSERT_LT(std::abs(groundAt(east - 0.25) - 2 * groundAt(east) + groundAt(east + 0.25)), 0.02) << east;
  }
  const auto trianglesWith = [&](Level ground) {
    flight.frame.quality.limits[Effect::Ground] = ground;
    gpu().counts = {};
    flight.viewer.draw(flight.frame);
    return gpu().counts.triangles;
  };
  EXPECT_GT(trianglesWith(Level::High), trianglesWith(Level::Off) + 10000);
}
