// Every view in tests/pictures/views.txt, at each quality, against its stored picture. scripts/pictures renews them.
#include <fstream>

#include "analysis/likeness.hpp"
#include "check/cases.hpp"
#include "core/system/platform.hpp"
#include "io/formats/png.hpp"
#include "support/checks.hpp"

namespace {

using check::kPictureSize;

/// Command lines, by the name of the view.
std::map<std::string, std::string> storedViews() {
  std::map<std::string, std::string> views;
  std::ifstream list(projectPath("tests/pictures/views.txt"));
  for (std::string name; list >> name;) std::getline(list, views[name]);
  return views;
}

std::vector<std::string> storedViewNames() {
  std::vector<std::string> names;
  for (const auto& view : storedViews()) names.push_back(view.first);
  return names;
}

Path storedPath(const std::string& view, const std::string& quality) {
  return projectPath(fmt::format("tests/pictures/{}-{}.png", view, quality));
}

void savePicture(const Path& path, const Grid<Pixel>& picture) {
  std::filesystem::create_directories(path.parent_path());
  OutputFile file(path);
  writePicture(file, picture, {});
  file.commit();
}

/// Through the real command, and so with a device of its own.
Grid<Pixel> renderView(const std::string& view, const std::string& quality, const Path& shaders = {}) {
  const ScratchFolder folder;
  const std::string line = fmt::format("render {} --backend cpu --quality {} --resolution {}x{} --samples {}",
                                       storedViews().at(view), quality, kPictureSize.x, kPictureSize.y,
                                       check::samplesFor(quality == "low" ? Detail::Low : Detail::High));
  std::vector<std::string> command{BROWNIAN_PROGRAM};
  for (const std::string_view word : split(line, " ")) command.emplace_back(word);
  command.insert(command.end(), {"--shader-dir", shaders.string(), "-o", (folder.path() / "view.png").string()});
  platform::setEnvironment("BROWNIAN_TEST_LETTERS", "1");
  auto program = platform::ChildProcess::start(command);
  platform::setEnvironment("BROWNIAN_TEST_LETTERS", nullptr);
  EXPECT_TRUE(program && program->finish()) << line;
  return readPicture(folder.path() / "view.png");
}

void expectAsStored(const std::string& view, const std::string& quality) {
  const Path stored = storedPath(view, quality);
  const Grid<Pixel> picture = renderView(view, quality);
  if (std::getenv("BROWNIAN_RENEW_PICTURES") != nullptr) savePicture(stored, picture);
  const Grid<Pixel> expected = readPicture(stored);
  ASSERT_EQ(picture.size(), expected.size());
  const Unlikeness apart = unlikenessOf(expected, picture);
  fmt::print("{}: mean {:.2f}, worst {:.1f}\n", stored.stem().string(), apart.mean, apart.worst);
  if (!apart.visible()) return;

  const Path evidence = Path(BROWNIAN_PROGRAM).parent_path() / "picture-differences" / stored.filename();
  savePicture(evidence, evidenceOf(expected, picture));
  ADD_FAILURE() << evidence << " shows the stored picture, the new one and their difference. If the new one is "
                << "right, run scripts/pictures.";
}

}  // namespace

class Pictures : public testing::TestWithParam<std::string> {};

struct Removal {
  std::string feature;
  std::string view;
  std::string shader;
  std::string before;
  std::string after;
};
std::ostream& operator<<(std::ostream& out, const Removal& removal) { return out << removal.feature; }

class PicturesMiss : public testing::TestWithParam<Removal> {};

TEST_P(Pictures, LookAsStored) { expectAsStored(GetParam(), "high"); }
INSTANTIATE_TEST_SUITE_P(Each, Pictures, testing::ValuesIn(storedViewNames()),
                         [](const auto& test) { return test.param; });

// The lower qualities share most of their shaders with `high`. These few views have water, plants and spheres.
TEST(Pictures3d, LookAsStoredAtLow) {
  for (const char* view : {"carved", "meadow", "spheres"}) expectAsStored(view, "low");
}

class LowerQualityPictures : public Pictures {};
TEST_P(LowerQualityPictures, LookAsStored) {
  expectAsStored(GetParam(), "low");
  expectAsStored(GetParam(), "medium");
}
INSTANTIATE_TEST_SUITE_P(Audit, LowerQualityPictures, testing::ValuesIn(storedViewNames()),
                         [](const auto& test) { return test.param; });

TEST_P(PicturesMiss, WhatIsTakenFromAShader) {
  const Removal& removal = GetParam();
  const ScratchFolder shaders;
  std::filesystem::copy(projectPath("shaders"), shaders.path(), std::filesystem::copy_options::recursive);
  InputFile original(projectPath("shaders/" + removal.shader));
  std::string text = original.text(original.size());
  ASSERT_THAT(text, HasSubstr(removal.before));
  writeTextFile(shaders.path() / removal.shader,
                text.replace(text.find(removal.before), removal.before.size(), removal.after));

  const Unlikeness apart =
      unlikenessOf(readPicture(storedPath(removal.view, "medium")), renderView(removal.view, "medium", shaders.path()));
  fmt::print("without {}: mean {:.2f}, worst {:.1f}\n", removal.feature, apart.mean, apart.worst);
  EXPECT_TRUE(apart.visible());
}
INSTANTIATE_TEST_SUITE_P(One, PicturesMiss,
                         testing::Values(Removal{"snow", "peaks", "kernels/cover.glsl",
                                                 "float cold =", "float cold = -9.0f +"}),
                         [](const auto& test) { return test.param.feature; });
