#include <tiffio.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <mutex>

#include "io/formats/float_images.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/raster.hpp"

namespace brownian {
namespace {

constexpr ttag_t kPixelScale = 33550;
constexpr ttag_t kTiePoint = 33922;
constexpr ttag_t kTransformation = 34264;
constexpr ttag_t kGeoKeys = 34735;
constexpr ttag_t kGdalNodata = 42113;

thread_local std::array<char, 256> tiffError;

/// Tells libtiff of the GeoTIFF tags, so that they are read and written with known types.
void addGeoTags(TIFF* tiff) {
  static std::array<char, 4> name{"geo"};
  const auto counted = [](ttag_t tag, TIFFDataType type) {
    return TIFFFieldInfo{tag, TIFF_VARIABLE2, TIFF_VARIABLE2, type, FIELD_CUSTOM, 1, 1, name.data()};
  };
  static const std::array fields{
      counted(kPixelScale, TIFF_DOUBLE), counted(kTiePoint, TIFF_DOUBLE), counted(kTransformation, TIFF_DOUBLE),
      counted(kGeoKeys, TIFF_SHORT),
      TIFFFieldInfo{kGdalNodata, TIFF_VARIABLE, TIFF_VARIABLE, TIFF_ASCII, FIELD_CUSTOM, 1, 0, name.data()}};
  TIFFMergeFieldInfo(tiff, fields.data(), fields.size());
}

using Tiff = std::unique_ptr<TIFF, decltype(&TIFFClose)>;

Tiff openTiff(const Path& path, const char* mode) {
  static std::once_flag once;
  std::call_once(once, [] {
    TIFFSetWarningHandler(nullptr);
    TIFFSetErrorHandler([](const char*, const char* text, va_list arguments) {
      std::vsnprintf(tiffError.data(), tiffError.size(), text, arguments);
    });
    TIFFSetTagExtender(addGeoTags);
  });
  tiffError[0] = '\0';
  return {TIFFOpen(path.string().c_str(), mode), TIFFClose};
}

template <class T>
T tagOf(TIFF* tiff, ttag_t tag) {
  T value{};
  TIFFGetFieldDefaulted(tiff, tag, &value);
  return value;
}

template <class T>
std::span<const T> listOf(TIFF* tiff, ttag_t tag) {
  uint count = 0;
  const T* values = nullptr;
  if (TIFFGetField(tiff, tag, &count, &values) == 0 || values == nullptr) return {};
  return {values, count};
}

int geoKey(TIFF* tiff, int key) {
  const auto keys = listOf<std::uint16_t>(tiff, kGeoKeys);
  for (std::size_t i = 4; i + 3 < keys.size(); i += 4) {
    if (keys[i] == key && keys[i + 1] == 0) return keys[i + 3];
  }
  return 0;
}

/// The step from one pixel to the next in metres, east and south.
std::optional<dvec2> pixelStep(TIFF* tiff, int rows) {
  const auto scale = listOf<double>(tiff, kPixelScale);
  const auto tie = listOf<double>(tiff, kTiePoint);
  const auto matrix = listOf<double>(tiff, kTransformation);
  if (scale.size() < 2 && matrix.size() < 8) return std::nullopt;
  const dvec2 step = scale.size() >= 2 ? dvec2(scale[0], scale[1]) : dvec2(matrix[0], -matrix[5]);
  const double top = tie.size() >= 6 ? tie[4] + tie[1] * step.y : (matrix.size() >= 8 ? matrix[7] : 0);
  constexpr int kModelType = 1024, kGeographic = 2, kLinearUnit = 3076, kFoot = 9002, kSurveyFoot = 9003;
  if (!std::isfinite(top + step.x + step.y)) return std::nullopt;
  if (geoKey(tiff, kModelType) == kGeographic) return step * metresPerDegree(top - step.y * rows / 2);
  const int unit = geoKey(tiff, kLinearUnit);
  return step * (unit == kFoot ? 0.3048 : (unit == kSurveyFoot ? 1200 / 3937.0 : 1));
}

[[noreturn]] void refuseDamaged(const InputFile& file) {
  file.refuse(fmt::format("it is not a whole TIFF ({}); save or download it again", tiffError.data()));
}

/// Reads the first band, from strips or tiles alike.
void readBlocks(const InputFile& file, TIFF* tiff, SampleType type, Raster& raster) {
  const ivec2 size = raster.samples.size();
  const bool tiled = TIFFIsTiled(tiff) != 0;
  const uint width = tiled ? tagOf<uint>(tiff, TIFFTAG_TILEWIDTH) : size.x;
  const uint height =
      tiled ? tagOf<uint>(tiff, TIFFTAG_TILELENGTH) : std::min<uint>(tagOf<uint>(tiff, TIFFTAG_ROWSPERSTRIP), size.y);
  const bool interleaved = tagOf<std::uint16_t>(tiff, TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG;
  const std::size_t pixelBytes =
      static_cast<std::size_t>(type.bytes) * (interleaved ? tagOf<std::uint16_t>(tiff, TIFFTAG_SAMPLESPERPIXEL) : 1);
  if (width == 0 || height == 0 || pixelBytes > 64 || width > size.x + 4096U || height > size.y + 4096U) {
    file.refuse(fmt::format("its blocks of {}x{} make no sense; convert it with gdal_translate", width, height));
  }
  ZeroVector<std::uint8_t> block(pixelBytes * width * height);
  for (const Rect& rect : cut(raster.samples.rect(), ivec2(width, height))) {
    const uint index =
        tiled ? TIFFComputeTile(tiff, rect.low.x, rect.low.y, 0, 0) : TIFFComputeStrip(tiff, rect.low.y, 0);
    const bool sparse = TIFFGetStrileByteCount(tiff, index) == 0;  // GDAL leaves out blocks that are all nodata
    const auto needed = static_cast<tmsize_t>(pixelBytes * width * rect.size().y);
    if (!sparse &&
        (tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(tiff, index, block.data(), std::ssize(block)) < needed)
      refuseDamaged(file);
    forEach(rect, [&](ivec2 p) {
      const ivec2 inBlock = p - rect.low;
      raster.samples[p] =
          sparse ? (raster.nodata ? std::nanf("") : 0)
                 : type.decode(&block[(static_cast<std::size_t>(inBlock.y) * width + inBlock.x) * pixelBytes]);
    });
  }
}

}  // namespace

Raster readTiff(const Path& path, const ImportOptions& /*options*/) {
  const InputFile file(path);
  const Tiff owner = openTiff(path, "rm");
  TIFF* tiff = owner.get();
  if (tiff == nullptr) refuseDamaged(file);
  const int bits = tagOf<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE);
  const int format = tagOf<std::uint16_t>(tiff, TIFFTAG_SAMPLEFORMAT);
  const SampleType type{format == SAMPLEFORMAT_IEEEFP ? 'f' : (format == SAMPLEFORMAT_INT ? 'i' : 'u'), bits / 8};
  const int photometric = tagOf<std::uint16_t>(tiff, TIFFTAG_PHOTOMETRIC);
  if (bits % 8 != 0 || !type.supported() || format > SAMPLEFORMAT_VOID || photometric > PHOTOMETRIC_RGB) {
    file.refuse(
        fmt::format("its {}-bit samples are not plain grey numbers; convert it with gdal_translate -ot Float32", bits));
  }
  const uint width = tagOf<uint>(tiff, TIFFTAG_IMAGEWIDTH);
  const uint height = tagOf<uint>(tiff, TIFFTAG_IMAGELENGTH);
  checkImportSize(file, width, height, 20000);

  Raster raster{Grid<float>(ivec2(width, height))};
  if (const char* nodata = nullptr; TIFFGetField(tiff, kGdalNodata, &nodata) != 0 && nodata != nullptr) {
    raster.nodata = parseNumber(nodata).value_or(std::nan(""));
  }
  readBlocks(file, tiff, type, raster);
  if (const std::optional<dvec2> step = pixelStep(tiff, raster.samples.size().y)) {
    raster.spacing = glm::abs(*step);
    if (step->y < 0) raster.samples.flipRows();
  } else if (type.kind == 'u' && type.bytes <= 2) {
    raster.white = (1 << bits) - 1;
  }
  return raster;
}

void writeTiff(OutputFile& file, FieldSource& source, const Progress& progress) {
  const FieldLayout& layout = source.layout();
  const bool big = Rect{{0, 0}, layout.size}.area() > 900'000'000;  // classic TIFF ends at 4 GB
  const Tiff owner = openTiff(file.temporaryPath(), big ? "w8" : "w");
  TIFF* tiff = owner.get();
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
  const std::array<double, 3> scale{layout.spacing.x / layout.metresPerValue, layout.spacing.y / layout.metresPerValue,
                                    0};
  const std::array<double, 6> tie{};
  TIFFSetField(tiff, kPixelScale, uint{scale.size()}, scale.data());
  TIFFSetField(tiff, kTiePoint, uint{tie.size()}, tie.data());
  uint y = 0;
  forEachValueRow(source, progress, [&](std::span<float> row) {
    if (TIFFWriteScanline(tiff, row.data(), y++, 0) < 0) file.fail(std::strerror(errno));
  });
  if (TIFFFlush(tiff) == 0) file.fail(std::strerror(errno));
}

}  // namespace brownian
