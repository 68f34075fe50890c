#pragma once

#include "core/results/result.hpp"

namespace brownian {

/// A field's samples as whole numbers within +-2^23, for steps to work on in fixed point.
struct FixedField {
  explicit FixedField(const HeightField& field) : layout(field.layout) {
    float largest = 0;
    for (const float sample : field.samples.all()) largest = std::max(largest, std::abs(sample));
    int exponent = 0;
    std::frexp(largest, &exponent);
    factor = std::ldexp(1.0F, min(23 - exponent, 64));
    layout.scale /= factor;
    samples = tabulate(layout.size, [&](ivec2 p) { return nearest(field.samples[p] * factor); });
  }

  FieldLayout layout;  ///< scaled to match `samples`
  Grid<int> samples;
  float factor = 1;  ///< the power of two by which the field's samples were multiplied
};

}  // namespace brownian
