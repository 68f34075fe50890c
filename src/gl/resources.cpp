#include "gl/resources.hpp"

#include "core/error.hpp"
#include "core/invariant.hpp"
#include "gl/device.hpp"
#include "gl/download.hpp"

namespace brownian::gl {

namespace {

/// NaN as a float, and far out of range as an index.
constexpr uint kJunk = 0x7fc5a3b1;

}  // namespace

Buffer::Buffer(Device& device, std::string_view label, std::size_t bytes, GLenum usage)
    : device_(&device), object_(GL_BUFFER), bytes_(std::max<std::size_t>(bytes, 16)) {
  glBindBuffer(GL_COPY_WRITE_BUFFER, id());
  object_.label(label);
  device.allocate(label, bytes_,
                  [&] { glBufferData(GL_COPY_WRITE_BUFFER, static_cast<GLsizeiptr>(bytes_), nullptr, usage); });
  object_.hold(bytes_);
  if (device.poisonsMemory()) {
    glClearBufferSubData(GL_COPY_WRITE_BUFFER, GL_R32UI, 0, static_cast<GLsizeiptr>(bytes_ / 4 * 4), GL_RED_INTEGER,
                         GL_UNSIGNED_INT, &kJunk);
  }
}

void Buffer::bindForTransfer(GLenum target) const {
  device_->await(history_, GL_BUFFER_UPDATE_BARRIER_BIT);
  glBindBuffer(target, id());
}

void Buffer::writeBytes(const void* data, std::size_t offset, std::size_t bytes) {
  if (bytes == 0) return;
  INVARIANT(offset + bytes <= bytes_);
  bindForTransfer(GL_COPY_WRITE_BUFFER);
  glBufferSubData(GL_COPY_WRITE_BUFFER, static_cast<GLintptr>(offset), static_cast<GLsizeiptr>(bytes), data);
}

void Buffer::readBytes(void* data, std::size_t offset, std::size_t bytes) const {
  constexpr std::size_t kAtOnce = std::size_t{16} << 20;
  Download download(*device_);
  for (std::size_t done = 0; done < bytes; done += kAtOnce) {
    download.start(*this, offset + done, std::min(kAtOnce, bytes - done));
    download.take(std::span(static_cast<std::byte*>(data) + done, download.bytes()));
  }
}

void Buffer::copyTo(Buffer& target, std::size_t offset, std::size_t bytes) const {
  INVARIANT(offset + bytes <= bytes_ && bytes <= target.bytes_);
  bindForTransfer(GL_COPY_READ_BUFFER);
  target.bindForTransfer(GL_COPY_WRITE_BUFFER);
  glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_COPY_WRITE_BUFFER, static_cast<GLintptr>(offset), 0,
                      static_cast<GLsizeiptr>(bytes));
}

void Buffer::fill(uint word) {
  bindForTransfer(GL_COPY_WRITE_BUFFER);
  glClearBufferData(GL_COPY_WRITE_BUFFER, GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, &word);
}

void Buffer::grow(std::string_view label, std::size_t bytes) {
  INVARIANT(bytes >= bytes_);
  Buffer larger(*device_, label, bytes);
  larger.fill(0);
  copyTo(larger, 0, bytes_);
  *this = std::move(larger);
}

Texture::Texture(Device& device, GLenum target, std::string_view label, Format format, ivec2 size)
    : device_(&device), object_(GL_TEXTURE), target_(target), format_(format), size_(size) {
  device.checkTextureSize(size, label);
  glBindTexture(target, id());
  object_.label(label);
}

Texture Texture::volume(Device& device, std::string_view label, const Grid<std::uint8_t>& slices) {
  const int side = slices.size().x;
  INVARIANT(slices.size().y == side * side);
  Texture texture(device, GL_TEXTURE_3D, label, kByte, ivec2(side));
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  device.allocate(label, slices.all().size(), [&] {
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R8, side, side, side, 0, GL_RED, GL_UNSIGNED_BYTE, slices.row(0));
  });
  texture.object_.hold(slices.all().size());
  glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
  return texture;
}

Texture::Texture(Device& device, std::string_view label, Format format, ivec2 size, int layers)
    : Texture(device, layers > 0 ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D, label, format, size) {
  layers_ = layers;
  const std::size_t bytes = format.bytes * size.x * size.y * max(layers, 1);
  object_.hold(bytes);
  device.allocate(label, bytes, [&] { allocateLevel(0, size); });
  const GLint filter = format.integer() || format.channels == GL_DEPTH_STENCIL ? GL_NEAREST : GL_LINEAR;
  for (const GLenum name : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER}) glTexParameteri(target(), name, filter);
  for (const GLenum name : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T}) glTexParameteri(target(), name, GL_CLAMP_TO_EDGE);
  if (!device.poisonsMemory()) return;
  const std::vector<uint> junk(std::size_t{4} * size.x, kJunk);
  forEach({{0, 0}, {size.y, max(layers, 1)}}, [&](ivec2 rowAndLayer) {
    write(Rect::at({0, rowAndLayer.x}, {size.x, 1}), junk.data(), 0, rowAndLayer.y);
  });
}

