// Sketches with features, and measures of how well their land obeys them. They share no code with the solver.
#pragma once

#include <numbers>
#include <random>

#include "models/features/feature.hpp"
#include "support/drainage.hpp"
#include "support/scenes.hpp"

namespace brownian::test {

/// An island with a volcano, a range, a river to its bay, and a road to a village.
inline const std::string kIsland =
    "sketch --landform hills --width 4000 "
    "--feature=kind=land\tpoints=450,1000;1300,400;2400,350;3350,500;3700,1300;3550,2400;3100,3450;2650,3550;2400,2950;"
    "1950,2900;1600,3200;1300,3600;650,3200;350,2300 "
    "--feature=volcano\tpoints=2750,1250\theight=540\tradius=850 "
    "--feature=range\tpoints=900,1200;1350,880;1800,820\theight=240 "
    "--feature=river\tpoints=2450,1600;2150,1900;2250,2300;2050,2600;2100,3000 "
    "--feature=site\tpoints=1400,2300;1750,2350;1750,2650;1400,2600 "
    "--feature=road\tpoints=650,1950;950,2150;1150,2400;1400,2450\twidth=10";

inline std::vector<dvec2> pointsAlong(const Polyline& line, double step) {
  std::vector<dvec2> points;
  double ahead = 0;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double length = glm::distance(line[i - 1], line[i]);
    while (ahead < length) {
      points.push_back(glm::mix(line[i - 1], line[i], ahead / length));
      ahead += step;
    }
    ahead -= length;
  }
  return points;
}

/// By the even-odd rule.
inline bool isWithin(const Polyline& outline, dvec2 place) {
  bool within = false;
  for (dvec2 a = outline.back(); const dvec2 b : outline) {
    if ((a.y > place.y) != (b.y > place.y) && place.x < a.x + (b.x - a.x) * (place.y - a.y) / (b.y - a.y))
      within = !within;
    a = b;
  }
  return within;
}

/// A result, in metres.
struct Surveyor {
  const HeightField& field;

  double width() const { return field.layout.spacing.x * (field.layout.size.x - 1); }
  dvec2 placeOf(ivec2 p) const { return dvec2(p) * field.layout.spacing; }
  double heightAt(ivec2 p) const { return field.samples.clamped(p) * field.layout.metresPerSample(); }
  double heightAt(dvec2 place) const {
    return interpolate(place / field.layout.spacing, [&](ivec2 p) { return heightAt(p); });
  }
  bool isWet(ivec2 p) const { return !field.channels.water.empty() && field.channels.water[p] > 0; }
  template <class Visit>
  void within(double range, dvec2 place, Visit visit) const {
    const dvec2 spacing = field.layout.spacing;
    forEach(Rect{(place - range) / spacing, (place + range) / spacing + 2.0}.within(field.samples.rect()),
            [&](ivec2 p) {
              if (glm::distance(placeOf(p), place) <= range) visit(p);
            });
  }

  /// Intersection over union, of the samples that `picks` takes and those within an outline.
  template <class Picks>
  double overlapWith(const Polyline& outline, Picks picks) const {
    dvec2 counts(0);
    forEach(field.samples.rect(), [&](ivec2 p) {
      const bool drawn = isWithin(outline, placeOf(p)), made = picks(p);
      counts += dvec2(drawn && made ? 1 : 0, drawn || made ? 1 : 0);
    });
    return counts.x / counts.y;
  }
  /// The highest ground within 5% of the map's width of a point or a line.
  double summitNear(const Polyline& points) const {
    double highest = -1e9;
    for (const dvec2 place : points.size() == 1 ? points : pointsAlong(points, width() / 50))
      within(0.05 * width(), place, [&](ivec2 p) { highest = std::max(highest, heightAt(p)); });
    return highest;
  }
  /// The fraction of a line on a square map that has water, or the sea, within 1.5% of the map's width.
  double fractionWithWater(const Polyline& line) const {
    std::vector<dvec2> points = pointsAlong(line, width() / 500);
    std::erase_if(points, [&](dvec2 place) { return glm::clamp(place, 0.0, width()) != place; });
    const auto wet = std::ranges::count_if(points, [&](dvec2 place) {
      bool found = false;
      within(0.015 * width(), place, [&](ivec2 p) { found = found || isWet(p) || heightAt(p) <= 0; });
      return found;
    });
    return static_cast<double>(wet) / static_cast<double>(points.size());
  }
  /// The lowest and the highest ground within an outline, and how many of its samples are wet.
  dvec3 surveyOf(const Polyline& outline) const {
    dvec3 found(1e9, -1e9, 0);
    forEach(field.samples.rect(), [&](ivec2 p) {
      if (isWithin(outline, placeOf(p)))
        found = {std::min(found.x, heightAt(p)), std::max(found.y, heightAt(p)), found.z + (isWet(p) ? 1 : 0)};
    });
    return found;
  }
  /// Between points of a line that are three samples apart.
  double steepestGradeOf(const Polyline& line) const {
    const double step = field.layout.spacing.x;
    const std::vector<dvec2> points = pointsAlong(line, step);
    double steepest = 0;
    for (std::size_t i = 3; i < points.size(); ++i)
      steepest = std::max(steepest, std::abs(heightAt(points[i]) - heightAt(points[i - 3])) / (3 * step));
    return steepest;
  }
};

