// The camera of a flat view; its uniforms come from FlatView::mappingUniforms.

uniform vec2 centre;
uniform vec2 unitsPerPixel;
uniform vec2 size;

// The result's coordinates at this pixel.
vec2 worldAt() { return centre + (gl_FragCoord.xy - size / 2.0) * vec2(1.0, -1.0) * unitsPerPixel; }

// Texture coordinates that magnify samples into squares with anti-aliased edges.
vec2 sharpUv(vec2 world, vec2 texels) {
  vec2 below = floor(world);
  return (below + clamp((world - below - 0.5) / min(unitsPerPixel, 1.0) + 0.5, 0.0, 1.0) + 0.5) / texels;
}

bool onGrid(vec2 world, vec2 texels) {
  return all(greaterThan(world, vec2(-0.5))) && all(lessThan(world, texels - 0.5));
}
float mipLevel() { return max(log2(unitsPerPixel.x), 0.0); }
