#include "models/slow_growth.hpp"

#include <fmt/format.h>
#include "core/text/text.hpp"

namespace brownian {
namespace {

std::string describeDuration(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} seconds", seconds);
  if (seconds < 6000) return fmt::format("{:.0f} minutes", seconds / 60);
  return fmt::format("{:.0f} hours", seconds / 3600);
}

class SlowGrowthWarning final : public Run {
 public:
  SlowGrowthWarning(std::unique_ptr<Run> run, std::string unit, std::string remedy)
      : run_(std::move(run)), unit_(std::move(unit)), remedy_(std::move(remedy)), doneBefore_(run_->done()) {}

  void advance(int limit) override {
    // A GPU works between calls too. That time counts, unless the caller was pausing or holding the growth back.
    constexpr double kLongestFrame = 0.25;
    if (behind_) seconds_ += std::min(sinceCall_.seconds(), kLongestFrame);
    const Stopwatch clock;
    run_->advance(limit);
    seconds_ += clock.seconds();
    sinceCall_ = {};
    behind_ = run_->queued() < limit;
    if (warning_.empty()) judge();
  }
  Notes notes() const override {
    Notes all = run_->notes();
    // Callers remember how many notes they have shown, so this one keeps its place.
    if (!warning_.empty()) all.insert(all.begin() + std::min(notesBefore_, std::ssize(all)), warning_);
    return all;
  }

  int done() const override { return run_->done(); }
  int queued() const override { return run_->queued(); }
  int total() const override { return run_->total(); }
  std::string stopReason() const override { return run_->stopReason(); }
  bool finished() const override { return run_->finished(); }
  Activity activity() const override { return run_->activity(); }
  bool mayStopEarly() const override { return run_->mayStopEarly(); }
  bool showable() const override { return run_->showable(); }
  const Result& result() override { return run_->result(); }
  const Result& recentResult() override { return run_->recentResult(); }
  const DeviceResult* onDevice() override { return run_->onDevice(); }
  std::vector<Trail> trails() override { return run_->trails(); }
  Diffusion* diffusion() override { return run_->diffusion(); }
  std::map<std::string, std::int64_t> counters() override { return run_->counters(); }
  bool repaint(const std::vector<Stroke>& strokes) override { return run_->repaint(strokes); }
  void steer(const Settings& settings) override { run_->steer(settings); }

 private:
  void judge() {
    constexpr double kInterval = 4, kLongWait = 20;  // seconds
    constexpr double kSlowRate = 500;                // a second; plain DLA on one core is a thousand times as fast
    if (seconds_ < kInterval || !behind_ || !stopReason().empty()) return;
    const int grown = done() - std::exchange(doneBefore_, done());
    const double rate = max(grown, 1) / std::exchange(seconds_, 0);
    const double wait = (total() - done()) / rate;
    if (rate > kSlowRate || wait < kLongWait) return;
    notesBefore_ = std::ssize(run_->notes());
    warning_ = fmt::format("Growth is slow: at {:.3g} {} a second, the other {} would take {}; {}.", rate, unit_,
                           total() - done(), describeDuration(wait), remedy_);
  }

  std::unique_ptr<Run> run_;
  std::string unit_;
  std::string remedy_;
  int doneBefore_;      ///< at the start of the interval that is being timed
  double seconds_ = 0;  ///< of work in that interval
  Stopwatch sinceCall_;
  bool behind_ = false;  ///< whether the last call ended short of its limit
  std::string warning_;
  std::ptrdiff_t notesBefore_ = 0;
};

}  // namespace

std::unique_ptr<Run> warningWhenSlow(std::unique_ptr<Run> run, const Growth& growth, const Settings& settings) {
  if (growth.remedy == nullptr || growth.remedy(settings).empty()) return run;
  return std::make_unique<SlowGrowthWarning>(std::move(run), growth.unit, growth.remedy(settings));
}

}  // namespace brownian
