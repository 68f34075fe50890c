#include "core/palette.hpp"
#include "support/checks.hpp"

TEST(Parameters, RefuseBadNumbersByNameValueAndRange) {
  for (const char* bad : {"nan", "inf", "-0.1", "1e400", "2", "0.5x", "0x1", "0,5"}) {
    EXPECT_EQ(refusalOf([&] { sceneOf(fmt::format("terrain --hurst {}", bad)); }),
              fmt::format("--hurst cannot be '{}'; use a number from 0 to 1.", bad));
  }
  for (const char* bad : {"--size 0", "--size 3x", "--size 1x2x3", "--size 2.5", "--seed -1",
                          "--seed 18446744073709551616", "--feature-size 100", "--origin 1"}) {
    EXPECT_THAT(refusalOf([&] { sceneOf(fmt::format("terrain {}", bad)); }), HasSubstr("cannot be")) << bad;
  }
}

TEST(Parameters, ErrorsListTheChoices) {
  EXPECT_THAT(refusalOf([] { sceneOf("terrain --shape flat"); }),
              HasSubstr("ridged, valleys, islands, terraces or plain"));
  EXPECT_THAT(refusalOf([] { sceneOf("terrain --hurts 1"); }), HasSubstr("the nearest is --hurst"));
  EXPECT_THAT(refusalOf([] { sceneOf("terain"); }), HasSubstr("the nearest is 'terrain'"));
  EXPECT_THAT(refusalOf([] { sceneOf("dla --preset none"); }), HasSubstr("coral"));
}

TEST(Parameters, TakeWhatPeopleType) {
  const Scene scene =
      sceneOf("TERRAIN --size 1E3X300 --origin -5,+7 --shape Plain --seed 18446744073709551615 --wrap --no-wrap");
  EXPECT_EQ(scene.settings.pair("size"), dvec2(1000, 300));
  EXPECT_EQ(scene.settings.pair("origin"), dvec2(-5, 7));
  EXPECT_EQ(scene.settings.text("shape"), "plain");
  EXPECT_EQ(scene.settings.seed(), ~std::uint64_t{0});
  EXPECT_FALSE(scene.settings.flag("wrap"));
}

TEST(Parameters, FlagsOverridePresetsInAnyOrder) {
  const Scene scene = sceneOf("dla --particles 7 --preset coral");
  EXPECT_EQ(scene.settings.integer("particles"), 7);
  EXPECT_EQ(scene.settings.integer("dimensions"), 3);
}

TEST(Palette, InterpolatesAndSurvivesItsOwnText) {
  const Palette palette = Palette::parse("1:#ffffff, 0:#000000, 0.5:#FF0000");
  EXPECT_EQ(hexColour(palette.colour(0.25)), "#800000");
  EXPECT_EQ(hexColour(palette.colour(9)), "#ffffff");
  for (const std::string& name : Palette::names())
    EXPECT_EQ(Palette::parse(Palette::parse(name).text()).text(), Palette::parse(name).text());
  for (const char* bad : {"", "#000000", "#00000g,#ffffff", "2:#000000,#ffffff", "sunny"}) {
    EXPECT_THAT(refusalOf([&] { Palette::parse(bad); }), HasSubstr("viridis")) << bad;
  }
}
