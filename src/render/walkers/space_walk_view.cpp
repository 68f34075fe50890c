#include "render/walkers/space_walk_view.hpp"

#include "render/frame/lens.hpp"
#include "render/parts/plot_strip.hpp"

namespace brownian {

void SpaceWalkView::draw(const Frame& frame, gl::Target& target) {
  const Walkers& walkers = layers_.follow(frame);
  const bool crowd = WalkerLayers::drawsCrowd(walkers);
  const auto [low, high] = layers_.bounds();
  centre_ = (low + high) / 2.0;
  radius_ = crowd ? 1.1 * high.x : glm::distance(low, high) / 2;
  const dvec2 free = sizeBesidePlots(frame), size = frame.size;
  const double focal = Lens::focalFor(frame.scene.viewpoint().fov, frame.size),
               wholeScale = 0.5 * std::min(free.x, free.y) / radius_;
  camera_ = frame.scene.viewpoint().space.value_or(SpaceCamera::orbiting(centre_, focal / wholeScale, -28, -20));
  const glm::dmat3 axes = camera_.axes();
  const double nearest = radius_ / 2000;
  const auto project = [&](dvec3 point, double /*time*/) {
    const dvec3 seen = (point - camera_.position) * axes;
    return -seen.z < nearest ? dvec3(0)
                             : dvec3(free / 2.0 + dvec2(seen.x, -seen.y) * (focal / -seen.z), focal / -seen.z);
  };
  const double scale = focal / std::max(glm::distance(camera_.position, centre_), nearest);
  const PathProjection projection{.project = project, .size = size, .usualScale = scale};
  if (crowd) {
    glm::dmat4 toView(glm::transpose(axes)), toClip(0);
    toView[3] = {-camera_.position * axes, 1};
    const dvec2 shift = (free / size - 1.0) * dvec2(1, -1);
    toClip[0].x = 2 * focal / size.x;
    toClip[1].y = 2 * focal / size.y;
    toClip[2] = {-shift, -1, -1};
    toClip[3].z = -2 * nearest;
    layers_.drawCrowd(frame, walkers, toClip * toView, scale);
  } else {
    layers_.drawPaths(frame, walkers, projection, wholeScale);
  }

  beginPicture(device_, canvas_, frame, target);
  drawFloor(frame, walkers, projection);
  canvas_.flush();
  layers_.composite(frame, target);
  layers_.finish(canvas_, frame, walkers, projection);
  annotate(canvas_, frame, [&](dvec3 place) {
    const dvec3 seen = project(place, 0);
    return seen.z > 0 ? std::optional(dvec2(seen)) : std::nullopt;
  });
}

void SpaceWalkView::drawFloor(const Frame& frame, const Walkers& walkers, const PathProjection& projection) {
  constexpr int kPieces = 4;  // of each side of a cell, so that the grid fades smoothly
  const vec3 ink = plotColour(-1, frame.isDark());
  const double height = layers_.bounds().first.y, cell = roundStep(radius_ / 8), reach = 1.3 * radius_;
  const auto onFloor = [&](dvec3 point, double time) { return projection.project({point.x, height, point.z}, time); };
  const auto addLine = [&](dvec3 from, dvec3 to, float opacity) {
    if (from.z > 0 && to.z > 0) canvas_.line(from, to, frame.textScale, {ink, opacity});
  };
  const dvec3 middle = glm::round(centre_ / cell) * cell;
  const int cells = static_cast<int>(reach / cell);
  forEach(Rect{ivec2(-cells * kPieces, -cells), ivec2(cells * kPieces, cells + 1)}, [&](ivec2 p) {
    const dvec3 from(p.x * cell / kPieces, 0, p.y * cell), to = from + dvec3(cell / kPieces, 0, 0);
    const auto opacity = static_cast<float>(0.16 * (1 - glm::smoothstep(0.3 * reach, reach, glm::length(from))));
    addLine(onFloor(middle + from, 0), onFloor(middle + to, 0), opacity);
    addLine(onFloor(middle + dvec3(from.z, 0, from.x), 0), onFloor(middle + dvec3(to.z, 0, to.x), 0), opacity);
  });
  canvas_.text({2.2 * canvas_.textHeight(), sizeBesidePlots(frame).y - canvas_.textHeight()}, {0, 1},
               fmt::format("The squares are {} wide", tickLabel(cell)), {ink, 0.7F});
  if (WalkerLayers::drawsCrowd(walkers)) return;
  const double coarse = 4.0 * frame.textScale * std::sqrt(walkers.pathCount());
  const std::vector<PathVertex> shadow =
      tessellatePaths(walkers, walkers.pathCount(), layers_.step(), {onFloor, projection.size, 1, 0, coarse, HUGE_VAL})
          .vertices;
  for (std::size_t i = 1; i < shadow.size(); ++i) {
    if (shadow[i].width > 0) addLine({shadow[i - 1].pixel, 1}, {shadow[i].pixel, 1}, walkers.count > 1 ? 0.05F : 0.09F);
  }
}

}  // namespace brownian
