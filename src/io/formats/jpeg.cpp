#include "io/formats/jpeg.hpp"

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#include <stb_image_write.h>

#include "core/invariant.hpp"

namespace brownian {

std::string encodeJpeg(const Grid<Pixel>& picture) {
  constexpr int kQuality = 92;  // above 90, stb does not subsample the colours
  std::string bytes;
  const auto append = [](void* to, void* data, int count) {
    static_cast<std::string*>(to)->append(static_cast<const char*>(data), count);
  };
  if (stbi_write_jpg_to_func(append, &bytes, picture.size().x, picture.size().y, 4, picture.row(0), kQuality) == 0)
    throw Bug("a picture without pixels cannot be a JPEG");
  return bytes;
}

}  // namespace brownian
