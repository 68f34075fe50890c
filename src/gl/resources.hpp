// Buffers and textures. Each transfer issues the barrier that it needs.
#pragma once

#include "core/math/grid.hpp"
#include "gl/barriers.hpp"
#include "gl/object.hpp"

namespace brownian::gl {

class Device;

class Buffer {
 public:
  Buffer() = default;
  /// The contents are undefined until written or cleared.
  Buffer(Device& device, std::string_view label, std::size_t bytes, GLenum usage = GL_DYNAMIC_DRAW);
  template <class T>
  Buffer(Device& device, std::string_view label, const std::vector<T>& items)
      : Buffer(device, label, items.size() * sizeof(T)) {
    write(std::span(items));
  }

  /// `first` counts items of type T.
  template <class T>
  void write(std::span<T> items, std::size_t first = 0) {
    writeBytes(items.data(), first * sizeof(T), items.size_bytes());
  }
  /// Waits for the GPU.
  template <class T>
  void read(std::span<T> items, std::size_t first = 0) const {
    readBytes(items.data(), first * sizeof(T), items.size_bytes());
  }
  /// The struct at the start of the buffer. Waits for the GPU.
  template <class T>
  T head() const {
    T item{};
    readBytes(&item, 0, sizeof item);
    return item;
  }
  /// Copies a range to the start of `target`. `offset` is in bytes.
  void copyTo(Buffer& target, std::size_t offset, std::size_t bytes) const;
  /// Sets every word. Needs OpenGL 4.3.
  void fill(uint word);
  /// Makes it larger, keeping the contents and zeroing the rest. Needs OpenGL 4.3.
  void grow(std::string_view label, std::size_t bytes);

  GLuint id() const { return object_.id(); }
  std::size_t bytes() const { return bytes_; }
  AccessHistory& history() const { return history_; }

 private:
  void bindForTransfer(GLenum target) const;
  void writeBytes(const void* data, std::size_t offset, std::size_t bytes);
  void readBytes(void* data, std::size_t offset, std::size_t bytes) const;

  Device* device_ = nullptr;
  Object object_;
  std::size_t bytes_ = 0;
  mutable AccessHistory history_;
};

struct Format {
  GLenum internal;
  GLenum channels;
  GLenum type;
  std::size_t bytes;  ///< of a texel on the GPU
  bool integer() const { return type == GL_INT; }
};
constexpr Format kFloat{GL_R32F, GL_RED, GL_FLOAT, 4};
constexpr Format kFloat2{GL_RG32F, GL_RG, GL_FLOAT, 8};
constexpr Format kFloat4{GL_RGBA32F, GL_RGBA, GL_FLOAT, 16};
constexpr Format kHalf{GL_R16F, GL_RED, GL_FLOAT, 2};
constexpr Format kHalf4{GL_RGBA16F, GL_RGBA, GL_FLOAT, 8};
constexpr Format kPackedFloat3{GL_R11F_G11F_B10F, GL_RGB, GL_FLOAT, 4};
constexpr Format kInt{GL_R32I, GL_RED_INTEGER, GL_INT, 4};
constexpr Format kInt2{GL_RG32I, GL_RG_INTEGER, GL_INT, 8};
constexpr Format kInt4{GL_RGBA32I, GL_RGBA_INTEGER, GL_INT, 16};
constexpr Format kByte{GL_R8, GL_RED, GL_UNSIGNED_BYTE, 1};
constexpr Format kByte4{GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, 4};
/// With eight bits of stencil. A float would be no finer, since nearly all depths are close to 1.
constexpr Format kDepth{GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, 4};

/// A 2D texture, or an array of them. Colour is filtered linearly and the edge is clamped.
class Texture {
 public:
  Texture() = default;
  /// The contents are undefined until written or cleared. `layers` of 0 makes a plain 2D texture.
  Texture(Device& device, std::string_view label, Format format, ivec2 size, int layers = 0);
  template <class T>
  Texture(Device& device, std::string_view label, Format format, const Grid<T>& texels)
      : Texture(device, label, format, texels.size()) {
    write(texels.rect(), texels.row(0), texels.size().x);
  }

  /// A 3D texture of bytes that repeats on all axes. `slices` holds its slices one below the other.
  static Texture volume(Device& device, std::string_view label, const Grid<std::uint8_t>& slices);

  /// `stride` counts texels from one row to the next.
  void write(const Rect& rect, const void* texels, std::ptrdiff_t stride, int layer = 0);
  /// Waits for the GPU.
  void read(const Rect& rect, void* texels, std::ptrdiff_t stride, int layer = 0) const;
  template <class T>
  Grid<T> read() const {
    Grid<T> texels(size_);
    read(texels.rect(), texels.row(0), size_.x);
    return texels;
  }
  /// Copies texels to the start of `target`, row after row.
  void copyTo(Buffer& target, const Rect& rect) const;
  /// Copies `rect` of one layer to `corner` of a layer of `target`. Needs OpenGL 4.3.
  void copyTo(Texture& target, const Rect& rect, int layer, ivec2 corner, int targetLayer) const;
  /// Sets every texel to zero.
  void clear();
  void repeat();
  /// Generates mipmaps, and filters with them from now on.
  void makeMipmaps() const;
  /// Attaches it to the framebuffer that is bound to `target`.
  void attach(GLenum target, GLenum attachment, int layer = 0, int level = 0) const;

  GLuint id() const { return object_.id(); }
  GLenum target() const { return target_; }
  Format format() const { return format_; }
  ivec2 size() const { return size_; }
  AccessHistory& history() const { return history_; }

 private:
  /// Bound, but without storage yet.
  Texture(Device& device, GLenum target, std::string_view label, Format format, ivec2 size);
  /// It must be bound.
  void allocateLevel(int level, ivec2 size) const;
  void pack(const Rect& rect, void* texels, std::ptrdiff_t stride, int layer) const;

  Device* device_ = nullptr;
  mutable Object object_;  ///< mutable for the memory of mipmaps
  GLenum target_ = GL_TEXTURE_2D;
  Format format_ = kFloat;
  ivec2 size_{0};
  int layers_ = 0;
  mutable bool mipmapped_ = false;
  mutable AccessHistory history_;
};

}  // namespace brownian::gl
