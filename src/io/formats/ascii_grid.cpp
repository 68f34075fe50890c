// The text grids of Esri and of GRASS: a header of names and values, and then the samples from the north row down.
#include <map>

#include "io/formats/limits.hpp"
#include "io/formats/raster.hpp"
#include "io/text_lines.hpp"

namespace brownian {
namespace {

/// GRASS's way to write an edge in degrees, minutes and seconds, such as 46:30:15N, split at its colons.
std::optional<double> angleIn(std::span<const std::string_view> parts) {
  const std::size_t hemisphere = std::string_view("nesw").find(lowerCase(parts.back()).back());
  if (parts.size() > 3 || (parts.size() == 1 && hemisphere == std::string_view::npos)) return std::nullopt;
  double degrees = 0, unit = 1;
  for (std::size_t i = 0; i < parts.size(); ++i, unit /= 60) {
    const bool lettered = i + 1 == parts.size() && hemisphere != std::string_view::npos;
    const std::optional<double> part = parseNumber(parts[i].substr(0, parts[i].size() - (lettered ? 1 : 0)));
    if (!part || (i > 0 && (*part < 0 || *part > 60))) return std::nullopt;
    degrees += std::abs(*part) * unit;
  }
  return hemisphere == 2 || hemisphere == 3 || parts[0].starts_with('-') ? -degrees : degrees;
}

class GridHeader {
 public:
  /// Leaves `lines` at the first that holds samples.
  explicit GridHeader(TextLines& lines) : file_(lines.file()) {
    while (lines.next()) {
      if (lines.line().starts_with('#')) continue;
      const std::vector<std::string_view>& words = lines.words(" \t:=;");
      if (words.empty() || parseTyped(words[0].substr(0, words[0].find(',')))) return;
      const std::string name = lowerCase(words[0]);
      const bool isEdge = words.size() >= 2 && isOneOf(name, "north south east west");
      const std::optional<double> angle = isEdge ? angleIn(std::span(words).subspan(1)) : std::nullopt;
      inDegrees = inDegrees || angle;
      if (!angle && (words.size() < 2 || ((isEdge || !values_.empty()) && words.size() > 2)))
        lines.refuse(
            fmt::format("{} is not a name and its value, such as 'ncols 100'; correct it", inQuotes(lines.line())));
      if (name == "type") continue;
      const bool marksVoids = name.starts_with("nodata") || name == "null";
      const std::optional<double> special = marksVoids ? parseTyped(words[1]).value_or(std::nan("")) : angle;
      const double value = special ? *special : lines.number(words[1]);
      if (!values_.emplace(marksVoids ? "nodata" : name, value).second)
        lines.refuse(fmt::format("{} is given twice; remove one", inQuotes(name)));
      if (!isOneOf(name, kNames))
        lines.refuse(fmt::format("a grid has no {}; use {}", inQuotes(name),
                                 "ncols, nrows, xllcorner, yllcorner, cellsize and nodata_value"));
    }
  }

  std::optional<double> find(const std::string& name) const {
    return values_.contains(name) ? std::optional(values_.at(name)) : std::nullopt;
  }

  std::int64_t count(const std::string& name) const {
    const std::optional<double> value = find("n" + name) ? find("n" + name) : find(name);
    if (!value || *value != std::floor(*value))
      file_.refuse(fmt::format("it has no whole number for n{0}; start it with a line such as 'n{0} 100'", name));
    return static_cast<std::int64_t>(std::clamp(*value, 0.0, 1e9));
  }

  std::optional<Georeference> place(ivec2 size) const {
    const auto of = [&](const std::string& name) { return find(name).value_or(0); };
    if (find("north")) {
      const double width = of("east") - of("west") + (inDegrees && of("east") <= of("west") ? 360 : 0);
      return Georeference::northUp({of("west"), of("north")}, dvec2(width, of("north") - of("south")) / dvec2(size));
    }
    const dvec2 cell = find("cellsize") ? dvec2(of("cellsize")) : dvec2(of("dx"), of("dy"));
    if (cell == dvec2(0)) return std::nullopt;
    dvec2 southWest(0);
    for (int axis = 0; axis < 2; ++axis) {
      const std::string stem = axis == 0 ? "xll" : "yll";
      southWest[axis] = find(stem + "corner").value_or(of(stem + "center") + of(stem + "centre") - cell[axis] / 2);
    }
    return Georeference::northUp(southWest + dvec2(0, cell.y * size.y), cell);
  }

  bool inDegrees = false;  ///< whether an edge was written as an angle

 private:
  static constexpr std::string_view kNames =
      "ncols nrows xllcorner yllcorner xllcenter yllcenter xllcentre yllcentre cellsize dx dy nodata_value nodata "
      "north south east west rows cols null multiplier";
  const InputFile& file_;
  std::map<std::string, double> values_;
};

}  // namespace

Raster readAsciiGrid(const Path& path, const ImportOptions& /*options*/) {
  TextLines lines(path, 4096);
  const GridHeader header(lines);
  checkImportSize(lines.file(), header.count("cols"), header.count("rows"), 0.5);
  const ivec2 size(header.count("cols"), header.count("rows"));
  Raster raster{.samples = Grid<float>(size),
                .nodata = header.find("nodata"),
                .place = header.place(size),
                .inDegrees = header.inDegrees,
                .scale = header.find("multiplier").value_or(1)};
  const std::span<float> samples = raster.samples.all();
  std::size_t done = 0;
  // A comma separates, unless something else does and it stands between two digits.
  const std::string_view first = lines.line();
  const bool commasSeparate = first.find(", ") != std::string_view::npos ||
                              (size.x > 1 && first.find_first_of(" \t;") == std::string_view::npos &&
                               std::ranges::count(first, ',') >= size.x - 1);
  for (bool more = !first.empty(); more; more = lines.next()) {
    if (lines.line().starts_with('#')) continue;
    for (const std::string_view word : lines.words(commasSeparate ? " \t;," : " \t;")) {
      if (done == samples.size())
        lines.refuse(fmt::format("it goes on past its {}x{} samples; correct ncols or nrows", size.x, size.y));
      const std::optional<double> number = parseTyped(word);
      samples[done++] = toSample(number ? *number : lines.number(word));
    }
  }
  if (done < samples.size())
    lines.file().refuse(
        fmt::format("it has {} samples where {}x{} should be; check its header and its end", done, size.x, size.y));
  return raster;
}

}  // namespace brownian
