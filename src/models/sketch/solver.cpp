#include "models/sketch/solver.hpp"

#include "core/error.hpp"
#include "models/sketch/crests.hpp"
#include "models/sketch/deposits.hpp"
#include "models/sketch/glaciers.hpp"
#include "models/sketch/hillsides.hpp"
#include "models/sketch/landmarks.hpp"
#include "models/sketch/meanders.hpp"
#include "models/sketch/ravines.hpp"
#include "models/sketch/shores.hpp"
#include "models/sketch/waters.hpp"

namespace brownian::sketch {

namespace {

void shapeValleys(Solution& land, const Geology& geology, const std::atomic<bool>& abandoned) {
  const auto mayStop = [&] {
    if (abandoned) throw Interrupted();
  };
  const Rules& rules = geology.rules;
  const bool isDrawn = !geology.drawing.isBlank;
  Surface& surface = land.surface;
  // Much of each is serial, so they run side by side.
  Network network;
  parallelFor(2, [&](int task) {
    if (task == 0) network = solveNetwork(geology);
    if (task == 1)
      surface.guides = {geology.drawing, geology.seed, surface.cell, surface.rect().moved(-ivec2(Surface::kApron))};
  });
  addNew(land.notes, network.notes);
  land.streams = traceStreams(network, geology);
  scourLakeBasins(land.streams, geology);

  mayStop();
  raiseHillsides(surface, land.streams, geology);
  mayStop();
  trimToEnvelopes(surface);
  for (int landform = 0; landform < kLandformCount; ++landform)
    flattenPlateau(surface, geology, static_cast<Landform>(landform));
  digCraters(surface, geology);
  levelSites(surface, geology);
  openPasses(surface, geology);
  cutRavines(surface, geology);
  mayStop();
  sharpenCrests(surface, geology);
  roundCrests(surface, geology);
  if (isDrawn && geology.landforms.has(Landform::Canyons)) layStrata(surface, geology);
  if (rules.scree) layScree(surface);
  layFans(surface, land.streams, geology);
  layGlaciers(surface, land.streams, geology);
  addNew(land.notes, fitSummits(surface, geology));
  floodShores(surface, geology);
  levelSites(surface, geology);  // again, since ravines and deposits have roughened them
  drainSites(surface, geology);
  openPasses(surface, geology);

  mayStop();
  markDammed(land.streams, surface);
  fillHollows(surface, land.streams);
  swingStreams(land.streams, geology);
  meander(land.streams, geology);
  markDammed(land.streams, surface);  // again, since they have moved
  feedRivers(land.streams, surface, geology);
  if (geology.landforms.has(Landform::Dunes)) spreadDunes(surface, land.streams, geology);
  levelRivers(land.streams, surface);
  if (rules.strata && !isDrawn)
    land.strata = Strata({surface.heights.all().begin(), surface.heights.all().end()}, geology);
}

}  // namespace

Solution solve(const Geology& geology, const Options& options, const std::atomic<bool>& abandoned) {
  Solution land{.surface = Surface(geology.side, options.latticeCells()), .notes = geology.drawing.notes};
  if (geology.landforms.has(Landform::Dunes) && !options.isWideDraft())
    land.dunes = raiseDunes(geology, options.winds, options.windFrom);
  const bool isAllDunes = options.landform == Landform::Dunes && geology.drawing.isBlank;
  isAllDunes ? layDesertFloor(land.surface, geology) : shapeValleys(land, geology, abandoned);
  return land;
}

}  // namespace brownian::sketch
