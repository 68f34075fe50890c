#include "io/shapes/shape.hpp"

#include "io/shapes/hairlines.hpp"
#include "io/shapes/svg.hpp"

namespace brownian {
namespace {

Ink inkOfSvg(const Path& path, std::optional<InkRule> rule, const std::string& name, Notes& notes) {
  // In percent of the page. Cairo draws nothing of a stroke under a twentieth of a pixel.
  constexpr double kJustDrawn = 0.006, kPlainlyDrawn = 0.1;
  SvgDrawing drawing(path);
  Image page = drawing.page();
  drawing.setStrokeWidth(kJustDrawn);
  bool widened = strengthenHairlines(page, drawing.page(), [&] {
    drawing.setStrokeWidth(0);
    return drawing.page();
  });
  Ink ink = inkOf(page, rule, name, notes);
  // Hairlines may lie on an opaque sheet, or in a group that scales them down, or have been turned into thin fills.
  if (boundsOfInk(ink).empty()) {
    drawing.setStrokeWidth(kPlainlyDrawn);
    page = drawing.page();
    strengthenHairlines(page, page);
    ink = inkOf(page, rule, name, notes);
    widened = !boundsOfInk(ink).empty();
    if (!widened) {
      notes.push_back(fmt::format("{} has nothing on its page, so what lies outside the page was taken.", name));
      Image whole = SvgDrawing(path).whole();
      widened = strengthenHairlines(whole, whole);
      ink = inkOf(whole, rule, name, notes);
    }
  }
  if (widened) notes.push_back(fmt::format("{} has hairline strokes, which were widened so that they count.", name));
  return ink;
}

}  // namespace

std::optional<Shape> Shape::ofInk(Ink ink) {
  const Rect box = boundsOfInk(ink);
  if (box.empty()) return std::nullopt;
  return Shape{.ink = std::move(ink), .bounds = {dvec3(box.low, 0), dvec3(box.high, 0)}};
}

Shape Shape::ofMesh(Mesh mesh) {
  Box box{mesh.positions.at(0), mesh.positions[0]};
  for (const dvec3 p : mesh.positions) box = {glm::min(box.low, p), glm::max(box.high, p)};
  return {.mesh = std::move(mesh), .bounds = box};
}

const std::vector<std::string>& shapeExtensions() {
  static const std::vector<std::string> all = [] {
    std::vector<std::string> extensions = pictureExtensions();
    extensions.emplace_back(".svg");
    extensions.insert(extensions.end(), meshExtensions().begin(), meshExtensions().end());
    return extensions;
  }();
  return all;
}

Shape readShape(const Path& path, const ShapeOptions& options, Notes& notes) {
  const std::string extension = extensionOf(path), name = inQuotes(path.filename().string());
  if (std::ranges::count(shapeExtensions(), extension) == 0)
    InputFile(path).refuse(fmt::format("it is no shape; use {}", listOfChoices(shapeExtensions())));
  if (isMeshFile(path)) {
    LocalMesh read = readMesh(path, options.up);
    Shape shape = Shape::ofMesh(std::move(read.mesh));
    shape.origin = read.origin;
    return shape;
  }
  Ink ink =
      extension == ".svg" ? inkOfSvg(path, options.ink, name, notes) : inkOf(readImage(path), options.ink, name, notes);
  if (options.needsInside && !options.ink) fillThinOutlines(ink, name, notes);
  std::optional<Shape> figure = Shape::ofInk(std::move(ink));
  if (!figure) InputFile(path).refuse("the picture is empty; draw the shape dark on light, light on dark, or cut out");
  return *std::move(figure);
}

}  // namespace brownian
