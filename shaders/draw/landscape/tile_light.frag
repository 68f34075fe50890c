#version 330 core
// Works out a tile's normals, shadow and ambient occlusion once, so that drawing a pixel only looks them up.
// Far ground is read from coarser levels, which are always complete before a finer one is lit.
#include "kernels/dialect.glsl"
#pragma variants "DETAIL=0 DETAIL=1 DETAIL=2"

#pragma variants "- GLOBE"
#include "draw/landscape/clipmap.glsl"
#include "draw/landscape/globe/chart.glsl"
#include "kernels/cover.glsl"
#include "shared/constants.glsl"

flat in ivec2 firstPoint;
uniform int level;
uniform int topLevel;
uniform int tileSide;
uniform vec3 sun;         // on a globe, the true sun in the chart's own frame
uniform float chartSide;  // of one of that chart's squares, in samples
uniform vec2 spacing;
uniform float metresPerSample;
uniform float seaLevel;
uniform vec2 lastSample;  // of a finite field; negative for an endless one
out vec4 surface;

ivec2 point;
int side;

float fetch(ivec2 offset) { return sampleAt(point + offset, level) * metresPerSample; }

// The ground at `offset` points of this level, from the level `up` above it if there is one.
float heightAt(vec2 offset, int up) {
  up = min(up, topLevel - level);
  vec2 at = vec2((point >> up) & (side - 1)) + (vec2(point & ((1 << up) - 1)) + offset) / float(1 << up);
  float height = textureLod(heights, vec3((at + 0.5) / float(side), layerOf(level + up)), 0.0).r * metresPerSample;
  vec2 inField = (vec2(point) + offset) * float(1 << level);
  return lastSample.x >= 0.0 && clamp(inField, vec2(0.0), lastSample) != inField ? NO_GROUND : height;
}

#include "kernels/cover_sky.glsl"

// Finds the horizon towards the sun, in steps that lengthen and read ever coarser levels.
float sunVisibility(vec3 light, float height, vec2 metresPerPoint) {
  const float FIRST_STEP = 1.5, GROWTH = DETAIL == 0 ? 1.7 : 1.33;
  const float LONGEST_SHADOW = 1100.0, LEAST_REACH = 8.0;  // in samples, and in points of this level
  const float POINTS_PER_LEVEL = 7.5;                      // a level is read from this many of its points away
  const float SHADED = -0.05, SUNLIT = 0.03;               // sines of the sun's angle above the horizon
  vec2 heading = normalize(light.xz / metresPerPoint + 1e-12);
  float metres = length(heading * metresPerPoint);
  float reach = max(LONGEST_SHADOW / float(1 << level), LEAST_REACH);
  float highest = -1.0;  // the tangent of the horizon's angle
  for (float distance = FIRST_STEP; distance < reach; distance *= GROWTH) {
    int up = max(int(floor(log2(distance / POINTS_PER_LEVEL))), 0);
    if (level + up > topLevel) break;
    highest = max(highest, (heightAt(heading * distance, up) - height) / (distance * metres));
  }
  return smoothstep(SHADED, SUNLIT, light.y - highest * inversesqrt(1.0 + highest * highest));
}

void main() {
  side = textureSize(heights, 0).x;
  point = firstPoint + (ivec2(gl_FragCoord.xy) & (tileSide - 1));
  vec2 metresPerPoint = spacing * float(1 << level);
  vec3 light = sun;
#ifdef GLOBE
  // The shadows are never those of a sun below the horizon, since each pixel finds the night by itself.
  const float LOWEST_SUN = 0.04, LEAST_SCALE = 0.3;
  ChartPoint here = chartPointAt(vec2(point) * (float(1 << level) / chartSide));
  light = sun * mat3(here.east, here.up, cross(here.east, here.up));
  light = light.y > MOON_TAKES_OVER ? light : -light;
  light.y = max(light.y, LOWEST_SUN);
  metresPerPoint *= max(here.scale, LEAST_SCALE);
  // Coarse levels average the slopes away, so theirs are steepened, as on a relief map.
  const float TRUE_UP_TO = 5.0, STEEPENING = 0.26, FASTER = 0.08, MOST = 3.4;  // a level, and then doublings
  float above = max(float(level) - TRUE_UP_TO, 0.0);
  metresPerPoint *= exp2(-min((STEEPENING + FASTER * above) * above, MOST));
#endif
  float height = fetch(ivec2(0));
  vec2 slope =
      vec2(fetch(ivec2(1, 0)) - fetch(ivec2(-1, 0)), fetch(ivec2(0, 1)) - fetch(ivec2(0, -1))) / (2.0 * metresPerPoint);
  vec3 normal = normalize(vec3(-slope.x, 1.0, -slope.y));
  surface = vec4(normal.xz * 0.5 + 0.5, sunVisibility(light, max(height, seaLevel), metresPerPoint),
                 skyVisibilityOf(height, slope, metresPerPoint, DETAIL == 0 ? 4 : 6));
}
