// What a year's weather makes of a Climate and of its colours. `conditions` are the mean temperature at sea level in
// °C, and the rain in millimetres. The includer supplies kernels/cover.glsl.

const float AUTOMATIC_LINE = -1e30f;

// As Site::dryness, 500 m above the sea.
KERNEL float lowlandDrynessOf(vec2 conditions) { return drynessOf(conditions.x - 3.25f, conditions.y); }

// From 0 in a temperate climate to 1 in a tropical one.
KERNEL float tropicalWeightOf(vec2 conditions) { return smoothstep(15.0f, 24.0f, conditions.x); }

// `chosenLines` are the tree line and the snow line, each of which may be AUTOMATIC_LINE.
KERNEL Climate climateUnder(Climate climate, vec2 conditions, vec2 chosenLines) {
  const float TREE_LINE_TEMPERATURE = 0.5f;
  // Snow lasts the year at this mean with this rain, and needs so much more cold for each halving of the rain.
  const float SNOW_TEMPERATURE = -4.5f, SNOW_RAIN = 1500.0f, PER_HALVING = 1.5f;
  float snow =
      (conditions.x - SNOW_TEMPERATURE + PER_HALVING * log2(SNOW_RAIN / max(conditions.y, 10.0f))) / climate.cooling;
  climate.snowLine = chosenLines.y > AUTOMATIC_LINE ? chosenLines.y : snow;
  climate.treeLine = chosenLines.x > AUTOMATIC_LINE
                         ? chosenLines.x
                         : min((conditions.x - TREE_LINE_TEMPERATURE) / climate.cooling, climate.snowLine);
  float tropical = tropicalWeightOf(conditions) * (1.0f - lowlandDrynessOf(conditions));
  climate.trees = mix(0.68f, 0.85f, tropical);
  climate.cliff = mix(0.22f, 0.42f, tropical);
  climate.temperature = conditions.x;
  climate.rain = conditions.y;
  return climate;
}

// The colours that a climate's are blended from.
SHARED_STRUCT ZonePaints { Paints temperate, tropical, barren; };

// Meadows are left to dry out by each site's own climate.
KERNEL Paints paintsUnder(IN(ZonePaints) zones, vec2 conditions) {
  float warm = tropicalWeightOf(conditions), dry = smoothstep(0.45f, 0.75f, lowlandDrynessOf(conditions));
  Paints own = zones.temperate;
#define BLENDED(member) mix(mix(own.member, zones.tropical.member, warm), zones.barren.member, dry)
  own.forest = BLENDED(forest);
  own.rock = BLENDED(rock);
  own.paleRock = BLENDED(paleRock);
  own.sand = BLENDED(sand);
  own.deepWater = BLENDED(deepWater);
  own.shallowWater = BLENDED(shallowWater);
  own.strata = BLENDED(strata);
#undef BLENDED
  own.meadow = mix(own.meadow, zones.tropical.meadow, warm);
  own.litter = mix(own.litter, zones.barren.litter, dry);
  return own;
}
