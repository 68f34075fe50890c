#include "io/formats/shades.hpp"

#include <nlohmann/json.hpp>

#include "io/formats/limits.hpp"
#include "io/formats/raster.hpp"

namespace brownian {
namespace {

constexpr double kWhite = 65535;

template <class Write>
std::int64_t forEachShadeRow(FieldSource& source, dvec2 range, bool southFirst, const Progress& progress, Write write) {
  const FieldLayout& layout = source.layout();
  std::vector<std::uint16_t> shades(layout.size.x);
  std::int64_t clipped = 0;
  forEachRow(
      source, progress,
      [&](std::span<float> row) {
        for (std::size_t x = 0; x < row.size(); ++x) {
          const double shade = (layout.value(row[x]) - range.x) / (range.y - range.x) * kWhite + 0.5;
          clipped += shade < 0 || shade >= kWhite + 1 ? 1 : 0;
          shades[x] = static_cast<std::uint16_t>(std::clamp(shade, 0.0, kWhite));
        }
        write(std::span(shades));
      },
      southFirst);
  return clipped;
}

std::optional<dvec2> recordedPair(const PngTexts& texts, const std::string& keyword) {
  if (!texts.contains(keyword)) return std::nullopt;
  const std::vector<std::string_view> pieces = split(texts.at(keyword), ",");
  if (pieces.size() != 2) return std::nullopt;
  const auto first = parseNumber(pieces[0]);
  const auto second = parseNumber(pieces[1]);
  if (!first || !second || std::abs(*first) + std::abs(*second) > 1e30) return std::nullopt;
  return dvec2(*first, *second);
}

Path recordPathOf(Path rawPath) { return rawPath += ".json"; }

struct RawRecord {
  ivec2 size;
  dvec2 range;
  dvec2 spacing;
  bool southFirst;
};

/// Empty unless a record of ours lies beside the file and fits it.
std::optional<RawRecord> readRawRecord(const Path& rawPath, std::uint64_t rawBytes) {
  std::error_code error;
  const std::uintmax_t bytes = std::filesystem::file_size(recordPathOf(rawPath), error);
  if (error || bytes == 0 || bytes > 4096) return std::nullopt;
  try {
    const auto json = nlohmann::json::parse(InputFile(recordPathOf(rawPath)).text(bytes));
    const auto pair = [&](const char* key) {
      return dvec2(json.at(key).at(0).get<double>(), json.at(key).at(1).get<double>());
    };
    const dvec2 size = pair("size");
    if (size.x < 1 || size.y < 1 || size.x + size.y > 1e9 || 2 * size.x * size.y != static_cast<double>(rawBytes))
      return std::nullopt;
    return RawRecord{size, glm::clamp(pair("range"), -1e29, 1e29), pair("spacing"), json.at("south_first").get<bool>()};
  } catch (const nlohmann::json::exception&) {
    return std::nullopt;
  }
}

}  // namespace

std::int64_t writeShadesPng(OutputFile& file, FieldSource& source, dvec2 range, PngTexts texts,
                            const Progress& progress) {
  const FieldLayout& layout = source.layout();
  texts[kRangeKeyword] = fmt::format("{},{}", range.x, range.y);
  if (layout.metresPerValue == 1) texts[kSpacingKeyword] = fmt::format("{},{}", layout.spacing.x, layout.spacing.y);
  PngWriter writer(file, layout.size, PngWriter::Layout::Grey16, texts);
  const std::int64_t clipped =
      forEachShadeRow(source, range, false, progress, [&](auto row) { writer.writeRow(row.data()); });
  writer.finish();
  return clipped;
}

std::int64_t writeRaw(OutputFile& file, FieldSource& source, dvec2 range, bool southFirst, const Progress& progress) {
  return forEachShadeRow(source, range, southFirst, progress, [&](auto row) { file.writeAll(row); });
}

void writeRawRecord(const Path& rawPath, const FieldLayout& layout, dvec2 range, bool southFirst) {
  const dvec2 spacing = layout.spacing / layout.metresPerValue;
  const nlohmann::json record{{"size", {layout.size.x, layout.size.y}},
                              {"range", {range.x, range.y}},
                              {"spacing", {spacing.x, spacing.y}},
                              {"south_first", southFirst}};
  writeTextFile(recordPathOf(rawPath), record.dump() + "\n");
}

Raster readPngRaster(const Path& path, const ImportOptions& options) {
  const Image image = readPng(path);
  Raster raster{.spacing = recordedPair(image.texts, kSpacingKeyword)};
  if (!options.terrainRgb) {
    raster.white = image.largest;
    raster.range = recordedPair(image.texts, kRangeKeyword);
  } else if (image.channels < 3 || image.largest != 255) {
    InputFile(path).refuse("it is not 8-bit colour, as Terrain-RGB is; leave out --terrain-rgb");
  }
  raster.samples = tabulate(image.size, [&](ivec2 p) {
    const ivec4 s = image.samples(p);
    if (options.terrainRgb) return static_cast<float>((s.r * 65536 + s.g * 256 + s.b - 100000) / 10.0);
    return static_cast<float>((2126 * s.r + 7152 * s.g + 722 * s.b) / 10000.0);  // Rec. 709 luma; exact for grey
  });
  return raster;
}

Raster readRaw(const Path& path, const ImportOptions& options) {
  InputFile file(path);
  const std::optional<RawRecord> record = readRawRecord(path, file.size());
  const int side = static_cast<int>(std::sqrt(static_cast<double>(file.size()) / 2));
  const ivec2 size = options.rawSize.value_or(record ? record->size : ivec2(side));
  if (2 * static_cast<std::uint64_t>(size.x) * size.y != file.size()) {
    file.refuse(fmt::format("its {} bytes are not {} 16-bit samples; give the true size with --raw-size WxH",
                            file.size(), options.rawSize ? fmt::format("{}x{}", size.x, size.y) : "a square of"));
  }
  checkImportSize(file, size.x, size.y, 1);
  Raster raster{.samples = Grid<float>(size), .white = kWhite};
  if (record) {
    raster.range = record->range;
    raster.spacing = record->spacing;
  }
  const bool flip = record && record->southFirst && !options.southFirst;  // importField flips for the option
  const SampleType type{'u', 2, options.bigEndian};
  std::vector<std::uint8_t> row(std::size_t{2} * size.x);
  for (int y = 0; y < size.y; ++y) {
    file.read(row.data(), row.size());
    for (int x = 0; x < size.x; ++x)
      raster.samples[{x, flip ? size.y - 1 - y : y}] = type.decode(&row[std::size_t{2} * x]);
  }
  return raster;
}

}  // namespace brownian
