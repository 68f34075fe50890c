#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "gl/object.hpp"

namespace brownian::gl {

/// GPU time per named pass. Results are collected frames later, so that timing never stalls the GPU.
class Timers {
 public:
  /// Times the commands issued during its life. One inside another counts towards the outer one.
  class Scope {
   public:
    Scope(Timers& timers, std::string_view name);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    Timers* timers_ = nullptr;  ///< null unless this began a query
  };

  bool enabled = false;

  /// Call once a frame.
  void collect();
  /// Milliseconds per frame, smoothed. A pass that stops running fades out.
  const std::map<std::string, double>& milliseconds() const { return milliseconds_; }

 private:
  struct Pending {
    std::string name;
    Object query;
  };
  bool running_ = false;
  std::deque<Pending> pending_;
  std::vector<Object> spare_;
  std::map<std::string, double> milliseconds_;
};

}  // namespace brownian::gl
