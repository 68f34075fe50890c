#version 330 core
// A mip level from the next finer one, by one bilinear tap.
#pragma variants "- LAYERS"
#pragma variants "- BYTES"

#ifdef LAYERS
uniform sampler2DArray finer;
#define PLACE(uv) vec3(uv, layer)
#else
uniform sampler2D finer;
#define PLACE(uv) (uv)
#endif
uniform vec2 size;
uniform float layer;
out vec4 result;

void main() {
  result = textureLod(finer, PLACE(gl_FragCoord.xy / size), 0.0);
#ifdef BYTES
  // A quarter of all means of four bytes are ties. Rounding those to even keeps the levels as bright as the first.
  result = roundEven(0.25 * round(4.0 * 255.0 * result)) / 255.0;
#endif
}
