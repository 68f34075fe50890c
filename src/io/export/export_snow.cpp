#include "io/export/export_snow.hpp"

#include "io/formats/npy.hpp"
#include "io/print/outline.hpp"

namespace brownian {
namespace {

/// The mass of ice on a square grid, with row 0 at the top. A sample has the value of the cell that it lies in.
Grid<float> iceOnSquares(const SnowCrystal& crystal) {
  return tabulate(ivec2(crystal.size), [&](ivec2 p) {
    return static_cast<float>(crystal.iceAt(SnowCrystal::cellAt((dvec2(p) - (crystal.size - 1) / 2.0) * dvec2(1, -1))));
  });
}

/// The mass that counts as the thickest ice. A few cells in deep hollows have far more than the rest.
double thickIce(const SnowCrystal& crystal) {
  std::vector<double> masses;
  for (const ivec2 cell : crystal.attachedCells()) masses.push_back(crystal.iceAt(cell));
  const auto high = masses.begin() + std::ssize(masses) * 98 / 100;
  std::ranges::nth_element(masses, high);
  return *high;
}

/// A Gaussian mean of the crystal's cells within `reach` of a place.
double smoothIceAt(const SnowCrystal& crystal, dvec2 place, double reach) {
  const ivec2 middle = SnowCrystal::cellAt(place);
  const int cells = static_cast<int>(1.16 * reach) + 1;
  dvec2 sum(0);
  forEach({middle - cells, middle + cells + 1}, [&](ivec2 cell) {
    const dvec2 offset = (SnowCrystal::placeOf(cell) - place) / reach;
    if (crystal.at(cell).w > 0) sum += dvec2(crystal.iceAt(cell), 1) * std::exp(-3 * glm::dot(offset, offset));
  });
  return sum.y > 0 ? sum.x / sum.y : 0;
}

void writeCells(OutputFile& file, const SnowCrystal& crystal) {
  file.write("q,r,x,y,ice,tick\n");
  for (const ivec2 cell : crystal.attachedCells()) {
    const dvec2 place = SnowCrystal::placeOf(cell);
    file.print("{},{},{:.4f},{},{},{}\n", cell.x, cell.y, place.x, place.y, crystal.iceAt(cell),
               crystal.at(cell).w - 1);
  }
}

void writeIcePicture(OutputFile& file, const SnowCrystal& crystal, const SnowExport& options) {
  const Grid<float> ice = iceOnSquares(crystal);
  const double thick = thickIce(crystal);
  const Pixel air = toStraightPixel(options.background.value_or(vec4(0, 0, 0, 1)));
  const auto pixelAt = [&](ivec2 p) { return ice[p] > 0 ? toPixel(options.palette.colour(ice[p] / thick)) : air; };
  writePicture(file, tabulate(ice.size(), pixelAt), options.texts, options.background == vec4(0));
}

/// As one piece in millimetres. A print is flat below, and has the ribs of the ice above.
void writeFusedCrystal(OutputFile& file, const SnowCrystal& crystal, const SnowExport& options,
                       const Progress& progress) {
  const std::string& format = options.format;
  constexpr float kCoversCell = 0.58F;  // the radius of a disc that reaches a cell's corners
  constexpr double kThinnest = 0.4;     // of the print's depth
  const ClusterPrint& print = options.print;
  std::vector<Limb> discs;
  for (const ivec2 cell : crystal.attachedCells()) {
    const vec3 centre(SnowCrystal::placeOf(cell), 0);
    discs.push_back({centre, centre, kCoversCell, kCoversCell});
  }
  const double scale = fitToPrint(discs, print);
  const Solid solid(discs, print, true, progress);
  const Outline outline(solid, progress, format != ".svg");
  if (options.forPen) return writePenPlot(file, {{.strokes = outline.loops()}}, progress);
  if (format == ".svg") return outline.writeSvg(file);
  const double thick = thickIce(crystal), reach = std::max(1.5, print.leastThickness / 2 / scale + 1);
  const double thinnest = std::min(std::max(kThinnest * print.depth, print.leastThickness), print.depth);
  Mesh mesh = outline.embossed([&](dvec2 place) {
    return glm::mix(thinnest, print.depth, std::min(smoothIceAt(crystal, place / scale, reach) / thick, 1.0));
  });
  if (format == ".stl") return writeStl(file, mesh, progress);
  for (vec3& p : mesh.positions) p = {p.x, p.z, -p.y};
  writeObj(file, mesh, "snow", "millimetres", progress);
}

}  // namespace

void writeSnowCrystal(OutputFile& file, const SnowCrystal& crystal, const SnowExport& options,
                      const Progress& progress) {
  const std::string& format = options.format;
  if (format == ".csv") return writeCells(file, crystal);
  if (format == ".png") return writeIcePicture(file, crystal, options);
  if (format != ".npy") return writeFusedCrystal(file, crystal, options, progress);
  const Grid<float> ice = iceOnSquares(crystal);
  writeNpyHeader(file, "<f4", {crystal.size, crystal.size});
  file.writeAll(ice.all());
}

}  // namespace brownian
