#include "models/sketch/drawing.hpp"

#include "core/error.hpp"
#include "core/math/portable_math.hpp"
#include "models/sketch/outlines.hpp"

namespace brownian::sketch {
namespace {

/// With `--relief`, heights are stretched by the ratio of that to the landform's usual relief.
double naturalHeightOfMetre(const Options& options) {
  return options.setsRelief() ? rulesOf(options.landform).usualRelief / *options.relief : 1 / options.scaleOrAuto();
}

float footHeight(float summit, const Options& options, bool hasCoast) {
  return hasCoast ? 0 : std::min(rulesOf(options.landform).baseLevel, 0.3F * summit);
}

/// Turns each kind of feature into its part of a drawing.
class DrawingBuilder {
 public:
  DrawingBuilder(Drawing& drawing, const Options& options, std::uint64_t seed)
      : drawing_(drawing), options_(options), seed_(seed), side_(options.naturalSide()), extent_(drawing.extent) {}

  /// Takes the features of each kind in an order in which the later ones can consult the earlier.
  void addAll(std::vector<Feature> features) {
    for (Feature& feature : features) {
      for (dvec2& point : feature.points) point /= options_.scaleOrAuto();
    }
    const auto each = [&](std::initializer_list<FeatureKind> kinds, void (DrawingBuilder::*add)(Feature)) {
      for (const Feature& feature : features) {
        if (std::ranges::count(kinds, feature.kind) > 0) (this->*add)(feature);
      }
    };
    each({FeatureKind::Land}, &DrawingBuilder::addLand);
    each({FeatureKind::Range, FeatureKind::Peak, FeatureKind::Volcano}, &DrawingBuilder::addSummit);
    each({FeatureKind::Lake, FeatureKind::Site, FeatureKind::Region}, &DrawingBuilder::addArea);
    for (const Feature& feature : features) {
      if (feature.kind == FeatureKind::River) drawnRivers_.push_back(feature.points);
    }
    each({FeatureKind::River}, &DrawingBuilder::addRiver);
    for (const Feature& feature : features) {
      if (feature.kind == FeatureKind::Road) addRoad(feature);
    }
    addCoasts();
    for (LevelArea& lake : drawing_.lakes)
      lake.outline = roughened(lake.outline, kLakeRoughness * roughnessOf(lake.outline, map_), map_, anchors_, seed_);
    for (Summit& summit : drawing_.summits) aimBreach(summit);
  }

 private:
  static constexpr double kBeyondEdge = 0.02;  // of the side
  static constexpr float kHighest = 16000;
  static constexpr double kLakeRoughness = 2.6;  // per that of a coast

  void tell(const Feature& feature, std::string_view what) {
    drawing_.notes.push_back(fmt::format("{} {}.", feature.name, what));
  }
  dvec2 low() const { return dvec2(-kBeyondEdge * side_); }
  dvec2 high() const { return extent_ + kBeyondEdge * side_; }
  bool isOnLand(dvec2 place) const {
    return land_.empty() ||
           std::ranges::any_of(land_, [&](const Polyline& outline) { return encloses(outline, place); });
  }
  /// False, with a message, if none of it is left.
  bool clipToMap(Feature& feature) {
    if (feature.shape() == FeatureShape::Outline) {
      feature.points = clippedOutline(feature.points, low(), high());
      if (!feature.points.empty() && areaOf(feature.points) < 1) feature.points.clear();
    } else if (feature.shape() == FeatureShape::Line) {
      const std::vector<Polyline> parts = clipped(feature.points, low(), high());
      feature.points = parts.empty() ? Polyline() : *std::ranges::max_element(parts, {}, lengthOf);
      if (parts.size() > 1) tell(feature, "leaves the map and comes back, so only its longest part is used");
    } else if (glm::clamp(feature.points[0], dvec2(0), extent_) != feature.points[0]) {
      feature.points.clear();
    }
    // Sites report this themselves, as they do on any height field.
    if (feature.points.empty() && feature.shapesLand()) tell(feature, "lies outside the map, so it does nothing");
    return !feature.points.empty();
  }

  float naturalHeightOf(const Feature& feature, float least) {
    const double wanted = feature.height.value_or(0) * drawing_.perMetre,
                 height = std::clamp<double>(wanted, least, kHighest);
    if (height != wanted && feature.shapesLand())
      tell(feature, fmt::format("cannot be at {} m on this map, so it is at {:.0f} m", feature.height.value_or(0),
                                height / drawing_.perMetre));
    return static_cast<float>(height);
  }

  void addLand(Feature land) {
    if (clipToMap(land)) land_.push_back(std::move(land.points));
  }

