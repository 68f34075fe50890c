#include "io/formats/pictures/image.hpp"

#include "io/formats/sniff.hpp"

namespace brownian {

Image Image::blank(ivec2 size, int channels, int largest) {
  return {size, channels, largest,
          ZeroVector<std::uint8_t>(Rect{{0, 0}, size}.area() * channels * (largest > 255 ? 2 : 1))};
}

std::uint8_t* Image::row(int y) { return &bytes[bytes.size() / size.y * y]; }

void Image::set(ivec2 p, ivec4 rgba) {
  std::uint8_t* pixel = &bytes[(static_cast<std::size_t>(p.y) * size.x + p.x) * 4];
  for (int i = 0; i < 4; ++i) pixel[i] = static_cast<std::uint8_t>(rgba[i]);
}

ivec4 Image::samples(ivec2 p) const {
  const std::size_t first = (static_cast<std::size_t>(p.y) * size.x + p.x) * channels;
  const auto at = [&](std::size_t i) {
    return largest <= 255 ? int{bytes[first + i]} : bytes[2 * (first + i)] << 8 | bytes[2 * (first + i) + 1];
  };
  const int alpha = channels % 2 == 0 ? at(channels - 1) : largest;
  return channels < 3 ? ivec4(ivec3(at(0)), alpha) : ivec4(at(0), at(1), at(2), alpha);
}

const std::vector<std::string>& pictureExtensions() {
  static const std::vector<std::string> extensions{".png", ".tif", ".tiff", ".jpg", ".jpeg", ".webp",
                                                   ".bmp", ".tga", ".pgm",  ".ppm", ".pbm",  ".pnm"};
  return extensions;
}

Image readImage(const Path& path) {
  static const std::map<std::string, Image (*)(const Path&)> readers{{".png", readPng},  {".tif", readTiffImage},
                                                                     {".jpg", readJpeg}, {".webp", readWebp},
                                                                     {".bmp", readBmp},  {".pgm", readNetpbm}};
  if (const auto reader = readers.find(sniffFormat(path)); reader != readers.end()) return reader->second(path);
  if (extensionOf(path) == ".tga") return readTga(path);  // which has no signature
  InputFile(path).refuse("it does not start like a PNG, TIFF, JPEG, WebP, BMP or PGM picture; save it as one");
}

}  // namespace brownian
