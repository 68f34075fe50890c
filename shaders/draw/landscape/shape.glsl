// The shape of the world: a plane, or with GLOBE a sphere. Places on the ground are in samples from `anchor`, and lie
// on the chart of a globe. Offsets in the air are in metres from the camera, with x east, y up and z south there.
// A shader that defines NEARBY leaves out all that only the far parts of a globe need.
#include "draw/landscape/globe/chart.glsl"
#include "kernels/dialect.glsl"
#include "shared/world.glsl"

#ifdef GLOBE
#include "shared/globe.glsl"
#else
const float chartSign = 1.0;
#endif

// Between a place and the ground's own metres from the camera.
vec2 acrossTo(vec2 place) { return chartSign * (place - camera) * spacing; }
vec2 placeAcross(vec2 across) { return camera + chartSign * across / spacing; }

// Where an offset lies, and how the ground's own axes are turned there.
struct GroundFrame {
  vec2 place;
  vec3 up;
  vec2 turn;  // a complex number of length 1: from the camera's axes, tilted to `up`, to the ground's
};

const vec2 MISSES = vec2(1e30, -1e30);

#ifdef GLOBE
vec3 fromCentre(vec3 offset) { return offset + vec3(0.0, globeRadius + eyeHeight, 0.0); }

#ifdef NEARBY
// These three are good to the second order, and take no root.
vec3 upAt(vec3 offset) { return vec3(offset.x / globeRadius, 1.0, offset.z / globeRadius); }
float heightOf(vec3 offset) { return eyeHeight + offset.y + dot(offset.xz, offset.xz) * (0.5 / globeRadius); }
vec2 stereographicOf(vec3 offset) { return offset.xz / (globeRadius + heightOf(offset)); }
#else
vec3 upAt(vec3 offset) { return normalize(fromCentre(offset)); }

float heightOf(vec3 offset) {
  float eye = globeRadius + eyeHeight;
  return eyeHeight + (dot(offset, offset) + 2.0 * eye * offset.y) / (length(fromCentre(offset)) + eye);
}

// In radii, about the camera.
vec2 stereographicOf(vec3 offset) {
  vec3 point = fromCentre(offset);
  return 2.0 * offset.xz / max(length(point) + point.y, 1.0);
}
#endif

// The inverse of stereographicOf(): the point at `height`, from the point that is `from` above the sea under the
// camera.
vec3 unprojected(vec2 projected, float height, float from) {
  float square = dot(projected, projected) / 4.0, scale = (globeRadius + height) / (1.0 + square);
  return vec3(projected * scale, height - from - 2.0 * square * scale).xzy;
}

vec2 series(vec2 z, vec4 coefficients, vec2 last) {
  return z + times(times(z, z), coefficients.xy + times(z, coefficients.zw + times(z, last)));
}

// These two hold only near the camera. `across` is in the ground's own metres from there.
vec2 acrossOf(vec3 offset) {
  return series(clamp(stereographicOf(offset), -1.0, 1.0), fromSphere, fourthPowers.zw) * (globeRadius / chartScale);
}
vec3 offsetAcross(vec2 across, float height) {
  return unprojected(series(across * (chartScale / globeRadius), toSphere, fourthPowers.xy), height, eyeHeight);
}

vec2 inSquares(vec2 place) { return cameraInSquares + chartSign * (place - camera) / chartSide; }

// The same place within the chart's rim, and whether it lay beyond.
vec2 withinRim(vec2 squares, out bool beyond) {
  vec2 image = floor(squares / vec2(2.0, 1.0) + 0.5);
  beyond = image != vec2(0.0);
  return (squares - image * vec2(2.0, 1.0)) * (1.0 - 2.0 * mod(image.y, 2.0));
}

vec3 offsetOf(vec2 place, float height) {
  vec2 across = acrossTo(place);
  vec3 offset = offsetAcross(across, height);
  if (length(across) * chartScale > seriesReach * globeRadius)
    offset = chartPointAt(inSquares(place)).up * toChart * (globeRadius + height) - fromCentre(vec3(0.0));
  return offset;
}

// A level vector at the camera, after the shortest turn that takes the camera's up to `up`.
vec3 tilted(vec2 level, vec3 up) {
  return vec3(level.x, 0.0, level.y) - (up + vec3(0.0, 1.0, 0.0)) * (dot(up.xz, level) / max(1.0 + up.y, 1e-6));
}

GroundFrame locate(vec3 offset) {
  vec2 projected = stereographicOf(offset);
  GroundFrame frame = GroundFrame(placeAcross(acrossOf(offset)), upAt(offset),
                                  ONE + times(projected, 2.0 * fromSphere.xy + 3.0 * times(projected, fromSphere.zw)));
#ifndef NEARBY
  if (length(projected) > seriesReach)
    frame.place =
        camera + chartSign * chartSide *
                     chartPlaceOf(toChart * frame.up, cameraInSquares, toChart * tilted(ONE, frame.up), frame.turn);
#endif
  frame.turn = normalize(frame.turn + 1e-20);
  return frame;
}

// From the ground's own axes to the camera's.
vec3 onCameraAxes(GroundFrame frame, vec3 own) {
  return tilted(times(own.xz, conjugate(frame.turn)), frame.up) + own.y * frame.up;
}

// The distances along a ray at which it goes below a height and comes above it again, or MISSES.
vec2 spanBelow(vec3 ray, float height) {
  float along = (globeRadius + eyeHeight) * ray.y,
        product = (eyeHeight - height) * (2.0 * globeRadius + eyeHeight + height);
  float discriminant = along * along - product;
  float larger = -along - (along < 0.0 ? -1.0 : 1.0) * sqrt(max(discriminant, 1e-12)), smaller = product / larger;
  return discriminant < 0.0 ? MISSES : vec2(min(smaller, larger), max(smaller, larger));
}
#else
vec3 upAt(vec3 offset) { return vec3(0.0, 1.0, 0.0); }
float heightOf(vec3 offset) { return eyeHeight + offset.y; }
vec2 acrossOf(vec3 offset) { return offset.xz; }
vec3 offsetAcross(vec2 across, float height) { return vec3(across.x, height - eyeHeight, across.y); }
vec3 offsetOf(vec2 place, float height) { return offsetAcross(acrossTo(place), height); }
GroundFrame locate(vec3 offset) { return GroundFrame(placeAcross(offset.xz), upAt(offset), ONE); }
vec3 onCameraAxes(GroundFrame frame, vec3 own) { return own; }

vec2 spanBelow(vec3 ray, float height) {
  float distance = (height - eyeHeight) / (abs(ray.y) < 1e-9 ? -1e-9 : ray.y);
  return ray.y < 1e-9 ? vec2(distance, 1e30) : vec2(-1e30, distance);
}
#endif

vec2 placeOf(vec3 offset) { return locate(offset).place; }
