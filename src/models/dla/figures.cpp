#include "models/dla/figures.hpp"

#include "core/error.hpp"
#include "core/math/portable_math.hpp"
#include "io/shapes/lettering.hpp"
#include "io/shapes/watertight.hpp"

namespace brownian::dla {

std::optional<Shape> shapeFor(ShapeUse use, const Options& all, Notes& notes) {
  const bool contains = use == ShapeUse::Container;
  const std::string &file = contains ? all.container : all.seedShape,
                    &text = contains ? all.containerText : all.seedText;
  if (!file.empty() && !text.empty()) {
    throw InputError("{} cannot be used together; give one of them.",
                     contains ? "--container and --container-text" : "--seed-shape and --seed-text");
  }
  if (!text.empty()) return Glyphs(all.glyphs).shapeOf(text);
  if (file.empty()) return std::nullopt;
  Notes said;
  Shape shape = readShape(file, {all.shapeUp, all.shapeInk, contains}, said);
  addNew(notes, said);
  if (contains && !shape.isFigure() && !makeWatertight(shape)) {
    throw InputError("--container {} is not a closed mesh, so it has no inside; fill its holes, or use --seed-shape.",
                     inQuotes(file));
  }
  if (shape.capIndices > 0) notes.push_back(fmt::format("{} has small holes, which were closed.", inQuotes(file)));
  if (all.dimensions == 2 && shape.bounds.high.z > shape.bounds.low.z)
    notes.push_back(
        fmt::format("{} is taken as it looks from the front; add --dimensions 3 for all of it.", inQuotes(file)));
  return shape;
}

double longestSideOf(const PlacedShape& placed) {
  const dvec3 extent = placed.shape->bounds.high - placed.shape->bounds.low;
  return std::max({extent.x, extent.y, extent.z}) * placed.scale;
}

void checkLength(const PlacedShape& placed, int dimensions, std::string_view option) {
  if (std::round(longestSideOf(placed)) <= longestShape(dimensions)) return;
  throw InputError("The shape would be {:.0f} diameters long, and the limit in {}D is {}; lower {}.",
                   longestSideOf(placed), dimensions, longestShape(dimensions), option);
}

Shape knotShape() {
  constexpr int kAlong = 240, kAround = 24;
  constexpr double kTube = 0.3;
  const auto spine = [](double turns) {
    const dvec2 once = portable::unitVector(turns), twice = portable::unitVector(2 * turns);
    return dvec3(once.y + 2 * twice.y, 2 * twice.x - once.x, 1.2 * portable::unitVector(3 * turns).y);
  };
  Mesh mesh;
  forEach({{0, 0}, {kAround, kAlong}}, [&](ivec2 p) {
    const dvec3 ahead = spine((p.y + 1.0) / kAlong) - spine((p.y - 1.0) / kAlong);
    const dvec3 aside = glm::normalize(dvec3(-ahead.y, ahead.x, 0)), up = glm::normalize(glm::cross(ahead, aside));
    const dvec2 around = portable::unitVector(1.0 * p.x / kAround) * kTube;
    mesh.positions.emplace_back(spine(1.0 * p.y / kAlong) + aside * around.x + up * around.y);
    for (const ivec2 corner : {ivec2(0, 0), ivec2(1, 0), ivec2(1, 1), ivec2(0, 0), ivec2(1, 1), ivec2(0, 1)})
      mesh.indices.push_back((p.y + corner.y) % kAlong * kAround + (p.x + corner.x) % kAround);
  });
  return Shape::ofMesh(std::move(mesh));
}

}  // namespace brownian::dla
