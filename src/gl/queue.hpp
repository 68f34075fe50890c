#pragma once

#include <deque>
#include <functional>

#include "gl/download.hpp"

namespace brownian::gl {

/// Batches of commands in flight. Each is timed by timestamp queries, which leave out any wait for vertical sync, and
/// may read back a few bytes.
class Queue {
 public:
  /// What to read back after a batch: the first bytes of a buffer.
  struct Report {
    const Buffer* source = nullptr;
    std::size_t bytes = 0;
  };
  /// Called when a batch has finished. `seconds` leaves out compiling shaders, and is 0 if the GPU's clock gave
  /// nonsense.
  using Arrival = std::function<void(double seconds, std::span<const std::byte> report)>;

  explicit Queue(Device& device) : device_(device) {}

  /// Seconds of the GPU's time that a batch should take.
  double allowance = 0.012;
  /// Whether submit() waits for its batch. If not, the owner calls poll() once a frame.
  bool waits = true;

  void submit(const std::function<void()>& commands, Report report, Arrival arrival);
  /// Calls the Arrival of each batch that has finished, in order.
  void poll();
  /// The same, but waits for all.
  void drain();
  /// Drops the batches in flight, whose Arrivals are then never called.
  void forget() { inFlight_.clear(); }

  bool empty() const { return inFlight_.empty(); }
  /// Drivers run up to three frames ahead. More batches than that would only delay the picture.
  bool full() const { return inFlight_.size() >= 3; }
  /// The GPU time of the batches that ran asynchronously, less the CPU time of issuing them.
  double unseenSeconds() const { return unseenSeconds_; }

 private:
  struct Batch {
    explicit Batch(Device& device) : report(device) {}
    Object start{GL_QUERY};
    Object end{GL_QUERY};
    Download report;
    std::unique_ptr<Fence> fence;
    Arrival arrival;
    double hostSeconds = 0;  ///< added to what the GPU's clock says
    bool awaited = false;
  };

  double secondsOf(const Batch& batch) const;
  void receiveOldest();

  Device& device_;
  std::deque<Batch> inFlight_;
  std::vector<Batch> spare_;
  double unseenSeconds_ = 0;
};

}  // namespace brownian::gl
