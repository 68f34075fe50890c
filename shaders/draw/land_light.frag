#version 330 core
// Works out a tile's normals, shadow and ambient occlusion once, so that drawing a pixel only looks them up.
// Far ground is read from coarser levels, which are always complete before a finer one is lit.

#pragma variants "DETAIL=0 DETAIL=1 DETAIL=2"

flat in ivec2 firstPoint;
uniform sampler2DArray heights;
uniform int level;
uniform int topLevel;
uniform int tileSide;
uniform vec3 sun;
uniform vec2 spacing;
uniform float metresPerSample;
uniform float seaLevel;
uniform vec2 lastSample;  // of a finite field; negative for an endless one
out vec4 surface;

ivec2 point;
int side;

float fetch(ivec2 offset) {
  return texelFetch(heights, ivec3((point + offset) & (side - 1), level), 0).r * metresPerSample;
}

// The ground at `offset` points of this level, from the level `up` above it.
float heightAt(vec2 offset, int up) {
  vec2 at = vec2((point >> up) & (side - 1)) + (vec2(point & ((1 << up) - 1)) + offset) / float(1 << up);
  float height = textureLod(heights, vec3((at + 0.5) / float(side), level + up), 0.0).r * metresPerSample;
  vec2 inField = (vec2(point) + offset) * float(1 << level);
  return lastSample.x >= 0.0 && clamp(inField, vec2(0.0), lastSample) != inField ? -1e30 : height;
}

float sunShare(float height, vec2 metresPerPoint) {
  const float GROWTH = DETAIL == 0 ? 1.7 : 1.33;
  vec2 heading = normalize(sun.xz / metresPerPoint + 1e-12);
  float metres = length(heading * metresPerPoint);
  float highest = -1.0;  // the tangent of the horizon's angle
  for (float distance = 1.5; distance < max(1100.0 / float(1 << level), 8.0); distance *= GROWTH) {
    int up = max(int(floor(log2(distance / 7.5))), 0);
    if (level + up > topLevel) break;
    highest = max(highest, (heightAt(heading * distance, up) - height) / (distance * metres));
  }
  return smoothstep(-0.05, 0.03, sun.y - highest * inversesqrt(1.0 + highest * highest));
}

float skyShare(float height, vec2 slope, vec2 metresPerPoint) {
  const int WAYS = DETAIL == 0 ? 4 : 6;
  float hidden = 0.0;
  for (int way = 0; way < WAYS; ++way) {
    float angle = 6.2832 * (float(way) + 0.3) / float(WAYS);
    vec2 heading = vec2(cos(angle), sin(angle));
    float metres = length(heading * metresPerPoint);
    float near = (heightAt(heading * 3.0, 0) - height) / (3.0 * metres);
    float far = (heightAt(heading * 12.0, min(topLevel - level, 1)) - height) / (12.0 * metres);
    // A hollow counts more than a plain slope, which hides as much sky on one side as it opens on the other.
    hidden += 0.55 * (near - dot(slope, heading)) + 0.4 * far + 0.35 * max(far, 0.0);
  }
  return clamp(0.78 - 1.5 * hidden / float(WAYS), 0.0, 1.0);
}

void main() {
  side = 32 * tileSide;
  point = firstPoint + (ivec2(gl_FragCoord.xy) & (tileSide - 1));
  vec2 metresPerPoint = spacing * float(1 << level);
  float height = fetch(ivec2(0));
  vec2 slope =
      vec2(fetch(ivec2(1, 0)) - fetch(ivec2(-1, 0)), fetch(ivec2(0, 1)) - fetch(ivec2(0, -1))) / (2.0 * metresPerPoint);
  vec3 normal = normalize(vec3(-slope.x, 1.0, -slope.y));
  surface = vec4(normal.xz * 0.5 + 0.5, sunShare(max(height, seaLevel), metresPerPoint),
                 skyShare(height, slope, metresPerPoint));
}
