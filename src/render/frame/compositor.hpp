// A 3D frame is a list of passes that draw into one buffer of linear light and depth. Bloom, tone mapping and
// anti-aliasing follow once, at the end, so no pass knows about the display.
#pragma once

#include "render/frame/accumulator.hpp"
#include "render/frame/auto_exposure.hpp"
#include "render/parts/bloom.hpp"
#include "render/quality.hpp"

namespace brownian {

struct Pass {
  std::string_view name;  ///< under which it is timed
  /// Starts with the shared buffer bound. Alpha is 1 on the subject and 0 on the background, and depth is as
  /// draw/lens.glsl stores it.
  std::function<void()> draw;
};

enum class Sampling {
  Single,
  Super,   ///< supersampling, at twice the width and height
  Moving,  ///< one sample, with temporal anti-aliasing
  Still    ///< one sample, averaged with the frames since the lens's sample 0
};

class Compositor {
 public:
  explicit Compositor(gl::Device& device) : device_(device) {}

  /// Call first in each frame. It falls back to a single sample where more would not fit.
  void shape(ivec2 pictureSize, Quality quality, Sampling wanted);
  /// Runs the passes in order, and leaves the picture in `target`, bound. With a `background`, which is as
  /// parseBackground gives it, the passes must draw no light where alpha is 0.
  void draw(const std::vector<Pass>& passes, const Lens& lens, const Exposure& exposure, gl::Target& target,
            std::optional<vec4> background = {});
  /// The last frame's linear light, times the exposure, without bloom or auto-exposure. Top row first; waits for the
  /// GPU.
  Grid<vec4> light() const;

  Sampling sampling() const { return sampling_; }
  /// Its size is what the passes draw at.
  const gl::Target& buffer() const { return buffer_; }
  /// For a pass that reads the depth, which must not be attached meanwhile.
  void bindLightAlone() const { lightAlone_.bind(buffer_.colour(), {{0, 0}, buffer_.size()}); }

 private:
  std::string_view samplingDefine() const { return sampling_ == Sampling::Super ? "SUPERSAMPLED" : ""; }
  gl::Uniforms lightUniforms() const { return {{"light", light_}, {"exposure", exposure_.gain}}; }
  bool accumulates() const { return sampling_ == Sampling::Moving || sampling_ == Sampling::Still; }
  void toneMap(gl::Target& target);

  gl::Device& device_;
  ivec2 pictureSize_{0};
  ivec2 renderSize_{0};  ///< smaller than the picture if the render scale is
  Sampling sampling_ = Sampling::Single;
  bool postEffects_ = false;  ///< whether bloom and FXAA run
  gl::Target buffer_;
  gl::Framebuffer lightAlone_;
  Accumulator accumulator_;
  const gl::Texture* light_ = nullptr;  ///< the buffer's, or the accumulator's
  Exposure exposure_;
  std::optional<vec4> background_;
  AutoExposure autoExposure_;
  Bloom bloom_;
  gl::Target toneMapped_;
};

}  // namespace brownian
