// The constants that C++ and the drawing shaders must agree on.

const float PATTERN_PERIOD = 10240.0f;   // metres after which the ground's patterns repeat
const float WEATHER_PERIOD = 655360.0f;  // metres after which the clouds repeat
const float TIME_PERIOD = 4096.0f;       // seconds after which all animation repeats
const float HIGH_SUNLIGHT = 3.0f;        // kilometres above the lowest ground, at which `sunHigh` is given
const float SNOW_DEPTH = 0.95f;          // metres

const float MOON_TAKES_OVER = -0.07f;  // the sine of the sun's elevation below which the moon casts the shadows
const float CLOUD_REACH = 90000.0f;    // metres, to which clouds are marched
const float CIRRUS_HEIGHT = 10500.0f;  // metres above a globe's sea

// What is nearer than these to the camera over a globe has the camera's daylight, and the grain of flat land.
const float SAME_DAYLIGHT = 0.014f;  // in radii
const float SAME_GRAIN = 48.0f;      // in metres a pixel

const int CLIPMAP_TILES = 32;  // along one side of a level
// Near the camera the quadtree goes on below level 0, in fine patches.
const int FINE_COARSENESS = 2;  // they have this many times fewer quads, and this many times less range
const int FINE_UNIT_BITS = 8;   // their corners count 2^this to a sample

const ivec2 IMPOSTOR_VIEWS = ivec2(8, 4);  // headings and elevations in an impostor atlas
const float MESH_FOR_ALL = 6.0f;           // metres added to each plant's size, when choosing between mesh and impostor
const int FAR_HERBS = 12;                  // in a square of grass beyond NEAR_HERB_REACH
const float NEAR_HERB_REACH = 0.4f;        // of the grass's draw distance
const int HERB_CARDS = 7, HERB_JOINTS = 4;

const int EXTREMES_BLOCK = 32;       // the side of the blocks that extremes.frag reduces
const float VOXELS = 64.0f;          // along one side of a cluster's density volume
const float OUTLINE_MARGIN = 1.08f;  // how much larger than a sphere's outline its quad is
