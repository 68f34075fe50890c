#include "io/formats/raster.hpp"

#include <half.h>

#include <array>
#include <limits>

namespace brownian {

double metresIn(HeightUnit unit) {
  constexpr std::array kMetres{1.0, 0.3048, 1200 / 3937.0, 0.1, 0.01, 0.001, 1000.0};
  return kMetres[static_cast<int>(unit)];
}

std::optional<HeightUnit> heightUnitNamed(std::string_view name) {
  constexpr std::array kSpellings{
      "m metre meter",
      "ft foot feet internationalfoot internationalfeet footinternational",
      "usft ftus usfoot usfeet footus feetus surveyfoot surveyfeet ussurveyfoot ussurveyfeet",
      "dm decimetre decimeter",
      "cm centimetre centimeter",
      "mm millimetre millimeter",
      "km kilometre kilometer"};
  std::string letters = lowerCase(name);
  std::erase_if(letters, [](char c) { return c < 'a' || c > 'z'; });
  if (letters.ends_with("res") || letters.ends_with("ers")) letters.pop_back();
  for (std::size_t unit = 0; unit < kSpellings.size(); ++unit) {
    if (isOneOf(letters, kSpellings[unit])) return static_cast<HeightUnit>(unit);
  }
  return std::nullopt;
}

int chooseBand(const InputFile& file, int count, const ImportOptions& options, Raster& raster) {
  raster.banded = true;
  if (options.band.empty()) {
    if (count > 1) raster.notes.push_back(fmt::format("Read the first of {} bands; --band picks another.", count));
    return 0;
  }
  const double band = parseNumber(options.band).value_or(0);
  if (band < 1 || band > count || band != std::floor(band))
    file.refuse(fmt::format("it has no band {}; give --band a number from 1 to {}", inQuotes(options.band), count));
  return static_cast<int>(band) - 1;
}

float toSample(double number) {
  return std::abs(number) <= std::numeric_limits<float>::max() ? static_cast<float>(number) : std::nanf("");
}

std::optional<double> SampleType::white() const {
  if (kind != 'u' || bytes > 2) return std::nullopt;
  return (1 << 8 * bytes) - 1;
}

bool SampleType::supported() const {
  return (bytes == 2 || bytes == 4 || bytes == 8 || (bytes == 1 && kind != 'f')) &&
         (kind == 'u' || kind == 'i' || kind == 'f');
}

double SampleType::decodeExactly(const void* stored) const {
  std::uint64_t bits = 0;
  for (int i = 0; i < bytes; ++i)
    bits = bits << 8 | static_cast<const std::uint8_t*>(stored)[bigEndian ? i : bytes - 1 - i];
  if (kind == 'u') return static_cast<double>(bits);
  if (kind == 'i') return static_cast<double>(static_cast<std::int64_t>(bits << (64 - 8 * bytes)) >> (64 - 8 * bytes));
  if (bytes == 2) return imath_half_to_float(static_cast<std::uint16_t>(bits));
  if (bytes == 4) return std::bit_cast<float>(static_cast<uint>(bits));
  return std::bit_cast<double>(bits);
}

float SampleType::decode(const void* stored) const {
  const double number = decodeExactly(stored);
  return bytes == 8 ? toSample(number) : static_cast<float>(number);
}

}  // namespace brownian
