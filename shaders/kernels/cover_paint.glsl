// The colours of what covers the ground, as linear albedos. The includer has `Paints paints`.

// A triangle wave of period 1, from 0 to 0.5.
KERNEL float zigzag(float x) PURE { return abs(fract(x) - 0.5f); }

// `heath` is its fraction, against meadow.
KERNEL vec3 grassColour(float heath, IN(Grain) grain) PURE {
  const float TUFTS = 0.55f, BLADES = 0.5f;
  const vec3 DRY_PATCHES = vec3(0.9f, 0.4f, 0.1f);
  return mix(paints.meadow, paints.heath, heath) *
         (1.0f + TUFTS * grain.middle.w + BLADES * grain.fine.w + DRY_PATCHES * grain.broad.w);
}

KERNEL vec3 forestColour(IN(Grain) grain) PURE {
  const float CROWNS = 1.5f, STANDS = 0.5f;
  return paints.forest * (1.0f + CROWNS * grain.fine.x + STANDS * grain.broad.x);
}

// Level beds of uneven thickness, paler where gullies have scoured them.
KERNEL vec3 rockColour(IN(Site) site, IN(Grain) grain) PURE {
  const float BEDS = 24.0f, BED_GROUPS = 9.0f;  // over the relief
  const float UNEVENNESS = 1.3f, FOLDS = 0.8f;
  const float PALENESS = 0.42f, PATCHES = 0.8f, OUTCROPS = 0.7f, BANDS = 0.3f, SCOURING = 0.5f, SPECKS = 0.7f;
  float bed = site.height * BEDS + FOLDS * grain.broad.x + UNEVENNESS * zigzag(site.height * BED_GROUPS);
  float band = (4.0f * zigzag(bed) - 1.0f) * paints.strata;
  float pale =
      PALENESS + PATCHES * grain.broad.w + OUTCROPS * grain.middle.x + BANDS * band + SCOURING * shelterOf(site);
  return mix(paints.rock, paints.paleRock, clamp(pale, 0.0f, 1.0f)) * (1.0f + SPECKS * grain.fine.w);
}

KERNEL vec3 siltColour() PURE {
  const float SAND_IN_SILT = 0.25f;
  return mix(paints.meadow, paints.sand, SAND_IN_SILT);
}

KERNEL vec3 biomeAlbedo(IN(Cover) cover, IN(Site) site, IN(Grain) grain) PURE {
  const float SAND_SPECKS = 0.5f, SNOW_SPECKS = 0.3f, SNOW_DRIFTS = 0.2f;
  float open = cover.meadow + cover.heath;
  return cover.silt * siltColour() + open * grassColour(cover.heath / (open + 1e-6f), grain) +
         cover.forest * forestColour(grain) + cover.rock * rockColour(site, grain) +
         cover.sand * paints.sand * (1.0f + SAND_SPECKS * grain.fine.w) +
         cover.snow * SNOW_ALBEDO * (1.0f + SNOW_SPECKS * grain.fine.w + SNOW_DRIFTS * grain.middle.w);
}
