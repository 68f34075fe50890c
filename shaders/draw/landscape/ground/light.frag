#version 330 core
// Shades the pixels that show the ground, the sea bed included. TEXTURED adds what is seen from close by.
#include "draw/landscape/contact.glsl"
#include "draw/landscape/ground/close.glsl"
#include "draw/landscape/plants/shade.glsl"
#pragma variants "- TEXTURED"
#pragma variants "- NEARBY"

uniform float textureDistance;  // in metres, as is the next
uniform float treeDistance;     // beyond which woods are only painted
out vec4 result;

#ifdef DRAINS
// Water is drawn by itself. This is the gravel of its beds and shores, and of the gullies above their sources.
vec4 watercourse(GroundSample s, float ragged) {
  const float TRICKLE = 0.45, BROOK = 0.75, IN_GULLIES = 0.5;  // flows, and an opacity
  const float DRY_STONES = 0.8, WET_STONES = 0.3, SPECKS = 0.9;
  const float BANK = 0.12, BLUR = 0.3;  // coverages
  float footprint = waterFootprintOf(s);
  float near = inlandAt(s.frame.place, max(footprint, SHORE_WIDTH)).coverage;
  float shore = smoothstep(0.0, BANK + BLUR * footprint, near - brinkOf(s.grain, ragged)) /
                max(footprint, 1.0);  // from afar it would be as wide as the river
  return vec4(
      mix(paints.paleRock, paints.sand, 0.5) * mix(DRY_STONES, WET_STONES, near) * (1.0 + SPECKS * s.grain.fine.w),
      max(shore, IN_GULLIES * smoothstep(TRICKLE, BROOK, s.flow) * (1.0 - s.cover.snow)));
}
#else
// The colour and opacity of the rivers that erosion paints on the ground.
vec4 watercourse(GroundSample s, float ragged) {
  const float RIVER = 0.62;  // a flow
  const float OPACITY = 0.85;
  const vec3 SKY_IN_RIVER = vec3(0.07, 0.09, 0.12);
  return vec4(0.5 * paints.shallowWater + SKY_IN_RIVER, OPACITY * smoothstep(PAINTED_FLOW, RIVER, s.flow));
}
#endif

// From a pixel to the nearer in depth of its two neighbours, as if to the one that is `aside`.
vec3 stepAcross(vec3 offset, ivec2 aside) {
  ivec2 pixel = ivec2(gl_FragCoord.xy), last = ivec2(size) - 1;
  Hit ahead = hitAt(min(pixel + aside, last)), behind = hitAt(max(pixel - aside, 0));
  float distance = length(offset);
  bool forward = abs(ahead.distance - distance) < abs(behind.distance - distance);
  float hand = any(lessThan(pixel, aside)) || (forward && all(lessThanEqual(pixel + aside, last))) ? 1.0 : -1.0;
  return hand * (worldRay(gl_FragCoord.xy + hand * vec2(aside)) *
                     min(hand > 0.0 ? ahead.distance : behind.distance, 2.0 * distance) -
                 offset);
}

// The normal of the triangle, where that has crags that the textures lack; elsewhere `normal`.
vec3 facetAt(vec3 offset, vec3 normal) {
  vec3 facet = normalize(cross(stepAcross(offset, ivec2(1, 0)), stepAcross(offset, ivec2(0, 1))) + 1e-12);
  return normalize(mix(normal, facet, closeWeightAt(length(offset)) * step(0.0, dot(facet, normal))));
}

#if defined(GLOBE) && !defined(PALETTE)
// From afar the red and the pale beds of dry land blend into ochre, between dark gravel and pale sand. Red alone would
// turn mauve in the haze. Rock in the cold is darkened by what grows between its outcrops.
vec3 seenFromAfar(vec3 albedo, GroundSample s, vec3 offset) {
  const vec3 GRAVEL = vec3(0.135, 0.095, 0.032), SAND = vec3(0.34, 0.24, 0.08), TUNDRA = vec3(0.66, 0.63, 0.45);
  const float MOST = 0.85, DOUBLINGS = DETAIL > 0 ? 3.5 : 2.0;
  const float OCHRE_FROM = DETAIL > 0 ? 8.0 : SAME_GRAIN;  // in metres a pixel
#ifdef NEARBY
  if (DETAIL == 0) return albedo;  // no nearby pixel is that wide
#else
  albedo *= mix(vec3(1.0), TUNDRA, farWeightAt(offset) * (s.cover.rock + s.cover.heath) * (1.0 - s.cover.snow));
#endif
  float pale = 0.5 + 1.7 * s.grain.broad.w + 0.8 * shelterOf(s.site) - 0.2 * s.site.height + duneWeightOf(s.site);
  float bare = smoothstep(0.55, 0.85, s.site.dryness) * (1.0 - s.cover.snow);
  float ochre = smoothstep(0.0, DOUBLINGS, log2(length(offset) / focal / OCHRE_FROM));
  return mix(albedo, mix(GRAVEL, SAND, clamp(pale, 0.0, 1.0)), MOST * bare * ochre);
}
#endif

