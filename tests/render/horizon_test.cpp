// What lies beyond the edges of a finite map.
#include "support/flyer.hpp"

namespace {

/// Draws a map of 65 x 65 samples, 50 m apart, with its cover in flat colours.
struct FiniteMap {
  FiniteMap(const std::string& options, const std::function<double(dvec2)>& heightAt, bool drawn = true)
      : scene(sceneOf("terrain --wrap --clouds 0 --plants 0 " + options)),  // which is finite whatever its extent
        drawable(gpu(), std::make_unique<FinishedRun>(
                            HeightField{{.size = ivec2(65), .spacing = dvec2(50)}, tabulate(ivec2(65), [&](ivec2 p) {
                                          return static_cast<float>(heightAt(50.0 * dvec2(p)));
                                        })})) {
    if (drawn) shoot({{1600, 3000, 1600}, 0, -89});
  }

  /// The pixel in the middle of the picture.
  Pixel shoot(const SpaceCamera& camera) {
    scene.viewpoint().space = camera;
    const Frame frame{.scene = scene,
                      .drawable = &drawable,
                      .size = {33, 33},
                      .quality = {Detail::Low, 1},
                      .complete = true,
                      .overlay = Overlay::Cover};
    return viewer.draw(frame).pixels()[{16, 16}];
  }
  double groundAt(dvec2 place) { return viewer.view()->space()->groundAt(place); }
  /// The lowest and the highest ground on a circle around the map.
  dvec2 rangeAround(double radius) {
    dvec2 range(1e9, -1e9);
    for (int degrees = 0; degrees < 360; degrees += 2) {
      const dvec3 way = directionOf(degrees, 0);
      const double height = groundAt(1600.0 + radius * dvec2(way.x, way.z));
      range = {std::min(range.x, height), std::max(range.y, height)};
    }
    return range;
  }

  Scene scene;
  Drawable drawable;
  Viewer viewer{gpu(), Backend::Cpu};
};

double ripples(dvec2 p) { return 400 + 150 * std::cos(p.x / 340) * std::cos(p.y / 460); }
double cone(dvec2 p) { return std::max(600 - glm::distance(p, dvec2(1600)) / 2, -50.0); }
int saturationOf(Pixel p) { return std::max({p.r, p.g, p.b}) - std::min({p.r, p.g, p.b}); }

const SpaceCamera kBeyondEdge{{5200, 1200, 1600}, 0, -89};

}  // namespace

TEST(Horizon, RoughLandGoesOnWithoutAStep) {
  FiniteMap map("--sea-level auto --snow-line 2", ripples);
  for (int south = 0; south < 3200; south += 250)
    EXPECT_NEAR(map.groundAt({3250, south}), map.groundAt({3200, south}), 28) << "its steepest slope is 0.44";
  const dvec2 range = map.rangeAround(6000);
  EXPECT_LT(range.x, 300);
  EXPECT_GT(range.y, 500);
  EXPECT_GT(saturationOf(map.shoot(kBeyondEdge)), 60);
}

TEST(Horizon, ASlabEndsAtItsEdges) {
  for (const std::string options : {"--extent region", "--background black"}) {
    FiniteMap map("--sea-level auto " + options, ripples);
    EXPECT_EQ(map.groundAt({3300, 1600}), -std::numeric_limits<double>::infinity());
    EXPECT_LT(saturationOf(map.shoot(kBeyondEdge)), 30);
  }
}

TEST(Horizon, AnIslandStandsAloneInItsSeaAndAPeakOnItsPlain) {
  FiniteMap island("--sea-level 0", cone), peak("--sea-level auto", cone);
  for (const double radius : {2400, 3200, 4500, 6400}) {
    EXPECT_EQ(island.rangeAround(radius), dvec2(0));
    EXPECT_NEAR(peak.rangeAround(radius).y, -50, 1);
  }
}

// A map that changes is redone in every frame, so only what is in view is made and lit at first.
TEST(Horizon, LandBehindTheCameraIsLitOnceItComesIntoView) {
  const auto draw = [](FiniteMap& map, double heading, bool complete) {
    map.scene.viewpoint().space = {{1600, 700, 1600}, heading, -10};
    const Frame frame{.scene = map.scene,
                      .drawable = &map.drawable,
                      .size = {64, 36},
                      .quality = {Detail::Low, 1},
                      .complete = complete};
    return map.viewer.draw(frame).pixels();
  };
  const auto litTexels = [](FiniteMap& map) {
    const Grid<vec4> lighting = dynamic_cast<Landscape&>(*map.viewer.view()).clipmap().lighting().read<vec4>();
    return std::ranges::count_if(lighting.all(), [](vec4 texel) { return texel != vec4(0); });
  };
  FiniteMap turned("--sea-level auto", ripples, false), fresh("--sea-level auto", ripples, false);
  const Grid<Pixel> ahead = draw(turned, 0, true);
  const auto inView = litTexels(turned);
  const Grid<Pixel> behind = draw(turned, 180, true);
  EXPECT_GT(meanDifference(behind, ahead), 2);
  // While the map stays as it is, the window lights the rest in spare time.
  for (int frame = 0; frame < 6; ++frame) draw(fresh, 0, false);
  EXPECT_GT(litTexels(fresh), 2 * inView);
  EXPECT_LT(meanDifference(behind, draw(fresh, 180, true)), 0.1);
}

// The host keeps the camera above the surroundings, so it must have the heights that are drawn.
TEST(Horizon, TheHostAndTheShadersAgreeOnIt) {
  FiniteMap map("--sea-level auto --snow-line 0.5", ripples);
  ivec2 checked(0);
  for (int east = 3300; east < 7000; east += 90) {
    const double height = map.groundAt({east, 1450});
    if (std::abs(height - 400) < 70) continue;
    const Pixel seen = map.shoot({{east, 700, 1450}, 0, -89});
    if (saturationOf(seen) > 60 && seen.r > seen.g) continue;  // rock
    EXPECT_EQ(saturationOf(seen) < 40, height > 400) << "snow at " << east;
    ++checked[height > 400 ? 1 : 0];
  }
  EXPECT_GE(min(checked.x, checked.y), 2);
}
