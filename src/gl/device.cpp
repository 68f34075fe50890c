// Start-up, limits and programs. commands.cpp holds dispatch and draw, and failures.cpp the checks for errors.
#include "gl/device.hpp"

#include <fmt/ranges.h>

#include "core/error.hpp"

namespace brownian::gl {
namespace {

/// What OpenGL 4.3 guarantees.
constexpr Limits kGuaranteed{
    .textureSide = 16384, .samples = 4, .pointSize = 1, .workGroups = 65535, .storageBytes = 1 << 24};

std::string glText(GLenum name) { return reinterpret_cast<const char*>(glGetString(name)); }

std::string sortedWords(std::string_view text) {
  std::vector<std::string_view> words = split(text, " ");
  std::ranges::sort(words);
  return fmt::format("{}", fmt::join(words, " "));
}

Limits queryLimits(bool hasCompute) {
  Limits limits;
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &limits.textureSide);
  glGetIntegerv(GL_MAX_SAMPLES, &limits.samples);
  for (const GLenum name : {GL_MAX_COLOR_TEXTURE_SAMPLES, GL_MAX_DEPTH_TEXTURE_SAMPLES}) {
    GLint samples = 0;
    glGetIntegerv(name, &samples);
    limits.samples = min(limits.samples, samples);
  }
  std::array<float, 2> pointSizes{};
  glGetFloatv(GL_POINT_SIZE_RANGE, pointSizes.data());
  limits.pointSize = pointSizes[1];
  limits.readsTextures = GLAD_GL_ARB_get_texture_sub_image != 0;
  if (!hasCompute) return limits;
  GLint64 bytes = 0;
  glGetInteger64v(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, &bytes);
  limits.storageBytes = static_cast<std::size_t>(bytes);
  glGetIntegeri_v(GL_MAX_COMPUTE_WORK_GROUP_COUNT, 1, &limits.workGroups);  // y: x is never smaller
  return limits;
}

void GLAD_API_PTR onDebugMessage(GLenum source, GLenum type, GLuint /*id*/, GLenum /*severity*/, GLsizei /*length*/,
                                 const GLchar* message, const void* /*user*/) {
  if (source == GL_DEBUG_SOURCE_SHADER_COMPILER) return;  // reported by Program
  if (type != GL_DEBUG_TYPE_ERROR && type != GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR) return;
  fmt::print(stderr, "OpenGL error: {}\n", message);
  std::abort();
}

}  // namespace

bool debugRequested() { return std::getenv("BROWNIAN_GL_DEBUG") != nullptr; }

Device::Device(const Context& context, const Path& shaderFolder) : source_(shaderFolder) {
  if (gladLoadGL(context.loader()) == 0 || GLAD_GL_VERSION_3_3 == 0) {
    throw MachineError("This driver lacks OpenGL 3.3; update it, or export with --backend cpu.");
  }
  adapter_ = {glText(GL_RENDERER), glText(GL_VERSION), GLAD_GL_VERSION_4_3 != 0};
  poisonsMemory_ = hasCompute() && std::getenv("BROWNIAN_GL_MINIMUM") != nullptr;
  limits_ = poisonsMemory_ ? kGuaranteed : queryLimits(hasCompute());
  glGetQueryiv(GL_TIMESTAMP, GL_QUERY_COUNTER_BITS, &limits_.clockBits);
  if (const char* megabytes = std::getenv("BROWNIAN_GL_LARGEST_MB")) {
    largestAllocation_ = std::strtoull(megabytes, nullptr, 10) << 20;
  }
  if (debugRequested() && glDebugMessageCallback != nullptr) {
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(onDebugMessage, nullptr);
  }
  if (glMaxShaderCompilerThreadsKHR != nullptr) glMaxShaderCompilerThreadsKHR(~0U);  // as many as the driver likes
  vertexArray_ = Object(GL_VERTEX_ARRAY);
  constants_ = Object(GL_BUFFER);
  glEnable(GL_PROGRAM_POINT_SIZE);
  check();
}

void Device::finish() { waitFor(glFinish); }

void Device::waitFor(const std::function<void()>& call) {
  const Stopwatch clock;
  call();
  counts.secondsWaiting += clock.seconds();
  check();
}

void Device::startProgram(const std::string& stages, std::string_view defines) {
  ProgramKey key(stages, sortedWords(defines));
  if (!programs_.contains(key)) precompiled_.try_emplace(std::move(key), source_, stages, defines);
}

Program& Device::program(const std::string& stages, std::string_view defines,
                         const std::function<void(const Program&)>& warmUp) {
  ProgramKey key(stages, sortedWords(defines));
  if (const auto known = programs_.find(key); known != programs_.end()) return known->second;
  finish();  // here and below, so that the GPU's clock counts the same pause as ours
  const Stopwatch clock;
  try {
    if (precompiled_.try_emplace(key, source_, stages, defines).second)
      compiledOnDemand.push_back(key.first + ": " + key.second);
    auto started = precompiled_.extract(key);
    started.mapped().finishBuilding(source_);
    Program& built = programs_.insert(std::move(started)).position->second;
    if (warmUp) warmUp(built);
    glFinish();
    counts.secondsCompiling += clock.seconds();
    return built;
  } catch (const std::exception&) {
    check();  // a lost context builds nothing, which is not the shader's fault
    throw;
  }
}

bool Device::reloadShaders() {
  if (!source_.changed()) return false;
  for (const auto& [key, old] : programs_) Program(source_, key.first, key.second).finishBuilding(source_);
  precompiled_.clear();
  programs_.clear();  // each is built again, and warmed up, when it is next used
  return true;
}

void Device::checkTextureSize(ivec2 size, std::string_view label) const {
  if (max(size.x, size.y) <= limits_.textureSide) return;
  throw MachineError("The {} would be {}x{}, but this GPU's textures end at {} a side; use a smaller size.", label,
                     size.x, size.y, limits_.textureSide);
}

}  // namespace brownian::gl
