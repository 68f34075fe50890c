// OpenEXR in ZIP scan lines. The library writes the header, and libdeflate packs the blocks on all threads.
#include <ImfChannelList.h>
#include <ImfDoubleAttribute.h>
#include <ImfHeader.h>
#include <ImfStdIO.h>
#include <ImfVecAttribute.h>
#include <ImfVersion.h>
#include <libdeflate.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "core/system/platform.hpp"
#include "io/formats/bands.hpp"
#include "io/formats/float_images.hpp"
#include "io/formats/raster.hpp"

namespace brownian {
namespace {

/// The format stores the even bytes and then the odd ones, each as its difference from the one before.
BandPacker::Bytes splitDifferences(const BandPacker::Bytes& raw) {
  const std::size_t half = raw.size() / 2;
  BandPacker::Bytes split(raw.size());
  const auto difference = [](int byte, int before) { return static_cast<std::uint8_t>(byte - before + 128); };
  const std::uint8_t* from = raw.data();
  std::uint8_t* to = split.data();
  to[0] = from[0];
  to[half] = difference(from[1], from[raw.size() - 2]);
  INDEPENDENT_ITERATIONS
  for (std::size_t i = 1; i < half; ++i) {
    to[i] = difference(from[2 * i], from[2 * i - 2]);
    to[half + i] = difference(from[2 * i + 1], from[2 * i - 1]);
  }
  return split;
}

/// Its first line, its size, and its lines: deflated, unless that would be no shorter.
BandPacker::Bytes exrBlock(int firstLine, const BandPacker::Bytes& raw) {
  constexpr int kLevel = 4;  // lower ones make real elevations up to 30% larger
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
      libdeflate_alloc_compressor(kLevel), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  const BandPacker::Bytes split = splitDifferences(raw);
  std::array<int, 2> head{firstLine, 0};
  BandPacker::Bytes block(sizeof head + raw.size());
  std::size_t size =
      libdeflate_zlib_compress(compressor.get(), split.data(), raw.size(), &block[sizeof head], raw.size() - 1);
  if (size == 0) std::copy_n(raw.begin(), size = raw.size(), &block[sizeof head]);
  head[1] = static_cast<int>(size);
  std::memcpy(block.data(), head.data(), sizeof head);
  block.resize(sizeof head + size);
  return block;
}

/// A line of the file is `copies` of a row, and holds its channels one after another, in the order of their names.
/// `produce` fills every row.
void writeLines(OutputFile& file, Imf::Header header, std::size_t rowBytes, int copies,
                const std::function<void(BandPacker&)>& produce) {
  constexpr int kLinesInBlock = 16;
  file.temporaryPath();  // refuses a pipe, since the table of blocks comes first and is known last
  header.compression() = Imf::ZIP_COMPRESSION;
  Imf::StdOSStream attributes;
  header.writeTo(attributes);
  const std::array<int, 2> start{Imf::MAGIC, Imf::EXR_VERSION};
  file.write(start.data(), sizeof start);
  file.write(attributes.str());
  const std::size_t table = sizeof start + attributes.str().size();
  std::vector<std::uint64_t> offsets(header.dataWindow().max.y / kLinesInBlock + 1);
  file.writeAll(std::span(offsets));

  std::uint64_t end = table + std::span(offsets).size_bytes();
  auto offset = offsets.begin();
  BandPacker blocks(
      rowBytes, kLinesInBlock,
      [&](const BandPacker::Band& band) {
        BandPacker::Bytes raw;
        raw.reserve(band.rows.size() * copies);
        for (const std::uint8_t* row = band.rows.data(); row < band.rows.data() + band.rows.size(); row += rowBytes) {
          for (int copy = 0; copy < copies; ++copy) raw.insert(raw.end(), row, row + rowBytes);
        }
        return exrBlock(band.firstRow, raw);
      },
      [&](const BandPacker::Bytes& block) {
        *offset++ = std::exchange(end, end + block.size());
        file.writeAll(std::span(block));
      });
  produce(blocks);
  blocks.flush();
  if (!platform::seek(file.handle(), table)) file.fail(std::strerror(errno));
  file.writeAll(std::span(offsets));
}

}  // namespace

void writeExr(OutputFile& file, FieldSource& source, const Progress& progress) {
  const FieldLayout& layout = source.layout();
  Imf::Header header(layout.size.x, layout.size.y);
  if (layout.metresPerValue != 1) header.insert(kScaleKeyword, Imf::DoubleAttribute(layout.metresPerValue));
  header.insert(kSpacingAttribute, Imf::V2dAttribute({layout.spacing.x, layout.spacing.y}));
  for (const char* channel : {"B", "G", "R"}) header.channels().insert(channel, Imf::Channel(Imf::FLOAT));
  writeLines(file, header, layout.size.x * sizeof(float), 3, [&](BandPacker& rows) {
    forEachValueRow(source, progress,
                    [&](std::span<float> row) { std::memcpy(rows.nextRow().data(), row.data(), row.size_bytes()); });
  });
}

void writeExrPicture(OutputFile& file, const Grid<vec4>& light, bool alpha) {
  Imf::Header header(light.size().x, light.size().y);
  const int channels = alpha ? 4 : 3;
  constexpr std::array kNames{"R", "G", "B", "A"};
  for (const char* name : std::span(kNames).first(channels)) header.channels().insert(name, Imf::Channel(Imf::HALF));
  writeLines(file, header, light.size().x * sizeof(half) * channels, 1, [&](BandPacker& rows) {
    for (int y = 0; y < light.size().y; ++y) {
      std::uint8_t* to = rows.nextRow().data();
      for (int channel = channels - 1; channel >= 0; --channel) {
        for (int x = 0; x < light.size().x; ++x, to += sizeof(half)) {
          const std::uint16_t bits = half(std::min(light[{x, y}][channel], float{HALF_MAX})).bits();
          std::memcpy(to, &bits, sizeof bits);
        }
      }
    }
  });
}

}  // namespace brownian
