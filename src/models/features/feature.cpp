#include "models/features/feature.hpp"

#include <array>

#include "core/error.hpp"

namespace brownian {
namespace {

struct KindInfo {
  std::string_view name;
  FeatureShape shape;
  std::string_view keys;  ///< beside kind, points and name
  std::string_view summary;
  std::string_view heightHelp;
};

constexpr std::string_view kSummitHelp = "Above the sea; auto suits the landform";
constexpr std::string_view kLevelHelp = "Above the sea; auto follows the land";
constexpr std::string_view kDepthHelp = "How far the middle of the stroke moves; auto is a fifth of the radius";

/// In the order of FeatureKind.
constexpr std::array<KindInfo, 17> kKinds{{
    {"land", FeatureShape::Outline, "", "A coast. All outside such outlines is sea", ""},
    {"lake", FeatureShape::Outline, "height", "A lake, with a river that drains it", kLevelHelp},
    {"region", FeatureShape::Outline, "landform", "Another landform there", ""},
    {"range", FeatureShape::Line, "height radius branches", "The crest of a mountain range", kSummitHelp},
    {"peak", FeatureShape::Point, "height radius", "The summit of a mountain", kSummitHelp},
    {"volcano", FeatureShape::Point, "height radius", "A cone with a crater", kSummitHelp},
    {"river", FeatureShape::Line, "width", "A river, from its source", ""},
    {"site", FeatureShape::Outline, "height", "Flat, dry and bare ground to build on", kLevelHelp},
    {"road", FeatureShape::Line, "width grade", "A road, level across and no steeper than its grade", ""},
    {"clearing", FeatureShape::Outline, "", "No trees there", ""},
    {"forest", FeatureShape::Outline, "", "Many trees there", ""},
    {"raise", FeatureShape::Stroke, "height radius under-layers", "A brush that raises the ground", kDepthHelp},
    {"lower", FeatureShape::Stroke, "height radius under-layers", "A brush that lowers the ground", kDepthHelp},
    {"smooth", FeatureShape::Stroke, "radius strength under-layers", "A brush that smooths the ground", ""},
    {"flatten", FeatureShape::Stroke, "height radius strength under-layers", "A brush that levels the ground",
     "Above the sea; auto is the ground where the stroke starts"},
    {"paint", FeatureShape::Stroke, "radius strength mask", "A brush that adds to the mask of a layer", ""},
    {"erase", FeatureShape::Stroke, "radius strength mask", "A brush that takes from the mask of a layer", ""},
}};

const KindInfo& infoOf(FeatureKind kind) { return kKinds.at(static_cast<std::size_t>(kind)); }

ParameterTable tableOf(const KindInfo& kind) {
  const bool isStroke = kind.shape == FeatureShape::Stroke, isRoad = kind.name == "road";
  ParameterTable table{
      {.name = "kind",
       .member = &Feature::kind,
       .type = Type::Choice,
       .initial = std::string(kind.name),
       .choices = featureKindNames(),
       .hidden = true},
      {.name = "points",
       .member = &Feature::points,
       .type = Type::Points,
       .range = {-Feature::kFurthest, Feature::kFurthest},
       .hidden = true},
      {.name = "name",
       .member = &Feature::name,
       .type = Type::Text,
       .help = "What lists and messages call it",
       .hidden = isStroke},
      {.name = "height",
       .member = &Feature::height,
       .initial = "auto",
       .range = {kind.shape == FeatureShape::Outline || kind.name == "flatten" ? -1e5 : 0, 1e5},
       .unit = "m",
       .help = std::string(kind.heightHelp),
       .slider = isStroke ? dvec2(1, 500) : dvec2(10, 5000)},
      {.name = "radius",
       .member = &Feature::radius,
       .initial = "auto",
       .range = {0.001, 1e6},
       .unit = "m",
       .help = isStroke ? "Of the brush; auto is a thirtieth of the map's width"
                        : "From the top to the foot; auto gives natural slopes",
       .slider = {10, 10000}},
      {.name = "width",
       .member = &Feature::width,
       .initial = "auto",
       .range = {0.1, 2000},
       .unit = "m",
       .help = isRoad ? "Auto is 8 m. It is never narrower than two samples" : "At its end; auto suits the map",
       .slider = {2, 60}},
      {.name = "grade",
       .member = &Feature::grade,
       .initial = "0.12",
       .range = {0, 1},
       .help = "The most that it climbs, per its length",
       .slider = {0.02, 0.4}},
      {.name = "strength",
       .member = &Feature::strength,
       .initial = "1",
       .range = {0, 1},
       .help = "How much of its effect the middle of the stroke has"},
      {.name = "landform",
       .member = &Feature::landform,
       .type = Type::Choice,
       .initial = "alpine",
       .help = "The kind of land within it",
       .choices = landformNames()},
      {.name = "branches",
       .member = &Feature::branches,
       .type = Type::Flag,
       .initial = "false",
       .help = "Grow side ridges from the crest, by diffusion-limited aggregation"},
      {.name = "under-layers",
       .member = &Feature::underLayers,
       .type = Type::Flag,
       .initial = "false",
       .help = "Apply it before the layers, so that they erode it; they then run again after each stroke"},
      {.name = "mask",
       .member = &Feature::mask,
       .type = Type::Text,
       .initial = "1",
       .help = "It paints the mask of each layer that has mask=painted:THIS",
       .hidden = true},
  };
  std::erase_if(table, [&](const Parameter& key) {
    return !isOneOf(key.name, "kind points name") && !isOneOf(key.name, kind.keys);
  });
  return table;
}

/// Whether the points enclose nothing, since they all lie on one line.
bool areInLine(const Polyline& points) {
  const dvec2 axis =
      *std::ranges::max_element(points, {}, [&](dvec2 p) { return glm::distance(p, points[0]); }) - points[0];
  return std::ranges::all_of(points, [&](dvec2 p) {
    return std::abs((p.x - points[0].x) * axis.y - (p.y - points[0].y) * axis.x) <= 1e-9 * glm::dot(axis, axis);
  });
}

}  // namespace

FeatureShape Feature::shape() const { return infoOf(kind).shape; }

const ParameterTable& Feature::parameters() const {
  static const std::vector<ParameterTable> tables = [] {
    std::vector<ParameterTable> each(kKinds.size());
    std::ranges::transform(kKinds, each.begin(), tableOf);
    return each;
  }();
  return tables[static_cast<std::size_t>(kind)];
}

Settings Feature::values() const {
  Settings settings;
  settings.add<Feature>();
  settings.as<Feature>() = *this;
  return settings;
}

void Feature::checkPoints() const {
  const std::string& what = nameOf(kind);
  if (points.size() > kMostPoints)
    throw InputError("this {} has {} points; use at most {}.", what, points.size(), kMostPoints);
  if (shape() == FeatureShape::Point && points.size() != 1)
    throw InputError("a {} has one point, and this has {}; give one, or use a range.", what, points.size());
  if (points.empty()) throw InputError("this {} has no points; add some.", what);
  if (shape() == FeatureShape::Line && std::ranges::count(points, points[0]) == std::ssize(points))
    throw InputError("a {} is a line; give it at least two different points.", what);
  if (shape() == FeatureShape::Outline && areInLine(points))
    throw InputError("the outline of this {} encloses nothing; give it at least three points that are not in a line.",
                     what);
}

const std::vector<std::string>& featureKindNames() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> each(kKinds.size());
    std::ranges::transform(kKinds, each.begin(), &KindInfo::name);
    return each;
  }();
  return names;
}

