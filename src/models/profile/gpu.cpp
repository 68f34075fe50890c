#include "models/gpu.hpp"

#include "models/profile/plan.hpp"

namespace brownian::profile {
namespace {

class GpuProfile final : public Run {
 public:
  GpuProfile(Plan plan, gl::Device& device, const Tuning& tuning)
      : device_(device),
        pacer_(device, tuning),
        plan_(std::move(plan)),
        knots_(device, "normal quantiles", normalKnots()),
        offsets_(device, "profile", gl::kInt2, {PROFILE_ROW, (plan_.points + PROFILE_ROW - 1) / PROFILE_ROW}),
        result_(plan_.line) {
    offsets_.clear();
  }

  void advance(int /*limit*/) override {
    INVARIANT(!finished());
    constexpr int kSmallLevels = 18;  // together they are one short round
    pacer_.run({.most = 1, .issue = [&](int /*rounds*/) {
                  for (const int end = clamp(kSmallLevels, done_ + 1, total()); done_ < end; ++done_) {
                    if (plan_.levels.empty()) continue;
                    const ProfileLevel& level = plan_.levels[done_];
                    device_.dispatch({"profile_level",
                                      "",
                                      {1 << level.depth, 1},
                                      gl::constants(level),
                                      {reads(knots_), updates(offsets_)}});
                  }
                }});
  }
  int done() const override { return done_; }
  int total() const override { return max(static_cast<int>(plan_.levels.size()), 1); }
  bool showable() const override { return finished(); }

  const Result& result() override {
    pacer_.settle();
    ZeroVector<std::int64_t>& offsets = std::get<Curve>(result_).offsets;
    if (std::exchange(readAt_, done_) != done_) {
      offsets.resize(static_cast<std::size_t>(PROFILE_ROW) * offsets_.size().y);
      offsets_.read({{0, 0}, offsets_.size()}, offsets.data(), PROFILE_ROW);
      offsets.resize(plan_.points);
    }
    return result_;
  }

 private:
  gl::Device& device_;
  Pacer pacer_;
  Plan plan_;
  gl::Buffer knots_;
  gl::Texture offsets_;
  Result result_;
  int done_ = 0;
  int readAt_ = -1;
};

}  // namespace

GpuModel describeGpu() {
  return {.start = [](const Settings& settings, gl::Device& device, const Tuning& tuning) -> std::unique_ptr<Run> {
    return std::make_unique<GpuProfile>(makePlan(settings), device, tuning);
  }};
}

}  // namespace brownian::profile
