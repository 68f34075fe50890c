#include "io/export/export.hpp"

#include <fmt/ranges.h>

#include <array>

#include "analysis/branches.hpp"
#include "core/error.hpp"
#include "core/invariant.hpp"
#include "io/export/drawing.hpp"
#include "io/export/export_snow.hpp"
#include "io/formats/npy.hpp"
#include "io/mesh/gltf.hpp"
#include "io/mesh/mesh.hpp"
#include "io/print/outline.hpp"
#include "io/print/skin.hpp"

namespace brownian {
namespace {

struct Job {
  OutputFile& file;
  std::string format;
  const ExportOptions& options;
  const Progress& progress;

  template <class Visit>
  void forEachItem(std::size_t count, Visit visit) const {
    for (std::size_t i = 0; i < count; ++i) {
      if (i % 65536 == 0) progress("Writing", static_cast<double>(i) / static_cast<double>(count));
      visit(i);
    }
  }
  void writePixels(const Grid<Pixel>& picture) const {
    writePicture(file, picture, options.pngTexts(), options.background == vec4(0));
  }
  void writePlot(const ParticleSet& set, const std::vector<float>& shades) const {
    writePenPlot(file, pensOf(set, shades, options.palette, {options.clusterPrint.width, options.pens}), progress);
  }
  void writeDrawing(Drawing drawing) const {
    drawing.background = options.background.value_or(kBackdrop);
    if (format == ".svg") return writeSvg(file, drawing);
    writePixels(rasterise(drawing));
  }
};

void writeKind(const Job& job, const Curve& curve) {
  if (job.format != ".npy" && job.format != ".csv") return job.writeDrawing(drawingOf(curve, job.options.palette));
  std::vector<const Curve*> all{&curve};
  for (const Curve& other : curve.others) all.push_back(&other);
  if (job.format == ".npy") {
    if (std::ranges::any_of(all, [&](const Curve* one) { return one->offsets.size() != curve.offsets.size(); }))
      throw InputError("These series differ in length, so they cannot be one array; write a .csv.");
    std::vector<std::int64_t> shape{std::ssize(curve.offsets), 2};
    if (all.size() > 1) shape.insert(shape.begin(), std::ssize(all));
    writeNpyHeader(job.file, "<f8", shape);
    for (const Curve* one : all) writeCurvePoints(job.file, *one, job.progress);
    return;
  }
  job.file.write(all.size() > 1 ? "series,x,y\n" : "x,y\n");
  for (std::size_t which = 0; which < all.size(); ++which) {
    const std::string lead = all.size() > 1 ? fmt::format("{},", which) : "";
    job.forEachItem(all[which]->offsets.size(), [&](std::size_t i) {
      job.file.print("{}{},{}\n", lead, all[which]->point(i).x, all[which]->point(i).y);
    });
  }
}

/// The paths are made and written a few at a time, so their size is no limit.
void writeKind(const Job& job, const Walkers& walkers) {
  if (!holdsAllPaths(job.format)) return job.writeDrawing(drawingOf(walkers, job.options.palette));
  constexpr int kPointsAtOnce = 1 << 18;
  const int points = job.options.lastStep + 1, axes = walkers.dimensions;
  if (job.format == ".npy") {
    writeNpyHeader(job.file, "<f8", {walkers.count, points, axes});
  } else {
    job.file.print("walker,step,{}\n", std::string_view("x,y,z").substr(0, 2 * axes - 1));
  }
  std::vector<double> path(static_cast<std::size_t>(points) * axes);
  for (int first = 0, atOnce = 2 * max(kPointsAtOnce / walkers.steps / 2, 1); first < walkers.count; first += atOnce) {
    job.progress("Writing", static_cast<double>(first) / walkers.count);
    const Grid<int> paths = job.options.readPaths(first, min(atOnce, walkers.count - first));
    for (int walker = 0; walker < paths.size().y / axes; ++walker) {
      for (int axis = 0; axis < axes; ++axis) {
        const int* series = paths.row(walker * axes + axis);
        for (int step = 0; step < points; ++step) path[step * axes + axis] = series[step] * walkers.unit;
      }
      if (job.format == ".npy") job.file.writeAll(std::span(path));
      for (int step = 0; step < points && job.format == ".csv"; ++step)
        job.file.print("{},{},{}\n", first + walker, step,
                       fmt::join(std::span(path).subspan(std::size_t{1} * step * axes, axes), ","));
    }
  }
}

void writeKind(const Job& job, const Lattice& lattice) {
  const ivec2 size = lattice.cells.size();
  if (job.format == ".svg") {
    const ParticleSet set = particlesOf(lattice);
    if (set.particles.empty()) throw InputError("Nothing has grown, so there is nothing to plot.");
    return job.writePlot(set, shades(set, ColourBy::Age));
  }
  if (job.format == ".png")
    return job.writePixels(pictureOf(lattice, job.options.palette, job.options.background.value_or(vec4(0, 0, 0, 1))));
  if (job.format == ".npy") {
    writeNpyHeader(job.file, "<i4", {size.y, size.x});
    return job.file.writeAll(lattice.cells.all());
  }
  constexpr int kPerLine = 35;  // with spaces between, within plain PBM's 70 characters
  job.file.print("P1\n{} {}\n", size.x, size.y);
  std::string row(std::size_t{2} * size.x, ' ');
  for (int y = 0; y < size.y; ++y) {
    for (int x = 0; x < size.x; ++x) {
      row[std::size_t{2} * x] = lattice.cells[{x, y}] > 0 ? '1' : '0';
      if (x % kPerLine == kPerLine - 1 || x == size.x - 1) row[std::size_t{2} * x + 1] = '\n';
    }
    job.file.write(row);
  }
}

void writeParticlePly(const Job& job, const ParticleSet& set, const std::vector<vec3>& colours) {
  const std::size_t count = set.particles.size();
  job.file.print(
      "ply\nformat binary_little_endian 1.0\nelement vertex {}\nproperty float x\nproperty float y\nproperty float z\n"
      "property uchar red\nproperty uchar green\nproperty uchar blue\nproperty int parent\nproperty float radius\n",
      count);
  const bool edges = job.options.clusterAs.value_or(ClusterShape::Points) != ClusterShape::Points;
  if (edges) {
    job.file.print("element edge {}\nproperty int vertex1\nproperty int vertex2\n",
                   std::ranges::count_if(set.particles, [](ivec4 p) { return p.w >= 0; }));
  }
  job.file.write("end_header\n");
  const std::vector<int> carried = loadsOf(set);
  job.forEachItem(count, [&](std::size_t i) {
    const vec3 position = set.position(i);
    const Pixel colour = toPixel(colours[i]);
    const float radius = job.options.clusterAs == ClusterShape::Branches ? branchRadius(carried[i]) : 0.5F;
    job.file.write(&position, sizeof position);
    job.file.write(&colour, 3);
    job.file.write(&set.particles[i].w, sizeof(int));
    job.file.write(&radius, sizeof radius);
  });
  job.forEachItem(edges ? count : 0, [&](std::size_t i) {
    const ivec2 edge(set.parent(i), i);
    if (edge.x >= 0) job.file.write(&edge, sizeof edge);
  });
}

/// As one piece, for a printer or a cutter.
void writeFused(const Job& job, const ParticleSet& set) {
  const ClusterPrint& print = job.options.clusterPrint;
  const bool flat = set.dimensions == 2 || job.format == ".svg";
  const Solid solid(limbsOf(set, job.options.clusterAs.value_or(ClusterShape::Branches), print, flat), print, flat,
                    job.progress);
  if (job.format == ".svg") return Outline(solid, job.progress).writeSvg(job.file);
  Mesh mesh = flat ? Outline(solid, job.progress).extruded(print.depth) : skinOf(solid, job.progress);
  // A flat one lies on the ground, and one in space stands on it.
  const int up = flat ? 2 : 1;
  const float ground = std::ranges::min(mesh.positions, {}, [&](vec3 p) { return p[up]; })[up];
  const auto depth = static_cast<float>(solid.depths.size.z * solid.spacing);
  for (vec3& p : mesh.positions) {
    p[up] -= ground;
    if (flat && job.format == ".obj") p = {p.x, p.z, -p.y};
    if (!flat && job.format == ".stl") p = {p.x, depth - p.z, p.y};
  }
  job.format == ".stl" ? writeStl(job.file, mesh, job.progress)
                       : writeObj(job.file, mesh, "cluster", "millimetres", job.progress);
}

void writeKind(const Job& job, const ParticleSet& set) {
  if (isFused(job.format, job.options.clusterAs)) return writeFused(job, set);
  const std::size_t count = set.particles.size();
  if (job.format == ".npy") {
    writeNpyHeader(job.file, "<f8", {std::ssize(set.particles), set.dimensions});
    return job.forEachItem(count, [&](std::size_t i) {
      const dvec3 p = set.origin + set.unit * set.position(i);
      job.file.write(&p, set.dimensions * sizeof(double));
    });
  }
  if (job.format == ".csv") {
    job.file.print("id,parent,x,y{}{}\n", set.dimensions == 3 ? ",z" : "", set.hits.empty() ? "" : ",hits");
    return job.forEachItem(count, [&](std::size_t i) {
      const dvec3 p = set.origin + set.unit * set.position(i);
      job.file.print("{},{},{},{}", i, set.parent(i), p.x, p.y);
      if (set.dimensions == 3) job.file.print(",{}", p.z);
      if (!set.hits.empty()) job.file.print(",{}", set.hits[i]);
      job.file.write("\n");
    });
  }
  const std::vector<float> all =
      job.options.landings ? shadesOfHits(set, job.options.landings()) : shades(set, job.options.colourBy);
  if (job.options.clusterAs == ClusterShape::Plot) return job.writePlot(set, all);
  std::vector<vec3> colours(count);
  std::ranges::transform(all, colours.begin(), [&](float shade) { return job.options.palette.colour(shade); });
  const ClusterShape shape =
      job.options.clusterAs.value_or(job.format == ".png" ? ClusterShape::Points : ClusterShape::Branches);
  if (job.format == ".ply") return writeParticlePly(job, set, colours);
  if (job.format != ".glb") return job.writeDrawing(drawingOf(set, colours, shape));
  if (shape != ClusterShape::Points) return writeGlb(job.file, tubesOf(set, colours));
  Mesh cloud{.colours = std::move(colours)};
  job.forEachItem(count, [&](std::size_t i) { cloud.positions.emplace_back(set.position(i)); });
  writeGlb(job.file, cloud);
}

void writeKind(const Job& job, const SnowCrystal& crystal) {
  const ExportOptions& options = job.options;
  writeSnowCrystal(job.file, crystal,
                   {job.format, options.palette, options.background, options.pngTexts(), options.clusterPrint,
                    options.clusterAs == ClusterShape::Plot},
                   job.progress);
}

void writeKind(const Job& /*job*/, const HeightField& /*field*/) { throw Bug("height fields go through exportField"); }

}  // namespace

const std::vector<std::string>& exportExtensions(Kind kind) {
  static const std::array<std::vector<std::string>, 6> extensions{{
      {".csv", ".npy", ".svg", ".png"},
      {".png", ".npy", ".r16", ".raw", ".exr", ".tif", ".tiff", ".glb", ".obj", ".stl", ".ply", ".csv"},
      {".pbm", ".npy", ".png", ".svg"},
      {".csv", ".npy", ".ply", ".svg", ".png", ".glb", ".stl", ".obj"},
      {".csv", ".npy", ".svg", ".png"},
      {".csv", ".npy", ".png", ".svg", ".stl", ".obj"},
  }};
  return extensions[static_cast<int>(kind)];
}

std::vector<std::string> extensionsOf(FieldMap map) {
  if (map == FieldMap::Plants) return {".csv"};
  if (isColoured(map)) return {".png"};
  std::vector<std::string> extensions = exportExtensions(Kind::HeightField);
  std::erase_if(extensions,
                [&](const std::string& e) { return e == ".csv" || (map != FieldMap::Height && isMeshFormat(e)); });
  return extensions;
}

std::string formatFor(Kind kind, const Path& path, const ExportOptions& options) {
  const std::vector<std::string> known = kind == Kind::HeightField ? extensionsOf(options.map) : exportExtensions(kind);
  std::string format = !options.format.empty() ? options.format : extensionOf(path);
  const bool plots = options.clusterAs == ClusterShape::Plot;
  if (options.format.empty() && path == "-") format = plots ? ".svg" : known[0];
  if (plots && (format == ".png" || isMeshFormat(format)))
    throw InputError("--as plot cannot be written as {}; use .svg.", format);
  if (options.clusterAs == ClusterShape::Outline && (format == ".png" || format == ".ply" || format == ".glb"))
    throw InputError("--as outline cannot be written as {}; use .svg, or for a solid .stl or .obj.", format);
  if (std::ranges::count(known, format) > 0) {
    if (format == ".exr" || format.starts_with(".tif")) checkSeekable(path);
    return format;
  }
  if (kind == Kind::HeightField && format == ".csv")
    throw InputError("Only --map plants can be written as .csv; add that, or use {}.", listOfChoices(known));
  if (std::ranges::count(exportExtensions(kind), format) > 0)
    throw InputError("--map {} cannot be written as {}; use {}.", nameOf(options.map), format, listOfChoices(known));
  throw InputError("This result cannot be written as {}; use {}, or .toml for the scene.",
                   inQuotes(options.format.empty() ? path.string() : format), listOfChoices(known));
}

void writeCurvePoints(OutputFile& file, const Curve& curve, const Progress& progress) {
  constexpr std::size_t kAtOnce = 1 << 16;
  std::vector<dvec2> points;
  for (std::size_t first = 0; first < curve.offsets.size(); first += kAtOnce) {
    progress("Writing", static_cast<double>(first) / static_cast<double>(curve.offsets.size()));
    points.resize(std::min(kAtOnce, curve.offsets.size() - first));
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = curve.point(first + i);
    file.writeAll(std::span(points));
  }
}

void exportResult(const Result& result, const Path& path, const ExportOptions& options, const Progress& progress) {
  OutputFile file(path, options.batch);
  const Job job{file, formatFor(kindOf(result), path, options), options, progress};
  std::visit([&](const auto& kind) { writeKind(job, kind); }, result);
  progress("Writing", 1);
  file.commit();
}

}  // namespace brownian
