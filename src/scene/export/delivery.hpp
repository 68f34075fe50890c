// Exports a scene: makes its result, fits it to an engine, cuts it into tiles and writes the files.
#pragma once

#include "io/export/export.hpp"
#include "scene/export/export_parameters.hpp"
#include "scene/scene.hpp"

namespace brownian {

/// Makes results on one backend.
struct Producer {
  std::function<std::unique_ptr<Run>(const Scene&)> start;
  /// Only for models that have a source.
  std::function<std::unique_ptr<FieldSource>(const Scene&)> source;
};
Producer hostProducer(Backend backend, const Tuning& tuning = {});

struct Statistics {
  std::string digest;
  double seconds = 0;  ///< of generation alone
  std::map<std::string, std::int64_t> counters;
  std::string stopReason;
  int done = 0;
  std::optional<dvec2> range;  ///< of a height field's values
};

class Delivery {
 public:
  /// Checks the request before any work is done. `options` holds exportParameters. Throws InputError.
  Delivery(Scene scene, Settings options, std::vector<Path> outputs);

  /// With the size that the engine and the tiles ask for.
  const Scene& scene() const { return scene_; }
  /// Every file that will be written.
  std::vector<Path> files() const;
  /// False if only the scene is to be written.
  bool needsResult() const;

  /// Ends growth at `limit`. `statistics` may be null.
  Notes run(const Producer& producer, const Progress& progress, Statistics* statistics = nullptr,
            int limit = Run::kNoLimit) const;

 private:
  bool isScene(const Path& path) const;
  bool isSized() const;
  ivec2 tiles() const;
  std::string engine() const;
  Path tilePath(const Path& path, ivec2 tile) const;
  ExportOptions optionsFor(const Path& path) const;
  Notes writeField(FieldSource& heights, const HeightField* stored, const Progress& progress) const;

  Scene scene_;
  Settings options_;
  std::vector<Path> outputs_;
  Notes notes_;
};

}  // namespace brownian
