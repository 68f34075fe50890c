#include "io/geo/dataset.hpp"

#include <array>

#include "io/decode.hpp"
#include "io/formats/limits.hpp"
#include "io/geo/cf_attributes.hpp"
#include "io/geo/subdatasets.hpp"
#include "io/geo/system.hpp"

namespace brownian::geo {
namespace {

gdal::Owner openAddress(const std::string& address, bool toChange = false) {
  constexpr unsigned kUpdate = 1, kRaster = 2, kSayWhyNot = 0x40;
  return {gdal::open(address.c_str(), kRaster | kSayWhyNot | (toChange ? kUpdate : 0), nullptr, nullptr, nullptr),
          gdal::close};
}

/// An absolute path cannot be taken for a URL, or for a driver's prefix such as "GTIFF_DIR:".
gdal::Owner openDataset(const Path& path, bool toChange = false) {
  return openAddress(std::filesystem::absolute(path).string(), toChange);
}

/// Ends the message about a file that GDAL cannot open.
std::string_view remedyFor(const Path& path) {
  if (isOneOf(extensionOf(path), ".bil .bip .bsq .flt .img"))
    return "keep any .hdr file beside it, or convert it with gdal_translate";
  return "check it with gdalinfo, or convert it with gdal_translate";
}

std::optional<glm::dmat3x2> transformOf(gdal::Handle dataset) {
  std::array<double, 6> t{};
  if (gdal::transform(dataset, t.data()) != 0 || t == std::array<double, 6>{0, 1, 0, 0, 0, 1}) return std::nullopt;
  return glm::dmat3x2(t[1], t[4], t[2], t[5], t[0], t[3]);
}

class DatasetReader {
 public:
  DatasetReader(const Path& path, ImportOptions options) : file_(path), options_(std::move(options)) {
    gdal::require("Reading " + inQuotes(path.string()));
    dataset_ = openDataset(path);
    if (dataset_ && gdal::bandCount(dataset_.get()) < 1) enterSubdataset();
    if (!dataset_ || gdal::bandCount(dataset_.get()) < 1)
      file_.refuse(fmt::format("GDAL finds no local raster in it ({}); {}", gdal::lastError(), remedyFor(path)));
    const char* variable = gdal::metadataItem(gdal::band(dataset_.get(), 1), "NETCDF_VARNAME", nullptr);
    if (variable != nullptr && options_.band == variable) options_.band.clear();
    checkImportLimits(file_, size().x, size().y);
  }

  Raster read() {
    // A planet's label and the header of an R raster are small, and another file has the samples.
    if (extensionOf(file_.path()) != ".lbl" && !siblingOf(file_.path(), ".gri"))
      checkPackedSize(file_, size().x, size().y);
    checkIsWhole();
    Raster raster{.notes = notes_};
    gdal::Handle band = bandFor(raster);
    raster.samples = readBand<float>(band, toSample);
    const int type = gdal::dataType(band);
    if (type == gdal::kByte || type == gdal::kUint16) raster.white = SampleType{'u', type}.white();
    describe(band, raster);
    return raster;
  }

  void describe(Raster& raster) const {
    if (size() != raster.samples.size()) file_.refuse("GDAL finds another size in it; convert it with gdal_translate");
    Raster unheard;  // the notes have been made
    describe(bandFor(unheard), raster);
  }

 private:
  ivec2 size() const { return {gdal::width(dataset_.get()), gdal::height(dataset_.get())}; }

  void enterSubdataset() {
    const std::vector<Subdataset> all = subdatasetsOf(dataset_.get());
    if (all.empty()) return;
    const Subdataset chosen = chooseSubdataset(file_, all, options_.band, notes_);
    if (options_.band == chosen.name) options_.band.clear();
    dataset_ = openAddress(chosen.address);
  }

  /// GDAL reads zeros beyond the end of an ENVI file, and of a netCDF file from before version 4.
  void checkIsWhole() {
    const bool envi = gdal::metadataItem(dataset_.get(), "samples", "ENVI") != nullptr;
    if (!envi && (file_.size() < 3 || file_.text(3) != "CDF")) return;
    const char* offset = gdal::metadataItem(dataset_.get(), "header_offset", "ENVI");
    const double needed = parseNumber(trimmed(offset != nullptr ? offset : "")).value_or(0) +
                          1.0 * size().x * size().y * gdal::bandCount(dataset_.get()) *
                              gdal::bytesOfType(gdal::dataType(gdal::band(dataset_.get(), 1)));
    if (static_cast<double>(file_.size()) < needed) {
      file_.refuse(fmt::format("it has {} bytes, and its {} describes {:.0f}; check that it is whole", file_.size(),
                               envi ? ".hdr file" : "header", needed));
    }
  }

  gdal::Handle alphaBand() const {
    const int count = gdal::bandCount(dataset_.get());
    gdal::Handle last = gdal::band(dataset_.get(), count);
    return count > 1 && gdal::colourMeaning(last) == gdal::kAlpha ? last : nullptr;
  }

