// The climate at a place, which cover.glsl decides the ground cover by.

// Heights in here and in cover.glsl count from `base`, in units of `relief`. A biome has 0 at the land's lowest ground
// and 1 at its peaks. A climate has 0 at the sea, and a relief that does not depend on the land.
SHARED_STRUCT Climate {
  float base, relief;  // in metres
  float seaLevel;
  float treeLine;
  float snowLine;
  float trees;        // about the fraction of the ground below the tree line that is wooded, where it is humid
  VEC2 sward;         // how much of the meadows and of the heaths is overgrown there, and not bare soil
  float cliff;        // the steepness at which rock shows
  float physical;     // 1 for a climate and 0 for a biome, which ignores the rest
  float temperature;  // in °C at a height of 0
  float cooling;      // and how much colder it is at a height of 1
  float rain;         // the land's mean, in millimetres a year
};

struct Site {
  float height;
  vec3 normal;          // x is east, y up and z south
  float skyVisibility;  // how open it is to the sky, from 0 to 1
  float sediment;       // the depth that erosion has laid down
  float loose;          // from 0 on bedrock to 1 on deep alluvium, scree, till or sand; always 0 in a biome
  float glacier;        // from 0 beside the ice to 1 on it
  float dryness;        // 0 in a humid climate, about 0.5 in grassland, and 1 where no rain falls
  float road;           // the fraction that is road
  float built;          // and that which is road or a site
  float woods;          // from -1 in a clearing to 1 in a forest that was drawn
};

// Positive in gullies, and negative on crests.
KERNEL float shelterOf(IN(Site) site) {
  const float USUAL_SKY_VISIBILITY = 0.72f;
  return USUAL_SKY_VISIBILITY - site.skyVisibility;
}

// By the ratio of rain to potential evapotranspiration, which the Holdridge system puts at 58.93 mm for each degree.
KERNEL float drynessOf(float temperature, float rain) {
  const float PER_DEGREE = 58.93f, COLDEST = 3.0f, HOTTEST = 27.0f, HUMID = 1.3f;
  return max(1.0f - rain / (HUMID * PER_DEGREE * clamp(temperature, COLDEST, HOTTEST)), 0.0f);
}

// `heights` holds the height, and the depths of sediment and of ice. `rainFactor` is the rain here per the land's mean,
// and `landUse` is that channel of the field.
KERNEL Site siteOf(IN(Climate) climate, vec3 heights, vec3 normal, float skyVisibility, float rainFactor,
                   vec4 landUse) {
  const float DEEP_SEDIMENT = 0.003f, THIN_ICE = 0.002f, THICK_ICE = 0.008f;
  const float RUNOFF = 0.9f, SUNNY_SIDE = 0.3f;  // gullies gather water, and slopes that face south lose it
  const float GROUNDWATER = 0.5f;
  Site site;
  site.height = heights.x;
  site.normal = normal;
  site.skyVisibility = skyVisibility;
  site.sediment = (1.0f - climate.physical) * heights.y;
  site.loose = climate.physical * smoothstep(0.0f, DEEP_SEDIMENT, heights.y);
  site.glacier = smoothstep(THIN_ICE, THICK_ICE, heights.z);
  site.road = landUse.x;
  site.built = max(landUse.x, landUse.y);
  site.woods = landUse.z;
  float wetness = (1.0f + landUse.w) * (1.0f + landUse.w);
  float water = climate.rain * rainFactor * wetness * wetness *
                (1.0f + RUNOFF * max(shelterOf(site), 0.0f) - SUNNY_SIDE * normal.z + GROUNDWATER * site.loose);
  site.dryness = climate.physical * drynessOf(climate.temperature - climate.cooling * site.height, water);
  return site;
}

// As Climate::sward, at a site.
KERNEL vec2 swardOf(IN(Climate) climate, IN(Site) site) {
  const float THINS_FROM = 0.55f, BARE = 0.92f;
  return climate.sward * (1.0f - smoothstep(THINS_FROM, BARE, site.dryness));
}

// 1 where deep sediment is blown sand.
KERNEL float duneWeightOf(IN(Site) site) {
  const float SOME_SAND = 0.84f, ALL_SAND = 0.95f;
  return site.loose * smoothstep(SOME_SAND, ALL_SAND, site.dryness);
}
