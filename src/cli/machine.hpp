// The backends and the headless GPU, as commands use them.
#pragma once

#include "check/check.hpp"
#include "cli/request.hpp"
#include "render/film.hpp"

namespace brownian::cli {

Tuning tuningOf(const Request& request);
FilmOptions filmOptionsOf(const Request& request);
/// Empty for auto.
std::optional<Backend> namedBackend(const Request& request);

/// Opens OpenGL only when it is first needed.
class Machine {
 public:
  explicit Machine(const Request& request) : request_(request) {}

  /// Throws MachineError without OpenGL.
  gl::Device& device();
  /// Throws MachineError without compute shaders.
  gl::Device& computeDevice();
  /// The one that is named, or the fastest for the scene.
  Backend backend();
  /// With those two members of Tuning.
  Producer producer(Backend backend, EnsembleBatch* ensemble = nullptr, int threads = 0);
  std::string deviceName(Backend backend);
  /// All the devices, and the chosen one if there is any. Call it before anything else.
  check::Machine survey();

 private:
  const Request& request_;
  std::unique_ptr<gl::Context> context_;
  std::unique_ptr<gl::Device> device_;
};

}  // namespace brownian::cli
