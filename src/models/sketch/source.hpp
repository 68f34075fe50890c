#pragma once

#include "models/sketch/planning.hpp"

namespace brownian::sketch {

/// What every backend's source has in common. It solves the land when the first window is read, since many callers only
/// ask for its layout.
template <class Source>
class SketchSource : public Source {
 public:
  template <class... Arguments>
  explicit SketchSource(const Settings& settings, Arguments&... arguments)
      : Source(arguments...), settings_(settings), layout_(layoutOf(settings.as<Options>())) {}
  const FieldLayout& layout() const override { return layout_; }
  Notes notes() const override { return plan_ ? plan_->notes : Notes(); }
  ChannelSet channels() const override {
    return settings_.as<Options>().hasIce() ? ChannelSet::Glaciers : ChannelSet::Drainage;
  }

 protected:
  const Plan& plan() { return plan_ ? *plan_ : plan_.emplace(makePlan(settings_)); }

 private:
  Settings settings_;
  FieldLayout layout_;
  std::optional<Plan> plan_;
};

}  // namespace brownian::sketch
