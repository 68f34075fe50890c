#include <webp/decode.h>

#include "io/formats/bytes.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/pictures/image.hpp"

namespace brownian {

Image readWebp(const Path& path) {
  ByteReader in(path);
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(in.rest().data());
  in.seek(4);
  in.take(in.next<uint>());  // the length that it claims
  WebPBitstreamFeatures features{};
  const bool starts = WebPGetFeatures(bytes, in.file().size(), &features) == VP8_STATUS_OK;
  if (starts && features.has_animation != 0) in.file().refuse("it is an animation; save one frame of it");
  if (starts) {
    checkPackedSize(in.file(), features.width, features.height);
    Image image = Image::blank({features.width, features.height}, 4);
    if (WebPDecodeRGBAInto(bytes, in.file().size(), image.bytes.data(), image.bytes.size(), 4 * features.width) !=
        nullptr)
      return image;
  }
  in.file().refuse("it is a damaged WebP; save or download it again");
}

}  // namespace brownian
