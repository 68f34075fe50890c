#pragma once

#include <chrono>
#include <functional>
#include <string_view>

namespace brownian {

/// Long work calls this often with what it is doing and how far it is, from 0 to 1. It cancels the work by
/// throwing Interrupted.
using Progress = std::function<void(std::string_view activity, double fraction)>;

inline void ignoreProgress(std::string_view /*activity*/, double /*fraction*/) {}

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace brownian
