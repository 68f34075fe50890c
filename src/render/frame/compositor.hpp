// A 3D frame is a list of passes that draw into one buffer of linear light and depth. Bloom, tone mapping and
// anti-aliasing follow once, at the end, so no pass knows about the display.
#pragma once

#include "render/frame/accumulator.hpp"
#include "render/frame/auto_exposure.hpp"
#include "render/parts/bloom.hpp"
#include "render/quality.hpp"

namespace brownian {

/// What a pass draws into.
struct Attachments {
  std::vector<const gl::Texture*> colours;  ///< in the order of the shader's outputs
  const gl::Texture* depth = nullptr;
  std::optional<vec4> clearColour;  ///< for the first, before the pass
  bool clearsDepth = false;

  /// A target's colour, and its depth if it has any.
  static Attachments of(const gl::Target& target) {
    return {{&target.colour()}, target.depth().id() != 0 ? &target.depth() : nullptr};
  }
  /// The same, cleared first.
  static Attachments cleared(const gl::Target& target, vec4 colour) {
    Attachments all = of(target);
    all.clearColour = colour;
    all.clearsDepth = all.depth != nullptr;
    return all;
  }
};

struct Pass {
  std::string_view name;  ///< under which it is timed
  /// If empty, the compositor's buffer. Alpha there is 1 on the subject and 0 on the background, and depth is as
  /// draw/lens.glsl stores it.
  Attachments target;
  /// Called with the target bound. It binds no other.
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
  /// The buffer's colour, for a pass that reads its depth as a texture.
  Attachments colourAlone() const { return {{&buffer_.colour()}}; }

 private:
  std::string_view samplingDefine() const { return sampling_ == Sampling::Super ? "SUPERSAMPLED" : ""; }
  gl::Uniforms lightUniforms() const { return {{"light", light_}, {"exposure", exposure_.gain}}; }
  bool accumulates() const { return sampling_ == Sampling::Moving || sampling_ == Sampling::Still; }
  void bind(const Attachments& target);
  void toneMap(gl::Target& target);

  gl::Device& device_;
  ivec2 pictureSize_{0};
  ivec2 renderSize_{0};  ///< smaller than the picture if the render scale is
  Sampling sampling_ = Sampling::Single;
  bool postEffects_ = false;  ///< whether bloom and FXAA run
  gl::Target buffer_;
  std::map<std::pair<std::size_t, bool>, gl::Framebuffer> framebuffers_;  ///< by their count of colours, and depth
  Accumulator accumulator_;
  const gl::Texture* light_ = nullptr;  ///< the buffer's, or the accumulator's
  Exposure exposure_;
  std::optional<vec4> background_;
  AutoExposure autoExposure_;
  Bloom bloom_;
  gl::Target toneMapped_;
};

}  // namespace brownian
