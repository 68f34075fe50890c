// The sphere as the camera over it sees it. Offsets are true metres from the camera, with y up, and x and z along the
// chart's axes under it.
#pragma once

#include "render/shader_interface.hpp"
#include "scene/globe_camera.hpp"

namespace brownian {

/// Near the camera, shaders get between the chart and the sphere by power series, which keep their precision in floats.
/// Both sides are complex numbers in radii: the place on the chart from the camera's, at true scale; and the
/// stereographic projection about the camera. Both maps are conformal, so the one is an analytic function of the other.
class TangentFrame {
 public:
  /// `place` is in the chart's metres, and `height` in metres above the sea.
  TangentFrame(const Chart& chart, dvec2 place, double height);

  const Chart& chart() const { return chart_; }
  Sphere sphere() const { return {chart_.radius()}; }
  dvec2 place() const { return place_; }
  /// From the camera's axes to the planet's.
  const glm::dmat3& axes() const { return axes_; }
  dvec3 up() const { return axes_[1]; }
  /// As Chart::scaleAt, but never quite 0.
  double scale() const { return scale_; }

  /// The heading on the chart, in degrees, of a level vector on the planet's axes.
  double headingOf(dvec3 ahead) const;
  /// The angle in radians from the camera's place to the furthest peak that can show over the horizon.
  double viewAngle() const { return viewAngle_; }
  /// How far the chart reaches within that angle, in its own metres.
  double viewDistance() const;

  struct Box {
    vec3 low, high;
  };
  /// The bounds on the offsets of a square of the chart. Empty if it lies behind the horizon, or if the chart has the
  /// same ground nearer to the camera.
  std::optional<Box> boundsOf(dvec2 centre, double side, dvec2 heights) const;

  /// `spacing` is the chart's metres between samples, and `sign` is as Eye has it.
  glsl::GlobeBlock block(double spacing, double sign) const;

 private:
  dvec2 stereographicOf(dvec2 place) const;

  Chart chart_;
  dvec2 place_;
  double height_;
  glm::dmat3 axes_{1};
  double scale_;
  double viewAngle_;
};

}  // namespace brownian
