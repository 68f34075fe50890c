// Weights decide results, so they use only the operations that IEEE 754 rounds exactly.
#include "models/pipeline/mask.hpp"

#include "core/error.hpp"
#include "core/invariant.hpp"
#include "core/math/portable_math.hpp"
#include "core/system/parallel.hpp"
#include "io/formats/pictures/image.hpp"
#include "models/features/brushes.hpp"

namespace brownian {
namespace {

std::optional<Mask::By> maskKindOf(std::string_view text) {
  const std::string word = lowerCase(trimmed(text.substr(0, text.find(':'))));
  if (word == "height") return Mask::By::Height;
  if (word == "painted") return Mask::By::Painted;
  return word == "slope" ? std::optional(Mask::By::Slope) : std::nullopt;
}

/// Brightness times alpha. Lossy compression leaves black and white a few shades off, so those shades count as exact.
Grid<float> brightnessOf(const Image& image) {
  constexpr ivec3 kLuma{2126, 7152, 722};  // Rec. 709, in ten-thousandths
  const double margin = image.lossy ? 0.03 : 0;
  return tabulateInRows(image.size, [&](ivec2 p) {
    const ivec4 rgba = image.samples(p);
    const double luma = (rgba.r * kLuma.r + rgba.g * kLuma.g + rgba.b * kLuma.b) / (1e4 * image.largest);
    return static_cast<float>(std::clamp((luma * rgba.a / image.largest - margin) / (1 - 2 * margin), 0.0, 1.0));
  });
}

/// As interpolate(), but four equal values give exactly that value.
template <class At>
float bilinear(dvec2 place, At at) {
  const ivec2 low = glm::floor(place);
  const dvec2 part = place - dvec2(low);
  const auto between = [](double a, double b, double t) { return a + (b - a) * t; };
  return static_cast<float>(between(between(at(low), at(low + ivec2(1, 0)), part.x),
                                    between(at(low + ivec2(0, 1)), at(low + 1), part.x), part.y));
}

Grid<float> stretched(const Grid<float>& picture, const FieldLayout& layout) {
  return tabulateInRows(layout.size, [&](ivec2 p) {
    return bilinear((dvec2(p) + 0.5) * dvec2(picture.size()) / dvec2(layout.size) - 0.5,
                    [&](ivec2 pixel) { return picture.clamped(pixel); });
  });
}

/// A last row or column that repeats the first must go on doing so, and both take the lower weight.
Grid<float> madeToRepeat(Grid<float> weights, const FieldLayout& layout) {
  if (layout.period.x == 0) return weights;
  forEach(weights.rect(),
          [&](ivec2 p) { weights[layout.folded(p)] = std::min(weights[layout.folded(p)], weights[p]); });
  forEach(weights.rect(), [&](ivec2 p) { weights[p] = weights[layout.folded(p)]; });
  return weights;
}

/// The sine of the slope, by central differences, or one-sided ones at an edge.
double steepnessAt(const HeightField& field, ivec2 p) {
  const FieldLayout& layout = field.layout;
  double squared = 0;
  for (int axis = 0; axis < 2; ++axis) {
    const ivec2 hop(1 - axis, axis), before = layout.folded(p - hop), after = layout.folded(p + hop);
    const int span = layout.period.x != 0 ? 2 : max(after[axis] - before[axis], 1);
    const double gradient = (double{field.samples[after]} - field.samples[before]) * layout.metresPerSample() /
                            (span * layout.spacing[axis]);
    squared += gradient * gradient;
  }
  return std::sqrt(squared / (1 + squared));
}

}  // namespace

bool Mask::isFileName(std::string_view text) { return !text.empty() && !maskKindOf(text); }

Mask Mask::parse(std::string_view text) {
  const std::optional<By> by = maskKindOf(text);
  if (!by) return {text.empty() ? By::Nothing : By::Picture, std::string(text)};
  const std::size_t colon = text.find(':'), dots = text.find("..");
  if (by == By::Painted) return {*by, std::string(colon == text.npos ? "1" : trimmed(text.substr(colon + 1)))};
  const auto number = [&](std::size_t from, std::size_t to) {
    return parseNumber(trimmed(text.substr(from, to - from)));
  };
  const std::optional<double> low = dots != text.npos ? number(colon + 1, dots) : std::nullopt;
  const std::optional<double> high = low ? number(dots + 2, text.size()) : std::nullopt;
  const dvec2 limits = by == By::Slope ? dvec2(0, 90) : dvec2(-1e12, 1e12);
  if (!low || !high || *low >= *high || *low < limits.x || *high > limits.y) {
    throw InputError("--mask cannot be {}; use {}, with the lower number first.", inQuotes(text),
                     by == By::Slope ? "slope:LOW..HIGH in degrees from 0 to 90" : "height:LOW..HIGH in metres");
  }
  return {*by, "", {*low, *high}};
}

std::string Mask::text() const {
  if (by == By::Nothing || by == By::Picture) return name;
  if (by == By::Painted) return "painted:" + name;
  return fmt::format("{}:{}..{}", by == By::Height ? "height" : "slope", range.x, range.y);
}

LoadedMask::LoadedMask(Mask mask, double feather, const std::vector<Feature>& features)
    : mask_(std::move(mask)), feather_(feather) {
  INVARIANT(mask_.by != Mask::By::Nothing);
  if (mask_.by == Mask::By::Picture) picture_ = brightnessOf(readImage(mask_.name));
  std::ranges::copy_if(features, std::back_inserter(strokes_),
                       [&](const Feature& each) { return mask_.isPaintedBy(each); });
}

Grid<float> LoadedMask::weightsByRange(const HeightField& input) const {
  const bool bySlope = mask_.by == Mask::By::Slope;
  const Grid<double> values = tabulateInRows(input.layout.size, [&](ivec2 p) {
    return bySlope ? steepnessAt(input, p) : input.samples[p] * input.layout.metresPerSample();
  });
  const auto sineOf = [](double degrees) { return degrees == 90 ? 1 : portable::unitVector(degrees / 360).y; };
  const dvec2 range = bySlope ? dvec2(sineOf(mask_.range.x), sineOf(mask_.range.y)) : mask_.range;
  const auto [least, most] = std::ranges::minmax(values.all());
  const double fade = feather_ * (std::min(range.y, most) - std::max(range.x, least));
  // An end of the range that no land passes is no border, and does not fade.
  const bool fadesBelow = fade > 0 && range.x > least, fadesAbove = fade > 0 && range.y < most;
  return tabulateInRows(values.size(), [&](ivec2 p) {
    if (values[p] < range.x || values[p] > range.y) return 0.0F;
    const double t =
        std::min({fadesBelow ? (values[p] - range.x) / fade : 1, fadesAbove ? (range.y - values[p]) / fade : 1, 1.0});
    return static_cast<float>(t * t * (3 - 2 * t));
  });
}

Grid<float> LoadedMask::weights(const HeightField& input, const FieldLayout& output) const {
  if (mask_.by == Mask::By::Picture) return madeToRepeat(stretched(picture_, output), output);
  if (mask_.by == Mask::By::Painted) return madeToRepeat(paintedWeights(strokes_, output), output);
  Grid<float> coarse = weightsByRange(input);
  if (coarse.size() == output.size) return coarse;
  return tabulateInRows(output.size, [&](ivec2 p) {
    return bilinear(dvec2(p) * (output.spacing / input.layout.spacing),
                    [&](ivec2 q) { return coarse[input.layout.folded(q)]; });
  });
}

}  // namespace brownian
