#include "render/landscape/passes/passes.hpp"

namespace brownian {
namespace {

/// The ground's triangles, with `pass`'s fragment shader. The fine ones are nearer, so they go first.
void drawPatches(const Shot& shot, gl::Draw pass, std::string_view define = "") {
  const ShaderInputs inputs = shot.withInland(shot.survey()).with(define);
  pass.vertex = "landscape/ground/mesh";
  if (shot.mesh.hasFine())
    shot.draw(shot.mesh.over(pass, true), inputs.with("FINE", {{"materials", &shot.stock.materials()}}));
  pass.oneSided = !shot.ground.bounds();  // crags can overhang, and a model can be seen from below
  shot.draw(shot.mesh.over(pass, false), inputs);
}

}  // namespace

void drawGround(const Shot& shot) {
  if (shot.mesh.hasFine()) shot.stock.materials();  // before anything is bound
  shot.surfaces.bindForGround(shot.device, shot.compositor.buffer());
  drawPatches(shot, {.fragment = "landscape/ground/mesh", .depth = gl::Depth::Nearest});
}

void lightGround(const Shot& shot) {
  shot.paintOver({.fragment = "landscape/ground/light",
                  .uniforms = shot.contact() + shot.shade +
                              gl::Uniforms{{"treeReach", std::max(shot.reaches.x, 1e-3F)},
                                           {"grassReach", std::max(shot.reaches.y, 1e-3F)}},
                  .depth = gl::Depth::Covered,
                  .marks = {.shuns = Surfaces::kPlant | Surfaces::kDrowned}},
                 shot.withTextures(shot.withInland(shot.paint())));
}

void drawOverlay(const Shot& shot) {
  const Overlay overlay = shot.frame.overlay;
  INVARIANT(overlay != Overlay::None);
  const char* define = overlay == Overlay::Wireframe ? "WIREFRAME" : (overlay == Overlay::Levels ? "LEVELS" : "COVER");
  drawPatches(shot, {.fragment = "landscape/ground/overlay", .blend = gl::Blend::Filter, .depth = gl::Depth::Visible},
              define);
}

void drawMask(const Shot& shot) {
  shot.paintOver({.fragment = "landscape/ground/mask",
                  .uniforms = shot.surfaces.hits() + gl::Uniforms{{"maskWeights", shot.frame.mask.weights}},
                  .blend = gl::Blend::Filter,
                  .depth = gl::Depth::Covered},
                 shot.world());
}

}  // namespace brownian
