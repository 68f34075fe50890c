#include <array>
#include <cerrno>
#include <cstring>
#include <limits>

#include "io/formats/float_images.hpp"
#include "io/formats/raster.hpp"
#include "io/formats/tiff/tiff_file.hpp"

namespace brownian {
namespace {

void setTransform(TiffFile& tiff, const glm::dmat3x2& m) {
  if (m[0].y == 0 && m[1].x == 0) {
    tiff.set(TiffFile::kPixelScale, std::array{m[0].x, -m[1].y, 0.0});
    tiff.set(TiffFile::kTiePoint, std::array{0.0, 0.0, 0.0, m[2].x, m[2].y, 0.0});
  } else {
    tiff.set(TiffFile::kTransformation,
             std::array<double, 16>{m[0].x, m[1].x, 0, m[2].x, m[0].y, m[1].y, 0, m[2].y, 0, 0, 0, 0, 0, 0, 0, 1});
  }
}

}  // namespace

void writeTiff(OutputFile& file, FieldSource& source, const TiffTags& tags, const Progress& progress) {
  constexpr float kNodata = std::numeric_limits<float>::lowest();
  const FieldLayout& layout = source.layout();
  const bool big = Rect{{0, 0}, layout.size}.area() > 900'000'000;  // classic TIFF ends at 4 GB
  TiffFile owner(file.temporaryPath(), big ? "w8" : "w");
  TIFF* tiff = owner.handle();
  if (tiff == nullptr) file.fail(std::strerror(errno));
  for (const auto& [tag, value] :
       std::initializer_list<std::pair<ttag_t, int>>{{TIFFTAG_IMAGEWIDTH, layout.size.x},
                                                     {TIFFTAG_IMAGELENGTH, layout.size.y},
                                                     {TIFFTAG_BITSPERSAMPLE, 32},
                                                     {TIFFTAG_SAMPLESPERPIXEL, 1},
                                                     {TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP},
                                                     {TIFFTAG_ROWSPERSTRIP, 16},
                                                     {TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK},
                                                     {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG}}) {
    TIFFSetField(tiff, tag, value);
  }
  setTransform(owner, tags.toMap);
  if (tags.metresPerValue)
    owner.set(TIFFTAG_IMAGEDESCRIPTION, fmt::format("{}={}", kScaleKeyword, *tags.metresPerValue));
  if (tags.voids) owner.set(TiffFile::kGdalNodata, fmt::format("{}", double{kNodata}));
  uint y = 0;
  forEachValueRow(source, progress, [&](std::span<float> row) {
    if (tags.voids)
      std::ranges::replace_if(
          row, [](float value) { return std::isnan(value); }, kNodata);
    if (TIFFWriteScanline(tiff, row.data(), y++, 0) < 0) file.fail(std::strerror(errno));
  });
  if (TIFFFlush(tiff) == 0) file.fail(std::strerror(errno));
}

}  // namespace brownian
