// Between places on the land and points of the window, on the map and in 3D. Places are metres east and south of the
// north-west corner of the field, or of the region of endless land.
#pragma once

#include "render/view.hpp"
#include "ui/state/session.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

class LandProjection {
 public:
  /// Call in each frame, with the view of a height field that has been drawn into `area`. With `holdsHeights` the
  /// ground stays as it was, so that the place under the mouse does not shift as a stroke changes the land.
  void follow(Session& session, View& view, const Area& area, bool holdsHeights);

  const FieldLayout& layout() const { return layout_; }
  dvec2 extent() const { return dvec2(layout_.size - 1) * layout_.spacing; }
  bool isFlat() const { return flat_.has_value(); }
  /// On a map.
  double metresPerPoint() const;

  /// Empty over the sky.
  std::optional<dvec2> placeAt(vec2 screen) const;
  /// Of the ground at a place, or of a point in the 3D camera's coordinates. Empty behind the camera.
  std::optional<vec2> toScreen(dvec2 place) const;
  std::optional<vec2> toScreen(dvec3 point) const;
  /// Draws a line that lies on the ground, over a darker one so that it shows on any land. It is faint behind hills.
  void drawLine(const Polyline& line, ImU32 colour, float width) const;
  /// The same through the air.
  void drawLine(const std::vector<dvec3>& line, ImU32 colour, float width) const;

 private:
  void followHeights(Session& session);
  dvec3 groundAt(dvec2 place) const;
  /// Whether nearer ground lies between the camera and a point.
  bool isHidden(dvec3 point) const;
  void stroke(const std::vector<std::optional<vec2>>& points, ImU32 colour, float width) const;

  Area area_;
  FieldLayout layout_;
  dvec2 corner_{0};  ///< of the region, in the coordinates of the 3D camera
  std::optional<FlatMapping> flat_;
  SpaceCamera camera_;
  double focal_ = 1;  ///< in points
  double exaggeration_ = 1;
  std::optional<double> sea_;

  Grid<float> heights_;  ///< a coarse copy, in metres
  dvec2 heightsCorner_{0}, heightsSpacing_{1};
  std::uint64_t heightsVersion_ = 0;
  std::optional<Scene> endlessScene_;  ///< that the heights are of, if they are of endless land
};

}  // namespace brownian::ui
