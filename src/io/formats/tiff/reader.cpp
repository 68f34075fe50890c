// libtiff reads the samples, and a bare pixel size. Whatever else a GeoTIFF says is left to GDAL.
#include <array>

#include "io/formats/limits.hpp"
#include "io/formats/pictures/image.hpp"
#include "io/formats/tiff/tiff_file.hpp"
#include "io/geo/dataset.hpp"

namespace brownian {
namespace {

class TiffReader {
 public:
  explicit TiffReader(const Path& path) : file_(path), tiff_(path, "rm") {
    if (tiff_.handle() == nullptr) refuseUnreadable();
    const auto width = tiff_.get<uint>(TIFFTAG_IMAGEWIDTH), height = tiff_.get<uint>(TIFFTAG_IMAGELENGTH);
    checkPackedSize(file_, width, height);
    size_ = ivec2(width, height);
    const bool tiled = TIFFIsTiled(tiff_.handle()) != 0;
    const uint across = tiled ? tiff_.get<uint>(TIFFTAG_TILEWIDTH) : width;
    const uint down =
        tiled ? tiff_.get<uint>(TIFFTAG_TILELENGTH) : std::min(tiff_.get<uint>(TIFFTAG_ROWSPERSTRIP), height);
    const double bytes = double{1} * across * down * small(TIFFTAG_BITSPERSAMPLE) / 8 * (isInterleaved() ? bands() : 1);
    if (across == 0 || down == 0 || across > width + 4096 || down > height + 4096 || bytes > kLargestBlock)
      file_.refuse(fmt::format("its blocks of {}x{} are too large; convert it with gdal_translate -b 1", across, down));
    block_ = ivec2(across, down);
  }

  Image picture() const {
    std::array<char, 1024> why{};
    if (TIFFRGBAImageOK(tiff_.handle(), why.data()) == 0)
      file_.refuse(fmt::format("it is not a plain picture ({}); save it with 8 bits a sample", inQuotes(why.data())));
    if (alphaBand() && extraBands().size() == 1) {  // or libtiff would multiply the colours by it
      const std::uint16_t associated = EXTRASAMPLE_ASSOCALPHA;
      TIFFSetField(tiff_.handle(), TIFFTAG_EXTRASAMPLES, 1, &associated);
    }
    const bool opaque = !alphaBand();
    Image image = Image::blank(size_, 4);
    image.lossy = small(TIFFTAG_COMPRESSION) == COMPRESSION_JPEG || small(TIFFTAG_COMPRESSION) == COMPRESSION_OJPEG;
    if (TIFFReadRGBAImageOriented(tiff_.handle(), size_.x, size_.y, reinterpret_cast<uint*>(image.bytes.data()),
                                  ORIENTATION_TOPLEFT, 1) == 0)
      refuseUnreadable();
    for (std::size_t alpha = 3; opaque && alpha < image.bytes.size(); alpha += 4) image.bytes[alpha] = 255;
    return image;
  }

  Raster raster(const ImportOptions& options) {
    const bool needsGdal =
        std::ranges::any_of(std::array{TiffFile::kGeoKeys, TiffFile::kTransformation, TiffFile::kGdalMetadata},
                            [&](ttag_t tag) { return tiff_.has(tag); });
    const bool asPicture = isPicture(options, needsGdal);
    if (TIFFIsCODECConfigured(tiff_.get<std::uint16_t>(TIFFTAG_COMPRESSION)) == 0 || (!asPicture && !hasPlainNumbers()))
      return geo::readDataset(file_.path(), options);
    Raster raster = asPicture ? rasterOf(picture(), file_, options) : numbers(options);
    readOwnTags(raster);
    if (needsGdal || geo::hasMetadataBeside(file_.path()) || hasMask()) geo::describe(file_.path(), options, raster);
    return raster;
  }

 private:
  static constexpr double kLargestBlock = 3.3e9;  ///< the largest import in doubles

