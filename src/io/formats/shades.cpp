#include "io/formats/shades.hpp"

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

}  // namespace

std::int64_t writeShadesPng(OutputFile& file, FieldSource& source, dvec2 range, PngTexts texts,
                            const Progress& progress) {
  const FieldLayout& layout = source.layout();
  texts[kRangeKeyword] = fmt::format("{},{}", range.x, range.y);
  if (layout.metresPerValue != 1) texts[kScaleKeyword] = fmt::format("{}", layout.metresPerValue);
  texts[kSpacingKeyword] = fmt::format("{},{}", layout.spacing.x, layout.spacing.y);
  PngWriter writer(file, layout.size, PngWriter::Layout::Grey16, texts);
  const std::int64_t clipped =
      forEachShadeRow(source, range, false, progress, [&](auto row) { writer.writeRow(row.data()); });
  writer.finish();
  return clipped;
}

std::int64_t writeRaw(OutputFile& file, FieldSource& source, dvec2 range, bool southFirst, const Progress& progress) {
  return forEachShadeRow(source, range, southFirst, progress, [&](auto row) { file.writeAll(row); });
}

}  // namespace brownian
