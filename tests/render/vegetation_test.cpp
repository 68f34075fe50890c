#include "support/flyer.hpp"

namespace {

const std::string kMeadow = "--sun-azimuth 120 --sun-elevation 35 --clouds 0";
const SpaceCamera kOnMeadow{{4190, -1e4, 4520}, 315, 3};

double differenceAt(const Grid<Pixel>& a, const Grid<Pixel>& b, ivec2 p) {
  return glm::length(vec3(a[p]) - vec3(b[p]));
}

}  // namespace

TEST(Vegetation, DrawsEachTreeThatExportsGiveAndNothingElse) {
  // From straight above, in a desert, where they stand apart. There are no shadows.
  Flyer flight("--preset desert --clouds 0 --fov 40 --wind 0 --sun-elevation 80");
  flight.frame.complete = true;
  flight.frame.size = ivec2(400);
  const Land land = landOf(flight.scene.model->endless(flight.scene.settings, Backend::Cpu), flight.scene.look());
  ivec2 plot(4000, -4000);
  while (plantsIn(land, flight.scene.look(), plants::Storey::Trees, plot).size() < 60) ++plot.x;
  const dvec2 corner = dvec2(plot) * plants::kPlotSide;
  flight.shoot({{corner.x, 0, corner.y}, 0, -89.9});
  const SpaceCamera camera{{corner.x + 128, flight.space().groundAt(corner + 128.0) + 260, corner.y + 128}, 0, -89.9};
  const auto lightOf = [&](Level level) {
    flight.frame.quality.limits[Effect::Plants] = level;
    flight.shoot(camera);
    return flight.landscape().light();
  };
  const Grid<vec4> with = lightOf(Level::Low);
  const Grid<vec4> without = lightOf(Level::Off);
  const auto isPlant = [&](ivec2 p) { return with[p].g / with[p].r > 1.25 * without[p].g / without[p].r; };

  const Lens lens{camera, flight.frame.size, Lens::focalFor(40, flight.frame.size)};
  Grid<int> nearTree(lens.size);
  ivec2 trees(0);  // in the picture, and drawn there
  forEach(Rect::at(plot - 1, {3, 3}), [&](ivec2 each) {
    for (const plants::Plant& tree : plantsIn(land, flight.scene.look(), plants::Storey::Trees, each)) {
      const dvec2 place = dvec2(each) * plants::kPlotSide + dvec2(tree.place);
      const vec3 seen =
          vec3(dvec3(place.x, tree.ground + 0.6 * tree.height, place.y) - camera.position) * camera.axes();
      const ivec2 pixel = vec2(lens.size) / 2.0F + vec2(seen.x, -seen.y) * static_cast<float>(lens.focal) / -seen.z;
      const int reach = nearest(tree.height * lens.focal / -seen.z);
      bool drawn = false;
      forEach(Rect::at(pixel, {1, 1}).grown(reach, reach).within(nearTree.rect()), [&](ivec2 p) {
        nearTree[p] = 1;
        drawn = drawn || (isPlant(p) && glm::length(vec2(p - pixel)) < 3);
      });
      if (tree.kind != plants::Kind::Snag && nearTree.rect().grown(-3, -3).contains(pixel)) trees += ivec2(1, drawn);
    }
  });
  EXPECT_GT(trees.x, 15);
  EXPECT_GE(trees.y, 0.9 * trees.x);
  int strays = 0;
  forEach(nearTree.rect(), [&](ivec2 p) { strays += isPlant(p) && nearTree[p] == 0 ? 1 : 0; });
  EXPECT_EQ(strays, 0);
}

TEST(Vegetation, IsTheSameOnEveryVisitHoweverItWasReached) {
  Flyer direct(kMeadow);
  Flyer returning(kMeadow, Backend::Cpu);
  direct.frame.complete = returning.frame.complete = true;
  direct.frame.elapsed = returning.frame.elapsed = 0;
  for (const double away : {0, 700, 90000, 200}) returning.shoot({kOnMeadow.position + dvec3(away, 0, 0), away, 0});
  const Grid<Pixel> first = direct.shoot(kOnMeadow);
  EXPECT_LT(meanDifference(returning.shoot(kOnMeadow), first), 0.01);
  direct.scene.set("plants", "0.5");
  EXPECT_GT(meanDifference(direct.shoot(kOnMeadow), first), 1);
}

