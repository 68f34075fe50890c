// The container and the walkers' density around a flat cluster. Its uniforms come from Surroundings.

uniform sampler2D field;  // the density, which is 1 where walkers are born, and 1 where they can go
uniform vec2 cornerInField;
uniform float fieldPerPixel;
uniform float rim;  // where they are born, as a fraction of the way to the field's sides
// Beyond that, the density rises by this with the logarithm of the distance. It is 0 if there are walls.
uniform float farSlope;

// A cubic B-spline in four filtered taps, so that contours have no corners.
vec2 fieldAt(vec2 uv) {
  vec2 texels = vec2(textureSize(field, 0));
  vec2 cell = floor(uv * texels - 0.5), t = uv * texels - 0.5 - cell, s = 1.0 - t;
  vec2 first = s * s * s / 6.0, last = t * t * t / 6.0, second = 2.0 / 3.0 - t * t + 3.0 * last;
  vec2 lower = first + second;
  vec2 low = (cell - 0.5 + second / lower) / texels, high = (cell + 1.5 + last / (1.0 - lower)) / texels;
  return mix(mix(textureLod(field, high, 0.0), textureLod(field, vec2(low.x, high.y), 0.0), lower.x),
             mix(textureLod(field, vec2(high.x, low.y), 0.0), textureLod(field, low, 0.0), lower.x), lower.y)
      .rg;
}

// At whole numbers. They fade where they are too close to tell apart.
float contour(float value) {
  float perPixel = max(length(vec2(dFdx(value), dFdy(value))), 1e-6);
  return mix(clamp(1.1 - abs(fract(value + 0.5) - 0.5) / perPixel, 0.0, 1.0), 0.3, smoothstep(0.25, 0.6, perPixel));
}

// To lay over the backdrop: a colour for the display, and how much of it.
vec4 surroundings(bool dark) {
  const float CONTOURS = 16.0;  // between the cluster and where walkers are born
  vec2 uv = cornerInField + gl_FragCoord.xy * fieldPerPixel;
  vec2 here = fieldAt(uv);
  float density = here.r, open = clamp(uv, 0.0, 1.0) == uv ? smoothstep(0.3, 0.7, here.g) : 0.0;
  if (farSlope > 0.0) {
    float outward = max(2.0 * length(uv - 0.5), 1e-6);
    density = mix(density, 1.0 + farSlope * log(outward / (rim + 0.012)), smoothstep(0.7 * rim, 0.98 * rim, outward));
    open = 1.0;
  }
  // Below the first step, fainter lines each halve the density, to show how it dies away in the fjords.
  float level = density * CONTOURS, halvings = -log2(max(level, 1e-4));
  float line = max(contour(level) * step(0.5, level),
                   0.5 * contour(halvings) * step(0.5, halvings) * (1.0 - smoothstep(4.0, 11.0, halvings)));
  float depth = 1.0 - exp(-1.3 * max(density, 0.0));
  vec3 wash = dark ? mix(vec3(0.12, 0.16, 0.42), vec3(0.13, 0.42, 0.58), depth) : vec3(0.35, 0.62, 0.85);
  vec3 ink = dark ? vec3(0.6, 0.86, 1.0) : vec3(0.08, 0.25, 0.5);
  float washed = (farSlope > 0.0 ? 0.0 : 0.14) + 0.8 * depth;
  vec4 laid = mix(vec4(wash, 1.0) * washed, vec4(ink, 1.0), 0.5 * line);
  return vec4(laid.rgb / max(laid.a, 1e-6), laid.a * open);
}
