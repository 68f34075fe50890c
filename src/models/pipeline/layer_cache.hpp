// The results of a model and of each of its layers, kept so that an edit runs only the layers from the one it changed.
#pragma once

#include "core/system/lru_cache.hpp"
#include "models/pipeline/layer.hpp"

namespace brownian {

/// The height field after one stage of a pipeline. Stage 0 is the model, and each later one is a layer.
struct StageResult {
  /// Finished. If its result lies on the GPU, it is read back only when something asks for it in main memory.
  std::shared_ptr<Run> run;
  FieldLayout layout;
  std::size_t bytes = 0;  ///< in main memory and on the GPU together, once the result is in both
  Notes notes;            ///< of this stage and all before it
};

/// Keeps the result of a finished run in main memory.
StageResult keepOnHost(std::unique_ptr<Run> run);

/// Only for the thread that has the GL context, since its results may own textures.
class LayerCache {
 public:
  /// The default is a quarter of the memory that is free, and at most 2 GB. Textures count towards it.
  explicit LayerCache(std::optional<std::size_t> budgetBytes = std::nullopt);

  /// Null on a miss.
  std::shared_ptr<const StageResult> find(const std::string& key) { return results_.find(key); }
  std::shared_ptr<const StageResult> add(const std::string& key, StageResult result) {
    return results_.get(key, [&] { return std::move(result); });
  }
  void clear() {
    results_.evict([](const std::string& /*key*/) { return true; });
  }
  std::size_t bytes() { return results_.bytes(); }

  /// Of the pipelines that have used it.
  struct Counts {
    int stagesRun = 0;
    int hits = 0;  ///< pipelines that started from a cached result
  } counts;

 private:
  LruCache<std::string, StageResult> results_;
};

/// A key for each stage: a hash of the key before it, and of all options and files that the stage reads. A file counts
/// by its name, its size and the time of its last change.
std::vector<std::string> stageKeys(const Model& model, const Settings& settings, std::span<const Layer> layers,
                                   Backend backend);

}  // namespace brownian
