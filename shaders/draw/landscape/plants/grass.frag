#version 330 core
#include "draw/landscape/plants/surface.glsl"

in vec3 offset;
in vec3 normal;
in vec4 paint;

void main() { leave(offset, paint.rgb, 0.7, normal, paint.a); }
