#include "render/landscape/passes/passes.hpp"

namespace brownian {
namespace {

/// The ground's triangles, with `pass`'s fragment shader. The fine ones are nearer, so they go first.
void drawPatches(const FrameContext& context, gl::Draw pass, std::string_view define = "") {
  const ShaderInputs inputs = context.withInland(context.groundSample()).with(define);
  pass.vertex = "landscape/ground/mesh";
  if (context.mesh.hasFine())
    context.draw(context.mesh.over(pass, true), inputs.with("FINE", {{"materials", &context.textures.materials()}}));
  pass.cullsBackFaces = !context.ground.slab();  // crags can overhang, and a model can be seen from below
  context.draw(context.mesh.over(pass, false), inputs);
}

}  // namespace

void drawGround(const FrameContext& context) {
  drawPatches(context, {.fragment = "landscape/ground/mesh", .depth = gl::Depth::Nearest});
}

void stencilFar(const FrameContext& context) {
  context.drawFarRows(
      {.fragment = "landscape/globe/far",
       .uniforms = context.gbuffer.hits() + gl::Uniforms{{"nearby", static_cast<float>(context.nearby())}},
       .stencil = {.write = GBuffer::kFar, .noColour = true}},
      {"", context.eye.lens.uniforms()});
}

void lightGround(const FrameContext& context) {
  const auto scale = static_cast<float>(context.eye.scale());
  context.drawNearAndFar({.fragment = "landscape/ground/light",
                          .uniforms = context.contact() + context.shade +
                                      gl::Uniforms{{"treeDistance", std::max(context.drawDistances.x * scale, 1e-3F)},
                                                   {"grassDistance", std::max(context.drawDistances.y, 1e-3F)}},
                          .depth = gl::Depth::Covered,
                          .stencil = {.reject = GBuffer::kPlant | GBuffer::kSubmerged}},
                         context.withTextures(context.withInland(context.paint())));
}

void drawOverlay(const FrameContext& context) {
  const Overlay overlay = context.frame.overlay;
  INVARIANT(overlay != Overlay::None);
  const char* define = overlay == Overlay::Wireframe ? "WIREFRAME" : (overlay == Overlay::Levels ? "LEVELS" : "COVER");
  drawPatches(context,
              {.fragment = "landscape/ground/overlay", .blend = gl::Blend::Filter, .depth = gl::Depth::Visible},
              define);
}

void drawMask(const FrameContext& context) {
  context.draw({.fragment = "landscape/ground/mask",
                .uniforms = context.gbuffer.hits() + gl::Uniforms{{"maskWeights", context.frame.mask.weights}},
                .blend = gl::Blend::Filter,
                .depth = gl::Depth::Covered},
               context.world());
}

}  // namespace brownian
