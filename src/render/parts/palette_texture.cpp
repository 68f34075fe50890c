#include "render/parts/palette_texture.hpp"

namespace brownian {

gl::Uniforms PaletteTexture::uniforms(gl::Device& device, const Frame& frame) {
  constexpr int kTexels = 512;
  if (text_ != frame.look().palette) {
    const Palette palette = Palette::parse(frame.look().palette);
    texture_ =
        gl::Texture(device, "palette", gl::kByte4,
                    tabulate({kTexels, 1}, [&](ivec2 p) { return toPixel(palette.colour(p.x / (kTexels - 1.0))); }));
    text_ = frame.look().palette;
  }
  return {{"palette", &texture_}, {"palettePhase", static_cast<float>(glm::fract(frame.look().cycle * frame.time))}};
}

}  // namespace brownian
