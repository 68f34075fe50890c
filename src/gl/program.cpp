#include "gl/program.hpp"

#include <glm/gtc/type_ptr.hpp>

#include "core/error.hpp"
#include "core/invariant.hpp"

namespace brownian::gl {
namespace {

GLenum stageOf(std::string_view name) {
  if (name.ends_with(".comp")) return GL_COMPUTE_SHADER;
  return name.ends_with(".vert") ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER;
}

std::string logOf(GLuint id, PFNGLGETSHADERINFOLOGPROC getLog) {
  std::array<char, 2048> log{};
  getLog(id, log.size(), nullptr, log.data());
  return std::string(trimmed(log.data()));
}

[[noreturn]] void failToBuild(const ShaderSource& source, std::string_view what, const std::string& log) {
  if (source.fromFolder()) throw InputError("The shader {} does not build; correct it: {}", what, log);
  throw MachineError("This driver rejects the shader {}; update the driver or use --backend cpu: {}", what, log);
}

}  // namespace

Program::Program(ShaderSource& source, std::string_view stages, std::string_view defines) : stages_(stages) {
  GLint good = GL_FALSE;
  Variants variants;
  for (const std::string_view name : split(stages, " ")) {
    const ShaderSource::Expanded expanded = source.expand(std::string(name), defines);
    variants.add(expanded.variants);
    declared_.insert(expanded.uniforms.begin(), expanded.uniforms.end());
    const GLuint shader = glCreateShader(stageOf(name));
    glAttachShader(id(), shader);
    glDeleteShader(shader);  // takes effect when the program goes
    const char* text = expanded.text.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &good);
    if (good == GL_FALSE) {
      std::string log = logOf(shader, glGetShaderInfoLog) + "\nSources:";
      for (std::size_t i = 0; i < expanded.files.size(); ++i) log += fmt::format(" {} is {};", i, expanded.files[i]);
      failToBuild(source, name, log);
    }
  }
  if (!source.fromFolder() && !variants.allows(defines))
    throw Bug(fmt::format("{} has no `#pragma variants` for '{}'", stages, defines));
  glLinkProgram(id());
  glGetProgramiv(id(), GL_LINK_STATUS, &good);
  if (good == GL_FALSE) failToBuild(source, stages, logOf(id(), glGetProgramInfoLog));
  object_.label(stages);
  if (stageOf(stages) == GL_COMPUTE_SHADER)
    glGetProgramiv(id(), GL_COMPUTE_WORK_GROUP_SIZE, glm::value_ptr(groupSize_));
}

void Program::check(const Uniforms& uniforms) const {
  for (const Uniform& uniform : uniforms) {
    const std::string name = uniform.name;
    if (!declared_.contains(name.substr(0, name.find('.'))))  // a struct's members are checked as used ones, below
      throw Bug(fmt::format("{} declares no uniform '{}'", stages_, name));
  }
  GLint usedCount = 0;
  glGetProgramiv(id(), GL_ACTIVE_UNIFORMS, &usedCount);
  for (GLint index = 0; index < usedCount; ++index) {
    std::array<char, 128> name{};
    glGetActiveUniformName(id(), index, name.size(), nullptr, name.data());
    if (std::ranges::count(uniforms, std::string_view(name.data()), &Uniform::name) == 0)
      throw Bug(fmt::format("{} uses the uniform '{}', which is not set", stages_, name.data()));
  }
}

GLint Program::location(const char* name) {
  const auto known = locations_.find(std::string_view(name));
  if (known != locations_.end()) return known->second;
  return locations_[name] = glGetUniformLocation(id(), name);
}

}  // namespace brownian::gl
