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

/// A plane is a grid of one integer for each cell. Planes that are not needed at the same time share their storage.
enum Plane {
  kGround,
  kStart,           ///< the ground as this scale began, which also tells land from sea
  kFlowDirections,  ///< D8
  kArea,            ///< the flow accumulation, in cells
  kBase,            ///< the input at a scale. Scales alternate between this and the next
  kOtherBase,
  kSediment,  ///< scales alternate between these two as well
  kOtherSediment,
  kChange,   ///< the ground minus the base, which a scale hands to the next finer one
  kBasins,   ///< the depth to dig out for lakes
  kScratch,  ///< the first of four
  kPlanes = kScratch + 4,
  kWater = kStart,  ///< the last pass writes these two
  kCurrent = kChange,
};
constexpr int kMostPlanesOfATask = 8;  // the images that OpenGL 4.3 lets a shader have

inline int baseAt(int scale) { return kBase + scale % 2; }
inline int sedimentAt(int scale) { return kSediment + scale % 2; }

struct Task {
  Job job;
  std::vector<int> planes;
  int fresh = 1;  ///< how many of the first planes it fills; those take the size of its scale, or of `source`
  const Grid<int>* source = nullptr;  ///< for Job::Load
  int scale = 0;
  bool endsRound = false;  ///< after it, kGround, kArea and the scale's base and sediment are fit to be shown
};

/// The tasks point into `plan`.
std::vector<Task> scheduleOf(const Plan& plan);

}  // namespace brownian::carve
