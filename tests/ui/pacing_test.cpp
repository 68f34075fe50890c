// The window on a GPU that runs frames behind the host.
#include "models/diffusion.hpp"
#include "render/viewer.hpp"
#include "support/checks.hpp"
#include "support/synced_driver.hpp"
#include "ui/state/session.hpp"

namespace {

constexpr double kDispatchSeconds = 250e-6;

struct SyncedWindow {
  SyncedWindow(std::string_view line, int latency)
      : driver(kDispatchSeconds, latency), session(gpu(), sceneOf(line), Backend::Gpu, {}) {
    session.speed = 1e7;
  }

  void frame() {
    session.update(SyncedDriver::kRefresh);
    if (session.shown() != nullptr) {
      picture = &viewer.draw({.scene = session.drawnScene(),
                              .drawable = &session.shown()->drawable(),
                              .size = {48, 48},
                              .quality = {Detail::Low, 1}});
    }
    driver.swap();
    if (hovers && picture != nullptr)
      viewer.view()->describe(
          {.scene = session.drawnScene(), .drawable = &session.shown()->drawable(), .size = {48, 48}}, {3, 3});
  }
  /// As fast as the GPU can: the target of growth rises with the time that has passed.
  void hurry() {
    for (int i = 0; i < 4; ++i) {
      session.update(1e4);
      driver.swap();
    }
  }
  void finish() {
    for (int frames = 0; frames == 0 || session.busy(); ++frames) {
      ASSERT_LT(frames, 5000);
      frame();
    }
  }
  brownian::Run& run() { return session.shown()->run(); }

  SyncedDriver driver;
  ui::Session session;
  Viewer viewer{gpu(), Backend::Gpu};
  const gl::Target* picture = nullptr;
  bool hovers = false;  ///< whether the mouse asks what is under it
};

}  // namespace

TEST(Pacing, GenerationGetsHalfOfEachFrameAndNoFrameWaits) {
  for (const char* line :
       {"terrain --size 40 --erode 100000 --view map",
        "swarm --size 64 --stickiness 0.01 --density 0.3 --ticks 1000000",
        "tree --size 64 --particles 4000 --speculation-window 2", "dla --particles 100000 --trails --style branches"}) {
    for (const int latency : {1, 3}) {
      SyncedWindow window(line, latency);
      window.hurry();
      for (int frame = 0; frame < 20; ++frame) window.frame();
      const int done = window.run().done();
      const std::int64_t dispatches = gpu().counts.dispatches;
      window.driver.stalls = 0;
      constexpr int kFrames = 12;
      for (int frame = 0; frame < kFrames; ++frame) window.frame();

      const double fraction = static_cast<double>(gpu().counts.dispatches - dispatches) * kDispatchSeconds /
                              (kFrames * SyncedDriver::kRefresh);
      EXPECT_NEAR(fraction, 0.5, 0.07) << line << ", " << latency << " frames behind";
      EXPECT_GT(window.run().done(), done + kFrames) << line;
      EXPECT_EQ(window.driver.stalls, 0) << line;
      EXPECT_EQ(window.driver.directReads, 0) << line;
    }
  }
}

TEST(Pacing, ResultsAndLastPicturesAreThoseOfARunThatWaits) {
  for (const char* line :
       {"terrain --size 100 --ridges 60 --refine 2 --erode 9 --view map", "terrain --size 130 --carve 1 --view map",
        "profile --points 300000", "plasma --size 4096x1100", "tree --size 40 --particles 300",
        "dla --particles 700 --colour-by branch",
        "dla --particles 2000 --crystal hexagonal --mirror --probes 3000 --colour-by hits",
        "swarm --size 40 --ticks 200 --strokes 3,seed,1,1,9,9,1;4,wall,0,30,30,30,1;77,seed,35,35,35,35,2",
        "swarm --size 40 --particles 30 --strokes 3,seed,1,1,9,9,1;40,wall,0,30,30,30,1;41,seed,35,35,35,35,2"}) {
    SyncedWindow window(line, 3);
    window.hovers = true;
    window.hurry();
    window.finish();
    for (const Stopwatch patience; window.viewer.view()->moving() && patience.seconds() < 30;) window.frame();
    const Grid<Pixel> shown = window.picture->pixels();

    Drawable reference(gpu(), finishedRun(sceneOf(line), Backend::Reference));
    EXPECT_EQ(digest(window.run().result()), digest(reference.run().result())) << line;
    EXPECT_EQ(window.run().stopReason(), reference.run().stopReason());
    Viewer viewer(gpu(), Backend::Cpu);
    const Grid<Pixel> expected =
        viewer.draw({.scene = sceneOf(line), .drawable = &reference, .size = {48, 48}, .quality = {Detail::Low, 1}})
            .pixels();
    EXPECT_TRUE(std::ranges::equal(shown.all(), expected.all())) << line;
  }
}

