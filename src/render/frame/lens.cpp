#include "render/frame/lens.hpp"

#include <glm/gtc/matrix_transform.hpp>

namespace brownian {

glm::mat4 Lens::toClip() const {
  const dvec2 half = dvec2(size) / (2 * focal) * depthRange.x;
  return glm::mat4(glm::frustum(-half.x, half.x, -half.y, half.y, depthRange.x, depthRange.y)) *
         glm::mat4(glm::transpose(camera.axes()));
}

gl::Uniforms Lens::uniforms() const {
  return {{"axes", camera.axes()},
          {"toClip", toClip()},
          {"size", vec2(size)},
          {"focal", static_cast<float>(focal)},
          {"depthRange", vec2(depthRange)}};
}

}  // namespace brownian
