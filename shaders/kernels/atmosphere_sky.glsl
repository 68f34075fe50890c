// The light of the sky. The includer defines sunThrough(height, up), the fraction of the sun that reaches a place, and
// scatteredAgain(height, up), the light there that has been scattered more than once. `up` is the sun's.

// `ray` and `sun` are unit vectors with y up. Below the horizon, this includes a plain matt planet.
KERNEL vec3 skyLight(float planet, float height, vec3 ray, vec3 sun, float aerosol, int steps) PURE {
  float turn = dot(ray, sun), path = pathLength(planet, height, ray.y);
  vec3 light = vec3(0.0f), kept = vec3(1.0f);
  float sunUp = sun.y;
  for (int i = 0; i < steps; ++i) {
    float part = (float(i) + 0.5f) / float(steps);  // steps lengthen as they go
    float distance = path * part * part, stride = 2.0f * path * part / float(steps);
    float here = heightAlong(planet, height, ray.y, distance);
    sunUp = ((planet + height) * sun.y + distance * turn) / (planet + here);
    vec3 rayleigh = rayleighAt(here), extinction = extinctionAt(here, aerosol);
    float mie = mieAt(here, aerosol);
    vec3 scattered = (rayleigh * rayleighPhase(turn) + mie * miePhase(turn)) * sunThrough(here, sunUp) +
                     (rayleigh + mie) * scatteredAgain(here, sunUp);
    vec3 through = exp(-extinction * stride);
    light += kept * scattered * (1.0f - through) / extinction;
    kept *= through;
  }
  if (ray.y >= horizonAt(planet, height)) return light;
  return light + kept * sunThrough(0.0f, sunUp) * (max(sunUp, 0.0f) * GROUND_ALBEDO / 3.1415927f);
}
