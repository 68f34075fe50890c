#include "ui/state/mask_preview.hpp"

#include "core/error.hpp"

namespace brownian::ui {

void MaskPreview::update(const LayerOptions& layer, Drawable& input) {
  const std::tuple from(input.identity(), layer.mask, layer.feather);
  if (std::exchange(madeFrom_, from) == from) return;
  const auto& field = std::get<HeightField>(input.run().result());
  StoredField heights(field);
  heightRange_ = valueRange(heights) * field.layout.metresPerValue;
  ++version_;
  weights_ = {};
  if (layer.mask.empty()) return;
  try {
    weights_ = gl::Texture(device_, "mask", gl::kFloat,
                           LoadedMask(Mask::parse(layer.mask), layer.feather, {}).weights(field, field.layout));
    weights_.makeMipmaps();
  } catch (const InputError&) {
    return;  // the layer's own run reports a picture that cannot be read
  }
}

void MaskPreview::clear() {
  madeFrom_ = {};
  weights_ = {};
  heightRange_.reset();
}

}  // namespace brownian::ui
