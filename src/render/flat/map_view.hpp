#pragma once

#include "render/flat/flat_view.hpp"
#include "render/flat/level_lattice.hpp"
#include "render/parts/endless_overview.hpp"
#include "render/parts/field_probe.hpp"

namespace brownian {

/// A height field from above, in its palette and with relief shading.
class MapView final : public FlatView {
 public:
  explicit MapView(gl::Device& device) : FlatView(device), probe_(device), beyond_(device, kOverviewSamples) {}
  void draw(const Frame& frame, gl::Target& target) override;
  bool moving() const override { return FlatView::moving() || probe_.behind() || probe_.range() != drawnRange_; }
  std::optional<ColourScale> colourScale(const Frame& frame) override;
  std::string describe(const Frame& frame, dvec2 place) override;

 private:
  static constexpr int kOverviewSamples = 400;

  /// A field's first sample lies at `corner` of the view's coordinates, and its samples `step` apart.
  struct Placed {
    const DeviceField& field;
    const gl::Texture* water;
    dvec2 corner;
    double step;
  };
  /// The range and the hinge of the palette, in samples.
  std::pair<vec2, vec2> paletteFor(const Frame& frame, const FieldLayout& layout);
  /// `backdrop` is the colour around it.
  void drawField(const Frame& frame, const Placed& placed, const gl::Texture* mask, vec4 backdrop, gl::Blend blend);

  FieldProbe probe_;
  LevelLattice levels_;
  EndlessOverview beyond_;
  vec2 drawnRange_{0, 1};  ///< the probe may get a newer range during describe()
};

}  // namespace brownian
