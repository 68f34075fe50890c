// What the passes of one landscape frame share.
#pragma once

#include "render/frame/compositor.hpp"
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

struct Shot {
  gl::Device& device;
  const Frame& frame;
  const Compositor& compositor;
  const Ground& ground;
  const Tiles& tiles;
  const Eye& eye;
  PatchMesh& mesh;
  const gl::Texture& noise;
  gl::Uniforms palette;

  // Each is for the .glsl file of its name, which includes the one before.
  ShaderInputs world() const;
  ShaderInputs air() const;
  ShaderInputs survey() const;
  ShaderInputs paint() const;
  /// For inland.glsl, if the ground drains.
  gl::Uniforms inland() const;

  void draw(gl::Draw pass, const ShaderInputs& inputs) const;
};

}  // namespace brownian