void Texture::allocateLevel(int level, ivec2 size) const {
  const auto internal = static_cast<GLint>(format_.internal);
  if (layers_ > 0) {
    glTexImage3D(target(), level, internal, size.x, size.y, layers_, 0, format_.channels, format_.type, nullptr);
  } else {
    glTexImage2D(target(), level, internal, size.x, size.y, 0, format_.channels, format_.type, nullptr);
  }
}

void Texture::write(const Rect& rect, const void* texels, std::ptrdiff_t stride, int layer) {
  INVARIANT(rect.within({{0, 0}, size_}) == rect);
  device_->await(history_, GL_TEXTURE_UPDATE_BARRIER_BIT);
  glBindTexture(target(), id());
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, static_cast<GLint>(stride));
  const ivec2 size = rect.size();
  if (layers_ > 0) {
    glTexSubImage3D(target(), 0, rect.low.x, rect.low.y, layer, size.x, size.y, 1, format_.channels, format_.type,
                    texels);
  } else {
    glTexSubImage2D(target(), 0, rect.low.x, rect.low.y, size.x, size.y, format_.channels, format_.type, texels);
  }
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
}

void Texture::pack(const Rect& rect, void* texels, std::ptrdiff_t stride, int layer) const {
  INVARIANT(rect.within({{0, 0}, size_}) == rect);
  const ivec2 size = rect.size();
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glPixelStorei(GL_PACK_ROW_LENGTH, static_cast<GLint>(stride));
  // On an NVIDIA H100, glReadPixels takes 300 times as long, and blocks even when it writes into a buffer.
  if (device_->limits().readsTextures) {
    device_->await(history_, GL_TEXTURE_UPDATE_BARRIER_BIT);
    glGetTextureSubImage(id(), 0, rect.low.x, rect.low.y, layer, size.x, size.y, 1, format_.channels, format_.type,
                         std::numeric_limits<GLsizei>::max(), texels);
  } else {
    const Object framebuffer(GL_FRAMEBUFFER);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer.id());
    attach(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, layer);
    glReadPixels(rect.low.x, rect.low.y, size.x, size.y, format_.channels, format_.type, texels);
  }
  glPixelStorei(GL_PACK_ROW_LENGTH, 0);
}

void Texture::read(const Rect& rect, void* texels, std::ptrdiff_t stride, int layer) const {
  ++device_->counts.readbacks;
  device_->waitFor([&] { pack(rect, texels, stride, layer); });
}

void Texture::copyTo(Buffer& target, const Rect& rect) const {
  INVARIANT(rect.area() * format_.bytes <= target.bytes());
  glBindBuffer(GL_PIXEL_PACK_BUFFER, target.id());
  pack(rect, nullptr, 0, 0);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
}

void Texture::copyTo(Texture& target, const Rect& rect, int layer, ivec2 corner, int targetLayer) const {
  INVARIANT(rect.within({{0, 0}, size_}) == rect && Rect({{0, 0}, target.size_}).contains(corner + rect.size() - 1));
  for (const AccessHistory* history : {&history_, &target.history_})
    device_->await(*history, GL_TEXTURE_UPDATE_BARRIER_BIT);
  glCopyImageSubData(id(), target_, 0, rect.low.x, rect.low.y, layer, target.id(), target.target_, 0, corner.x,
                     corner.y, targetLayer, rect.size().x, rect.size().y, 1);
}

void Texture::clear() {
  const Object framebuffer(GL_FRAMEBUFFER);
  glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer.id());
  for (int layer = 0; layer < max(layers_, 1); ++layer) {
    attach(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, layer);
    if (format_.integer()) {
      glClearBufferiv(GL_COLOR, 0, std::array<GLint, 4>{}.data());
    } else {
      glClearBufferfv(GL_COLOR, 0, std::array<GLfloat, 4>{}.data());
    }
  }
}

void Texture::repeat() {
  glBindTexture(target(), id());
  for (const GLenum name : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T}) glTexParameteri(target(), name, GL_REPEAT);
}

void Texture::attach(GLenum target, GLenum attachment, int layer, int level) const {
  INVARIANT(layer >= 0 && layer < max(layers_, 1));
  device_->await(history_, GL_FRAMEBUFFER_BARRIER_BIT);
  if (layers_ > 0) {
    glFramebufferTextureLayer(target, attachment, id(), level, layer);
  } else {
    glFramebufferTexture2D(target, attachment, target_, id(), level);
  }
}

}  // namespace brownian::gl
