#include "io/formats/png.hpp"

#include <png.h>

#include <array>
#include <cerrno>
#include <cstring>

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
      std::fseek(file_.handle(), static_cast<long>(at), SEEK_SET);
    }
    std::rewind(file_.handle());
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

PngWriter::Owner::~Owner() { png_destroy_write_struct(&png, &info); }

PngWriter::PngWriter(OutputFile& file, ivec2 size, Layout layout, const PngTexts& texts) : file_(file) {
  png_structp png = owner_.png = png_create_write_struct(PNG_LIBPNG_VER_STRING, &error_, onPngError, onPngWarning);
  png_infop info = owner_.info = png_create_info_struct(png);
  if (info == nullptr) throw std::bad_alloc();
  PngTexts copies = texts;  // libpng wants them writable
  std::vector<std::string> keys;
  keys.reserve(copies.size());
  std::vector<png_text> chunks;
  for (auto& [key, text] : copies) {
    chunks.push_back(
        {.compression = PNG_ITXT_COMPRESSION_NONE, .key = keys.emplace_back(key).data(), .text = text.data()});
  }
  const bool grey = layout == Layout::Grey16;
  const bool started = succeeds(png, [&] {
    png_init_io(png, file.handle());
    png_set_IHDR(png, info, size.x, size.y, grey ? 16 : 8,
                 grey ? PNG_COLOR_TYPE_GRAY : (layout == Layout::Rgba8 ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB),
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_text(png, info, chunks.data(), static_cast<int>(chunks.size()));
    // The low bytes of heights are noise, which a longer search would not shrink.
    png_set_compression_level(png, grey ? 1 : 5);
    if (grey) png_set_filter(png, 0, PNG_FILTER_PAETH);
    png_write_info(png, info);
    if (grey) png_set_swap(png);
    if (layout == Layout::Rgbx8) png_set_filler(png, 0, PNG_FILLER_AFTER);
  });
  if (!started) file_.fail(std::strerror(errno));
}

void PngWriter::writeRow(const void* row) {
  if (!succeeds(owner_.png, [&] { png_write_row(owner_.png, static_cast<png_const_bytep>(row)); }))
    file_.fail(std::strerror(errno));
}

void PngWriter::finish() {
  if (!succeeds(owner_.png, [&] { png_write_end(owner_.png, nullptr); })) file_.fail(std::strerror(errno));
}

Grid<Pixel> readPicture(const Path& path) {
  const Image image = readPng(path);
  return tabulate(image.size, [&](ivec2 p) { return Pixel(image.samples(p)); });
}

void writePicture(OutputFile& file, const Grid<Pixel>& picture, const PngTexts& texts, bool alpha) {
  PngWriter writer(file, picture.size(), alpha ? PngWriter::Layout::Rgba8 : PngWriter::Layout::Rgbx8, texts);
  for (int y = 0; y < picture.size().y; ++y) writer.writeRow(picture.row(y));
  writer.finish();
}

}  // namespace brownian
