#version 330 core
// Lights what spheres.frag left: by a key light, a dome, and a rim light behind the cluster.
#include "draw/palette.glsl"
#include "draw/spheres/studio.glsl"
#pragma variants "RAYS=2 RAYS=4"

uniform sampler2D gbuffer;
uniform sampler2D depths;
uniform vec4 material;  // shininess, gleam, metal, translucency
uniform float blaze;    // 1 if the top of the palette gives light of its own
out vec4 result;

const vec3 RIM_LIGHT = vec3(1.1, 1.35, 1.8), RIM_IN_VIEW = vec3(0.68, 0.3, -0.67);

// The volume is too coarse for neighbours, so they are found in the picture.
float hiddenByNeighbour(vec2 point, vec3 seen, vec3 normal) {
  float reach = 1.0 + voxel;
  vec2 pixel = gl_FragCoord.xy + point * length(point) * reach * focal / -seen.z;
  vec3 offset = viewRay(floor(pixel) + 0.5) * depthFrom(textureLod(depths, pixel / size, 0.0).r) - seen;
  float apart = length(offset) + 1e-3;
  return clamp(2.0 * dot(offset, normal) / apart - 0.3, 0.0, 1.0) * (1.0 - smoothstep(reach, 3.0 * reach, apart));
}

// What comes through an optical depth after it has been scattered, and so tinted, on the way.
vec3 scatteredThrough(float depth, vec3 albedo) {
  vec3 absorbed = mix(vec3(1.0), 1.0 - 0.85 * sqrt(albedo), 0.45 + 0.35 * material.w);
  return (0.3 + 0.35 * material.w) * sqrt(albedo) * exp(-depth * absorbed);
}

float glint(vec3 normal, vec3 toLight, vec3 toEye) {
  return (material.x + 8.0) / 8.0 * pow(max(dot(normal, normalize(toLight + toEye)), 0.0), material.x) *
         max(dot(normal, toLight), 0.0);
}

void main() {
  float stored = texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r;
  // llvmpipe runs the whole shader despite `discard`, but does skip loops that have no iterations.
  int rays = stored < 1.0 ? RAYS : 0, steps = stored < 1.0 ? STEPS : 0;
  if (stored == 1.0) discard;
  vec4 surface = texelFetch(gbuffer, ivec2(gl_FragCoord.xy), 0);
  vec3 seen = viewRay(gl_FragCoord.xy) * depthFrom(stored);
  vec3 place = eye + axes * seen, normal = axes * surface.xyz, toEye = -normalize(axes * seen);
  vec3 albedo = 0.85 * toLinear(paletteColour(surface.w));
  vec3 toKey = sunAxes[2], toRim = axes * RIM_IN_VIEW, mirrored = reflect(-toEye, normal);

  float texel = 2.0 * radius / float(textureSize(shadowDepths, 0).x);
  float hidden = 0.0, keyed = 0.0;
  for (int i = 0; i < 2 * rays; ++i) {
    vec2 point = discPoint(i, 2 * RAYS);
    hidden += hiddenByNeighbour(point, seen, surface.xyz) / float(2 * RAYS);
    float behind = behindSurface(place + normal * (0.15 + texel), point * (0.15 + texel));
    keyed += (1.0 - smoothstep(0.2, 1.0 + 2.0 * material.w, behind - texel)) / float(2 * RAYS);
  }
  vec3 dome = vec3(0.0);
  float open = 0.0;
  for (int i = 0; i < rays; ++i) {
    vec3 ray = rayAbout(normal, discPoint(i, RAYS));
    float depth = depthAlong(place, ray, STEPS), clear = exp(-depth);
    dome += domeLight(ray) * mix(scatteredThrough(depth, albedo), vec3(1.0), clear) / float(RAYS);
    open += clear / float(RAYS);
  }
  float near = 1.0 - 0.85 * hidden;
  float rimmed = exp(-1.2 * depthAlong(place, toRim, steps)) * near;
  vec3 glow = scatteredThrough(0.3 + depthAlong(place, toKey, steps), albedo) * (0.2 + 0.15 * material.w) * near;

  float wrap = 0.35 * material.w;
  vec3 diffuse = dome * near + KEY_LIGHT * (keyed * max(mix(dot(normal, toKey), 1.0, wrap * 0.5), 0.0) + glow) +
                 RIM_LIGHT * rimmed * max(mix(dot(normal, toRim), 1.0, wrap * 0.5), 0.0);
  vec3 gleam = KEY_LIGHT * keyed * glint(normal, toKey, toEye) + RIM_LIGHT * rimmed * glint(normal, toRim, toEye) +
               2.2 * domeLight(mirrored) * open * near;
  float grazing = pow(1.0 - clamp(dot(normal, toEye), 0.0, 1.0), 5.0);
  vec3 reflectance = mix(vec3(0.045 * material.y), albedo, material.z) + 0.3 * material.y * grazing;
  vec3 light = albedo * diffuse * (1.0 - 0.78 * material.z) + reflectance * gleam;
  result = vec4(light + blaze * albedo * 2.0 * surface.w * surface.w, 1.0);
}
