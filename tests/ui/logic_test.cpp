#include "render/viewer.hpp"
#include "support/checks.hpp"
#include "support/session.hpp"
#include "ui/input/navigator.hpp"
#include "ui/state/workspace.hpp"

namespace {

void load(ui::Session& session, const char* line) {
  session.document.replace(sceneOf(line));
  session.startOver();
}

}  // namespace

TEST(Gamepad, FliesTheCameraAndCannotEnterTheGround) {
  GLFWgamepadstate pad{};
  pad.axes[GLFW_GAMEPAD_AXIS_LEFT_X] = 0.1F;
  EXPECT_EQ(ui::steeringOf(pad).move, dvec3(0)) << "a stick at rest is never quite centred";
  pad.axes[GLFW_GAMEPAD_AXIS_LEFT_Y] = -1;

  Scene scene = sceneOf("terrain --camera 0,3000,0,90,-60");
  Viewer viewer(gpu(), Backend::Cpu);
  viewer.draw({.scene = scene, .size = {8, 8}, .quality = {Detail::Low, 1}});
  Space& space = *viewer.view()->space();
  ui::Navigator navigator;
  for (int frame = 0; frame < 400; ++frame) {
    navigator.steer(space, ui::steeringOf(pad), {}, 0.1, scene.viewpoint());
    const dvec3 at = scene.viewpoint().space.value().position;
    ASSERT_GT(at.y, space.groundAt({at.x, at.z}));
  }
  EXPECT_EQ(navigator.mode, ui::CameraMode::Fly);
  EXPECT_GT(scene.viewpoint().space.value().position.x, 1500) << "it slows down near the ground";
  EXPECT_LT(scene.viewpoint().space.value().position.y, 2500);
}

TEST(Session, AnErrorIsAMessageAndTheSceneSurvives) {
  ui::Session session(gpu(), sceneOf("tree --size 30 --particles 50"), Backend::Gpu, {});
  settle(session);
  for (const char* bad : {"tree --size 3 --particles 50", "heightmap --file missing.tif"}) {
    load(session, bad);
    try {
      settle(session);
    } catch (const InputError& error) {
      EXPECT_TRUE(session.recover(error));
    }
    settle(session);
    EXPECT_TRUE(session.scene == sceneOf("tree --size 30 --particles 50"));
    EXPECT_EQ(session.shown()->run().done(), 50);
  }
  EXPECT_EQ(session.messages.size(), 2);
}

TEST(Session, HasNoPictureWhileItComesBackFromAFailedFlight) {
  ui::Session session(gpu(), sceneOf("plasma"), Backend::Cpu, {});
  settle(session);
  load(session, "terrain");
  session.update(0.1);
  ASSERT_TRUE(session.recover(MachineError("no memory")));
  EXPECT_FALSE(session.hasPicture());
  settle(session);
  EXPECT_NE(session.shown(), nullptr);
}

TEST(Session, AfterTheGpuFailsGrowthCatchesUpOnCpu) {
  ui::Session session(gpu(), sceneOf("tree --size 30 --particles 500"), Backend::Gpu, {});
  while (session.shown() == nullptr || session.shown()->run().done() < 50) session.update(0.1);
  session.playing = false;
  settle(session);
  const std::string before = digest(session.shown()->run().result());
  session.halt("a test");
  settle(session);
  EXPECT_FALSE(session.hasPicture()) << "nothing runs until the user has chosen";
  session.backend = Backend::Cpu;
  settle(session);
  EXPECT_EQ(session.whyHalted(), "");
  EXPECT_EQ(digest(session.shown()->run().result()), before);
}

TEST(Session, DebugModeFollowsTheGrowthOfEitherFastBackend) {
  for (const Backend backend : {Backend::Reference, Backend::Cpu, Backend::Gpu}) {
    ui::Session session(gpu(), sceneOf("dla --particles 3000"), backend, {});
    session.debug = true;
    std::set<std::int64_t> compared;
    do {
      session.update(0.25);
      const Comparison comparison = session.comparison().value_or(Comparison{});
      EXPECT_EQ(comparison.mismatches, 0);
      compared.insert(comparison.compared);
    } while (session.busy());
    EXPECT_GT(compared.size(), 10);
    EXPECT_TRUE(compared.contains(3000));
    EXPECT_EQ(session.shown()->backend, backend == Backend::Gpu ? Backend::Gpu : Backend::Cpu);
  }
}

TEST(Workspace, DebugModeTakesTheCameraToTheRegionAndBack) {
  const Scene flying = sceneOf("terrain --camera 90000,800,5,10,0");
  ui::Workspace workspace(gpu(), flying, Backend::Cpu, {});
  const auto setDebug = [&](bool on) {
    workspace.session.debug = on;
    workspace.followDebugMode();
  };
  setDebug(true);
  EXPECT_FALSE(workspace.session.scene.viewpoint().space);
  EXPECT_EQ(workspace.navigator.mode, ui::CameraMode::Orbit);
  setDebug(false);
  EXPECT_EQ(workspace.session.scene, flying);
  EXPECT_EQ(workspace.navigator.mode, ui::CameraMode::Fly);

  setDebug(true);
  workspace.switchTo(findModel("dla"));
  setDebug(false);
  workspace.switchTo(*flying.model);
  EXPECT_EQ(workspace.session.scene, flying) << "also by way of another model";
}

TEST(MouseQueue, SpreadsADragAndAClickInOneSlowFrameOverTheNext) {
  ui::MouseQueue mouse;
  EXPECT_FALSE(mouse.advance());
  mouse.move({1, 1});
  mouse.press(0, true);
  mouse.move({2, 2});
  mouse.move({3, 3});
  mouse.press(0, false);
  mouse.press(1, true);
  mouse.press(1, false);
  mouse.move({4, 4});
  for (const ui::MouseState& state :
       {ui::MouseState{{1, 1}, 0}, {{1, 1}, 1}, {{3, 3}, 1}, {{3, 3}, 0}, {{3, 3}, 2}, {{3, 3}, 0}}) {
    EXPECT_TRUE(mouse.advance());
    EXPECT_EQ(mouse.shown(), state);
  }
  EXPECT_FALSE(mouse.advance());
  EXPECT_EQ(mouse.shown(), (ui::MouseState{{4, 4}, 0}));
  mouse.press(0, true);
  EXPECT_TRUE(mouse.advance());
  EXPECT_EQ(mouse.shown(), (ui::MouseState{{4, 4}, 1})) << "at once, where it was already";
}
