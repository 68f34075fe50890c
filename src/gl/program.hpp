#pragma once

#include <variant>

#include "gl/resources.hpp"
#include "gl/shader_source.hpp"

namespace brownian::gl {

/// The bytes of a UNIFORM_BLOCK.
using BlockBytes = std::vector<std::byte>;

/// A loose uniform, a texture or a uniform block, by its name in GLSL.
struct Uniform {
  struct IsBlock {};

  const char* name;
  std::variant<int, float, ivec2, vec2, vec3, vec4, glm::mat3, glm::mat4, const Texture*, IsBlock> value;
  BlockBytes blockBytes{};  ///< kept outside the variant, where GCC 12 wrongly warns that it may be uninitialized

  template <class Block>
  static Uniform of(const Block& block) {
    const std::span bytes = std::as_bytes(std::span(&block, 1));
    return {blockName(&block), IsBlock{}, BlockBytes(bytes.begin(), bytes.end())};
  }
};
using Uniforms = std::vector<Uniform>;

/// Both lists, to build a pass's uniforms from shared parts.
inline Uniforms operator+(Uniforms first, const Uniforms& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class Program {
 public:
  /// Starts to compile `stages`, which are file names with spaces between. A driver may do that on its own threads.
  Program(ShaderSource& source, std::string_view stages, std::string_view defines);
  /// Waits for that, and throws with the compiler's message if it failed. Call it once, before anything else.
  void finishBuilding(const ShaderSource& source);

  GLuint id() const { return object_.id(); }
  /// -1, which GL ignores, for a uniform that the compiler removed.
  GLint location(const char* name);
  /// Makes the block of that name read from `binding`. Only the first call for a name does anything.
  void bindBlock(const char* name, GLuint binding);
  /// Throws Bug if the list names a uniform that no stage declares, or leaves out one that is used. GL would ignore
  /// the first, and take the second from an earlier draw. It also throws if a block's size differs in C++.
  void check(const Uniforms& uniforms) const;
  /// The work group size of a compute shader. It is queried once, because each query stalls a driver that has its own
  /// thread.
  ivec2 groupSize() const { return groupSize_; }

 private:
  struct Shader {
    GLuint id;
    std::vector<std::string> files;  ///< as ShaderSource::Expanded has them
  };

  Object object_{GL_PROGRAM};
  std::vector<Shader> shaders_;  ///< until it is built
  std::string stages_;
  std::set<std::string> declared_;
  ivec3 groupSize_{1};
  std::map<std::string, GLint, std::less<>> locations_;
  std::set<std::string, std::less<>> boundBlocks_;
};

}  // namespace brownian::gl