  int small(ttag_t tag) const { return tiff_.get<std::uint16_t>(tag); }
  int bands() const { return small(TIFFTAG_SAMPLESPERPIXEL); }
  bool isInterleaved() const { return small(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG; }
  bool isColour() const { return small(TIFFTAG_PHOTOMETRIC) == PHOTOMETRIC_RGB && small(TIFFTAG_BITSPERSAMPLE) == 8; }
  SampleType type() const {
    const int format = small(TIFFTAG_SAMPLEFORMAT);
    return {format == SAMPLEFORMAT_IEEEFP ? 'f' : (format == SAMPLEFORMAT_INT ? 'i' : 'u'),
            small(TIFFTAG_BITSPERSAMPLE) / 8};
  }
  bool hasPlainNumbers() const {
    return small(TIFFTAG_BITSPERSAMPLE) % 8 == 0 && type().supported() &&
           small(TIFFTAG_SAMPLEFORMAT) <= SAMPLEFORMAT_VOID;
  }

  [[noreturn]] void refuseUnreadable() const {
    file_.refuse(
        fmt::format("it is damaged, or a rare kind of TIFF ({}); get it whole, or convert it with gdal_translate",
                    inQuotes(TiffFile::error())));
  }

  /// On a map, a palette in colour only tints the heights.
  bool isPicture(const ImportOptions& options, bool isMap) const {
    const int photometric = small(TIFFTAG_PHOTOMETRIC), bits = small(TIFFTAG_BITSPERSAMPLE);
    if (bits > 8) return false;
    const std::uint16_t *red = nullptr, *green = nullptr, *blue = nullptr;
    if (photometric == PHOTOMETRIC_PALETTE && isMap && !options.decodesColours() &&
        TIFFGetField(tiff_.handle(), TIFFTAG_COLORMAP, &red, &green, &blue) != 0)
      return std::equal(red, red + (1 << bits), green) && std::equal(red, red + (1 << bits), blue);
    return photometric > PHOTOMETRIC_RGB || bits < 8 || (options.decodesColours() && bands() >= 3);
  }

  std::span<const std::uint16_t> extraBands() const {
    std::uint16_t count = 0;
    const std::uint16_t* kinds = nullptr;
    TIFFGetField(tiff_.handle(), TIFFTAG_EXTRASAMPLES, &count, &kinds);
    return {kinds, kinds != nullptr ? count : 0U};
  }

  std::optional<int> alphaBand() const {
    if (extraBands().empty() || extraBands().back() == EXTRASAMPLE_UNSPECIFIED || bands() < 2) return std::nullopt;
    return bands() - 1;
  }

  /// This leaves the first picture of the file.
  bool hasMask() {
    constexpr int kMostPictures = 64;
    for (int i = 0; i < kMostPictures && TIFFReadDirectory(tiff_.handle()) != 0; ++i) {
      if ((tiff_.get<uint>(TIFFTAG_SUBFILETYPE) & FILETYPE_MASK) != 0) return true;
    }
    return false;
  }

  /// From strips or tiles alike. GDAL leaves out blocks that are all `blank`.
  Grid<float> readBand(int band, float blank) const {
    TIFF* tiff = tiff_.handle();
    const SampleType stored = type();
    const bool tiled = TIFFIsTiled(tiff) != 0;
    const std::size_t pixelBytes = static_cast<std::size_t>(stored.bytes) * (isInterleaved() ? bands() : 1);
    const std::size_t offset = isInterleaved() ? band * stored.bytes : 0;
    const auto plane = static_cast<std::uint16_t>(isInterleaved() ? 0 : band);
    Grid<float> samples(size_);
    ZeroVector<std::uint8_t> block(pixelBytes * block_.x * block_.y);
    for (const Rect& rect : cut(samples.rect(), block_)) {
      const uint index =
          tiled ? TIFFComputeTile(tiff, rect.low.x, rect.low.y, 0, plane) : TIFFComputeStrip(tiff, rect.low.y, plane);
      int lost = 0;
      const std::uint64_t length = TIFFGetStrileByteCountWithErr(tiff, index, &lost);
      const auto needed = static_cast<tmsize_t>(pixelBytes * block_.x * rect.size().y);
      if (lost != 0 || (length > 0 && (tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip)(tiff, index, block.data(),
                                                                                           std::ssize(block)) < needed))
        TIFFGetStrileOffset(tiff, index) + length > file_.size() ? file_.refuseShort() : refuseUnreadable();
      forEach(rect, [&](ivec2 p) {
        const ivec2 inBlock = p - rect.low;
        samples[p] =
            length == 0
                ? blank
                : stored.decode(
                      &block[(static_cast<std::size_t>(inBlock.y) * block_.x + inBlock.x) * pixelBytes + offset]);
      });
    }
    return samples;
  }

  Raster numbers(const ImportOptions& options) const {
    Raster raster{.white = type().white()};
    const std::optional<int> alpha = alphaBand();
    const int band = chooseBand(file_, bands() - (alpha ? 1 : 0), options, raster);
    if (isColour() && options.band.empty())
      raster.notes.push_back(fmt::format("It is a picture in colour; {}.", kColourHint));
    raster.samples = readBand(band, tiff_.has(TiffFile::kGdalNodata) ? std::nanf("") : 0);
    if (alpha) {
      const Grid<float> opacity = readBand(*alpha, 0);
      raster.hidden = tabulate(size_, [&](ivec2 p) { return static_cast<std::uint8_t>(opacity[p] == 0); });
    }
    return raster;
  }

  /// Those that our plain exports have.
  void readOwnTags(Raster& raster) const {
    if (tiff_.has(TiffFile::kGdalNodata))
      raster.nodata = parseNumber(tiff_.text(TiffFile::kGdalNodata)).value_or(std::nan(""));
    const std::span<const double> scale = tiff_.numbers(TiffFile::kPixelScale),
                                  tie = tiff_.numbers(TiffFile::kTiePoint);
    if (scale.size() < 2) return;
    const dvec2 cell(scale[0], scale[1]);
    raster.place = Georeference::northUp(
        tie.size() >= 6 ? dvec2(tie[3] - tie[0] * cell.x, tie[4] + tie[1] * cell.y) : dvec2(0), cell);
    if (const std::string description = tiff_.text(TIFFTAG_IMAGEDESCRIPTION);
        description.starts_with(kScaleKeyword + "="))
      raster.metresPerValue = parseNumber(description.substr(kScaleKeyword.size() + 1));
  }

  InputFile file_;
  TiffFile tiff_;
  ivec2 size_{0};
  ivec2 block_{0};
};

}  // namespace

Image readTiffImage(const Path& path) { return TiffReader(path).picture(); }
Raster readTiff(const Path& path, const ImportOptions& options) { return TiffReader(path).raster(options); }

}  // namespace brownian
