#include "render/landscape/landscape.hpp"

#include "analysis/land_noise.hpp"
#include "render/landscape/passes/passes.hpp"

namespace brownian {

Landscape::Landscape(gl::Device& device, std::unique_ptr<Ground> ground)
    : device_(device),
      ground_(std::move(ground)),
      flight_(*ground_),
      tiles_(device),
      mesh_(device),
      compositor_(device),
      noise_(device, "noise", gl::kByte4, landNoise()),
      plainNoise_(device, "noise", gl::kByte4, landNoise()) {
  noise_.repeat();
  noise_.makeMipmaps();
  plainNoise_.repeat();
}

void Landscape::draw(const Frame& frame, gl::Target& target) {
  constexpr float kUsualExposure = 0.74F;
  const bool groundChanged = ground_->follow(frame);
  flight_.follow(frame);
  const bool multisampled = frame.quality.detail != Detail::Low && frame.quality.scale == 1;
  compositor_.shape(frame.size, frame.quality, multisampled ? Sampling::Multi : Sampling::Single);
  Eye eye(frame, flight_.camera(), *ground_, compositor_.buffer().size());
  tiles_.update(frame, *ground_, groundChanged, eye);
  eye.lens.camera.position.y = tiles_.clearHeight(*ground_, eye);
  mesh_.choose(frame, *ground_, tiles_, eye);

  const gl::Texture& noise = frame.quality.detail == Detail::Low ? plainNoise_ : noise_;
  const Shot shot{device_, frame, compositor_, *ground_, tiles_, eye, mesh_, noise, palette_.uniforms(device_, frame)};
  std::vector<Pass> passes{{"ground", [&] { drawGround(shot, distances_); }}, {"sky", [&] { drawSky(shot); }}};
  if (ground_->drains()) passes.push_back({"rivers", [&] { drawInlandWater(shot); }});
  if (ground_->hasSea()) passes.push_back({"water", [&] { drawSea(shot); }});
  if (frame.overlay != Overlay::None) passes.push_back({"overlay", [&] { drawOverlay(shot); }});
  compositor_.draw(passes, kUsualExposure * std::exp2(static_cast<float>(frame.scene.light().exposure)), target);
}

}  // namespace brownian