INSTANTIATE_TEST_SUITE_P(
    Audit, PicturesMiss,
    testing::Values(
        Removal{"thickness", "thaw", "draw/landscape/ground/fine.glsl", "thicknessOf(mantle)", "0.0"},
        Removal{"herbs", "wood", "draw/landscape/plants/grass_map.frag", "lush * herbs", "0.0"},
        Removal{"shadows", "peaks", "draw/landscape/tile_light.frag",
                "sunVisibility(max(height, seaLevel), metresPerPoint)", "1.0"},
        Removal{"reflections", "peaks", "draw/landscape/water/surface.glsl", "reflection(surface.offset, mirrored)",
                "clearSky(mirrored)"},
        Removal{"cloudShadows", "peaks", "draw/landscape/air.glsl", "DARKEST * cloudPresence", "0.0"},
        Removal{"seaBed", "shallows", "draw/landscape/water/surface.glsl", "vec4(water.bed, 0.0)", "vec4(0.0)"},
        Removal{"rivers", "eroded", "draw/landscape/ground/light.frag", "vec4 river =", "vec4 river = 0.0 *"},
        Removal{"inlandWater", "carved", "draw/landscape/water/inland.frag", "float wet =", "float wet = 0.0 *"},
        Removal{"whiteWater", "carved", "draw/landscape/water/inland.frag", "river * foamOf", "0.0 * foamOf"},
        Removal{"plantShadows", "meadow", "draw/landscape/plants/shade.glsl", "lit / float(TAPS)", "1.0"},
        Removal{"crags", "cliff", "draw/landscape/ground/fine.glsl", "min(crag, 0.0)", "0.0"},
        Removal{"stars", "night", "draw/landscape/sky/stars.glsl", "STARS * starsAt", "0.0 * starsAt"},
        Removal{"mist", "night", "draw/landscape/sky/mist.frag", "EXTINCTION * mist", "0.0"},
        Removal{"bloom", "sunset", "draw/frame/tone_map.frag", "seen.rgb + glow", "seen.rgb"},
        Removal{"sphereShadows", "spheres", "draw/spheres/lighting.frag", "behind - texel", "0.0"},
        Removal{"softLight", "studio", "draw/spheres/lighting.frag", "clear = exp(-depth)", "clear = 1.0"},
        Removal{"floorShadow", "studio", "draw/spheres/backdrop.frag", "meets ? litAt(place) : 1.0", "1.0"},
        Removal{"letters", "plot", "draw/canvas.frag", "textureLod(atlas, local, 0.0)",
                "textureLod(atlas, local.yx, 0.0)"},
        Removal{"contours", "density", "draw/flat/surroundings.glsl", "float line =", "float line = 0.0 *"}),
    [](const auto& test) { return test.param.feature; });

TEST(Check, ReadsTheViewsAsTheCommandLineDoes) {
  const ScratchFolder folder;
  std::set<std::string> views;
  for (const check::Case& each : check::unpackCases(folder.path())) {
    if (each.view.empty()) continue;
    views.insert(each.view);
    const std::string line = "render " + storedViews().at(each.view);
    const std::vector<std::string_view> words = split(line, " ");
    const cli::Request request = cli::parseRequest({words.begin(), words.end()});
    EXPECT_TRUE(each.scene == request.scene && each.overlay == request.program.show) << each.name;
  }
  EXPECT_EQ(views.size(), storedViews().size());
}

TEST(Unlikeness, ForgivesDitherAndAMovedEdgePixelButNotATintOrAMissingSpot) {
  const Grid<Pixel> stored = readPicture(storedPath("peaks", "high"));
  const auto visibleAfter = [&](auto change) {
    const Grid<Pixel> changed =
        tabulate(stored.size(), [&](ivec2 p) { return Pixel(glm::clamp(ivec4(stored[p]) + change(p), 0, 255)); });
    return unlikenessOf(stored, changed).visible();
  };
  EXPECT_FALSE(visibleAfter([](ivec2 p) { return ivec4((p.x + p.y) % 2 * 6 - 3); }));
  EXPECT_FALSE(visibleAfter([](ivec2 p) { return ivec4(p % 30 == ivec2(9) ? 200 : 0); }));
  EXPECT_TRUE(visibleAfter([](ivec2) { return ivec4(1, 0, 0, 0); }));
  EXPECT_TRUE(visibleAfter([](ivec2 p) { return ivec4(Rect::at({90, 20}, {4, 4}).contains(p) ? -60 : 0); }));
}
