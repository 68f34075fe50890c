// The mantle is what lies on the smooth ground and has a thickness: outcrops, the turf of a bank, and snow. Vertices
// are raised by it, and pixels find its edges again, so it goes by the place alone and not by the height.
#include "draw/landscape/inland.glsl"
#include "draw/landscape/materials.glsl"

struct Mantle {
  float outcrop;  // in metres, as are the next two
  float bank;
  float snow;
  float intoSnow;   // 0 at its edge, and 1 where it has all its depth
  float intoBed;    // of a river or a lake: 0 at the brink of the bank, and 1 at its foot
  float ragged;     // for brinkOf()
  float cold;       // 1 where snow stays on whatever can hold it
  float windswept;  // 1 on crests and summits, where the wind scours the snow
};

float thicknessOf(Mantle mantle) { return mantle.outcrop + mantle.bank + mantle.snow; }

vec2 rockShiftOf(Grain grain, int size) {
  return size == 0 ? vec2(1.0, 0.4) * grain.broad.xw : (size == 1 ? grain.middle.xw : grain.fine.xw);
}

// `footprint` is in metres.
Mantle mantleAt(GroundSample s, vec3 offset, float footprint) {
  const float HIGHEST_OUTCROP = 0.6, BANK = 0.75, DRIFTS = 0.8;
  const vec2 HOLLOWS = vec2(5.0, 6.5);  // how far two sizes of the rock's pattern move the snow's edge
  const vec2 BLURS = vec2(3.0, 0.75), SHEAR = vec2(0.6, -0.45);
  const float SNOW_EDGE = 2.0, ABOVE_SEA = 1.2, BANK_WIDTH = 0.7, DRIFT_REPEATS = 89.0;
  vec2 at = patternPlace(offset).xz + SHEAR * s.ground.height, rock;
  for (int size = 0; size < 2; ++size) {
    vec2 shifted = at + ROCK_SHIFTS[size] * rockShiftOf(s.grain, size);
    rock[size] = reliefAt(ROCK, shifted, ROCK_REPEATS[size], max(footprint, BLURS[size])).height;
  }
  Lie lie = lieOf(s.site, s.grain);
  vec2 margins = snowMarginsOf(climate, s.site, lie);
  float stony = rockLayer(climate, s.site, lie, s.cover.forest);
  const float SCOURED_FROM = 0.8, ALL_SCOURED = 1.0;  // fractions of the sky that are visible
  const float DEEP = 4.0, SCOURED = -0.1;             // the snow's margin in shelter, and on a crest
  const float BLOCKS = 7.0;                           // how far the rock's blocks move that margin
  float blocks = reliefAt(ROCK, at, ROCK_REPEATS.z, max(footprint, 0.2)).height;
  Mantle mantle;
  const float NEAR = 0.5, FAR = 3.0;  // footprints; from afar, crests have the snow that the cover gives them
  mantle.windswept = smoothstep(SCOURED_FROM, ALL_SCOURED, s.site.skyVisibility) * (1.0 - s.site.glacier) *
                     (1.0 - smoothstep(NEAR, FAR, footprint));
  float scoured = mix(DEEP, SCOURED, sqrt(mantle.windswept)) - 2.0 * DEEP * s.cover.silt;
  float margin = min(min(margins.x, margins.y), scoured - BLOCKS * blocks * mantle.windswept) -
                 dot(HOLLOWS, rock) * mix(0.4, 1.0, stony) * (1.0 - 0.7 * mantle.windswept);

  mantle.outcrop = HIGHEST_OUTCROP * stony * (1.0 - s.site.loose) * smoothstep(-0.15, 0.2, rock.y);
  const float SUMMIT_BLOCKS = 0.55;  // in metres
  mantle.outcrop +=
      SUMMIT_BLOCKS * mantle.windswept * stony * smoothstep(0.0, 0.1, blocks) * smoothstep(-0.1, 0.5, -margin);
  mantle.outcrop *= 1.0 - s.cover.earth;
  margin = mix(margin, -1.0, s.cover.earth);
  mantle.ragged = rock.y;
  mantle.bank = 0.0;
  mantle.intoBed = -1e3;
  mantle.intoSnow = SNOW_EDGE * min(margin, s.ground.height - seaLevel - ABOVE_SEA);
  mantle.cold = smoothstep(-0.5, 2.0, margins.x);
#ifdef DRAINS
  waterFootprintOf(s);
  float near = inlandAt(s.frame.place, SHORE_WIDTH).coverage, brink = brinkOf(s.grain, mantle.ragged);
  mantle.intoBed = (near - brink) * max(spacing.x, 4.0) / BANK_WIDTH;
  mantle.bank = BANK * smoothstep(0.0, 0.3, near) * (1.0 - smoothstep(0.0, 1.0, mantle.intoBed));
  mantle.outcrop *= 1.0 - smoothstep(0.0, brink, near);
  mantle.intoSnow = min(mantle.intoSnow, -0.5 * mantle.intoBed);
#endif
  const float THINNEST = 0.12;  // the fraction of its depth that snow keeps on a crest
  float rounded = 1.0 - squared(squared(1.0 - clamp(0.5 * mantle.intoSnow, 0.0, 1.0)));
  float depth = SNOW_DEPTH + DRIFTS * reliefAt(WAVES, at, DRIFT_REPEATS, max(footprint, 1.6)).height;
  mantle.snow = rounded * (depth * mix(1.0, THINNEST, mantle.windswept) - mantle.outcrop - mantle.bank);
  return mantle;
}

// A finely sampled map has such things in its own heights.
float mantleScale() { return min(spacing.x / 4.0, 1.0); }
