// Where a pixel's ray meets the sea, which lies below the camera.
#include "draw/landscape/ground_sample.glsl"
#include "draw/landscape/hits.glsl"

uniform float geometryRadius;  // as in ground/patch.glsl

// Water looks alike on maps of any scale: its depths count as if the relief were the usual one.
float seaDepthScale() {
  const float USUAL_RELIEF = 1400.0;
  return USUAL_RELIEF / relief();
}

struct SeaRay {
  vec3 offset;
  float under;  // metres that what the pixel sees lies below the surface
  float close;  // as closeWeightAt()
  bool mayBeWet;
  float drowned;  // 1 where the sea hides its bed, which then need not be shaded
};

SeaRay seaRay() {
  // Far triangles cut corners off the shore that the textures have, so the water may be a few quads behind them. They
  // may also lie well below the true bed.
  const float QUADS_BEHIND = 3.0, DEEPER_PER_METRE = 0.004;
  const float HIGHEST_WAVE = 0.3, DEEP = 9.0;
  vec3 ray = worldRay(gl_FragCoord.xy);
  Hit hit = hitAt(ivec2(gl_FragCoord.xy));
  float distance = min(spanBelow(ray, seaLevel).x, 1e15);
  SeaRay sea;
  sea.offset = ray * distance;
  // The sine of the angle at which the ray meets the sea. On a globe it is less than that at the camera.
#ifdef GLOBE
  float steepness = max(-((globeRadius + eyeHeight) * ray.y + distance) / (globeRadius + seaLevel), 1e-4);
#else
  float steepness = max(-ray.y, 1e-9);
#endif
  sea.under = (hit.distance - distance) * steepness;
  sea.close = hit.what == PLANT ? 1.0 : closeWeightAt(distance);
  float slack = (1.0 - sea.close) * QUADS_BEHIND / geometryRadius * (eyeHeight - seaLevel) + HIGHEST_WAVE * wind;
  sea.mayBeWet = ray.y < 0.0 && distance < 1e15 && sea.under + slack >= 0.0 && inBounds(placeOf(sea.offset));
  sea.drowned = hit.what == NOTHING
                    ? 1.0
                    : clamp(2.0 * (sea.under - DEEPER_PER_METRE * distance) * seaDepthScale() / DEEP - 1.0, 0.0, 1.0);
  return sea;
}
