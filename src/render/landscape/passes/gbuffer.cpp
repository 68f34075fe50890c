#include "render/landscape/passes/gbuffer.hpp"

namespace brownian {

Attachments GBuffer::forGround(gl::Device& device, const gl::Target& buffer) {
  constexpr float kNothing = 0x1p100F;
  if (hits_.size() != buffer.size()) {
    *this = {};
    hits_ = gl::Texture(device, "G-buffer distances", gl::kFloat, buffer.size());
  }
  return {{&hits_}, &buffer.depth(), vec4(kNothing)};
}

Attachments GBuffer::forPlants(gl::Device& device, const gl::Target& buffer) {
  for (gl::Texture* texture : {&albedos_, &normals_}) {
    if (texture->id() == 0) *texture = gl::Texture(device, "G-buffer of plants", gl::kByte4, buffer.size());
  }
  return {{&hits_, &albedos_, &normals_}, &buffer.depth()};
}

}  // namespace brownian
