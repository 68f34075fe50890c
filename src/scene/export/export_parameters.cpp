#include "scene/export/export_parameters.hpp"

namespace brownian {
namespace {

std::string chosenExtension(const Settings& options) { return options.as<Exporting>().extension(); }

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
  if (kind == Kind::ParticleSet) {
    return {
        format,
        {.name = "as",
         .member = &Exporting::clusterAs,
         .type = Type::Choice,
         .initial = "auto",
         .help = "Points, the graph of parents, or branches; auto is branches for SVG and glTF",
         .choices = {"auto", "points", "graph", "branches"},
         .label = "Shape",
         .matters = [](const Settings& s) { return chosenExtension(s) != ".csv" && chosenExtension(s) != ".npy"; }}};
  }
  if (kind != Kind::HeightField) return {format};
  return {
      format,
      {.name = "for",
       .member = &Exporting::importer,
       .type = Type::Choice,
       .initial = "none",
       .help = "Pick the size, orientation and format that a program needs, and print what to type into its importer",
       .choices = {"none", "unreal", "unity", "godot", "blender"},
       .label = "For program"},
      {.name = "map",
       .member = &Exporting::map,
       .type = Type::Choice,
       .initial = "height",
       .help = "What to write; rivers and sediment come from --carve or --erode, water from --carve, and splat and "
               "plants are what the landscape draws",
       .choices = kFieldMaps},
      {.name = "range",
       .member = &Exporting::range,
       .type = Type::Reals,
       .initial = "auto",
       .range = {-1e12, 1e12},
       .unit = "m",
       .help = "LOW,HIGH: the heights of black and white in 16-bit files. Fix it for tiles made separately",
       .slider = {-500, 2500},
       .matters = [](const Settings& s) { return isShadeFormat(chosenExtension(s)); }},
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
       .matters = [](const Settings& s) { return isMeshFormat(chosenExtension(s)); }},
      {.name = "print-width",
       .member = &Exporting::printWidth,
       .initial = "150",
       .range = {1, 1e5},
       .unit = "mm",
       .help = "The longer side of an STL",
       .slider = {20, 500},
       .matters = [](const Settings& s) { return chosenExtension(s) == ".stl"; }},
  };
}

}  // namespace brownian
