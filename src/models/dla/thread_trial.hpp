#pragma once

#include <cstdint>

namespace brownian::dla {

/// Whether to grow on several threads or on one. They wait for each other so often that one alone is faster where the
/// cores are busy or far apart, so now and then the other way is timed, and the faster is kept.
class ThreadTrial {
 public:
  bool usesThreads() const { return threaded_; }

  void count(int particles, double seconds) {
    particles_ += particles;
    seconds_ += seconds;
    if (seconds_ < span_) return;
    const double rate = static_cast<double>(particles_) / seconds_;
    const bool wasTrial = rateToBeat_ >= 0;
    if (!wasTrial || rate < rateToBeat_) threaded_ = !threaded_;
    rateToBeat_ = wasTrial ? -1 : rate;
    span_ = wasTrial ? (threaded_ ? kThreadedSeconds : kAloneSeconds) : kTrialSeconds;
    particles_ = 0;
    seconds_ = 0;
  }

 private:
  static constexpr double kTrialSeconds = 0.025, kThreadedSeconds = 0.8, kAloneSeconds = 0.25;
  bool threaded_ = true;
  double span_ = kAloneSeconds;
  double rateToBeat_ = -1;  ///< negative between trials
  std::int64_t particles_ = 0;
  double seconds_ = 0;
};

}  // namespace brownian::dla
