#pragma once

#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <vector>

namespace brownian {

/// Starts tasks in order on background threads, which live while there are any. A task may be dropped and its errors
/// are ignored, so whoever needs its result must be able to do the work again.
class PrefetchQueue {
 public:
  explicit PrefetchQueue(int mostThreads = 1) : mostThreads_(mostThreads) {}
  PrefetchQueue(const PrefetchQueue&) = delete;
  PrefetchQueue& operator=(const PrefetchQueue&) = delete;
  /// Waits only for the tasks that are running.
  ~PrefetchQueue() {
    const std::scoped_lock lock(mutex_);
    waiting_.clear();
  }

  void add(std::function<void()> task) {
    constexpr std::size_t kMostWaiting = 256;
    const std::scoped_lock lock(mutex_);
    if (waiting_.size() == kMostWaiting) waiting_.pop_front();
    waiting_.emplace_back(std::move(task));
    if (running_ == mostThreads_) return;
    std::erase_if(threads_, [](const std::future<void>& thread) {
      return thread.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    });
    threads_.push_back(std::async(std::launch::async, [this] {
      for (Task due = next(); due.valid(); due = next()) due();
    }));
    ++running_;
  }

 private:
  using Task = std::packaged_task<void()>;

  Task next() {
    const std::scoped_lock lock(mutex_);
    if (waiting_.empty()) {
      --running_;
      return {};
    }
    Task first = std::move(waiting_.front());
    waiting_.pop_front();
    return first;
  }

  std::mutex mutex_;
  std::deque<Task> waiting_;
  int mostThreads_;
  int running_ = 0;
  std::vector<std::future<void>> threads_;  ///< declared last, since their destructors join them
};

}  // namespace brownian
