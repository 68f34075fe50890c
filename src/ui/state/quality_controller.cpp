#include "ui/state/quality_controller.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace brownian::ui {
namespace {

constexpr EffectLimits limiting(std::initializer_list<Effect> effects, Level most) {
  EffectLimits limits;
  for (const Effect effect : effects) limits.most[static_cast<int>(effect)] = most;
  return limits;
}

/// No rung is without trees, or they would come and go with every trial.
constexpr std::array<Quality, 8> kLadder{
    {{Detail::Low, 0.45, limiting({Effect::Grass}, Level::Off)},
     {Detail::Low, 0.6, limiting({Effect::Grass}, Level::Off)},
     {Detail::Low, 0.8},
     {Detail::Low, 1},
     {Detail::Medium, 0.75,
      limiting({Effect::Plants, Effect::Grass, Effect::Shadows, Effect::Reflections}, Level::Low)},
     {Detail::Medium, 0.9, limiting({Effect::Grass, Effect::Shadows}, Level::Low)},
     {Detail::Medium, 1},
     {Detail::High, 1}}};
constexpr std::size_t kTop = kLadder.size() - 1;
constexpr std::size_t kFirstInSoftware = 3;

constexpr double kFractionOfRefresh = 0.75;  ///< of the monitor's rate, that counts as keeping up with it
constexpr double kTrialSeconds = 5;          ///< a fall this soon after a climb means that the climb failed

}  // namespace

QualityController::QualityController(bool software, int refreshRate)
    : software_(software), rung_(software ? kFirstInSoftware : kTop) {
  setRefreshRate(refreshRate);
}

void QualityController::setRefreshRate(int refreshRate) {
  constexpr int kFastestUseful = 144;
  const double rate = std::min(refreshRate > 0 ? refreshRate : 60, software_ ? 12 : kFastestUseful);
  refresh_ = 1 / rate;
  longestFrame_ = 1 / std::min(45.0, kFractionOfRefresh * rate);
}

Quality QualityController::quality() const { return kLadder[rung_]; }

// A compositor may hold the frames to another monitor's rate, and then drawing less would gain nothing.
bool QualityController::missesTheMonitor() const {
  return recent_.frame > refresh_ / kFractionOfRefresh && (recent_.drawing == 0 || recent_.drawing > 0.8 * refresh_);
}

void QualityController::addFrame(double seconds, double drawing) {
  // One slow frame is a shader being compiled, or the cache filling after a move, so it counts for little.
  const double weight = std::max(1.0 / ++recent_.frames, 0.1);
  recent_.frame += weight * (std::min(seconds, 2 * longestFrame_) - recent_.frame);
  recent_.drawing += weight * (std::min(drawing, 2 * longestFrame_) - recent_.drawing);
  const double step = std::min(seconds, 0.2);
  recent_.seconds += step;

  const bool slow = recent_.frame > longestFrame_ || (rung_ == kTop && missesTheMonitor());
  const bool fast = recent_.frame < 0.85 * longestFrame_ && !(rung_ + 1 == kTop && missesTheMonitor());
  recent_.slowFor = std::max(recent_.slowFor + (slow ? step : -step), 0.0);
  recent_.fastFor = std::max(recent_.fastFor + (fast ? step : -2 * step), 0.0);

  if (climbed_ && recent_.seconds > kTrialSeconds) {
    climbed_ = false;
    patience_ = 0;
  }
  const double tolerance = climbed_ ? std::max(0.6, 13 * longestFrame_) : 1.5;
  const bool lighterSinceTrial = recent_.drawing < 0.8 * drawingBeforeTrial_;
  const double wait = std::max({1.5, 30 * longestFrame_, climbed_ || lighterSinceTrial ? 0 : patience_});
  if (recent_.slowFor > tolerance && rung_ > 0) {
    fall();
  } else if (recent_.fastFor > wait && rung_ < kTop) {
    if (climbed_ || lighterSinceTrial) patience_ = 0;
    drawingBeforeTrial_ = recent_.drawing;
    moveTo(rung_ + 1);
  }
}

void QualityController::fall() {
  // A trial that failed through the GPU's own load is repeated ever more rarely, since its clock will show when that
  // load falls. Nothing shows when any other hindrance has gone.
  const bool explained = recent_.drawing > 0.8 * refresh_;
  patience_ = climbed_ ? std::clamp(2 * patience_, 6.0, explained ? 120.0 : 8.0) : 0;
  moveTo(rung_ - 1);
}

void QualityController::moveTo(std::size_t rung) {
  climbed_ = rung > std::exchange(rung_, rung);
  recent_ = {};
}

}  // namespace brownian::ui
