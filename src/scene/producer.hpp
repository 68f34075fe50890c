#pragma once

#include "models/pipeline/pipeline.hpp"
#include "scene/scene.hpp"

namespace brownian {

/// Makes scenes' results on one backend.
struct Producer {
  std::function<std::unique_ptr<Run>(const Scene&)> start;
  /// Only for models that have a source. If it is empty, even the largest fields come from `start`.
  std::function<std::unique_ptr<FieldSource>(const Scene&)> source;
};

/// For `reference` and `cpu`.
inline Producer hostProducer(Backend backend, const Tuning& tuning = {}) {
  return {[=](const Scene& scene) { return startOnHost(*scene.model, scene.settings, backend, tuning); },
          [=](const Scene& scene) { return scene.model->source(scene.settings, backend); }};
}

}  // namespace brownian
