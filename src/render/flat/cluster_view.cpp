#include "render/flat/cluster_view.hpp"

#include "render/parts/followed_walk.hpp"

namespace brownian {

void ClusterView::draw(const Frame& frame, gl::Target& target) {
  constexpr double kUnit = ParticleSet::kDiameter;
  const Box subject = subjectOf(frame);
  const dvec2 low = subject.low, high = subject.high;
  stream_.update(device_, frame);
  const bool surrounded = surroundings_.update(device_, frame, stream_.shown(frame));
  FlatCamera whole{(low + high) / 2.0, (high - low) * (surrounded || frame.look().follow ? 1.3 : 1.1) + 24.0};
  if (const WalkerSources& sources = surroundings_.sources(); surrounded && sources.container)
    whole = {sources.centre, *sources.container * 1.1 + 24.0};
  if (const std::vector<Hop>* hops = frame.trailFraction < 1 ? followedWalk(frame) : nullptr)
    whole = FollowedWalk(*hops).cameraAt(frame.trailFraction);
  aim(frame, whole, -1);

  // Points are cheaper than quads while they are small.
  const auto pixelsPerDiameter = static_cast<float>(1 / mapping_.unitsPerPixel.x);
  const float pointSize = 2 * stream_.largestRadius(frame) * pixelsPerDiameter + 2;
  const bool points = pointSize < std::min(14.0F, device_.limits().pointSize);
  const gl::Uniforms placing =
      palette_.uniforms(device_, frame) +
      gl::Uniforms{{"fixedCentre", ivec2(glm::clamp(mapping_.camera.centre * kUnit, -1e9, 1e9))},
                   {"pixelsPerDiameter", pixelsPerDiameter},
                   {"size", vec2(frame.size)}};
  coverage_.bind(device_, {frame.size, gl::kFloat4});
  coverage_.clear(vec4(0));
  for (std::optional<gl::Draw> pass : {stream_.drawTarget(points), std::optional(stream_.draw(frame, points))}) {
    if (!pass) continue;
    pass->vertex = pass->fragment = "flat/discs";
    pass->blend = gl::Blend::Add;
    pass->uniforms = pass->uniforms + placing;
    device_.draw(*pass);
  }

  const gl::Uniforms covered{{"coverage", &coverage_.colour()}, {"pixelsPerDiameter", pixelsPerDiameter}};
  if (frame.look().showsMedium()) {
    drawInMedium(frame, covered, target);
    return annotateFlat(frame);
  }
  gl::Uniforms uniforms = covered + gl::Uniforms{{"backdrop", frame.backdrop()}, {"dark", frame.isDark() ? 1 : 0}};
  std::string defines;
  if (frame.quality.detail != Detail::Low && frame.isDark()) {
    glow_.draw(device_, {.fragment = "flat/glow", .uniforms = covered}, frame.size);
    // Few particles have any hits, and those blaze.
    uniforms = uniforms + glow_.uniforms(frame.look().colourBy == ColourBy::Hits ? 1.6F : 0.16F);
    defines = "GLOW";
  }
  if (surrounded) {
    uniforms = uniforms + surroundings_.uniforms(mapping_);
    defines += " SURROUNDED";
  }
  target.bind(device_, {frame.size});
  device_.draw({.fragment = "flat/coverage", .defines = defines, .uniforms = uniforms});
  annotateFlat(frame);
}

void ClusterView::drawInMedium(const Frame& frame, const gl::Uniforms& covered, gl::Target& target) {
  const Medium medium = frame.look().medium;
  const std::string_view define = medium == Medium::Wood ? "WOOD" : (medium == Medium::Air ? "AIR" : "ACRYLIC");
  glow_.draw(device_,
             {.fragment = "flat/discharge_glow", .defines = medium == Medium::Wood ? "WOOD" : "", .uniforms = covered},
             frame.size);

  const Apparatus* apparatus = apparatusOf(frame);
  const Box open{dvec3(-1e7), dvec3(1e7)};
  const Box block = apparatus != nullptr ? apparatus->block.value_or(open) : open;
  const gl::Uniforms uniforms = covered + glow_.uniforms(1) + mappingUniforms() +
                                gl::Uniforms{{"block", vec4(vec2(block.low), vec2(block.high))}};
  target.bind(device_, {frame.size});
  device_.draw({.fragment = "flat/discharge", .defines = define, .uniforms = uniforms});
}

}  // namespace brownian
