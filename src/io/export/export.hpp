// Writes results. The extension picks the format.
#pragma once

#include <optional>

#include "core/look/look.hpp"
#include "core/results/result.hpp"
#include "io/export/drawing.hpp"
#include "io/formats/png.hpp"
#include "io/formats/shades.hpp"
#include "io/mesh/mesh.hpp"
#include "io/print/limbs.hpp"

namespace brownian {

enum class FieldMap { Height, Normal, Slope, Colour, Rivers, Sediment, Water, Splat, Plants, Temperature, Rain };
inline const std::vector<std::string> kFieldMaps{"height", "normal", "slope",  "colour",      "rivers", "sediment",
                                                 "water",  "splat",  "plants", "temperature", "rain"};
inline const std::string& nameOf(FieldMap map) { return kFieldMaps[static_cast<int>(map)]; }
inline bool isColoured(FieldMap map) {
  return map == FieldMap::Normal || map == FieldMap::Colour || map == FieldMap::Splat;
}
inline bool isOfClimate(FieldMap map) { return map == FieldMap::Temperature || map == FieldMap::Rain; }
/// Whether it shows what the landscape draws.
inline bool isOfLand(FieldMap map) { return map == FieldMap::Splat || map == FieldMap::Plants; }

struct ExportOptions {
  std::string format;  ///< an extension that overrides the file's own, as standard output needs
  std::string scene;   ///< TOML, embedded in every PNG
  Palette palette = Palette::parse("grey");
  std::optional<vec4> background;  ///< as parseBackground gives it
  OutputBatch* batch = nullptr;    ///< as OutputFile takes it

  FieldMap map = FieldMap::Height;
  std::optional<dvec2> range;  ///< the values of black and white; by default the lowest and the highest
  bool southFirst = false;     ///< for RAW
  bool southGreen = false;     ///< for normal maps
  double maxError = 0;         ///< metres that a mesh may stray
  bool forUnreal = false;      ///< a RAW then always gets Unreal's record
  bool keepVoids = false;
  Print print;                                          ///< for STL
  std::function<Grid<Pixel>(const Rect& piece)> paint;  ///< gives a glTF its texture; may be empty

  ColourBy colourBy = ColourBy::Age;
  std::function<std::vector<float>()> landings;  ///< of probes on each particle, to colour by in place of that
  std::optional<ClusterShape> clusterAs;         ///< empty leaves it to the format
  ClusterPrint clusterPrint;
  int pens = 1;

  PathReader readPaths;
  int lastStep = 0;  ///< of the paths that are written

  PngTexts pngTexts() const { return scene.empty() ? PngTexts{} : PngTexts{{kSceneKeyword, scene}}; }
};

/// With their dots. The first is what standard output gets by default.
const std::vector<std::string>& exportExtensions(Kind kind);

inline bool isMeshFormat(std::string_view format) {
  return format == ".glb" || format == ".obj" || format == ".stl" || format == ".ply";
}
/// Whether a particle set becomes one piece, in millimetres.
inline bool isFused(std::string_view format, std::optional<ClusterShape> shape) {
  return format == ".stl" || format == ".obj" || (format == ".svg" && shape == ClusterShape::Outline);
}
inline bool isFloatFormat(std::string_view format) {
  return format == ".npy" || format == ".exr" || format.starts_with(".tif");
}
/// Whether it holds heights as 16-bit shades.
inline bool isShadeFormat(std::string_view format) { return format == ".png" || isRawFormat(format); }

/// Those of a height field's that can hold a map. The first is its default.
std::vector<std::string> extensionsOf(FieldMap map);

/// The extension that will be written. Throws InputError if there is none such for this kind and these options.
std::string formatFor(Kind kind, const Path& path, const ExportOptions& options);

/// Whether it has the path of every walker, rather than a drawing.
inline bool holdsAllPaths(std::string_view format) { return format == ".npy" || format == ".csv"; }

/// The x and the y of each point, as doubles.
void writeCurvePoints(OutputFile& file, const Curve& curve, const Progress& progress);

/// For all but height fields.
void exportResult(const Result& result, const Path& path, const ExportOptions& options, const Progress& progress);

/// Writes a piece of `whole` as it is: heights, or a map made of them. Formats that have a place get the piece's.
Notes exportField(FieldSource& whole, const Rect& piece, const Path& path, const ExportOptions& options,
                  const Progress& progress);

/// The values that black and white stand for.
dvec2 shadeRange(FieldSource& source, const ExportOptions& options, const Progress& progress);

}  // namespace brownian
