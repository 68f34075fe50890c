// Exact fractional Brownian motion: the running sum of exact noise.
#include "core/math/portable_math.hpp"
#include "models/profile/plan.hpp"

namespace brownian::profile {
namespace {

/// Keeps the points of the first `levels` subdivisions, and puts each later one halfway between its ends.
void interpolate(ZeroVector<std::int64_t>& y, int left, int right, int levels) {
  if (right - left < 2) return;
  const int middle = (left + right) / 2;
  if (levels <= 0) y[middle] = (y[left] + y[right]) >> 1;
  interpolate(y, left, middle, levels - 1);
  interpolate(y, middle, right, levels - 1);
}

Curve exactCurve(const Settings& settings, const MakeNoise& makeNoise) {
  const auto& options = settings.as<Options>();
  const int steps = pointCount(options) - 1;
  const double hurst = options.hurst;
  // A transform gives two independent series, so two seeds share one.
  const std::uint64_t seed = seedOf(settings);
  const std::vector<int> noise = makeNoise(*fgn::embeddingFor(steps, hurst),
                                           streamKey(seed / 2, streams::kProfileNoise), static_cast<int>(seed % 2));
  const End first = firstEnd(options), last = lastEnd(options);
  Curve curve{.from = placeEnd(settings, first, 0),
              .unit = std::ldexp(options.scale * options.sigma / portable::power(steps, hurst), -fgn::NOISE_BITS),
              .offsets = ZeroVector<std::int64_t>(steps + 1)};
  ZeroVector<std::int64_t>& y = curve.offsets;
  std::int64_t sum = 0;
  for (int i = 0; i < steps; ++i) y[i + 1] = sum += noise[i];

  const double rise = static_cast<double>(sum) * curve.unit + options.scale * options.mu;
  curve.to = {last.x, last.y.value_or(curve.from.y + rise)};
  if (!first.y && last.y) curve.from.y = *last.y - rise;
  // With a free end, the line between the ends takes the rise. With both given, each point loses its regression on the
  // last one, which leaves a fractional bridge.
  const bool bridge = first.y && last.y;
  const double perStep = 1.0 / steps;
  for (int i = 1; i < steps; ++i) {
    const double t = i * perStep;
    const double part = bridge ? (1 + portable::power(t, 2 * hurst) - portable::power(1 - t, 2 * hurst)) / 2 : t;
    y[i] -= static_cast<std::int64_t>(part * static_cast<double>(sum));
  }
  y[steps] = 0;
  if (const std::optional<int> levels = settings.as<Subdivision>().levels) interpolate(y, 0, steps, *levels);
  return curve;
}

class Exact final : public Run {
 public:
  Exact(Settings settings, MakeNoise makeNoise) : settings_(std::move(settings)), makeNoise_(std::move(makeNoise)) {}
  void advance(int /*limit*/) override {
    result_ = exactCurve(settings_, makeNoise_);
    done_ = 1;
  }
  int done() const override { return done_; }
  int total() const override { return 1; }
  bool showable() const override { return finished(); }
  const Result& result() override { return result_; }
  Result takeResult() override { return std::move(result_); }

 private:
  Settings settings_;
  MakeNoise makeNoise_;
  Result result_ = Curve{.offsets = ZeroVector<std::int64_t>(2)};
  int done_ = 0;
};

}  // namespace

MakeNoise noiseOnHost(Backend backend) {
  return [backend](const fgn::Embedding& embedding, uvec2 key, int which) {
    // In an ensemble the next seed takes the second series.
    constexpr int kLargestKept = 1 << 20;
    thread_local struct {
      std::tuple<Backend, int, double, uvec2> of;
      std::vector<int> series;
    } spare;
    const std::tuple wanted(backend, embedding.size(), embedding.hurst, key);
    if (which == 1 && !spare.series.empty() && spare.of == wanted) return std::exchange(spare.series, {});
    std::array pair{std::vector<int>(embedding.size()), std::vector<int>(embedding.size())};
    (backend == Backend::Reference ? fgn::makePairPlainly : fgn::makePairInVectors)(embedding, itemKey(key, 0), pair[0],
                                                                                    pair[1]);
    if (which == 0 && embedding.size() <= kLargestKept) spare = {wanted, std::move(pair[1])};
    return std::move(pair[which]);
  };
}

std::unique_ptr<Run> startExact(const Settings& settings, MakeNoise makeNoise) {
  return std::make_unique<Exact>(settings, std::move(makeNoise));
}

}  // namespace brownian::profile
