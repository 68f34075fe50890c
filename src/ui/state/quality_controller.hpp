#pragma once

#include <cstddef>

#include "render/quality.hpp"

namespace brownian::ui {

/// `auto` quality: climbs and descends a ladder of detail, effects and render scale to hold the frame rate.
///
/// Hardware is held at 45 frames a second, and a software renderer at 9. Vertical sync allows no more than the
/// monitor's rate, so on a slow one the aim is three quarters of that. On a fast one, `high` must also keep up with the
/// monitor.
class QualityController {
 public:
  /// `refreshRate` is in hertz, or 0 if unknown.
  QualityController(bool software, int refreshRate);
  void setRefreshRate(int refreshRate);

  Quality quality() const;
  /// `seconds` is from one frame to the next, and `drawing` the part of it that the GPU needed, or 0 if unknown.
  void addFrame(double seconds, double drawing);

 private:
  /// Whether the GPU is what keeps the frames well below the monitor's rate.
  bool missesTheMonitor() const;
  void fall();
  void moveTo(std::size_t rung);

  bool software_;
  std::size_t rung_;
  double longestFrame_ = 0;
  double refresh_ = 0;  ///< the shortest frame worth having

  // Since the last move.
  struct Recent {
    int frames = 0;
    double seconds = 0;
    double frame = 0;  ///< smoothed, as is `drawing`
    double drawing = 0;
    double slowFor = 0;
    double fastFor = 0;
  } recent_;

  // Vertical sync hides how much room there is, and an idle GPU slows its clock, so climbing is by trial.
  bool climbed_ = false;
  double drawingBeforeTrial_ = 0;
  double patience_ = 0;  ///< seconds until a trial that failed is repeated; 0 if none has
};

}  // namespace brownian::ui
