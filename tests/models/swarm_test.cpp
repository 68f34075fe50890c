#include "io/formats/png.hpp"
#include "support/checks.hpp"

namespace {

std::int64_t freePlusStuck(const Lattice& lattice) {
  return std::ranges::count_if(lattice.walkers, [](uint walker) { return walker != Lattice::kStuck; }) +
         std::ranges::count_if(lattice.cells.all(), [](int cell) { return cell > 1; });
}

}  // namespace

TEST(Audit, SwarmConservesFourMillionWalkers) {
  const std::string line = "swarm --size 4096 --density 0.24 --ticks 25 --grow-from frame";
  const auto lattice = resultOf<Lattice>(line, Backend::Gpu);
  EXPECT_EQ(freePlusStuck(lattice), 4026532);
  EXPECT_GT(std::ranges::count(lattice.walkers, Lattice::kStuck), 20000);
  EXPECT_EQ(digest(lattice), digestOf(sceneOf(line)));
}

TEST(Swarm, EveryCellIsBornBesideAnOlderOne) {
  const auto lattice = resultOf<Lattice>("swarm --size 128 --density 0.4 --neighbours 4 --ticks 100");
  EXPECT_EQ(freePlusStuck(lattice), 6554);
  forEach(lattice.cells.rect(), [&](ivec2 p) {
    const auto older = [&](ivec2 offset) {
      return lattice.cells.clamped(p + offset) > 0 && lattice.cells.clamped(p + offset) < lattice.cells[p];
    };
    ASSERT_TRUE(lattice.cells[p] <= 1 ||
                std::ranges::any_of(std::array<ivec2, 4>{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}}, older));
  });
}

TEST(Swarm, StrokesPaintedLiveReplayExactly) {
  for (const Backend backend : {Backend::Reference, Backend::Cpu, Backend::Gpu}) {
    Scene scene = sceneOf("swarm --size 80 --ticks 120");
    const auto live = producerOn(backend).start(scene);
    runTo(*live, 30);
    scene.settings.as<Painting>().strokes.push_back(
        {.tick = 30, .tool = 0, .from = {5, 5}, .to = {30, 9}, .radius = 1});
    EXPECT_EQ(scene.find("strokes")->textIn(scene.settings), "30 seed 5 5 30 9 1");
    ASSERT_TRUE(live->repaint(strokesIn(scene.settings)));
    runTo(*live, 70);
    scene.set("strokes", "30 seed 5 5 30 9 1; 70 wall 0 60 79 62 2");
    ASSERT_TRUE(live->repaint(strokesIn(scene.settings)));
    EXPECT_FALSE(live->repaint({{.tick = 10}})) << "the past cannot be painted";
    runTo(*live);
    EXPECT_EQ(digest(live->result()), digestOf(scene));
    EXPECT_EQ((std::get<Lattice>(live->result()).cells[{5, 5}]), 31);
  }
}

TEST(Swarm, AWalledInSeedEndsWithAMessage) {
  const Scene scene = sceneOf(
      "swarm --size 40 --ticks 1000000 --strokes "
      "0,wall,12,12,28,12,1;0,wall,28,12,28,28,1;0,wall,28,28,12,28,1;0,wall,12,28,12,12,1");
  for (const Backend backend : {Backend::Reference, Backend::Cpu, Backend::Gpu}) {
    const auto run = finishedRun(scene, backend);
    EXPECT_THAT(run->stopReason(), HasSubstr("no walker has reached the cluster"));
    EXPECT_GT(run->counters()["stuck"], 5);
    EXPECT_EQ(run->done(), finishedRun(scene)->done());
  }
}

TEST(Swarm, MaskGivesSizeSeedsAndWalls) {
  const ScratchFolder folder;
  Grid<Pixel> mask({30, 20});
  mask[{3, 4}] = {255, 255, 255, 255};
  mask[{25, 15}] = {255, 0, 0, 255};
  OutputFile file(folder.path() / "mask.png");
  writePicture(file, mask, {});
  file.commit();
  const Grid<int> cells = resultOf<Lattice>("swarm --ticks 0 --mask " + (folder.path() / "mask.png").string()).cells;
  Grid<int> expected({30, 20});
  expected[{3, 4}] = 1;
  expected[{25, 15}] = Lattice::kWall;
  EXPECT_TRUE(cells == expected);
}
