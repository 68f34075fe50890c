// Sunlight, sky and haze, in linear light; its uniforms come from FrameContext::air.
#include "draw/landscape/sky/weather.glsl"
#include "kernels/dialect.glsl"

#include "kernels/atmosphere.glsl"
#include "shared/sky.glsl"

uniform sampler2D skyView;  // the lookup table that sky/view.frag draws

const vec2 DOWNWIND = vec2(0.914, 0.406);
const float PI = 3.1415927;

vec2 sunHeading() { return normalize(trueSun.xz + 1e-6); }

vec3 clearSky(vec3 ray) {
  const vec2 TEXELS = vec2(48.0, 96.0);
  float towards = dot(ray.xz, sunHeading()) * inversesqrt(dot(ray.xz, ray.xz) + 1e-9);
#ifdef FINITE
  const float LOWEST =
      0.004;  // a map's surroundings fade into the haze of the horizon, and not into the ground below it
  ray.y = max(ray.y, horizon + LOWEST);
#endif
  vec2 place = vec2(sqrt(max(0.5 - 0.5 * towards, 0.0)), tableRow(ray.y - horizon));
  return textureLod(skyView, (place * (TEXELS - 1.0) + 0.5) / TEXELS, 0.0).rgb;
}

// Peaks and clouds are still lit when the sun has left the valleys.
vec3 sunAtHeight(float height) {
  return mix(sunLow, sunHigh, clamp((height - airBase) * airScale / HIGH_SUNLIGHT, 0.0, 1.0));
}

// The sunlight at an offset, under the clouds.
vec3 sunlightAt(vec3 offset) {
  const float CASTS_FROM = 0.15 * CLOUD_DEPTH, LOWEST_SUN = 0.12;
  const float THIN = 0.02, THICK = 0.3, DARKEST = 0.75;
  float height = eyeHeight + offset.y, below = cloudBase + CASTS_FROM - height;
  float cloud = smoothstep(THIN, THICK, cloudinessAt(offset.xz + sun.xz * (max(below, 0.0) / max(sun.y, LOWEST_SUN))));
  return sunAtHeight(height) * (1.0 - DARKEST * cloudPresence * cloud * clamp(below / CASTS_FROM + 2.0, 0.0, 1.0));
}

// Aerial perspective, between the camera and a surface: light arrives as light * kept + added.
struct Haze {
  vec3 kept;
  vec3 added;
};

// The atmosphere's own gases and aerosol, integrated in closed form over flat land.
Haze airOver(vec3 ray, float distance) {
  const vec2 HEIGHTS = vec2(RAYLEIGH_HEIGHT, MIE_HEIGHT);
  const float CLEARNESS = 0.8;                   // as a photograph has it
  const float LEVEL = 1e-3;                      // a smaller rise would divide by nearly nothing
  const float SUNLIT = 0.65, FORWARDNESS = 0.5;  // peaks and clouds shade a part of it, and most towards the sun
  float from = max((eyeHeight - airBase) * airScale, 0.0), path = distance * airScale;
  float rise = max(ray.y * path, -from);
  rise = abs(rise) < LEVEL ? LEVEL : rise;
  vec2 columns =
      (exp(-from / HEIGHTS) - exp(-(from + rise) / HEIGHTS)) * HEIGHTS * (path * CLEARNESS * hazeWeight / rise);
  vec3 gas = RAYLEIGH * columns.x;
  float dust = aerosol * columns.y, turn = dot(ray, sun);
  vec3 depth = gas + dust + 1e-9;
  vec3 scattered = (gas * rayleighPhase(turn) + dust * forwardPhase(turn, FORWARDNESS)) / depth *
                       (SUNLIT * skyFilter * PI * (sunLow + sunHigh) / 2.0) +
                   airGlow;
  vec3 kept = exp(-depth);
  return Haze(kept, scattered * (1.0 - kept));
}

// Where little gets through, it turns into the sky behind.
Haze fadedInto(Haze haze, vec3 sky, float gone) {
  vec3 kept = haze.kept * (1.0 - gone);
  return Haze(kept, mix(haze.added, sky * (1.0 - kept), squared(1.0 - kept.r)));
}

// `sky` is the clear sky at the horizon behind, or near enough.
Haze hazeOver(vec3 ray, float distance, vec3 sky) {
  const float FADE_START = 0.6,
              FADE_END = 0.98;  // fractions of the view distance, over which the ground turns to sky
  float gone = smoothstep(FADE_START, FADE_END, length(ray.xz * distance / spacing) / viewDistance);
  Haze air = airOver(ray, distance);
  if (isSlab()) return air;
  return fadedInto(air, sky, gone);
}

vec3 seenThroughAir(vec3 light, vec3 ray, float distance) {
  const vec3 RODS = vec3(0.65, 0.9, 1.4);  // by night, the eye sees little colour
  light = mix(light, RODS * light.g, 0.7 * night);
  Haze haze = hazeOver(ray, distance, clearSky(ray));
  return light * haze.kept + haze.added;
}

// The sky's light and the ground's on a matt white surface. `skyVisibility` says how open it lies.
vec3 ambientOn(vec3 normal, float skyVisibility) {
  const float IN_A_PIT = 1.1, ON_A_CREST = 2.3;
  const float BOUNCE_ON_A_WALL = 1.6;
  const float GREYING = 0.3;  // as the eye discounts the blue of shade
  vec3 sky = mix(skyAround, skyAbove, normal.y) + skySunward * dot(normal.xz, sunHeading());
  sky = mix(sky, vec3(sky.g), GREYING);
  return max(sky, 0.0) * mix(IN_A_PIT, ON_A_CREST, skyVisibility) +
         sunLow * max(sun.y, 0.0) * landAlbedo * (BOUNCE_ON_A_WALL - normal.y);
}

// The light that a matt white surface gives back, where `sunlight` reaches it.
vec3 lightOn(vec3 normal, vec3 sunlight, float skyVisibility) {
  const float IN_A_PIT = 0.62, ON_A_CREST = 1.12;  // stands for the shadows that are too small to cast
  return sunlight * (max(dot(normal, sun), 0.0) * mix(IN_A_PIT, ON_A_CREST, skyVisibility)) +
         ambientOn(normal, skyVisibility);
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
  return lightOn(normalize(vec3(outward.x, LEAN, outward.y)), SUN_FRACTION * sunLow, OPEN_SKY);
}
