#include "render/viewer.hpp"
#include "support/checks.hpp"

namespace {

Grid<Pixel> pictureOf(const std::string& line, Backend backend = Backend::Cpu, ivec2 size = {160, 120}) {
  const Scene scene = sceneOf(line);
  const std::unique_ptr<Drawable> drawable =
      scene.isEndless() ? nullptr : std::make_unique<Drawable>(gpu(), finishedRun(scene, backend));
  return Viewer(gpu(), backend)
      .draw({.scene = scene, .drawable = drawable.get(), .size = size, .quality = {Detail::Low, 1}, .complete = true})
      .pixels();
}

int brightPixels(const Grid<Pixel>& picture) {
  return static_cast<int>(std::ranges::count_if(picture.all(), [](Pixel p) { return max(max(p.r, p.g), p.b) > 70; }));
}

}  // namespace

TEST(Views, DrawTheSamePictureFromEitherBackend) {
  for (const char* line :
       {"terrain", "terrain --size 100 --erode 10", "terrain --size 100 --view map",
        "plasma --size 60 --view landscape", "profile", "tree --size 40 --particles 200",
        "dla --particles 900 --style branches", "dla --particles 900 --dimensions 3", "swarm --size 60 --ticks 200",
        "profile --method exact --levels 3", "walk --steps 2000 --no-plots",
        "walk --walkers 9000 --steps 30 --hurst 0.7", "walk --walkers 9000 --steps 30 --dimensions 3",
        "walk --walkers 9 --steps 99 --dimensions 1"}) {
    const Grid<Pixel> picture = pictureOf(line);
    EXPECT_TRUE(picture == pictureOf(line, Backend::Gpu)) << line;
    EXPECT_GT(brightPixels(picture), 300) << line;
    EXPECT_EQ(pictureOf(line, Backend::Cpu, {1, 1}).size(), ivec2(1)) << line;
  }
}

TEST(Views, MapHasRowZeroAtTheTop) {
  const auto field = resultOf<HeightField>("plasma --size 40x30");
  const Grid<Pixel> picture =
      pictureOf("plasma --size 40x30 --palette grey --frame 19.5,14.5,40,30", Backend::Gpu, {40, 30});
  forEach(picture.rect(), [&](ivec2 p) { ASSERT_NEAR(picture[p].r, 255 * field.layout.value(field.samples[p]), 1.5); });
}

TEST(Views, OneParticleIsARoundDiscWithSoftEdges) {
  const Grid<Pixel> picture = pictureOf("dla --particles 1 --frame 0,0,2,1.5 --palette #ffffff,#ffffff");
  EXPECT_NEAR(brightPixels(picture), 3.1416 * 40.5 * 40.5, 100);
  EXPECT_GT(std::ranges::count_if(picture.all(), [](Pixel p) { return p.r > 30 && p.r < 170; }), 100);
}

TEST(Views, SubpixelParticlesKeepTheirLightAsTheViewMoves) {
  const auto light = [](double shift) {
    const Grid<Pixel> picture = pictureOf(fmt::format("dla --particles 30000 --frame {},0,2400,1800", shift));
    double sum = 0;
    for (const Pixel p : picture.all()) sum += std::pow(p.g / 255.0, 2.2) - std::pow(picture.all()[0].g / 255.0, 2.2);
    return sum;
  };
  for (const double shift : {3.0, 7.5, 11.0}) EXPECT_NEAR(light(shift) / light(0), 1, 0.02);
}

TEST(Views, TimelineAndCutHideWhatTheyShould) {
  const std::string flat = "dla --frame 0,0,200,150 --palette #ffffff,#ffffff --particles ";
  EXPECT_TRUE(pictureOf(flat + "2000 --timeline 0.25") == pictureOf(flat + "500"));
  const std::string solid = "dla --dimensions 3 --particles 3000 --palette frost";
  EXPECT_LT(brightPixels(pictureOf(solid + " --cut -0.5")), brightPixels(pictureOf(solid)) / 2);
  for (const char* look : {"--colour-by depth", "--colour-by branch", "--colour-by subtree", "--style particles"}) {
    EXPECT_FALSE(pictureOf(fmt::format("{} {}", solid, look)) == pictureOf(solid)) << look;
  }
}
