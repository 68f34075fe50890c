// A grid as a list of points, "X Y Z" on each line, in any order. Points that are left out are voids.
#include <array>

#include "io/formats/limits.hpp"
#include "io/formats/raster.hpp"
#include "io/text_lines.hpp"

namespace brownian {
namespace {

/// With semicolons, tabs or bare spaces between the numbers, a comma is their decimal mark.
std::string_view separatorsIn(std::string_view line) {
  if (line.find(';') != std::string_view::npos) return ";";
  if (line.find('|') != std::string_view::npos) return "|";
  const std::vector<std::string_view> words = split(line, " \t");
  const bool spaced = words.size() >= 3 && std::ranges::none_of(words, [](std::string_view word) {
                        return word.starts_with(',') || word.ends_with(',');
                      });
  return spaced || line.find(',') == std::string_view::npos ? " \t" : ",";
}

/// Only spaces run together.
const std::vector<std::string_view>& cellsOf(TextLines& lines, std::string_view separators) {
  return lines.words(separators, separators.find_first_of(" \t") == std::string_view::npos);
}

struct Heading {
  ivec3 columns{0, 1, 2};  ///< of X, Y and Z
  int count = 3;
};

/// If the line names all three.
std::optional<Heading> headingIn(TextLines& lines) {
  constexpr std::array kNames{"x east easting lon long longitude", "y north northing lat latitude",
                              "z h height elev elevation alt altitude value"};
  const auto has = [&](const char* marks) { return lines.line().find_first_of(marks) != std::string_view::npos; };
  Heading heading{ivec3(-1), 0};
  for (const std::string_view cell : cellsOf(lines, has("\t") ? "\t" : (has(",;|") ? ",;|" : " "))) {
    if (cell == "#" || cell.find_first_of("([") == 0) continue;  // or a unit
    const std::string lower = lowerCase(cell);
    const std::vector<std::string_view> parts = split(lower, " #/_([");
    for (int axis = 0; axis < 3 && !parts.empty(); ++axis) {
      if (heading.columns[axis] < 0 && std::ranges::count(split(kNames[axis], " "), parts[0]) > 0)
        heading.columns[axis] = heading.count;
    }
    ++heading.count;
  }
  return glm::all(glm::greaterThanEqual(heading.columns, ivec3(0))) ? std::optional(heading) : std::nullopt;
}

/// A spreadsheet's errors start in the same way.
bool isComment(std::string_view line) {
  return line.starts_with('#') &&
         std::ranges::none_of(std::array{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NUM!", "#NAME?"},
                              [&](const char* error) { return line.starts_with(error); });
}

/// Rather than a title. A point with one bad number is still one, so that it is refused and not lost.
bool holdsPoint(TextLines& lines) {
  const std::vector<std::string_view>& words = lines.words(separatorsIn(lines.line()));
  const auto numbers = std::ranges::count_if(words, [](std::string_view word) { return parseTyped(word).has_value(); });
  return !isComment(lines.line()) && numbers >= (words.size() <= 3 ? 2 : 3);
}

/// Moves to the first point, and returns its columns of X, Y and Z.
ivec3 findColumns(TextLines& lines) {
  std::optional<Heading> heading;
  std::string last;
  while (lines.next() && !holdsPoint(lines)) {
    if (const std::optional<Heading> found = headingIn(lines)) heading = found;
    last = lines.line();
  }
  if (lines.line().empty()) {
    lines.file().refuse(fmt::format(
        "no line is three numbers, and the last is {}; write X, Y and Z on each, with no marks between thousands",
        inQuotes(last)));
  }
  const std::string_view separators = separatorsIn(lines.line());
  const auto filled = std::ssize(lines.words(separators)), cells = std::ssize(cellsOf(lines, separators));
  if (heading && heading->count >= filled &&
      std::max({heading->columns.x, heading->columns.y, heading->columns.z}) < cells)
    return heading->columns;
  if (filled > 3)
    lines.refuse(fmt::format(
        "it has {} columns and no name for each; keep three, or start with a line such as 'id,x,y,z'", filled));
  return {0, 1, 2};
}

std::vector<dvec3> readPoints(TextLines& lines) {
  const ivec3 columns = findColumns(lines);
  const std::string_view separators = separatorsIn(lines.line());
  const std::size_t width = std::max<std::size_t>(cellsOf(lines, separators).size(), 3);
  std::vector<dvec3> points;
  do {
    if (isComment(lines.line())) continue;
    const std::vector<std::string_view>& cells = cellsOf(lines, separators);
    if (cells.size() != width)
      lines.refuse(fmt::format("{} does not have {} columns; correct it", inQuotes(lines.line()), width));
    const std::optional<double> height = cells[columns.z].empty() ? std::nan("") : parseTyped(cells[columns.z]);
    points.emplace_back(lines.number(cells[columns.x]), lines.number(cells[columns.y]),
                        height ? *height : lines.number(cells[columns.z]));
  } while (lines.next());
  return points;
}

/// Evenly spaced coordinates.
struct GridAxis {
  double low = 0;
  double step = 0;
  double count = 1;
};

/// Coordinates are often rounded, so the step is refined from ever farther ones.
GridAxis axisOf(const std::vector<dvec3>& points, int axis) {
  std::vector<double> values;
  for (const dvec3& point : points) {
    if (values.empty() || values.back() != point[axis]) values.push_back(point[axis]);
  }
  std::ranges::sort(values);
  const double span = values.back() - values.front();
  const auto repeats = [&](double a, double b) { return b - a <= span * 1e-7; };
  values.erase(std::unique(values.begin(), values.end(), repeats), values.end());
  if (values.size() == 1 || !std::isfinite(span)) return {values[0]};
  std::vector<double> gaps;
  for (std::size_t i = 1; i < values.size(); ++i) gaps.push_back(values[i] - values[i - 1]);
  double step = std::ranges::min(gaps);
  double steps = 0;
  for (std::size_t i = 0; i < gaps.size(); ++i) {
    steps += std::max(std::round(gaps[i] / step), 1.0);
    step = (values[i + 1] - values[0]) / steps;
  }
  return {values[0], step, steps + 1};
}

}  // namespace

Raster readXyz(const Path& path, const ImportOptions& /*options*/) {
  constexpr double kSparsest = 20, kSlack = 0.2;  // cells for each point, and the share of a cell that it may be off
  TextLines lines(path, 4096);
  const std::vector<dvec3> points = readPoints(lines);
  const GridAxis east = axisOf(points, 0), north = axisOf(points, 1);
  const auto refuseScattered = [&] {
    lines.file().refuse("its points do not lie on a grid of rows and columns; make one of them, as with gdal_grid");
  };
  if (east.count < 2 || north.count < 2 || east.count * north.count > kSparsest * static_cast<double>(points.size()))
    refuseScattered();
  checkImportLimits(lines.file(), static_cast<std::int64_t>(east.count), static_cast<std::int64_t>(north.count));

  const ivec2 size(east.count, north.count);
  const dvec2 first(east.low, north.low + north.step * (size.y - 1)), step(east.step, -north.step);
  Raster raster{.samples = tabulate(size, [](ivec2) { return std::nanf(""); }),
                .place = Georeference::northUp(first - step / 2.0, glm::abs(step))};
  for (const dvec3& point : points) {
    const dvec2 at = (dvec2(point) - first) / step;
    if (!(glm::length(at - glm::round(at)) < kSlack) || !raster.samples.rect().contains(glm::round(at)))
      refuseScattered();
    float& sample = raster.samples[glm::round(at)];
    if (!std::isnan(sample) && sample != toSample(point.z))
      lines.file().refuse(fmt::format("it gives two heights at {}, {}; remove one", point.x, point.y));
    sample = toSample(point.z);
  }
  return raster;
}

}  // namespace brownian
