// What the crust and the climate make of each place: the numbers that shape its land.
#pragma once

#include "models/planet/climate.hpp"

namespace brownian::planet {

/// The height of the plateaus that canyons are cut into. Their strata end there.
constexpr float kCanyonRim = 1500;

/// All of these vary slowly, and may be interpolated. Lengths are in the chart's metres and areas in its km², heights
/// are true metres, and slopes are the one per the other.
struct Locale {
  float land;           ///< as Crust has it
  float scale;          ///< as Chart::scaleAt
  float strike;         ///< as Crust has it
  float seaDepth;       ///< below `baseLevel`, beyond the shelf
  float baseLevel;      ///< that rivers are graded to. The sea has drowned their mouths, and so made the coast
  float shelfGradient;  ///< the least that a stream has under the sea
  float temperature;    ///< at sea level
  float runoff;         ///< per that of a humid, temperate land

  float steepness;  ///< the gradient of a stream that drains 1 km²
  float troughs;    ///< from 0 to 1: how far glaciers have flattened the large valleys, and left the small ones hanging
  float folding;    ///< how much the hardness of the rock varies across the strike
  float streamArea;
  float plateau;      ///< the height above which slopes are gentle
  float compression;  ///< what is left of them there

  // As sketch::Rules has them.
  float wallSlope;
  float floorWidth;
  float cirqueRadius;
  float troughRadius;
  float ravines;
  float aretes;
  float creep;  ///< from 0 to 1

  float strata;    ///< from 0 to 1
  float dunes;     ///< the same
  float iceSheet;  ///< above 0 under one, and 1 at its thickest

  /// Of any ice sheet; far below the sea elsewhere.
  float iceSurface() const;
  /// The height reached by rising from `from` at slopes that would gain `rise` below the plateau.
  float risen(float from, float rise) const {
    const float steep = std::clamp(plateau - from, 0.0F, rise);
    return from + steep + compression * (rise - steep);
  }
};

class Geography {
 public:
  Geography(std::uint64_t seed, double radius, double ocean);

  std::uint64_t seed() const { return seed_; }
  uvec2 key(uint stream) const { return streamKey(seed_, stream); }
  const Chart& chart() const { return tectonics_.chart(); }
  const Climate& climate() const { return climate_; }
  /// The level on which the whole planet is solved at once, and its points that cover the chart.
  int coarsestLevel() const { return coarsest_; }
  const Rect& coarsestPoints() const { return points_; }

  Crust crustAt(dvec2 place) const;
  Locale localeAt(dvec2 place) const;

 private:
  /// What else a locale follows from.
  struct Setting {
    float temperature, rain;
    float patches;  ///< a noise
    float scale;
  };
  /// Between the points of the coarsest level.
  template <class Numbers>
  Numbers interpolated(const Grid<Numbers>& map, dvec2 place) const;
  dvec3 directionOf(ivec2 inMap) const;

  std::uint64_t seed_;
  double radius_;
  Tectonics tectonics_;
  int coarsest_;
  Rect points_;
  Grid<Crust> crusts_;
  Climate climate_;
  Grid<Setting> settings_;
};

/// The locales of a window of a lattice. On a fine one they are interpolated, from points that the whole chart shares.
class Locales {
 public:
  /// Point p of the lattice lies at `p * spacing`.
  Locales(const Geography& geography, const Rect& window, double spacing);

  Locale at(dvec2 place) const;
  bool hasLand() const;

 private:
  double spacing_;
  Rect points_;
  Grid<Locale> locales_;
};

/// How hard the rock is, about 1. It leaves out what a lattice of that spacing is too coarse for.
class Hardness {
 public:
  Hardness(const Geography& geography, double spacing);
  float at(dvec2 place, const Locale& locale) const;

 private:
  uvec2 key_;
  float weight_;
};

}  // namespace brownian::planet
