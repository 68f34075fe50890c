#include "models/planet/options.hpp"

#include <numbers>

#include "core/error.hpp"

namespace brownian::planet {

std::shared_ptr<const World> worldOf(const Settings& settings) {
  const auto& options = settings.as<Options>();
  return World::of(seedOf(settings), options.radius, options.ocean);
}

const std::vector<std::string>& landmarkNames() {
  static const std::vector<std::string> kNames = [] {
    std::vector<std::string> names{"none"};
    for (const LandmarkWords& words : kLandmarks) names.emplace_back(words.name);
    return names;
  }();
  return kNames;
}

namespace {

const char* nameOf(Landmark kind) { return kLandmarks[static_cast<int>(kind)].name; }

/// The latitude and the longitude of a place, with any landmark found.
dvec2 centreOf(const Settings& settings) {
  const auto& options = settings.as<Options>();
  const dvec2 at = options.at.value_or(dvec2(0));
  if (abs(at.x) > 90)
    throw InputError("--at {},{} has a latitude beyond the pole; give LAT,LON, with LAT from -90 to 90.", at.x, at.y);
  if (!options.find) return at;
  const std::optional<dvec3> found =
      findLandmark(*worldOf(settings), *options.find, options.at ? std::optional(directionOf(at)) : std::nullopt);
  if (!found) throw InputError("This planet has no {} to find; try another seed.", nameOf(*options.find));
  constexpr double kDigits = 1e4;  // few enough to type, so that --at can give the very same place
  return glm::round(latitudeAndLongitudeOf(*found) * kDigits) / kDigits;
}

}  // namespace

Destination homeOf(const Settings& settings) {
  const auto& options = settings.as<Options>();
  if (options.isPlace()) return {directionOf(centreOf(settings)), options.find};
  for (const Landmark kind : {Landmark::Valley, Landmark::Fjord, Landmark::Summit}) {
    if (const std::optional<dvec3> found = findLandmark(*worldOf(settings), kind, std::nullopt)) return {*found, kind};
  }
  return {};
}

Projection::Projection(const Settings& settings)
    : options_(settings.as<Options>()),
      spacing_(std::numbers::pi * options_.radius * dvec2(2, 1) / dvec2(options_.size - ivec2(0, 1))) {
  const Options& options = options_;
  if (!options.isPlace()) return;
  spacing_ = dvec2(options.width / (options.size.x - 1));
  const double longest = spacing_.x * (max(options.size.x, options.size.y) - 1);
  if (longest > options.radius) {
    throw InputError(
        "A place of {:.0f} km is too large to lay flat on this planet; take at most {:.0f} km, or leave "
        "out --at for the whole globe.",
        longest / 1000, options.radius / 1000);
  }
  const dvec2 centre = centreOf(settings);
  options_.at = centre;
  const glm::dmat3 compass = compassAxesAt(centre);
  frame_ = {compass[0], compass[2], compass[1]};
}

Notes Projection::notes() const {
  if (!options_.find || !options_.at) return {};
  return {fmt::format("Found the {} at {},{}.", nameOf(*options_.find), options_.at->x, options_.at->y)};
}

dvec3 Projection::directionAt(dvec2 sample) const {
  const dvec2 last = options_.size - 1;
  if (!options_.at) return directionOf({90 - 180 * sample.y / last.y, 360 * sample.x / options_.size.x - 180});
  const dvec2 onPlane = (sample - last / 2.0) * spacing_ / (2 * options_.radius);
  const double square = glm::dot(onPlane, onPlane);
  return frame_ * (dvec3(2.0 * onPlane, 1 - square) / (1 + square));
}

Grid<dvec3> Projection::directionsOf(const Rect& window) const {
  if (options_.at) return tabulate(window.size(), [&](ivec2 p) { return directionAt(window.low + p); });
  // The sines and cosines of a column, or of a row, are found once.
  const double equator = (options_.size.y - 1) / 2.0, meridian = options_.size.x / 2.0;
  const auto columns = tabulate({window.size().x, 1}, [&](ivec2 p) {
    return directionAt({window.low.x + p.x, equator});
  });
  const auto rows = tabulate({1, window.size().y}, [&](ivec2 p) {
    return directionAt({meridian, window.low.y + p.y});
  });
  return tabulate(window.size(), [&](ivec2 p) {
    const dvec3 row = rows[{0, p.y}];
    return columns[{p.x, 0}] * row.z + dvec3(0, row.y, 0);
  });
}

FieldLayout layoutOf(const Settings& settings, const Projection& projection) {
  const auto& options = settings.as<Options>();
  const auto climateAt = [projection, world = worldOf(settings)](dvec2 metres) {
    return world->geography().climate().at(projection.directionAt(metres / projection.spacing()));
  };
  // The land's cover takes one climate for the whole of a place.
  constexpr int kProbes = 5;
  dvec2 mean(0);
  forEach({{0, 0}, ivec2(kProbes)}, [&](ivec2 p) {
    mean += climateAt((dvec2(p) + 0.5) / double{kProbes} * dvec2(options.size - 1) * projection.spacing());
  });
  mean /= kProbes * kProbes;
  return {.size = options.size,
          .spacing = projection.spacing(),
          .scale = 1.0 / kUnitsPerMetre,
          .climate = {.temperature = mean.x, .rain = mean.y, .at = climateAt},
          .globeRadius = options.isPlace() ? 0 : options.radius};
}

}  // namespace brownian::planet