  void addSummit(Feature feature) {
    constexpr float kLowest = 20, kLeastRadius = 250;
    if (!clipToMap(feature)) return;
    completeSummit(feature, options_, !land_.empty());
    Summit summit{feature.name, naturalHeightOf(feature, kLowest)};
    summit.base = footHeight(summit.height, options_, !land_.empty());
    summit.radius = static_cast<float>(
        std::clamp<double>(feature.radius.value_or(0) / options_.scaleOrAuto(), kLeastRadius, side_));
    layCrestLines(summit, feature, side_, seed_);
    const Polyline crest = resampled(feature.points, summit.radius / 4);
    if (std::ranges::none_of(crest, [&](dvec2 place) { return isOnLand(place); })) {
      tell(feature, "lies in the sea, so it has an island of its own");
      land_.push_back(clippedOutline(islandAround(crest, 0.7 * summit.radius), low(), high()));
    }
    anchors_.push_back(crest);
    drawing_.summits.push_back(std::move(summit));
  }

  /// A star-shaped outline that keeps about `radius` from the line.
  static Polyline islandAround(const Polyline& line, double radius) {
    constexpr int kCorners = 24;
    Polyline outline;
    for (int i = 0; i < kCorners; ++i) {
      const dvec2 way = portable::unitVector(static_cast<double>(i) / kCorners);
      outline.push_back(*std::ranges::max_element(line, {}, [&](dvec2 p) { return glm::dot(p, way); }) + radius * way);
    }
    return outline;
  }

  void addArea(Feature area) {
    constexpr float kLowest = 4;
    if (!clipToMap(area)) return;
    if (area.kind == FeatureKind::Region) return drawing_.regions.push_back({area.points, area.landform});
    const auto onLand = std::ranges::count_if(area.points, [&](dvec2 place) { return isOnLand(place); });
    const bool isLake = area.kind == FeatureKind::Lake;
    if (isLake && onLand == 0) return tell(area, "lies in the sea, so it does nothing");
    if (onLand < std::ssize(area.points)) {
      tell(area, isLake ? "reaches the sea, so it ends short of the coast"
                        : "reaches into the sea, so the land is built out to hold it");
      if (!isLake) land_.push_back(area.points);
    }
    (isLake ? drawing_.lakes : drawing_.sites)
        .push_back({area.points, area.height ? std::optional(naturalHeightOf(area, kLowest)) : std::nullopt});
    if (!isLake) anchors_.push_back(closed(area.points));
  }

  void addRoad(const Feature& road) {
    const auto grade = static_cast<float>(road.grade * drawing_.perMetre * options_.scaleOrAuto());
    for (Polyline& part : clipped(road.points, low(), high())) drawing_.roads.push_back({std::move(part), grade});
  }

  /// The longest stretch that is on land. Returns whether it goes on into the sea.
  bool keepOnLand(Polyline& line) const {
    std::size_t first = 0, count = 0;
    for (std::size_t i = 0, run = 0; i < line.size(); ++i) {
      run = isOnLand(line[i]) ? run + 1 : 0;
      if (run > count) first = i + 1 - (count = run);
    }
    const bool reachesSea = first + count < line.size();
    line = {line.begin() + std::ptrdiff_t(first), line.begin() + std::ptrdiff_t(first + count)};
    return reachesSea;
  }

  bool endsInWater(dvec2 end, const Polyline& own) const {
    constexpr double kNear = 0.03;  // of the side
    const auto isNear = [&](const Polyline& line) { return distanceTo(line, end) < kNear * side_; };
    return std::ranges::any_of(land_, [&](const Polyline& coast) { return isNear(closed(coast)); }) ||
           std::ranges::any_of(
               drawing_.lakes,
               [&](const LevelArea& lake) { return encloses(lake.outline, end) || isNear(closed(lake.outline)); }) ||
           std::ranges::any_of(drawnRivers_, [&](const Polyline& other) { return other != own && isNear(other); });
  }

