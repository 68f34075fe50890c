#include <webp/decode.h>

#include "core/invariant.hpp"
#include "io/formats/bytes.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/pictures/image.hpp"

namespace brownian {
namespace {

std::optional<Image> webpPixels(std::span<const std::uint8_t> bytes, ivec2 size) {
  Image image = Image::blank(size, 4);
  if (WebPDecodeRGBAInto(bytes.data(), bytes.size(), image.bytes.data(), image.bytes.size(), 4 * size.x) == nullptr)
    return std::nullopt;
  return image;
}

}  // namespace

Image readWebp(const Path& path) {
  ByteReader in(path);
  const std::span bytes(reinterpret_cast<const std::uint8_t*>(in.rest().data()), in.file().size());
  in.seek(4);
  in.take(in.next<uint>());  // the length that it claims
  WebPBitstreamFeatures features{};
  const bool starts = WebPGetFeatures(bytes.data(), bytes.size(), &features) == VP8_STATUS_OK;
  if (starts && features.has_animation != 0) in.file().refuse("it is an animation; save one frame of it");
  if (starts) {
    checkPackedSize(in.file(), features.width, features.height);
    if (std::optional<Image> image = webpPixels(bytes, {features.width, features.height})) {
      constexpr int kLossyFormat = 1;
      image->lossy = features.format == kLossyFormat;
      return *std::move(image);
    }
  }
  in.file().refuse("it is a damaged WebP; save or download it again");
}

Image decodeWebp(std::string_view bytes) {
  const std::span data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  ivec2 size(0);
  WebPGetInfo(data.data(), data.size(), &size.x, &size.y);
  std::optional<Image> image = webpPixels(data, size);
  if (!image) throw Bug("a built-in picture is damaged");
  return *std::move(image);
}

}  // namespace brownian
