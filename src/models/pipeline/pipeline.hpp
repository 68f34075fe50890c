// Runs a model, then its layers one after another, and then its features.
#pragma once

#include "models/pipeline/layer_cache.hpp"
#include "models/pipeline/layer_run.hpp"

namespace brownian {

/// How one backend does each part of the work.
struct PipelineBackend {
  Backend backend;
  std::function<std::unique_ptr<Run>()> startModel;  ///< called, if at all, before startPipeline returns
  StartStep startStep;
  /// Turns the finished run of a stage into an entry for the cache.
  std::function<StageResult(std::unique_ptr<Run>)> keep = keepOnHost;
};

/// It starts after the last stage whose result is in `cache`, which may be null. It throws InputError at once for a
/// mask that cannot be read. As soon as the size of the model's result is known, it throws InputError if a step cannot
/// take its input, and MachineError if memory would run out.
std::unique_ptr<Run> startPipeline(const Model& model, const Settings& settings, PipelineBackend backend,
                                   LayerCache* cache);

/// The size, period and spacing of a height field after the layers in `settings`. Throws InputError.
FieldLayout layoutAfterLayers(FieldLayout layout, const Settings& settings);

/// On `reference` or `cpu`: the model alone, and with its layers.
std::unique_ptr<Run> startModelOnHost(const Model& model, const Settings& settings, Backend backend,
                                      const Tuning& tuning);
std::unique_ptr<Run> startOnHost(const Model& model, const Settings& settings, Backend backend, const Tuning& tuning);

}  // namespace brownian
