// The numbers that make each landform. Lengths are metres and areas km², all at natural size, and slopes are tangents.
#pragma once

#include "models/landform.hpp"

namespace brownian::sketch {

struct Rules {
  Landform landform{};
  float usualRelief = 0;

  // Rock.
  float foldWidth = 0;   ///< of a band of hard or soft rock, across the strike
  float foldLength = 0;  ///< and along it
  float hardnessContrast = 0;
  float anisotropy = 0;  ///< how much more easily streams run along the strike than across it
  float upliftContrast = 0;
  float flankGain = 0;  ///< how much streams steepen with the distance from the trunk river
  float basins = 0;     ///< from 0 to 1: how much of the land lies in sedimentary basins
  float dip = 0;        ///< the most that Geology::dipAt gives

  // The drainage network.
  float nodeSpacing = 0;
  float baseLevel = 0;        ///< the height of the outlets
  float steepness = 0;        ///< the gradient of a stream that drains 1 km²
  float maxGradient = 0;      ///< of any stream
  float inflow = 0;           ///< the area that the trunk river has drained before it enters the map
  float streamArea = 0;       ///< the least that a stream with a valley drains
  float spacingContrast = 0;  ///< how much streamArea varies from place to place
  float intactRock = 0;       ///< from 0 to 1: how strongly hard rock raises streamArea
  float riverArea = 0;        ///< the least that a stream with water drains
  float wander = 0;           ///< how far a valley winds from side to side
  float meanderArea = 0;      ///< the least that a meandering river drains; 0 for none
  float overdeepening = 0;    ///< how far glaciers have lowered the largest valleys

  // Valleys.
  float floorWidth = 0;    ///< half the width of the flat floor, per root of the area
  float floodPlain = 1;    ///< multiplies floorWidth for the largest rivers
  float cirqueRadius = 0;  ///< of the curve from the floor to the walls, at the head of a valley
  float troughRadius = 0;  ///< and in the largest valleys
  float wallSlope = 0;
  float wallContrast = 0;   ///< how much wallSlope varies from place to place
  float cragGain = 0;       ///< the fraction that wallSlope gains for each kilometre above the base level
  float ribs = 0;           ///< how far the contours of the walls wind in and out
  float ravines = 0;        ///< the slope of a ravine's sides, per that of the wall
  float gentleRavines = 0;  ///< multiplies `ravines` on gentle ground
  float polish = 0;  ///< the fraction of the ravines that glaciers have worn off the lower walls of their troughs
  float aretes = 0;  ///< how much the high crests are sharpened
  float creep = 0;   ///< the distance over which soil creep rounds the crests

  // A plateau, above which heights are compressed.
  float plateau = 0;  ///< its height; 0 for none
  float plateauRelief = 0;
  float shoulder = 0;     ///< the range of heights over which the walls bend into it
  float compression = 1;  ///< what is left of slopes on it

  float fans = 0;             ///< the radius of an alluvial fan, per fourth root of its stream's area
  float cirques = 0;          ///< the fraction of the streams that start in a bowl
  float lakes = 0;            ///< the fraction of the large valleys' length that lakes fill
  float equilibriumLine = 0;  ///< the height above which glaciers gain ice; 0 for none
  bool scree = false;
  bool strata = false;

  // Diamond-square.
  float hummocks = 0;                          ///< its displacement even on flat ground, per the spacing of its points
  int slopeGain = 0, gullies = 0, crests = 0;  ///< as TerrainLevel has them
};

const Rules& rulesOf(Landform landform);
/// For the cone of a volcano. It has only those that may vary from place to place.
const Rules& volcanoRules();

}  // namespace brownian::sketch
