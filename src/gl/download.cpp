#include "gl/download.hpp"

#include "core/error.hpp"
#include "core/invariant.hpp"
#include "core/system/platform.hpp"
#include "gl/device.hpp"

namespace brownian::gl {

Fence::Fence(Device& device) : device_(&device), sync_(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), glDeleteSync) {
  glFlush();
}

bool Fence::passesWithin(GLuint64 nanoseconds) const {
  const GLenum status = glClientWaitSync(sync_.get(), 0, nanoseconds);
  if (status == GL_TIMEOUT_EXPIRED) return false;
  if (status == GL_ALREADY_SIGNALED || status == GL_CONDITION_SATISFIED) return true;
  device_->check();
  throw GpuFailure("a fence broke");
}

void Fence::wait() const {
  constexpr GLuint64 kNanosecondsAtOnce = 500'000'000;
  device_->waitFor([&] {
    while (!passesWithin(kNanosecondsAtOnce)) {
      device_->check();
      if (platform::interrupted()) throw Interrupted();
    }
  });
}

void Download::reserve(std::size_t bytes) {
  if (staging_.bytes() < bytes) staging_ = Buffer(*device_, "download", bytes, GL_STREAM_READ);
  bytes_ = bytes;
}

void Download::start(const Buffer& source, std::size_t offset, std::size_t bytes) {
  reserve(bytes);
  source.copyTo(staging_, offset, bytes);
  fence_.emplace(*device_);
}

void Download::start(const Texture& source, const Rect& rect) {
  reserve(rect.area() * source.format().bytes);
  source.copyTo(staging_, rect);
  fence_.emplace(*device_);
}

void Download::takeBytes(std::span<std::byte> bytes) {
  const std::optional<Fence> fence = std::exchange(fence_, std::nullopt);
  INVARIANT(fence && bytes.size() == bytes_);
  if (fence && !fence->passed()) fence->wait();
  glBindBuffer(GL_COPY_READ_BUFFER, staging_.id());
  glGetBufferSubData(GL_COPY_READ_BUFFER, 0, std::ssize(bytes), bytes.data());
  ++device_->counts.readbacks;
  device_->check();
}

}  // namespace brownian::gl
