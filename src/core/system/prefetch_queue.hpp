#pragma once

#include <deque>
#include <functional>
#include <future>
#include <mutex>

namespace brownian {

/// Runs tasks in order on a background thread, which lives while there are any. A task may be dropped and its errors
/// are ignored, so whoever needs its result must be able to do the work again.
class PrefetchQueue {
 public:
  PrefetchQueue() = default;
  PrefetchQueue(const PrefetchQueue&) = delete;
  PrefetchQueue& operator=(const PrefetchQueue&) = delete;
  /// Waits only for the task that is running.
  ~PrefetchQueue() {
    const std::scoped_lock lock(mutex_);
    waiting_.clear();
  }

  void add(std::function<void()> task) {
    constexpr std::size_t kMostWaiting = 256;
    const std::scoped_lock lock(mutex_);
    if (waiting_.size() == kMostWaiting) waiting_.pop_front();
    waiting_.emplace_back(std::move(task));
    if (running_) return;
    thread_ = std::async(std::launch::async, [this] {
      for (Task due = next(); due.valid(); due = next()) due();
    });
    running_ = true;
  }

 private:
  using Task = std::packaged_task<void()>;

  Task next() {
    const std::scoped_lock lock(mutex_);
    running_ = !waiting_.empty();
    if (!running_) return {};
    Task first = std::move(waiting_.front());
    waiting_.pop_front();
    return first;
  }

  std::mutex mutex_;
  std::deque<Task> waiting_;
  bool running_ = false;
  std::future<void> thread_;  ///< declared last, since its destructor joins the thread
};

}  // namespace brownian
