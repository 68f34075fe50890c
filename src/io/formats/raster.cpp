#include "io/formats/raster.hpp"

#include <half.h>

#include <limits>
#include <numbers>

#include "core/portable_math.hpp"

namespace brownian {

dvec2 metresPerDegree(double latitude) {
  constexpr double kEarthRadius = 6371008.8;
  const double around = portable::unitVector(std::clamp(latitude, -89.5, 89.5) / 360).x;
  return dvec2(around, 1) * (kEarthRadius * std::numbers::pi / 180);
}

bool SampleType::supported() const {
  return (bytes == 2 || bytes == 4 || bytes == 8 || (bytes == 1 && kind != 'f')) &&
         (kind == 'u' || kind == 'i' || kind == 'f');
}

float SampleType::decode(const std::uint8_t* stored) const {
  std::uint64_t bits = 0;
  for (int i = 0; i < bytes; ++i) bits = bits << 8 | stored[bigEndian ? i : bytes - 1 - i];
  if (kind == 'u') return static_cast<float>(bits);
  if (kind == 'i') return static_cast<float>(static_cast<std::int64_t>(bits << (64 - 8 * bytes)) >> (64 - 8 * bytes));
  if (bytes == 2) return imath_half_to_float(static_cast<std::uint16_t>(bits));
  if (bytes == 4) return std::bit_cast<float>(static_cast<uint>(bits));
  const auto wide = std::bit_cast<double>(bits);
  return std::abs(wide) <= std::numeric_limits<float>::max() ? static_cast<float>(wide)
                                                             : std::numeric_limits<float>::quiet_NaN();
}

}  // namespace brownian
