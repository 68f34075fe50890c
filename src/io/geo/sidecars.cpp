#include "io/geo/sidecars.hpp"

#include "io/decode.hpp"
#include "io/geo/system.hpp"
#include "io/text_lines.hpp"

namespace brownian::geo {

namespace {

std::optional<Path> worldFileOf(const Path& picture) {
  const std::string own = extensionOf(picture);
  std::optional<Path> path = siblingOf(picture, ".wld");
  for (const std::string& extension : {own + "w", own.size() > 2 ? own.substr(0, 2) + own.back() + "w" : ".wld"}) {
    if (const std::optional<Path> found = siblingOf(picture, extension)) path = found;
  }
  return path;
}

}  // namespace

std::vector<Path> sidecarsOf(const Path& raster) {
  const std::string own = raster.extension().string();
  std::vector<Path> found;
  for (const std::optional<Path>& path : {worldFileOf(raster), siblingOf(raster, ".prj"), siblingOf(raster, ".hdr"),
                                          siblingOf(raster, own + ".aux.xml"), siblingOf(raster, own + ".msk")}) {
    if (path) found.push_back(*path);
  }
  return found;
}

std::optional<Georeference> readWorldFile(const Path& picture) {
  const std::optional<Path> path = worldFileOf(picture);
  if (!path) return std::nullopt;
  TextLines lines(*path, 1);
  Georeference place;
  for (int i = 0; i < 6; ++i) {
    if (!lines.next()) lines.file().refuse("a world file has six numbers, one to a line; correct it or remove it");
    place.toMap[i / 2][i % 2] = lines.number(lines.words().empty() ? lines.line() : lines.words()[0]);
  }
  place.toMap[2] = place.at(dvec2(-0.5));  // it gives the middle of the first pixel
  return place;
}

std::string readProjectionFile(const Path& raster, Notes& notes) {
  const std::optional<Path> path = siblingOf(raster, ".prj");
  if (!path) return {};
  gdal::require("Reading " + inQuotes(path->string()));
  const System system{std::string(trimmed(decodeText(InputFile(*path).whole(1))))};
  if (system.isValid()) return System::textOf(system.handle());
  notes.push_back(fmt::format("{} holds no coordinate system that GDAL knows, and was not used.",
                              inQuotes(path->filename().string())));
  return {};
}

}  // namespace brownian::geo
