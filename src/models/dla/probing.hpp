// Probes are walkers that touch the cluster without sticking. Where they land is its harmonic measure.
#pragma once

#include "models/dla/growth.hpp"

namespace brownian::dla {

/// Sends probes in batches that each take a few milliseconds.
class ProbeBatches {
 public:
  /// A slice of work, with no probe numbered `end` or above. Gives the landings of a batch that has ended, or none.
  std::span<const int> advance(Grower& grower, int end, bool wait);
  int ended() const { return ended_; }

 private:
  int ended_ = 0;
  int size_ = 1024;
  bool inFlight_ = false;
  std::vector<int> landings_;
  Stopwatch clock_;
};

/// Keeps each particle's probability of being hit up to date for a picture, while the cluster grows.
class LiveProbes {
 public:
  /// With `wait`, it goes on until they have settled.
  const Landings& update(Grower& grower, bool wait);

 private:
  ProbeBatches batches_;
  Landings landings_;
  double weight_ = 0;  ///< the sum of the landings' weights
};

}  // namespace brownian::dla
