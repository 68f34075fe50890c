// The height fields' side of export.hpp.
#include "core/results/place.hpp"
#include "io/export/export.hpp"
#include "io/field_views.hpp"
#include "io/formats/float_images.hpp"
#include "io/formats/npy.hpp"
#include "io/formats/raw_records.hpp"
#include "io/geo/dataset.hpp"
#include "io/geo/gdal.hpp"
#include "io/mesh/globe.hpp"
#include "io/mesh/gltf.hpp"

namespace brownian {
namespace {

/// With Z up, in millimetres, and as wide as its flat map would be printed.
Mesh printedGlobe(const Mesh& globe, const FieldLayout& layout, const Print& print) {
  const auto scale =
      static_cast<float>(layout.spacing.x * (layout.size.x - 1) * print.scale / (2 * layout.globeRadius));
  Mesh solid{.indices = globe.indices};
  for (const vec3 p : globe.positions) solid.positions.push_back(scale * vec3(p.x, -p.z, p.y));
  return solid;
}

Notes writeMesh(OutputFile& file, const std::string& format, FieldSource& whole, const Rect& piece,
                const ExportOptions& options, const Progress& progress) {
  const bool isGlobe = whole.layout().globeRadius > 0;
  FieldMesh surface = isGlobe ? FieldMesh{meshOfGlobe(whole, format == ".stl" ? options.print.verticalScale : 1)}
                              : meshOfField(whole, piece, options.maxError, progress);
  if (format == ".glb" && options.paint) surface.mesh.texture = options.paint(piece);
  if (format == ".glb") writeGlb(file, surface.mesh);
  if (format == ".obj") writeObj(file, surface.mesh, "terrain", "metres", progress);
  if (format == ".ply") writePly(file, surface.mesh, progress);
  if (format == ".stl")
    writeStl(file,
             isGlobe ? printedGlobe(surface.mesh, whole.layout(), options.print) : solidOf(surface, options.print),
             progress);
  if (options.maxError == 0) return {};
  return {fmt::format("Simplified to {} triangles; no sample is more than {:.3g} m from them.",
                      surface.mesh.indices.size() / 3, surface.error)};
}

/// `source` starts `corner` samples into the whole.
Notes writePlacedTiff(OutputFile& file, FieldSource& source, dvec2 corner, const ExportOptions& options,
                      const Progress& progress) {
  const FieldLayout& layout = source.layout();
  const Provenance* origin = layout.provenance.get();
  Notes notes;
  if (origin != nullptr && origin->place) {
    const dvec2 step = layout.spacing / origin->spacing;
    const Georeference place = origin->place->sampled(corner * step, step);
    if (place.system.empty() || gdal::isAvailable()) {
      writeTiff(file, source, {.toMap = place.toMap, .voids = options.keepVoids}, progress);
      if (!place.system.empty())
        geo::setSystem(file, place, options.map == FieldMap::Height && layout.metresPerValue == 1);
      return notes;
    }
    notes.push_back(
        fmt::format("The TIFF has its pixel size but no place in the world, which {}.", gdal::whatIsNeeded()));
  }
  const dvec2 cell = layout.spacing / layout.metresPerValue;
  const Georeference place = Georeference::northUp(cell * dvec2(corner.x, 0 - corner.y), cell);
  writeTiff(file, source, {place.toMap, layout.metresPerValue, options.keepVoids}, progress);
  return notes;
}

Notes writeFloats(OutputFile& file, const std::string& format, FieldSource& whole, const Rect& piece,
                  const ExportOptions& options, const Progress& progress) {
  const Provenance* origin = whole.layout().provenance.get();
  const std::unique_ptr<FieldSource> holed =
      options.keepVoids && origin != nullptr ? withVoids(whole, *origin) : nullptr;
  const std::unique_ptr<FieldSource> source = cropped(holed ? *holed : whole, piece);
  if (format == ".exr") {
    writeExr(file, *source, progress);
  } else if (format == ".npy") {
    writeNpyHeader(file, "<f4", {piece.size().y, piece.size().x});
    forEachValueRow(*source, progress, [&](std::span<float> row) { file.writeAll(row); });
  } else {
    return writePlacedTiff(file, *source, piece.low, options, progress);
  }
  return {};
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

Notes exportField(FieldSource& whole, const Rect& piece, const Path& path, const ExportOptions& options,
                  const Progress& progress) {
  OutputFile file(path, options.batch);
  const std::unique_ptr<FieldSource> owner = cropped(whole, piece);
  FieldSource& source = *owner;
  const std::string format = formatFor(Kind::HeightField, path, options);
  const bool raw = isRawFormat(format);
  Notes notes;
  dvec2 range(0);
  if (isMeshFormat(format)) {
    notes = writeMesh(file, format, whole, piece, options, progress);
  } else if (isColoured(options.map)) {
    writeColours(file, source, options, progress);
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
    notes = writeFloats(file, format, whole, piece, options, progress);
  }
  progress("Writing", 1);
  file.commit();
  if (raw && !isStream(path)) {
    writeTextFile(ownRecordPath(path), ownRecordOf(source.layout(), range, options.southFirst), options.batch);
    for (std::string& note :
         writeUnrealRecord(path, piece.size(), options.forUnreal || piece.size().x != piece.size().y, options.batch))
      notes.push_back(std::move(note));
  }
  return notes;
}

}  // namespace brownian
