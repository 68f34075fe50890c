// Texture's mipmaps. glGenerateMipmap leaves the filter to the driver, and drivers differ enough to move the edges of
// snow and rivers: in how they halve an odd size, and in how they round a mean of bytes.
#include "gl/device.hpp"

namespace brownian::gl {
namespace {

/// Puts back the framebuffer and the viewport, since mipmaps may first be needed in the middle of a pass.
class TargetGuard {
 public:
  TargetGuard() {
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer_);
    glGetIntegerv(GL_VIEWPORT, viewport_.data());
  }
  TargetGuard(const TargetGuard&) = delete;
  TargetGuard& operator=(const TargetGuard&) = delete;
  ~TargetGuard() {
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, static_cast<GLuint>(framebuffer_));
    glViewport(viewport_[0], viewport_[1], viewport_[2], viewport_[3]);
  }

 private:
  GLint framebuffer_ = 0;
  std::array<GLint, 4> viewport_{};
};

ivec2 sizeOfLevel(ivec2 size, int level) { return glm::max(size >> level, 1); }

}  // namespace

void Texture::makeMipmaps() const {
  const int coarsest = findMSB(max(size_.x, size_.y));
  glBindTexture(target(), id());
  if (!std::exchange(mipmapped_, true)) {
    const std::size_t bytes = format_.bytes * size_.x * size_.y * max(layers_, 1) / 3;
    object_.hold(bytes);
    device_->allocate("mipmaps", bytes, [&] {
      for (int level = 1; level <= coarsest; ++level) allocateLevel(level, sizeOfLevel(size_, level));
    });
  }

  const TargetGuard guard;
  const Object framebuffer(GL_FRAMEBUFFER);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer.id());
  const bool ofBytes = format_.type == GL_UNSIGNED_BYTE;
  const std::string defines = fmt::format("{} {}", layers_ > 0 ? "LAYERS" : "", ofBytes ? "BYTES" : "");
  // With this filter only the base level is read, so drawing into the next is no feedback loop.
  glTexParameteri(target(), GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  for (int level = 1; level <= coarsest; ++level) {
    const ivec2 size = sizeOfLevel(size_, level);
    glTexParameteri(target(), GL_TEXTURE_BASE_LEVEL, level - 1);
    glTexParameteri(target(), GL_TEXTURE_MAX_LEVEL, level);
    glViewport(0, 0, size.x, size.y);
    for (int layer = 0; layer < max(layers_, 1); ++layer) {
      attach(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, layer, level);
      device_->draw({.fragment = "mipmap",
                     .defines = defines,
                     .uniforms = {{"finer", this}, {"size", vec2(size)}, {"layer", static_cast<float>(layer)}}});
    }
  }
  glTexParameteri(target(), GL_TEXTURE_BASE_LEVEL, 0);
  glTexParameteri(target(), GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
}

}  // namespace brownian::gl
