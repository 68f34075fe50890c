#include "io/formats/png.hpp"

#include <png.h>

#include <array>
#include <cstring>

#include "core/system/platform.hpp"
#include "io/formats/limits.hpp"

namespace brownian {
namespace {

[[noreturn]] void onPngError(png_structp png, png_const_charp message) {
  *static_cast<std::string*>(png_get_error_ptr(png)) = message;
  png_longjmp(png, 1);
}
void onPngWarning(png_structp /*png*/, png_const_charp /*message*/) {}

/// libpng reports errors by longjmp, so `calls` must hold nothing that has a destructor.
template <class Calls>
bool succeeds(png_structp png, Calls calls) {
  if (setjmp(png_jmpbuf(png)) != 0) return false;
  calls();
  return true;
}

class PngReader {
 public:
  explicit PngReader(const Path& path) : file_(path) {
    png_ = png_create_read_struct(PNG_LIBPNG_VER_STRING, &error_, onPngError, onPngWarning);
    info_ = png_create_info_struct(png_);
  }
  PngReader(const PngReader&) = delete;
  PngReader& operator=(const PngReader&) = delete;
  ~PngReader() { png_destroy_read_struct(&png_, &info_, nullptr); }

  PngTexts readHeader() {
    if (info_ == nullptr) throw std::bad_alloc();
    checkChunkLengths();
    attempt([&] {
      png_init_io(png_, file_.handle());
      png_set_user_limits(png_, PNG_UINT_31_MAX, PNG_UINT_31_MAX);  // checkImportSize words it better
      png_set_chunk_cache_max(png_, 64);
      png_read_info(png_, info_);
    });
    png_textp chunks = nullptr;
    const int count = png_get_text(png_, info_, &chunks, nullptr);
    PngTexts texts;
    for (const png_text& chunk : std::span(chunks, count)) texts[chunk.key] = chunk.text != nullptr ? chunk.text : "";
    return texts;
  }

  Image readAll() {
    Image image{.texts = readHeader()};
    constexpr double kDeflateRatio = 1040;
    checkImportSize(file_, png_get_image_width(png_, info_), png_get_image_height(png_, info_),
                    kDeflateRatio * 8 / png_get_bit_depth(png_, info_) / png_get_channels(png_, info_));
    int passes = 1;
    attempt([&] {
      png_set_expand(png_);
      passes = png_set_interlace_handling(png_);
      png_read_update_info(png_, info_);
    });
    image.size = {png_get_image_width(png_, info_), png_get_image_height(png_, info_)};
    image.channels = png_get_channels(png_, info_);
    image.largest = (1 << png_get_bit_depth(png_, info_)) - 1;
    const std::size_t stride = png_get_rowbytes(png_, info_);
    image.bytes.resize(stride * image.size.y);
    attempt([&] {
      for (int row = 0; row < passes * image.size.y; ++row)
        png_read_row(png_, &image.bytes[row % image.size.y * stride], nullptr);
      png_read_end(png_, nullptr);
    });
    return image;
  }

 private:
  /// libpng allocates whatever a text chunk claims, up to 2 GB, before it finds that the file is shorter.
  void checkChunkLengths() {
    std::array<png_byte, 8> head{};
    if (file_.size() >= head.size()) file_.read(head.data(), head.size());
    const bool isPng = png_sig_cmp(head.data(), 0, head.size()) == 0;
    for (std::uint64_t at = head.size(); isPng && std::memcmp(&head[4], "IEND", 4) != 0;) {
      file_.read(head.data(), head.size());
      at += png_get_uint_32(head.data()) + std::uint64_t{12};
      if (at > file_.size()) file_.refuseShort();
      platform::seek(file_.handle(), at);
    }
    platform::seek(file_.handle(), 0);
  }

  template <class Calls>
  void attempt(Calls calls) {
    if (!succeeds(png_, calls))
      file_.refuse(fmt::format("it is not a whole PNG ({}); save or download it again", error_));
  }

  InputFile file_;
  std::string error_;
  png_structp png_ = nullptr;
  png_infop info_ = nullptr;
};

}  // namespace

Image readPng(const Path& path) { return PngReader(path).readAll(); }
PngTexts readPngTexts(const Path& path) { return PngReader(path).readHeader(); }

Grid<Pixel> readPicture(const Path& path) {
  const Image image = readPng(path);
  return tabulate(image.size, [&](ivec2 p) { return Pixel(image.samples(p)); });
}

}  // namespace brownian
