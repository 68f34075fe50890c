// Shapes that users bring: pictures, drawings, text and meshes.
#pragma once

#include "analysis/branches.hpp"
#include "io/formats/pictures/image.hpp"
#include "io/shapes/mesh_reader.hpp"

namespace brownian {

/// A flat figure, or else a mesh. X is right and Y up, and a figure's pixel (x, y) starts at that point.
struct Shape {
  Grid<std::uint8_t> ink;  ///< 1 on the figure; the bottom row comes first
  Mesh mesh;
  Box bounds;

  bool isFigure() const { return !ink.empty(); }
  /// Empty if there is no ink.
  static std::optional<Shape> ofInk(Grid<std::uint8_t> ink);
  static Shape ofMesh(Mesh mesh);
};

const std::vector<std::string>& shapeExtensions();
/// A picture, an SVG, a mesh or a cloud of points. Without `up`, the format's custom holds. Throws InputError.
Shape readShape(const Path& path, std::optional<UpAxis> up);

/// What is opaque, if the picture is a cut-out. Otherwise what is darker or lighter than its border.
Grid<std::uint8_t> inkOf(const Image& picture);

}  // namespace brownian
