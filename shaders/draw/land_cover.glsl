// What covers the ground: rock, grass, trees, sand and snow, by slope, height and shelter.

uniform vec3 lowland;
uniform vec3 forest;
uniform vec3 upland;
uniform vec3 rock;
uniform vec3 paleRock;
uniform vec3 sand;
uniform float treeLine;  // as shares of the height range
uniform float snowLine;
uniform float trees;
uniform float strata;
uniform float cliff;

struct Site {
  float height;  // in metres
  vec3 normal;
  float sunShare;
  float skyShare;
};

// Noise about 0 at three scales: patches of woodland, outcrops, and stones.
struct Grain {
  vec4 broad, middle, fine;
  float closeness;  // 1 underfoot, and 0 from some way off
};

// The albedo. `roughness` tells how much of the grain should show as bumps.
vec3 coverOf(Site site, Grain grain, out float roughness) {
  float level = (site.height - heightRange.x) / relief();
  roughness = 0.25;
#ifdef PALETTE
  return 0.6 * toLinear(paletteColour(level));
#else
  float shelter = 0.72 - site.skyShare;  // positive in gullies, negative on crests
  float steep = 1.0 - site.normal.y + 0.12 * grain.middle.x + 0.16 * grain.fine.x;
  float wander = 0.16 * grain.broad.x + 0.06 * grain.middle.w;

  vec3 colour = mix(lowland, upland, smoothstep(-0.14, 0.14, level - treeLine + 1.6 * wander - 0.2 * shelter));
  colour *= 1.0 + 0.55 * grain.middle.w + 0.5 * grain.fine.w + vec3(0.9, 0.4, 0.1) * grain.broad.w;
  float wooded = smoothstep(0.0, 0.1,
                            trees - 0.5 + 0.8 * grain.broad.w + 0.5 * grain.middle.x + 0.55 * grain.fine.x +
                                0.4 * shelter - 5.0 * max(level - treeLine + 0.05, 0.0) - 1.5 * max(0.04 - steep, 0.0));
  wooded *= 1.0 - 0.55 * grain.closeness;  // from within, a wood is its undergrowth
  colour = mix(colour, forest * (1.0 + 1.5 * grain.fine.x + 0.5 * grain.broad.x), wooded);

  float bands =
      (4.0 * abs(fract(level * 24.0 + 0.8 * grain.broad.x + 1.3 * abs(fract(level * 9.0) - 0.5)) - 0.5) - 1.0) * strata;
  vec3 stone = mix(rock, paleRock,
                   clamp(0.42 + 0.8 * grain.broad.w + 0.7 * grain.middle.x + 0.3 * bands + 0.5 * shelter, 0.0, 1.0));
  stone *= 1.0 + 0.7 * grain.fine.w;
  float bare = smoothstep(cliff, cliff + 0.12,
                          steep + 0.75 * max(level - treeLine - 0.05 + wander, 0.0) - 0.12 * shelter - 0.05 * wooded);
  colour = mix(colour, stone, bare);

  float aboveSea = (site.height - seaLevel) / relief();
  float beach = (1.0 - smoothstep(0.001, 0.004, aboveSea + 0.008 * grain.middle.x + 0.012 * steep)) * (1.0 - bare);
  colour = mix(colour, sand * (1.0 + 0.5 * grain.fine.w), beach);

  // Snow lies lower on the shaded north side and in gullies, and slides off steep rock.
  float cold = level - snowLine + wander - 0.05 * site.normal.z + 0.22 * shelter;
  float snow =
      smoothstep(0.0, 0.035, cold) * (1.0 - smoothstep(0.0, 0.06, steep - 0.2 - 0.42 * min(cold, 0.4) - 0.3 * shelter));
  roughness = mix(mix(0.3 + 0.7 * wooded, 1.0, bare) * (1.0 - 0.7 * beach), 0.3, snow);
  return mix(colour, vec3(0.7, 0.73, 0.79) * (1.0 + 0.3 * grain.fine.w + 0.2 * grain.middle.w), snow);
#endif
}

vec3 lightOn(Site site, vec3 albedo) {
  vec3 fromSky = (0.55 * zenith + 0.36 * horizon) * (0.55 + 0.45 * site.normal.y) * (0.4 + 0.85 * site.skyShare);
  fromSky *= 1.0 + 0.6 * dot(site.normal.xz, sun.xz);  // brighter on the sun's side, which gives shadows their form
  vec3 bounced = sunLight * sun.y * vec3(0.075, 0.07, 0.05) * (1.6 - site.normal.y);
  return albedo * (sunLight * max(dot(site.normal, sun), 0.0) * site.sunShare * (0.62 + 0.5 * site.skyShare) + fromSky +
                   bounced);
}
