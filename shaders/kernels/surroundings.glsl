// The land beyond the edges of a finite map. It is the map's mirror image, bent so that no symmetry shows, and it fades
// to the level of the nearest edge where that edge is flat or under the sea. Places are in samples, and `last` is the
// map's last sample. The includer includes waves.glsl.

// The table of the edges has this many texels a side, of which only the outermost are read.
const int EDGE_TEXELS = 17;

// The distance from the map, in lengths of its longer side.
KERNEL float beyondMap(vec2 place, vec2 last) {
  return length(place - clamp(place, vec2(0.0f), last)) / max(last.x, last.y);
}

// The place on the map that stands for a place. A map with a `period` simply repeats.
KERNEL vec2 placeOnMap(vec2 place, vec2 last, vec2 period) {
  const float BENT_BY = 0.12f, BROAD_BEND = 0.08f, FINE_BEND = 0.02f;
  float side = max(last.x, last.y), beyond = beyondMap(place, last);
  vec2 turns = vec2(place.y + 0.4f * place.x, place.x - 0.4f * place.y) / side;
  vec2 bend = BROAD_BEND * parabolicWaves(0.57f * turns + 0.2f) + FINE_BEND * parabolicWaves(1.9f * turns);
  vec2 bent = place + bend * side * beyond / (beyond + BENT_BY);
  vec2 mirrored = last * (1.0f - abs(2.0f * fract(bent / (2.0f * last)) - 1.0f));
  return beyond == 0.0f ? place : (period.x > 0.0f ? min(period * fract(place / period), last) : mirrored);
}

// How much of the mirror image shows, where the table of the edges has `edgeWeight`.
KERNEL float mirrorWeightAt(vec2 place, vec2 last, float edgeWeight) {
  const float NEAR = 0.07f, FADES_FROM = 3.0f, GONE = 9.0f;
  float beyond = beyondMap(place, last);
  return mix(1.0f, edgeWeight, smoothstep(0.0f, NEAR, beyond)) * (1.0f - smoothstep(FADES_FROM, GONE, beyond));
}