TEST(Audit, VegetationArrivesOverManyFramesAsItWouldAtOnce) {
  const SpaceCamera camera{{7580, 190, 5170}, -40, -12};
  Flyer atOnce(kMeadow + " --wind 0"), gradual(kMeadow + " --wind 0"), bare(kMeadow + " --plants 0");
  atOnce.frame.complete = bare.frame.complete = true;
  const Grid<Pixel> expected = atOnce.shoot(camera);
  Grid<Pixel> last;
  for (int frame = 0; frame < 150; ++frame) last = gradual.shoot(camera);
  EXPECT_LT(meanDifference(last, expected), meanDifference(bare.shoot(camera), expected) / 4);
}

TEST(Vegetation, MovesInTheWindAndOnlyThen) {
  const auto movement = [](const std::string& wind) {
    Flyer flight(kMeadow + " --sea-level auto --wind " + wind);
    flight.frame.complete = true;
    const Grid<Pixel> before = flight.shoot(kOnMeadow);
    flight.frame.time = 1.3;
    return meanDifference(before, flight.shoot(kOnMeadow));
  };
  EXPECT_LT(movement("0"), 0.01);
  EXPECT_GT(movement("1"), 1);
}

TEST(Audit, NoTreePopsOnALowFlight) {
  // Over 100 m, trees go from the canopy to impostors to meshes. One that appeared at once would change a block of the
  // picture far more than the frames before and after do.
  Flyer flight(kMeadow + " --wind 0 --sea-level auto");
  flight.frame.quality = {Detail::Medium};
  flight.frame.quality.limits[Effect::Clouds] = Level::Off;
  SpaceCamera camera{{7580, 190, 5170}, -40, -12};
  flight.frame.complete = true;
  Grid<Pixel> last = flight.shoot(camera);
  flight.frame.complete = false;
  const std::vector<Rect> blocks = cut(last.rect(), {16, 16});
  std::vector<std::vector<double>> changes;
  for (int step = 0; step < 100; ++step) {
    camera.position += 1.0 * directionOf(camera.heading, 0);
    const Grid<Pixel> next = flight.shoot(camera);
    std::vector<double>& change = changes.emplace_back();
    for (const Rect& block : blocks) {
      change.push_back(0);
      forEach(block, [&](ivec2 p) { change.back() += differenceAt(last, next, p) / 256; });
    }
    last = next;
  }
  double worst = 0;
  for (std::size_t step = 12; step + 1 < changes.size(); ++step) {
    for (std::size_t i = 0; i < blocks.size(); ++i)
      worst = std::max(worst, changes[step][i] / (1 + std::max(changes[step - 1][i], changes[step + 1][i])));
  }
  fmt::print("the worst block changes {:.2f} times as much as just before or after\n", worst);
  EXPECT_LT(worst, 2);
}

TEST(Audit, EachEffectOfVegetationCanBeTurnedOff) {
  Flyer flight("--sun-azimuth 120 --sun-elevation 35 --clouds 0.6");
  flight.frame.complete = true;
  flight.frame.quality = {Detail::Medium};
  const Grid<Pixel> whole = flight.shoot(kOnMeadow);
  for (const std::string& effect : kEffects) {
    flight.frame.quality.limits = EffectLimits::parse(effect + "=off");
    EXPECT_GT(meanDifference(flight.shoot(kOnMeadow), whole), 0.3) << effect;
  }
  EXPECT_THAT(refusalOf([] { EffectLimits::parse("plants=off,trees=low"); }), HasSubstr("'trees=low'"));
}

TEST(Audit, AForestAtHighStaysWithinItsBudgetsAndReadsNothingBack) {
  const std::size_t before = gl::Object::liveBytes();
  Flyer flight(kForest.substr(kForest.find(' ')));
  flight.frame.size = {1920, 1080};
  flight.frame.quality = Quality::of(Detail::High);
  flight.frame.complete = true;
  gpu().counts = {};
  flight.viewer.draw(flight.frame);
  EXPECT_EQ(gpu().counts.readbacks, 0);
  flight.frame.complete = false;
  gpu().counts = {};
  flight.viewer.draw(flight.frame);
  EXPECT_THAT(gpu().counts.triangles, testing::AllOf(testing::Ge(1500000), testing::Le(4000000)));
  EXPECT_THAT(gpu().counts.draws, testing::AllOf(testing::Ge(35), testing::Le(80)));
  EXPECT_THAT((gl::Object::liveBytes() - before) >> 20, testing::AllOf(testing::Ge(300), testing::Le(950)));
  EXPECT_EQ(gpu().counts.readbacks, 0);
}
