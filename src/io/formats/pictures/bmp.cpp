// Windows bitmaps: palettes, with or without runs, and direct colour in 16, 24 or 32 bits.
#include <array>

#include "io/formats/bytes.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/pictures/image.hpp"

namespace brownian {
namespace {

class BmpReader {
 public:
  explicit BmpReader(const Path& path) : in_(path) {}

  Image read() {
    in_.seek(10);
    const auto pixelsAt = in_.next<uint>();
    readHeader();
    in_.seek(pixelsAt);
    hasRuns() ? readRuns() : readRows();
    return std::move(image_);
  }

 private:
  static constexpr uint kPlain = 0, kRuns8 = 1, kRuns4 = 2, kMasks = 3, kMasksWithAlpha = 6;
  bool hasRuns() const { return (packing_ == kRuns8 && bits_ == 8) || (packing_ == kRuns4 && bits_ == 4); }

  void readHeader() {
    constexpr uint kOs2Header = 12, kHeaderWithAlpha = 56;
    const auto headerSize = in_.next<uint>();
    const bool os2 = headerSize == kOs2Header;
    const std::int64_t width = os2 ? in_.word() : in_.next<int>();
    const std::int64_t height = os2 ? in_.word() : in_.next<int>();
    in_.word();
    bits_ = in_.word();
    uint colours = 0;
    if (!os2) {
      packing_ = in_.next<uint>();
      in_.take(12);
      colours = in_.next<uint>();
      in_.take(4);
    }
    const bool masked = (packing_ == kMasks || packing_ == kMasksWithAlpha) && bits_ >= 16;
    if (!(packing_ == kPlain || masked || hasRuns()) ||
        std::ranges::count(std::array{1, 2, 4, 8, 16, 24, 32}, bits_) == 0)
      in_.file().refuse(
          fmt::format("BMP of {} bits with compression {} is not supported; save it as PNG", bits_, packing_));
    hasRuns() ? checkPackedSize(in_.file(), width, std::abs(height))
              : checkImportSize(in_.file(), width, std::abs(height), 8.0 / bits_);
    topFirst_ = height < 0;
    image_ = Image::blank(ivec2(width, std::abs(height)), 4);

    masks_ = bits_ == 16 ? glm::uvec4(0x7c00, 0x3e0, 0x1f, 0) : glm::uvec4(0xff0000, 0xff00, 0xff, 0);
    for (int i = 0; masked && i < (headerSize >= kHeaderWithAlpha || packing_ == kMasksWithAlpha ? 4 : 3); ++i)
      masks_[i] = in_.next<uint>();
    palette_.fill({0, 0, 0, 255});
    if (bits_ > 8) return;
    in_.seek(std::size_t{14} + headerSize);
    for (uint i = 0; i < std::min(colours == 0 ? 256 : colours, 1U << bits_); ++i) {
      for (const int channel : {2, 1, 0}) palette_[i][channel] = in_.byte();
      in_.take(os2 ? 0 : 1);
    }
  }

  void put(ivec2 p, ivec4 colour) {
    if (p.x < image_.size.x && p.y < image_.size.y)
      image_.set({p.x, topFirst_ ? p.y : image_.size.y - 1 - p.y}, colour);
  }

  ivec4 colourIn(std::string_view row, int x) const {
    const std::size_t bit = static_cast<std::size_t>(x) * bits_;
    if (bits_ <= 8)
      return palette_[static_cast<std::uint8_t>(row[bit / 8]) >> (8 - bits_ - bit % 8) & ((1 << bits_) - 1)];
    uint pixel = 0;
    std::memcpy(&pixel, &row[bit / 8], bits_ / 8);
    ivec4 colour(0, 0, 0, 255);
    for (int i = 0; i < 4; ++i) {
      if (masks_[i] != 0)
        colour[i] = static_cast<int>((std::uint64_t{pixel & masks_[i]} * 255 + masks_[i] / 2) / masks_[i]);
    }
    return colour;
  }

  void readRows() {
    const std::size_t used = (static_cast<std::size_t>(image_.size.x) * bits_ + 7) / 8;
    for (int y = 0; y < image_.size.y; ++y) {
      in_.take(y == 0 ? 0 : -used % 4);
      const std::string_view row = in_.take(used);
      for (int x = 0; x < image_.size.x; ++x) put({x, y}, colourIn(row, x));
    }
  }

  void readRuns() {
    constexpr int kEndOfRow = 0, kEnd = 1, kJump = 2;
    forEach({{0, 0}, image_.size}, [&](ivec2 p) { put(p, palette_[0]); });
    for (ivec2 p(0); p.y < image_.size.y; p.x = min(p.x, image_.size.x)) {
      const int count = in_.byte();
      const std::string_view value = in_.take(1);
      const int code = static_cast<std::uint8_t>(value[0]);
      if (count > 0) {
        for (int i = 0; i < count; ++i, ++p.x) put(p, colourIn(value, i % (8 / bits_)));
      } else if (code == kEnd) {
        return;
      } else if (code == kEndOfRow) {
        p = {0, p.y + 1};
      } else if (code == kJump) {
        p.x += in_.byte();
        p.y += in_.byte();
      } else {
        const std::string_view literal = in_.take((code * bits_ + 15) / 16 * 2);
        for (int i = 0; i < code; ++i, ++p.x) put(p, colourIn(literal, i));
      }
    }
  }

  ByteReader in_;
  Image image_;
  int bits_ = 0;
  uint packing_ = kPlain;
  bool topFirst_ = false;
  glm::uvec4 masks_{0};
  std::array<ivec4, 256> palette_{};
};

}  // namespace

Image readBmp(const Path& path) { return BmpReader(path).read(); }

}  // namespace brownian
