// The flight over a planet.
#include <complex>
#include <set>

#include "render/landscape/globe/journey.hpp"
#include "render/landscape/globe/tangent_frame.hpp"
#include "support/globe_flyer.hpp"
#include "ui/input/navigator.hpp"

namespace {

/// The chart's awkward places: the middle of a square, its join, the rim's two kinds of side, and two singular points.
std::vector<dvec3> awkwardDirections(const Chart& chart) {
  std::vector<dvec3> directions;
  for (const dvec2 place : {dvec2(0.5, 0), {0, 0.1}, {0.4, 0.5}, {1, 0.2}, {0, 0.5}, {1, 0.5}})
    directions.push_back(chart.directionAt(place * chart.side()));
  return directions;
}

const std::string kRedLand = "--biome palette --palette 0:#ff0000,1:#ff0000 --haze 0 --clouds 0 --sun-elevation 90";

}  // namespace

TEST(Globe, EachPixelShowsTheLandOrTheSeaThatItsRayMeets) {
  GlobeFlyer flight(kRedLand);
  std::vector<dvec3> ups = awkwardDirections(flight.globe->chart());
  ups.insert(ups.end(), {{0, 1, 0}, {0, -1, 0}});
  int landSeen = 0, mirroredWrong = 0;
  for (const dvec3 up : ups) {
    const SpaceCamera camera = flight.cameraOver(up, 600000, -80);
    const Grid<Pixel> picture = flight.shoot(camera);
    int wrong = 0, judged = 0;
    forEach({{0, 0}, picture.size() / 3}, [&](ivec2 cell) {
      const ivec2 p = 3 * cell;
      const std::optional<dvec3> seen = flight.directionSeen(camera, p);
      if (!seen || glm::dot(*seen, up) < 0.6) return;
      const std::optional<bool> isLand = flight.isLandAt(*seen);
      if (!isLand) return;
      const auto isWrong = [&](ivec2 at) { return (picture[at].r > 2 * picture[at].b) != *isLand; };
      ++judged;
      landSeen += *isLand ? 1 : 0;
      wrong += isWrong(p) ? 1 : 0;
      mirroredWrong += isWrong({picture.size().x - 1 - p.x, p.y}) ? 1 : 0;
    });
    EXPECT_GT(judged, 500);
    EXPECT_EQ(wrong, 0) << flight.scene.commandLine();
  }
  EXPECT_GT(landSeen, 1000);
  EXPECT_GT(mirroredWrong, 1000);
}

TEST(Globe, ThePatchesBoxesHoldTheirGroundNearAndFar) {
  const Chart chart(5e5, glm::dmat3(1));
  const dvec2 heights(-300, 9000);
  constexpr double kHeight = 2000;
  int boxes = 0;
  for (const dvec3 up : awkwardDirections(chart)) {
    for (const double aside : {0.0, 3000.0, 40000.0}) {
      const TangentFrame frame(chart, chart.placeOf(up) - aside * dvec2(0.6, 0.8), kHeight);
      for (int step = 0; step <= 16; ++step) {
        const double side = 20 * std::pow(1.7, step);  // up to 97 km
        forEach({{-6, -6}, {7, 7}}, [&](ivec2 patch) {
          const dvec2 centre = frame.place() + side * dvec2(patch);
          const std::optional<TangentFrame::Box> box = frame.boundsOf(centre, side, heights);
          if (!box) return;
          ++boxes;
          forEach({{-1, -1}, {2, 2}}, [&](ivec2 corner) {
            for (const double height : {heights.x, heights.y}) {
              const dvec3 direction = chart.directionAt(centre + side / 2 * dvec2(corner)) * frame.axes();
              const vec3 offset = direction * (chart.radius() + height) - dvec3(0, chart.radius() + kHeight, 0);
              ASSERT_LT(glm::distance(offset, glm::clamp(offset, box->low, box->high)), 0.01F) << side << " m";
            }
          });
        });
      }
    }
  }
  EXPECT_GT(boxes, 20000);
}

