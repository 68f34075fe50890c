// A feature is something that the user has drawn on the land: a coast, a river, a road, or a stroke of a brush. It is
// geometry in metres, so it gives the same land at any resolution.
#pragma once

#include "core/parameters/parameters.hpp"
#include "models/landform.hpp"

namespace brownian {

enum class FeatureKind {
  // These shape the land of a model that has Sketching.
  Land,
  Lake,
  Region,
  Range,
  Peak,
  Volcano,
  River,
  // These act on any height field.
  Site,
  Road,
  Clearing,
  Forest,
  // So do the strokes of brushes. The last two paint the mask of a layer.
  Raise,
  Lower,
  Smooth,
  Flatten,
  Paint,
  Erase,
};

enum class FeatureShape { Outline, Line, Point, Stroke };

/// Metres east and south of the north-west corner.
using Polyline = std::vector<dvec2>;

/// What a kind has no key for stays at its default. Lengths and heights are in metres.
struct Feature {
  static constexpr std::size_t kMost = 10000, kMostThatShape = 1000;
  static constexpr std::size_t kMostPoints = 20000, kMostPointsInAll = 500000;
  static constexpr double kFurthest = 1e8;

  FeatureKind kind{};
  Polyline points;
  std::string name;
  std::optional<double> height, radius, width;
  double grade = 0.12;
  double strength = 1;
  Landform landform{};
  bool branches = false;
  bool underLayers = false;
  std::string mask = "1";  ///< the name of the one that it paints

  FeatureShape shape() const;
  /// Whether only a model with Sketching can have it.
  bool shapesLand() const { return kind <= FeatureKind::River; }
  bool paintsMask() const { return kind >= FeatureKind::Paint; }
  /// Whether it is applied to the land once the model and the layers have made that.
  bool editsResult() const { return kind == FeatureKind::Region || !(shapesLand() || paintsMask() || underLayers); }
  /// Whether a model with Sketching reads it. Such a model leaves room for sites and roads.
  bool guidesSketch() const { return kind <= FeatureKind::Road; }
  /// Whether it changes the input of the first layer.
  bool actsBeforeLayers(bool onSketch) const { return underLayers || (onSketch && guidesSketch()); }
  /// The keys that its kind has, starting with `kind` and `points`.
  const ParameterTable& parameters() const;
  /// Itself as the values of those.
  Settings values() const;
  /// Throws InputError if it lacks points, or has too many.
  void checkPoints() const;

  bool operator==(const Feature&) const = default;
};

/// The scene's list.
struct Features {
  std::vector<Feature> list;
};

const std::vector<std::string>& featureKindNames();
inline const std::string& nameOf(FeatureKind kind) { return featureKindNames()[static_cast<std::size_t>(kind)]; }
/// What a kind does, as a sentence without its full stop.
std::string_view summaryOf(FeatureKind kind);

/// Empty for a model that is no height field.
const std::vector<Feature>& listedFeatures(const Settings& settings);
/// Throws InputError if the feature is bad or the list is full, and then changes nothing.
void addFeature(Settings& settings, Feature feature);

/// Replaces each name by the feature's title in messages: "River 2", or "River 'Avon'" if it had a name.
std::vector<Feature> titled(std::vector<Feature> features);

}  // namespace brownian
