#include "render/landscape/plants/grass.hpp"

#include "analysis/plants/planting.hpp"
#include "render/frame/frustum.hpp"

namespace brownian::plants {
namespace {

constexpr double kSquareSide = 4;
constexpr int kMostBlades = 4096;  ///< in a square
constexpr int kLawnTexels = 256;
constexpr double kLawnSide = 128;

std::vector<std::uint16_t> bladeIndices(int joints) {
  std::vector<std::uint16_t> indices;
  const int vertices = 2 * joints + 1;
  forEach({{0, 0}, {vertices - 2, kMostBlades}}, [&](ivec2 triangle) {
    for (int corner = 0; corner < 3; ++corner)
      indices.push_back(static_cast<std::uint16_t>(triangle.y * vertices + triangle.x + corner));
  });
  return indices;
}

}  // namespace

bool Grass::update(const Shot& shot) {
  constexpr double kFarthest = 0.48 * kLawnSide;
  constexpr double kReachPerFull = 15;
  constexpr double kSurely = 0.7;  // of the clearance, which is a guess
  constexpr float kTallest = 1.3F;
  const Frame& frame = shot.frame;
  const Ground& ground = shot.ground;
  const Eye& eye = shot.eye;
  squares_ = {};
  const double most = frame.quality.choose<double>(Effect::Grass, {0, 1.6, 3.6, 6});
  fullWithin_ = most * glm::clamp(eye.lens.focal / 1200, 0.6, 1.0);
  reach_ = std::min(kReachPerFull * fullWithin_, kFarthest);
  if (kSurely * eye.clearance >= reach_ || shot.tiles.finest() > 0 || frame.overlay != Overlay::None ||
      !isPlanted(ground.field().layout, frame.look()))
    return false;

  const dvec2 place = eye.place * ground.spacing();
  constexpr double kTexel = kLawnSide / kLawnTexels;
  lawn_ = vec3(glm::round(place / kTexel) * kTexel - place - kLawnSide / 2, kTexel);
  const Frustum frustum(eye.lens.toClip());
  const dvec2 own = glm::floor(place / kSquareSide);
  const int around = static_cast<int>(reach_ / kSquareSide) + 1;
  forEach(Rect{}.grown(around, around + 1), [&](ivec2 step) {
    const dvec2 low = (own + dvec2(step)) * kSquareSide - place;
    const double distance =
        std::max(glm::length(glm::max(glm::max(low, -low - kSquareSide), 0.0)), kSurely * eye.clearance);
    const auto rise = static_cast<float>(reach_ + eye.clearance);
    if (distance >= reach_ || !frustum.touches(vec3(low.x, -rise, low.y) - kTallest,
                                               vec3(low.x + kSquareSide, rise, low.y + kSquareSide) + kTallest))
      return;
    const int halvings = static_cast<int>(2 * std::log2(std::max(distance / fullWithin_, 1.0)));
    squares_[min(halvings, static_cast<int>(squares_.size()) - 1)].push_back(
        {low, glm::mod(own + dvec2(step), 1048576.0)});
  });
  return true;
}

void Grass::drawLawn(const Shot& shot) {
  if (growths_.id() == 0) {
    growths_ = gl::Texture(shot.device, "lawn", gl::kHalf4, ivec2(kLawnTexels));
    colours_ = gl::Texture(shot.device, "lawn's colours", gl::kByte4, ivec2(kLawnTexels));
  }
  const ShaderInputs inputs =
      shot.withInland(shot.paint()).with("", {{"materials", &shot.stock.materials()}, {"lawn", lawn_}});
  framebuffer_.bind({&growths_, &colours_}, nullptr);
  shot.draw({.fragment = "landscape/plants/lawn"}, inputs);
}

void Grass::draw(const Shot& shot) {
  constexpr int kSmoothHalvings = 3;
  if (shot.frame.sample == 0) drawLawn(shot);
  const ShaderInputs inputs = shot.air().with("", {{"growths", &growths_},
                                                   {"colours", &colours_},
                                                   {"lawn", lawn_},
                                                   {"squareSide", static_cast<float>(kSquareSide)},
                                                   {"mostBlades", kMostBlades},
                                                   {"fullWithin", static_cast<float>(fullWithin_)},
                                                   {"reach", static_cast<float>(reach_)}});
  shot.surfaces.bindForPlants(shot.device, shot.compositor.buffer());
  for (int halvings = 0; halvings < std::ssize(squares_); ++halvings) {
    if (squares_[halvings].empty()) continue;
    const int joints = halvings < kSmoothHalvings ? 3 : 2;
    if (!indices_.contains(joints)) indices_[joints] = gl::Buffer(shot.device, "blades", bladeIndices(joints));
    const gl::Buffer squares(shot.device, "squares of grass", squares_[halvings]);
    shot.draw({.vertex = "landscape/plants/grass",
               .fragment = "landscape/plants/grass",
               .uniforms = {{"joints", joints}},
               .attributes = {{&squares, 2, GL_FLOAT, sizeof(Square), offsetof(Square, corner), true},
                              {&squares, 2, GL_INT, sizeof(Square), offsetof(Square, index), true}},
               .indices = &indices_[joints],
               .count = 3 * (2 * joints - 1) * (kMostBlades >> halvings),
               .instances = static_cast<int>(squares_[halvings].size()),
               .depth = gl::Depth::Nearest,
               .marks = {.sets = Surfaces::kPlant}},
              inputs);
  }
}

}  // namespace brownian::plants
