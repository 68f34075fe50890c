#include "cli/machine.hpp"

#include <cstdlib>

#include "cli/terminal.hpp"
#include "core/error.hpp"
#include "core/system/parallel.hpp"

namespace brownian::cli {

Tuning tuningOf(const Request& request) {
  return {request.program.speculationWindow.value_or(0), request.program.dispatchBudget.value_or(0)};
}

FilmOptions filmOptionsOf(const Request& request) {
  const ProgramOptions& program = request.program;
  const bool video = std::ranges::any_of(request.outputs, FrameWriter::isVideo);
  return {
      .outputs = request.outputs,
      .resolution = program.resolution.value_or(ivec2(1920, 1080)),
      .quality = Quality::of(program.quality.value_or(Detail::High)).limitedTo(EffectLimits::parse(program.effects)),
      .frames = program.frames.value_or(video ? usualFrames(request.scene, program.fps) : 1),
      .framesPerSecond = program.fps,
      .overlay = program.show,
      .samples = program.samples,
      .playsLevels = program.playLevels,
      .testLetters = std::getenv("BROWNIAN_TEST_LETTERS") != nullptr};
}

std::optional<Backend> namedBackend(const Request& request) {
  const std::optional<BackendName>& name = request.program.backend;
  if (!name) return std::nullopt;
  return name == BackendName::Gpu ? Backend::Gpu : (name == BackendName::Cpu ? Backend::Cpu : Backend::Reference);
}

gl::Device& Machine::device() {
  if (!context_) context_ = gl::headlessContext(request_.program.device);
  if (!device_) device_ = std::make_unique<gl::Device>(*context_, request_.program.shaderDir);
  return *device_;
}

gl::Device& Machine::computeDevice() {
  if (!device().hasCompute()) throw MachineError("{}; use --backend cpu.", device().whyNoCompute());
  return device();
}

Backend Machine::backend() {
  const bool deviceNamed = !request_.program.device.empty();
  if (deviceNamed) device();  // so that a wrong name is an error whatever the backend
  if (const std::optional<Backend> named = namedBackend(request_)) return *named;
  const Scene& scene = request_.scene;
  const bool rendering = request_.command == "render";
  if ((rendering || deviceNamed) && !device().hasCompute()) say(device().whyNoCompute() + ", so this runs on cpu.");
  if (deviceNamed && !rendering && device().hasCompute()) return Backend::Gpu;
  const bool suitsGpu = scene.model->fastestOnGpu || (rendering && !scene.needsRun()) ||
                        std::ranges::any_of(activeSteps(scene.settings), &Step::fastestOnGpu);
  try {
    return suitsGpu && device().hasCompute() && !device().isSoftware() ? Backend::Gpu : Backend::Cpu;
  } catch (const MachineError&) {
    return Backend::Cpu;
  }
}

Producer Machine::producer(Backend backend, EnsembleBatch* ensemble, int threads) {
  Tuning tuning = tuningOf(request_);
  tuning.ensemble = ensemble;
  tuning.threads = threads;
  return makeProducer(backend, backend == Backend::Gpu ? &computeDevice() : nullptr, tuning);
}

check::Machine Machine::survey() {
  check::Machine found;
  try {
    found.adapters = gl::headlessAdapters();
    found.device = &device();
  } catch (const MachineError& error) {
    found.whyNoDevice = error.what();
  }
  return found;
}

std::string Machine::deviceName(Backend backend) {
  if (backend == Backend::Gpu) return device().name();
  return backend == Backend::Cpu ? fmt::format("CPU, {}, {} threads", vectorName(), threadCount()) : "CPU, 1 thread";
}

}  // namespace brownian::cli
