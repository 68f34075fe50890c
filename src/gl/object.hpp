#pragma once

#include <glad/gl.h>

#include <string_view>
#include <utility>

namespace brownian::gl {

/// Owns one GL name. Owners bind rather than use direct state access, which some Windows drivers get wrong.
class Object {
 public:
  Object() = default;
  /// `type` is GL_BUFFER, GL_TEXTURE, GL_FRAMEBUFFER, GL_VERTEX_ARRAY, GL_QUERY or GL_PROGRAM.
  explicit Object(GLenum type);
  Object(Object&& other) noexcept { *this = std::move(other); }
  Object& operator=(Object&& other) noexcept {
    std::swap(type_, other.type_);
    std::swap(id_, other.id_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Object();

  GLuint id() const { return id_; }
  /// Names the object in debuggers. It must have been bound once.
  void label(std::string_view text) const;
  /// How many exist, to find leaks with.
  static int liveCount();
  /// Counts `bytes` more towards liveBytes(), until the object is destroyed.
  void hold(std::size_t bytes);
  /// The memory that all textures and buffers have asked for.
  static std::size_t liveBytes();

 private:
  GLenum type_ = 0;
  GLuint id_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace brownian::gl
