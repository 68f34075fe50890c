#include "render/frame/lens.hpp"
#include "render/shader_interface.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace brownian {

vec2 Lens::jitter() const {
  constexpr dvec2 kStride{0.7548776662, 0.5698402910};  // the R2 sequence (Roberts, 2018)
  return glm::fract(0.5 + kStride * static_cast<double>(sample)) - 0.5;
}

glm::mat4 Lens::toClip() const {
  const dvec2 low = (dvec2(jitter()) - dvec2(size) / 2.0) / focal * depthRange.x;
  const dvec2 high = low + dvec2(size) / focal * depthRange.x;
  return glm::mat4(glm::frustum(low.x, high.x, low.y, high.y, depthRange.x, depthRange.y)) *
         glm::mat4(glm::transpose(camera.axes()));
}

glm::mat4 Lens::toOffsetsOf(const Lens& other) const {
  if (pose && other.pose) return glm::mat4(glm::inverse(*other.pose) * *pose);
  return glm::translate(glm::mat4(1), vec3(camera.position - other.camera.position));
}

gl::Uniforms Lens::uniforms() const {
  return {gl::Uniform::of(glsl::LensBlock{.axes = camera.axes(),
                                          .toClip = toClip(),
                                          .size = size,
                                          .depthRange = depthRange,
                                          .jitter = jitter(),
                                          .focal = static_cast<float>(focal),
                                          .sampleIndex = sample})};
}

}  // namespace brownian