TEST(Globe, TheSeaEndsAtTheHorizonOfASphereFromAnyHeight) {
  GlobeFlyer flight("--ocean 0.95 --sea-level 9000 --clouds 0 --background transparent --plants 0");
  flight.frame.complete = false;
  flight.sphere.radius += 9000;
  for (const double altitude : {1e7, 3e5, 1e4, 300.0, 2.0}) {
    for (const dvec3 up : awkwardDirections(flight.globe->chart())) {
      SpaceCamera camera = flight.cameraOver(up, altitude, -glm::degrees(flight.sphere.dipAt(altitude)));
      SpaceCamera drawn = camera;
      drawn.position = camera.position * (500.0 / 509) + dvec3(0, 9000 + altitude * 9 / 509, 0);
      const Grid<Pixel> picture = flight.shoot(drawn);
      int wrong = 0;
      forEach(picture.rect(),
              [&](ivec2 p) { wrong += flight.directionSeen(camera, p).has_value() != (picture[p].a > 127) ? 1 : 0; });
      EXPECT_LE(wrong, picture.size().x / 4) << flight.scene.commandLine();
    }
  }
}

TEST(Globe, TheSeriesMeetTheChartWhereShadersChangeBetweenThem) {
  const std::shared_ptr<Globe> globe = GlobeFlyer("").globe;
  const Chart& chart = globe->chart();
  using Complex = std::complex<double>;
  const auto series = [](Complex z, vec4 terms, vec2 last) {
    return z + z * z * (Complex(terms.x, terms.y) + z * (Complex(terms.z, terms.w) + z * Complex(last.x, last.y)));
  };
  for (int i = 0; i < 400; ++i) {
    const dvec3 up = directionOf({glm::degrees(std::asin((i + 0.5) / 200 - 1)), 137.5 * i});
    const TangentFrame frame(chart, chart.placeOf(up), 0);
    const glsl::GlobeBlock block = frame.block(1, 1);
    const Complex place = std::polar(double{block.seriesReach}, 1.0 * i);
    const dvec3 there =
        chart.directionAt(frame.place() + dvec2(place.real(), place.imag()) * chart.radius() / frame.scale()) *
        frame.axes();
    const Complex projected = 2.0 * Complex(there.x, there.z) / (1 + there.y);
    const vec4 last = block.fourthPowers;
    const double pixel = std::abs(place) / 1200;
    ASSERT_LT(std::abs(series(place, block.toSphere, {last.x, last.y}) - projected), pixel / 4);
    ASSERT_LT(std::abs(series(projected, block.fromSphere, {last.z, last.w}) - place), pixel / 4);
  }
}

TEST(Globe, CrossingTheChartsRimOrAPoleChangesThePictureNoMoreThanAnyStep) {
  GlobeFlyer flight("--hour 12");
  const Chart& chart = flight.globe->chart();
  const std::vector<dvec3> awkward = awkwardDirections(chart);
  const auto across = [&](dvec2 place, dvec2 way) { return chart.directionAt((place + 0.01 * way) * chart.side()); };
  for (const auto& [up, ahead] : {std::pair(awkward[2], across({0.4, 0.5}, {0, 1})),
                                  {awkward[3], across({1, 0.2}, {1, 0})},
                                  {awkward[4], awkward[0]},
                                  {dvec3(0, 1, 0), dvec3(1, 0, 0)}}) {
    flight.scene.light().hour =
        glm::mod(12 + (latitudeAndLongitudeOf(flight.scene.model->spherical->home(flight.scene.settings).direction).y -
                       latitudeAndLongitudeOf(up).y) /
                          15,
                 24.0);
    SpaceCamera camera = flight.cameraOver(up, 4e5, -65, ahead);
    constexpr double kStep = 4000;
    flight.sphere.move(camera, directionOf(camera.heading, 0) * (-1.5 * kStep));
    std::vector<Grid<Pixel>> pictures;
    for (int i = 0; i < 4; ++i) {
      pictures.push_back(flight.shoot(camera));
      flight.sphere.move(camera, directionOf(camera.heading, 0) * kStep);
    }
    const double usual = (meanDifference(pictures[0], pictures[1]) + meanDifference(pictures[2], pictures[3])) / 2;
    EXPECT_GT(usual, 0.2);
    EXPECT_LT(meanDifference(pictures[1], pictures[2]), 1.25 * usual) << flight.scene.commandLine();
  }
}

