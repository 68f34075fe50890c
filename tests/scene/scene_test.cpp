#include "scene/presets.hpp"
#include "scene/scene_file.hpp"
#include "support/checks.hpp"

namespace {

std::string refusalOfScene(const std::string& text) {
  return refusalOf([&] { parseScene(text, "a.toml"); });
}

const std::string kHead = "format = 1\nmodel = \"terrain\"\n";

}  // namespace

TEST(SceneFile, OnlyFormat2HasSketchesAndClimates) {
  const std::string plain = formatScene(sceneOf("terrain"), "");
  EXPECT_THAT(plain, testing::AllOf(testing::StartsWith("format = 1"), testing::Not(HasSubstr("\nrain"))));
  for (const char* line : {"sketch --biome desert", "terrain --biome grassland", "terrain --rain 300"}) {
    const std::string text = formatScene(sceneOf(line), "");
    EXPECT_THAT(text, testing::StartsWith("format = 2")) << line;
    EXPECT_TRUE(parseScene(text, "a.toml") == sceneOf(line)) << line;
  }
}

TEST(SceneFile, EveryModelAndPresetSurvivesWithEveryValueWritten) {
  for (const Model& model : allModels()) {
    std::vector<Scene> scenes{Scene(model)};
    for (const Preset& preset : presetsOf(model)) scenes.push_back(preset.scene);
    EXPECT_TRUE(model.file || scenes.size() > 3) << model.name;
    for (Scene& scene : scenes) {
      scene.set("seed", "18446744073709551615");
      scene.set("frame", "0.1,-1e-7,1e17,3");
      const std::string text = formatScene(scene, "");
      EXPECT_TRUE(parseScene(text, "a.toml") == scene) << text;
      for (const Section& section : sectionsOf(model)) {
        for (const Parameter& p : section.parameters) {
          const int format = text.starts_with("format = 1") ? 1 : 2;
          if (!isOneOf(p.name, "layer feature") && (format == 1 || !p.list) && p.sceneFormat <= format) {
            EXPECT_THAT(text, HasSubstr(fmt::format("\n{} = ", p.name)));
          }
        }
      }
    }
  }
}

TEST(SceneFile, OpensAsPeopleSaveIt) {
  const Scene expected = sceneOf("terrain --hurst 1 --size 64 --shape plain --feature-size 32");
  const std::string plain =
      kHead + "[parameters]\nhurst = 1.0\nsize = [64, 64]\nshape = \"plain\"\nfeature-size = 32\n";
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  std::string crlf;
  for (const char c : plain) {
    little += {c, '\0'};
    big += {'\0', c};
    crlf += c == '\n' ? "\r\n" : std::string(1, c);
  }
  for (const std::string& text : {plain, "\xEF\xBB\xBF" + plain, crlf, little, big, little.substr(2),
                                  std::string("Format = 1.0\nMODEL = 'Terrain'\nHurst = 1\n[Parameters]\nsize = "
                                              "'64x64'\nshape = 'PLAIN'\nfeature_size = 32.0")}) {
    EXPECT_TRUE(parseScene(text, "a.toml") == expected) << text;
  }
}

TEST(SceneFile, ErrorsNameTheLineAndTheRemedy) {
  EXPECT_EQ(refusalOfScene(kHead + "\n[parameters]\nhurts = 0.5"),
            "'a.toml', line 5: terrain has no 'hurts'; the nearest is 'hurst'.");
  EXPECT_THAT(refusalOfScene("format = 3\nmodel = 'future'"), HasSubstr("format 3 is newer"));
  EXPECT_THAT(refusalOfScene("format = 1\nmodle = 'dla'"),
              HasSubstr("line 2: there is no key 'modle'; the nearest is 'model'"));
  EXPECT_THAT(refusalOfScene(kHead + "[lihgt]"), HasSubstr("the nearest is [light]"));
  EXPECT_THAT(refusalOfScene(kHead + "hurst = nan"), HasSubstr("line 3: --hurst cannot be 'nan'"));
  EXPECT_THAT(refusalOfScene(kHead + "seed = 1\nSeed = 2"), HasSubstr("given twice"));
  EXPECT_THAT(refusalOfScene(kHead + "size = [[1], 2]"), HasSubstr("must be N or WxH"));
  EXPECT_THAT(refusalOfScene(kHead + "size = "), HasSubstr("line 3: this is not valid TOML"));
  EXPECT_THAT(refusalOfScene("[package]\nname = 'x'"), HasSubstr("is not a scene"));
}

