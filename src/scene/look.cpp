#include "scene/look.hpp"

#include "core/error.hpp"
#include "core/look/palette.hpp"
#include "core/text/text.hpp"
#include "io/palettes/palette_files.hpp"
#include "models/pipeline/layer.hpp"
#include "scene/camera_path.hpp"

namespace brownian {
namespace {

bool inLandscape(const Settings& settings) { return settings.as<Look>().isLandscape(); }
bool usesPalette(const Settings& settings) { return settings.as<Look>().usesPalette(); }
bool showsClimate(const Settings& settings) { return inLandscape(settings) && settings.as<Look>().hasClimate(); }
bool placesSun(const Settings& settings) { return !settings.as<Light>().hour && !settings.as<Look>().glows(); }

ParameterTable fieldLook(const Model& model) {
  return {
      {.name = "view",
       .member = &Look::view,
       .type = Type::Choice,
       .initial = "landscape",
       .help = "In 3D, or flat as a map",
       .choices = {"landscape", "map"}},
      {.name = "extent",
       .member = &Look::extent,
       .type = Type::Choice,
       .initial = "endless",
       .help = "Let the land go on to the horizon, or see just the region that exports take, as a slab",
       .choices = {"endless", "region"},
       .matters = inLandscape},
      {.name = "biome",
       .member = &Look::biome,
       .type = Type::Choice,
       .initial = "alpine",
       .help = "What covers the ground in 3D. Those from climate on go by temperature and rain, and the others by the "
               "land's own range of heights",
       .choices = {"alpine", "highland", "tropical", "desert", "arctic", "volcanic", "palette", "climate", "temperate",
                   "grassland", "ice", "barren"},
       .matters = inLandscape},
      {.name = "sea-level",
       .member = &Look::seaLevel,
       .initial = "auto",
       .range = {-1e9, 1e9},
       .unit = "m",
       .help = "Water stands up to this height; auto has none",
       .slider = {-1000, 1500}},
      {.name = "flat-sea",
       .member = &Look::flatSea,
       .type = Type::Flag,
       .initial = "false",
       .help = "Draw water where the lowest part of a map is dead flat, as the sea is in elevation data",
       .hidden = !model.file,
       .matters = inLandscape},
      {.name = "snow-line",
       .member = &Look::snowLine,
       .initial = "0.52",
       .range = {0, 2},
       .help = "Where snow begins, from 0 at the lowest ground to 1 at the peaks",
       .matters = [](const Settings& s) { return !usesPalette(s) && !s.as<Look>().hasClimate(); }},
      {.name = "temperature",
       .member = &Look::temperature,
       .initial = "auto",
       .range = {-60, 40},
       .unit = "°C",
       .help = "A climate's yearly mean at sea level; the air is 6.5 °C colder for each kilometre up",
       .slider = {-15, 30},
       .matters = showsClimate,
       .sceneFormat = 2},
      {.name = "rain",
       .member = &Look::rain,
       .initial = "auto",
       .range = {0, 12000},
       .unit = "mm",
       .help = "A climate's rain in a year, as the mean over the map",
       .slider = {0, 3000},
       .matters = showsClimate,
       .sceneFormat = 2},
      {.name = "rain-from",
       .member = &Look::rainFrom,
       .initial = "260",
       .range = {0, 360},
       .unit = "degrees",
       .help = "Where that rain comes from, clockwise from north; the far side of a range is drier",
       .matters = showsClimate,
       .sceneFormat = 2},
      {.name = "tree-line",
       .member = &Look::treeLine,
       .initial = "auto",
       .range = {-1e5, 1e5},
       .unit = "m",
       .help = "The height at which a climate's forests end; auto goes by the temperature",
       .slider = {0, 4000},
       .matters = showsClimate,
       .sceneFormat = 2},
      {.name = "snow-altitude",
       .member = &Look::snowAltitude,
       .initial = "auto",
       .range = {-1e5, 1e5},
       .unit = "m",
       .help = "The height of a climate's snow line; auto goes by the temperature and the rain",
       .slider = {0, 6000},
       .matters = showsClimate,
       .sceneFormat = 2},
      {.name = "plants",
       .member = &Look::plants,
       .initial = "1",
       .range = {0, 1},
       .help = "The fraction of the trees, shrubs and boulders that stand",
       .matters = [](const Settings& s) { return !usesPalette(s); }},
      {.name = "exaggeration",
       .member = &Look::exaggeration,
       .initial = "1",
       .range = {0.01, 100},
       .help = "Multiplies heights in the picture only",
       .slider = {0.2, 4}},
      {.name = "hillshade",
       .member = &Look::hillshade,
       .initial = "0.8",
       .range = {0, 1},
       .help = "The strength of relief shading on the map",
       .matters = [](const Settings& s) { return !inLandscape(s); }},
  };
}

/// A discharge has a medium and a field, and no single walker to follow.
void adaptToDischarges(ParameterTable& table, const Model& model) {
  std::erase_if(table, [](const Parameter& parameter) { return parameter.member == &Look::follow; });
  for (Parameter& parameter : table) {
    if (parameter.member == &Look::density) {
      parameter.help =
          "In 2D, draw the electric potential, with contours at equal steps. The field is strongest where they crowd";
      parameter.label = "Field";
      parameter.matters = std::not_fn(model.inSpace);
    } else if (parameter.member == &Look::material || parameter.member == &Look::floor) {
      parameter.matters = [inSpace = model.inSpace](const Settings& s) { return inSpace(s) && !s.as<Look>().glows(); };
    }
  }
  table.insert(
      table.begin(),
      {.name = "medium",
       .member = &Look::medium,
       .type = Type::Choice,
       .initial = "air",
       .help = "It glows in air, chars wood in 2D, or is lit from the edge of acrylic; none draws it as any cluster",
       .choices = {"none", "air", "wood", "acrylic"}});
}

ParameterTable particleLook(const Model& model) {
  ParameterTable table{
      {.name = "colour-by",
       .member = &Look::colourBy,
       .type = Type::Choice,
       .initial = "age",
       .help = "Order of birth, depth in the tree, main branch, the size of the subtree carried, or how often probes "
               "land there",
       .choices = {"age", "depth", "branch", "subtree", "hits"}},
      {.name = "style",
       .member = &Look::style,
       .type = Type::Choice,
       .initial = "auto",
       .help = "Draw particles, or smooth branches that thicken with what they carry; auto is branches in 3D, up to "
               "two million particles",
       .choices = {"auto", "particles", "branches"}},
      {.name = "thickness",
       .member = &Look::thickness,
       .initial = "1",
       .range = {0.1, 8},
       .help = "Multiplies the size of what is drawn",
       .slider = {0.3, 3}},
      {.name = "cut",
       .member = &Look::cut,
       .initial = "1",
       .range = {-1, 1},
       .help = "In 3D, hide what lies beyond this plane: 0 is the middle and 1 hides nothing",
       .hidden = model.inSpace == nullptr,
       .matters = model.inSpace},
      {.name = "material",
       .member = &Look::material,
       .type = Type::Choice,
       .initial = "satin",
       .help = "What it is made of, in 3D",
       .choices = {"satin", "matte", "metal", "ice"},
       .hidden = model.inSpace == nullptr,
       .matters = model.inSpace},
      {.name = "floor",
       .member = &Look::floor,
       .type = Type::Flag,
       .initial = "false",
       .help = "In 3D, stand it on a floor that takes its shadow",
       .hidden = model.inSpace == nullptr,
       .matters = model.inSpace},
      {.name = "density",
       .member = &Look::density,
       .type = Type::Flag,
       .initial = "false",
       .help =
           "In 2D, draw the density of the walkers, with contours at equal steps. Growth is fastest where they crowd"},
      {.name = "follow",
       .member = &Look::follow,
       .type = Type::Flag,
       .initial = "false",
       .help = "Follow one walker slowly, with the circles that it jumps to",
       .label = "Follow a walker"},
  };
  if (model.discharges) adaptToDischarges(table, model);
  return table;
}

ParameterTable snowLook() {
  return {{.name = "refraction",
           .member = &Look::refraction,
           .initial = "1",
           .range = {0, 8},
           .help = "How strongly the ribs and facets bend the light from behind",
           .slider = {0.2, 3}},
          {.name = "density",
           .member = &Look::density,
           .type = Type::Flag,
           .initial = "false",
           .help = "Draw the density of the vapour, with contours at equal steps",
           .label = "Vapour"}};
}

ParameterTable commonLook(const Model& model) {
  const Kind kind = model.kind;
  ParameterTable table = kind == Kind::HeightField
                             ? fieldLook(model)
                             : (kind == Kind::ParticleSet ? particleLook(model) : ParameterTable{});
  if (kind == Kind::SnowCrystal) table = snowLook();
  table.push_back({.name = "palette",
                   .member = &Look::palette,
                   .type = Type::Text,
                   .initial = "terrain",
                   .help = listOfChoices(Palette::names()) + "; stops such as '0:#102040,1:#ffffff'; or a " +
                           listOfChoices(Palette::fileExtensions()) + " file",
                   .hidden = true,
                   .check = [](std::string_view text) { Palette::parse(text); },
                   .expand =
                       [](std::string_view text, const Path& folder) {
                         return isPaletteFile(text) ? readPaletteFile(folder / text).text() : std::string(text);
                       }});
  table.push_back({.name = "background",
                   .member = &Look::background,
                   .type = Type::Text,
                   .help = "Behind the picture: transparent, white, black or a colour such as '#f4efe4'",
                   .hidden = true,
                   .check = [](std::string_view text) { parseBackground(text); }});
  if (kind != Kind::Curve && kind != Kind::SnowCrystal) {
    table.push_back({.name = "colour-bar",
                     .member = &Look::colourBar,
                     .type = Type::Flag,
                     .initial = "false",
                     .help = "Show what the colours stand for",
                     .matters = [](const Settings& s) { return !inLandscape(s); },
                     .sceneFormat = 2});
  }
  if (kind == Kind::Curve || kind == Kind::Walkers) {
    table.push_back({.name = "plots",
                     .member = &Look::plots,
                     .type = Type::Flag,
                     .initial = kind == Kind::Walkers ? "true" : "false",
                     .help = kind == Kind::Walkers
                                 ? "Plot the mean squared displacement and the histogram beside their theory"
                                 : "Plot the statistics of its steps beside their theory, or for a file the fit",
                     .sceneFormat = 2});
  }
  if (kind == Kind::Curve) {
    table.push_back({.name = "overlay",
                     .member = &Look::overlay,
                     .type = Type::Text,
                     .help = "More curves to plot, each with some values changed: 'hurst=0.2; hurst=0.8 scale=2'",
                     .check = [](std::string_view text) { parseOverlay(text); }});
    return table;
  }
  table.push_back({.name = "cycle",
                   .member = &Look::cycle,
                   .initial = "0",
                   .range = {-4, 4},
                   .unit = "turns a second",
                   .help = "Rotate the palette",
                   .slider = {-0.5, 0.5},
                   .matters = usesPalette});
  if (!hasTimeline(kind)) return table;
  if (kind == Kind::Lattice)
    table.push_back({.name = "walkers",
                     .member = &Look::walkers,
                     .type = Type::Flag,
                     .initial = "true",
                     .help = "Show the free walkers of a swarm"});
  if (kind != Kind::SnowCrystal && !model.discharges)
    table.push_back({.name = "trails",
                     .member = &Look::trails,
                     .type = Type::Flag,
                     .initial = "false",
                     .help = "Show the paths of the next walkers while it grows"});
  table.push_back({.name = "timeline",
                   .member = &Look::timeline,
                   .initial = "1",
                   .range = {0, 1},
                   .help = "Show only this fraction of the growth so far",
                   .hidden = true});
  return table;
}

}  // namespace

std::vector<Variation> parseOverlay(std::string_view text) {
  constexpr std::size_t kMost = 8;
  std::vector<Variation> variations;
  for (const std::string_view curve : split(text, ";")) {
    Variation& variation = variations.emplace_back();
    for (const std::string_view assignment : split(curve, " ")) {
      const std::vector<std::string_view> sides = split(assignment, "=");
      if (sides.size() != 2 || variations.size() > kMost) {
        throw InputError("--overlay cannot be {}; list up to {} curves, like 'hurst=0.2; hurst=0.8 scale=2'.",
                         inQuotes(text), kMost);
      }
      variation.emplace_back(lowerCase(sides[0]), sides[1]);
    }
  }
  return variations;
}

ParameterTable lookParameters(const Model& model) {
  ParameterTable table = commonLook(model);
  const Settings common = defaultsOf(table);
  Settings own = common;
  if (model.look != nullptr) model.look(own.as<Look>());
  for (Parameter& parameter : table) {
    parameter.hidden = parameter.hidden || std::ranges::count(model.unusedLook, parameter.member) > 0;
    if (parameter.member.sameIn(own, common)) continue;
    parameter.optional = parameter.allowsAuto();
    parameter.initial = parameter.textIn(own);
  }
  return table;
}

ParameterTable lightParameters(Kind kind) {
  if (!hasSpaceCamera(kind) || kind == Kind::Walkers) return {};
  const bool land = kind == Kind::HeightField;
  ParameterTable table{
      {.name = "sun-azimuth",
       .member = &Light::sunAzimuth,
       .initial = land ? "255" : "230",
       .range = {0, 360},
       .unit = "degrees",
       .help = "Where the sun stands, clockwise from north",
       .matters = placesSun},
      {.name = "sun-elevation",
       .member = &Light::sunElevation,
       .initial = land ? "21" : "48",
       .range = {land ? -90 : 1, 90},
       .unit = "degrees",
       .help = "The sun's height above the horizon",
       .slider = {land ? -20 : 0, 90},
       .matters = placesSun},
      {.name = "exposure",
       .member = &Light::exposure,
       .initial = "0",
       .range = {-3, 3},
       .unit = "stops",
       .help = "Brightens or darkens the 3D picture"},
  };
  if (!land) return table;
  table.insert(
      table.begin(),
      {{.name = "hour",
        .member = &Light::hour,
        .initial = "auto",
        .range = {0, 24},
        .help = "The time of day, which places the sun as in late spring at 45 degrees north; auto leaves that "
                "to --sun-azimuth and --sun-elevation"},
       {.name = "day-speed",
        .member = &Light::daySpeed,
        .initial = "0",
        .range = {-24, 24},
        .unit = "hours a second",
        .help = "Lets the time of day run, in the window and in videos",
        .slider = {0, 1}}});
  table.push_back({.name = "haze",
                   .member = &Light::haze,
                   .initial = "1",
                   .range = {0, 8},
                   .help = "How thick the air is",
                   .slider = {0, 4}});
  table.push_back({.name = "clouds",
                   .member = &Light::clouds,
                   .initial = "0.45",
                   .range = {0, 1},
                   .help = "How much of the sky is clouded"});
  table.push_back({.name = "cloud-base",
                   .member = &Light::cloudBase,
                   .initial = "auto",
                   .range = {-1e9, 1e9},
                   .unit = "m",
                   .help = "The height of the clouds' undersides; auto is just above the peaks",
                   .slider = {0, 5000},
                   .matters = [](const Settings& s) { return s.as<Light>().clouds > 0; }});
  table.push_back({.name = "mist",
                   .member = &Light::mist,
                   .initial = "0",
                   .range = {0, 1},
                   .help = "How much mist lies in the valleys"});
  table.push_back({.name = "wind",
                   .member = &Light::wind,
                   .initial = "1",
                   .range = {0, 4},
                   .help = "How hard it blows on plants and water"});
  return table;
}

ParameterTable cameraParameters(const Model& model) {
  const Kind kind = model.kind;
  ParameterTable table{{.name = "frame",
                        .member = &Viewpoint::flat,
                        .type = Type::Reals,
                        .initial = "auto",
                        .range = {-1e18, 1e18},
                        .help = "A flat view's centre X,Y and the width and height that it shows",
                        .count = 4,
                        .hidden = true}};
  if (hasSpaceCamera(kind)) {
    table.push_back({.name = "camera",
                     .member = &Viewpoint::space,
                     .type = Type::Reals,
                     .initial = "auto",
                     .range = {-1e15, 1e15},
                     .help = "A 3D view's X (east), Y (up) and Z (south), in metres or diameters, then its heading and "
                             "pitch in degrees",
                     .count = 5,
                     .hidden = true});
    table.push_back({.name = "fov",
                     .member = &Viewpoint::fov,
                     .initial = kind == Kind::HeightField ? "48" : "30",
                     .range = {10, 110},
                     .unit = "degrees",
                     .help = "The vertical field of view in 3D",
                     .label = "Field of view"});
    table.push_back(keysParameter());
  }
  if (model.spherical) {
    table.push_back({.name = "altitude",
                     .member = &Viewpoint::altitude,
                     .initial = "auto",
                     .range = {1, 1e8},
                     .unit = "m",
                     .help = "Start the flight this far above the ground of the place, in metres or as in 400km; auto "
                             "finds a good view nearby",
                     .hidden = true,
                     .sceneFormat = 2});
  }
  if (kind != Kind::ParticleSet) return table;
  table.push_back({.name = "aperture",
                   .member = &Viewpoint::aperture,
                   .initial = "0",
                   .range = {0, 1},
                   .help = "Depth of field in 3D: how much is blurred before and behind the focus"});
  table.push_back({.name = "focus",
                   .member = &Viewpoint::focus,
                   .initial = "0.3",
                   .range = {0, 1},
                   .help = "What is sharp, from 0 at the front of the cluster to 1 at its back",
                   .matters = [](const Settings& s) { return s.as<Viewpoint>().aperture > 0; }});
  return table;
}

}  // namespace brownian
