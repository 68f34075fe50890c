// Places on the ground are in samples from `anchor`, and places in the air in metres from the camera.
#pragma variants "DETAIL=0 DETAIL=1 DETAIL=2"
#pragma variants "- FINITE"
#pragma variants "- RIVERS"
#pragma variants "- SEA"
#pragma variants "- PALETTE"

uniform sampler2DArray heights;
uniform int topLevel;
uniform ivec2 anchor;
uniform vec2 camera;
uniform float finest;  // no level below this is ready
uniform float metresPerSample;
uniform float seaLevel;
uniform vec4 bounds;  // of a finite field: its first and its last sample
