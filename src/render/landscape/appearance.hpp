// The colours of a landscape's light, air and ground, as uniforms of draw/air.glsl and draw/land_cover.glsl.
#pragma once

#include "core/look.hpp"
#include "gl/device.hpp"

namespace brownian {

gl::Uniforms lightOf(const Light& light);
gl::Uniforms biomeOf(const Look& look);

/// Noise that tiles: a value, its gradient, and a second value.
gl::Texture makeNoise(gl::Device& device);

}  // namespace brownian
