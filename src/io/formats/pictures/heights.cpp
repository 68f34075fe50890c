// The heights in a picture.
#include "io/formats/pictures/image.hpp"

namespace brownian {
namespace {

/// The `count` numbers in a text chunk of ours, or nothing.
std::optional<dvec2> recorded(const PngTexts& texts, const std::string& keyword, std::size_t count) {
  if (!texts.contains(keyword)) return std::nullopt;
  const std::vector<std::string_view> pieces = split(texts.at(keyword), ",");
  if (pieces.size() != count) return std::nullopt;
  const auto first = parseNumber(pieces.front());
  const auto second = parseNumber(pieces.back());
  if (!first || !second || std::abs(*first) + std::abs(*second) > 1e30) return std::nullopt;
  return dvec2(*first, *second);
}

void decodeColours(const Image& image, const InputFile& file, bool terrarium, Raster& raster) {
  if (image.channels < 3 || image.largest != 255) {
    file.refuse(terrarium ? "it is not 8-bit colour, as Terrarium is; leave out --terrarium"
                          : "it is not 8-bit colour, as Terrain-RGB is; leave out --terrain-rgb");
  }
  constexpr double kBeyondEarth = 12000;
  std::int64_t unearthly = 0;
  raster.samples = tabulate(image.size, [&](ivec2 p) {
    const ivec4 s = image.samples(p);
    const int code = s.r * 65536 + s.g * 256 + s.b;
    const double height = terrarium ? code / 256.0 - 32768 : (code - 100000) / 10.0;
    unearthly += std::abs(height) > kBeyondEarth && code != 0 ? 1 : 0;
    return static_cast<float>(height);
  });
  raster.decoded = true;
  raster.unit = "m";
  if (image.lossy) {
    raster.notes.push_back(fmt::format(
        "The picture has lossy compression, which spoils encoded heights: one shade of red is {} m. Get it as "
        "a PNG or a lossless WebP.",
        terrarium ? "256" : "6,554"));
  }
  if (unearthly > raster.samples.rect().area() / 2) {
    raster.notes.push_back(fmt::format("Most heights are beyond any on Earth; the picture may need {} instead.",
                                       terrarium ? "--terrain-rgb" : "--terrarium"));
  }
}

void takeShades(const Image& image, const InputFile& file, const ImportOptions& options, Raster& raster) {
  raster.white = image.largest;
  if (!options.band.empty()) {
    const int band = chooseBand(file, image.channels, options, raster);
    const int channel = image.channels == 2 && band == 1 ? 3 : band;
    raster.samples = tabulate(image.size, [&](ivec2 p) { return static_cast<float>(image.samples(p)[channel]); });
    return;
  }
  int tint = 0;
  raster.samples = tabulate(image.size, [&](ivec2 p) {
    const ivec4 s = image.samples(p);
    tint = max(tint, max(abs(s.r - s.g), abs(s.b - s.g)));
    return static_cast<float>((2126 * s.r + 7152 * s.g + 722 * s.b) / 10000.0);  // Rec. 709 luma; exact for grey
  });
  if (tint > image.largest / 32)  // less is what compression leaves in grey
    raster.notes.push_back(fmt::format("The picture is in colour, and was read by its brightness; {}.", kColourHint));
}

}  // namespace

Raster rasterOf(const Image& image, const InputFile& file, const ImportOptions& options) {
  Raster raster{.spacing = recorded(image.texts, kSpacingKeyword, 2)};
  options.decodesColours() ? decodeColours(image, file, options.terrarium, raster)
                           : takeShades(image, file, options, raster);
  if (image.channels % 2 == 0 && !raster.banded)
    raster.hidden = tabulate(image.size, [&](ivec2 p) { return static_cast<std::uint8_t>(image.samples(p).a == 0); });
  if (raster.white) raster.range = recorded(image.texts, kRangeKeyword, 2);
  if (raster.range && raster.spacing)
    raster.metresPerValue = recorded(image.texts, kScaleKeyword, 1).value_or(dvec2(1)).x;
  return raster;
}

Raster readPictureRaster(const Path& path, const ImportOptions& options) {
  return rasterOf(readImage(path), InputFile(path), options);
}

}  // namespace brownian
