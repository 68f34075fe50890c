#include "ui/state/mask_preview.hpp"

#include "core/error.hpp"

namespace brownian::ui {

void MaskPreview::update(const LayerOptions& layer, const std::vector<Feature>& features, Drawable& input) {
  const Mask mask = Mask::parse(layer.mask);
  std::vector<Feature> strokes;
  std::ranges::copy_if(features, std::back_inserter(strokes),
                       [&](const Feature& each) { return mask.isPaintedBy(each); });
  const std::tuple from(input.identity(), layer.mask, layer.feather, strokes);
  if (std::exchange(madeFrom_, from) == from) return;
  const auto& field = std::get<HeightField>(input.run().result());
  StoredField heights(field);
  heightRange_ = valueRange(heights) * field.layout.metresPerValue;
  ++version_;
  weights_ = {};
  if (layer.mask.empty()) return;
  try {
    weights_ =
        gl::Texture(device_, "mask", gl::kFloat, LoadedMask(mask, layer.feather, strokes).weights(field, field.layout));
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
