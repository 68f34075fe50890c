#version 330 core
#include "draw/landscape/paint.glsl"

in vec3 offset;
out vec4 result;

void main() {
  if (sampleGround(offset).ground.height >= seaLevel) discard;
  choosePaints();
  result = vec4(seenThroughAir(daylightHere(), paints.deepWater * lightOnWall(placeOf(offset)), normalize(offset),
                               length(offset)),
                1.0);
}
