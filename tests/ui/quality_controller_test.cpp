#include "ui/state/quality_controller.hpp"

#include "support/checks.hpp"

namespace {

constexpr Quality kBest{Detail::High, 1};

/// A GPU and a monitor, in simulated time.
struct Rig {
  double secondsAtHigh;
  int refreshRate = 60;
  bool clocked = true;
  double shortestFrame = 1.0 / refreshRate;
  ui::QualityController controller{false, refreshRate};
  std::mt19937 random{1};
  int frames = 0;
  int slowFrames = 0;
  int moves = 0;

  /// `hindrance` is the least that a frame takes, for reasons that the GPU's clock does not see.
  void fly(double seconds, double hindrance = 0) {
    frames = slowFrames = moves = 0;
    for (; seconds > 0; ++frames) {
      const Quality q = controller.quality();
      const double drawing = secondsAtHigh * std::pow(2.5, static_cast<int>(q.detail) - 2) * q.scale * q.scale;
      const double jitter = 0.0002 * (static_cast<int>(random() % 3) - 1);
      const double frame = std::max({drawing, shortestFrame, hindrance}) + jitter;
      controller.addFrame(frame, clocked ? drawing : 0);
      slowFrames += frame > 1 / 45.0 ? 1 : 0;
      moves += controller.quality() == q ? 0 : 1;
      seconds -= frame;
    }
  }
};

}  // namespace

TEST(QualityController, FindsTheBestQualityThatHoldsTheFrameRateAndSeldomTriesMore) {
  for (const auto& [cost, best] : {std::pair(0.03, Quality{Detail::Medium, 1}), {0.08, {Detail::Medium, 0.75}}}) {
    Rig rig{cost};
    rig.fly(30);
    const Quality found = rig.controller.quality();
    EXPECT_TRUE(found.detail == best.detail && found.scale == best.scale) << cost;
    EXPECT_EQ(found.levelOf(Effect::Shadows), best.scale < 1 ? Level::Low : Level::Medium) << "effects go down too";
    rig.fly(600);
    EXPECT_LT(rig.slowFrames, rig.frames / 100);
    EXPECT_LE(rig.moves, 16);
  }
}

TEST(QualityController, RecoversWithinTwentySecondsOfAnySlowSpell) {
  for (const int rate : {0, 50, 60, 144}) {
    for (const bool clocked : {true, false}) {
      for (const double spell : {5, 300}) {
        Rig rig{0.004, rate, clocked, 1.0 / (rate > 0 ? rate : 60)};
        rig.fly(spell, 0.1);
        EXPECT_FALSE(rig.controller.quality() == kBest);
        rig.fly(20);
        EXPECT_TRUE(rig.controller.quality() == kBest) << rate << " Hz, after " << spell << " s";
        rig.fly(600);
        EXPECT_EQ(rig.moves, 0);
      }
    }
  }
}

TEST(QualityController, RecoversAsSoonAfterLongFailingToClimb) {
  for (const bool clocked : {true, false}) {
    for (const double spell : {100, 333, 1000}) {
      Rig rig{0.16, 60, clocked};
      rig.fly(spell);
      rig.secondsAtHigh = 0.008;
      rig.fly(20);
      EXPECT_TRUE(rig.controller.quality() == kBest) << spell << (clocked ? " s" : " s, without a clock");
    }
  }
}

TEST(QualityController, UsesAFastMonitorButGivesUpNoMoreThanHighForIt) {
  const auto after = [](double secondsAtHigh) {
    Rig rig{secondsAtHigh, 144};
    rig.fly(200);
    rig.fly(100);
    return std::pair(rig.controller.quality(), rig.frames / 100.0);
  };
  EXPECT_TRUE(after(0.006).first == kBest);
  EXPECT_GT(after(0.006).second, 143);
  EXPECT_GT(after(0.015).second, 140) << "high would give 67";
  EXPECT_TRUE((after(0.035).first == Quality{Detail::Medium, 1}));
}

TEST(QualityController, DoesNotMistakeASlowMonitorOrCompositorOrOneHitchForASlowGpu) {
  for (Rig rig : {Rig{0.004, 30}, Rig{0.004, 144, true, 1 / 60.0}, Rig{0.004, 60}}) {
    for (int second = 0; second < 60; ++second) {
      rig.fly(0.01, 0.25);
      rig.fly(1);
      EXPECT_TRUE(rig.controller.quality() == kBest);
    }
  }
}
