#include "render/parts/annotations.hpp"

#include "render/parts/followed_walk.hpp"

namespace brownian {
namespace {

void drawTrail(Canvas& canvas, const Frame& frame, const Project& project, const Trail& trail, float strength) {
  constexpr std::size_t kLongest = 1500;
  const std::size_t end =
      std::max<std::size_t>(static_cast<std::size_t>(frame.trailFraction * static_cast<float>(trail.size())), 1);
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

/// Of a ball, in pixels; 0 if it reaches behind the camera.
float radiusOnScreen(const Project& project, dvec3 centre, double radius) {
  constexpr double kStep = 0.01;
  double squares = 0;
  for (const dvec3 axis : {dvec3(kStep, 0, 0), dvec3(0, kStep, 0), dvec3(0, 0, kStep)}) {
    const std::optional<dvec2> from = project(centre), to = project(centre + axis * radius);
    if (!from || !to) return 0;
    squares += glm::dot(*to - *from, *to - *from);
  }
  return static_cast<float>(std::sqrt(squares / 2) / kStep);
}

/// The circles fade with age, unless the whole walk is shown.
void drawWalk(Canvas& canvas, const Frame& frame, const Project& project, const std::vector<Hop>& hops) {
  constexpr int kLongest = 1500;
  const double made = std::min(FollowedWalk(hops).hopsAt(frame.trailFraction), static_cast<double>(hops.size() - 1));
  const int current = static_cast<int>(made);
  const vec3 circle = frame.isDark() ? vec3(0.6F, 0.8F, 1) : vec3(0.1F, 0.35F, 0.75F);
  const vec3 path = frame.isDark() ? vec3(1, 0.8F, 0.45F) : vec3(0.85F, 0.35F, 0);
  vec3 place(0);
  for (int i = max(current - kLongest, 0); i <= current; ++i) {
    const Hop& hop = hops[i];
    const vec3 next = hops[std::min<std::size_t>(i + 1, hops.size() - 1)].from;
    // One that strays too far is brought back at once, which is no move of its own.
    const bool returns = glm::distance(hop.from, next) > 1.01F * std::max(hop.radius, 1.0F);
    place = glm::mix(hop.from, next, static_cast<float>(glm::smoothstep(0.3, 1.0, made - i)));
    const std::optional<dvec2> from = project(hop.from), to = project(place);
    if (!from || !to) continue;
    const float fresh = frame.trailFraction < 1 ? std::exp2(static_cast<float>(i - made) / 3) : 0.25F;
    const float radius = radiusOnScreen(project, hop.from, hop.radius);
    if (radius > 1 && fresh > 0.02F) canvas.ring(*from, radius, 1.5F * frame.textScale, {circle, fresh});
    canvas.line(*from, *to, 1.5F * frame.textScale, {path, returns ? 0.15F : 0.5F + fresh / 2});
  }
  if (const auto pixel = project(place))
    canvas.dot(*pixel, std::max(radiusOnScreen(project, place, 0.5), 4 * frame.textScale), {path, 1});
}

}  // namespace

void beginPicture(gl::Device& device, Canvas& canvas, const Frame& frame, gl::Target& target) {
  target.bind(device, {frame.size});
  target.clear(frame.backdrop());
  canvas.begin(frame.size);
  canvas.chooseLetters(frame.textScale, frame.testLetters);
}

const std::vector<Hop>* followedWalk(const Frame& frame) {
  Diffusion* diffusion = frame.look().follow ? frame.drawable->run().diffusion() : nullptr;
  return diffusion != nullptr && !diffusion->nextWalk().empty() ? &diffusion->nextWalk() : nullptr;
}

void annotate(Canvas& canvas, const Frame& frame, const Project& project) {
  canvas.begin(frame.size);
  if (const std::vector<Hop>* hops = followedWalk(frame)) {
    drawWalk(canvas, frame, project, *hops);
  } else if (frame.look().trails && !frame.drawable->run().finished()) {
    float strength = 1;
    for (const Trail& trail : frame.drawable->run().trails()) {
      if (!trail.empty()) drawTrail(canvas, frame, project, trail, std::exchange(strength, 0.35F));
    }
  }
  for (const Handle& handle : frame.scene.model->handles) {
    const auto pixel = project(dvec3(handle.place(frame.scene.settings, frame.drawable->run()), 0));
    if (!pixel) continue;
    canvas.dot(*pixel, 6 * frame.textScale, vec4(1));
    canvas.dot(*pixel, 4 * frame.textScale, kBackdrop);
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
