// A sketch's features as the solver takes them: at natural size, clipped to the map, and roughened by noise.
#pragma once

#include "models/features/polyline.hpp"
#include "models/sketch/crest_lines.hpp"
#include "models/sketch/noise.hpp"
#include "models/sketch/options.hpp"

namespace brownian::sketch {

/// A site or a lake.
struct LevelArea {
  Polyline outline;
  std::optional<float> level;
};

struct Road {
  Polyline line;
  float grade = 0;
};

struct Course {
  std::string title;
  Polyline line;     ///< evenly spaced, from the source
  float inflow = 0;  ///< the area that it gains beside what drains into it, in km²
  bool endsAtOutlet = false;
};

struct Drawing {
  Drawing() = default;
  /// `features` have their titles as names. `heights` is a blockout in metres above the sea, stretched over the map, or
  /// empty.
  Drawing(const std::vector<Feature>& features, Grid<float> heights, const Options& options, std::uint64_t seed);

  bool isBlank = true;
  vec2 extent{0};      ///< of the map
  float perMetre = 1;  ///< the natural height of a metre of the map
  std::vector<Polyline> coasts;
  float coveLength = 0;  ///< how far the sea may enter a valley
  std::vector<std::pair<Polyline, Landform>> regions;
  std::vector<Summit> summits;
  std::vector<LevelArea> sites, lakes;
  std::vector<Course> rivers;
  std::vector<Road> roads;
  Grid<float> blockout;
  Notes notes;
};

/// Throws InputError if the lines and outlines are so long that the solver would take minutes.
void checkLengths(const std::vector<Feature>& features, const Options& options);

/// Gives a range, a peak or a volcano the height and the radius that `auto` stands for.
void completeSummit(Feature& summit, const Options& options, bool hasCoast);

}  // namespace brownian::sketch
