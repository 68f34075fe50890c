#include "render/landscape/globe/weather_map.hpp"

namespace brownian {

void WeatherMap::follow(gl::Device& device, const Frame& frame, const GlobeGround& ground) {
  const int side = min(frame.quality.detail == Detail::High ? 2048 : (frame.quality.detail == Detail::Low ? 768 : 1280),
                       device.limits().textureSide);
  // A finer map is kept, so that a change of quality does not bake it again and again.
  if (globe_.lock() == ground.source() && home_ == ground.home().direction && side <= side_) return;
  map_.bind(device, {ivec2(side), gl::kByte4});
  device.draw({.fragment = "landscape/globe/weather_map",
               .uniforms = {{"climates", &ground.climates()},
                            {"lastTexel", static_cast<float>(side - 1)},
                            {"home", vec3(ground.home().direction)},
                            {"globeRadius", static_cast<float>(ground.chart().radius())},
                            {"seed", static_cast<int>(seedOf(frame.scene.settings) % 1000003)}}});
  map_.colour().makeMipmaps();
  globe_ = ground.source();
  home_ = ground.home().direction;
  side_ = side;
}

}  // namespace brownian
