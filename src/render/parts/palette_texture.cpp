#include "render/parts/palette_texture.hpp"

namespace brownian {

const Palette& PaletteTexture::follow(gl::Device& device, const Frame& frame) {
  if (text_ == frame.look().palette) return palette_;
  palette_ = Palette::parse(frame.look().palette);
  // At least two texels to a stop, where the GPU allows.
  const int texels = clamp(static_cast<int>(2 * palette_.stops.size()), 512, device.limits().textureSide);
  texture_ =
      gl::Texture(device, "palette", gl::kByte4,
                  tabulate({texels, 1}, [&](ivec2 p) { return toPixel(palette_.colour(p.x / (texels - 1.0))); }));
  text_ = frame.look().palette;
  return palette_;
}

gl::Uniforms PaletteTexture::uniforms(gl::Device& device, const Frame& frame) {
  follow(device, frame);
  return {{"palette", &texture_}, {"palettePhase", static_cast<float>(glm::fract(frame.look().cycle * frame.time))}};
}

}  // namespace brownian
