// The snow crystal of Gravner and Griffeath (2008), on a hexagonal lattice in axial coordinates. A cell is an ivec4:
// its masses of vapour, quasi-liquid and ice in Q24, and 0 or the tick in which it joined the crystal, plus 1. Whatever
// one mass loses another gains, so water is conserved exactly. The includer defines highProduct(a, b), the high 32 bits
// of their product.

const int UNIT_MASS = 1 << 24;
const int WEATHER_STAGES = 64;  // the weather goes by the crystal's reach, in this many equal steps

// The paper's parameters. The first four are masses, and the others are fractions in Q32.
SHARED_STRUCT Weather {
  int rho;    // the vapour far from the crystal
  int beta;   // the quasi-liquid with which a cell joins at a tip or a flat side
  int alpha;  // and in a hollow, if there is less than theta of vapour around it
  int theta;
  uint kappa;  // of the vapour beside the crystal, what freezes straight to ice
  uint mu;     // of the quasi-liquid, what evaporates
  uint gamma;  // of the ice outside the crystal, what evaporates
  uint sigma;  // of the vapour, what noise adds or takes
};

SHARED_STRUCT SnowRules {
  uvec2 noiseKey;
  int radius;     // of the round world, whose wall turns vapour back
  int lastReach;  // at which growth ends
  int folded;     // whether only the wedge 0 <= y <= x is stored, since the rest mirrors it
};

SHARED_STRUCT SnowState {
  Weather weather;  // of this tick
  int rhoBefore;    // of the last
  int tick;
  int reach;    // the crystal's, in steps from the seed
  int running;  // on the GPU, whether the first pass of this tick has run
};

// ---- The lattice.

// The six come in opposite pairs.
KERNEL ivec2 neighbourOffset(int which) {
  ivec2 offset = which < 2 ? ivec2(1, 0) : (which < 4 ? ivec2(0, 1) : ivec2(1, -1));
  return (which & 1) == 0 ? offset : -offset;
}
KERNEL int stepsFromSeed(ivec2 cell) { return (abs(cell.x) + abs(cell.y) + abs(cell.x + cell.y)) / 2; }
KERNEL bool inWorld(IN(SnowRules) rules, ivec2 cell) {
  return cell.x * (cell.x + cell.y) + cell.y * cell.y <= rules.radius * rules.radius;
}
// No cell of the world, nor any neighbour of one, has a coordinate beyond this.
KERNEL int halfSide(IN(SnowRules) rules) { return rules.radius * 1183 / 1024 + 2; }

// The cell whose values are kept for this one.
KERNEL ivec2 storedCell(IN(SnowRules) rules, ivec2 cell) {
  int least = min(min(abs(cell.x), abs(cell.y)), abs(cell.x + cell.y));
  return rules.folded != 0 ? ivec2(stepsFromSeed(cell) - least, least) : cell;
}

KERNEL int weatherStage(IN(SnowRules) rules, int reach) {
  return min(reach * WEATHER_STAGES / rules.lastReach, WEATHER_STAGES - 1);
}

// ---- The steps of a tick, in their order.

KERNEL int fractionOf(int mass, uint fraction) { return int(highProduct(uint(mass), fraction)); }

// Diffusion: a cell passes this much of its vapour to each neighbour that is neither crystal nor wall.
KERNEL int seventhOf(int vapour) { return int(uint(vapour) / 7u); }

// Freezing, in a cell beside the crystal.
KERNEL ivec4 frozen(ivec4 cell, IN(Weather) weather) {
  const int MOST_ICE = 100 * UNIT_MASS;  // so that it cannot overflow
  int ice = cell.z < MOST_ICE ? fractionOf(cell.x, weather.kappa) : 0;
  return ivec4(0, cell.y + cell.x - ice, cell.z + ice, 0);
}

// Attachment, by how many neighbours are crystal, and the vapour in all of them together.
KERNEL bool attaches(int liquid, int neighbours, int vapourAround, IN(Weather) weather) {
  int needed = neighbours == 3 ? (vapourAround < weather.theta ? weather.alpha : UNIT_MASS) : weather.beta;
  return liquid >= (neighbours > 3 ? 0 : needed);
}
KERNEL ivec4 attached(ivec4 cell, int tick) { return ivec4(0, 0, cell.y + cell.z, tick + 1); }

// Melting, in a cell that is still beside the crystal.
KERNEL ivec4 melted(ivec4 cell, IN(Weather) weather) {
  int liquid = fractionOf(cell.y, weather.mu), ice = fractionOf(cell.z, weather.gamma);
  return ivec4(cell.x + liquid + ice, cell.y - liquid, cell.z - ice, 0);
}

// Noise, and any change of the humidity, which scales all the vapour. Only these add or take water.
KERNEL int noisy(int vapour, uint sigma, uvec2 tickKey, ivec2 cell) {
  int change = fractionOf(vapour, sigma);
  return vapour + (int(draw(tickKey, uint(cell.x + cell.y * 65536))) < 0 ? -change : change);
}
KERNEL int humidified(int vapour, int rho, int rhoBefore) {
  const int MOST_VAPOUR = 4 * UNIT_MASS;
  if (rho == rhoBefore) return vapour;
  int ratio = (rho << 5) / (rhoBefore >> 11);  // in Q16
  return min(int(highProduct(uint(vapour) << 4, uint(ratio) << 10)), MOST_VAPOUR / 4) * 4;
}
