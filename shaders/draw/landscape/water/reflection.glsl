// Screen-space reflections on water, which show the trees and the clouds. A ray that leaves the screen or passes behind
// something is marched over the height field instead.
#include "draw/landscape/hits.glsl"
#include "draw/landscape/paint.glsl"
#include "draw/landscape/sky/painted.glsl"
#include "draw/temporal_noise.glsl"

uniform sampler2D picture;      // so far, without the water or the clouds
uniform sampler2D clouds;       // as sky/clouds.frag
uniform float cloudsInPicture;  // 1 if they are there, and above the camera
uniform int mirrorSteps;

#if DETAIL == 0
vec3 reflection(vec3 from, vec3 ray) { return clearSky(ray); }
#else

// Ripples blur the image, so it has only the broad grain.
vec3 mirroredGround(vec3 offset, int level) {
  const float FOOTPRINT = 4.0;
  Ground ground = groundAt(placeOf(offset), float(level));
  Site site = siteOf(ground, vec2(0.0), 1.0, vec4(0.0));
  Grain grain =
      Grain(broadGrainAt(grainCorner, patternPlace(offset).xz / GRAIN_METRES, FOOTPRINT), vec4(0.0), vec4(0.0));
  return albedoOf(coverOf(climate, site, grain), site, grain) *
         lightOn(daylightHere(), ground.normal, sunAtHeight(daylightHere(), ground.height) * ground.sunVisibility,
                 ground.skyVisibility);
}

// The light of the ground that the ray meets, and 1; or nothing.
vec4 alongHeights(vec3 from, vec3 ray, int steps) {
  const float FIRST_STEP = 2.0;   // in samples
  const float ABOVE_PEAKS = 1.5;  // in reliefs
  float start = FIRST_STEP * spacing.x,
        end = min(ABOVE_PEAKS * relief() / max(ray.y, 1e-3), 0.5 * viewDistance * spacing.x);
  float growth = pow(max(end / start, 2.0), 1.0 / float(mirrorSteps));
  float distance = start * pow(growth, interleavedGradientNoise(1)), before = 0.0, gapBefore = 1e-3;
  int met = -1;
  for (int i = 0; i < steps && met < 0; ++i) {
    vec2 place = placeOf(from + ray * distance);
    int level = min(int(surfaceLevel(place, from.y)) + 1, topLevel);
    float gap = inBounds(place) ? heightOf(from + ray * distance) - heightOnLevel(place, level) : 1e9;
    met = gap < 0.0 ? level : -1;
    float next = gap < 0.0 ? mix(before, distance, gapBefore / (gapBefore - gap)) : distance * growth;
    before = distance;
    gapBefore = gap;
    distance = next;
  }
  if (met < 0) return vec4(0.0);
  return vec4(seenThroughAir(daylightHere(), mirroredGround(from + ray * distance, met), ray, distance), 1.0);
}

// A ray as a line in the picture, along which the reciprocal of the depth changes evenly.
struct Trace {
  vec3 start, span;
  bool endsInSky;  // rather than at the picture's edge
};

// The picture is taken to go on beside its edges, by this fraction of its width, and fades out there.
const float BESIDE = 0.1;

Trace traceOf(vec3 from, vec3 ray) {
  vec3 start = pixelOf(from), end = pixelOf(ray), span = vec3(end.xy - start.xy, -1.0 / start.z);
  vec2 room =
      (mix(start.xy, size - start.xy, step(0.0, span.xy)) + vec2(BESIDE * size.x, 0.0)) / max(abs(span.xy), 1e-6);
  float fraction = end.z > 1e-3 ? clamp(min(room.x, room.y), 0.0, 1.0) : 0.0;
  return Trace(vec3(start.xy, 1.0 / start.z), span * fraction, fraction == 1.0);
}

float insideFraction(vec2 pixel) {
  const float MARGIN = 0.06;
  vec2 inside = min(pixel, size - pixel) / size;
  return smoothstep(0.0, MARGIN, inside.y) * smoothstep(-BESIDE, 0.0, inside.x);
}

// The ray's depth over the picture's, at a part of the way; above 1 it is behind.
float behindAt(Trace trace, float part) {
  vec3 at = trace.start + part * trace.span;
  Hit hit = hitAt(clamp(ivec2(at.xy), ivec2(0), ivec2(size) - 1));
  return hit.what == NOTHING ? 0.0 : length(viewRay(at.xy)) / (max(at.z, 1e-9) * hit.distance);
}

// The part of the way at which the ray meets a surface, or -1. `hidden` says that it ended behind one.
float alongPicture(Trace trace, out bool hidden) {
  const float THICKNESS = 1.12;  // of the depth; further behind than this, the ray has passed by
  const int HALVINGS = 5;
  float stride = 1.0 / float(max(mirrorSteps, 1)), before = 0.0, part = -interleavedGradientNoise(0) * stride;
  hidden = false;
  while (part < 1.0 && mirrorSteps > 0) {
    bool entered = false;
    while (part < 1.0 && !entered) {
      before = max(part, 0.0);
      part = min(part + stride, 1.0);
      bool behind = behindAt(trace, part) > 1.0;
      entered = behind && !hidden;
      hidden = behind;
    }
    if (!entered) break;
    float after = part;
    for (int i = 0; i < HALVINGS; ++i) {
      float middle = 0.5 * (before + after);
      bool behind = behindAt(trace, middle) > 1.0;
      after = behind ? middle : after;
      before = behind ? before : middle;
    }
    float nearer = (trace.start.z + after * trace.span.z) / max(trace.start.z + before * trace.span.z, 1e-9);
    if (behindAt(trace, after) * nearer <= THICKNESS) return after;
  }
  return -1.0;
}

// `from` is an offset on the water.
vec3 reflection(vec3 from, vec3 ray) {
  Trace trace = traceOf(from, ray);
  bool hidden;
  float found = alongPicture(trace, hidden);
  vec2 pixel = trace.start.xy + (found < 0.0 ? 1.0 : found) * trace.span.xy;
  bool inSky = found < 0.0 && trace.endsInSky && !hidden;
  float trust = found >= 0.0 || inSky ? insideFraction(pixel) : 0.0;

  vec4 ground = alongHeights(from, ray, trust < 1.0 ? mirrorSteps : 0);
  vec3 clear = clearSky(ray), painted = withPaintedClouds(clear, ray, 1.0);
  vec4 cloud = textureLod(clouds, pixel / size, 0.0);
  vec3 seen =
      inSky ? mix(painted, clear * cloud.a + cloud.rgb, cloudsInPicture) : textureLod(picture, pixel / size, 0.0).rgb;
  return mix(mix(painted, ground.rgb, ground.a), seen, trust);
}
#endif
