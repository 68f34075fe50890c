#pragma once

#include "core/palette.hpp"
#include "io/formats/pictures/image.hpp"

struct png_struct_def;
struct png_info_def;

namespace brownian {

/// The text chunks before the pixels, without decoding any.
PngTexts readPngTexts(const Path& path);

class PngWriter {
 public:
  enum class Layout { Grey16, Rgbx8, Rgba8 };  ///< of the rows given; Rgbx8 has a fourth byte, which is dropped
  PngWriter(OutputFile& file, ivec2 size, Layout layout, const PngTexts& texts);
  PngWriter(const PngWriter&) = delete;
  PngWriter& operator=(const PngWriter&) = delete;

  void writeRow(const void* row);
  void finish();

 private:
  struct Owner {
    ~Owner();
    png_struct_def* png = nullptr;
    png_info_def* info = nullptr;
  } owner_;
  OutputFile& file_;
  std::string error_;
};

/// Of a PNG with 8 bits a sample.
Grid<Pixel> readPicture(const Path& path);
void writePicture(OutputFile& file, const Grid<Pixel>& picture, const PngTexts& texts, bool alpha = false);

}  // namespace brownian
