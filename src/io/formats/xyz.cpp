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

/// The columns of X, Y and Z, if the line names all three.
std::optional<ivec3> columnsNamed(TextLines& lines) {
  constexpr std::array kNames{"x east easting lon long longitude", "y north northing lat latitude",
                              "z h height elev elevation alt altitude value"};
  const bool marked = lines.line().find_first_of(",;|\t") != std::string_view::npos;
  ivec3 columns(-1);
  int column = 0;
  for (const std::string_view word : lines.words(marked ? ",;|\t" : " ")) {
    const std::string lower = lowerCase(word);
    const std::vector<std::string_view> parts = split(lower, " #/_([");
    if (parts.empty()) continue;
    for (int axis = 0; axis < 3; ++axis) {
      if (columns[axis] < 0 && std::ranges::count(split(kNames[axis], " "), parts[0]) > 0) columns[axis] = column;
    }
    ++column;
  }
  return glm::all(glm::greaterThanEqual(columns, ivec3(0))) ? std::optional(columns) : std::nullopt;
}

std::vector<dvec3> readPoints(TextLines& lines) {
  std::vector<dvec3> points;
  std::optional<ivec3> named;
  std::string_view separators;
  std::size_t width = 0;
  while (lines.next()) {
    if (points.empty()) {
      separators = separatorsIn(lines.line());
      const std::vector<std::string_view>& words = lines.words(separators);
      width = words.size();
      if (std::ranges::count_if(words, [](std::string_view word) { return parseTyped(word).has_value(); }) < 3 ||
          lines.line().starts_with('#')) {
        if (!named) named = columnsNamed(lines);  // or else it is a title
        continue;
      }
      if (!named && width > 3)
        lines.refuse(fmt::format(
            "it has {} columns and no names for them; keep three, or start with a line such as 'id,x,y,z'", width));
    }
    if (lines.line().starts_with('#')) continue;
    const std::vector<std::string_view>& words = lines.words(separators);
    const ivec3 columns = named.value_or(ivec3(0, 1, 2));
    const bool heightLeftOut = words.size() + 1 == width && columns.z == std::ssize(words);
    if (!heightLeftOut && (words.size() != width || std::max({columns.x, columns.y, columns.z}) >= std::ssize(words)))
      lines.refuse(fmt::format("{} has other columns than the lines before it; correct it", inQuotes(lines.line())));
    const std::optional<double> height = heightLeftOut ? std::nan("") : parseTyped(words[columns.z]);
    points.emplace_back(lines.number(words[columns.x]), lines.number(words[columns.y]),
                        height ? *height : lines.number(words[columns.z]));
  }
  if (points.empty()) lines.file().refuse("no line of it holds three numbers; write X, Y and Z on each");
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
  const auto repeats = std::ranges::unique(values, [&](double a, double b) { return b - a <= span * 1e-7; });
  values.erase(repeats.begin(), repeats.end());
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
