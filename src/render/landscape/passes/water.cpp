#include "render/landscape/passes/passes.hpp"

namespace brownian {

void drawWater(const Shot& shot) {
  constexpr int kQuadWidth = 4;      // it is flat, so it needs few
  constexpr int kSideVertices = 10;  // a top and a bottom at each corner, and the first two again
  const ShaderInputs inputs = shot.paint();
  if (shot.ground.bounds()) {
    shot.draw({.vertex = "landscape/water_side",
               .fragment = "landscape/water_side",
               .mode = GL_TRIANGLE_STRIP,
               .count = kSideVertices,
               .depth = gl::Depth::Nearest},
              inputs);
  }
  if (shot.eye.height() <= shot.ground.seaLevel()) return;  // beside a finite field, where only its sides are seen
  // An overlay shows the sea bed too, so the water must not hide that from it.
  const gl::Depth depth = shot.frame.overlay == Overlay::None ? gl::Depth::Nearest : gl::Depth::Visible;
  shot.draw(
      shot.mesh.over(
          {.vertex = "landscape/water", .fragment = "landscape/water", .blend = gl::Blend::Filter, .depth = depth},
          kQuadWidth),
      inputs);
}

}  // namespace brownian
