// Pictures in any format, for masks and as heightmaps.
#pragma once

#include <map>

#include "io/formats/raster.hpp"

namespace brownian {

/// Text chunks, by keyword.
using PngTexts = std::map<std::string, std::string>;
inline const std::string kSceneKeyword = "brownian:scene";
inline const std::string kRangeKeyword = "brownian:range";      ///< "LOW,HIGH": the values of 0 and 65535
inline const std::string kSpacingKeyword = "brownian:spacing";  ///< "X,Y" in metres

/// The file's own numbers: no gamma is applied. Palettes become RGB, and depths below 8 are scaled up to 8.
struct Image {
  ivec2 size{0};
  int channels = 1;                ///< grey, grey and alpha, RGB, or RGBA
  int largest = 255;               ///< above 255, each number has two bytes
  ZeroVector<std::uint8_t> bytes;  ///< from the top row down, high bytes first
  PngTexts texts;
  bool lossy = false;  ///< whether the file's compression only approximates the numbers

  static Image blank(ivec2 size, int channels, int largest = 255);
  std::uint8_t* row(int y);
  /// Of one with four channels of 8 bits.
  void set(ivec2 p, ivec4 rgba);
  /// RGBA from 0 to `largest`.
  ivec4 samples(ivec2 p) const;
  vec4 colour(ivec2 p) const { return vec4(samples(p)) / static_cast<float>(largest); }
};

Image readPng(const Path& path);
Image readJpeg(const Path& path);
Image readWebp(const Path& path);
/// Of one that is built into the program, and so is known to be sound.
Image decodeWebp(std::string_view bytes);
Image readBmp(const Path& path);
Image readTga(const Path& path);
Image readNetpbm(const Path& path);
Image readTiffImage(const Path& path);

const std::vector<std::string>& pictureExtensions();
/// Of any of those formats. Throws InputError.
Image readImage(const Path& path);

/// Its brightness, one of its channels, or the heights that its colours encode.
Raster rasterOf(const Image& image, const InputFile& file, const ImportOptions& options);
Raster readPictureRaster(const Path& path, const ImportOptions& options);

/// Tells the user what a picture in colour might mean.
inline const std::string kColourHint = "if its colours encode heights, add --terrain-rgb or --terrarium";

}  // namespace brownian
