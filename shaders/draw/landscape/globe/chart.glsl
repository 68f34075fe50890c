// The chart of a globe, as models/chart.cpp has it. Places count in sides of its squares, directions are in its own
// frame, and complex numbers are vec2.

const float UNIT_SIDE = 1.8540747, USUAL_SCALE = 0.75;
const vec2 ONE = vec2(1.0, 0.0), EIGHTH_TURN = vec2(0.70710678);

vec2 conjugate(vec2 a) { return vec2(a.x, -a.y); }
vec2 times(vec2 a, vec2 b) { return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x); }
vec2 over(vec2 a, vec2 b) { return times(a, conjugate(b)) / max(dot(b, b), 1e-20); }
vec2 fourthPower(vec2 a) { return times(times(a, a), times(a, a)); }

// For a real part that is not negative.
vec2 root(vec2 a) {
  float real = sqrt(max(length(a) + a.x, 1e-20) / 2.0);
  return vec2(real, a.y / (2.0 * real));
}

struct ChartPoint {
  vec3 up;
  vec3 east;    // the chart's x
  float scale;  // true metres for each of the chart's
};

ChartPoint chartPointAt(vec2 place) {
  vec2 squares = place + vec2(0.5, 0.0), whole = floor(squares + 0.5), mirrors = 1.0 - 2.0 * mod(whole, 2.0);
  // The lemniscate sine and its derivative at a quarter of the argument, which is then doubled twice.
  vec2 z = times((squares - whole) * mirrors * (UNIT_SIDE / 4.0), conjugate(EIGHTH_TURN)), power = fourthPower(z);
  vec2 w = times(z, ONE + times(power, -0.1 * ONE + power / 120.0)),
       slope = ONE + times(power, -0.5 * ONE + 0.075 * power);
  for (int doubling = 0; doubling < 2; ++doubling) {
    power = fourthPower(w);
    vec2 inverse = over(ONE, ONE + power);
    w = 2.0 * times(times(w, slope), inverse);
    slope = times(ONE - 6.0 * power + times(power, power), times(inverse, inverse));
  }
  float square = dot(w, w), hemisphere = mirrors.x * mirrors.y;
  vec3 up = vec3(2.0 * conjugate(w), (1.0 - square) * hemisphere) / (1.0 + square);
  vec2 eastward = times(slope, conjugate(EIGHTH_TURN)) * mirrors.x + 1e-12;
  vec3 east = vec3(conjugate(eastward), 0.0) - (up + vec3(0.0, 0.0, hemisphere)) * dot(w, eastward);
  return ChartPoint(up, normalize(east), length(slope) / (1.0 + square) / USUAL_SCALE);
}

// Of the places that a direction has, the nearest to `near`, counted from there. `way` is the direction on the chart of
// the level vector `tangent`.
vec2 chartPlaceOf(vec3 up, vec2 near, vec3 tangent, out vec2 way) {
  const float COEFFICIENTS[7] =
      float[](1.0, 1.0 / 10.0, 1.0 / 24.0, 5.0 / 208.0, 35.0 / 2176.0, 3.0 / 256.0, 231.0 / 25600.0);
  vec2 mirror = vec2(up.z >= 0.0 ? 1.0 : -1.0, 1.0), w = conjugate(up.xy) / (1.0 + abs(up.z)), square = times(w, w);
  vec2 less = root(ONE - square), more = root(ONE + square);
  vec2 halved = over(w, root(times(ONE + less, ONE + more))), power = fourthPower(halved), sum = vec2(0.0);
  for (int i = 6; i >= 0; --i) sum = times(sum, power) + COEFFICIENTS[i] * ONE;
  vec2 place = (times(times(sum, halved), EIGHTH_TURN) * (2.0 / UNIT_SIDE) - vec2(0.5, 0.0)) * mirror;
  way = times(times(conjugate(tangent.xy) - w * mirror.x * tangent.z, conjugate(times(less, more))), EIGHTH_TURN) *
        mirror;

  vec2 upright = place - near, turned = vec2(0.0, 1.0) - place - near;
  upright -= 2.0 * round(upright / 2.0);
  turned -= 2.0 * round(turned / 2.0);
  bool isTurned = dot(turned, turned) < dot(upright, upright);
  way = isTurned ? -way : way;
  return isTurned ? turned : upright;
}
