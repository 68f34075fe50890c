#pragma once

#include "core/parameters/parameters.hpp"
#include "io/export/export.hpp"
#include "scene/export/engines.hpp"

namespace brownian {

/// What the user asks of an export. The parameters that a kind of result lacks keep the values here.
struct Exporting {
  std::optional<std::string> format;  ///< an extension without its dot
  std::optional<ClusterShape> clusterAs;
  std::optional<std::string> svgAs;  ///< the same for lattices and snow crystals, which have fewer shapes
  std::optional<Importer> importer;
  FieldMap map = FieldMap::Height;
  std::optional<dvec2> range;
  ivec2 tiles{1};
  double maxError = 0;
  double printWidth = 150;
  double minThickness = 0;
  double printDepth = 0;
  int pens = 1;
  double verticalScale = 1;
  bool texture = false;
  std::optional<int> textureSize;
  bool keepVoids = false;
  bool keptInScene = false;
  bool intoFolder = false;  ///< not an option; see withFormat()

  /// `format` with its dot, or nothing.
  std::string extension() const { return format ? "." + *format : ""; }
  bool operator==(const Exporting&) const = default;
};

/// The options of an export: --for, --map, --range and so on. Which of them matter depends on `format`.
ParameterTable exportParameters(Kind kind);

/// Stands for an engine's folder among the extensions of outputs.
constexpr const char* kFolderFormat = "/";
/// The extension of the heights in an engine's folder. Throws InputError if the options name one that it cannot take.
std::string heightsFormatOf(const Exporting& options);

/// The options for an output of that extension, or kFolderFormat, as a parameter's `matters` needs them.
Exporting withFormat(Exporting options, const std::string& format);

/// The keys of a scene's [export].
ParameterTable keptExportParameters(Kind kind);
/// What a scene keeps of `options`: nothing unless they ask for it, and never the format, which goes with a file's
/// name.
std::optional<Settings> keptExportSettings(Exporting options);

/// One for each option that is set, but does nothing to files of any of these extensions.
Notes unusedOptionNotes(Kind kind, const Exporting& options, const std::vector<std::string>& formats);

}  // namespace brownian
