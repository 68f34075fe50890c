#version 330 core
// Blends a frame into its history. MOVING is temporal anti-aliasing: it reprojects each pixel, and clips the history
// to the variance of its neighbourhood (Karis, 2014; Salvi, 2016). Without it, nothing has moved.
#include "draw/colour.glsl"
#include "draw/lens.glsl"
#pragma variants "- MOVING"

uniform sampler2D light;
uniform sampler2D depths;
uniform sampler2D history;
uniform float weight;  // of this frame
uniform float exposure;
uniform mat4 toLastClip;  // from this frame's offsets
out vec4 result;

const float BRIGHTEST = 60000.0;

vec4 lightAt(ivec2 pixel) {
  return clamp(texelFetch(light, clamp(pixel, ivec2(0), ivec2(size) - 1), 0), 0.0, BRIGHTEST);
}

// Colours are blended after a reversible tone map, or one bright sample would outweigh the rest and flicker.
vec4 compressed(vec4 c) { return vec4(c.rgb / (1.0 / exposure + c.g), c.a); }
vec4 decompressed(vec4 c) { return vec4(c.rgb / (exposure * max(1.0 - c.g, 1e-4)), c.a); }

// Catmull-Rom in five filtered taps. A linear filter would blur the past a little more with every frame.
vec4 historyAt(vec2 pixel) {
  vec2 middle = floor(pixel - 0.5) + 0.5, t = pixel - middle;
  vec2 before = -0.5 * t * (1.0 - t) * (1.0 - t), after = -0.5 * t * t * (1.0 - t), inner = 1.0 - before - after;
  vec2 at = middle + t * (0.5 + t * (2.0 - 1.5 * t)) / inner;
  vec4 arms = vec4(before * inner.yx, after * inner.yx);
  vec4 sum = inner.x * inner.y * textureLod(history, at / size, 0.0) +
             arms.x * textureLod(history, vec2(middle.x - 1.0, at.y) / size, 0.0) +
             arms.y * textureLod(history, vec2(at.x, middle.y - 1.0) / size, 0.0) +
             arms.z * textureLod(history, vec2(middle.x + 2.0, at.y) / size, 0.0) +
             arms.w * textureLod(history, vec2(at.x, middle.y + 2.0) / size, 0.0);
  return max(sum / (inner.x * inner.y + dot(arms, vec4(1.0))), 0.0);
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec4 now = lightAt(pixel);
#ifdef MOVING
  const float DEVIATIONS = 1.25;
  vec4 mean = vec4(0.0), meanSquare = vec4(0.0);
  float nearest = 1.0;  // so that an edge moves with what is in front
  for (int i = 0; i < 9; ++i) {
    ivec2 beside = pixel + ivec2(i % 3, i / 3) - 1;
    vec4 seen = compressed(lightAt(beside));
    mean += seen / 9.0;
    meanSquare += seen * seen / 9.0;
    if (i % 2 == 0) nearest = min(nearest, texelFetch(depths, clamp(beside, ivec2(0), ivec2(size) - 1), 0).r);
  }
  vec4 reach = DEVIATIONS * sqrt(max(meanSquare - mean * mean, 0.0));
  vec4 last = toLastClip * vec4(axes * viewRay(gl_FragCoord.xy - jitter), max(1.0 / depthFrom(nearest), 0.0));
  vec2 was = (last.xy / last.w * 0.5 + 0.5) * size;
  bool known = last.w > 0.0 && clamp(was, vec2(0.0), size) == was;
  vec4 past = clamp(compressed(historyAt(known ? was : vec2(0.0))), mean - reach, mean + reach);
  result = known && weight < 1.0 ? decompressed(mix(past, compressed(now), weight)) : now;
#else
  result = weight < 1.0 ? mix(texelFetch(history, pixel, 0), now, weight) : now;
#endif
}
