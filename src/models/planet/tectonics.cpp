// Plates are the cells of a warped Voronoi diagram, and each turns about an axis of its own. Where two converge, a
// range or an island arc rises, with an upland behind it on the lighter plate and a trench before it on the heavier
// one.
#include "models/planet/tectonics.hpp"

#include "core/math/portable_math.hpp"
#include "core/system/parallel.hpp"

namespace brownian::planet {
namespace {

dvec3 randomDirection(uvec2 key, uint item) {
  constexpr int kDirections = Q16_ONE;
  return portable::spherePoint(below(draw(key, item), kDirections), kDirections);
}

glm::dmat3 randomAxes(uvec2 key) {
  const dvec3 z = randomDirection(key, 0);
  const dvec3 level = glm::normalize(glm::cross(z, abs(z.x) < 0.5 ? dvec3(1, 0, 0) : dvec3(0, 1, 0)));
  const dvec2 turn = portable::unitVector(drawFraction(key, 1));
  const dvec3 x = turn.x * level + turn.y * glm::cross(z, level);
  return {x, glm::cross(z, x), z};
}

/// 1 at 0, falling smoothly to 0 at +-1.
float bump(float x) { return ramp(1, 0, abs(x)); }

}  // namespace

float Crust::roughHeight() const {
  constexpr float kRange = 3200, kHills = 500, kUpland = 1400;
  return ramp(0, 0.06F, land) * std::max(kRange * orogeny + kHills * hills, kUpland * upland);
}

Tectonics::Tectonics(std::uint64_t seed, double radius, double ocean)
    : seed_(seed), radius_(radius), chart_(radius, randomAxes(key(streams::kPlanetChart))) {
  constexpr double kScatter = 0.42;
  const glm::dmat3 axes = randomAxes(key(streams::kPlanetPlates));
  for (int i = 0; i < kPlates; ++i) {
    const uvec2 own = itemKey(key(streams::kPlanetPlates), i);
    const dvec3 centre = glm::normalize(axes * portable::spherePoint(i, kPlates) + kScatter * randomDirection(own, 0));
    plates_[i] = {centre, randomDirection(own, 1), (i % 2 == 0 ? 1.0F : -1.0F) * (0.5F + drawFraction(own, 2) / 2)};
  }

  constexpr int kProbes = 3000;
  std::vector<float> lands(kProbes);
  parallelFor(kProbes, [&](int i) { lands[i] = at(portable::spherePoint(i, kProbes)).land; });
  std::ranges::sort(lands);
  threshold_ = lands[static_cast<int>(ocean * kProbes)];
}

Crust Tectonics::platesAt(dvec3 direction) const {
  constexpr double kWarp = 0.17;
  // Half the width of a range, on a planet of that radius. On a larger one it is wider, but by less than the radius.
  constexpr double kRangeWidth = 105000, kAtRadius = 1500000;
  constexpr float kBlend = 0.2F;  // in radians, over which one plate's buoyancy gives way to the next's
  const auto warp = [&](uint axis) { return fractalAt(key(streams::kPlanetWarp + axis), 1.6 * direction, 4, 0.45F); };
  const dvec3 warped = glm::normalize(direction + kWarp * dvec3(warp(0), warp(1), warp(2)));
  const float vigour = fractalAt(key(streams::kPlanetOrogeny), 4.0 * direction, 3);
  const float width = static_cast<float>(kRangeWidth / sqrt(radius_ * kAtRadius)) * roughExp(0.45F * vigour);

  std::array<float, kPlates> behind{};  // the nearest plate has 0
  for (int i = 0; i < kPlates; ++i) behind[i] = static_cast<float>(-glm::dot(warped, plates_[i].centre));
  const float nearest = std::ranges::min(behind);
  float weights = 0;
  Crust crust{.strike = 1};
  for (int i = 0; i < kPlates; ++i) {
    behind[i] -= nearest;
    crust.land += bump(behind[i] / kBlend) * plates_[i].buoyancy;
    weights += bump(behind[i] / kBlend);
  }
  crust.land /= weights;

  constexpr float kFurthest = 4;  // widths from a boundary, beyond which it does nothing
  for (int i = 0; i < kPlates; ++i) {
    for (int j = 0; j < kPlates && behind[i] < 1; ++j) {
      const Plate &upper = plates_[i], &lower = plates_[j];
      if (behind[j] >= 1 || std::pair(upper.buoyancy, i) <= std::pair(lower.buoyancy, j)) continue;
      const dvec3 apart = upper.centre - lower.centre;
      const auto span = static_cast<float>(glm::length(apart));
      const float distance = (behind[i] + behind[j]) / span;  // 0 only on the boundary of these two
      crust.strike = std::min(crust.strike, distance);
      if (distance > kFurthest * width) continue;
      const auto closing = static_cast<float>(glm::dot(glm::cross(lower.spin - upper.spin, warped), apart)) / span;
      // Across the boundary towards the upper plate, and past its end, both in widths.
      const float across = (behind[j] - behind[i]) / span / width, past = distance / width - abs(across);
      const float collision = ramp(-0.15F, 0.6F, closing) * bump(past / 1.5F) * ramp(kFurthest, 3, distance / width);
      crust.orogeny = std::max(crust.orogeny, collision * ramp(1.3F, 0.15F, abs(across - 0.6F)));
      crust.upland = std::max(crust.upland, collision * bump((across - 1.8F) / 2) * ramp(-0.2F, 0.4F, vigour));
      crust.trench = std::max(crust.trench, collision * bump((across + 0.9F) / 0.5F));
      crust.rift = std::max(crust.rift, ramp(-0.1F, -0.8F, closing) * bump(distance / (kFurthest * width)));
    }
  }
  crust.orogeny *= ramp(-1.3F, 0.2F, vigour);
  crust.strike *= static_cast<float>(radius_);
  return crust;
}

float Tectonics::roomAt(dvec3 direction) const {
  constexpr double kAtRim = 0.02, kAtSingularity = 0.2;  // the least ocean around them
  return static_cast<float>(
      std::min(chart_.distanceToRim(direction) - kAtRim, chart_.distanceToSingularity(direction) - kAtSingularity));
}

Crust Tectonics::at(dvec3 direction) const {
  constexpr double kContinents = 1.5;  // their frequency
  constexpr float kOfPlates = 0.42F, kOfArcs = 0.5F, kOfRifts = 0.25F, kOfTrenches = 0.3F;
  Crust crust = platesAt(direction);
  const float noise = fractalAt(key(streams::kPlanetContinents), kContinents * direction, 5, 0.6F);
  const float land = kOfPlates * crust.land + noise + kOfArcs * crust.orogeny - kOfRifts * crust.rift -
                     kOfTrenches * crust.trench - threshold_;
  // The land sinks towards the rim of the chart, but gently, so that noise still draws the coast there.
  constexpr float kBays = 0.1F, kSinking = 1.9F, kSteepestBound = 30;
  const float room = roomAt(direction);
  const float bays = kBays * roughExp(1.3F * fractalAt(key(streams::kPlanetBays), 2.6 * direction, 4));
  crust.land = std::min(land - kSinking * ramp(0.2F, -0.14F, room - bays), kSteepestBound * room);

  // Old, worn ranges follow a contour of one noise. Another lifts whole regions.
  const float uplift = fractalAt(key(streams::kPlanetUplands), 3.2 * direction, 4, 0.55F);
  const float aside = abs(fractalAt(key(streams::kPlanetHills), 2.4 * direction, 3, 0.45F));
  crust.hills = std::max(ramp(0.22F, 0.02F, aside) * ramp(-0.5F, 0.2F, uplift), 0.7F * ramp(-0.1F, 0.6F, uplift));
  crust.hills = std::max(crust.hills, ramp(0, 0.25F, crust.orogeny + crust.upland));
  crust.upland = std::max(crust.upland, ramp(0.3F, 0.75F, uplift)) * ramp(0.03F, 0.25F, crust.land);
  return crust;
}

}  // namespace brownian::planet
