// PBM, PGM and PPM, plain or raw.
#include "io/formats/bytes.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/pictures/image.hpp"

namespace brownian {
namespace {

/// Passes spaces and comments, and takes a number of at most `mostDigits`.
int nextNetpbmNumber(ByteReader& in, std::size_t mostDigits = 9) {
  while (in.rest().substr(0, 1).find_first_of(" \t\r\n\v\f#") == 0)
    in.take(in.rest()[0] == '#' ? in.rest().find_first_of("\r\n") : 1);
  const std::string_view ahead = in.rest().substr(0, mostDigits);
  const std::size_t digits = std::min(ahead.find_first_not_of("0123456789"), ahead.size());
  if (ahead.empty()) in.file().refuseShort();
  if (digits == 0) in.file().refuse(fmt::format("{} stands where a whole number should; correct it", inQuotes(ahead)));
  int number = 0;
  for (const char digit : in.take(digits)) number = 10 * number + digit - '0';
  return number;
}

}  // namespace

Image readNetpbm(const Path& path) {
  ByteReader in(path);
  const int type = in.take(2)[1] - '1';
  const bool plain = type < 3, bitmap = type % 3 == 0;
  const int width = nextNetpbmNumber(in), height = nextNetpbmNumber(in);
  const int largest = bitmap ? 255 : nextNetpbmNumber(in);
  if (largest < 1 || largest > 65535) in.file().refuse(fmt::format("its white is {}; use 1 to 65535", largest));
  checkImportSize(in.file(), width, height, bitmap ? 8 : 1);
  Image image = Image::blank({width, height}, type % 3 == 2 ? 3 : 1, largest);
  if (!plain && !bitmap) {
    // One space ends the header, or the two bytes that end a line on Windows.
    in.take(in.rest().starts_with("\r\n") && in.rest().size() == image.bytes.size() + 2 ? 2 : 1);
    std::memcpy(image.bytes.data(), in.take(image.bytes.size()).data(), image.bytes.size());
  } else if (!plain) {
    in.take(1);
    for (int y = 0; y < height; ++y) {
      const std::string_view row = in.take((width + 7) / 8);
      for (int x = 0; x < width; ++x) image.row(y)[x] = (row[x / 8] & 128 >> x % 8) != 0 ? 0 : 255;
    }
  } else {
    for (auto byte = image.bytes.begin(); byte != image.bytes.end();) {
      const int value = bitmap ? (nextNetpbmNumber(in, 1) == 0 ? 255 : 0) : nextNetpbmNumber(in);
      if (value > largest)
        in.file().refuse(fmt::format("it holds {}, but its white is {}; correct one", value, largest));
      if (largest > 255) *byte++ = static_cast<std::uint8_t>(value >> 8);
      *byte++ = static_cast<std::uint8_t>(value);
    }
  }
  return image;
}

}  // namespace brownian
