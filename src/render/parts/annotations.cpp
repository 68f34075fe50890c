#include "render/parts/annotations.hpp"

#include "io/export/drawing.hpp"

namespace brownian {
namespace {

void drawTrail(Canvas& canvas, const Frame& frame, const Project& project, const Trail& trail, float strength) {
  constexpr std::size_t kLongest = 1500;
  const std::size_t end =
      std::max<std::size_t>(static_cast<std::size_t>(frame.trailShare * static_cast<float>(trail.size())), 1);
  const std::size_t start = end - std::min(end, kLongest);
  std::optional<dvec2> last;
  for (std::size_t i = start; i < end; ++i) {
    const std::optional<dvec2> pixel = project(trail[i]);
    const float age = static_cast<float>(i + 1 - start) / static_cast<float>(end - start);
    if (last && pixel)
      canvas.line(*last, *pixel, 1.1F * frame.textScale, {1, 0.8F, 0.5F, strength * (0.1F + 0.6F * age)});
    last = pixel;
  }
  if (last) canvas.dot(*last, 3 * frame.textScale, {1, 0.95F, 0.85F, strength});
}

}  // namespace

void annotate(Canvas& canvas, const Frame& frame, const Project& project) {
  canvas.begin(frame.size, frame.textScale);
  if (frame.look().trails && !frame.feed->run().finished()) {
    float strength = 1;
    for (const Trail& trail : frame.feed->run().trails()) {
      if (!trail.empty()) drawTrail(canvas, frame, project, trail, std::exchange(strength, 0.35F));
    }
  }
  for (const Handle& handle : frame.scene.model->handles) {
    const auto pixel = project(dvec3(handle.place(frame.scene.settings, frame.feed->run()), 0));
    if (!pixel) continue;
    canvas.dot(*pixel, 6 * frame.textScale, vec4(1));
    canvas.dot(*pixel, 4 * frame.textScale, vec4(kBackdrop, 1));
  }
  for (const dvec3 place : frame.highlights) {
    if (const auto pixel = project(place)) canvas.dot(*pixel, 1.5F * frame.textScale, {1, 0.2F, 0.25F, 1});
  }
  if (const auto first = frame.highlights.empty() ? std::nullopt : project(frame.highlights[0])) {
    canvas.ring(*first, 11 * frame.textScale, 2.5F * frame.textScale, {1, 0.9F, 0.2F, 1});
  }
  canvas.flush();
}

}  // namespace brownian
