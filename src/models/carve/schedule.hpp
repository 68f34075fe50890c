// Carving as a list of tasks on planes of integers, which every backend works through in the same order.
#pragma once

#include "models/carve/plan.hpp"

namespace brownian::carve {

/// The kernels: each name, and how many cells from its own it may reach, in a plane of its own scale. A pass that
/// writes to other cells than its own has 0.
// clang-format off
#define FOR_CARVING_PASSES(PASS)                                                     \
  PASS(descend, 1) PASS(guess, 1) PASS(incise, 1) PASS(blurEast, 11) PASS(uplift, 11) \
  PASS(begin, 1) PASS(refine, 8) PASS(measureValleys, 11) PASS(deposit, 0) PASS(settle, 1)    \
  PASS(excavate, 3 << rules.coarsest) PASS(silt, 1) PASS(claim, 0) PASS(bed, 20)
// clang-format on

enum class Job {
  Load,
  Drain,  ///< as Router::drain, on its four planes
  Flood,  ///< as Router::flood
#define PASS(name, reach) name,
  FOR_CARVING_PASSES(PASS)
#undef PASS
};

enum Plane {
  kGround,
  kStart,  ///< the ground as this scale began, which also tells land from sea
  kFlowDirections,
  kArea,
  kBase,  ///< this and the next take turns from scale to scale, as do the two after them
  kOtherBase,
  kSediment,
  kOtherSediment,
  kChange,
  kBasins,
  kScratch,  ///< four of these
  kPlanes = kScratch + 4,
  kWater = kStart,  ///< at the end, as is the next
  kCurrent = kChange,
};
constexpr int kMostPlanesOfATask = 8;  // the images that OpenGL 4.3 lets a shader have

inline int baseAt(int scale) { return kBase + scale % 2; }
inline int sedimentAt(int scale) { return kSediment + scale % 2; }

struct Task {
  Job job;
  std::vector<int> planes;
  int fresh = 1;  ///< the first planes, which it fills; they take the size of its scale, or of `source`
  const Grid<int>* source = nullptr;  ///< for Job::Load
  int scale = 0;
  bool endsRound = false;  ///< after it, kGround, kArea and the scale's base and sediment are fit to be shown
};

/// The tasks point into `plan`.
std::vector<Task> scheduleOf(const Plan& plan);

}  // namespace brownian::carve
