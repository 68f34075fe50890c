// The one table of random streams. A random number is draw(itemKey(streamKey(seed, stream), item), step).
// Released numbers are frozen. A new step takes the next free thousand.
#pragma once

#include "core/math/kernel.hpp"

namespace brownian::streams {

// A scene has one model, so each model counts from 0.
constexpr uint kTerrainLevels = 0;  ///< four for each level, from the coarsest
constexpr uint kPlasma = 0;
constexpr uint kProfileEnds = 0;
constexpr uint kProfileLevels = 0;  ///< plus the level, which counts from 1
constexpr uint kProfileNoise = 100;
constexpr uint kWalkSteps = 0, kWalkBridges = 1;
constexpr uint kTreeMoves = 0, kTreeBirths = 1;
constexpr uint kDlaWalkers = 0, kDlaProbes = 1;
constexpr uint kBreakdownWalkers = 0, kBreakdownGrowth = 1, kBreakdownProbes = 2;
constexpr uint kSnowNoise = 0, kSnowWeather = 1;
constexpr uint kSwarmMoves = 0, kSwarmDrift = 1, kSwarmBirths = 2;
constexpr uint kSketchLevels = 0;  ///< as kTerrainLevels
constexpr uint kSketchBearings = 100, kSketchHardness = 101, kSketchFolding = 102, kSketchUplift = 103;
constexpr uint kSketchTrunk = 104, kSketchWander = 105, kSketchSections = 106, kSketchWalls = 107;
constexpr uint kSketchRavines = 108, kSketchPlateau = 109, kSketchLakes = 110, kSketchMeanders = 111;
constexpr uint kSketchStrata = 112, kSketchDunes = 113, kSketchCrests = 114, kSketchSmallDunes = 115;
constexpr uint kSketchWarp = 116, kSketchRibs = 117, kSketchBasins = 118, kSketchSpacing = 119;
constexpr uint kSketchNodes = 120, kSketchNotches = 130;  ///< plus the stage
constexpr uint kSketchDip = 140, kSketchTowers = 141, kSketchMoraines = 142;
constexpr uint kSketchCoasts = 143, kSketchShores = 144, kSketchCourses = 145, kSketchSummits = 146;
// A planet's diamond-square draws from kSketchLevels.
constexpr uint kPlanetChart = 100, kPlanetPlates = 101, kPlanetOrogeny = 102, kPlanetContinents = 103;
constexpr uint kPlanetBays = 104, kPlanetUplands = 105, kPlanetHills = 106, kPlanetWeather = 107, kPlanetPatches = 108;
constexpr uint kPlanetHardness = 109, kPlanetSections = 110, kPlanetWalls = 111, kPlanetTowers = 112;
constexpr uint kPlanetRavines = 113, kPlanetDunes = 114, kPlanetSmallDunes = 115, kPlanetStrata = 116;
constexpr uint kPlanetWarp = 120;   ///< plus the axis
constexpr uint kPlanetNodes = 130;  ///< plus the level

// The steps. Refining draws nothing from its first four streams and carving has at most five, so those two share only
// stream 2004, which they use for unrelated things.
constexpr uint kErosionLevels = 1000;  ///< plus the level
constexpr uint kCarveScales = 2000;    ///< plus the scale
constexpr uint kRefineLevels = 2000;   ///< as kTerrainLevels
constexpr uint kRidgeLevels = 3000;    ///< the same. Its cluster grows from DLA's streams

// Terrain's continents. The last five add the stage.
constexpr uint kSites = 3000, kWarpEast = 3001, kWarpSouth = 3002, kCoasts = 3003, kRanges = 3004, kOrogeny = 3005;
constexpr uint kHills = 3006, kLakes = 3007, kMeanders = 3008;
constexpr uint kHardness = 3015, kWanderEast = 3025, kWanderSouth = 3035, kWeights = 3045, kJitter = 3055;

constexpr uint kLayers = 1U << 30;  ///< plus the layer's own number

/// The seed that a layer gives its step. Stream 0 is the scene's own seed, so the first layer of a step gives the same
/// land as the step's flag.
inline std::uint64_t layerSeed(std::uint64_t seed, int stream) {
  if (stream == 0) return seed;
  const uvec2 key = streamKey(seed, kLayers + stream);
  return std::uint64_t{key.y} << 32 | key.x;
}

}  // namespace brownian::streams
