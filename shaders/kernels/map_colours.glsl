// The colours of a height field as a flat map, in sRGB. The map view and `--map colour` share them.

// Where a height lies in the palette. `hinge` is the height of the shore and its position in the palette; the parts of
// `range` below and above the shore are stretched separately.
KERNEL float palettePosition(float height, vec2 range, vec2 hinge) {
  return height < hinge.x ? hinge.y * (1.0f - (hinge.x - height) / max(hinge.x - range.x, 1e-20f))
                          : mix(hinge.y, 1.0f, (height - hinge.x) / max(range.y - hinge.x, 1e-20f));
}

KERNEL vec3 riverColour() { return vec3(0.22f, 0.48f, 0.68f); }

// Tints the ground by the flow through it. If the field has a water map, rivers are drawn from that, and this tint only
// adds faint brooks.
KERNEL vec3 withStreams(vec3 ground, float flow, bool hasWater) {
  const float TRICKLE = 0.42f, RIVER = 0.66f, RIVER_OPACITY = 0.8f;
  const float BROOK = 0.55f, STREAM = 0.75f, BROOK_OPACITY = 0.5f;
  return mix(
      ground, riverColour(),
      hasWater ? BROOK_OPACITY * smoothstep(BROOK, STREAM, flow) : RIVER_OPACITY * smoothstep(TRICKLE, RIVER, flow));
}

// Marks roads, sites, forests and clearings. `use` is Channels::landUse.
KERNEL vec3 withLandUse(vec3 ground, vec4 use) {
  const vec3 ROAD = vec3(0.93f, 0.87f, 0.72f), SITE = vec3(0.76f, 0.64f, 0.47f);
  const vec3 FOREST = vec3(0.1f, 0.32f, 0.14f), CLEARING = vec3(0.72f, 0.8f, 0.45f);
  const float WOODS_OPACITY = 0.45f;
  ground = mix(ground, use.z > 0.0f ? FOREST : CLEARING, WOODS_OPACITY * abs(use.z));
  return mix(mix(ground, SITE, use.y), ROAD, smoothstep(0.0f, 0.6f, use.x));
}

// The colour of a river or a lake. `depth` is in sample spacings.
KERNEL vec3 inlandWaterColour(float depth) {
  const float HALF_DEEP = 1.0f;
  const vec3 SHALLOWS = vec3(0.31f, 0.61f, 0.79f);
  return mix(SHALLOWS, riverColour(), depth / (depth + HALF_DEEP));
}
