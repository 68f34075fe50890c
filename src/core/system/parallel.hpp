#pragma once

#include <functional>

namespace brownian {

/// Caps the threads of every later parallelFor; 0 means one per core.
void setThreadCount(int count);
int threadCount();

/// Calls `work` with each index below `count`, in any order and on any thread.
void parallelFor(int count, const std::function<void(int)>& work);

}  // namespace brownian
