#version 330 core
#include "draw/air.glsl"
#include "draw/colour.glsl"
#include "draw/land_common.glsl"
#include "draw/land_cover.glsl"
#include "draw/lens.glsl"
#pragma variants "- DEFERRED WIREFRAME LEVELS"

#ifdef DEFERRED
uniform sampler2D distances;  // from land_distance.frag
vec3 offset;
float wall;
#else
in vec3 offset;
in float wall;
in vec3 gridAndLevel;
#endif
vec2 place;
uniform float viewDistance;
uniform sampler2DArray surfaces;
uniform sampler2D rivers;
uniform sampler2D sediment;
uniform float surfaceRadius;
uniform vec3 deepWater;
uniform vec3 shallowWater;
out vec4 result;

vec3 layerPlace(vec2 at, int level) {
  int side = textureSize(heights, 0).x;
  return vec3((vec2((anchor >> level) & (side - 1)) + at / float(1 << level) + 0.5) / float(side), level);
}

// The finest level that reaches a place, and how far it has faded into the next.
float surfaceLevel(vec2 at, float rise) {
  return clamp(log2(length(vec3(at - camera, rise / spacing.x)) / surfaceRadius + 1e-9) + 1.0, finest, float(topLevel));
}

Site siteOf(vec4 surface, float height) {
  vec2 tilt = surface.xy * 2.0 - 1.0;
  return Site(height, vec3(tilt.x, sqrt(max(1.0 - dot(tilt, tilt), 0.0)), tilt.y), surface.z, surface.w);
}

Site siteAt(vec2 at, float level) {
  vec3 own = layerPlace(at, int(level)), parent = layerPlace(at, min(int(level) + 1, topLevel));
  float fade = smoothstep(0.45, 1.0, fract(level));
  float height = mix(textureLod(heights, own, 0.0).r, textureLod(heights, parent, 0.0).r, fade) * metresPerSample;
  return siteOf(mix(textureLod(surfaces, own, 0.0), textureLod(surfaces, parent, 0.0), fade), height);
}

// `footprint` is the pixel's width in samples.
vec4 noiseAt(vec2 at, float period, float footprint) {
#if DETAIL == 0
  // Fading out is cheaper than mipmaps.
  return (textureLod(noise, at / period, 0.0) - 0.5) * clamp(1.15 - footprint * 40.0 / period, 0.0, 1.0);
#else
  return textureLod(noise, at / period, log2(footprint * 160.0 / period)) - 0.5;
#endif
}

Grain grainAt(vec2 at, float height, float footprint) {
  // Sheared by the height, so that patterns do not run in streaks down a cliff.
  vec2 sheared = at + vec2(0.6, -0.45) * height / spacing.x;
  Grain grain = Grain(noiseAt(eyeInPeriod + at - camera, 1024.0, footprint), noiseAt(sheared, 1024.0 / 7.0, footprint),
                      vec4(0.0), 1.0 - smoothstep(0.0, 0.03, footprint));
#if DETAIL > 0
  grain.fine = noiseAt(sheared, 1024.0 / 47.0, footprint);
#endif
#if DETAIL > 1
  grain.fine += 0.6 * noiseAt(sheared, 1024.0 / 431.0, footprint) + 0.55 * noiseAt(sheared, 1024.0 / 3001.0, footprint);
#endif
  return grain;
}

// The mountains in the water, found by stepping along the mirrored ray.
vec3 reflection(vec3 ray) {
#if DETAIL == 0
  return clearSky(ray);
#else
  const int STEPS = DETAIL == 1 ? 14 : 36;
  float distance = 2.0 * spacing.x, before = 0.0, gapBefore = 0.001;
  for (int i = 0; i < STEPS; ++i) {
    vec2 at = place + ray.xz * distance / spacing;
#ifdef FINITE
    if (clamp(at, bounds.xy, bounds.zw) != at) break;
#endif
    int level = min(int(surfaceLevel(at, offset.y)) + 1, topLevel);
    float gap = seaLevel + ray.y * distance - textureLod(heights, layerPlace(at, level), 0.0).r * metresPerSample;
    if (gap < 0.0) {
      distance = mix(before, distance, gapBefore / (gapBefore - gap));
      at = place + ray.xz * distance / spacing;
      Site site = siteAt(at, float(level));
      float roughness;
      vec3 albedo =
          coverOf(site, Grain(noiseAt(eyeInPeriod + at - camera, 1024.0, 4.0), vec4(0.0), vec4(0.0), 0.0), roughness);
      return mix(hazeColour(ray), lightOn(site, albedo), keptThroughAir(ray, distance));
    }
    before = distance;
    gapBefore = gap;
    if (ray.y * distance > 1.5 * relief()) break;
    distance += DETAIL == 1 ? max(2.0 * gap, 0.3 * distance) : max(0.9 * gap, 0.07 * distance);
  }
  return sky(ray);
#endif
}

