uniform mat3 axes;
uniform vec2 size;
uniform float focal;  // in pixels

vec3 pixelRay() { return normalize(axes * vec3(gl_FragCoord.xy - size / 2.0, -focal)); }
