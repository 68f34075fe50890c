#include "io/data/segmentation.hpp"

#include <numeric>

#include "core/system/parallel.hpp"

namespace brownian {
namespace {

/// Otsu's (1979): the threshold that leaves the least variance within its two sides.
struct OtsuThreshold {
  double threshold = 0;
  double lowMean = 0;
  double highMean = 0;
  double lowFraction = 1;
};

OtsuThreshold otsuThresholdOf(std::vector<float> values) {
  std::ranges::sort(values);
  const double total = std::accumulate(values.begin(), values.end(), 0.0), count = static_cast<double>(values.size());
  OtsuThreshold best{values[0], values[0], values[0]};
  double sum = 0, most = 0;
  for (std::size_t i = 1; i < values.size(); ++i) {
    const auto below = static_cast<double>(i);
    const double low = (sum += values[i - 1]) / below, high = (total - sum) / (count - below);
    if (const double between = below * (count - below) * (high - low) * (high - low);
        between > most && values[i] > values[i - 1]) {
      most = between;
      best = {(low + high) / 2, low, high, below / count};
    }
  }
  return best;
}

/// From the median of their sizes, which a minority of large ones cannot move.
double robustDeviation(std::vector<float> values) {
  if (values.empty()) return 0;
  for (float& value : values) value = std::abs(value);
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return 1.4826 * *middle;
}

Grid<float> blurred(const Grid<float>& shades) {
  const auto along = [](const Grid<float>& from, ivec2 step) {
    return tabulateInRows(from.size(),
                          [&](ivec2 p) { return (from.clamped(p - step) + 2 * from[p] + from.clamped(p + step)) / 4; });
  };
  return along(along(shades, {1, 0}), {0, 1});
}

/// The brightness of the background, as a polynomial, which follows a lamp to one side and a lens's vignette.
class Background {
 public:
  explicit Background(ivec2 size) : size_(size) {}

  /// Least squares, by conjugate gradients.
  void fit(const Grid<float>& shades, const std::vector<ivec2>& places) {
    std::array<Terms, kTerms> normal{};
    Terms residual{};
    for (const ivec2 p : places) {
      const Terms terms = termsAt(p);
      for (int i = 0; i < kTerms; ++i) {
        add(normal[i], terms, terms[i]);
        residual[i] += terms[i] * shades[p];
      }
    }
    // A slight penalty on its bends keeps it tame where the figure hides the background.
    for (int i = 1; i < kTerms; ++i) normal[i][i] += 1e-4 * static_cast<double>(places.size());
    weights_ = {};
    Terms direction = residual;
    for (int round = 0; round < 2 * kTerms && dot(residual, residual) > 1e-18; ++round) {
      Terms image{};
      for (int i = 0; i < kTerms; ++i) image[i] = dot(normal[i], direction);
      const double before = dot(residual, residual), step = before / dot(direction, image);
      add(weights_, direction, step);
      add(residual, image, -step);
      const Terms last = std::exchange(direction, residual);
      add(direction, last, dot(residual, residual) / before);
    }
  }
  double at(ivec2 p) const { return dot(weights_, termsAt(p)); }

 private:
  static constexpr int kDegree = 4, kTerms = (kDegree + 1) * (kDegree + 2) / 2;
  using Terms = std::array<double, kTerms>;

  static double dot(const Terms& a, const Terms& b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); }
  static void add(Terms& to, const Terms& other, double times) {
    for (int i = 0; i < kTerms; ++i) to[i] += times * other[i];
  }
  /// Products of Chebyshev polynomials.
  Terms termsAt(ivec2 p) const {
    std::array<dvec2, kDegree + 1> powers{dvec2(1), (2.0 * dvec2(p) + 1.0) / dvec2(size_) - 1.0};
    for (int i = 2; i <= kDegree; ++i) powers[i] = 2.0 * powers[1] * powers[i - 1] - powers[i - 2];
    Terms terms{};
    for (int i = 0, term = 0; i <= kDegree; ++i) {
      for (int j = 0; i + j <= kDegree; ++j) terms[term++] = powers[i].x * powers[j].y;
    }
    return terms;
  }

  ivec2 size_;
  Terms weights_{};
};

class Segmenter {
 public:
  explicit Segmenter(Grid<float> shades) : shades_(std::move(shades)), background_(shades_.size()) {
    constexpr uint kSample = 40000;
    for (uint i = 0; i < kSample; ++i)
      sample_.emplace_back(draw({1, 0}, i) % shades_.size().x, draw({2, 0}, i) % shades_.size().y);
  }

  Segmentation run(std::optional<FigureTone> tone) {
    constexpr double kClear = 14;  // the contrast, in deviations of the noise, that needs no smoothing
    background_.fit(shades_, sample_);
    tone_ = tone.value_or(likelyTone());
    findBackground();
    for (int pass = 0; pass < 3 && rawContrast_ < kClear * noise_; ++pass) {
      shades_ = blurred(shades_);
      findBackground();
    }
    // With hysteresis: faint pixels count if they touch strong ones.
    const double faint = glm::mix(otsu_.lowMean, otsu_.threshold, 0.6);
    enum : std::uint8_t { kNone, kFaint, kStrong };
    Grid<std::uint8_t> levels = tabulateInRows(shades_.size(), [&](ivec2 p) -> std::uint8_t {
      const dvec2 departure = departureAt(p);
      if (!(departure.x > std::max(4 * noise_, kLeastContrast) && departure.y > faint)) return kNone;
      return departure.y > otsu_.threshold && departure.x > 6 * noise_ ? kStrong : kFaint;
    });
    Segmentation found{Grid<int>(shades_.size()), tone_};
    const std::size_t speck = noise_ > 1e-3 ? 4 : 0;  // pixels, in a picture with any noise
    std::vector<ivec2> part;
    forEach(levels.rect(), [&](ivec2 start) {
      if (levels[start] != kStrong) return;
      part = {start};
      levels[start] = kNone;
      for (std::size_t i = 0; i < part.size(); ++i) {
        for (const ivec2 step : kAround) {
          if (const ivec2 next = part[i] + step;
              levels.rect().contains(next) && std::exchange(levels[next], kNone) != kNone)
            part.push_back(next);
        }
      }
      for (const ivec2 p : part) found.figure[p] = part.size() > speck ? 1 : 0;
    });
    found.distinct = isDistinct(found.figure);
    return found;
  }

