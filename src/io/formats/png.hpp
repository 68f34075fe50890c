#pragma once

#include <map>

#include "core/grid.hpp"
#include "core/palette.hpp"
#include "io/files.hpp"

struct png_struct_def;
struct png_info_def;

namespace brownian {

/// Text chunks, by keyword.
using PngTexts = std::map<std::string, std::string>;
inline const std::string kSceneKeyword = "brownian:scene";
inline const std::string kRangeKeyword = "brownian:range";      ///< "LOW,HIGH": the values of 0 and 65535
inline const std::string kSpacingKeyword = "brownian:spacing";  ///< "X,Y" in metres

/// The file's own numbers: no gamma is applied. Palettes become RGB, and depths below 8 are scaled up to 8.
struct Image {
  ivec2 size{0};
  int channels = 1;   ///< grey, grey and alpha, RGB, or RGBA
  int largest = 255;  ///< 255 or 65535
  ZeroVector<std::uint8_t> bytes;
  PngTexts texts;

  /// RGBA from 0 to `largest`.
  ivec4 samples(ivec2 p) const;
  vec4 colour(ivec2 p) const { return vec4(samples(p)) / static_cast<float>(largest); }
};

Image readPng(const Path& path);
/// Those before the pixels, without decoding any.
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
void writePicture(OutputFile& file, const Grid<Pixel>& picture, const PngTexts& texts);

}  // namespace brownian
