#include "core/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <memory>
#include <optional>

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
  if (count == 1 || threadCount() == 1) {
    for (int index = 0; index < count; ++index) work(index);
    return;
  }
  pool()->arena.execute([&] { tbb::parallel_for(0, count, work); });
}

}  // namespace brownian
