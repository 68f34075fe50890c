#pragma once

#include "models/model.hpp"

namespace brownian {

/// Bands of whole rows, each a few milliseconds of work on `backend`.
std::vector<Rect> bandsOf(ivec2 size, Backend backend);

/// Gathers a FieldSource into memory, a band at a time.
class FieldRun final : public Run {
 public:
  FieldRun(std::unique_ptr<FieldSource> source, Backend backend);
  void advance(int limit) override;
  int done() const override { return done_; }
  int total() const override { return static_cast<int>(bands_.size()); }
  bool showable() const override { return finished(); }
  Notes notes() const override { return source_->notes(); }
  const Result& result() override { return result_; }
  Result takeResult() override { return std::move(result_); }

 private:
  std::unique_ptr<FieldSource> source_;
  std::vector<Rect> bands_;
  int done_ = 0;
  Result result_;
};

}  // namespace brownian
