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
  gl::Uniforms shade;  ///< for plants/shade.glsl, once the shadows have been drawn
  vec2 reaches{0};     ///< in metres, as far as trees and as blades of grass are drawn

  // Each is for the .glsl file of its name, which includes the one before.
  ShaderInputs world() const;
  ShaderInputs air() const;
  ShaderInputs groundSample() const;
  ShaderInputs paint() const;
  /// Whether there are rivers or lakes to draw.
  bool drains() const { return ground.waterMap() != nullptr || tiles.clipmap().hasWater(); }
  /// `inputs` with what inland.glsl needs.
  ShaderInputs withInland(const ShaderInputs& inputs) const;
  /// `inputs` with TEXTURED, unless there is nothing so near, or no time for it.
  ShaderInputs withTextures(const ShaderInputs& inputs) const;

  /// For contact.glsl, with hits.glsl.
  gl::Uniforms contact() const;

  void draw(gl::Draw pass, const ShaderInputs& inputs) const;
  /// Into the compositor's buffer. Gathering the inputs may have bound another.
  void paintOver(const gl::Draw& pass, const ShaderInputs& inputs) const;
};

}  // namespace brownian
