#include "render/landscape/passes/passes.hpp"

namespace brownian {
namespace {

/// An overlay shows the bed too, so the water must not hide that from it.
gl::Depth depthOfWater(const Shot& shot) {
  return shot.frame.overlay == Overlay::None ? gl::Depth::Nearest : gl::Depth::Visible;
}

}  // namespace

void drawInlandWater(const Shot& shot) {
  shot.draw(shot.mesh.over({.vertex = "landscape/inland",
                            .fragment = "landscape/inland",
                            .blend = gl::Blend::Filter,
                            .depth = depthOfWater(shot),
                            .clips = true}),
            shot.paint().with("", shot.inland() + gl::Uniforms{{"exaggeration",
                                                                static_cast<float>(shot.frame.look().exaggeration)}}));
}

void drawSea(const Shot& shot) {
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
  shot.draw(shot.mesh.over({.vertex = "landscape/water",
                            .fragment = "landscape/water",
                            .blend = gl::Blend::Filter,
                            .depth = depthOfWater(shot)},
                           kQuadWidth),
            inputs);
}

}  // namespace brownian
