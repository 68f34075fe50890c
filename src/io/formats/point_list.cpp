#include "io/formats/point_list.hpp"

#include <algorithm>
#include <array>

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

/// Splits the line into cells. Empty cells count, unless the separators are spaces or tabs.
const std::vector<std::string_view>& cellsOf(TextLines& lines, std::string_view separators) {
  return lines.words(separators, separators.find_first_of(" \t") == std::string_view::npos);
}

struct Heading {
  ivec3 columns{0, 1, 2};  ///< of X, Y and Z
  int count = 3;
  bool inDegrees = false;
  bool depths = false;
};

/// Reads the line as column names. Empty unless it names X, Y and Z.
std::optional<Heading> headingIn(TextLines& lines) {
  constexpr std::array kNames{"x east easting lon long longitude", "y north northing lat latitude",
                              "z h height elev elevation alt altitude value"};
  const auto has = [&](const char* marks) { return lines.line().find_first_of(marks) != std::string_view::npos; };
  Heading heading{ivec3(-1), 0};
  int depthColumn = -1;
  for (const std::string_view cell : cellsOf(lines, has("\t") ? "\t" : (has(",;|") ? ",;|" : " "))) {
    if (cell == "#" || cell.find_first_of("([") == 0) continue;  // or a unit
    const std::string lower = lowerCase(cell);
    const std::vector<std::string_view> parts = split(lower, " #/_([");
    for (int axis = 0; axis < 3 && !parts.empty(); ++axis) {
      if (heading.columns[axis] < 0 && isOneOf(parts[0], kNames[axis])) heading.columns[axis] = heading.count;
    }
    if (heading.columns.x == heading.count) heading.inDegrees = parts[0].starts_with("lon");
    if (!parts.empty() && parts[0] == "depth") depthColumn = heading.count;
    ++heading.count;
  }
  heading.depths = heading.columns.z < 0;
  if (heading.depths) heading.columns.z = depthColumn;
  return glm::all(glm::greaterThanEqual(heading.columns, ivec3(0))) ? std::optional(heading) : std::nullopt;
}

/// A comment starts with '#'. So do a spreadsheet's error values, which are bad data and no comments.
bool isComment(std::string_view line) {
  return line.starts_with('#') &&
         std::ranges::none_of(std::array{"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NUM!", "#NAME?"},
                              [&](const char* error) { return line.starts_with(error); });
}

/// Tells a point from a title line. A line with one bad number counts as a point, so that it is refused, not skipped.
bool holdsPoint(TextLines& lines) {
  const std::vector<std::string_view>& words = lines.words(separatorsIn(lines.line()));
  const auto numbers = std::ranges::count_if(words, [](std::string_view word) { return parseTyped(word).has_value(); });
  return !isComment(lines.line()) && numbers >= (words.size() <= 3 ? 2 : 3);
}

/// Reads the lines before the first point, and returns the columns that they name, or else the first three.
Heading findHeading(TextLines& lines, ExtraColumns extra) {
  std::optional<Heading> heading;
  std::string last;
  std::ptrdiff_t lastCells = 0;
  while (lines.next() && !holdsPoint(lines)) {
    if (const std::optional<Heading> found = headingIn(lines)) heading = found;
    last = lines.line();
    lastCells = isComment(last) ? 0 : std::ssize(lines.words(separatorsIn(last)));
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
    return *heading;
  if (filled > 3 && (extra == ExtraColumns::Refuse || lastCells == filled))
    lines.refuse(fmt::format(
        "it has {} columns and no name for each; keep three, or start with a line such as 'id,x,y,z'", filled));
  return {};
}

/// Finds a table that has decimal commas, and whose points all stand where a mark between thousands would.
class DecimalMarks {
 public:
  void see(std::string_view number) {
    hasComma_ = hasComma_ || number.find(',') != std::string_view::npos;
    const std::size_t point = number.find('.');
    if (point == std::string_view::npos) return;
    const std::size_t first = number.find_first_of("0123456789");
    if (first >= point || number[first] == '0' || point - first > 3 || number.size() - point != 4)
      hasDecimalPoint_ = true;
    else if (grouped_.empty())
      grouped_ = number;
  }

  void check(const InputFile& file) const {
    if (!hasComma_ || hasDecimalPoint_ || grouped_.empty()) return;
    file.refuse(
        fmt::format("it has decimal commas, so the point in {} may mark thousands; use one decimal mark, and none "
                    "between thousands",
                    inQuotes(grouped_)));
  }

 private:
  bool hasComma_ = false;
  bool hasDecimalPoint_ = false;
  std::string grouped_;
};

}  // namespace

PointList readPointList(TextLines& lines, ExtraColumns extra) {
  const Heading heading = findHeading(lines, extra);
  const ivec3 columns = heading.columns;
  const std::string_view separators = separatorsIn(lines.line());
  const std::size_t width = std::max<std::size_t>(cellsOf(lines, separators).size(), 3);
  std::vector<dvec3> points;
  DecimalMarks marks;
  do {
    if (isComment(lines.line())) continue;
    const std::vector<std::string_view>& cells = cellsOf(lines, separators);
    if (cells.size() != width)
      lines.refuse(fmt::format("{} does not have {} columns; correct it", inQuotes(lines.line()), width));
    for (int axis = 0; axis < 3; ++axis) marks.see(cells[columns[axis]]);
    const std::optional<double> height = cells[columns.z].empty() ? std::nan("") : parseTyped(cells[columns.z]);
    points.emplace_back(lines.number(cells[columns.x]), lines.number(cells[columns.y]),
                        height ? *height : lines.number(cells[columns.z]));
  } while (lines.next());
  marks.check(lines.file());
  return {std::move(points), heading.inDegrees, heading.depths};
}

}  // namespace brownian
