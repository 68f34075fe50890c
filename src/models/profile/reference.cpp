// Midpoint displacement (Fournier, Fussell and Carpenter, 1982). Each interval's
// midpoint is the mean of its ends plus scale * 2^(-hurst k) * (mu + sigma g), where g is a fresh normal draw.
// Even 2^24 points take a fraction of a second, so this serves as the `cpu` backend too.
#include "models/profile/plan.hpp"

namespace brownian::profile {
namespace {

class Reference final : public Run {
 public:
  explicit Reference(Plan plan) : levels_(std::move(plan.levels)), result_(plan.line), open_{{0, plan.points - 1, 0}} {
    std::get<Curve>(result_).offsets.resize(plan.points);
  }

  void advance(int /*limit*/) override {
    ZeroVector<std::int64_t>& y = std::get<Curve>(result_).offsets;
    const std::vector<int>& knots = normalKnots();
    for (int slice = 0; slice < 1 << 19 && !open_.empty(); ++slice) {
      const auto [left, right, depth] = open_.back();
      open_.pop_back();
      if (right - left < 2) {
        done_ = right;
        continue;
      }
      const ProfileLevel& level = levels_[depth];
      const int middle = (left + right) / 2;
      const std::int64_t g = normalDraw(knots, draw(level.key, middle));
      y[middle] =
          ((y[left] + y[right]) >> 1) + ((level.mean * (std::int64_t{1} << Q24) + level.deviation * g) >> level.shift);
      open_.push_back({middle, right, depth + 1});
      open_.push_back({left, middle, depth + 1});
    }
  }

  int done() const override { return done_; }
  int total() const override { return static_cast<int>(std::get<Curve>(result_).offsets.size()) - 1; }
  bool showable() const override { return finished(); }
  const Result& result() override { return result_; }

 private:
  struct Interval {
    int left, right, depth;
  };
  std::vector<ProfileLevel> levels_;
  Result result_;
  std::vector<Interval> open_;
  int done_ = 0;
};

}  // namespace

std::unique_ptr<Run> startReference(Plan plan) { return std::make_unique<Reference>(std::move(plan)); }

}  // namespace brownian::profile