TEST(SceneFile, Format2HoldsListsAsTables) {
  const Scene land = parseScene(R"(format = 2
model = "terrain"
carve = 1
[[layers]]
Carve = 0.5
mask = "masks/east side.png"
keep_water = false
[[layers]]
refine = 2
mask = "slope:25..90"
[[keys]]
seconds = 0
camera = [1, 2, 3, 4, 5]
[[keys]]
seconds = 2.5
camera = [6, 7, 8, 9, 10]
hour = 17
)",
                                "/maps/a.toml");
  Scene expected = sceneOf("terrain --carve 1 --keys 0,1,2,3,4,5;2.5,6,7,8,9,10,17");
  expected.set("layer", "carve=0.5 mask='/maps/masks/east side.png' keep-water=no stream=1");
  expected.set("layer", "refine=2 mask=slope:25..90");
  EXPECT_TRUE(land == expected) << land.commandLine();
  const std::string text = formatScene(land, "/maps");
  EXPECT_THAT(text, testing::AllOf(HasSubstr("format = 2"), HasSubstr("mask = \"masks/east side.png\""),
                                   HasSubstr("[[keys]]\nseconds = 2.5")));
  EXPECT_TRUE(parseScene(text, "/maps/b.toml") == land);

  const Scene painted = parseScene(
      "format = 2\nmodel = 'swarm'\n[[strokes]]\ntick = 9\ntool = 'wall'\nfrom = [1, 2]\nto = [3, 4]", "a.toml");
  EXPECT_TRUE(painted == sceneOf("swarm --strokes 9,wall,1,2,3,4,0"));
  EXPECT_THAT(formatScene(painted, ""), HasSubstr("[[strokes]]\ntick = 9\ntool = \"wall\""));
}

TEST(SceneFile, StaysInFormat1UnlessItNeedsMore) {
  EXPECT_THAT(formatScene(sceneOf("swarm --strokes 9,wall,1,2,3,4,0"), ""),
              testing::AllOf(HasSubstr("format = 1"), HasSubstr("strokes = \"9 wall 1 2 3 4 0\"")));
  EXPECT_THAT(formatScene(sceneOf("terrain --carve 1 --for unity -o a.raw"), ""), HasSubstr("format = 1"));
  for (const char* line : {"terrain --layer carve", "terrain --for unity --keep-export"}) {
    const std::string text = formatScene(sceneOf(line), "");
    EXPECT_THAT(text, HasSubstr("format = 2"));
    EXPECT_TRUE(parseScene(text, "a.toml") == sceneOf(line)) << text;
    EXPECT_FALSE(sceneOf(line) == sceneOf("terrain"));
  }
}

TEST(SceneFile, ErrorsInListsNameTheLineAndTheRemedy) {
  const std::string head = "format = 2\nmodel = 'terrain'\n";
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {kHead + "[[layers]]\ncarve = 1", "line 3: format 1 has no [[layers]]; use format = 2"},
           {kHead + "[export]\nmap = 'slope'", "line 3: format 1 has no [export]"},
           {head + "[layers]\ncarve = 1", "line 3: write [[layers]]"},
           {head + "layers = 'carve=1'", "line 3: 'layers' must be tables"},
           {head + "[[layers]]\ncarve = 1\n[[layers]]\nlakes = 0.1", "line 5: a layer needs a step"},
           {head + "[[layers]]\ncrave = 1", "the nearest is 'carve'"},
           {head + "[[layers]]\ncarve = 1\nerode = 9", "has carve and erode"},
           {head + "[[layers]]\ncarve = 1\nmsak = 'a.png'", "line 5: there is no key 'msak'; the nearest is 'mask'"},
           {head + "[[layers]]\ncarve = 9", "line 4: --carve cannot be '9'"},
           {head + "[[leyers]]\ncarve = 1", "has no 'leyers'"},
           {head + "[[keys]]\nseconds = 1", "line 3: this table has no 'camera'"},
           {head + "[[keys]]\nseconds = 1\ncamera = [0,0,0,0,0]\n[[keys]]\nseconds = 1\ncamera = [0,0,0,0,0]",
            "line 6: --keys"},
           {head + "keys = '0,1,2,3,4,5'\n[[keys]]\nseconds = 1", "not valid TOML"},
           {head + "[export]\nhurst = 1", "line 4: there is no key 'hurst'"}})
    EXPECT_THAT(refusalOfScene(text), HasSubstr(message));
}

