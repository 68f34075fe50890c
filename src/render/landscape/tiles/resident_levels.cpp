#include "render/landscape/tiles/resident_levels.hpp"

#include "core/invariant.hpp"

namespace brownian {
namespace {

constexpr int kLevelsOfFarPeaks = 2;

}  // namespace

ResidentLevels::ResidentLevels(int levels, int layers, int waterLevels)
    : levels_(levels),
      layers_(layers),
      groundWaterLevels_(waterLevels),
      // From orbit, every resident level has its water.
      waterLayers_(std::min(waterLevels, std::max(layers - kLevelsOfFarPeaks, waterLevels - lastFinest()))),
      finest_(lastFinest()),
      top_(levels - 1) {
  // Shaders find a layer by one subtraction.
  INVARIANT(layers <= levels && levels <= 2 * layers && waterLevels <= std::min(levels, 2 * waterLayers_));
}

void ResidentLevels::jumpTo(int finest) {
  finest_ = finest;
  top_ = coarsest();
}

void ResidentLevels::stepTowards(int finest, const CoversView& coversView) {
  if (finest > finest_ && top_ == coarsest()) {
    ++finest_;
  } else if (finest < finest_ && coversView(coarsest() - 1)) {
    jumpTo(finest_ - 1);
  }
}

bool ResidentLevels::chooseTop(const CoversView& coversView) {
  top_ = coversView(coarsest()) ? coarsest() : coarsest() - 1;
  return coversView(top_);
}

}  // namespace brownian
