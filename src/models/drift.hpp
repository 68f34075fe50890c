#pragma once

#include "core/parameters/parameters.hpp"

namespace brownian {

#include "kernels/drift.glsl"

enum class DriftMode {
  Direction = DRIFT_DIRECTION,
  Inward = DRIFT_INWARD,
  Outward = DRIFT_OUTWARD,
  Swirl = DRIFT_SWIRL
};

struct Drift {
  double strength = 0;
  DriftMode mode = DriftMode::Direction;
};

inline Parameter driftModeParameter() {
  return {.name = "drift-mode",
          .member = &Drift::mode,
          .type = Type::Choice,
          .initial = "direction",
          .help = "Where the drift points",
          .choices = {"direction", "inward", "outward", "swirl"},
          .matters = [](const Settings& s) { return s.as<Drift>().strength > 0; }};
}

inline bool driftsOneWay(const Settings& settings) {
  return settings.as<Drift>().strength > 0 && settings.as<Drift>().mode == DriftMode::Direction;
}

}  // namespace brownian
