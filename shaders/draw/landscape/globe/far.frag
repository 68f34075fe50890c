#version 330 core
// Discards the pixels that are not to get the G-buffer's stencil bit for far ground.
#include "draw/landscape/hits.glsl"

uniform float nearby;  // in metres

void main() {
  if (hitAt(ivec2(gl_FragCoord.xy)).distance < nearby) discard;
}
