#version 330 core
// Each vertex slides onto its parent level's grid as the distance nears the parent's range, so levels meet exactly.
// Water is the same mesh, held up at sea level.
#include "draw/land_common.glsl"

layout(location = 0) in ivec3 cornerAndLevel;
uniform int quads;
uniform float geometryRadius;
uniform float altitude;
uniform vec2 spacing;
uniform float eyeHeight;
uniform float baseHeight;
uniform mat4 toClip;
out vec3 offset;  // from the camera
out float wall;
out vec3 gridAndLevel;

float geometryLevel(vec2 at) {
  return max(log2(length(vec3(at - camera, altitude)) / geometryRadius + 1e-9) + 1.0, finest);
}

float heightAt(ivec2 at, int level) {
  return texelFetch(heights, ivec3(((anchor + at) >> level) & (textureSize(heights, 0).x - 1), level), 0).r;
}

void main() {
  int level = cornerAndLevel.z;
  ivec2 grid = ivec2(gl_VertexID % (quads + 1), gl_VertexID / (quads + 1));
  ivec2 own = cornerAndLevel.xy + (grid << level);
  ivec2 parent = cornerAndLevel.xy + ((grid & ~1) << level);
  float morph = level == topLevel ? 0.0 : clamp((geometryLevel(vec2(own)) - float(level) - 0.6) / 0.39, 0.0, 1.0);

  // Written so that a morph of 0 or 1 gives exactly the bits that the neighbouring patch has.
  vec2 place = vec2(own) + vec2(parent - own) * morph;
  float height = heightAt(own, level) * (1.0 - morph) + heightAt(parent, min(level + 1, topLevel)) * morph;
  height = max(height * metresPerSample, seaLevel);
  wall = 0.0;
#ifdef FINITE
  // The first vertices beyond the edge are pulled back onto it, and the next ones down to the base.
  vec2 inside = clamp(place, bounds.xy, bounds.zw);
  vec2 beyond = abs(place - inside) / (float(1 << level) * (1.0 + morph));
  wall = clamp(max(beyond.x, beyond.y) - 1.0, 0.0, 1.0);
  height = mix(height, baseHeight, wall);
  place = inside;
#endif
  offset = vec3((place - camera) * spacing, height - eyeHeight).xzy;
  gridAndLevel = vec3(grid, float(level) + morph);
  gl_Position = toClip * vec4(offset, 1.0);
}
