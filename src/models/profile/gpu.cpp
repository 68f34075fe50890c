#include "models/gpu.hpp"

#include "models/fgn/gpu_noise.hpp"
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
        offsets_(foldedArray(device, "profile", gl::kInt2, plan_.points)),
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
    if (std::exchange(readAt_, done_) != done_)
      std::get<Curve>(result_).offsets = readFolded<std::int64_t>(offsets_, plan_.points);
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

MakeNoise noiseOn(gl::Device& device) {
  return [&device](const fgn::Embedding& embedding, uvec2 key, int which) {
    gl::Texture values = foldedArray(device, "noise", gl::kInt2, embedding.size());
    fgn::GpuNoise(device, embedding).make(key, 0, 1, values);
    std::vector<int> noise;
    for (const ivec2 both : readFolded<ivec2>(values, embedding.size() / 2)) noise.push_back(both[which]);
    return noise;
  };
}

}  // namespace

GpuModel describeGpu() {
  return {.start = [](const Settings& settings, gl::Device& device, const Tuning& tuning) -> std::unique_ptr<Run> {
            if (settings.as<Options>().method == Method::Exact) return startExact(settings, noiseOn(device));
            return std::make_unique<GpuProfile>(makePlan(settings), device, tuning);
          },
          .onCpu =
              [](const Settings& settings) {
                return std::string_view(settings.as<Options>().method == Method::Exact
                                            ? "the eigenvalues of the covariance, and adding up the steps"
                                            : "");
              }};
}

}  // namespace brownian::profile
