#pragma once

#include <variant>

#include "gl/resources.hpp"
#include "gl/shader_source.hpp"

namespace brownian::gl {

struct Uniform {
  const char* name;
  std::variant<int, float, ivec2, vec2, vec3, vec4, glm::mat3, glm::mat4, const Texture*> value;
};
using Uniforms = std::vector<Uniform>;

/// Both lists, to build a pass's uniforms from shared parts.
inline Uniforms operator+(Uniforms first, const Uniforms& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class Program {
 public:
  /// `stages` are file names with spaces between. Throws with the compiler's message if they do not build.
  Program(ShaderSource& source, std::string_view stages, std::string_view defines);

  GLuint id() const { return object_.id(); }
  /// -1, which GL ignores, for a uniform that the compiler removed.
  GLint location(const char* name);
  /// Throws Bug if the list names a uniform that no stage declares, or leaves out one that is used. GL would ignore
  /// the first, and take the second from an earlier draw.
  void check(const Uniforms& uniforms) const;
  /// The work group size of a compute shader. It is queried once, because each query stalls a driver that has its own
  /// thread.
  ivec2 groupSize() const { return groupSize_; }

 private:
  Object object_{GL_PROGRAM};
  std::string stages_;
  std::set<std::string> declared_;
  ivec3 groupSize_{1};
  std::map<std::string, GLint, std::less<>> locations_;
};

}  // namespace brownian::gl
