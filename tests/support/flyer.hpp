#pragma once

#include "render/landscape/landscape.hpp"
#include "render/viewer.hpp"
#include "support/checks.hpp"

namespace brownian::test {

inline double meanDifference(const Grid<Pixel>& a, const Grid<Pixel>& b) {
  double sum = 0;
  forEach(a.rect(), [&](ivec2 p) { sum += glm::length(vec3(a[p]) - vec3(b[p])); });
  return sum / static_cast<double>(a.rect().area());
}

/// Draws endless terrain or a planet, frame by frame.
struct Flyer {
  explicit Flyer(const std::string& options, Backend backend = Backend::Gpu, const std::string& model = "terrain",
                 gl::Device& device = gpu())
      : scene(sceneOf(model + " " + options)), viewer(device, backend) {}
  Grid<Pixel> shoot(const SpaceCamera& camera) {
    scene.viewpoint().space = camera;
    return viewer.draw(frame).pixels();
  }
  Grid<Pixel> shoot() { return viewer.draw(frame).pixels(); }
  Space& space() { return *viewer.view()->space(); }
  Landscape& landscape() { return dynamic_cast<Landscape&>(*viewer.view()); }

  Scene scene;
  Viewer viewer;
  Frame frame{.scene = scene, .size = {256, 144}, .quality = {Detail::Low, 1}, .elapsed = 1 / 30.0};
};

}  // namespace brownian::test
