// Arrays in textures, for compute/folded.glsl. They hold up to 2^27 items on any GPU, where a storage block may end at
// 16 MB.
#pragma once

#include "gl/device.hpp"

namespace brownian {

#include "shared/folded.glsl"

inline gl::Texture foldedArray(gl::Device& device, std::string_view label, gl::Format format, int count) {
  return {device, label, format, {min(count, FOLDED_ROW), (count + FOLDED_ROW - 1) / FOLDED_ROW}};
}

/// The count of `items` must be a power of two.
inline gl::Texture foldedArray(gl::Device& device, std::string_view label, const std::vector<int>& items) {
  gl::Texture texture = foldedArray(device, label, gl::kInt, static_cast<int>(items.size()));
  texture.write({{0, 0}, texture.size()}, items.data(), texture.size().x);
  return texture;
}

/// Its first `count` items. Waits for the GPU.
template <class T>
ZeroVector<T> readFolded(const gl::Texture& array, int count) {
  const ivec2 size(array.size().x, (count + FOLDED_ROW - 1) / FOLDED_ROW);
  ZeroVector<T> items(static_cast<std::size_t>(size.x) * size.y);
  array.read({{0, 0}, size}, items.data(), size.x);
  items.resize(count);
  return items;
}

}  // namespace brownian
