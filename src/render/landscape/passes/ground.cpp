#include "render/landscape/passes/passes.hpp"

namespace brownian {

void drawGround(const Shot& shot, gl::Target& distances) {
  const auto triangles = [&](std::string_view fragment) {
    return shot.mesh.over({.vertex = "landscape/ground", .fragment = fragment, .depth = gl::Depth::Nearest});
  };
  const ShaderInputs inputs = shot.ground.drains() ? shot.paint().with("DRAINS", shot.inland()) : shot.paint();
  if (shot.compositor.sampling() == Sampling::Multi) return shot.draw(triangles("landscape/ground"), inputs);

  // Pixels are shaded in blocks, most of which a distant triangle wastes; deferring shades each pixel once.
  const gl::Target& buffer = shot.compositor.buffer();
  distances.bind(shot.device, {buffer.size(), gl::kFloat});
  distances.borrowDepth(buffer);
  shot.draw(triangles("landscape/distance"), shot.world());
  buffer.bind();
  shot.draw({.fragment = "landscape/ground", .depth = gl::Depth::Covered},
            inputs.with("DEFERRED", {{"distances", &distances.colour()}}));
}

void drawOverlay(const Shot& shot) {
  const Overlay overlay = shot.frame.overlay;
  INVARIANT(overlay != Overlay::None);
  const char* define = overlay == Overlay::Wireframe ? "WIREFRAME" : (overlay == Overlay::Levels ? "LEVELS" : "COVER");
  shot.draw(shot.mesh.over({.vertex = "landscape/ground",
                            .fragment = "landscape/overlay",
                            .blend = gl::Blend::Filter,
                            .depth = gl::Depth::Visible}),
            shot.survey().with(define));
}

}  // namespace brownian
