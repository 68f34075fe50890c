// What lies on the smooth ground and has a thickness: outcrops, the turf of a bank, and snow. Vertices are raised by
// it, and pixels find its edges again, so it goes by the place alone and not by the height.
#include "draw/landscape/inland.glsl"
#include "draw/landscape/materials.glsl"

struct Strata {
  float outcrop;  // in metres, as are the next two
  float bank;
  float snow;
  float intoSnow;   // 0 at its edge, and 1 where it has all its depth
  float intoBed;    // of a river or a lake: 0 at the brink of the bank, and 1 at its foot
  float ragged;     // for brinkOf()
  float cold;       // 1 where snow stays on whatever can hold it
  float windswept;  // 1 on crests and summits, where the wind scours the snow
};

float thicknessOf(Strata strata) { return strata.outcrop + strata.bank + strata.snow; }

vec2 rockShiftOf(Grain grain, int size) {
  return size == 0 ? vec2(1.0, 0.4) * grain.broad.xw : (size == 1 ? grain.middle.xw : grain.fine.xw);
}

// `footprint` is in metres.
Strata strataAt(GroundSample s, vec3 offset, float footprint) {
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
  const float SCOURED_FROM = 0.8, ALL_SCOURED = 1.0, DEEP = 4.0, SCOURED = -0.1,
              BLOCKS = 7.0;  // of the sky, and margins
  float blocks = reliefAt(ROCK, at, ROCK_REPEATS.z, max(footprint, 0.2)).height;
  Strata strata;
  const float NEAR = 0.5, FAR = 3.0;  // footprints; from afar, crests have the snow that the cover gives them
  strata.windswept = smoothstep(SCOURED_FROM, ALL_SCOURED, s.site.skyVisibility) * (1.0 - s.site.glacier) *
                     (1.0 - smoothstep(NEAR, FAR, footprint));
  float scoured = mix(DEEP, SCOURED, sqrt(strata.windswept)) - 2.0 * DEEP * s.cover.silt;
  float margin = min(min(margins.x, margins.y), scoured - BLOCKS * blocks * strata.windswept) -
                 dot(HOLLOWS, rock) * mix(0.4, 1.0, stony) * (1.0 - 0.7 * strata.windswept);

  strata.outcrop = HIGHEST_OUTCROP * stony * (1.0 - s.site.loose) * smoothstep(-0.15, 0.2, rock.y);
  const float SUMMIT_BLOCKS = 0.55, THINNEST = 0.12;  // in metres, and of the snow's depth
  strata.outcrop +=
      SUMMIT_BLOCKS * strata.windswept * stony * smoothstep(0.0, 0.1, blocks) * smoothstep(-0.1, 0.5, -margin);
  strata.ragged = rock.y;
  strata.bank = 0.0;
  strata.intoBed = -1e3;
  strata.intoSnow = SNOW_EDGE * min(margin, s.ground.height - seaLevel - ABOVE_SEA);
  strata.cold = smoothstep(-0.5, 2.0, margins.x);
#ifdef DRAINS
  waterFootprintOf(s);
  float near = inlandAt(s.place, SHORE_WIDTH).coverage, brink = brinkOf(s.grain, strata.ragged);
  strata.intoBed = (near - brink) * max(spacing.x, 4.0) / BANK_WIDTH;
  strata.bank = BANK * smoothstep(0.0, 0.3, near) * (1.0 - smoothstep(0.0, 1.0, strata.intoBed));
  strata.outcrop *= 1.0 - smoothstep(0.0, brink, near);
  strata.intoSnow = min(strata.intoSnow, -0.5 * strata.intoBed);
#endif
  float rounded = 1.0 - squared(squared(1.0 - clamp(0.5 * strata.intoSnow, 0.0, 1.0)));
  float depth = SNOW_DEPTH + DRIFTS * reliefAt(WAVES, at, DRIFT_REPEATS, max(footprint, 1.6)).height;
  strata.snow = rounded * (depth * mix(1.0, THINNEST, strata.windswept) - strata.outcrop - strata.bank);
  return strata;
}

// A finely sampled map has such things in its own heights.
float strataScale() { return min(spacing.x / 4.0, 1.0); }
