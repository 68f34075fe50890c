#include "ui/files/jobs.hpp"

#include <atomic>
#include <future>

#include "core/error.hpp"

namespace brownian::ui {
namespace {

class ExportJob final : public Job {
 public:
  ExportJob(Delivery delivery, int limit)
      : notes_(std::async(std::launch::async, [this, request = std::move(delivery), limit] {
          return request.run(
              hostProducer(Backend::Cpu),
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

 private:
  std::unique_ptr<Film> film_;
};

}  // namespace

std::unique_ptr<Job> exportJob(Delivery delivery, int limit) {
  return std::make_unique<ExportJob>(std::move(delivery), limit);
}
std::unique_ptr<Job> filmJob(std::unique_ptr<Film> film) { return std::make_unique<FilmJob>(std::move(film)); }

}  // namespace brownian::ui
