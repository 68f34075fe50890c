// The spheres are drawn twice: from the eye, and ORTHOGRAPHIC from the sun, where `focal` is pixels per diameter.
#include "draw/lens.glsl"
#pragma variants "- ORTHOGRAPHIC"