/// The samples of rivers from which no water leads on without rising, to the sea or the edge.
inline int countDeadEnds(const HeightField& field) {
  const Channels<Grid>& maps = field.channels;
  const Rect inside = field.samples.rect().grown(-1, -1);
  const Grid<int> drains =
      waterThatDrains(field, 0, [&](ivec2 p) { return field.samples[p] <= 0 || !inside.contains(p); });
  int count = 0;
  forEach(inside, [&](ivec2 p) { count += maps.current[p] != vec2(0) && drains[p] == 0 ? 1 : 0; });
  return count;
}

/// An island of any landform and width, whose features lie in sectors of their own, turned and bent at random.
inline Scene randomSketch(int seed, int size) {
  std::mt19937 random(seed);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random() % 10000) / 10000;
  };
  const double width = std::array{4000.0, 1500.0, 9000.0, 25000.0, 60000.0}[seed / 4 % 5], turn = between(0, 1);
  Scene scene = sceneOf(
      fmt::format("sketch --landform {} --width {} --size {} --seed {}", landformNames()[seed % 4], width, size, seed));
  const dvec2 lobes(between(0, 1), between(0, 1));
  const auto wave = [](double turns) { return std::cos(2 * std::numbers::pi * turns); };
  // `out` is 0 in the middle of the map, and 1 on the coast.
  const auto placeAt = [&](double turns, double out) {
    const double radius = 0.38 + 0.05 * wave(2 * turns + lobes.x) + 0.035 * wave(5 * turns + lobes.y);
    return glm::round(width * (0.5 + out * radius * dvec2(wave(turns + turn), wave(turns + turn - 0.25))));
  };
  const auto ringAround = [&](dvec2 centre, double radius, int corners) {
    Polyline ring;
    for (int i = 0; i < corners; ++i)
      ring.push_back(glm::round(centre + width * radius * between(0.8, 1.2) *
                                             dvec2(wave(1.0 * i / corners), wave(1.0 * i / corners - 0.25))));
    return ring;
  };
  const auto add = [&](const Feature& feature) { addFeature(scene.settings, feature); };
  const double usualHeight = 2000 * std::pow(std::min(width / 30000, 1.0), 0.75);

  Polyline coast;
  for (int i = 0; i < 20; ++i) coast.push_back(placeAt(i / 20.0, 1));
  if (seed % 7 != 0) add({FeatureKind::Land, coast});
  add({.kind = seed % 2 == 0 ? FeatureKind::Volcano : FeatureKind::Peak,
       .points = {placeAt(0, between(0.4, 0.65))},
       .height = std::round(usualHeight * between(0.7, 1.3))});
  add({.kind = FeatureKind::Range,
       .points = {placeAt(0.62, 0.65), placeAt(0.69, between(0.5, 0.7)), placeAt(0.77, 0.65)},
       .height = std::round(usualHeight * between(0.5, 0.9)),
       .branches = seed % 3 == 0});
  add({FeatureKind::River,
       {placeAt(0, 0.2), placeAt(0.25, between(0.1, 0.2)), placeAt(between(0.2, 0.27), 0.45),
        placeAt(between(0.2, 0.27), 0.75), placeAt(0.24, seed % 7 != 0 ? 1.05 : 1.6)}});
  if (seed % 2 == 1) add({FeatureKind::Lake, ringAround(placeAt(0.5, 0.2), 0.045, 7)});
  if (seed % 5 == 0)
    add({.kind = FeatureKind::Region,
         .points = ringAround(placeAt(0.13, 0.7), 0.12, 6),
         .landform = static_cast<Landform>(seed / 5 % 4)});
  add({FeatureKind::Site, ringAround(placeAt(0.39, 0.6), between(0.015, 0.04), 5)});
  add({.kind = FeatureKind::Road,
       .points = {placeAt(0.39, 0.6), placeAt(0.45, between(0.5, 0.7)), placeAt(0.52, 0.8)},
       .width = between(6, 14)});
  return scene;
}

}  // namespace brownian::test
