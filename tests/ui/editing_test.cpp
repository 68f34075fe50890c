#include "scene/scene_file.hpp"
#include "support/checks.hpp"
#include "support/session.hpp"
#include "ui/files/jobs.hpp"
#include "ui/state/workspace.hpp"

namespace {

auto setting(const std::string& name, const std::string& value) {
  return [=](Scene& scene) { scene.set(name, value); };
}

/// One whole gesture.
void commit(ui::Workspace& workspace, const std::function<void(Scene&)>& change) {
  workspace.edit(change);
  workspace.session.document.endGesture();
}

dvec3 positionIn(const ui::Workspace& workspace) { return workspace.session.scene.viewpoint().space.value().position; }

}  // namespace

TEST(Document, UndoesEditsButNotCameraMovesOrARunningHour) {
  ui::Document document(sceneOf("terrain --hour 6"));
  EXPECT_FALSE(document.edit(setting("camera", "1,2,3,4,5")));
  EXPECT_FALSE(document.canUndo());
  for (const char* seed : {"5", "2"}) document.edit(setting("seed", seed));
  document.endGesture();
  document.move([](Viewpoint&, Light& light) { light.hour = 7; });
  document.replace(sceneOf("dla"));
  document.undo();
  EXPECT_TRUE(document.scene() == sceneOf("terrain --seed 2 --hour 7 --camera 1,2,3,4,5"));
  document.undo();
  EXPECT_TRUE(document.scene() == sceneOf("terrain --hour 7 --camera 1,2,3,4,5")) << "a drag is one command";
  EXPECT_FALSE(document.canUndo());
  document.redo();
  EXPECT_EQ(seedOf(document.scene().settings), 2);
  document.edit(setting("seed", "3"));
  EXPECT_FALSE(document.canRedo());
}

TEST(Document, RandomEditsUndoAndRedoThroughTheSameScenes) {
  std::mt19937 random(3);
  ui::Document document(sceneOf("terrain"));
  std::vector<Scene> scenes{document.scene()};
  for (int gesture = 0; gesture < 60; ++gesture) {
    for (auto edits = 1 + random() % 3; edits > 0; --edits) {
      const std::string number = std::to_string(random() % 3);
      if (random() % 9 == 0) document.replace(sceneOf("plasma --seed " + number));
      const std::array changes{setting("seed", number), setting("layer", "erode=" + number), setting("carve", number),
                               setting("keys", number + ",0,0,0,0,0")};
      document.edit(changes[random() % changes.size()]);
    }
    document.endGesture();
    if (document.scene() != scenes.back()) scenes.push_back(document.scene());
  }
  ASSERT_GT(scenes.size(), 40);
  for (auto scene = scenes.rbegin(); scene != scenes.rend(); ++scene, document.undo())
    ASSERT_TRUE(document.scene() == *scene);
  for (auto scene = scenes.begin(); scene != scenes.end(); ++scene, document.redo())
    ASSERT_TRUE(document.scene() == *scene);
}

TEST(Document, AnEditThatFailsLeavesNoCommand) {
  ui::Document document(sceneOf("terrain"));
  EXPECT_THROW(document.edit([](Scene& scene) {
    scene.set("seed", "4");
    scene.set("hurst", "9");
  }),
               InputError);
  document.edit(setting("layer", "carve mask=missing.png"));
  document.endGesture();
  document.revertTo(sceneOf("terrain"));
  EXPECT_TRUE(document.scene() == sceneOf("terrain"));
  EXPECT_FALSE(document.canUndo() || document.canRedo());
}

TEST(Workspace, ChangingTheLastOfFiveLayersOrUndoingThatRunsNoOther) {
  for (const Backend backend : {Backend::Cpu, Backend::Gpu}) {
    const Scene five = openScene(testFile("pinned/layers.toml"));
    ui::Workspace workspace(gpu(), five, backend, {});
    ui::Session& session = workspace.session;
    const auto stagesAfter = [&](const std::function<void()>& action) {
      const int before = session.cacheCounts().stagesRun;
      action();
      settle(session);
      EXPECT_EQ(digest(session.shown()->run().result()), digestOf(session.scene));
      return session.cacheCounts().stagesRun - before;
    };
    EXPECT_EQ(stagesAfter([] {}), 6) << "the model, and five layers";
    EXPECT_EQ(stagesAfter([&] {
                commit(workspace, [](Scene& scene) { editableLayers(scene.settings)[4].options().stream = 9; });
              }),
              1);
    EXPECT_NE(digest(session.shown()->run().result()), digestOf(five));
    EXPECT_EQ(stagesAfter([&] { workspace.undo(); }), 0);
    EXPECT_TRUE(session.scene == five);
    EXPECT_EQ(stagesAfter([&] { workspace.redo(); }), 0);
    EXPECT_EQ(stagesAfter([&] { session.pickedLayer = 3; }), 0);
    EXPECT_NE(session.maskPreview().overlay().weights, nullptr);
    EXPECT_EQ(stagesAfter([&] { session.restart(); }), 6);
  }
}

