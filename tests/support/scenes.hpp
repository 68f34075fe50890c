// Scenes from command lines, and one headless GPU for the whole program.
#pragma once

#include "cli/request.hpp"
#include "core/results/digest.hpp"
#include "render/drawable.hpp"

namespace brownian::test {

/// Standing among trees, near a river.
inline const std::string kForest = "terrain --preset continent --camera=5730,-10000,2440,315,3";

inline Scene sceneOf(std::string_view line) {
  const std::vector<std::string_view> words = split(line, " ");
  return cli::parseRequest({words.begin(), words.end()}).scene;
}

/// Throws, and so fails the test, where there is no OpenGL. It lives until the process ends.
inline const gl::Context& gpuContext() {
  static const gl::Context* const context = gl::headlessContext().release();
  return *context;
}
inline gl::Device& gpu() {
  static auto* const device = new gl::Device(gpuContext());
  return *device;
}

inline Producer producerOn(Backend backend, const Tuning& tuning = {}) {
  return makeProducer(backend, backend == Backend::Gpu ? &gpu() : nullptr, tuning);
}

inline std::unique_ptr<Run> finishedRun(const Scene& scene, Backend backend = Backend::Cpu, const Tuning& tuning = {}) {
  std::unique_ptr<Run> run = producerOn(backend, tuning).start(scene);
  runTo(*run);
  return run;
}

template <class Kind>
Kind resultOf(std::string_view line, Backend backend = Backend::Cpu) {
  return std::get<Kind>(finishedRun(sceneOf(line), backend)->result());
}

inline std::string digestOf(const Scene& scene, Backend backend = Backend::Cpu, const Tuning& tuning = {}) {
  return digest(finishedRun(scene, backend, tuning)->result());
}

}  // namespace brownian::test
