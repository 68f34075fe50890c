// The kinds of land that a sketch, or a region of one, can be.
#pragma once

#include "core/results/result.hpp"

namespace brownian {

enum class Landform { Alpine, Fjords, Canyons, Hills, Dunes };
constexpr int kLandformCount = 5;
inline std::vector<std::string> landformNames() { return {"alpine", "fjords", "canyons", "hills", "dunes"}; }

/// At natural size.
inline NativeClimate climateOf(Landform landform) {
  switch (landform) {
    case Landform::Fjords: return {4.8F, 2000};
    case Landform::Canyons: return {23, 190};
    case Landform::Hills: return {11, 720};
    case Landform::Dunes: return {26, 15};
    case Landform::Alpine: break;
  }
  return {8.7F, 1500};
}

}  // namespace brownian
