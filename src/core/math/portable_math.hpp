// Functions for building tables. They use only operations that IEEE 754 rounds exactly, so unlike the C library's
// they give the same bits on every machine.
#pragma once

#include "core/math/kernel.hpp"

namespace brownian::portable {

double exp2(double x);
/// For x above 0.
double log2(double x);
/// For x of 0 or more; 0 to any power is 0.
inline double power(double x, double exponent) { return x > 0 ? exp2(exponent * log2(x)) : 0; }

/// (cos, sin) of an angle in turns.
dvec2 unitVector(double turns);

/// The angle of a vector in turns, from -1/2 to 1/2; 0 for a vector of no length.
double turnsOf(dvec2 vector);

/// The x that a standard normal variable exceeds with probability `tail`, for 2^-40 <= tail <= 1/2.
double normalQuantile(double tail);

/// Point `index` of `count` spread evenly over the unit sphere (a Fibonacci lattice).
dvec3 spherePoint(int index, int count);

}  // namespace brownian::portable