vec3 water(Site bed, vec3 bedLight, vec3 ray, float footprint, Grain grain) {
  float depth = max(seaLevel - bed.height, 0.0) / relief() * 1400.0;
#if DETAIL == 0
  vec2 ripple = 2.0 * grain.middle.yz;
#else
  vec2 ripple = noiseAt(place + time * vec2(0.125, 0.0625), 16.0, footprint).yz +
                noiseAt(place.yx - time * vec2(0.03125, 0.09375), 4.0, footprint).zy;
#endif
  vec3 normal = normalize(vec3(ripple * max(0.035 + 0.14 * grain.broad.w, 0.008), 1.0).xzy);
  vec3 mirrored = reflect(ray, normal);
  mirrored.y = abs(mirrored.y);

  vec3 body = mix(shallowWater, deepWater, depth * (depth + 25.0) / (depth * (depth + 25.0) + 640.0));
  vec3 light = mix(lightOn(Site(0.0, normal, 0.25 + 0.75 * bed.sunShare, 0.8), body), bedLight,
                   1.0 / (1.0 + depth * depth * vec3(0.8, 0.2, 0.22)));
  float grazing = 1.0 - clamp(dot(-ray, normal), 0.0, 1.0);
  light = mix(light, reflection(mirrored), 0.03 + 0.85 * grazing * grazing * grazing * grazing * grazing);
  light += sunLight * bed.sunShare * 0.00025 / (1.0003 - max(dot(mirrored, sun), 0.0));

#if DETAIL > 0
  float surf = (1.0 - smoothstep(0.0, 1.1, depth + 1.5 * grain.fine.x)) *
               (0.55 + 0.45 * sin(5.0 * depth + time * 1.5707963 + 9.0 * grain.middle.x));
  light = mix(light, lightOn(Site(0.0, normal, bed.sunShare, 0.8), vec3(0.6)), 0.45 * surf);
#endif
  return light;
}

void main() {
#ifdef DEFERRED
  float signedDistance = texelFetch(distances, ivec2(gl_FragCoord.xy), 0).r;
  offset = pixelRay() * abs(signedDistance);
  wall = signedDistance < 0.0 ? 1.0 : 0.0;
#endif
  place = camera + offset.xz / spacing;
  float distance = length(offset);
  vec3 ray = offset / distance;
  Site site = siteAt(place, surfaceLevel(place, offset.y));
  float footprint = distance / spacing.x / focal * inversesqrt(clamp(abs(dot(ray, site.normal)), 0.08, 1.0));
  Grain grain = grainAt(place, site.height, footprint);

  float roughness;
  vec3 albedo = coverOf(site, grain, roughness);
#ifdef RIVERS
  vec2 uv = (place - bounds.xy + 0.5) / vec2(textureSize(rivers, 0));
  float silt = smoothstep(0.0, 0.012, textureLod(sediment, uv, log2(footprint)).r * metresPerSample / relief());
  float river = smoothstep(0.4, 0.62, textureLod(rivers, uv, log2(footprint)).r);
  albedo = mix(mix(albedo, mix(lowland, sand, 0.25), 0.6 * silt), mix(shallowWater, horizon * 0.3, 0.5), 0.85 * river);
  roughness *= 1.0 - river;
#endif
  vec2 bumps = (1.3 * grain.middle.yz + 1.3 * grain.fine.yz) * roughness;
  site.normal = normalize(site.normal - vec3(bumps.x, 0.0, bumps.y));
  vec3 light = lightOn(site, albedo);

#ifdef SEA
  // The shore fades over a pixel, or over a hand's depth of water.
  float wet =
      clamp((seaLevel - site.height) / max(footprint * spacing.x * length(site.normal.xz), 1e-4 * relief()), 0.0, 1.0);
  if (wet > 0.0)
    light =
        mix(light, water(site, light, ray, distance / spacing.x / focal * inversesqrt(max(-ray.y, 0.02)), grain), wet);
#endif
#ifdef FINITE
  if (wall > 0.001) {
    float height = eyeHeight + offset.y;
    vec2 outward = step(bounds.zw - 0.25, place) - step(place, bounds.xy + 0.25);
    vec3 section = height > site.height && site.height < seaLevel
                       ? deepWater
                       : paleRock * (0.8 + 0.07 * sin(height / relief() * 70.0));
    light = lightOn(Site(0.0, normalize(vec3(outward.x, 0.15, outward.y)), 0.7, 0.8), section);
  }
#endif
  vec3 kept = keptThroughAir(ray, distance);
#ifndef FINITE
  kept *= 1.0 - smoothstep(0.6, 0.98, length(place - camera) / viewDistance);
#endif
  result = vec4(develop(mix(mix(clearSky(ray), hazeColour(ray), min(8.0 * kept.r, 1.0)), light, kept)), 1.0);
#ifdef WIREFRAME
  vec3 lines = vec3(gridAndLevel.xy, gridAndLevel.x - gridAndLevel.y);
  lines = abs(fract(lines + 0.5) - 0.5) / max(fwidth(lines), 1e-6);
  result.rgb = mix(vec3(0.02), result.rgb, 0.35 + 0.65 * clamp(min(lines.x, min(lines.y, lines.z)), 0.0, 1.0));
#endif
#ifdef LEVELS
  result.rgb = mix(result.rgb, 0.5 + 0.5 * cos(gridAndLevel.z * 1.9 + vec3(0.0, 2.1, 4.2)), 0.5);
#endif
}
