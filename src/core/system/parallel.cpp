#include "core/system/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <optional>
#include <thread>
#include <vector>

#include "core/system/one_thread.hpp"

namespace brownian {
namespace {

struct Pool {
  explicit Pool(int count) : limit(tbb::global_control::max_allowed_parallelism, count), arena(count) {}
  tbb::global_control limit;
  tbb::task_arena arena;
};

std::optional<Pool>& pool() {
  static std::optional<Pool> instance(std::in_place, tbb::this_task_arena::max_concurrency());
  return instance;
}

}  // namespace

void setThreadCount(int count) {
  pool().reset();
  pool().emplace(count > 0 ? count : tbb::this_task_arena::max_concurrency());
}

int threadCount() { return pool()->arena.max_concurrency(); }

void parallelFor(int count, const std::function<void(int)>& work) {
  if (count == 1 || threadCount() == 1 || OneThread::applies()) {
    for (int index = 0; index < count; ++index) work(index);
    return;
  }
#ifdef __SANITIZE_THREAD__
  // ThreadSanitizer cannot see how a prebuilt oneTBB synchronises, so it is given plain threads to judge our work on.
  std::atomic<int> next{0};
  std::vector<std::jthread> threads(threadCount());
  for (std::jthread& thread : threads) {
    thread = std::jthread([&] {
      for (int index = next++; index < count; index = next++) work(index);
    });
  }
#else
  // Isolated, so that a thread that waits here takes up no long task of an outer loop.
  pool()->arena.execute([&] { tbb::this_task_arena::isolate([&] { tbb::parallel_for(0, count, work); }); });
#endif
}

void parallelFor(int count, const Progress& progress, std::string_view activity, const std::function<void(int)>& work) {
  constexpr int kForEachThread = 16;
  const int batch = kForEachThread * threadCount();
  for (int first = 0; first < count; first += batch) {
    progress(activity, 1.0 * first / count);
    parallelFor(std::min(batch, count - first), [&](int index) { work(first + index); });
  }
}

}  // namespace brownian
