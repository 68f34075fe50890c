#version 330 core
// Shades the pixels that show plants and stones.
#define NEARBY
#include "draw/landscape/contact.glsl"
#include "draw/landscape/ground_sample.glsl"
#include "draw/landscape/plants/shade.glsl"

// As plants/surface.glsl leaves them.
uniform sampler2D albedos;
uniform sampler2D normals;
out vec4 result;

void main() {
  const float CANOPY = 18.0;  // metres above the ground
  const float WRAP = 0.45, THROUGH = 0.12, AGAINST_THE_LIGHT = 3.0, SHEEN = 0.02;
  const vec3 LEAF_GLOW = vec3(1.25, 1.15, 0.45);
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  Hit hit = hitAt(pixel);
  vec3 ray = worldRay(gl_FragCoord.xy), offset = ray * hit.distance;
  vec4 stored = texelFetch(albedos, pixel, 0), packedNormal = texelFetch(normals, pixel, 0);
  vec3 albedo = stored.rgb * stored.rgb, normal = normalize(2.0 * packedNormal.xyz - 1.0);
  float leaf = stored.a, open = packedNormal.w;
  open *= ambientOcclusionAt(offset, normalize(normal - 2.0 * leaf * ray));

  GroundSample s = sampleGround(offset);
  albedo = albedo * mix(vec3(1.0), standTint(s.grain), leaf) + leaf * CUTICLE_ALBEDO;
  float above = max(heightOf(offset) - s.ground.height, 0.0);
  float under = s.cover.forest * (1.0 - smoothstep(0.0, CANOPY, above));
  Daylight day = daylightAt(offset);
  vec3 aboveTrees = sunlightAt(day, offset) * s.ground.sunVisibility;
  vec3 sunlight = aboveTrees * (plantShadeAt(offset, under) * mix(0.15, 1.0, open));

  float lit = dot(normal, sun), wrap = WRAP * leaf;
  vec3 light =
      aboveTrees * THROUGH_CANOPY * (under * open * (1.0 + 0.4 * dot(normal, sun))) +
      sunlight * max((lit + wrap) / (1.0 + wrap), 0.0) +
      sunlight * LEAF_GLOW * leaf * THROUGH * (0.4 + AGAINST_THE_LIGHT * forwardPhase(dot(ray, sun), 0.45) * PI) +
      ambientOn(day, normal, s.ground.skyVisibility) * mix(open * sqrt(open), open, leaf) *
          (1.0 - UNDER_TREES * under) * (1.0 - 0.15 * leaf);
  float sheen = SHEEN * leaf * open * pow(max(dot(normalize(sun - ray), normal), 0.0), 12.0);
  result = vec4(seenThroughAir(day, albedo * light + sheen * sunlight, ray, hit.distance), 1.0);
}
