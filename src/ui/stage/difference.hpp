#pragma once

#include "render/view.hpp"
#include "ui/state/session.hpp"

namespace brownian::ui {

/// The same frame of something else.
inline Frame showing(const Frame& frame, const Scene& scene, Drawable* drawable) {
  return {.scene = scene,
          .drawable = drawable,
          .quality = frame.quality,
          .time = frame.time,
          .elapsed = frame.elapsed,
          .textScale = frame.textScale,
          .overlay = frame.overlay,
          .hidesPlots = frame.hidesPlots};
}

/// Where the backend and the reference disagree: the gap between two height fields, or marks on a dim result.
class Difference {
 public:
  explicit Difference(gl::Device& device) : device_(device) {}
  /// What to draw in place of `frame`. It is valid until the next call.
  Frame of(Session& session, const Frame& frame);

 private:
  /// Null unless two height fields have been compared.
  Drawable* gap(Session& session);

  gl::Device& device_;
  std::optional<Scene> scene_;
  std::unique_ptr<Drawable> gap_;
  std::uint64_t version_ = 0;
};

}  // namespace brownian::ui