  void addRiver(Feature river) {
    constexpr double kStep = 0.003, kBend = 0.06, kSwing = 0.02, kMostSwing = 0.0075, kNearEdge = 0.015;  // of the side
    constexpr double kLongestStep = 120, kIntoSea = 350, kBeyondMap = 2500;
    constexpr float kUsualInflow = 150, kMostInflow = 20000;
    const Polyline drawn = river.points;
    if (!clipToMap(river)) return;
    const double step = std::min(kStep * side_, kLongestStep);
    Polyline line = resampled(river.points, step);
    if (!isOnLand(line.front()) && isOnLand(line.back())) {
      std::ranges::reverse(line);
      tell(river, "starts in the sea, so it flows the other way");
    }
    const std::size_t drawnCount = line.size();
    const bool reachesSea = keepOnLand(line);
    if (line.size() < 4) return tell(river, "has too little land to flow over, so it does nothing");
    if (line.size() < drawnCount * 3 / 4) tell(river, "runs through the sea, so only its longest part on land is used");

    const Noise bends(seed_, streams::kSketchCourses);
    line = smoothed(line, 6, false);
    for (dvec2& point : line) {
      const dvec2 swing = kSwing * dvec2(bends.vectorAt(point / (kBend * side_), 2));
      point += swing * (side_ / std::sqrt(1 + glm::dot(swing, swing) / (kMostSwing * kMostSwing)));
    }
    anchors_.push_back(line);
    const dvec2 end = line.back(), edges = map_.edgesAt(end, kNearEdge * side_), heading = end - line[line.size() - 4];
    if (reachesSea) {
      line.push_back(end + heading * (kIntoSea / std::max(glm::length(heading), 1.0)));
    } else if (edges != dvec2(0) && isOnLand(end + edges * kNearEdge * double{side_})) {
      line.push_back(end + edges * (kNearEdge * side_ + kBeyondMap));
    } else if (!endsInWater(end, drawn)) {
      tell(river, "ends on dry land, so it finds its own way on from there");
    }
    // The inverse of channelHalfWidth().
    const double root = river.width.value_or(0) / options_.scaleOrAuto() / 1.8;
    drawing_.rivers.push_back(
        {river.name, resampled(line, step),
         river.width ? static_cast<float>(std::min<double>(root * root, kMostInflow)) : kUsualInflow,
         line.back() != end});
  }

  /// Islets beside a larger land may stray further from their outlines, for their size.
  void addCoasts() {
    constexpr double kCovePerRoughness = 2.2;
    double roughest = 0;
    for (const Polyline& outline : land_) roughest = std::max(roughest, roughnessOf(outline, map_));
    drawing_.coveLength = static_cast<float>(kCovePerRoughness * roughest);
    for (const Polyline& outline : land_) {
      const double own = roughnessOf(outline, map_);
      drawing_.coasts.push_back(
          roughened(outline, std::clamp(roughest / 2, own, kLakeRoughness * own), map_, anchors_, seed_));
    }
  }

  /// A crater opens towards the source of a river on its cone.
  void aimBreach(Summit& volcano) const {
    const vec2 centre = volcano.ridges.front().from;
    for (const Course& river : drawing_.rivers) {
      const vec2 way = vec2(river.line.front()) - centre;
      if (glm::length(way) > 1 && glm::length(way) < volcano.radius) volcano.breach = glm::normalize(way);
    }
  }

  Drawing& drawing_;
  const Options& options_;
  std::uint64_t seed_;
  float side_;
  dvec2 extent_;
  MapFrame map_{extent_, side_};
  std::vector<Polyline> land_;  ///< the outlines as they were drawn
  std::vector<Polyline> drawnRivers_;
  std::vector<Polyline> anchors_;  ///< lines near which the coast stays as it was drawn
};

}  // namespace

Drawing::Drawing(const std::vector<Feature>& features, Grid<float> heights, const Options& options, std::uint64_t seed)
    : isBlank(heights.empty() && std::ranges::none_of(features, &Feature::guidesSketch)),
      extent(dvec2(options.size - 1) * options.spacing() / options.scaleOrAuto()),
      perMetre(static_cast<float>(naturalHeightOfMetre(options))),
      blockout(std::move(heights)) {
  for (float& height : blockout.all()) height *= perMetre;
  DrawingBuilder(*this, options, seed).addAll(features);
}

void checkLengths(const std::vector<Feature>& features, const Options& options) {
  constexpr double kMostSides = 300;
  double length = 0;
  for (const Feature& feature : features) {
    if (!feature.guidesSketch()) continue;
    for (const Polyline& part : clipped(feature.points, dvec2(0), dvec2(options.side()))) length += lengthOf(part);
  }
  if (length > kMostSides * options.side())
    throw InputError("The lines of the features are {:.0f} times as long as the map; use at most {} times.",
                     length / options.side(), kMostSides);
}

void completeSummit(Feature& summit, const Options& options, bool hasCoast) {
  constexpr float kLeastRise = 1500, kRangeRise = 0.8F, kSlope = 0.42F, kVolcanoSlope = 0.45F, kLeastRadius = 900;
  const Rules& rules = rulesOf(options.landform);
  const double perMetre = naturalHeightOfMetre(options);
  const float rise = std::max(rules.usualRelief, kLeastRise) * (summit.kind == FeatureKind::Range ? kRangeRise : 1);
  summit.height = summit.height.value_or(std::round((rise + (hasCoast ? 0 : rules.baseLevel)) / perMetre));
  const auto height = static_cast<float>(*summit.height * perMetre);
  const float run =
      (height - footHeight(height, options, hasCoast)) / (summit.kind == FeatureKind::Volcano ? kVolcanoSlope : kSlope);
  summit.radius = summit.radius.value_or(std::round(std::max(run, kLeastRadius) * options.scaleOrAuto()));
}

}  // namespace brownian::sketch
