// The mouse works from what a model declares, so these use one that the window has never heard of.
#include "support/checks.hpp"
#include "ui/input/mouse_tools.hpp"

namespace {

struct Pin {
  dvec2 place{5, 5};
};

/// A scene of `tree`, as if that offered a handle and a brush.
struct Offering {
  Offering() {
    model.handles = {{.place = [](const Settings& s, brownian::Run&) { return s.as<Pin>().place; },
                      .moveTo = [](Settings& s, dvec2 place) { s.as<Pin>().place = place; }}};
    model.brush = Brush{{"ink", "rubber"}};
    scene.model = &model;
    scene.settings.add<Pin>();
    scene.settings.add<Painting>();
  }

  /// Ten pixels to a cell, and cell (0, 0) in the corner.
  bool mouse(dvec2 cell, bool clicked, bool dragging = true) {
    const FlatMapping mapping{.camera = {{10, 10}, {20, 20}}, .size = {200, 200}, .unitsPerPixel = {0.1, 0.1}};
    if (!dragging) tools.release();
    return dragging &&
           tools.drag(mapping, *run, {.place = cell * 10.0, .clicked = clicked, .dragging = dragging}, scene);
  }

  Scene scene = sceneOf("tree --size 20 --particles 7");
  std::unique_ptr<brownian::Run> run = finishedRun(scene);
  Model model = *scene.model;
  ui::MouseTools tools;
};

}  // namespace

TEST(Capabilities, AHandleIsTakenOnlyByAClickOnIt) {
  Offering o;
  EXPECT_FALSE(o.mouse({9, 9}, true));
  EXPECT_FALSE(o.mouse({5, 5}, false)) << "a drag that passes over it goes on panning";
  o.mouse({5, 5}, false, false);
  EXPECT_TRUE(o.mouse({5.5, 5}, true));
  EXPECT_TRUE(o.mouse({12, 3}, false));
  EXPECT_FALSE(o.mouse({1, 1}, false, false));
  EXPECT_EQ(o.scene.settings.as<Pin>().place, dvec2(12, 3));
  EXPECT_TRUE(o.scene.viewpoint().flat) << "the view stops following the result";
}

TEST(Capabilities, ABrushWritesStrokesInTheModelsOwnWords) {
  Offering o;
  o.tools.tool = 1;
  for (const dvec2 cell : {dvec2(1, 2), dvec2(1.2, 2), dvec2(8, 9)}) EXPECT_TRUE(o.mouse(cell, false));
  o.mouse({0, 0}, false, false);
  o.model.growth.reset();
  o.tools.tool = 0;
  o.mouse({3, 3}, true);
  const Parameter strokes = Brush{{"ink", "rubber"}}.parameter();
  EXPECT_EQ(strokes.textIn(o.scene.settings), "7 rubber 1 2 1 2 2; 7 rubber 1 2 8 9 2; 0 ink 3 3 3 3 2");
  EXPECT_EQ(strokesIn(o.scene.settings).back(), (Stroke{7, 1, {1, 2}, {8, 9}, 2}));
  EXPECT_THAT(refusalOf([&] { strokes.assign(o.scene.settings, "0 wall 1 1 1 1 1"); }),
              HasSubstr("TICK ink|rubber X0"));
}

TEST(Capabilities, TheModelsThatFilesOpenInAreNotListed) {
  EXPECT_EQ(modelForFiles().name, "heightmap");
  EXPECT_EQ(listedModels().size(), allModels().size() - 4);
  EXPECT_THAT(listedModels(), testing::Not(testing::Contains(&modelForFiles())));
}
