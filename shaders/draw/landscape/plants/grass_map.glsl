// A square of the ground around the camera, as an instance, and what grass_map.frag has found to grow there.
#include "draw/hash.glsl"
#include "draw/landscape/plants/wind.glsl"

layout(location = 0) in vec2 corner;  // metres east and south of the camera
layout(location = 1) in ivec2 square;

uniform sampler2D growths;  // these three as in grass_map.frag
uniform sampler2D colours;
uniform vec3 grassMap;
uniform float squareSide;
uniform float reach;  // in metres

struct Spot {
  vec3 root;
  vec3 colour;
  float blades, bladeHeight, flowers, herbs;
};

// `within` runs from 0 to 1 over the square.
Spot spotAt(vec2 within) {
  const float SUNK = 0.03;
  vec2 across = corner + within * squareSide,
       onLawn = (across - grassMap.xy) / (grassMap.z * vec2(textureSize(growths, 0)));
  vec4 growth = textureLod(growths, onLawn, 0.0), colour = textureLod(colours, onLawn, 0.0);
  return Spot(vec3(offsetAcross(across, eyeHeight).xz, growth.x - SUNK).xzy, colour.rgb * colour.rgb, growth.y,
              growth.z, growth.w, colour.a);
}

const vec4 OUT_OF_SIGHT = vec4(2.0, 2.0, 2.0, 1.0);
