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
  Variants variants;
  for (const std::string_view name : split(stages, " ")) {
    ShaderSource::Expanded expanded = source.expand(std::string(name), defines);
    variants.add(expanded.variants);
    declared_.insert(expanded.uniforms.begin(), expanded.uniforms.end());
    const GLuint shader = glCreateShader(stageOf(name));
    glAttachShader(id(), shader);
    glDeleteShader(shader);  // takes effect when it is detached, or the program goes
    const char* text = expanded.text.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    shaders_.push_back({shader, std::move(expanded.files)});
  }
  if (!source.fromFolder() && !variants.allows(defines))
    throw Bug(fmt::format("{} has no `#pragma variants` for '{}'", stages, defines));
  glLinkProgram(id());
}

void Program::finishBuilding(const ShaderSource& source) {
  GLint good = GL_FALSE;
  for (const auto& [shader, files] : shaders_) {
    glGetShaderiv(shader, GL_COMPILE_STATUS, &good);
    if (good != GL_FALSE) continue;
    std::string log = logOf(shader, glGetShaderInfoLog) + "\nSources:";
    for (std::size_t i = 0; i < files.size(); ++i) log += fmt::format(" {} is {};", i, files[i]);
    failToBuild(source, files.front(), log);
  }
  glGetProgramiv(id(), GL_LINK_STATUS, &good);
  if (good == GL_FALSE) failToBuild(source, stages_, logOf(id(), glGetProgramInfoLog));
  for (const Shader& shader : shaders_) glDetachShader(id(), shader.id);  // or Mesa keeps megabytes of its syntax tree
  shaders_.clear();
  object_.label(stages_);
  if (stageOf(stages_) == GL_COMPUTE_SHADER)
    glGetProgramiv(id(), GL_COMPUTE_WORK_GROUP_SIZE, glm::value_ptr(groupSize_));
}

void Program::check(const Uniforms& uniforms) const {
  for (const Uniform& uniform : uniforms) {
    if (!declared_.contains(uniform.name)) throw Bug(fmt::format("{} declares no uniform '{}'", stages_, uniform.name));
  }
  std::array<char, 128> name{};
  const auto given = [&]() -> const Uniform& {
    const auto found = std::ranges::find(uniforms, std::string_view(name.data()), &Uniform::name);
    if (found == uniforms.end())
      throw Bug(fmt::format("{} uses the uniform '{}', which is not set", stages_, name.data()));
    return *found;
  };
  constexpr int kMostSamplers = 16;  // that OpenGL 3.3 guarantees
  int samplers = 0;
  GLint count = 0;
  glGetProgramiv(id(), GL_ACTIVE_UNIFORMS, &count);
  for (GLuint index = 0; index < static_cast<GLuint>(count); ++index) {
    GLint block = -1;
    glGetActiveUniformsiv(id(), 1, &index, GL_UNIFORM_BLOCK_INDEX, &block);
    glGetActiveUniformName(id(), index, name.size(), nullptr, name.data());
    if (block < 0 && std::holds_alternative<const Texture*>(given().value)) ++samplers;
  }
  if (samplers > kMostSamplers) throw Bug(fmt::format("{} uses {} samplers", stages_, samplers));
  glGetProgramiv(id(), GL_ACTIVE_UNIFORM_BLOCKS, &count);
  for (GLint index = 0; index < count; ++index) {
    GLint bytes = 0;
    glGetActiveUniformBlockiv(id(), index, GL_UNIFORM_BLOCK_DATA_SIZE, &bytes);
    glGetActiveUniformBlockName(id(), index, name.size(), nullptr, name.data());
    if (std::ssize(given().blockBytes) != (bytes + 15) / 16 * 16)
      throw Bug(fmt::format("{} has the block '{}' with another size than C++", stages_, name.data()));
  }
}

void Program::bindBlock(const char* name, GLuint binding) {
  if (boundBlocks_.contains(std::string_view(name))) return;
  boundBlocks_.emplace(name);
  if (const GLuint index = glGetUniformBlockIndex(id(), name); index != GL_INVALID_INDEX)
    glUniformBlockBinding(id(), index, binding);
}

GLint Program::location(const char* name) {
  const auto known = locations_.find(std::string_view(name));
  if (known != locations_.end()) return known->second;
  return locations_[name] = glGetUniformLocation(id(), name);
}

}  // namespace brownian::gl
