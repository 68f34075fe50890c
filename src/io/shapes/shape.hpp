// Shapes that users bring: pictures, drawings, text and meshes.
#pragma once

#include "analysis/branches.hpp"
#include "io/shapes/ink.hpp"
#include "io/shapes/mesh_reader.hpp"

namespace brownian {

/// A flat figure, or else a mesh. X is right and Y up, and a figure's pixel (x, y) starts at that point.
struct Shape {
  Ink ink;
  Mesh mesh;
  Box bounds;
  dvec3 origin{0};             ///< of the mesh and its bounds, in the coordinates of its file
  std::size_t capIndices = 0;  ///< how many of the mesh's last indices only close holes, and are no wall

  bool isFigure() const { return !ink.empty(); }
  /// Empty if there is no ink.
  static std::optional<Shape> ofInk(Ink ink);
  static Shape ofMesh(Mesh mesh);
};

struct ShapeOptions {
  std::optional<UpAxis> up;  ///< without it, the format's custom holds
  std::optional<InkRule> ink;
  bool needsInside = false;  ///< as a container does
};

const std::vector<std::string>& shapeExtensions();
/// A picture, an SVG, a mesh or a cloud of points. Throws InputError.
Shape readShape(const Path& path, const ShapeOptions& options, Notes& notes);

}  // namespace brownian
