#include "gl/target.hpp"

#include <glm/gtc/type_ptr.hpp>

#include "core/error.hpp"
#include "core/invariant.hpp"
#include "gl/device.hpp"

namespace brownian::gl {

void Framebuffer::bind(const Texture& colour, const Rect& viewport, int layer) const {
  glBindFramebuffer(GL_FRAMEBUFFER, object_.id());
  colour.attach(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, layer);
  Framebuffer::setViewport(viewport);
}

void Framebuffer::bind(const std::vector<const Texture*>& colours, const Texture* depth, int layer) const {
  glBindFramebuffer(GL_FRAMEBUFFER, object_.id());
  std::vector<GLenum> outputs;
  for (const Texture* colour : colours) {
    outputs.push_back(GL_COLOR_ATTACHMENT0 + static_cast<GLenum>(outputs.size()));
    colour->attach(GL_FRAMEBUFFER, outputs.back(), layer);
  }
  glDrawBuffers(static_cast<GLsizei>(outputs.size()), outputs.data());
  if (depth != nullptr) depth->attach(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT);
  const ivec2 size = (*colours.begin())->size();
  glViewport(0, 0, size.x, size.y);
}

void Framebuffer::setViewport(const Rect& viewport) {
  glViewport(viewport.low.x, viewport.low.y, viewport.size().x, viewport.size().y);
}

void Framebuffer::clearColour(int output, vec4 colour) { glClearBufferfv(GL_COLOR, output, glm::value_ptr(colour)); }

void Framebuffer::clearDepth() { glClearBufferfi(GL_DEPTH_STENCIL, 0, 1, 0); }

void Target::allocate(Device& device, const Shape& shape) {
  *this = Target();
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
  const auto add = [&](Texture& texture, Format format, GLenum attachment) {
    texture = Texture(device, "picture", format, shape.size);
    texture.attach(GL_FRAMEBUFFER, attachment);
  };
  add(colour_, shape.format, GL_COLOR_ATTACHMENT0);
  if (shape.depth) add(depth_, kDepth, GL_DEPTH_STENCIL_ATTACHMENT);
  if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
    throw MachineError("This GPU cannot draw a {}x{} picture; use a smaller --resolution or a lower --quality.",
                       shape.size.x, shape.size.y);
  }
  shape_ = shape;
}

void Target::reserve(Device& device, const Shape& shape) {
  if (shape.size != shape_.size || shape.format.internal != shape_.format.internal || shape.depth != shape_.depth)
    allocate(device, shape);
}

void Target::bind(Device& device, const Shape& shape) {
  reserve(device, shape);
  bind();
}

void Target::bind(const Rect& viewport) const {
  glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.id());
  Framebuffer::setViewport(viewport);
}

void Target::clear(vec4 colour) const {
  Framebuffer::clearColour(0, colour);
  if (shape_.depth) Framebuffer::clearDepth();
}

void Target::present(const Rect& area, const Rect& clip) const {
  glEnable(GL_SCISSOR_TEST);
  glScissor(clip.low.x, clip.low.y, clip.size().x, clip.size().y);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.id());
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
  glBlitFramebuffer(0, 0, size().x, size().y, area.low.x, area.low.y, area.high.x, area.high.y, GL_COLOR_BUFFER_BIT,
                    area.size() == size() ? GL_NEAREST : GL_LINEAR);
  glDisable(GL_SCISSOR_TEST);
}

Grid<Pixel> Target::pixels() const {
  INVARIANT(shape_.format.internal == kByte4.internal);
  Grid<Pixel> picture = colour_.read<Pixel>();
  picture.flipRows();
  return picture;
}

void clearWindow(ivec2 size, vec4 colour) {
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  glViewport(0, 0, size.x, size.y);
  glClearBufferfv(GL_COLOR, 0, glm::value_ptr(colour));
}

}  // namespace brownian::gl
