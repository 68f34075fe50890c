// The sky and the haze, in linear light; its uniforms come from FrameContext::air.
#include "draw/landscape/daylight.glsl"

uniform sampler2D skyView;  // the lookup table that sky/view.frag draws

const vec2 DOWNWIND = vec2(0.914, 0.406);
const float PI = 3.1415927;

vec3 clearSky(vec3 ray) {
  const vec2 TEXELS = vec2(48.0, 96.0);
  float towards = dot(ray.xz, sunHeading()) * inversesqrt(dot(ray.xz, ray.xz) + 1e-9);
#ifdef FINITE
  const float LOWEST =
      0.004;  // a map's surroundings fade into the haze of the horizon, and not into the ground below it
  ray.y = max(ray.y, horizon + LOWEST);
#endif
#ifdef GLOBE
  ray.y = clamp(ray.y, horizon + 1e-3 * skySpan, horizon + skySpan);
#endif
  vec2 place = vec2(sqrt(max(0.5 - 0.5 * towards, 0.0)), tableRow((ray.y - horizon) / skySpan));
  return textureLod(skyView, (place * (TEXELS - 1.0) + 0.5) / TEXELS, 0.0).rgb;
}

// Aerial perspective, between the camera and a surface: light arrives as light * kept + added.
struct Haze {
  vec3 kept;
  vec3 added;
};

const vec2 SCALE_HEIGHTS = vec2(RAYLEIGH_HEIGHT, MIE_HEIGHT);

#if defined(GLOBE) && !defined(NEARBY)
// The air from a point out to space, along a ray that rises or else backwards along it, by Chapman's function. It is
// negative for a ray that falls.
vec2 columnsBeyond(float height, float rise) {
  const float FIT = 2.7889;  // for exp(x^2) erfc(x), to 0.2%
  vec2 level = sqrt(0.5 * PI * globeRadius * airScale / SCALE_HEIGHTS), x = level * abs(rise);
  return (rise < 0.0 ? -FIT : FIT) * level * SCALE_HEIGHTS *
         exp(-max(height - airBase, 0.0) * airScale / SCALE_HEIGHTS) / ((FIT - 1.0) * x + sqrt(x * x + FIT * FIT));
}

// The kilometres of gas and of aerosol along a ray, at their densities at sea level.
vec2 columnsAlong(vec3 ray, float distance) {
  vec3 end = ray * distance;
  float riseThere = dot(ray, upAt(end));
  vec2 columns = columnsBeyond(eyeHeight, ray.y) - columnsBeyond(heightOf(end), riseThere);
  float lowest = heightOf(ray * (-ray.y * (globeRadius + eyeHeight)));
  columns += (ray.y < 0.0 && riseThere >= 0.0 ? 2.0 : 0.0) * columnsBeyond(lowest, 0.0);
  return max(columns, 0.0);
}
#else
vec2 columnsAlong(vec3 ray, float distance) {
  const float LEVEL = 1e-3;  // a smaller rise would divide by nearly nothing
  float from = max((eyeHeight - airBase) * airScale, 0.0), path = distance * airScale;
  float rise = max(ray.y * path, -from);
#ifdef GLOBE
  rise = max(rise + path * distance * (1.0 - ray.y * ray.y) / (3.0 * globeRadius), -from);  // as the ground falls away
#endif
  rise = abs(rise) < LEVEL ? LEVEL : rise;
  return (exp(-from / SCALE_HEIGHTS) - exp(-(from + rise) / SCALE_HEIGHTS)) * SCALE_HEIGHTS * (path / rise);
}
#endif

// The atmosphere's own gases and aerosol, integrated in closed form. They are lit as the far end of the ray is.
Haze airOver(Daylight day, vec3 ray, float distance) {
  const float CLEARNESS = 0.8;                   // as a photograph has it
  const float SUNLIT = 0.65, FORWARDNESS = 0.5;  // peaks and clouds shade a part of it, and most towards the sun
  vec2 columns = columnsAlong(ray, distance) * (CLEARNESS * hazeWeight);
#ifdef GLOBE
  // Pictures from high up are usually cleared of some haze, and so is this where it looks steeply down. Towards the
  // limb it is thickened, as the longer paths over a planet of the Earth's size would have it.
  const float STEEPLY = 0.55, AT_THE_LIMB = 2.6;
  float steepness = smoothstep(0.0, 0.6, -dot(ray, day.up));
  columns *= mix(mix(1.0, AT_THE_LIMB, fromAbove), STEEPLY, sqrt(steepness));
#endif
  vec3 gas = RAYLEIGH * columns.x;
  float dust = aerosol * columns.y, turn = dot(ray, day.sun);
  vec3 depth = gas + dust + 1e-9;
  vec3 scattered = (gas * rayleighPhase(turn) + dust * forwardPhase(turn, FORWARDNESS)) / depth *
                       (SUNLIT * skyFilter * PI * (day.sunLow + day.sunHigh) / 2.0) +
                   day.airGlow;
  vec3 kept = exp(-depth);
#if defined(GLOBE) && !defined(NEARBY)
  // Clouds and snow light the air above them, so they do not turn yellow in the distance.
  return Haze(mix(kept, kept.ggg, smoothstep(SAME_DAYLIGHT, 5.0 * SAME_DAYLIGHT, distance / globeRadius)),
              scattered * (1.0 - kept) * mix(limbGain, 1.0, steepness));
#else
  return Haze(kept, scattered * (1.0 - kept));
#endif
}

// Where little gets through, it turns into the sky behind.
Haze fadedInto(Haze haze, vec3 sky, float gone) {
  vec3 kept = haze.kept * (1.0 - gone);
  return Haze(kept, mix(haze.added, sky * (1.0 - kept), squared(1.0 - kept.r)));
}

// `sky` is the clear sky at the horizon behind, or near enough.
Haze hazeOver(Daylight day, vec3 ray, float distance, vec3 sky) {
  const float FADE_START = 0.6,
              FADE_END = 0.98;  // fractions of the view distance, over which the ground turns to sky
  float gone = smoothstep(FADE_START, FADE_END, length(ray.xz * distance / spacing) / viewDistance);
#ifdef GLOBE
  gone = 0.0;  // it is seen all the way to its horizon
#endif
  Haze air = airOver(day, ray, distance);
  if (isSlab()) return air;
  return fadedInto(air, sky, gone);
}

vec3 seenThroughAir(Daylight day, vec3 light, vec3 ray, float distance) {
  const vec3 RODS = vec3(0.65, 0.9, 1.4);  // by night, the eye sees little colour
  light = mix(light, RODS * light.g, 0.7 * night);
  Haze haze = hazeOver(day, ray, distance, clearSky(ray));
  return light * haze.kept + haze.added;
}

// Leaves and blades reflect a little white light from their waxy skins, which softens their greens.
const vec3 CUTICLE_ALBEDO = vec3(0.008, 0.008, 0.013);

// The skyVisibility of open water and of a slab's sides.
const float OPEN_SKY = 0.8;

// The light on the side of a slab, at a place on its edge.
vec3 lightOnWall(vec2 place) {
  const float NEAR_EDGE = 0.25;  // in samples
  const float LEAN = 0.15, SUN_FRACTION = 0.7;
  vec2 outward = step(bounds.zw - NEAR_EDGE, place) - step(place, bounds.xy + NEAR_EDGE);
  return lightOn(daylightHere(), normalize(vec3(outward.x, LEAN, outward.y)), SUN_FRACTION * sunLow, OPEN_SKY);
}