TEST(SceneFile, TextStaysText) {
  Scene scene = sceneOf("swarm");
  scene.set("mask", "a \"b\"\n[look]\\é'.png");
  EXPECT_TRUE(parseScene(formatScene(scene, ""), "a.toml") == scene);
  EXPECT_EQ(scene.commandLine(), "brownian swarm --mask='a \"b\"\n[look]\\é'\\''.png'");
}

TEST(SceneFile, FileNamesFollowTheScene) {
  Scene scene = sceneOf("heightmap --file /maps/alps/dem.tif");
  EXPECT_EQ(scene.model->file.in(parseScene(formatScene(scene, "/maps"), "/moved/a.toml").settings),
            "/moved/alps/dem.tif");
}

TEST(Scene, ShowsOnlyTheRowsThatHaveAnEffect) {
  const auto shows = [](const char* line, const char* name) {
    const Scene scene = sceneOf(line);
    return scene.find(name)->hasRow(scene.settings);
  };
  EXPECT_FALSE(shows("dla", "drift-direction"));
  EXPECT_TRUE(shows("dla --drift 0.1", "drift-direction"));
  EXPECT_FALSE(shows("dla --drift 0.1 --drift-mode swirl", "drift-direction"));
  EXPECT_FALSE(shows("terrain", "cycle"));
  EXPECT_TRUE(shows("terrain --view map", "cycle"));
  EXPECT_FALSE(shows("tree", "walkers"));
  EXPECT_TRUE(shows("swarm", "walkers"));
  EXPECT_FALSE(shows("dla", "cut"));
  EXPECT_TRUE(shows("dla --dimensions 3", "cut"));
  EXPECT_FALSE(shows("plasma", "extent"));
  EXPECT_FALSE(shows("terrain", "rain"));
  EXPECT_TRUE(shows("sketch", "rain"));
  EXPECT_FALSE(shows("sketch", "snow-line"));
  EXPECT_FALSE(shows("sketch", "winds"));
  EXPECT_TRUE(shows("terrain", "extent"));
  for (const Model& model : allModels()) {
    const Scene scene(model);
    for (const Section& section : sectionsOf(model)) {
      for (const Parameter& p : section.parameters) EXPECT_NO_THROW(p.hasRow(scene.settings)) << p.name;
    }
  }
}

TEST(Scene, ComparesByResultByFieldAndWithoutCameras) {
  const Scene plain = sceneOf("terrain");
  const auto likeness = [&](const char* line) {
    const Scene other = sceneOf(line);
    return std::array{plain == other, plain.sameButForCameras(other), plain.sameResult(other), plain.sameField(other)};
  };
  EXPECT_THAT(likeness("terrain"), testing::ElementsAre(true, true, true, true));
  EXPECT_THAT(likeness("terrain --camera 1,2,3,4,5 --frame 1,2,3,4"), testing::ElementsAre(false, true, true, true));
  EXPECT_THAT(likeness("terrain --fov 20"), testing::ElementsAre(false, false, true, true));
  EXPECT_THAT(likeness("terrain --size 9 --origin 1,1"), testing::ElementsAre(false, false, false, true));
  EXPECT_THAT(likeness("terrain --erode 1"), testing::Each(false));
  EXPECT_THAT(likeness("plasma"), testing::Each(false));
}

TEST(Scene, CommandLineGivesTheSameScene) {
  for (const char* line : {"terrain --preset desert --origin -4,5 --wrap", "dla --preset lightning", "tree --no-trails",
                           "terrain --for unity --tiles 2 --keep-export"}) {
    EXPECT_TRUE(sceneOf(sceneOf(line).commandLine().substr(std::string_view("brownian ").size())) == sceneOf(line))
        << line;
  }
}
