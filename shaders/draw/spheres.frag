#version 330 core
// Writes the normal and the shade, and a depth that is linear over depthRange.

flat in vec4 sphere;
flat in float sphereShade;
uniform vec2 size;
uniform float focal;
uniform float orthographicScale;
uniform vec2 depthRange;
out vec4 result;

void main() {
  vec2 pixel = gl_FragCoord.xy - size / 2.0;
  vec3 ray = focal > 0.0 ? normalize(vec3(pixel, -focal)) : vec3(0.0, 0.0, -1.0);
  vec3 toCentre = sphere.xyz - (focal > 0.0 ? vec3(0.0) : vec3(pixel / orthographicScale, 0.0));
  vec3 miss = ray * dot(toCentre, ray) - toCentre;
  float inside = sphere.w * sphere.w - dot(miss, miss);
  if (inside < 0.0) discard;
  vec3 outward = miss - ray * sqrt(inside);
  result = vec4(outward / sphere.w, sphereShade);
  gl_FragDepth = clamp((-sphere.z - outward.z - depthRange.x) / (depthRange.y - depthRange.x), 0.0, 0.99999);
}
