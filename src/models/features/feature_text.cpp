#include "models/features/feature_text.hpp"

#include "core/error.hpp"
#include "core/parameters/assignments.hpp"

namespace brownian {
namespace {

/// The keys of a feature that is being read, before its kind is known.
struct GivenKeys {
  std::vector<std::string> keys;
};

/// Every key of every kind, with the widest range that any kind gives it.
const ParameterTable& allFeatureKeys() {
  static const ParameterTable table = [] {
    ParameterTable all;
    for (std::size_t kind = 0; kind < featureKindNames().size(); ++kind) {
      for (const Parameter& key : Feature{static_cast<FeatureKind>(kind)}.parameters()) {
        const auto known = std::ranges::find(all, key.name, &Parameter::name);
        if (known != all.end()) known->range.x = std::min(known->range.x, key.range.x);
        if (known == all.end()) all.push_back(key);
      }
    }
    return all;
  }();
  return table;
}

ListItem featureWith(const std::vector<std::string>& keys) {
  ListItem item = itemRequiring("kind points", allFeatureKeys(), keys);
  item.values.add<GivenKeys>();
  item.values.as<GivenKeys>().keys = keys;
  return item;
}

void appendFeature(Settings& settings, const ListItem& item, bool shapesLand) {
  const auto& read = item.values.as<Feature>();
  const std::string& kind = nameOf(read.kind);
  if (read.shapesLand() && !shapesLand)
    throw InputError(
        "only a sketch can have a {}; other height fields take sites, roads, clearings, forests and brushes.", kind);
  if (item.table != &allFeatureKeys()) return addFeature(settings, read);  // it has its kind's own keys already
  const ParameterTable& own = read.parameters();
  const std::vector<std::string>& given = item.values.as<GivenKeys>().keys;
  Settings values = Feature{read.kind}.values();
  for (const std::string& name : given) {
    const auto key = std::ranges::find(own, name, &Parameter::name);
    if (key == own.end()) throw InputError("a {} has no {}; remove that key.", kind, inQuotes(name));
    key->assign(values, key->textIn(item.values));
  }
  if (read.kind == FeatureKind::Region && std::ranges::count(given, "landform") == 0)
    throw InputError("this region has no 'landform'; add {}.", listOfChoices(landformNames()));
  addFeature(settings, values.as<Feature>());
}

ListItem parseFeature(std::string_view text) {
  std::vector<Assignment> assignments = assignmentsIn(text);
  if (!assignments.empty() && !assignments[0].value) assignments[0] = {"kind", assignments[0].key};
  for (const auto& [key, value] : assignments) {
    if (!value && !isOneOf(key, "branches under-layers"))
      throw InputError("{} is not KEY=VALUE; put no spaces in the points, as in points=0,0;50,80.", inQuotes(key));
  }
  ListItem item = featureWith(keysOf(assignments));
  for (const auto& [key, value] : assignments) item.parameterNamed(key).assign(item.values, value.value_or("true"));
  return item;
}

ListItem itemOfFeature(const Feature& feature) { return {&feature.parameters(), feature.values()}; }

}  // namespace

std::string formatFeature(const Feature& feature) {
  Settings defaults = Feature{feature.kind}.values();
  defaults.as<Feature>().landform = static_cast<Landform>(kLandformCount);  // a region always names its own
  return formatAssignments(itemOfFeature(feature), defaults);
}

Parameter featureParameter(bool shapesLand) {
  const std::vector<std::string>& names = featureKindNames();
  const std::vector kinds(names.begin() + (shapesLand ? 0 : static_cast<int>(FeatureKind::Site)), names.end());
  const auto append = [shapesLand](Settings& settings, const ListItem& item) {
    appendFeature(settings, item, shapesLand);
  };
  return {
      .name = "feature",
      .member = &Features::list,
      .type = Type::List,
      .help = fmt::format("Draw on the land, as 'KIND points=X,Y;X,Y KEY=VALUE ...' in metres east and south of the "
                          "north-west corner; it may repeat. KIND is {}",
                          listOfChoices(kinds)),
      .hidden = true,
      .list = std::make_shared<ListForm>(ListForm{.table = "features",
                                                  .repeats = true,
                                                  .flagValues = eachItemAs(&Features::list, formatFeature),
                                                  .takeFlag =
                                                      [append](Settings& settings, std::string_view text) {
                                                        namingFlag("feature", text,
                                                                   [&] { append(settings, parseFeature(text)); });
                                                      },
                                                  .items = eachItemAs(&Features::list, itemOfFeature),
                                                  .itemWith = featureWith,
                                                  .append = append})};
}

}  // namespace brownian
