#include "models/sketch/solver.hpp"

#include "models/sketch/crests.hpp"
#include "models/sketch/deposits.hpp"
#include "models/sketch/glaciers.hpp"
#include "models/sketch/hillsides.hpp"
#include "models/sketch/meanders.hpp"
#include "models/sketch/ravines.hpp"
#include "models/sketch/waters.hpp"

namespace brownian::sketch {

int latticeCellsFor(float side) {
  constexpr float kWidestCell = 150;
  constexpr int kCells = 512;
  return side > kWidestCell * kCells ? 2 * kCells : kCells;
}

Solution solveValleys(const Geology& geology) {
  const Rules& rules = geology.rules;
  Solution land{Surface(geology.side, latticeCellsFor(geology.side)), traceStreams(solveNetwork(geology), geology)};
  scourLakeBasins(land.streams, geology);
  raiseHillsides(land.surface, land.streams, geology);
  flattenPlateau(land.surface, geology);
  cutRavines(land.surface, geology);
  sharpenCrests(land.surface, geology);
  roundCrests(land.surface, geology);
  if (rules.scree) layScree(land.surface);
  layFans(land.surface, land.streams, rules);
  layGlaciers(land.surface, land.streams, geology);
  markDammed(land.streams, land.surface);
  fillHollows(land.surface, land.streams);
  swingStreams(land.streams, geology);
  meander(land.streams, geology);
  markDammed(land.streams, land.surface);  // again, since they have moved
  feedRivers(land.streams, land.surface, geology);
  levelRivers(land.streams, land.surface);
  if (rules.strata) land.strata = Strata(land.surface, geology);
  return land;
}

Solution solveDunes(const Geology& geology, int winds, double windFrom) {
  Solution land{.surface = Surface(geology.side, latticeCellsFor(geology.side)),
                .dunes = raiseDunes(geology, winds, windFrom)};
  layDesertFloor(land.surface, geology);
  return land;
}

}  // namespace brownian::sketch
