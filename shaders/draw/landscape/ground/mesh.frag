#version 330 core
#include "draw/landscape/hits.glsl"

in vec3 offset;
in float wall;
out float hit;

void main() { hit = packHit(length(offset), wall > 0.0 ? WALL : GROUND); }
