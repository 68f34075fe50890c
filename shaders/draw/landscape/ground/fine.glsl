// The ground between its samples: a smooth surface through them, with hummocks and the mantle on it, and crags cut into
// its cliffs.
#include "draw/landscape/ground/mantle.glsl"
#include "kernels/dialect.glsl"

#include "kernels/spline.glsl"

// The height in metres, and its rise per metre east and south. At a sample it has exactly the sample's height.
vec3 smoothGroundAt(vec2 place) {
  vec2 part = fract(place);
  vec4 across = splineWeights(part.x), down = splineWeights(part.y), acrossSlopes = splineSlopes(part.x);
  ivec2 first = anchor + ivec2(floor(place)) - 1;
  float middle = sampleAt(first + 1, 0);
  vec4 rows, rowSlopes;
  for (int y = 0; y < 4; ++y) {
    vec4 row;
    for (int x = 0; x < 4; ++x) row[x] = sampleAt(first + ivec2(x, y), 0) - middle;
    rows[y] = dot(row, across);
    rowSlopes[y] = dot(row, acrossSlopes);
  }
  return vec3(middle + dot(rows, down),
              chartSign * vec2(dot(rowSlopes, down), dot(rows, splineSlopes(part.y))) / spacing) *
         metresPerSample;
}

float cragAt(vec2 at, float footprint) {
  const vec2 DEPTHS = vec2(7.0, 1.0);  // of the second and the third pattern, in metres
  return DEPTHS.x * (reliefAt(ROCK, at, ROCK_REPEATS.y, footprint).height - 0.3) +
         DEPTHS.y * reliefAt(ROCK, at, ROCK_REPEATS.z, footprint).height;
}

// How far a point of the smooth ground is moved. It sinks by a few centimetres at most, but on cliffs, where nothing
// stands; so plants never hang in the air. `footprint` is the metres between the points that are asked about.
vec3 roughening(vec3 offset, vec2 slope, Mantle mantle, float footprint) {
  const float HUMMOCKS = 0.55;
  const float CLIFF_FROM = 1.05, ALL_CLIFF = 1.6;  // slopes
  vec3 at = patternPlace(offset), normal = normalize(vec3(-slope.x, 1.0, -slope.y));
  float eastward = smoothstep(0.3, 0.7, squared(normal.x) / (dot(normal.xz, normal.xz) + 1e-9));
  float crag = mix(cragAt(at * ROCK_FROM_SOUTH, footprint), cragAt(at * ROCK_FROM_EAST, footprint), eastward);
  vec3 moved = normal * min(crag, 0.0) * smoothstep(CLIFF_FROM, ALL_CLIFF, length(slope));
  moved.y += HUMMOCKS * reliefAt(TURF, at.xz, TUFT_REPEATS, max(footprint, 0.5)).height;
  moved *= 1.0 - smoothstep(-0.3, 1.0, mantle.intoSnow);
  return (moved + vec3(0.0, thicknessOf(mantle), 0.0)) * mantleScale();
}
