// Asynchronous readback. Reading at once would stall until the GPU has caught up, which under vertical sync is the next
// refresh. So the data is copied into a staging buffer, and read once a fence has signalled.
#pragma once

#include <memory>

#include "gl/resources.hpp"

namespace brownian::gl {

/// A sync object after the commands issued so far. Making one flushes them.
class Fence {
 public:
  explicit Fence(Device& device);
  /// Whether the GPU has finished them.
  bool passed() const { return passesWithin(0); }
  void wait() const;

 private:
  bool passesWithin(GLuint64 nanoseconds) const;

  Device* device_;
  std::unique_ptr<std::remove_pointer_t<GLsync>, PFNGLDELETESYNCPROC> sync_;
};

/// One readback at a time, through its own staging buffer. NVIDIA's driver would move a storage buffer that is read
/// directly into main memory, where shaders are slow to reach it.
class Download {
 public:
  explicit Download(Device& device) : device_(&device) {}

  /// Each replaces a copy that is under way. `offset` is in bytes.
  void start(const Buffer& source, std::size_t offset, std::size_t bytes);
  void start(const Texture& source, const Rect& rect);
  void cancel() { fence_.reset(); }

  bool underWay() const { return fence_.has_value(); }
  bool arrived() const { return fence_ && fence_->passed(); }
  std::size_t bytes() const { return bytes_; }

  /// `items` must be as large as the copy. Waits unless it has arrived.
  template <class T>
  void take(std::span<T> items) {
    takeBytes(std::as_writable_bytes(items));
  }

 private:
  void reserve(std::size_t bytes);
  void takeBytes(std::span<std::byte> bytes);

  Device* device_;
  Buffer staging_;
  std::size_t bytes_ = 0;
  std::optional<Fence> fence_;
};

}  // namespace brownian::gl
