// A model's optional capabilities, through which the window and the exporters use it without knowing its parameters.
// brush.hpp has one more.
#pragma once

#include "core/parameters/member.hpp"
#include "models/features/feature.hpp"
#include "models/run.hpp"

namespace brownian {

/// The model is watched as it grows, and can be paused and stepped.
struct Growth {
  std::string unit;     ///< what Run::done counts, in the plural; also its key in --stats
  MemberOf<int> total;  ///< how many of them the scene asks for
  /// Advice for the user on what to change if walkers hardly ever arrive. Null if the model works at an even pace,
  /// and empty if the total says nothing of the time to come.
  std::string (*remedy)(const Settings&) = nullptr;
};

/// A point of a flat view that the mouse can drag. Places are in the result's own coordinates.
struct Handle {
  dvec2 (*place)(const Settings&, Run&) = nullptr;
  /// Must leave every value within its parameter's range.
  void (*moveTo)(Settings&, dvec2 place) = nullptr;
};

/// The model takes the features that shape land, such as coasts and ranges. Its sea is at 0.
struct Sketching {
  MemberOf<std::string> guide;
  /// The features that it finds in that picture. Throws InputError.
  std::vector<Feature> (*traced)(const Settings&) = nullptr;
  /// Moves those into the scene's list, where they can be edited, and drops the picture. Throws InputError.
  void (*adoptTraced)(Settings&) = nullptr;
  /// Changes the options for a quick, coarse look at the same land.
  void (*makeDraft)(Settings&) = nullptr;
  /// Gives a new feature the height and the radius that `auto` stands for, so that sliders and handles have values.
  void (*complete)(Feature&, const Settings&) = nullptr;
};

/// The model's curves stand for fractional Brownian motion, so they can be set beside its theory and its exact paths.
struct Fractional {
  MemberOf<double> hurst;
  /// That of the rise from end to end, in the theory.
  double (*deviation)(const Settings&) = nullptr;
  int (*points)(const Settings&) = nullptr;
  void (*makeExact)(Settings&) = nullptr;
  void (*setPoints)(Settings&, int points) = nullptr;
};

class Globe;
struct Destination;

/// The model's height field is a map of a globe, or of a place on it, and the whole globe can be flown over.
struct Spherical {
  /// Settings that differ only in the map give the same object, for as long as somebody holds it.
  std::shared_ptr<Globe> (*globe)(const Settings&) = nullptr;
  /// Where a flight starts: the map's place, or else a fine one. Throws InputError.
  Destination (*home)(const Settings&) = nullptr;
  /// Makes the map that of the place at a latitude and a longitude.
  void (*moveTo)(Settings&, dvec2 degrees) = nullptr;
  std::vector<Member> ofMapAlone;  ///< the options that a flight does not read
};

/// The window of a height field that is made, in samples. Exports fit it to an engine, and the minimap marks it.
struct Region {
  MemberOf<ivec2> size;
  MemberOf<ivec2> origin;  ///< only for an endless field
};

}  // namespace brownian