vec3 lightOfGround(Daylight day, vec3 offset, float distance) {
  const float BUMPS = 1.3;
  const float SPLASH = 0.45, WET = 0.55;  // metres above the sea, and the albedo that is left there
  GroundSample s = sampleGround(offset);
  choosePaints();
#if defined(TEXTURED) && !defined(PALETTE)
  const float SHARPEN = 0.6;  // footprints, since frames are averaged
  float footprint = SHARPEN * s.footprint * spacing.x;
  Mantle mantle = mantleAt(s, offset, footprint);
  vec4 river = watercourse(s, mantle.ragged);
#else
  vec4 river = watercourse(s, 0.0);
#endif
  float canopy = isOnMap(s.frame.place) ? smoothstep(0.6, 1.0, distance / treeDistance) : 1.0;
  vec3 albedo = mix(albedoOf(s.cover, s.site, s.grain), river.rgb, river.a);
  vec3 bump = flatBump(BUMPS * (s.grain.middle.yz + s.grain.fine.yz) * roughnessOf(s.cover, s.site) * (1.0 - river.a));
  vec3 facet = facetAt(offset, s.ground.normal);
  float contact = mix(ambientOcclusionAt(offset, facet), 1.0, canopy);
  float wooded = s.cover.forest * (1.0 - canopy), open = contact * (1.0 - UNDER_TREES * wooded);
#if defined(TEXTURED) && !defined(PALETTE)
  Material close = closeGroundAt(s, offset, footprint, mantle, facet, river, canopy);
  float closeness = 1.0 - smoothstep(0.5, 1.0, distance / textureDistance);
  albedo = mix(albedo, close.albedo * mix(WET, 1.0, smoothstep(0.0, SPLASH, abs(heightOf(offset) - seaLevel - 0.1))),
               closeness);
  bump = mix(bump, 0.4 * bump * (1.0 - smoothstep(0.0, 0.5, mantle.intoSnow)) + close.bump, closeness);
#endif
#if defined(GLOBE) && !defined(PALETTE)
  albedo = seenFromAfar(albedo, s, offset);
  // An ice sheet swells over its bed, and the wind scours it to blue ice in places.
  const vec3 SCOURED = vec3(-0.55, -0.32, -0.14);
  const float SWELLS = 0.4;
  float sheet = s.cover.snow * smoothstep(0.97, 1.0, s.ground.normal.y);
  albedo *= 1.0 + sheet * SCOURED * max(s.grain.broad.x + 0.4 * s.grain.middle.x, 0.0);
  bump += flatBump(sheet * SWELLS * s.grain.broad.yz);
#endif
#ifndef PALETTE
  albedo += CUTICLE_ALBEDO * (s.cover.forest + s.cover.meadow + s.cover.heath);
#endif
#if defined(TEXTURED) && !defined(PALETTE)
  const float DARKEST = 0.85;
  float unshadowed = 1.0 - DARKEST * rockShadow * closeness;
#else
  float unshadowed = 1.0;
#endif
  vec3 normal = onCameraAxes(s.frame, normalize(s.ground.normal * (1.0 + dot(bump, s.ground.normal)) - bump));
  vec3 aboveTrees = sunlightAt(day, offset) * s.ground.sunVisibility;
  vec3 sunlight = aboveTrees * (unshadowed * sqrt(contact) * plantShadeAt(offset, wooded));
  return albedo *
         (aboveTrees * THROUGH_CANOPY * (wooded * contact) + lightOn(day, normal, sunlight, s.ground.skyVisibility) -
          (1.0 - open) * ambientOn(day, normal, s.ground.skyVisibility));
}

// The cut side of a slab, faintly banded.
vec3 lightOfWall(vec3 at) {
  const float SHADE = 0.8, BANDS = 0.07, RADIANS_PER_RELIEF = 70.0;
  float band = sin((eyeHeight + at.y) / relief() * RADIANS_PER_RELIEF);
  return paints.paleRock * (SHADE + BANDS * band) * lightOnWall(placeOf(at));
}

void main() {
  Hit hit = hitAt(ivec2(gl_FragCoord.xy));
  vec3 ray = worldRay(gl_FragCoord.xy), offset = ray * hit.distance;
  Daylight day = daylightAt(offset);
  vec3 light = lightOfGround(day, offset, hit.distance);
#ifdef FINITE
  if (hit.what == WALL) light = lightOfWall(offset);
#endif
  result = vec4(seenThroughAir(day, light, ray, hit.distance), 1.0);
}
