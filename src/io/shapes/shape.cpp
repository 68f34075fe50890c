#include "io/shapes/shape.hpp"

#include "io/shapes/svg.hpp"

namespace brownian {
namespace {

/// Around the pixels that `wanted` picks; empty if there are none.
template <class Wanted>
Rect boxAround(const Rect& whole, Wanted wanted) {
  Rect box{whole.high, whole.low};
  forEach(whole, [&](ivec2 p) {
    if (wanted(p)) box = {glm::min(box.low, p), glm::max(box.high, p + 1)};
  });
  return box;
}

/// The mean of `value` along the border of `page`.
template <class Value>
double meanOnBorder(const Rect& page, Value value) {
  double sum = 0;
  for (int x = page.low.x; x < page.high.x; ++x) sum += value({x, page.low.y}) + value({x, page.high.y - 1});
  for (int y = page.low.y; y < page.high.y; ++y) sum += value({page.low.x, y}) + value({page.high.x - 1, y});
  return sum / (2.0 * (page.size().x + page.size().y));
}

}  // namespace

std::optional<Shape> Shape::ofInk(Grid<std::uint8_t> ink) {
  const Rect box = boxAround(ink.rect(), [&](ivec2 p) { return ink[p] != 0; });
  if (box.empty()) return std::nullopt;
  return Shape{.ink = std::move(ink), .bounds = {dvec3(box.low, 0), dvec3(box.high, 0)}};
}

Shape Shape::ofMesh(Mesh mesh) {
  Box box{mesh.positions.at(0), mesh.positions[0]};
  for (const dvec3 p : mesh.positions) box = {glm::min(box.low, p), glm::max(box.high, p)};
  return {.mesh = std::move(mesh), .bounds = box};
}

Grid<std::uint8_t> inkOf(const Image& picture) {
  constexpr int kLeastContrast = 24, kPaper = 230;  // of 255
  const auto opaque = [&](ivec2 p) { return 2 * picture.samples(p).a > picture.largest; };
  const auto brightness = [&](ivec2 p) {
    const ivec4 colour = picture.samples(p);
    return (54 * colour.r + 183 * colour.g + 18 * colour.b) / picture.largest;  // Rec. 709's weights, in 255ths
  };
  const Rect whole{{0, 0}, picture.size};
  const Rect page = boxAround(whole, opaque);
  bool cutOut = false;
  ivec2 range(255, 0);
  forEach(page, [&](ivec2 p) {
    const bool onRim = !page.grown(-1, -1).contains(p);  // which may be half covered
    cutOut = cutOut || (!opaque(p) && (!onRim || page == whole));
    if (opaque(p)) range = {min(range.x, brightness(p)), max(range.y, brightness(p))};
  });
  const bool plain = range.y - range.x < kLeastContrast;
  // A plain rectangle is a figure if it is dark and has room around it, and otherwise a blank page.
  const bool blank = page.empty() || (!cutOut && plain && (page == whole || range.x > kPaper));
  const auto light = [&](ivec2 p) { return 2 * brightness(p) > range.x + range.y; };
  const bool lightGround = !blank && meanOnBorder(page, [&](ivec2 p) { return light(p) ? 1 : 0; }) >= 0.5;
  return tabulate(picture.size, [&](ivec2 p) -> std::uint8_t {
    p.y = picture.size.y - 1 - p.y;
    return !blank && opaque(p) && (cutOut || plain || light(p) != lightGround) ? 1 : 0;
  });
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

Shape readShape(const Path& path, std::optional<UpAxis> up) {
  const std::string extension = extensionOf(path);
  if (std::ranges::count(shapeExtensions(), extension) == 0)
    InputFile(path).refuse(fmt::format("it is no shape; use {}", listOfChoices(shapeExtensions())));
  if (std::ranges::count(meshExtensions(), extension) > 0) return Shape::ofMesh(readMesh(path, up));
  std::optional<Shape> figure = Shape::ofInk(inkOf(extension == ".svg" ? renderSvg(path) : readImage(path)));
  if (!figure) InputFile(path).refuse("the picture is empty; draw the shape dark on light, light on dark, or cut out");
  return *std::move(figure);
}

}  // namespace brownian
