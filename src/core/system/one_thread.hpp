#pragma once

namespace brownian {

/// While one lives, every parallelFor that this thread calls stays on this thread. It is for work in the background.
class OneThread {
 public:
  OneThread() { ++depth_; }
  OneThread(const OneThread&) = delete;
  OneThread& operator=(const OneThread&) = delete;
  ~OneThread() { --depth_; }

  static bool applies() { return depth_ > 0; }

 private:
  static inline thread_local int depth_ = 0;
};

}  // namespace brownian
