// The clouds as a flat layer: for low detail, for the backdrop of a map, and for reflections of what is out of the
// picture.
#include "draw/landscape/air.glsl"

// `clear` is the sky behind them. `fraction` fades them out.
vec3 withPaintedClouds(vec3 clear, vec3 ray, float fraction) {
  const float LEAST_HEIGHT = 1400.0, WITHIN = 300.0;  // above the camera, and above their base
  const float CURVATURE = 0.03;                       // bends the layer down to the horizon
  const float LOWEST = 0.005, FULLY_SEEN = 0.14;      // sines of the elevation, between which they come out of the haze
  const float TOWARDS_LIGHT = 260.0, SOFTNESS = 0.4;
  const float WISPS = 0.45;
  const float SIDES = 0.22;  // which hide sky too, on clouds with volume
  const float SUNLIT = 0.26, SILVER = 0.5, SKYLIT = 1.2;
  float height = max(cloudBase + WITHIN - eyeHeight, LEAST_HEIGHT);
  vec2 across = ray.xz * (mix(LEAST_HEIGHT, height, cloudPresence) / (max(ray.y, 0.0) + CURVATURE));
#ifdef GLOBE
  const float FADES_WITHIN = 400.0;  // of their base; above it, globe/cloud_deck.frag draws them
  fraction *= smoothstep(0.0, FADES_WITHIN, cloudBase - eyeHeight);
  const float WISP_REPEATS = 192.0;  // a whole number in PATTERN_PERIOD
  vec2 wispsFrom = eyeInPatterns;
#else
  const float WISP_REPEATS = 211.0;
  vec2 wispsFrom = eyeInClouds.xz;
#endif
  float cloud = cloudinessAt(vec3(across, 0.0).xzy) + SIDES;
  float wisp = WISPS * (textureLod(noise, (wispsFrom + across) * (WISP_REPEATS / WEATHER_PERIOD), 0.0).a - 0.5);
  // The side that faces the camera is its top, as it would be on a cloud with volume.
  float beyond = cloudinessAt(vec3(across + TOWARDS_LIGHT * (sun.xz - ray.xz * (2.0 - ray.y)), 0.0).xzy) + SIDES;
  float lit = clamp(0.8 + 1.2 * (cloud - beyond) - 0.9 * (cloud + wisp), 0.12, 1.1);
  vec3 light = sunHigh * lit * (SUNLIT + SILVER * forwardPhase(dot(ray, sun), 0.6)) + SKYLIT * skyAbove;
  return mix(clear, skyFilter * light,
             fraction * smoothstep(0.0, SOFTNESS, cloud + wisp) * smoothstep(LOWEST, FULLY_SEEN, ray.y));
}
