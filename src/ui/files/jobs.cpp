#include "ui/files/jobs.hpp"

#include <atomic>
#include <future>

#include "check/report.hpp"
#include "core/error.hpp"

namespace brownian::ui {
namespace {

class ExportJob final : public Job {
 public:
  ExportJob(Exporter exporter, Producer from, int limit)
      : notes_(std::async(std::launch::async, [this, request = std::move(exporter), producer = std::move(from), limit] {
          return request.run(
              producer,
              [&](std::string_view, double fraction) {
                if (cancelled_) throw Interrupted();
                fraction_ = fraction;
              },
              nullptr, limit);
        })) {}
  ~ExportJob() override { cancelled_ = true; }  // the future's destructor then waits

  std::optional<Notes> advance() override {
    if (notes_.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) return std::nullopt;
    return notes_.get();
  }
  double fraction() const override { return fraction_; }

 private:
  std::atomic<bool> cancelled_{false};
  std::atomic<double> fraction_{0};
  std::future<Notes> notes_;
};

class FilmJob final : public Job {
 public:
  explicit FilmJob(std::unique_ptr<Film> film) : film_(std::move(film)) {}
  std::optional<Notes> advance() override {
    for (const Stopwatch clock; !film_->finished() && clock.seconds() < 0.05;) film_->advance();
    return film_->finished() ? std::optional(film_->notes()) : std::nullopt;
  }
  double fraction() const override { return film_->fraction(); }
  bool trustsGpu() const override { return true; }

 private:
  std::unique_ptr<Film> film_;
};

class CheckJob final : public Job {
 public:
  CheckJob(gl::Device& device, Path report)
      : machine_{.device = &device}, check_(machine_, {}), report_(std::move(report)) {
    checkWritable({report_});
  }
  std::optional<Notes> advance() override {
    for (const Stopwatch clock; !check_.finished() && clock.seconds() < 0.05;) check_.advance();
    if (!check_.finished()) return std::nullopt;
    writeTextFile(report_, check::reportOf(machine_, check_.outcomes()));
    constexpr std::size_t kMostNamed = 10;
    Notes notes{check::summaryOf(check_.outcomes())};
    for (const check::Outcome& outcome : check_.outcomes()) {
      const bool bad = outcome.verdict == check::Verdict::Differs || outcome.verdict == check::Verdict::Failed;
      if (bad && notes.size() <= kMostNamed) notes.push_back(lineOf(outcome));
    }
    return notes;
  }
  double fraction() const override { return check_.fraction(); }
  std::string status() const override {
    constexpr std::size_t kLines = 12;
    const std::span outcomes(check_.outcomes());
    std::string text;
    for (const check::Outcome& outcome : outcomes.last(std::min(kLines, outcomes.size())))
      text += lineOf(outcome) + "\n";
    return text;
  }

 private:
  static std::string lineOf(const check::Outcome& outcome) {
    return fmt::format("{}: {}", outcome.name, nameOf(outcome.verdict));
  }

  check::Machine machine_;
  check::Check check_;
  Path report_;
};

}  // namespace

std::unique_ptr<Job> checkJob(gl::Device& device, Path report) {
  return std::make_unique<CheckJob>(device, std::move(report));
}

std::unique_ptr<Job> exportJob(Exporter exporter, int limit) {
  return std::make_unique<ExportJob>(std::move(exporter), hostProducer(Backend::Cpu), limit);
}

std::unique_ptr<Job> exportJob(Exporter exporter, Run& made) {
  // A copy, since the window may drop its run while the other thread writes.
  const auto result = std::make_shared<Result>(made.result());
  const Producer producer{
      [result, units = made.done()](const Scene&) { return std::make_unique<FinishedRun>(std::move(*result), units); }};
  return std::make_unique<ExportJob>(std::move(exporter), producer, Run::kNoLimit);
}

std::unique_ptr<Job> filmJob(std::unique_ptr<Film> film) { return std::make_unique<FilmJob>(std::move(film)); }

}  // namespace brownian::ui
