#include "render/frame/compositor.hpp"

#include "render/viewer.hpp"
#include "support/checks.hpp"

namespace {

/// The picture of one pass that fills a square in the middle of black with `light`.
Grid<Pixel> toneMappedSquare(float light, Detail detail, Sampling sampling, int side = 96, float exposure = 1,
                             float adapts = 0) {
  Compositor compositor(gpu());
  compositor.shape(ivec2(side), {detail, 1}, sampling);
  EXPECT_TRUE(compositor.sampling() == sampling);
  const int drawnSide = compositor.buffer().size().x;
  gl::Target target;
  compositor.draw({{"square",
                    {},
                    [&] {
                      glEnable(GL_SCISSOR_TEST);
                      glScissor(drawnSide * 11 / 24, drawnSide * 11 / 24, drawnSide / 12, drawnSide / 12);
                      compositor.buffer().clear(vec4(vec3(light), 1));
                      glDisable(GL_SCISSOR_TEST);
                    }}},
                  {.size = ivec2(drawnSide)}, {exposure, adapts}, target);
  return target.pixels();
}

std::vector<std::string> timedPassesOf(const std::string& line) {
  const Scene scene = sceneOf(line);
  Drawable drawable(gpu(), finishedRun(scene));
  Viewer viewer(gpu(), Backend::Cpu);
  Frame frame{.scene = scene, .drawable = &drawable, .size = {64, 48}, .quality = {Detail::Medium}, .complete = true};
  viewer.draw(frame);  // makes the tiles, which are not passes
  gpu().timers = {};
  gpu().timers.enabled = true;
  ++frame.size.x;
  viewer.draw(frame);
  gpu().finish();
  gpu().timers.collect();
  std::vector<std::string> names;
  for (const auto& pass : gpu().timers.milliseconds()) names.push_back(pass.first);
  gpu().timers = {};
  return names;
}

}  // namespace

TEST(Compositor, KeepsLightBeyondWhiteUntilTheEnd) {
  for (const Sampling sampling : {Sampling::Single, Sampling::Super, Sampling::Moving, Sampling::Still}) {
    const Grid<Pixel> grey = toneMappedSquare(0.25F, Detail::Low, sampling);
    EXPECT_NEAR((grey[{48, 48}].g), 166.5, 1) << "the curve gives 0.387, and the display shows that at 0.653";
    EXPECT_TRUE(grey == toneMappedSquare(64, Detail::Low, sampling, 96, 1 / 256.0F));
    EXPECT_EQ((grey[{48, 48}].a), 255);
    EXPECT_EQ((grey[{30, 48}]), Pixel(0));
  }
}

TEST(Compositor, OnlyWhatIsTooBrightGlowsAndItDoesSoAlikeEveryWayAndAtEverySize) {
  EXPECT_EQ((toneMappedSquare(0.9F, Detail::High, Sampling::Single)[{56, 48}].g), 0);
  const Grid<Pixel> glow = toneMappedSquare(8, Detail::High, Sampling::Single, 384);
  const int beside = glow[{192 + 40, 192}].g;
  EXPECT_GT(beside, 20);
  EXPECT_NEAR((glow[{192 + 28, 192 + 28}].g), beside, 0.15 * beside) << "round, not square";
  EXPECT_NEAR((toneMappedSquare(8, Detail::High, Sampling::Super, 768)[{384 + 80, 384}].g), beside, 0.15 * beside);
}

TEST(Compositor, AdaptsToShadeAndToGlareButNotToTheUsersExposure) {
  const auto shown = [](float light, float exposure, float adapts) {
    return int{toneMappedSquare(light, Detail::Low, Sampling::Single, 96, exposure, adapts)[{48, 48}].g};
  };
  EXPECT_GT(shown(0.01F, 1, 1), shown(0.01F, 1, 0));
  EXPECT_LT(shown(1.5F, 0.2F, 1), shown(1.5F, 0.2F, 0));
  EXPECT_NEAR(shown(0.15F, 3, 1), shown(0.15F, 3, 0), 1);
}

TEST(Compositor, TheMeanOfManySamplesIsNoDarkerThanTheyAre) {
  constexpr int kSamples = 1024;
  Compositor compositor(gpu());
  gl::Target target;
  for (int sample = 0; sample < kSamples; ++sample) {
    compositor.shape(ivec2(4), {Detail::Low, 1}, Sampling::Still);
    const float light = sample % 2 == 0 ? 0.25F : 0.5F;
    compositor.draw({{"fill", {}, [&] { compositor.buffer().clear(vec4(light)); }}},
                    {.size = ivec2(4), .sample = sample}, {1, 0}, target);
  }
  EXPECT_NEAR((compositor.light()[{1, 1}].g), 0.375, 1e-4);
}

TEST(Compositor, InfiniteLightStaysWhereItIs) {
  const Grid<Pixel> picture = toneMappedSquare(std::numeric_limits<float>::infinity(), Detail::High, Sampling::Single);
  EXPECT_EQ((picture[{48, 48}]), Pixel(255));
  EXPECT_LT((picture[{0, 0}].g), 20);
}

TEST(Compositor, SmoothsEdgesWhereThereIsOneSampleAPixel) {
  // The sum over columns of the largest step from one pixel to the next, where black ground meets the sky.
  const auto hardness = [](Quality quality) {
    const Scene scene = sceneOf(
        "terrain --size 65 --feature-size 32 --relief 200 --extent region --biome palette "
        "--palette #000000,#000000 --haze 0 --clouds 0 --sea-level auto --camera 320,150,1200,0,5");
    Drawable drawable(gpu(), finishedRun(scene));
    const Grid<Pixel> picture =
        Viewer(gpu(), Backend::Cpu)
            .draw({.scene = scene, .drawable = &drawable, .size = {200, 120}, .quality = quality, .complete = true})
            .pixels();
    int steepest = 0;
    for (int x = 60; x < 140; ++x) {
      int step = 0;
      for (int y = 1; y < 120; ++y) step = max(step, picture[{x, y - 1}].b - picture[{x, y}].b);
      steepest += step;
    }
    return steepest;
  };
  EXPECT_LT(hardness({Detail::Medium, 0.999}), 0.9 * hardness({Detail::Low, 0.999}));
}

TEST(Compositor, EndsLandscapesAndClustersAlikeAndTimesEachPass) {
  EXPECT_THAT(
      timedPassesOf("terrain --size 65 --feature-size 16 --sea-level 100 --plants 0 --extent region"),
      testing::UnorderedElementsAre("ground", "ground's light", "sky", "water", "accumulate", "bloom", "tone map"));
  EXPECT_THAT(timedPassesOf("terrain --size 65 --sea-level=-9000"), testing::Not(testing::Contains("water")));
  EXPECT_THAT(timedPassesOf("dla --dimensions 3 --particles 50"),
              testing::UnorderedElementsAre("volume", "shadow map", "spheres", "lighting", "backdrop", "accumulate",
                                            "bloom", "tone map"));
}

TEST(Audit, TheLargestPictureHasItsBuffer) {
  Compositor compositor(gpu());
  compositor.shape(ivec2(16384), {Detail::High, 1}, Sampling::Still);
  EXPECT_EQ(compositor.buffer().size(), ivec2(16384));
  EXPECT_TRUE(compositor.sampling() == Sampling::Single);
}
