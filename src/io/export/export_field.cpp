// The height fields' side of export.hpp.
#include "core/error.hpp"
#include "io/export/export.hpp"
#include "io/formats/float_images.hpp"
#include "io/formats/npy.hpp"
#include "io/formats/shades.hpp"
#include "io/mesh/mesh.hpp"

namespace brownian {
namespace {

Notes writeMesh(OutputFile& file, const std::string& format, FieldSource& source, const ExportOptions& options,
                const Progress& progress) {
  const FieldMesh surface = meshOfField(source, options.maxError, progress);
  if (format == ".glb") writeGlb(file, surface.mesh);
  if (format == ".obj") writeObj(file, surface.mesh, progress);
  if (format == ".stl") writeStl(file, solidOf(surface, options.printWidth), progress);
  if (options.maxError == 0) return {};
  return {fmt::format("Simplified to {} triangles; no sample is more than {:.3g} m from them.",
                      surface.mesh.indices.size() / 3, surface.error)};
}

void writeColours(OutputFile& file, FieldSource& source, const ExportOptions& options, const Progress& progress) {
  const bool splat = options.map == FieldMap::Splat;
  PngWriter writer(file, source.layout().size, splat ? PngWriter::Layout::Rgba8 : PngWriter::Layout::Rgbx8,
                   options.pngTexts());
  forEachRow(source, progress, [&](std::span<float> row) {
    std::vector<uint> pixels(row.begin(), row.end());
    for (uint& pixel : pixels) pixel |= splat ? (255 - (pixel & 255) - (pixel >> 8 & 255) - (pixel >> 16)) << 24 : 0;
    writer.writeRow(pixels.data());
  });
  writer.finish();
}

}  // namespace

dvec2 shadeRange(FieldSource& source, const ExportOptions& options, const Progress& progress) {
  if (options.range) return *options.range;
  if (source.layout().unitRange) return {0, 1};
  return widened(valueRange(source, progress));
}

Notes exportField(FieldSource& source, const Path& path, const ExportOptions& options, const Progress& progress) {
  OutputFile file(path);
  const std::string format = formatFor(Kind::HeightField, path, options);
  const bool raw = isRawFormat(format);
  Notes notes;
  dvec2 range(0);
  if (isMeshFormat(format)) {
    notes = writeMesh(file, format, source, options, progress);
  } else if (isColoured(options.map)) {
    writeColours(file, source, options, progress);
  } else if (format == ".npy") {
    writeNpyHeader(file, "<f4", source.layout().size.y, source.layout().size.x);
    forEachValueRow(source, progress, [&](std::span<float> row) { file.writeAll(row); });
  } else if (isShadeFormat(format)) {
    range = shadeRange(source, options, progress);
    const std::int64_t clipped = raw ? writeRaw(file, source, range, options.southFirst, progress)
                                     : writeShadesPng(file, source, range, options.pngTexts(), progress);
    if (!options.range)
      notes.push_back(
          fmt::format("{} spans --range={},{} from black to white.", inQuotes(path.string()), range.x, range.y));
    if (clipped > 0)
      notes.push_back(
          fmt::format("{} samples of {} lay outside --range and were clipped.", clipped, inQuotes(path.string())));
  } else {
    (format == ".exr" ? writeExr : writeTiff)(file, source, progress);
  }
  progress("Writing", 1);
  file.commit();
  if (std::error_code ignored; raw && std::filesystem::is_regular_file(path, ignored))
    writeRawRecord(path, source.layout(), range, options.southFirst);
  return notes;
}

}  // namespace brownian