 private:
  static constexpr double kLeastContrast = 0.015;

  template <class Value>
  std::vector<float> sampled(const std::vector<ivec2>& places, Value value) const {
    std::vector<float> values(places.size());
    std::ranges::transform(places, values.begin(), [&](ivec2 p) { return static_cast<float>(value(p)); });
    return values;
  }

  /// A drawing of two tones has its background in its margin, if it has one. In a photograph the figure is the rarer
  /// tone, and so skews the shades about their local mean, which the surface is before the background is known.
  FigureTone likelyTone() const {
    const OtsuThreshold otsu = otsuThresholdOf(sampled(sample_, [&](ivec2 p) { return shades_[p]; }));
    const auto isDark = [&](ivec2 p) { return shades_[p] < otsu.threshold; };
    const auto offTone = [&](ivec2 p) { return shades_[p] - (isDark(p) ? otsu.lowMean : otsu.highMean); };
    if (robustDeviation(sampled(sample_, offTone)) >= 0.1 * (otsu.highMean - otsu.lowMean)) {
      double skew = 0;
      for (const ivec2 p : sample_) skew += std::pow(shades_[p] - background_.at(p), 3);
      return skew > 0 ? FigureTone::Light : FigureTone::Dark;
    }
    const ivec2 margin = shades_.size() / 100 + 1;
    dvec2 border(0);  // its dark pixels, and all
    for (const ivec2 p : sample_)
      border += Rect{margin, shades_.size() - margin}.contains(p) ? dvec2(0) : dvec2(isDark(p) ? 1 : 0, 1);
    const bool light = border.x > 0.97 * border.y || (border.x > 0.1 * border.y && otsu.lowFraction > 0.6);
    return light ? FigureTone::Light : FigureTone::Dark;
  }

  /// Towards the figure's tone: in shades, and then as it would be under even light.
  dvec2 departureAt(ivec2 p) const {
    const double background = background_.at(p), difference = shades_[p] - background;
    return tone_ == FigureTone::Light ? dvec2(difference) : -difference * dvec2(1, 1 / std::max(background, 0.05));
  }

  /// Each fit leaves out what the one before took for the figure.
  void findBackground() {
    std::vector<ivec2> clear;
    for (int round = 0; round < 8; ++round) {
      otsu_ = otsuThresholdOf(sampled(sample_, [&](ivec2 p) { return departureAt(p).y; }));
      const double limit = glm::mix(otsu_.lowMean, otsu_.threshold, 0.6);
      clear.clear();
      std::ranges::copy_if(sample_, std::back_inserter(clear), [&](ivec2 p) { return departureAt(p).y <= limit; });
      if (!clear.empty()) background_.fit(shades_, clear);
    }
    noise_ = robustDeviation(sampled(clear, [&](ivec2 p) { return departureAt(p).x; }));
    const OtsuThreshold raw = otsuThresholdOf(sampled(sample_, [&](ivec2 p) { return departureAt(p).x; }));
    rawContrast_ = raw.highMean - raw.lowMean;
  }

  bool isDistinct(const Grid<int>& figure) const {
    const int reach = max(2, max(figure.size().x, figure.size().y) / 400);
    double rise = 0, edges = 0;
    forEach(figure.rect().grown(0, -1), [&](ivec2 p) {
      for (const ivec2 step : {ivec2(1, 0), ivec2(0, 1)}) {
        if (figure[p] == figure[p + step]) continue;
        dvec2 range(shades_[p]);
        for (int i = 1 - reach; i <= reach; ++i)
          range = {std::min<double>(range.x, shades_.clamped(p + i * step)),
                   std::max<double>(range.y, shades_.clamped(p + i * step))};
        rise += range.y - range.x;
        ++edges;
      }
    });
    // A photograph's edges are soft. A background of one shade may be the sea around rough land, and so needs sharper
    // ones.
    const std::vector<float> background =
        sampled(sample_, [&](ivec2 p) { return background_.at(p) - background_.at(figure.size() / 2); });
    const bool photographed = noise_ > 0.012 || robustDeviation(background) > 0.03;
    return edges > 0 && rise / edges > (photographed ? 0.4 : 0.75) * rawContrast_ && noise_ < 0.15 * rawContrast_;
  }

  Grid<float> shades_;
  std::vector<ivec2> sample_;
  Background background_;
  FigureTone tone_ = FigureTone::Dark;
  OtsuThreshold otsu_;  ///< of the departures under even light
  double noise_ = 0;
  double rawContrast_ = 0;
};

}  // namespace

Segmentation segment(Grid<float> shades, std::optional<FigureTone> tone) {
  return Segmenter(std::move(shades)).run(tone);
}

}  // namespace brownian
