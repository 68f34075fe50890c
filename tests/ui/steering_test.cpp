// Options that are changed while a model grows.
#include "scene/scene_file.hpp"
#include "support/checks.hpp"
#include "support/session.hpp"

TEST(Steering, GoesOnWithTheSameRunAndTheSceneReplaysIt) {
  for (const char* line : {"breakdown --particles 500 --eta 1", "snow --size 61 --ticks 400"}) {
    for (const Backend backend : {Backend::Cpu, Backend::Gpu}) {
      ui::Session session(gpu(), sceneOf(line), backend, {});
      session.speed = 400;
      for (const double value : {0.9, 0.1, 0.6}) {
        const int before = session.settledGrowth();
        while (session.settledGrowth() < before + 30) session.update(0.05);
        const std::uint64_t identity = session.shown()->drawable().identity();
        session.update(0.05);  // which may leave batches in flight
        session.document.edit([&](Scene& scene) { recordChange(scene.settings, {session.settledGrowth(), 0, value}); });
        session.update(0.05);
        EXPECT_EQ(session.shown()->drawable().identity(), identity) << line;
      }
      settle(session);
      const std::string live = digest(session.shown()->run().result());
      const ScratchFolder folder;
      saveScene(session.scene, folder.path() / "steered.toml");
      EXPECT_EQ(live, digestOf(openScene(folder.path() / "steered.toml"), Backend::Reference)) << line;
      EXPECT_NE(live, digestOf(sceneOf(line))) << line;
    }
  }
}

TEST(Steering, AChangeInThePastGrowsItAgain) {
  ui::Session session(gpu(), sceneOf("breakdown --particles 300"), Backend::Cpu, {});
  settle(session);
  session.document.edit([](Scene& scene) { scene.set("changes", "50 eta=0"); });
  settle(session);
  EXPECT_EQ(digest(session.shown()->run().result()), digestOf(session.scene));
}

TEST(Steering, ChangesAreCheckedLikeTheirOptions) {
  Scene scene = sceneOf("snow");
  scene.set("changes", "900 facets=1; 20 humidity=0.25 facets=0");
  EXPECT_EQ(scene.find("changes")->textIn(scene.settings), "900 facets=1; 20 humidity=0.25; 20 facets=0");
  for (const auto& [text, message] : {std::pair("5 humidity=2", "from 0 to 1"),
                                      {"5 size=99", "humidity or facets"},
                                      {"-1 facets=0", "from 0"},
                                      {"facets=1", "AT humidity|facets=VALUE"}}) {
    const std::string changes = text;
    EXPECT_THAT(refusalOf([&] { scene.set("changes", changes); }), HasSubstr(message));
  }
}
