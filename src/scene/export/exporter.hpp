// Exports a scene: makes its result, fits it to an engine, cuts it into tiles and writes the files.
#pragma once

#include "scene/export/export_parameters.hpp"
#include "scene/producer.hpp"
#include "scene/source_backups.hpp"

namespace brownian {

struct Statistics {
  std::string digest;
  double seconds = 0;  ///< of generation alone
  std::map<std::string, std::int64_t> counters;
  std::string stopReason;
  int done = 0;
  std::optional<dvec2> range;    ///< of a height field's values
  std::optional<dvec2> spacing;  ///< of its samples, in metres east and south
};

class Exporter {
 public:
  /// Checks the request before any work is done. Throws InputError or MachineError.
  Exporter(Scene scene, Exporting options, std::vector<Path> outputs);

  /// With the size that the engine and the tiles ask for.
  const Scene& scene() const { return scene_; }
  /// Every file that will be written, less the records beside a RAW, and those of an engine's folder.
  std::vector<Path> files() const;
  /// The extension of each output that is not a scene, and kFolderFormat for a folder.
  const std::vector<std::string>& formats() const { return formats_; }
  const SourceBackups& backups() const { return backups_; }
  /// False if only the scene is to be written.
  bool needsResult() const;

  /// The files appear together, at the end. Ends growth at `limit`. `statistics` may be null. If there is a `warn`, the
  /// run's own notes go there as they arise, and not among those returned.
  Notes run(const Producer& producer, const Progress& progress, Statistics* statistics = nullptr,
            int limit = Run::kNoLimit, void (*warn)(std::string_view) = nullptr) const;

 private:
  bool isScene(const Path& path) const;
  /// Whether any single file is to be written that is not a scene.
  bool hasDataFiles() const;
  /// There must be an engine.
  const std::vector<std::string>& engineFormats() const;
  /// Moves an output that names a folder into `folder_`.
  void takeFolder();
  void checkLayout(const FieldLayout& layout) const;
  /// files(), and those records.
  std::vector<Path> filesAndRecords() const;
  /// Throws InputError if the run's result, as far as it is known yet, cannot be written.
  void checkRun(Run& run, int limit) const;
  ExportOptions optionsFor(const Path& path, OutputBatch* batch = nullptr) const;
  Notes writeField(FieldSource& heights, const HeightField* stored, const Progress& progress, OutputBatch& batch) const;
  void writeOthers(Run& run, int limit, const Progress& progress, OutputBatch& batch) const;

  Scene asked_;  ///< before its size was fitted. A scene that keeps its export settings is saved so, and fitted again
  Scene scene_;
  Exporting options_;
  const Engine* engine_;  ///< null if the files are for no program in particular
  std::vector<Path> outputs_;
  std::optional<Path> folder_;  ///< an engine's
  std::vector<std::string> formats_;
  SourceBackups backups_;
  Notes notes_;
};

}  // namespace brownian
