// Truevision TGA: grey, palette or direct colour, with or without runs.
#include "io/formats/bytes.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/pictures/image.hpp"

namespace brownian {
namespace {

bool isTgaColourDepth(int bits) { return bits == 15 || bits == 16 || bits == 24 || bits == 32; }

ivec4 nextTgaColour(ByteReader& in, int bits) {
  if (bits <= 16) {
    const int pixel = in.word();
    return {((ivec3(pixel >> 10, pixel >> 5, pixel) & 31) * 255 + 15) / 31, 255};
  }
  ivec4 colour(255);
  for (const int channel : {2, 1, 0}) colour[channel] = in.byte();
  if (bits == 32) colour.a = in.byte();
  return colour;
}

}  // namespace

Image readTga(const Path& path) {
  constexpr int kMapped = 1, kDirect = 2, kGrey = 3, kRuns = 8;
  constexpr int kAlphaBits = 15, kRightFirst = 16, kTopFirst = 32;
  ByteReader in(path);
  const int nameLength = in.byte(), hasPalette = in.byte(), type = in.byte();
  const int firstEntry = in.word(), entries = in.word(), entryBits = in.byte();
  in.take(4);
  const int width = in.word(), height = in.word(), bits = in.byte(), flags = in.byte();
  const int kind = type & ~kRuns;
  const bool known = kind == kDirect
                         ? isTgaColourDepth(bits)
                         : (bits == 8 || bits == 16) && (kind == kGrey || (kind == kMapped && hasPalette == 1));
  if (!known || hasPalette > 1 || (hasPalette == 1 && !isTgaColourDepth(entryBits)))
    in.file().refuse("it does not start like a TGA picture; save it as one, or as PNG");
  checkImportSize(in.file(), width, height, (type & kRuns) != 0 ? 64 : 1);
  in.take(nameLength);
  std::vector<ivec4> palette(hasPalette == 1 ? entries : 0);
  for (ivec4& entry : palette) entry = nextTgaColour(in, entryBits);

  const auto nextPixel = [&] {
    if (kind == kDirect) return nextTgaColour(in, bits);
    const int value = bits == 8 ? in.byte() : in.word();
    if (kind == kGrey) return ivec4(ivec3(value & 255), value >> 8);
    if (value < firstEntry || value >= firstEntry + entries)
      in.file().refuse("it uses a colour that its palette lacks; save it again");
    return palette[value - firstEntry];
  };
  const bool hasAlpha = (flags & kAlphaBits) != 0 && (kind != kGrey || bits == 16);
  Image image = Image::blank({width, height}, 4);
  int left = 0;  // of the current packet
  bool repeats = false;
  ivec4 colour(0);
  forEach({{0, 0}, image.size}, [&](ivec2 p) {
    const bool starts = (type & kRuns) != 0 && left == 0;
    if (starts) {
      const int packet = in.byte();
      left = packet % 128 + 1;
      repeats = packet >= 128;
    }
    if (starts || !repeats) colour = nextPixel();
    --left;
    image.set({(flags & kRightFirst) != 0 ? width - 1 - p.x : p.x, (flags & kTopFirst) != 0 ? p.y : height - 1 - p.y},
              {ivec3(colour), hasAlpha ? colour.a : 255});
  });
  return image;
}

}  // namespace brownian
