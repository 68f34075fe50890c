#include "core/math/portable_math.hpp"

#include <numbers>

namespace brownian::portable {
namespace {

double normalDensity(double x) { return exp2(-0.5 * x * x * std::numbers::log2e) / std::sqrt(2 * std::numbers::pi); }

double normalTail(double x) {
  if (x > 2.5) {  // Laplace's continued fraction for Mills' ratio
    double fraction = x;
    for (int k = 80; k > 0; --k) fraction = x + k / fraction;
    return normalDensity(x) / fraction;
  }
  double term = x;
  double sum = x;
  for (int k = 3; k < 80; k += 2) {
    term *= x * x / k;
    sum += term;
  }
  return 0.5 - normalDensity(x) * sum;
}

}  // namespace

double exp2(double x) {
  const double whole = std::floor(x);
  const double exponent = (x - whole) * std::numbers::ln2;
  double sum = 1;
  for (int k = 20; k > 0; --k) sum = 1 + sum * exponent / k;
  return std::ldexp(sum, static_cast<int>(whole));
}

double log2(double x) {
  int exponent = 0;
  double mantissa = std::frexp(x, &exponent);
  if (mantissa < std::numbers::sqrt2 / 2) {
    mantissa *= 2;
    --exponent;
  }
  const double z = (mantissa - 1) / (mantissa + 1);
  double sum = 0;  // the series of artanh(z) / z
  for (int k = 23; k > 0; k -= 2) sum = 1.0 / k + sum * z * z;
  return exponent + 2 * z * sum * std::numbers::log2e;
}

dvec2 unitVector(double turns) {
  const double angle = (turns - std::round(turns)) * 2 * std::numbers::pi;
  dvec2 sum(1, 0);  // exp(i angle) by Horner's rule
  for (int k = 32; k > 0; --k) sum = dvec2(1 - sum.y * angle / k, sum.x * angle / k);
  return sum;
}

double turnsOf(dvec2 vector) {
  const bool backward = vector.x < 0;
  dvec2 halved(std::abs(vector.x), vector.y);
  if (halved == dvec2(0)) return 0;
  constexpr int kHalvings = 3;  // of the angle, after which the series of the arctangent converges fast
  for (int k = 0; k < kHalvings; ++k) halved.x += std::sqrt(halved.x * halved.x + halved.y * halved.y);
  const double tangent = halved.y / halved.x;
  double sum = 0;
  for (int k = 21; k > 0; k -= 2) sum = 1.0 / k - sum * tangent * tangent;
  const double turns = (1 << kHalvings) * tangent * sum / (2 * std::numbers::pi);
  return backward ? (vector.y < 0 ? -0.5 : 0.5) - turns : turns;
}

double normalQuantile(double tail) {
  // The tail is convex, so Newton's method climbs to the root from below.
  double x = 0;
  for (int round = 0; round < 64; ++round) {
    const double change = (normalTail(x) - tail) / normalDensity(x);
    x += change;
    if (std::abs(change) < 1e-11) break;
  }
  return x;
}

dvec3 spherePoint(int index, int count) {
  const double height = 1 - (2.0 * index + 1) / count;
  const dvec2 around = unitVector(index * std::numbers::phi) * std::sqrt(1 - height * height);
  return {around.x, height, around.y};
}

}  // namespace brownian::portable
