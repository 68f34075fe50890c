#include "render/landscape/passes/shared_textures.hpp"

#include "analysis/land_noise.hpp"
#include "render/landscape/sky/clouds.hpp"

namespace brownian {

const gl::Texture& SharedTextures::noise(bool mipmapped) {
  gl::Texture& noise = noises_[mipmapped ? 1 : 0];
  if (noise.id() != 0) return noise;
  // Some drivers filter bytes in whole steps, which show on snow from close by.
  const auto asFloats = [](ivec2 p) { return vec4(landNoise()[p]) / 255.0F; };
  noise = mipmapped ? gl::Texture(device_, "noise", gl::kHalf4, tabulate(landNoise().size(), asFloats))
                    : gl::Texture(device_, "noise", gl::kByte4, landNoise());
  noise.repeat();
  if (mipmapped) noise.makeMipmaps();
  return noise;
}

void SharedTextures::bakeMaterials() {
  constexpr int kSide = 512;
  if (materials_.id() != 0) return;
  gl::Texture made(device_, "materials", gl::kByte4, ivec2(kSide), kPatterns.size());
  gl::Target pattern;
  const gl::Framebuffer framebuffer;
  int layer = 0;
  for (const char* define : kPatterns) {
    pattern.bind(device_, {ivec2(kSide), gl::kFloat4});
    device_.draw({.fragment = "landscape/ground/patterns", .defines = define, .uniforms = {{"side", float{kSide}}}});
    framebuffer.bind({&made}, nullptr, layer++);
    device_.draw({.fragment = "landscape/ground/pattern_slopes", .uniforms = {{"pattern", &pattern.colour()}}});
  }
  made.repeat();
  made.makeMipmaps();
  materials_ = std::move(made);
}

const gl::Texture& SharedTextures::zero() {
  if (zero_.id() == 0) zero_ = gl::Texture(device_, "zero", gl::kFloat, Grid<float>({1, 1}));
  return zero_;
}

const gl::Texture& SharedTextures::billows() {
  if (billows_.id() == 0) billows_ = gl::Texture::volume(device_, "billows", makeBillows());
  return billows_;
}

}  // namespace brownian
