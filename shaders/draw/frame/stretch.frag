#version 330 core
// Fills the picture from a frame drawn at a lower render scale. In software this is faster than a filtered blit.

uniform sampler2D source;
uniform vec2 size;  // of the picture
out vec4 result;

void main() { result = textureLod(source, gl_FragCoord.xy / size, 0.0); }
