#version 330 core
// The depth test alone decides which pixels get the stencil bit.

void main() {}
