#pragma once

#include "render/flat/flat_view.hpp"
#include "render/parts/field_probe.hpp"

namespace brownian {

/// A height field from above, in its palette and with relief shading.
class MapView final : public FlatView {
 public:
  explicit MapView(gl::Device& device) : FlatView(device), probe_(device) {}
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return FlatView::moving() || probe_.behind() || probe_.range() != drawnRange_; }
  std::string describe(const Frame& frame, dvec2 place) override;

 private:
  FieldProbe probe_;
  vec2 drawnRange_{0, 1};  ///< the probe may get a newer range during describe()
};

}  // namespace brownian