TEST(Workspace, DebugModeTimesEveryLayerAfresh) {
  ui::Workspace workspace(gpu(), sceneOf("terrain --size 65 --layer erode=3"), Backend::Cpu, {});
  settle(workspace.session);
  commit(workspace, setting("layer", "carve=1"));
  settle(workspace.session);
  ASSERT_TRUE(workspace.session.shown()->usedCache);
  workspace.session.debug = true;
  settle(workspace.session);
  EXPECT_FALSE(workspace.session.shown()->usedCache);
  EXPECT_EQ(workspace.session.comparison().value().mismatches, 0);
}

TEST(Workspace, AnExportWritesWhatTheWindowHasMade) {
  const ScratchFolder folder;
  const Scene scene = sceneOf("terrain --size 33 --layer carve=1");
  // Another seed's result shows that nothing was made again.
  const auto made = finishedRun(sceneOf("terrain --size 33 --seed 2"), Backend::Gpu);
  const auto job = ui::exportJob(Exporter(scene, {}, {folder.path() / "a.npy"}), *made);
  while (!job->advance()) continue;
  Exporter(sceneOf("terrain --size 33 --seed 2"), {}, {folder.path() / "b.npy"})
      .run(producerOn(Backend::Cpu), ignoreProgress);
  EXPECT_EQ(InputFile(folder.path() / "a.npy").whole(1), InputFile(folder.path() / "b.npy").whole(1));
}

TEST(Workspace, ALayerKeepsTheCameraAndTheKeysOverTheSameGround) {
  const Scene flying = sceneOf("terrain --origin 100,-50 --spacing 10 --camera 1500,900,300,4,5 --keys 0,1000,9,0,0,0");
  ui::Workspace workspace(gpu(), flying, Backend::Cpu, {});
  commit(workspace, setting("layer", "carve=1"));
  EXPECT_EQ(positionIn(workspace), dvec3(500, 900, 800));
  EXPECT_EQ(workspace.session.scene.viewpoint().keys.at(0).camera.position, dvec3(0, 9, 500));
  EXPECT_EQ(workspace.navigator.mode, ui::CameraMode::Fly);
  commit(workspace, setting("layer", "refine=2"));
  EXPECT_EQ(positionIn(workspace), dvec3(500, 900, 800));
  workspace.undo();
  workspace.undo();
  EXPECT_TRUE(workspace.session.scene == flying);
}

TEST(Workspace, ALayerBringsTheRegionToTheCameraUnlessItWasChosen) {
  const std::string far = "terrain --size 101 --spacing 10 --camera 90000,900,50000,90,0";
  ui::Workspace workspace(gpu(), sceneOf(far), Backend::Cpu, {});
  commit(workspace, setting("layer", "carve=1"));
  EXPECT_EQ(workspace.session.scene.model->region.origin.in(workspace.settings()), ivec2(8990, 4950));
  EXPECT_EQ(positionIn(workspace), dvec3(100, 900, 500));
  workspace.undo();
  EXPECT_TRUE(workspace.session.scene == sceneOf(far));

  workspace.open(sceneOf(far + " --origin 7,7"));
  workspace.session.document.endGesture();
  commit(workspace, setting("layer", "carve=1"));
  EXPECT_TRUE(workspace.session.scene == sceneOf("terrain --size 101 --spacing 10 --origin 7,7 --layer carve=1"))
      << "the view frames it";
  workspace.undo();
  EXPECT_TRUE(workspace.session.scene == sceneOf(far + " --origin 7,7"));
}

TEST(Workspace, DebugModeKeepsTheFlightsCameraThroughSavingAndUndo) {
  const Scene flight = sceneOf("terrain --camera 1,900,3,4,5");
  ui::Workspace workspace(gpu(), flight, Backend::Cpu, {});
  workspace.session.debug = true;
  workspace.followDebugMode();
  workspace.setCamera(SpaceCamera{{7, 7, 7}, 7, 7});
  EXPECT_TRUE(workspace.sceneToSave() == flight);
  commit(workspace, setting("seed", "2"));
  workspace.undo();
  EXPECT_TRUE(workspace.session.scene == sceneOf("terrain --camera 7,7,7,7,7"));
  workspace.session.debug = false;
  workspace.followDebugMode();
  EXPECT_TRUE(workspace.session.scene == flight);
}
