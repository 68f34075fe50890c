// The height fields' part of a Exporter: fits one to an engine, makes its map, and writes the tiles.
#pragma once

#include "analysis/land.hpp"
#include "scene/export/export_parameters.hpp"
#include "scene/scene.hpp"

namespace brownian {

/// NAME_x0_y0 and so on, or `path` itself if there is one tile.
Path tilePath(const Path& path, ivec2 tile, ivec2 tiles);

/// Throws InputError unless the field has that map after its layers. `modelDrains` says whether it has before them.
void checkMapExists(FieldMap map, const Settings& settings, bool modelDrains);
/// Throws InputError if a field of that size and spacing cannot be written in those formats.
void checkFieldFits(const FieldLayout& layout, const Exporting& options, const std::vector<std::string>& formats);

class FieldExporter {
 public:
  /// `stored` is null if the heights are made as they are read. All must outlive this, and have passed the checks
  /// above.
  FieldExporter(const Scene& scene, const Exporting& options, FieldSource& heights, const HeightField* stored,
                const Progress& progress);

  void write(const Path& path, ExportOptions options);
  const Notes& notes() const { return notes_; }

 private:
  /// The heights on the grid that is written.
  FieldSource& fitted() const { return resampled_ ? *resampled_ : heights_; }
  Rect pieceOf(ivec2 tile) const;
  void noteResampling();
  /// As the scene's landscape has it.
  const Land& land();
  /// Null for the heights themselves.
  std::unique_ptr<FieldSource> mapFor(ExportOptions& options);
  /// Null if the field has no such map. The first is on the field's own grid, and the second on that of fitted().
  std::unique_ptr<FieldSource> drainageMap(FieldMap which) const;
  std::shared_ptr<FieldSource> fittedDrainage(FieldMap which) const;
  /// The channel of that name at each sample of the output; empty if the field lacks it.
  std::function<vec4(ivec2)> fittedLandUse() const;
  /// The endless field around the exported window, for gradients at its border. Null if finite or resampled.
  FieldSource* beyond();
  Grid<Pixel> textureOf(const Rect& piece);
  void writePlants(const Path& path, OutputBatch* batch);

  const Scene& scene_;
  const Exporting& options_;
  const Engine* engine_;
  FieldSource& heights_;
  const HeightField* stored_;
  const Progress& progress_;
  Resampling sampling_;
  std::unique_ptr<FieldSource> resampled_;
  std::unique_ptr<FieldSource> beyond_;
  std::optional<Land> land_;
  Grid<float> zeros_;
  Notes notes_;
};

}  // namespace brownian
