// SRTM tiles: one degree square of big-endian 16-bit metres, named for the south-west corner.
#include <minizip/unzip.h>

#include <array>

#include "io/formats/raster.hpp"

namespace brownian {
namespace {

int tileSide(const InputFile& file, std::uint64_t bytes) {
  for (const int side : {1201, 3601}) {
    if (bytes == std::uint64_t{2} * side * side) return side;
  }
  file.refuse(fmt::format("a tile of {} bytes is neither 1201 nor 3601 samples square; download it again", bytes));
}

/// The latitude of the tile's middle, from a name that holds something like N42E001.
std::optional<double> latitudeIn(const std::string& name) {
  const std::string lower = lowerCase(name);
  for (std::size_t i = 0; i + 7 <= lower.size(); ++i) {
    const auto degrees = parseNumber(lower.substr(i + 1, 2));
    if ((lower[i] == 'n' || lower[i] == 's') && (lower[i + 3] == 'e' || lower[i + 3] == 'w') && degrees &&
        parseNumber(lower.substr(i + 4, 3))) {
      return (lower[i] == 'n' ? *degrees : -*degrees) + 0.5;
    }
  }
  return std::nullopt;
}

Raster decodeTile(const InputFile& file, const std::vector<std::uint8_t>& bytes, const std::string& name,
                  const ImportOptions& options) {
  const int side = tileSide(file, bytes.size());
  const std::optional<double> latitude = latitudeIn(name);
  if (!latitude && !options.spacing)
    file.refuse("its name gives no latitude; name it like N42E001.hgt, or give --spacing");
  const SampleType type{'i', 2, true};
  return {.samples =
              tabulate(ivec2(side), [&](ivec2 p) { return type.decode(&bytes[std::size_t{2} * (p.y * side + p.x)]); }),
          .spacing = metresPerDegree(latitude.value_or(0)) / (side - 1.0),
          .nodata = -32768};
}

}  // namespace

Raster readHgt(const Path& path, const ImportOptions& options) {
  InputFile file(path);
  tileSide(file, file.size());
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
        fmt::format("it holds {} .hgt tile; unzip it and open one file", tiles.empty() ? "no" : "more than one"));

  bool whole = unzLocateFile(zip.get(), tiles[0].c_str(), 1) == UNZ_OK &&
               unzGetCurrentFileInfo64(zip.get(), &entry, nullptr, 0, nullptr, 0, nullptr, 0) == UNZ_OK;
  tileSide(file, entry.uncompressed_size);  // so nothing larger is ever inflated
  std::vector<std::uint8_t> bytes(entry.uncompressed_size);
  whole = whole && unzOpenCurrentFile(zip.get()) == UNZ_OK &&
          unzReadCurrentFile(zip.get(), bytes.data(), static_cast<unsigned>(bytes.size())) == std::ssize(bytes) &&
          unzCloseCurrentFile(zip.get()) == UNZ_OK;
  if (!whole) file.refuse("its tile is damaged; download it again");
  return decodeTile(file, bytes, Path(tiles[0]).filename().string() + path.filename().string(), options);
}

}  // namespace brownian