  gdal::Handle bandFor(Raster& raster) const {
    const int count = gdal::bandCount(dataset_.get()) - (alphaBand() != nullptr && options_.band.empty() ? 1 : 0);
    return gdal::band(dataset_.get(), chooseBand(file_, count, options_, raster) + 1);
  }

  template <class T, class Convert>
  Grid<T> readBand(gdal::Handle band, Convert convert) const {
    constexpr int kRows = 256;
    Grid<T> samples(size());
    ZeroVector<double> numbers(static_cast<std::size_t>(size().x) * min(kRows, size().y));
    for (const Rect& rows : cut(samples.rect(), {size().x, kRows})) {
      const ivec2 extent = rows.size();
      if (gdal::transfer(band, 0, 0, rows.low.y, extent.x, extent.y, numbers.data(), extent.x, extent.y, gdal::kFloat64,
                         0, 0) != 0)
        file_.refuse(fmt::format("GDAL cannot read its samples ({}); check that it is whole", gdal::lastError()));
      std::transform(numbers.begin(), numbers.begin() + rows.area(), samples.row(rows.low.y), convert);
    }
    return samples;
  }

  void describe(gdal::Handle band, Raster& raster) const {
    if (const std::optional<glm::dmat3x2> toMap = transformOf(dataset_.get())) {
      raster.place = {*toMap, System::textOf(gdal::system(dataset_.get()))};
      if (!raster.place->system.empty()) raster.metresPerValue.reset();
      const char* tie = gdal::metadataItem(dataset_.get(), "AREA_OR_POINT", nullptr);
      raster.tiedAtSample = tie != nullptr && lowerCase(tie) == "point";
    } else if (gdal::controlPointCount(dataset_.get()) > 0) {
      raster.notes.emplace_back(
          "The file is placed by control points, which were not used; gdalwarp turns them into a grid.");
    }
    gdal::Handle mask = (gdal::maskFlags(band) & gdal::kMaskOfDataset) != 0 ? gdal::mask(band) : alphaBand();
    if (mask != nullptr && mask != band)
      raster.hidden = readBand<std::uint8_t>(mask, [](double opacity) { return opacity == 0; });
    if (raster.decoded) return;
    int given = 0;
    if (const double nodata = gdal::nodata(band, &given); given != 0) raster.nodata = nodata;
    if (const double scale = gdal::scale(band, &given); given != 0 && scale != 0) raster.scale = scale;
    if (const double offset = gdal::offset(band, &given); given != 0) raster.offset = offset;
    if (const char* unit = gdal::unit(band)) raster.unit = unit;
    readCfAttributes(dataset_.get(), band, raster);
  }

  InputFile file_;
  ImportOptions options_;
  Notes notes_;
  gdal::Owner dataset_{nullptr, gdal::close};
};

/// GDAL would pass over a first line that starts with a byte-order mark, and go on with a default.
void checkHeaderIsPlain(const Path& path) {
  const std::optional<Path> header = siblingOf(path, ".hdr");
  if (!header) return;
  InputFile file(*header);
  const std::string start = file.text(std::min<std::uint64_t>(file.size(), 8));
  if (asUtf8(start) != start) file.refuse("it is in UTF-16 or starts with a byte-order mark; save it as plain ASCII");
}

}  // namespace

Raster readDataset(const Path& path, const ImportOptions& options) {
  checkHeaderIsPlain(path);
  return DatasetReader(path, options).read();
}

void describe(const Path& path, const ImportOptions& options, Raster& raster) {
  DatasetReader(path, options).describe(raster);
}

bool hasMetadataBeside(const Path& path) {
  const std::string own = path.extension().string();
  return siblingOf(path, own + ".aux.xml") || siblingOf(path, own + ".msk");
}

void setSystem(OutputFile& file, const Georeference& place, bool heights) {
  const System system(place.system);
  if (!heights || system.metresPerHeightUnit().value_or(1) != 1 || system.hasDepths())
    gdal::dropVertical(system.handle(), nullptr);
  gdal::setThreadOption("GDAL_PAM_ENABLED", "NO");  // or it might leave a file beside the temporary one
  if (const gdal::Owner dataset = openDataset(file.temporaryPath(), true)) {
    gdal::setSystem(dataset.get(), system.handle());
    if (heights) gdal::setUnit(gdal::band(dataset.get(), 1), "m");
  }
  // Closing reports nothing.
  const gdal::Owner written = openDataset(file.temporaryPath());
  const bool kept = written && gdal::system(written.get()) != nullptr;
  gdal::setThreadOption("GDAL_PAM_ENABLED", nullptr);
  if (!kept) file.fail(fmt::format("GDAL could not record the coordinate system ({})", gdal::lastError()));
}

}  // namespace brownian::geo
