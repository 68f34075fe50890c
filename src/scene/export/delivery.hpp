// Exports a scene: makes its result, fits it to an engine, cuts it into tiles and writes the files.
#pragma once

#include "scene/export/export_parameters.hpp"
#include "scene/producer.hpp"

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

class Delivery {
 public:
  /// Checks the request before any work is done. Throws InputError.
  Delivery(Scene scene, Exporting options, std::vector<Path> outputs);

  /// With the size that the engine and the tiles ask for.
  const Scene& scene() const { return scene_; }
  /// Every file that will be written.
  std::vector<Path> files() const;
  /// False if only the scene is to be written.
  bool needsResult() const;

  /// Ends growth at `limit`. `statistics` may be null. If there is a `warn`, the run's own notes go there as they
  /// arise, and not among those returned.
  Notes run(const Producer& producer, const Progress& progress, Statistics* statistics = nullptr,
            int limit = Run::kNoLimit, void (*warn)(std::string_view) = nullptr) const;

 private:
  bool isScene(const Path& path) const;
  /// Whether the result is as large as the model's region, which can then be chosen to fit.
  bool isSized() const;
  /// There must be an engine.
  const std::vector<std::string>& engineFormats() const;
  ExportOptions optionsFor(const Path& path) const;
  Notes writeField(FieldSource& heights, const HeightField* stored, const Progress& progress) const;
  void writeOthers(Run& run, const Progress& progress) const;

  Scene scene_;
  Exporting options_;
  const Engine* engine_;  ///< null if the files are for no program in particular
  std::vector<Path> outputs_;
  Notes notes_;
};

}  // namespace brownian
