#version 330 core
// Makes the texture that water_map.glsl reads, from a field's depths and currents.

uniform sampler2D samples;
uniform sampler2D water;
uniform sampler2D current;
uniform float cellsPerSample;  // a height in the unit of the samples, per their spacing
out vec4 result;

ivec2 p;

// The ground's height above this texel's, and the water's depth on it.
vec2 neighbour(ivec2 offset) {
  ivec2 q = clamp(p + offset, ivec2(0), textureSize(samples, 0) - 1);
  return vec2(texelFetch(samples, q, 0).r - texelFetch(samples, p, 0).r, texelFetch(water, q, 0).r) * cellsPerSample;
}

void main() {
  const float LARGEST = 60000.0;  // that half floats hold
  const float LEAST_BANK = 0.25;  // per the depth beside it, where water stands above a dry neighbour
  p = ivec2(gl_FragCoord.xy);
  float depth = neighbour(ivec2(0)).y;
  vec2 way = texelFetch(current, p, 0).xy;
  vec3 around = vec3(0.0);  // sums over the wet neighbours: surface, depth and count
  vec2 fall = vec2(0.0);    // the two sums of a line fitted to the surface, along the current
  for (int i = 0; i < 9; ++i) {
    ivec2 offset = ivec2(i % 3 - 1, i / 3 - 1);
    vec2 other = neighbour(offset);
    if (other.y <= 0.0) continue;
    float along = dot(vec2(offset), way), surface = other.x + other.y;
    around += vec3(surface, other.y, 1.0) / max(length(vec2(offset)), 1.0);
    fall += vec2((depth - surface) * along, along * along);
  }
  float slope = clamp(fall.x / max(fall.y, 1.0), 0.0, 1.0);
  float bank = min(around.x, -LEAST_BANK * around.y) / max(around.z, 1e-9);
  result = clamp(depth > 0.0 ? vec4(depth, way * (1.0 + slope), 1.0) : vec4(bank, 0.0, 0.0, 0.0), -LARGEST, LARGEST);
}
