// The layers of the plants' texture array, as in PlantTexture. A texel holds a shade, a tilt each way, all about 0.5,
// and its coverage.
const int NEEDLES = 0, LEAVES = 1, TUFTS = 2, FROND = 3, FERN = 4, BLADE = 5, BARK = 6, BIRCH_BARK = 7;

// The kinds of stroke that a spray is drawn with. A shoot has needles all along it, and fresh growth at its tip.
const int TWIG = 0, LEAF = 1, SHOOT = 2;
