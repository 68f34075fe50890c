#include "render/frame/compositor.hpp"

#include <glm/gtc/color_space.hpp>

#include "core/error.hpp"
#include "core/invariant.hpp"

namespace brownian {
namespace {

/// A gigabyte of light, beyond which drivers refuse a texture.
constexpr std::int64_t kMostSamples = (std::int64_t{1} << 30) / gl::kHalf4.bytes;

bool fits(Sampling sampling, ivec2 size, const gl::Limits& limits) {
  constexpr int kLargestSupersampled = 8192;
  if (sampling == Sampling::Super) return 2 * max(size.x, size.y) <= min(limits.textureSide, kLargestSupersampled);
  return Rect{{0, 0}, size}.area() * 3 <= kMostSamples;  // the accumulator has two buffers more
}

}  // namespace

void Compositor::shape(ivec2 pictureSize, Quality quality, Sampling wanted) {
  INVARIANT(quality.scale > 0 && quality.scale <= 1);
  if (std::exchange(pictureSize_, pictureSize) != pictureSize) framebuffers_.clear();  // which hold the old textures
  renderSize_ = glm::max(ivec2(dvec2(pictureSize) * quality.scale), 1);
  sampling_ = fits(wanted, renderSize_, device_.limits()) ? wanted : Sampling::Single;
  postEffects_ = quality.detail != Detail::Low;
  // The very largest pictures give up alpha and some precision, rather than fail.
  const bool huge = Rect{{0, 0}, renderSize_}.area() > kMostSamples;
  buffer_.bind(device_, {.size = renderSize_ * (sampling_ == Sampling::Super ? 2 : 1),
                         .format = huge ? gl::kPackedFloat3 : gl::kHalf4,
                         .depth = true});
}

Grid<vec4> Compositor::light() const {
  INVARIANT(light_ != nullptr);
  Grid<vec4> drawn(light_->size());
  light_->read(drawn.rect(), drawn.row(0), drawn.size().x);
  drawn.flipRows();
  const int across = sampling_ == Sampling::Super ? 2 : 1;
  const vec4 behind = glm::convertSRGBToLinear(background_.value_or(vec4(0)));
  return tabulate(pictureSize_, [&](ivec2 p) {
    const ivec2 first = p * renderSize_ / pictureSize_ * across;
    vec4 sum(0);
    forEach(Rect::at(first, ivec2(across)), [&](ivec2 q) { sum += drawn[q]; });
    const vec4 mean = sum * vec4(vec3(exposure_.gain), 1) / static_cast<float>(across * across);
    return mean + behind * (1 - mean.a);
  });
}

void Compositor::bind(const Attachments& target) {
  if (target.colours.empty()) return buffer_.bind();
  framebuffers_[{target.colours.size(), target.depth != nullptr}].bind(target.colours, target.depth);
  if (target.clearColour) gl::Framebuffer::clearColour(0, *target.clearColour);
  if (target.clearsDepth) gl::Framebuffer::clearDepth();
}

void Compositor::toneMap(gl::Target& target) {
  constexpr float kScattered = 0.3F;  // the fraction of the excess light that glows
  std::string defines(samplingDefine());
  gl::Uniforms uniforms = lightUniforms() + gl::Uniforms{{"size", vec2(renderSize_)}};
  if (postEffects_) {
    const bool oneSample = sampling_ == Sampling::Single || (accumulates() && accumulator_.count() == 1);
    defines += oneSample ? " BLOOM SMOOTH_EDGES" : " BLOOM";
    uniforms = uniforms + bloom_.uniforms(kScattered);
  }
  if (exposure_.adapts > 0) {
    defines += " AUTO_EXPOSURE";
    uniforms.push_back({"autoExposure", &autoExposure_.measure(device_, *light_, exposure_)});
  }
  if (background_) {
    defines += " CUT_OUT";
    uniforms.push_back({"background", *background_});
  }
  const bool stretched = renderSize_ != pictureSize_;
  (stretched ? toneMapped_ : target).bind(device_, {renderSize_});
  device_.draw({.fragment = "frame/tone_map", .defines = defines, .uniforms = uniforms});
  if (!stretched) return;
  target.bind(device_, {pictureSize_});
  device_.draw(
      {.fragment = "frame/stretch", .uniforms = {{"source", &toneMapped_.colour()}, {"size", vec2(pictureSize_)}}});
}

void Compositor::draw(const std::vector<Pass>& passes, const Lens& lens, const Exposure& exposure, gl::Target& target,
                      std::optional<vec4> background) {
  INVARIANT(pictureSize_ != ivec2(0));
  if (background && buffer_.colour().format().internal != gl::kHalf4.internal)
    throw InputError("--background works in 3D up to {} million pixels; lower --resolution.", kMostSamples / 1'000'000);
  const auto timed = [&](std::string_view name, const std::function<void()>& work) {
    const gl::Timers::Scope scope(device_.timers, name);
    work();
  };
  buffer_.bind();
  buffer_.clear(vec4(0));
  for (const Pass& pass : passes) {
    timed(pass.name, [&] {
      bind(pass.target);
      pass.draw();
    });
  }
  light_ = &buffer_.colour();
  exposure_ = exposure;
  background_ = background;
  if (accumulates()) {
    timed("accumulate",
          [&] { light_ = &accumulator_.add(device_, buffer_, lens, sampling_ == Sampling::Still, exposure.gain); });
  } else {
    accumulator_ = {};
  }
  const gl::Draw excess{.fragment = "frame/bloom_start",
                        .defines = samplingDefine(),
                        .uniforms = lightUniforms() + gl::Uniforms{{"lastPixel", renderSize_ - 1}}};
  if (postEffects_) timed("bloom", [&] { bloom_.draw(device_, excess, renderSize_); });
  timed("tone map", [&] { toneMap(target); });
}

}  // namespace brownian
