#include "render/landscape/plants/shadows.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace brownian::plants {

void PlantShadows::placeCascades(const FrameContext& context, double reach) {
  constexpr double kAhead = 0.6;       // of a cascade's radius
  constexpr double kLongestRay = 600;  // metres from a caster to its shadow
  constexpr double kDepthPerRadius = 3.4;
  const Quality& quality = context.frame.quality;
  cascades_.clear();
  const int count = block_.cascadeCount =
      reach > 0 && quality.detail != Detail::Low ? quality.choose<int>(Effect::Shadows, {0, 2, 3, 4}) : 0;
  if (count == 0) return;
  const int side = clamp(static_cast<int>(std::bit_floor(static_cast<uint>(2 * context.eye.lens.focal))), 256,
                         quality.choose<int>(Effect::Shadows, {0, 512, 1024, 2048}));
  map_.reserve(context.device, {ivec2(2 * side), gl::kFloat, true});

  const dvec3 sun = brightestOf(context.eye.sun);
  const dvec3 right = glm::normalize(dvec3(sun.z + 1e-9, 0, -sun.x));
  const glm::dmat3 axes(right, glm::cross(sun, right), sun);
  block_.sunAxes = glm::mat3(axes);
  const SpaceCamera& camera = context.eye.lens.camera;
  const dvec2 radii(quality.choose<double>(Effect::Shadows, {0, 90, 40, 26}),
                    std::max(reach * (count == 4 ? 0.62 : 0.4), 200.0));
  for (int i = 0; i < count; ++i) {
    const double radius = radii.x * std::pow(radii.y / radii.x, static_cast<double>(i) / (count - 1));
    // It moves by whole texels, so that shadows do not crawl.
    const double texel = 2 * radius / side;
    const vec3 centre = glm::round((camera.position + camera.forward() * kAhead * radius) * axes / texel) * texel -
                        camera.position * axes;
    block_.cascades[i] = vec4(centre, radius);
    const vec3 extent(radius, radius, -(kDepthPerRadius * radius + kLongestRay));
    cascades_.push_back(
        {i,
         glm::translate(glm::scale(glm::mat4(1), 1.0F / extent), -centre) * glm::mat4(glm::transpose(glm::mat3(axes))),
         sun, static_cast<float>(1 / texel)});
  }
}

void PlantShadows::draw(const std::function<void(const Cascade&)>& drawCasters) const {
  const ivec2 side = map_.size() / 2;
  for (const Cascade& cascade : cascades_) {
    gl::Framebuffer::setViewport(Rect::at(ivec2(cascade.index & 1, cascade.index >> 1) * side, side));
    drawCasters(cascade);
  }
}

gl::Uniforms PlantShadows::uniforms(const FrameContext& context) const {
  return {gl::Uniform::of(block_), {"shadowMap", hasCascades() ? &map_.colour() : &context.textures.noise(false)}};
}

}  // namespace brownian::plants
