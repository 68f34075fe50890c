#version 330 core
#include "draw/spheres/backdrop.glsl"

out vec4 result;

void main() { result = vec4(backdropLight(), 0.0); }
