// What the passes of one landscape frame share.
#pragma once

#include "render/frame/compositor.hpp"
#include "render/landscape/passes/gbuffer.hpp"
#include "render/landscape/passes/shared_textures.hpp"
#include "render/landscape/sky/clouds.hpp"
#include "render/landscape/sky/sky.hpp"
#include "render/landscape/tiles/patch_mesh.hpp"

namespace brownian {

/// The defines and uniforms that a file of draw/landscape needs, with those of the files that it includes.
struct ShaderInputs {
  std::string defines;
  gl::Uniforms uniforms;

  ShaderInputs with(std::string_view define, const gl::Uniforms& more = {}) const {
    return {fmt::format("{} {}", defines, define), uniforms + more};
  }
};

struct FrameContext {
  gl::Device& device;
  const Frame& frame;
  const Compositor& compositor;
  const Ground& ground;
  const Tiles& tiles;
  const Eye& eye;
  const Sky& sky;
  CloudLayer clouds;
  PatchMesh& mesh;
  SharedTextures& textures;
  GBuffer& gbuffer;
  gl::Uniforms palette;
  vec2 paletteSeaLevel{0};  ///< sea level as a fraction of the height range, and its position in the palette
  const gl::Texture* weatherMap = nullptr;  ///< on a globe, as are the next two
  const gl::Texture* cloudMap = nullptr;
  glsl::GlobeBlock globe{};
  gl::Uniforms shade;     ///< for plants/shade.glsl
  vec2 drawDistances{0};  ///< the draw distances of trees and of grass, in metres

  // The inputs of world.glsl, air.glsl, ground_sample.glsl and paint.glsl, each of which includes the one before.
  ShaderInputs world() const;
  ShaderInputs air() const;
  ShaderInputs groundSample() const;
  ShaderInputs paint() const;
  cover::Climate climate() const;
  /// Whether there are rivers or lakes to draw.
  bool drains() const { return ground.waterMap() != nullptr || tiles.clipmap().hasWater(); }
  /// `inputs` with what inland.glsl needs.
  ShaderInputs withInland(const ShaderInputs& inputs) const;
  /// How far detail textures are drawn, in metres, and whether any ground is that near.
  double textureDistance() const;
  bool isTextured() const { return eye.clearance < textureDistance(); }
  /// `inputs` with the detail textures, if isTextured().
  ShaderInputs withTextures(const ShaderInputs& inputs) const;

  /// The uniforms of the ambient occlusion in contact.glsl.
  gl::Uniforms contact() const;

  void draw(gl::Draw pass, const ShaderInputs& inputs) const;

  /// On a globe: the metres within which the cheaper shaders of NEARBY hold. 0 if no ground is so near.
  double nearby() const;
  /// Draws a pass over the G-buffer, but only on the rows that can show ground beyond nearby(), which must not be 0.
  void drawFarRows(const gl::Draw& pass, const ShaderInputs& inputs) const;
  /// Draws a pass over the G-buffer, with NEARBY on the pixels that allow it.
  void drawNearAndFar(gl::Draw pass, const ShaderInputs& inputs) const;
};

}  // namespace brownian
