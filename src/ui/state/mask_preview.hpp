#pragma once

#include "models/pipeline/mask.hpp"
#include "render/view.hpp"

namespace brownian::ui {

/// The weights of one layer's mask, as a texture for the views to tint the land with.
class MaskPreview {
 public:
  explicit MaskPreview(gl::Device& device) : device_(device) {}

  /// `input` has the layer's input, finished. Does nothing unless that or the mask has changed.
  void update(const LayerOptions& layer, const std::vector<Feature>& features, Drawable& input);
  void clear();

  MaskOverlay overlay() const { return weights_.id() != 0 ? MaskOverlay{&weights_, version_} : MaskOverlay{}; }
  /// Of the layer's input, in metres.
  const std::optional<dvec2>& heightRange() const { return heightRange_; }

 private:
  gl::Device& device_;
  /// The input's identity, the mask, its feather and its strokes.
  std::tuple<std::uint64_t, std::string, double, std::vector<Feature>> madeFrom_;
  gl::Texture weights_;
  std::uint64_t version_ = 0;
  std::optional<dvec2> heightRange_;
};

}  // namespace brownian::ui
