// SRTM tiles: one degree square of big-endian 16-bit metres, named for the south-west corner.
#include <minizip/unzip.h>
#include <zlib.h>

#include <array>

#include "io/formats/raster.hpp"
#include "io/geo/ground.hpp"

namespace brownian {
namespace {

/// From 50 degrees towards the poles, some tiles leave out every other column.
constexpr std::array<ivec2, 6> kTileSizes{
    {{1201, 1201}, {3601, 3601}, {1801, 3601}, {601, 1201}, {1801, 1801}, {7201, 7201}}};

std::uint64_t bytesOfTile(ivec2 size) { return std::uint64_t{2} * size.x * size.y; }

ivec2 tileSize(const InputFile& file, std::uint64_t bytes) {
  const auto* size = std::ranges::find(kTileSizes, bytes, bytesOfTile);
  if (size != kTileSizes.end()) return *size;
  file.refuse(
      fmt::format("a tile of {} bytes is neither 1201 nor 3601 samples high; if it is whole, name it .raw and add "
                  "--raw-type int16 --big-endian",
                  bytes));
}

/// The longitude and latitude of the south-west corner, from a name that holds something like N42E001.
std::optional<dvec2> cornerIn(const std::string& name) {
  const std::string lower = lowerCase(name);
  for (std::size_t i = 0; i + 7 <= lower.size(); ++i) {
    const auto north = parseNumber(lower.substr(i + 1, 2));
    const auto east = parseNumber(lower.substr(i + 4, 3));
    if ((lower[i] == 'n' || lower[i] == 's') && (lower[i + 3] == 'e' || lower[i + 3] == 'w') && north && east)
      return dvec2(lower[i + 3] == 'e' ? *east : -*east, lower[i] == 'n' ? *north : -*north);
  }
  return std::nullopt;
}

Raster decodeTile(const InputFile& file, std::span<const std::uint8_t> bytes, const std::string& name,
                  const ImportOptions& options) {
  const ivec2 size = tileSize(file, bytes.size());
  const std::optional<dvec2> corner = cornerIn(name);
  if (!corner && !options.spacing)
    file.refuse("its name gives no latitude; name it like N42E001.hgt, or give --spacing");
  const SampleType type{'i', 2, true};
  Raster raster{
      .samples = tabulate(size, [&](ivec2 p) { return type.decode(&bytes[std::size_t{2} * (p.y * size.x + p.x)]); }),
      .nodata = -32768,
      .unit = "m"};
  if (!corner) return raster;
  const dvec2 cell = 1.0 / dvec2(size - 1);
  raster.spacing = geo::metresPerDegree(corner->y + 0.5) / dvec2(size - 1);
  raster.place = Georeference::northUp(*corner + dvec2(-cell.x / 2, 1 + cell.y / 2), cell, Georeference::kWgs84);
  return raster;
}

}  // namespace

Raster readHgt(const Path& path, const ImportOptions& options) {
  InputFile file(path);
  tileSize(file, file.size());
  std::vector<std::uint8_t> bytes(file.size());
  file.read(bytes.data(), bytes.size());
  return decodeTile(file, bytes, path.filename().string(), options);
}

Raster readZippedHgt(const Path& path, const ImportOptions& options) {
  const InputFile file(path);
  const std::unique_ptr<void, decltype(&unzClose)> zip(unzOpen64(path.string().c_str()), unzClose);
  if (!zip) file.refuse("it is not a whole zip archive; download it again");
  std::vector<std::string> tiles;
  unz_file_info64 entry{};
  for (int status = unzGoToFirstFile(zip.get()); status == UNZ_OK && tiles.size() < 2;
       status = unzGoToNextFile(zip.get())) {
    std::array<char, 1024> name{};
    unzGetCurrentFileInfo64(zip.get(), &entry, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
    // macOS adds a "._" twin of every file.
    if (extensionOf(name.data()) == ".hgt" && !Path(name.data()).filename().string().starts_with("._"))
      tiles.emplace_back(name.data());
  }
  if (tiles.size() != 1)
    file.refuse(
        fmt::format("it holds {} .hgt tile; unzip it and open what it holds", tiles.empty() ? "no" : "more than one"));

  bool whole = unzLocateFile(zip.get(), tiles[0].c_str(), 1) == UNZ_OK &&
               unzGetCurrentFileInfo64(zip.get(), &entry, nullptr, 0, nullptr, 0, nullptr, 0) == UNZ_OK;
  if ((entry.flag & 1) != 0 || (entry.compression_method != 0 && entry.compression_method != Z_DEFLATED))
    file.refuse("it has a password or a rare kind of compression; unzip it and open the tile");
  tileSize(file, entry.uncompressed_size);  // so nothing larger is ever inflated
  std::vector<std::uint8_t> bytes(entry.uncompressed_size);
  whole = whole && unzOpenCurrentFile(zip.get()) == UNZ_OK &&
          unzReadCurrentFile(zip.get(), bytes.data(), static_cast<unsigned>(bytes.size())) == std::ssize(bytes) &&
          unzCloseCurrentFile(zip.get()) == UNZ_OK;
  if (!whole) file.refuse("its tile is damaged; download it again");
  return decodeTile(file, bytes, Path(tiles[0]).filename().string() + path.filename().string(), options);
}

Raster readGzippedHgt(const Path& path, const ImportOptions& options) {
  const InputFile file(path);
  if (extensionOf(path.stem()) != ".hgt" && extensionOf(path) != ".hgt")
    file.refuse("it is packed with gzip, and is not named like N42E001.hgt.gz; unpack it first");
  const std::unique_ptr<gzFile_s, decltype(&gzclose)> packed(gzopen(path.string().c_str(), "rb"), gzclose);
  ZeroVector<std::uint8_t> bytes(bytesOfTile(kTileSizes.back()) + 1);  // so nothing larger is ever inflated
  const int count = packed ? gzread(packed.get(), bytes.data(), static_cast<unsigned>(bytes.size())) : -1;
  int error = Z_ERRNO;
  if (count >= 0) gzerror(packed.get(), &error);
  if (error != Z_OK) file.refuse("its tile is damaged; download it again");
  if (count == std::ssize(bytes)) file.refuse("it holds more than the largest tile; unpack it first");
  return decodeTile(file, std::span(bytes).first(count), path.filename().string(), options);
}

}  // namespace brownian