std::string_view summaryOf(FeatureKind kind) { return infoOf(kind).summary; }

const std::vector<Feature>& listedFeatures(const Settings& settings) {
  static const std::vector<Feature> none;
  const auto* features = settings.find<Features>();
  return features != nullptr ? features->list : none;
}

void addFeature(Settings& settings, Feature feature) {
  feature.checkPoints();
  std::vector<Feature>& list = settings.as<Features>().list;
  std::size_t points = feature.points.size(), guides = feature.guidesSketch() ? 1 : 0;
  for (const Feature& other : list) {
    points += other.points.size();
    guides += other.guidesSketch() ? 1 : 0;
  }
  if (list.size() >= Feature::kMost || points > Feature::kMostPointsInAll)
    throw InputError("a scene holds at most {} features, with {} points in all; use fewer.", Feature::kMost,
                     Feature::kMostPointsInAll);
  if (guides > Feature::kMostThatShape)
    throw InputError("a scene holds at most {} features beside its strokes, clearings and forests; use fewer.",
                     Feature::kMostThatShape);
  list.push_back(std::move(feature));
}

std::vector<Feature> titled(std::vector<Feature> features) {
  std::array<int, kKinds.size()> counts{};
  for (Feature& feature : features) {
    const int number = ++counts.at(static_cast<std::size_t>(feature.kind));
    feature.name = fmt::format("{} {}", nameOf(feature.kind),
                               feature.name.empty() ? std::to_string(number) : inQuotes(feature.name));
    feature.name[0] = static_cast<char>(feature.name[0] - 'a' + 'A');
  }
  return features;
}

}  // namespace brownian