TEST(Pacing, AStrokePaintedWhileTicksAreInFlightReplaysAlike) {
  SyncedWindow window("swarm --size 48 --ticks 400 --stickiness 0.1", 3);
  window.hurry();
  const ui::Work* first = window.session.shown();
  for (int stroke = 0; stroke < 6; ++stroke) {
    window.frame();
    ASSERT_GT(window.run().queued(), window.run().done());
    window.session.document.edit([&](Scene& scene) {
      scene.settings.as<Painting>().strokes.push_back({window.run().queued(), stroke % 2, {7 * stroke, 3}, {40, 9}, 1});
    });
  }
  window.finish();
  EXPECT_EQ(window.session.shown(), first) << "it did not have to start again";
  EXPECT_EQ(digest(window.run().result()), digestOf(window.session.scene, Backend::Reference));
}

TEST(Pacing, TrailsAreTheSameAFrameLate) {
  const Scene scene = sceneOf("dla --particles 500");
  std::vector<std::vector<Trail>> trails;
  for (const bool followed : {false, true}) {
    const std::unique_ptr<brownian::Run> run = producerOn(Backend::Gpu, {.window = 9}).start(scene);
    if (followed) run->trails();
    for (int limit = 2; limit <= 40; ++limit) runTo(*run, limit);
    trails.push_back(run->trails());
  }
  EXPECT_GT(trails[0].at(0).size(), 3);
  EXPECT_EQ(trails[0], trails[1]);
}

TEST(Work, LeavesCompilingOutOfItsTimeWhetherOrNotItWaits) {
  gpu().clearErrors();  // so that it sends its constants again, after the other device has sent its own
  gl::Device fresh(gpuContext());
  static const auto kLink = glad_glLinkProgram;
  glad_glLinkProgram = [](GLuint program) {
    std::this_thread::sleep_for(std::chrono::milliseconds(500));
    kLink(program);
  };
  for (const auto& [line, waits] : {std::pair("plasma --size 8", true), std::pair("profile", false)}) {
    const gl::WorkClock clock(fresh);
    ui::Work work(fresh, sceneOf(line), Backend::Gpu, {});
    work.beginFrame(0.01, waits);
    work.advance(brownian::Run::kNoLimit);
    work.run().result();
    EXPECT_GE(clock.compiling(), 0.5);
    EXPECT_GT(work.seconds(), 0);
    EXPECT_LE(work.seconds(), clock.seconds()) << line;
  }
  glad_glLinkProgram = kLink;
}

TEST(Pacing, ProbesDensityAndMirrorsFollowTheGrowthAndNoFrameWaits) {
  for (const char* line : {"dla --particles 100000 --colour-by hits --density", "dla --particles 100000 --mirror",
                           "dla --particles 100000 --dimensions 3 --colour-by hits"}) {
    SyncedWindow window(line, 3);
    window.hurry();
    for (int frame = 0; frame < 10; ++frame) window.frame();
    const int done = window.run().done();
    window.driver.stalls = 0;
    for (int frame = 0; frame < 20; ++frame) window.frame();
    EXPECT_GT(window.run().done(), done + 20) << line;
    EXPECT_EQ(window.driver.stalls, 0) << line;
    EXPECT_EQ(window.driver.directReads, 0) << line;
    if (window.session.scene.look().colourBy != ColourBy::Hits) continue;
    const std::vector<float>& weights = window.run().diffusion()->landings(false).weights;
    EXPECT_GT(std::ranges::max(std::span(weights).subspan(done)), 0) << line << ": what grew since has been hit";
  }
}
