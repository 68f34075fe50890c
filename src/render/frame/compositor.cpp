#include "render/frame/compositor.hpp"

#include "core/invariant.hpp"

namespace brownian {
namespace {

constexpr int kSamples = 4;  ///< of Multi and Super, as in draw/frame/light.glsl

/// A gigabyte of light, beyond which drivers refuse a texture.
constexpr std::int64_t kMostSamples = (std::int64_t{1} << 30) / gl::kHalf4.bytes;

bool fits(Sampling sampling, ivec2 size, const gl::Limits& limits) {
  constexpr int kLargestSupersampled = 8192;
  if (sampling == Sampling::Super) return 2 * max(size.x, size.y) <= min(limits.textureSide, kLargestSupersampled);
  return limits.samples >= kSamples && Rect{{0, 0}, size}.area() * kSamples <= kMostSamples;
}

}  // namespace

void Compositor::shape(ivec2 pictureSize, Quality quality, Sampling wanted) {
  INVARIANT(quality.scale > 0 && quality.scale <= 1);
  pictureSize_ = pictureSize;
  developedSize_ = glm::max(ivec2(dvec2(pictureSize) * quality.scale), 1);
  sampling_ = fits(wanted, developedSize_, device_.limits()) ? wanted : Sampling::Single;
  polished_ = quality.detail != Detail::Low;
  // The very largest pictures give up alpha and some precision, rather than fail.
  const bool huge = Rect{{0, 0}, developedSize_}.area() > kMostSamples;
  buffer_.bind(device_, {.size = developedSize_ * (sampling_ == Sampling::Super ? 2 : 1),
                         .format = huge ? gl::kPackedFloat3 : gl::kHalf4,
                         .depth = true,
                         .samples = sampling_ == Sampling::Multi ? kSamples : 1});
}

std::string_view Compositor::samplingDefine() const {
  if (sampling_ == Sampling::Single) return "";
  return sampling_ == Sampling::Multi ? "MULTISAMPLED" : "SUPERSAMPLED";
}

gl::Uniforms Compositor::lightUniforms(float exposure) const {
  return {{"light", &buffer_.colour()}, {"exposure", exposure}};
}

void Compositor::develop(float exposure, gl::Target& target) {
  std::string defines(samplingDefine());
  gl::Uniforms uniforms = lightUniforms(exposure) + gl::Uniforms{{"size", vec2(developedSize_)}};
  if (polished_) {
    defines += sampling_ == Sampling::Single ? " BLOOM SMOOTH_EDGES" : " BLOOM";
    uniforms = uniforms + bloom_.uniforms();
  }
  const bool stretched = developedSize_ != pictureSize_;
  (stretched ? developed_ : target).bind(device_, {developedSize_});
  device_.draw({.fragment = "frame/develop", .defines = defines, .uniforms = uniforms});
  if (!stretched) return;
  target.bind(device_, {pictureSize_});
  device_.draw(
      {.fragment = "frame/stretch", .uniforms = {{"source", &developed_.colour()}, {"size", vec2(pictureSize_)}}});
}

void Compositor::draw(const std::vector<Pass>& passes, float exposure, gl::Target& target) {
  INVARIANT(pictureSize_ != ivec2(0));
  const auto run = [&](const Pass& pass) {
    const gl::Timers::Scope timed(device_.timers, pass.name);
    buffer_.bind();
    pass.draw();
  };
  buffer_.bind();
  buffer_.clear(vec4(0));
  std::ranges::for_each(passes, run);
  if (polished_)
    run({"bloom", [&] { bloom_.draw(device_, samplingDefine(), lightUniforms(exposure), developedSize_); }});
  run({"develop", [&] { develop(exposure, target); }});
}

}  // namespace brownian
