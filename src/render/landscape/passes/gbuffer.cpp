#include "render/landscape/passes/gbuffer.hpp"

namespace brownian {

void GBuffer::bindForGround(gl::Device& device, const gl::Target& buffer) {
  constexpr float kNothing = 0x1p100F;
  if (hits_.size() != buffer.size()) {
    *this = {};
    hits_ = gl::Texture(device, "picture's hits", gl::kFloat, buffer.size());
  }
  forGround_.bind({&hits_}, &buffer.depth());
  gl::Framebuffer::clearColour(0, vec4(kNothing));
}

void GBuffer::bindForPlants(gl::Device& device, const gl::Target& buffer) {
  for (gl::Texture* texture : {&albedos_, &normals_}) {
    if (texture->id() == 0) *texture = gl::Texture(device, "picture's plants", gl::kByte4, buffer.size());
  }
  forPlants_.bind({&hits_, &albedos_, &normals_}, &buffer.depth());
}

}  // namespace brownian
