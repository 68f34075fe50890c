#include "scene/export/export_parameters.hpp"

#include <fmt/format.h>

#include "core/error.hpp"

namespace brownian {
namespace {

std::string chosenExtension(const Settings& options) { return options.as<Exporting>().extension(); }
bool choosesStl(const Settings& options) { return chosenExtension(options) == ".stl"; }
bool choosesGlb(const Settings& options) { return chosenExtension(options) == ".glb"; }
bool choosesSvg(const Settings& options) { return chosenExtension(options) == ".svg"; }
bool choosesSolid(const Settings& options) { return choosesStl(options) || chosenExtension(options) == ".obj"; }
bool choosesPlot(const Settings& options) {
  return choosesSvg(options) && options.as<Exporting>().clusterAs == ClusterShape::Plot;
}
bool choosesBlenderFolder(const Settings& options) {
  return options.as<Exporting>().intoFolder && options.as<Exporting>().importer == Importer::Blender;
}
bool choosesFused(const Settings& options) {
  return isFused(chosenExtension(options), options.as<Exporting>().clusterAs);
}

Parameter printWidth(std::string help, bool (*matters)(const Settings&)) {
  return {.name = "print-width",
          .member = &Exporting::printWidth,
          .initial = "150",
          .range = {1, 1e5},
          .unit = "mm",
          .help = std::move(help),
          .slider = {20, 500},
          .matters = matters};
}

Parameter minThickness(bool (*matters)(const Settings&)) {
  return {.name = "min-thickness",
          .member = &Exporting::minThickness,
          .initial = "0.8",
          .range = {0, 1e4},
          .unit = "mm",
          .help = "No branch of an STL, an OBJ or an outline is thinner than this",
          .slider = {0.2, 5},
          .matters = matters};
}

Parameter printDepth(std::string help) {
  return {.name = "print-depth",
          .member = &Exporting::printDepth,
          .initial = "3",
          .range = {0.01, 1e4},
          .unit = "mm",
          .help = std::move(help),
          .slider = {0.4, 20},
          .matters = choosesSolid};
}

Parameter pens(bool (*matters)(const Settings&)) {
  return {.name = "pens",
          .member = &Exporting::pens,
          .type = Type::Integer,
          .initial = "1",
          .range = {1, 8},
          .help = "How many pens share the palette in a plot, each in a layer of its own",
          .matters = matters,
          .sceneFormat = 2};
}

/// `--as`, for a kind that has only some of a particle set's shapes.
Parameter shapeOfSvg(std::string help, std::vector<std::string> choices) {
  return {.name = "as",
          .member = &Exporting::svgAs,
          .type = Type::Choice,
          .initial = "auto",
          .help = std::move(help),
          .choices = std::move(choices),
          .label = "Shape",
          .matters = choosesSvg};
}

}  // namespace

ParameterTable exportParameters(Kind kind) {
  Parameter format{.name = "format",
                   .member = &Exporting::format,
                   .type = Type::Choice,
                   .initial = "auto",
                   .help = "Overrides the extension, as `-o -` may need",
                   .choices = {"auto", "toml"},
                   .hidden = true};
  for (const std::string& extension : exportExtensions(kind)) format.choices.push_back(extension.substr(1));
  const Parameter importer{.name = "for",
                           .member = &Exporting::importer,
                           .type = Type::Choice,
                           .initial = "none",
                           .help =
                               "Pick the size, orientation and format that a program needs, and print what to type "
                               "into its importer. With -o FOLDER/, write the whole scene of a height field",
                           .choices = {"none", "unreal", "unity", "godot", "blender"},
                           .hidden = kind != Kind::HeightField,
                           .label = "For program"};
  const Parameter keep{.name = "keep-export",
                       .member = &Exporting::keptInScene,
                       .type = Type::Flag,
                       .initial = "false",
                       .help = "Save these export options in the scene, as the defaults for its later exports",
                       .label = "Keep in scene"};
  if (kind == Kind::ParticleSet) {
    return {format,
            importer,
            {.name = "as",
             .member = &Exporting::clusterAs,
             .type = Type::Choice,
             .initial = "auto",
             .help = "Points, the graph of parents, branches, one outline for a cutter, or a plot for a pen; auto is "
                     "points for PLY and "
                     "PNG, and otherwise branches",
             .choices = {"auto", "points", "graph", "branches", "outline", "plot"},
             .label = "Shape",
             .matters = [](const Settings& s) { return chosenExtension(s) != ".csv" && chosenExtension(s) != ".npy"; }},
            printWidth("The longest side of an STL, an OBJ, an outline or a plot",
                       [](const Settings& s) { return choosesFused(s) || choosesPlot(s); }),
            minThickness(choosesFused),
            printDepth("How far a 2D cluster is extruded in an STL or an OBJ"),
            pens(choosesPlot),
            keep};
  }
  if (kind == Kind::Lattice) {
    return {format, shapeOfSvg("An SVG is a plot for a pen", {"auto", "plot"}),
            printWidth("The longest side of a plot", choosesSvg), pens(choosesSvg)};
  }
  if (kind == Kind::SnowCrystal) {
    constexpr auto kIsTrueToSize = [](const Settings& s) { return choosesSvg(s) || choosesSolid(s); };
    return {format,
            shapeOfSvg("An SVG is one outline for a cutter, or its loops in an order for a pen",
                       {"auto", "outline", "plot"}),
            printWidth("The longest side of an STL, an OBJ or an SVG", kIsTrueToSize),
            minThickness(kIsTrueToSize),
            printDepth("The height of the thickest ribs in an STL or an OBJ"),
            keep};
  }
  if (kind != Kind::HeightField) return {format};
  return {
      format,
      importer,
      {.name = "map",
       .member = &Exporting::map,
       .type = Type::Choice,
       .initial = "height",
       .help = "What to write; rivers and sediment come from carving or erosion, water from carving or --water-map, "
               "and splat and "
               "plants are what the landscape draws. A planet also has temperature in °C, and rain in mm a year",
       .choices = kFieldMaps},
      {.name = "range",
       .member = &Exporting::range,
       .type = Type::Reals,
       .initial = "auto",
       .range = {-1e12, 1e12},
       .unit = "m",
       .help = "LOW,HIGH: the heights of black and white in 16-bit files. Fix it for tiles made separately",
       .slider = {-500, 2500},
       .matters =
           [](const Settings& s) {
             const FieldMap map = s.as<Exporting>().map;
             return isShadeFormat(chosenExtension(s)) &&
                    (s.as<Exporting>().intoFolder || (map != FieldMap::Normal && map != FieldMap::Splat));
           }},
      {.name = "tiles",
       .member = &Exporting::tiles,
       .type = Type::Size,
       .initial = "1",
       .range = {1, 64},
       .help = "Write NAME_x0_y0 and so on, each of --size, sharing their edges and one range. An imported or refined "
               "map is cut up"},
      {.name = "max-error",
       .member = &Exporting::maxError,
       .initial = "0",
       .range = {0, 1e6},
       .unit = "m",
       .help = "Simplify meshes as far as this vertical error allows",
       .slider = {0, 20},
       .matters = [](const Settings& s) { return isMeshFormat(chosenExtension(s)) || choosesBlenderFolder(s); }},
      printWidth("The longer side of an STL, or of each of its tiles", choosesStl),
      {.name = "vertical-scale",
       .member = &Exporting::verticalScale,
       .initial = "1",
       .range = {0.001, 1000},
       .unit = "times",
       .help = "Stretches the heights of an STL",
       .slider = {0.5, 10},
       .matters = choosesStl},
      {.name = "texture",
       .member = &Exporting::texture,
       .type = Type::Flag,
       .initial = "false",
       .help = "Give a glTF the land's colours",
       .matters = choosesGlb},
      {.name = "texture-size",
       .member = &Exporting::textureSize,
       .type = Type::Integer,
       .initial = "auto",
       .range = {16, 8192},
       .unit = "pixels",
       .help = "The texture's longer side; auto is twice the samples, from 512 to 2048, or in a folder the samples, "
               "from 1000 to 8192",
       .slider = {512, 8192},
       .matters =
           [](const Settings& s) { return (choosesGlb(s) && s.as<Exporting>().texture) || choosesBlenderFolder(s); }},
      {.name = "keep-voids",
       .member = &Exporting::keepVoids,
       .type = Type::Flag,
       .initial = "false",
       .help = "Where an imported file had no height, write nodata in a TIFF, or NaN in an EXR or .npy",
       .matters = [](const Settings& s) { return isFloatFormat(chosenExtension(s)) && !s.as<Exporting>().intoFolder; }},
      keep,
  };
}

std::string heightsFormatOf(const Exporting& options) {
  const Engine& engine = *engineOf(options.importer);
  std::vector<std::string> formats = engine.formats;
  std::erase_if(formats, [](const std::string& format) { return format != ".exr" && !isShadeFormat(format); });
  if (!options.format) return formats[0];
  if (std::ranges::count(formats, options.extension()) > 0) return options.extension();
  throw InputError("The heights in a folder for {} cannot be {}; use {}.", engine.name, options.extension(),
                   listOfChoices(formats));
}

Exporting withFormat(Exporting options, const std::string& format) {
  options.intoFolder = format == kFolderFormat;
  options.format = (options.intoFolder ? heightsFormatOf(options) : format).substr(1);
  return options;
}

ParameterTable keptExportParameters(Kind kind) {
  ParameterTable table = exportParameters(kind);
  std::erase_if(
      table, [](const Parameter& p) { return p.member == &Exporting::format || p.member == &Exporting::keptInScene; });
  return table;
}

std::optional<Settings> keptExportSettings(Exporting options) {
  if (!options.keptInScene) return std::nullopt;
  options.format.reset();
  Settings kept;
  kept.add<Exporting>();
  kept.as<Exporting>() = std::move(options);
  return kept;
}

Notes unusedOptionNotes(Kind kind, const Exporting& options, const std::vector<std::string>& formats) {
  const ParameterTable table = exportParameters(kind);
  const Settings defaults = defaultsOf(table);
  Settings given = defaults;
  given.as<Exporting>() = options;
  Notes notes;
  for (const Parameter& parameter : table) {
    if (parameter.matters == nullptr || parameter.member.sameIn(given, defaults)) continue;
    const bool used = std::ranges::any_of(formats, [&](const std::string& format) {
      given.as<Exporting>() = withFormat(options, format);
      return parameter.matters(given);
    });
    if (!used)
      notes.push_back(fmt::format("--{} does nothing to these files; `--help` says what it is for.", parameter.name));
  }
  return notes;
}

}  // namespace brownian
