#pragma once

#include <cstring>

#include "core/invariant.hpp"
#include "gl/device.hpp"
#include "gl/queue.hpp"
#include "models/run.hpp"

namespace brownian {

/// Submits a run's work in batches, each sized to the time that its queue allows. A round is one iteration of the run's
/// dispatches, and a batch is a whole number of rounds.
class Pacer {
 public:
  /// Without Tuning::queue, it waits for each batch.
  Pacer(gl::Device& device, const Tuning& tuning)
      : own_(device), queue_(tuning.queue != nullptr ? *tuning.queue : own_) {}
  Pacer(const Pacer&) = delete;
  Pacer& operator=(const Pacer&) = delete;
  ~Pacer() { forget(); }

  struct Batch {
    int most = Run::kNoLimit;  ///< rounds
    double weight = 1;         ///< of a round, if the run knows that some cost more than others
    std::function<void(int rounds)> issue;
    gl::Queue::Report report;
    /// Gets the bytes that `report` reads back, perhaps frames later. Returns false if some rounds had nothing left to
    /// do.
    std::function<bool(std::span<const std::byte>)> receive;
  };
  /// Returns the number of rounds, which is at least 1.
  int run(const Batch& batch);

  /// Waits for every report.
  void settle() {
    if (inFlight_ > 0) queue_.drain();
  }
  /// Drops the reports that have not come yet.
  void forget() {
    if (inFlight_ > 0) queue_.forget();
    inFlight_ = 0;
  }

 private:
  gl::Queue own_;
  gl::Queue& queue_;
  int inFlight_ = 0;
  /// In one batch. It rises step by step, since the time of a short batch says little about a long one.
  int mostRounds_ = 2;
  double secondsPerWeight_ = 0;  ///< 0 until a batch has been timed
};

/// Advances several runs in lockstep, where each alone has too little parallel work to fill a GPU. Their dispatches of
/// one stage share nothing, so no barrier comes between them and the GPU can work on all at once.
class EnsembleBatch {
 public:
  explicit EnsembleBatch(gl::Device& device) : pacer_(device, {}) {}

  struct Member {
    int rounds;  ///< the most that it can use
    int stages;  ///< of a round
    std::function<void(int stage)> issue;
    /// Called once the GPU has done the batch. Returns false if some rounds had nothing left to do.
    std::function<bool()> follow;
  };
  /// For the next batch only, which the member must outlive.
  void join(Member member) { members_.push_back(std::move(member)); }
  /// Issues a batch for those that have joined, and waits for it.
  void run();

 private:
  Pacer pacer_;
  std::vector<Member> members_;
};

/// The struct at the start of a report.
template <class T>
T headOf(std::span<const std::byte> report) {
  INVARIANT(report.size() >= sizeof(T));
  T item{};
  std::memcpy(&item, report.data(), sizeof item);
  return item;
}

/// Extends a 32-bit counter on the GPU to 64 bits.
class WideCount {
 public:
  /// Returns whether it has risen.
  bool follow(uint low) {
    const uint rise = low - static_cast<uint>(value_);
    value_ += rise;
    return rise != 0;
  }
  std::int64_t value() const { return value_; }

 private:
  std::int64_t value_ = 0;
};

}  // namespace brownian
