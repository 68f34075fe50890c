#version 330 core
// A flat discharge in its medium: glowing against clouds, burnt into a board, or lit inside a slab.
#include "draw/colour.glsl"
#include "draw/emission.glsl"
#include "draw/flat/covered.glsl"
#include "draw/flat/flat.glsl"
#include "draw/hash.glsl"
#pragma variants "AIR WOOD ACRYLIC"

uniform sampler2D bloom;
uniform float bloomStrength;
out vec4 result;

vec4 noiseAt(vec2 place, int octaves) { return fractalNoise(fract(place / 64.0), ivec2(64), octaves); }

uniform vec4 block;  // its lower left and upper right corners

// In pixels, and negative outside.
float depthInBlock(vec2 place) {
  vec2 depths = min(place - block.xy, block.zw - place) + 1.5;
  return min(depths.x, depths.y) / unitsPerPixel.x;
}

#ifdef WOOD
// A flat-sawn board. Its growth rings are cylinders about a wandering pith, and its fibres run along x.
vec3 woodAt(vec2 place) {
  const vec3 EARLY = vec3(0.6, 0.37, 0.17), LATE = vec3(0.36, 0.175, 0.065);
  vec4 wander = noiseAt(place / vec2(700.0, 160.0), 3), fibres = noiseAt(place / vec2(60.0, 1.6), 2);
  float radius = length(vec2(place.y + 40.0 + 70.0 * wander.x, 110.0 + 0.07 * place.x + 50.0 * wander.y));
  float ring = fract(radius / 13.0 + 0.4 * sin(radius / 31.0) + 0.1 * fibres.y);
  float late = smoothstep(0.35, 0.92, ring) * (1.0 - smoothstep(0.92, 1.0, ring));
  float sharp = 1.0 / max(unitsPerPixel.x, 1.0);
  return mix(EARLY, LATE, 0.25 + (0.7 * late - 0.25) * min(4.0 * sharp, 1.0)) *
         (1.0 + 0.35 * sharp * fibres.x + 0.3 * wander.z);
}
#endif

void main() {
  vec4 covered = coveredAt(ivec2(gl_FragCoord.xy));
  vec3 spread = bloomStrength * textureLod(bloom, gl_FragCoord.xy / size, 0.0).rgb;
  vec2 place = worldAt(), onScreen = (gl_FragCoord.xy - size / 2.0) / size.y;
#ifdef WOOD
  const vec3 SCORCH = vec3(5.5, 8.0, 10.0);  // how strongly heat takes each colour from the wood
  float depth = depthInBlock(place);
  vec3 light = woodAt(place) * exp(-SCORCH * spread * (1.0 + noiseAt(place / vec2(14.0, 3.0), 2).x));
  light =
      mix(light, covered.rgb, covered.a) * (1.05 + dot(onScreen, vec2(-0.15, 0.2)) - 0.25 * dot(onScreen, onScreen));
  light = mix(vec3(0.012, 0.011, 0.012) * smoothstep(0.0, 30.0, 10.0 - depth),
              light * (0.6 + 0.4 * smoothstep(0.0, 5.0, depth)), clamp(depth, 0.0, 1.0));
#else
#ifdef AIR
  // Clouds, which are thickest overhead, and catch the light of the channel.
  vec4 billows = noiseAt(onScreen * vec2(2.2, 4.0) + 20.0, 5);
  float cloud = smoothstep(-0.35, 0.5, billows.x + 0.5 * onScreen.y);
  vec3 light = mix(vec3(0.004, 0.004, 0.011), vec3(0.017, 0.016, 0.04), cloud);
  light += spread * vec3(0.62, 0.56, 1.0) * (0.6 + 1.5 * cloud);
  // Below a block lies dark ground.
  light *= mix(0.12, 1.0, clamp((place.y - block.y) / unitsPerPixel.x, 0.0, 1.0));
#else
  // The slab's edges catch the light that is led into it.
  float depth = depthInBlock(place);
  vec3 light = vec3(0.002, 0.003, 0.006) + vec3(0.004, 0.012, 0.04) * clamp(depth, 0.0, 1.0) + 0.35 * spread;
  light += vec3(0.1, 0.3, 0.8) * (exp(-abs(depth)) + 0.12 * exp(-abs(depth) / 12.0));
#endif
  light = 1.0 - exp(-light - emissionOf(covered.rgb) * covered.a);
#endif
  result = vec4(toDisplay(light) + (gradientNoise(gl_FragCoord.xy) - 0.5) / 255.0, 1.0);
}