TEST(Globe, WalkModeLeavesACameraInOrbitUntilItIsMoved) {
  GlobeFlyer flight("--at 0,0 --altitude 500km");
  flight.frame.size = {32, 18};
  flight.shoot();
  ui::Navigator navigator;
  navigator.mode = ui::CameraMode::Walk;
  Viewpoint& viewpoint = flight.scene.viewpoint();
  navigator.steer(flight.space(), {}, {}, 0.2, viewpoint);
  EXPECT_EQ(viewpoint.space->position.y, flight.space().camera().position.y);
  navigator.steer(flight.space(), {.move = {0, 0, 1}}, {}, 0.2, viewpoint);
  EXPECT_LT(viewpoint.space->position.y, 2e5);
}

TEST(Globe, WithAnHourTheFarSideHasNightAndWithoutOneTheSunFollowsTheCamera) {
  const auto brightnessAt = [](const std::string& options, double longitude) {
    GlobeFlyer flight("--at 0,0 --clouds 0 --ocean 0.95 " + options);
    const Grid<Pixel> picture = flight.shoot(flight.cameraOver(directionOf({0, longitude}), 2e6, -89.9, {0, 1, 0}));
    return std::pair<int, int>(picture[picture.size() / 2 - ivec2(18, 0)].b,
                               picture[picture.size() / 2 + ivec2(18, 0)].b);
  };
  const auto [westAtDusk, eastAtDusk] = brightnessAt("--hour 18", 0);
  EXPECT_GT(westAtDusk, 2 * eastAtDusk);
  const auto [westAtDawn, eastAtDawn] = brightnessAt("--hour 18", 180);
  EXPECT_GT(eastAtDawn, 2 * westAtDawn);
  const auto [west, east] = brightnessAt("--sun-azimuth 270 --sun-elevation 0", 180);
  EXPECT_GT(west, 2 * east);
}

TEST(Globe, FlyingStraightGoesRoundAGreatCircle) {
  const Sphere sphere{1e6};
  for (const double heading : {0, 37, 90}) {
    const SpaceCamera start{{2e5, 5e5, -3e5}, heading, 0};
    const dvec3 pole = glm::cross(sphere.upOf(start), sphere.aheadOf(start));
    SpaceCamera camera = start;
    for (int step = 0; step < 1000; ++step) {
      sphere.move(camera, camera.forward() * (glm::radians(0.36) * 1.5e6));
      ASSERT_NEAR(glm::dot(sphere.upOf(camera), pole), 0, 1e-9);
    }
    EXPECT_LT(glm::distance(sphere.upOf(camera), sphere.upOf(start)), 1e-9);
    EXPECT_NEAR(std::remainder(camera.heading - heading, 360), 0, 1e-6);
    EXPECT_TRUE(heading == 0 || std::abs(camera.position.x - start.position.x - glm::radians(360.0) * 1e6) < 1)
        << "X does not wrap";
  }
}

TEST(Globe, AJourneyArrivesFromAnywhereWithoutAJolt) {
  for (int i = 0; i < 40; ++i) {
    const Sphere sphere{i % 2 == 0 ? 5e5 : 1e7};
    const double seconds = i % 3 == 0 ? 0.25 : 1 / 60.0;
    SpaceCamera camera{{0, std::pow(10, 2 + i % 6), 0}, 9.0 * i, -10},
        goal{{0, i % 7 == 0 ? 2 * sphere.radius : 300, 0}};
    sphere.place(camera, directionOf({4.6 * i - 90, 50.0 * i}), {1, 2, 3});
    sphere.place(goal, i % 5 == 0 ? -sphere.upOf(camera) : directionOf({90 - 4.0 * i, 71.0 * i}), {3, 2, 1});
    Journey journey;
    double elapsed = 0;
    for (SpaceCamera before = camera; !journey.advance(sphere, camera, goal, 0, seconds); before = camera) {
      ASSERT_LT(elapsed += seconds, 100) << i;
      ASSERT_GT(camera.position.y, 90) << i;
      ASSERT_LT(std::abs(std::log(camera.position.y / before.position.y)), 0.55 * seconds) << i;
      ASSERT_LT(glm::degrees(angleBetween(sphere.aheadOf(camera), sphere.aheadOf(before))), 45 * seconds) << i;
    }
    EXPECT_LT(sphere.radius * angleBetween(sphere.upOf(camera), sphere.upOf(goal)), 200 + goal.position.y / 50);
  }
}

