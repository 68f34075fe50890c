#pragma once

#include <deque>
#include <functional>
#include <future>
#include <mutex>

namespace brownian::continents {

/// Work that is nice to have, done in turn on a thread that lives while there is any. It may be dropped, and so are its
/// failures: whoever needs the result does the work again.
class Errands {
 public:
  Errands() = default;
  Errands(const Errands&) = delete;
  Errands& operator=(const Errands&) = delete;
  /// Waits only for the errand at hand.
  ~Errands() {
    const std::scoped_lock lock(mutex_);
    waiting_.clear();
  }

  void add(std::function<void()> errand) {
    constexpr std::size_t kMostWaiting = 256;
    const std::scoped_lock lock(mutex_);
    if (waiting_.size() == kMostWaiting) waiting_.pop_front();
    waiting_.emplace_back(std::move(errand));
    if (running_) return;
    thread_ = std::async(std::launch::async, [this] {
      for (Errand turn = next(); turn.valid(); turn = next()) turn();
    });
    running_ = true;
  }

 private:
  using Errand = std::packaged_task<void()>;

  Errand next() {
    const std::scoped_lock lock(mutex_);
    running_ = !waiting_.empty();
    if (!running_) return {};
    Errand first = std::move(waiting_.front());
    waiting_.pop_front();
    return first;
  }

  std::mutex mutex_;
  std::deque<Errand> waiting_;
  bool running_ = false;
  std::future<void> thread_;  ///< last, since its end waits for the thread
};

}  // namespace brownian::continents
