#pragma once

#include <future>

#include "models/sketch/drawing.hpp"
#include "models/sketch/planning.hpp"

namespace brownian::sketch {

/// What every backend's source has in common. It solves the land only when that is needed, since many callers only ask
/// for its layout. prepare() does so on another thread.
template <class Source>
class SketchSource : public Source {
 public:
  template <class... Arguments>
  explicit SketchSource(const Settings& settings, Arguments&... arguments)
      : Source(arguments...), settings_(settings), layout_(layoutOf(settings.as<Options>())) {
    checkLengths(listedFeatures(settings), settings.as<Options>());
  }
  SketchSource(const SketchSource&) = delete;
  SketchSource& operator=(const SketchSource&) = delete;
  ~SketchSource() override { abandoned_ = true; }

  bool prepare() override {
    constexpr std::chrono::milliseconds kWait(3);
    if (plan_) return true;
    if (!solving_.valid())
      solving_ = std::async(std::launch::async, [this] { return makePlan(settings_, abandoned_); });
    return solving_.wait_for(kWait) == std::future_status::ready;
  }
  const FieldLayout& layout() const override { return layout_; }
  Notes notes() const override { return plan_ ? plan_->notes : Notes(); }
  ChannelSet channels() const override {
    return settings_.as<Options>().hasIce() ? ChannelSet::Glaciers : ChannelSet::Drainage;
  }

 protected:
  const Plan& plan() {
    return plan_ ? *plan_ : plan_.emplace(solving_.valid() ? solving_.get() : makePlan(settings_, abandoned_));
  }

 private:
  Settings settings_;
  FieldLayout layout_;
  std::optional<Plan> plan_;
  std::atomic<bool> abandoned_ = false;
  std::future<Plan> solving_;  ///< last, since its destructor waits for the thread that reads the others
};

}  // namespace brownian::sketch
