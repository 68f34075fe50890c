// What the window offers first: the gallery, the presets' names, the common parameters and the recent files.
#include "io/formats/pictures/image.hpp"
#include "scene/presets.hpp"
#include "support/checks.hpp"
#include "ui/files/recent_files.hpp"
#include "ui/files/thumbnails.hpp"

using testing::ElementsAre;

TEST(Gallery, EveryPresetHasAThumbnailAndNoneIsLeftOver) {
  std::ptrdiff_t count = 0;
  for (const Model* model : listedModels()) {
    EXPECT_NO_THROW(presetScene(*model, model->guide.showcase));
    for (const Preset& preset : presetsOf(*model)) {
      const std::optional<Image> image = ui::thumbnailOf(*model, preset.name);
      EXPECT_EQ(image ? image->size : ivec2(0), ivec2(384, 216))
          << "run: scripts/thumbnails " << model->name << "-" << preset.name;
      ++count;
    }
  }
  EXPECT_EQ(count, std::distance(std::filesystem::directory_iterator(projectPath("assets/thumbnails")), {}));
}

TEST(Panel, NamesADefaultSceneAndEveryPreset) {
  for (const Model* model : listedModels()) {
    const std::vector<Preset> presets = presetsAndDefault(*model);
    Scene scene(*model);
    EXPECT_TRUE(presetNameOf(scene, presets)) << model->name;
    scene.set("seed", "987654");
    EXPECT_FALSE(presetNameOf(scene, presets));
    for (const Preset& preset : presetsOf(*model)) EXPECT_EQ(presetNameOf(preset.scene, presets), preset.name);
  }
}

TEST(Panel, EachModelHasAFewCommonParametersOfItsOwn) {
  for (const Model& model : allModels()) {
    const auto common =
        std::ranges::count_if(model.parameters, [&](const Parameter& p) { return model.guide.isCommon(p); });
    EXPECT_EQ(common, std::ssize(model.guide.common)) << model.name;
    EXPECT_TRUE(common >= (model.file ? 1 : 3) && common <= 7) << model.name;
  }
}

TEST(RecentFiles, KeepTheNewestTenOnceEachAcrossWindows) {
  const ScratchFolder folder;
  const Path list = folder.path() / "new/recent.txt";
  const auto file = [&](int n) { return folder.path() / fmt::format("a ## {}.toml", n); };
  ui::RecentFiles first(list);
  ui::RecentFiles second(list);
  for (int n = 0; n < 12; ++n) (n % 2 == 0 ? first : second).add({file(n)});
  first.add({file(20), file(21)});
  second.add({folder.path() / "x" / ".." / file(5).filename()});
  second.add({folder.path() / "two\nlines.toml"});
  const std::vector<ui::RecentFiles::Entry> entries = ui::RecentFiles(list).entries();
  ASSERT_EQ(entries.size(), 10);
  EXPECT_THAT(entries[0], ElementsAre(file(5)));
  EXPECT_THAT(entries[1], ElementsAre(file(20), file(21)));
  EXPECT_THAT(entries[9], ElementsAre(file(3)));
  first.clear();
  EXPECT_TRUE(ui::RecentFiles(list).entries().empty());
}

TEST(RecentFiles, SkipDamagedLinesAndLiveWithoutAFolder) {
  const ScratchFolder folder;
  writeTextFile(folder.path() / "list", "\xff\xfe junk\r\n\r\n\t\n/a.png\r\n/b.png\trelative.png");
  EXPECT_THAT(ui::RecentFiles(folder.path() / "list").entries(), ElementsAre(ElementsAre(Path("/a.png"))));
  ui::RecentFiles homeless({});
  homeless.add({"a.png"});
  EXPECT_THAT(homeless.entries(), ElementsAre(ElementsAre(std::filesystem::absolute("a.png"))));
}
