#include "io/import/heights.hpp"

#include <array>

#include "core/error.hpp"
#include "io/geo/ground.hpp"

namespace brownian {
namespace {

constexpr float kLargestHeight = 1e30F;  // programs mark voids with the largest float without saying so

/// Of the samples that are neither voids nor `except`. If there are none, the ends are the wrong way round.
vec2 rangeOfValid(const Grid<float>& samples, float except = kLargestHeight) {
  vec2 range(kLargestHeight, -kLargestHeight);
  for (const float sample : samples.all()) {
    if (sample != except) range = {std::min(range.x, sample), std::max(range.y, sample)};  // NaN loses both
  }
  return range;
}

void markVoids(Raster& raster, std::optional<double> nodata) {
  const float mark = nodata && std::abs(*nodata) < kLargestHeight ? static_cast<float>(*nodata) : kLargestHeight;
  const std::span<float> samples = raster.samples.all();
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (samples[i] == mark || !(std::abs(samples[i]) < kLargestHeight) ||
        (!raster.hidden.empty() && raster.hidden.all()[i] != 0))
      samples[i] = std::nanf("");
  }
  raster.hidden = {};
}

/// The usual marks of voids, where they stand far apart from all other heights.
void markUntaggedVoids(Raster& raster) {
  constexpr std::array<float, 15> kLow{-2147483648.0F, -9999999, -999999, -99999, -32768,   -32767,  -32766, -10000,
                                       -9999.99F,      -9999.9F, -9999,   -9998,  -999.99F, -999.9F, -999};
  constexpr std::array<float, 5> kHigh{4294967296.0F, 99999, 65535, 32767, 9999};
  constexpr float kGap = 1000, kHalfOfInt16 = 32767 / 2.0F;
  vec2 range = rangeOfValid(raster.samples);
  const auto mark = [&](float value) {
    if (value != range.x && value != range.y) return;
    const vec2 rest = rangeOfValid(raster.samples, value);
    const float gap = std::min(kGap, 0.9F * std::abs(value));  // so that -999 stands apart from a coast
    if (rest.x > rest.y || std::max(rest.x - value, value - rest.y) < gap) return;
    std::ranges::replace(raster.samples.all(), value, std::nanf(""));
    raster.notes.push_back(
        fmt::format("Took {:.{}f} as the mark of voids, though the file does not say so; --nodata names another.",
                    value, value == std::floor(value) ? 0 : 2));
    range = rest;
  };
  std::ranges::for_each(kLow, mark);
  if (raster.place && range.x < kHalfOfInt16) std::ranges::for_each(kHigh, mark);  // elsewhere they may be white
}

/// Makes rows run east and follow each other south, as nearly as a turned grid can.
void turnNorthUp(Grid<float>& samples, Georeference& place) {
  glm::dmat3x2& m = place.toMap;
  const auto mirror = [&](int axis) {
    m[2] += m[axis] * static_cast<double>(samples.size()[axis]);
    m[axis] = 0.0 - m[axis];
  };
  if (-m[0].x > std::abs(m[0].y)) {
    for (int y = 0; y < samples.size().y; ++y) std::reverse(samples.row(y), samples.row(y) + samples.size().x);
    mirror(0);
  }
  if (m[0].x * m[1].y > m[0].y * m[1].x) {
    samples.flipRows();
    mirror(1);
  }
}

bool isUsable(const Georeference& place) {
  const glm::dmat3x2& m = place.toMap;
  return std::isnormal(m[0].x * m[1].y - m[0].y * m[1].x) && std::isfinite(m[2].x + m[2].y);
}

/// Erosion in other programs overshoots a little.
bool areFractions(const Grid<float>& samples) {
  const vec2 range = rangeOfValid(samples);
  return range.x >= -0.25F && range.y <= 1.25F;
}

/// Surveys are often labelled as depths and yet hold heights, which their sign gives away.
bool holdsDepths(Raster& raster, const ImportOptions& options) {
  if (options.verticalAxis) return options.verticalAxis == VerticalAxis::Down;
  if (!raster.namedDepths && !geo::hasDepthAxis(raster)) return false;
  const std::span<const float> samples = raster.samples.all();
  const bool depths = std::ranges::count_if(samples, [](float sample) { return sample > 0; }) >=
                      std::ranges::count_if(samples, [](float sample) { return sample < 0; });
  raster.notes.emplace_back(
      depths
          ? "The file holds depths, which were negated to make heights; --vertical-axis up says otherwise."
          : "The file calls its values depths, but most are negative, so they were taken as heights; --vertical-axis "
            "down says otherwise.");
  return depths;
}

}  // namespace

Heights heightsOf(Raster raster, const Path& path, const ImportOptions& options) {
  Grid<float>& samples = raster.samples;
  if (raster.place && !isUsable(*raster.place)) raster.place.reset();
  const bool scaled = raster.scale != 1 || raster.offset != 0;
  const bool shades = raster.white && !raster.place && !scaled && raster.unit.empty();
  markVoids(raster, options.nodata ? options.nodata : raster.nodata);
  if (!options.nodata && !raster.metresPerValue && !shades) markUntaggedVoids(raster);
  if (raster.place) turnNorthUp(samples, *raster.place);
  if (options.southFirst) samples.flipRows();

  const bool fractions = !raster.white && !scaled && !raster.decoded && areFractions(samples);
  if (options.range && !fractions && (!raster.white || scaled))
    throw InputError("{} holds heights rather than shades or numbers from 0 to 1; leave out --height-range.",
                     inQuotes(path.string()));
  const std::optional<dvec2> range = options.range ? options.range : raster.range;
  std::optional<double> unit;
  if (options.heightUnit) unit = metresIn(*options.heightUnit);
  if (!options.heightUnit && !range) unit = geo::metresPerHeightUnit(raster, raster.notes);

  const double white = raster.white.value_or(1);
  const auto heightOf = [&](double sample) {
    return (range ? range->x + (range->y - range->x) * sample / white : sample * raster.scale + raster.offset) *
           unit.value_or(1);
  };
  if (range || scaled || unit.value_or(1) != 1) {
    for (float& sample : samples.all()) sample = toSample(heightOf(sample));
    markVoids(raster, std::nullopt);
  }
  if (holdsDepths(raster, options)) {
    for (float& sample : samples.all()) sample = 0 - sample;
  }
  geo::dropImpossibleDegrees(raster);
  std::optional<double> shade;
  if (raster.white && white <= 255) shade = std::abs(heightOf(1) - heightOf(0));
  const bool unitless = raster.metresPerValue.value_or(1) != 1 && !options.range && !options.heightUnit;
  Meaning meaning = shades ? Meaning::Shades : (fractions ? Meaning::Fractions : Meaning::Numbers);
  if (!unitless && (range || unit || raster.metresPerValue)) meaning = Meaning::Metres;
  return {std::move(raster), meaning, shade};
}

}  // namespace brownian