TEST(Globe, TheAutopilotDescendsToThePlaceAndThenToursOtherLandmarks) {
  GlobeFlyer flight("--seed 2 --find valley --altitude 3000km");
  flight.frame.size = {32, 18};
  flight.shoot();
  Space& space = flight.space();
  SpaceCamera camera = space.camera();
  std::vector<Landmark> visited;
  std::optional<Destination> headingFor;
  for (int step = 0; step < 3000 && visited.size() < 3; ++step) {
    space.autopilot(camera, 0.1);
    ASSERT_GT(camera.position.y - space.focus(camera).y, 20);
    if (const Destination* destination = space.tour()->destination()) {
      headingFor = *destination;
    } else if (headingFor && headingFor->kind) {
      EXPECT_LT(flight.sphere.radius * angleBetween(flight.sphere.upOf(camera), headingFor->direction), 7000);
      EXPECT_LT(camera.position.y - space.focus(camera).y, 4000);
      visited.push_back(*headingFor->kind);
      headingFor.reset();
    }
  }
  ASSERT_EQ(visited.size(), 3U);
  EXPECT_EQ(visited[0], Landmark::Valley);
  EXPECT_EQ(std::set(visited.begin(), visited.end()).size(), 3U);
}

/// A pop is a step that changes the picture much more than its neighbours do, even once it is cut into eight. Fast
/// motion, as through a wisp of cloud, is smooth by then.
TEST(Audit, ADescentOntoAPlanetHasNoPop) {
  using Cameras = std::vector<SpaceCamera>;
  using Shoot = std::function<Grid<Pixel>(const SpaceCamera&)>;
  const auto suddenSteps = [](const Cameras& cameras, const Shoot& shoot) {
    std::vector<double> changes{0};
    Grid<Pixel> before = shoot(cameras[0]);
    for (std::size_t i = 1; i < cameras.size(); ++i) {
      Grid<Pixel> picture = shoot(cameras[i]);
      changes.push_back(meanDifference(before, picture));
      before = std::move(picture);
    }
    std::vector<std::size_t> steps;
    for (std::size_t i = 2; i + 1 < changes.size(); ++i) {
      if (changes[i] > 1.15 * std::max(changes[i - 1], changes[i + 1]) + 0.1) steps.push_back(i);
    }
    return steps;
  };
  const auto popsIn = [&](const Cameras& cameras, const Shoot& shoot) {
    std::vector<std::size_t> steps = suddenSteps(cameras, shoot);
    std::erase_if(steps, [&](std::size_t i) {
      const SpaceCamera &from = cameras[i - 1], &to = cameras[i];
      Cameras finer;
      for (int eighth = -1; eighth <= 9; ++eighth) {
        finer.push_back({glm::mix(from.position, to.position, eighth / 8.0),
                         from.heading + std::remainder(to.heading - from.heading, 360) * eighth / 8,
                         glm::mix(from.pitch, to.pitch, eighth / 8.0)});
      }
      for (int frame = 0; frame < 8; ++frame) shoot(finer[0]);  // for the exposure to adapt
      return suddenSteps(finer, shoot).empty();
    });
    return steps;
  };

  for (const auto& [options, detail] : {std::pair("--seed 6 --find valley", Detail::High),
                                        {"--seed 2 --find fjord", Detail::Low},
                                        {"--seed 3 --find canyon", Detail::Low}}) {
    GlobeFlyer flight(std::string(options) + " --radius 1500km --altitude 10000km");
    flight.frame.quality = {detail, 1};
    flight.frame.elapsed = 1 / 30.0;
    flight.shoot();
    Cameras cameras{flight.space().camera()};
    do {
      cameras.push_back(cameras.back());
      flight.space().autopilot(cameras.back(), flight.frame.elapsed);
    } while (flight.space().tour()->destination() != nullptr);
    ASSERT_GT(cameras.size(), 500U);
    const Shoot shoot = [&](const SpaceCamera& camera) { return flight.shoot(camera); };
    EXPECT_THAT(popsIn(cameras, shoot), testing::IsEmpty()) << options;

    const Shoot withJump = [&](const SpaceCamera& camera) {
      flight.scene.light().exposure = camera.position.y < 1.001 * cameras[400].position.y ? 0.2 : 0;
      return flight.shoot(camera);
    };
    EXPECT_THAT(popsIn({&cameras[395], &cameras[405]}, withJump), testing::Contains(5)) << "a real pop must count";
  }
}
