#version 430
// The passes of src/models/walk/gpu.cpp. A texel of `paths` has two series; texel k of a pair is step k + 1.
#include "compute/folded.glsl"
#include "compute/normal_draws.glsl"
#include "kernels/walk.glsl"
#pragma variants "MOVE STEPS PREFIX_SUM SQUARES KEEP SHOW"

layout(local_size_x = 64) in;
#include "shared/walk_pass.glsl"
layout(std430, binding = 1) buffer Positions { int positions[]; };
layout(std430, binding = 2) buffer Squares { uint squares[]; };  // for each step, a low word and a high one
layout(rg32i, binding = 0) uniform iimage2D paths;
layout(r32i, binding = 1) uniform iimage2D history;  // the positions after several steps, one after the other

int stepOf(uvec2 stepKey, int series) { return brownianStep(normalDraw(draw(stepKey, uint(series)))); }
ivec2 pathAt(int pair, int index) { return imageLoad(paths, texelOf((pair << strideBits) + index)).xy; }
void setPath(int pair, int index, ivec2 value) {
  imageStore(paths, texelOf((pair << strideBits) + index), ivec4(value, 0, 0));
}

void addTo(inout uvec2 sum, uint square) {
  sum.x += square;
  sum.y += sum.x < square ? 1u : 0u;
}

void publish(int taken, uvec2 sum) {
  sum.y += atomicAdd(squares[2 * taken], sum.x) + sum.x < sum.x ? 1u : 0u;
  if (sum.y != 0u) atomicAdd(squares[2 * taken + 1], sum.y);
}

void main() {
  int index = invocationIndex();
#if defined(MOVE)  // Brownian walkers take some steps
  int invocations = (rules.series + SUMMED_AT_ONCE - 1) / SUMMED_AT_ONCE;
  if (index >= invocations) return;
  for (int k = firstStep; k < firstStep + stepCount; ++k) {
    uvec2 stepKey = itemKey(rules.key, uint(k)), sum = uvec2(0u);
    for (int series = index; series < rules.series; series += invocations) {
      int moved = positions[series] + stepOf(stepKey, series);
      positions[series] = moved;
      addTo(sum, squareOf(moved, squareShift(rules, k + 1)));
    }
    publish(k + 1, sum);
  }
#elif defined(STEPS)       // all the steps of some Brownian series
  int pair = index >> strideBits, k = index & ((1 << strideBits) - 1), series = 2 * (firstPair + pair);
  if (pair >= pairs) return;
  uvec2 stepKey = itemKey(rules.key, uint(k));
  setPath(pair, k, ivec2(stepOf(stepKey, series), stepOf(stepKey, series + 1)));
#elif defined(PREFIX_SUM)  // one stage of Sklansky's
  int pair = index / stepCount, item = index % stepCount;
  if (pair >= pairs) return;
  int within = item & (reach - 1), last = 2 * (item - within) + reach - 1;
  ivec2 before = pathAt(pair, last), own = pathAt(pair, last + 1 + within);
  if (rounding > 0) {
    before = ivec2(roundedShift(before.x, rounding), roundedShift(before.y, rounding));
    own = ivec2(roundedShift(own.x, rounding), roundedShift(own.y, rounding));
    setPath(pair, last, before);
  }
  setPath(pair, last + 1 + within, before + own);
#elif defined(SQUARES)
  int first = index / rules.steps * SUMMED_AT_ONCE, k = index % rules.steps;
  if (first >= pairs) return;
  uvec2 sum = uvec2(0u);
  for (int pair = first; pair < min(first + SUMMED_AT_ONCE, pairs); ++pair) {
    ivec2 both = pathAt(pair, k);
    addTo(sum, squareOf(both.x, squareShift(rules, k + 1)));
    if (2 * (firstPair + pair) + 1 < rules.series) addTo(sum, squareOf(both.y, squareShift(rules, k + 1)));
  }
  publish(k + 1, sum);
#elif defined(KEEP)  // copies some steps of the paths into the history
  int row = index / pairs, pair = index % pairs, series = 2 * (firstPair + pair);
  if (row >= stepCount) return;
  ivec2 both = pathAt(pair, firstStep + row - 1);
  imageStore(history, texelOf(row * rules.series + series), ivec4(both.x));
  if (series + 1 < rules.series) imageStore(history, texelOf(row * rules.series + series + 1), ivec4(both.y));
#else                // makes a row of the history the positions
  if (index < rules.series) positions[index] = imageLoad(history, texelOf(firstStep * rules.series + index)).x;
#endif
}
