#pragma once

#include <future>

#include "models/run.hpp"

namespace brownian {

/// Reads a file on another thread, so that the window stays alive.
class Loading final : public Run {
 public:
  explicit Loading(std::function<Result(Notes&)> read)
      : future_(std::async(std::launch::async, std::move(read), std::ref(notes_))) {}

  void advance(int /*limit*/) override {
    if (future_.wait_for(std::chrono::milliseconds(5)) == std::future_status::ready) result_ = future_.get();
  }
  int done() const override { return future_.valid() ? 0 : 1; }
  int total() const override { return 1; }
  bool showable() const override { return finished(); }
  const Result& result() override { return result_; }
  Result takeResult() override { return std::move(result_); }
  Notes notes() const override { return finished() ? notes_ : Notes(); }

 private:
  Notes notes_;  ///< the thread's, until it has finished
  std::future<Result> future_;
  Result result_;
};

}  // namespace brownian
