#version 330 core
#include "draw/landscape/paint.glsl"

in vec3 offset;
out vec4 result;

void main() {
  if (surveyAt(offset).ground.height >= seaLevel) discard;
  Haze haze = hazeOver(normalize(offset), length(offset));
  result = vec4(paints.deepWater * lightOnWall(placeOf(offset)) * haze.kept + haze.added, 1.0);
}
