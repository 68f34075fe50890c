#include "core/text/spelling.hpp"

#include "core/text/quoting.hpp"
#include "scene/scene_file.hpp"
#include "support/checks.hpp"

namespace {

cli::Request requestOf(std::string_view line) {
  const std::vector<std::string_view> words = split(line, " ");
  return cli::parseRequest({words.begin(), words.end()});
}

}  // namespace

TEST(Spelling, OtherWaysGiveTheSameScene) {
  for (const auto& [typed, plain] : std::initializer_list<std::pair<const char*, const char*>>{
           {"dla --particles 100k", "dla --particles 100000"},
           {"dla --particles 1M --probes 2.5m", "dla --particles 1000000 --probes 2500000"},
           {"dla --particles 1.001K", "dla --particles 1001"},
           {"dla --particles 10,000 --seed 1_234_567", "dla --particles 10000 --seed 1234567"},
           {"terrain --size 4k --feature-size 1k", "terrain --size 4096 --feature-size 1024"},
           {"terrain --size 1,024", "terrain --size 1024"},
           {"terrain --size 1,920x1k", "terrain --size 1920x1024"},
           {"plasma --size 480p", "plasma --size 854x480"},
           {"terrain --relief 2,500m --spacing 0.05m", "terrain --relief 2500 --spacing 0.05"},
           {"sketch --width 58km --relief 1.1KM", "sketch --width 58000 --relief 1100"},
           {"dla --color-by depth --palette gray", "dla --colour-by depth --palette gray"},
           {"swarm --neighbors=4", "swarm --neighbours 4"},
           {"plasma --preset gray", "plasma --preset grey"},
           // FNV-1a's published test values: scripts depend on these.
           {"dla --seed foobar", "dla --seed 3214735720"},
           {"dla --seed A", "dla --seed 3826002220"}}) {
    EXPECT_TRUE(sceneOf(typed) == sceneOf(plain)) << typed;
  }
  EXPECT_NE(seedOf(sceneOf("dla --seed 山").settings), seedOf(sceneOf("dla --seed 川").settings));
  EXPECT_TRUE(sceneOf("terrain --origin 10,000") == sceneOf("terrain --origin 10,0"));
  EXPECT_EQ(requestOf("terrain --map color").exporting.map, requestOf("terrain --map colour").exporting.map);
  EXPECT_EQ(requestOf("dla --resolution 4K").program.resolution, ivec2(3840, 2160));
  EXPECT_EQ(requestOf("dla --resolution 1080p").program.resolution, ivec2(1920, 1080));
  EXPECT_TRUE(parseScene("format = 1\nmodel = 'dla'\ncolor_by = 'depth'\nparticles = '2k'", "a.toml") ==
              sceneOf("dla --colour-by depth --particles 2000"));
}

TEST(Spelling, WhatCouldMeanTwoThingsIsRefused) {
  for (const char* line :
       {"terrain --size 512,256", "terrain --size 2,500",    "terrain --hurst 0,500",  "terrain --relief 1,5",
        "terrain --relief 2k",    "terrain --relief 3kmm",   "terrain --hurst 1km",    "terrain --relief km",
        "sketch --width 0.9km",   "terrain --origin 500m,0", "dla --particles 1,0000", "dla --particles 1000,000",
        "dla --particles 1,000,", "dla --particles 1.0001k", "dla --particles k",      "dla --particles 1e3k",
        "dla --seed 12x",         "dla --seed 1e3",          "dla --seed random",      "dla --resolution p",
        "dla --resolution 0p"}) {
    EXPECT_THAT(refusalOf([&] { sceneOf(line); }), HasSubstr("cannot be")) << line;
  }
  EXPECT_THAT(refusalOf([] { parseScene("format = 1\nmodel = 'dla'\nparticles = [10, 100]", "a.toml"); }),
              HasSubstr("must be a whole number"));
}

TEST(Spelling, AGuessIsNearOrThereIsNone) {
  for (const auto& [line, advice] : std::initializer_list<std::pair<const char*, const char*>>{
           {"dla -n 5", "no option '-n'; see `brownian dla --help`."},
           {"dla --banana", "no option '--banana'; see `brownian dla --help`."},
           {"dla -seed 5", "the nearest is --seed."},
           {"dla --partciles 5", "the nearest is --particles."},
           {"dla --res 4k", "the nearest is --resolution."},
           {"dla --hurst 1", "it belongs to terrain, profile or walk."},
           {"dla --fps 4", "it belongs to render."},
           {"banana", "'banana'; the models are terrain"}}) {
    const std::string typed = line;
    EXPECT_THAT(refusalOf([&] { sceneOf(typed); }), HasSubstr(advice));
  }
}

TEST(Quoting, NothingInAWordIsLive) {
  EXPECT_EQ(posixWord("it's $(x)"), R"('it'\''s $(x)')");
  EXPECT_EQ(powerShellWord("64x64"), "64x64");
  EXPECT_EQ(powerShellWord(R"(C:\a & b,c.tif)"), R"("C:\a & b,c.tif")");
  EXPECT_EQ(powerShellWord("$(x)'; y\u2019"), "'$(x)''; y\u2019\u2019'");
  EXPECT_EQ(powerShellWord("5%'s"), "'5%''s'");
  EXPECT_EQ(windowsArgument(R"(C:\a\b)"), R"(C:\a\b)");
  EXPECT_EQ(windowsArgument(""), R"("")");
  EXPECT_EQ(windowsArgument(R"(a\"b c\)"), R"("a\\\"b c\\")");
}
