#version 330 core
// The first half of deferred shading: the distance to the ground, negated on the walls of a finite field.

in vec3 offset;
in float wall;
out float signedDistance;

void main() { signedDistance = wall > 0.0 ? -length(offset) : length(offset); }
