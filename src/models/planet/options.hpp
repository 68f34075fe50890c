#pragma once

#include "models/model.hpp"
#include "models/planet/landmarks.hpp"

namespace brownian::planet {

struct Options {
  double radius = 0;
  double ocean = 0;
  std::optional<dvec2> at;  ///< the latitude and the longitude of a place; empty for the whole globe
  std::optional<Landmark> find;
  double width = 0;
  ivec2 size{0};

  bool isPlace() const { return at || find; }
};

std::shared_ptr<const World> worldOf(const Settings& settings);

/// As Spherical::home.
Destination homeOf(const Settings& settings);

/// Where the samples of a map lie on the globe. The whole globe is equirectangular, and a place is in the stereographic
/// projection about its centre, with north up.
class Projection {
 public:
  /// Throws InputError for a place that is not on the globe, or too large for it.
  explicit Projection(const Settings& settings);

  /// Says where a landmark was found.
  Notes notes() const;

  /// The metres between columns and between rows, at the equator or at the centre.
  dvec2 spacing() const { return spacing_; }
  /// Columns and rows may have fractions.
  dvec3 directionAt(dvec2 sample) const;
  Grid<dvec3> directionsOf(const Rect& window) const;

 private:
  Options options_;  ///< with `at` set to any landmark
  dvec2 spacing_;
  glm::dmat3 frame_{1};  ///< east, south and up at the centre of a place
};

/// The words of --find, of which the first is for none.
const std::vector<std::string>& landmarkNames();

FieldLayout layoutOf(const Settings& settings, const Projection& projection);

}  // namespace brownian::planet
