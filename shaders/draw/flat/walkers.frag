#version 330 core

out vec4 result;

const vec3 WALKER_COLOUR = vec3(0.15, 0.17, 0.23);  // those in one cell add up

void main() { result = vec4(WALKER_COLOUR, 0.0); }
