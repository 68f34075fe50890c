// The hexagonal lattice of a snow crystal, in axial coordinates. These match SnowCrystal::placeOf.

const float UNIT_MASS = 16777216.0, ROW_SPACING = 0.8660254;

vec2 placeOf(vec2 cell) { return vec2(ROW_SPACING * cell.y, cell.x + 0.5 * cell.y); }
vec2 axialOf(vec2 place) { return vec2(place.y - 0.5 * place.x / ROW_SPACING, place.x / ROW_SPACING); }

// The three cells around a place, and their weights for linear interpolation.
struct Triangle {
  ivec2 a, b, c;
  vec3 weights;
};
Triangle triangleAt(vec2 place) {
  vec2 axial = axialOf(place), part = fract(axial);
  ivec2 first = ivec2(floor(axial));
  float beyond = part.x + part.y - 1.0;
  return Triangle(beyond > 0.0 ? first + 1 : first, first + ivec2(1, 0), first + ivec2(0, 1),
                  vec3(abs(beyond), beyond > 0.0 ? 1.0 - part.yx : part));
}
