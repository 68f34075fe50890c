#include "render/landscape/plants/grass.hpp"

#include "analysis/plants/planting.hpp"
#include "render/frame/frustum.hpp"

namespace brownian::plants {
namespace {

constexpr double kSquareSide = 4;
constexpr int kMostBlades = 4096;  ///< in a square
constexpr int kLawnTexels = 256;
constexpr double kLawnSide = 128;

// As in herbs.vert.
constexpr int kNearHerbs = 48, kFarHerbs = 12;  ///< in a square
constexpr int kSprays = 7;                      ///< of a herb
constexpr int kSprayVertices = 8;
constexpr double kNearHerbReach = 0.4;

/// Of `strips` strips of triangles, which have `vertices` each.
std::vector<std::uint16_t> stripIndices(int strips, int vertices) {
  std::vector<std::uint16_t> indices;
  forEach({{0, 0}, {vertices - 2, strips}}, [&](ivec2 triangle) {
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
  constexpr float kTallest = 1.7F;
  const Frame& frame = shot.frame;
  const Ground& ground = shot.ground;
  const Eye& eye = shot.eye;
  squares_ = {};
  herbSquares_ = {};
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
    const double distance = std::max(distanceToBox(low, low + kSquareSide), kSurely * eye.clearance);
    const auto rise = static_cast<float>(reach_ + eye.clearance);
    if (distance >= reach_ || !frustum.touches(vec3(low.x, -rise, low.y) - kTallest,
                                               vec3(low.x + kSquareSide, rise, low.y + kSquareSide) + kTallest))
      return;
    const int halvings = static_cast<int>(2 * std::log2(std::max(distance / fullWithin_, 1.0)));
    const Square square{low, glm::mod(own + dvec2(step), 1048576.0)};
    squares_[min(halvings, static_cast<int>(squares_.size()) - 1)].push_back(square);
    herbSquares_[distance < kNearHerbReach * reach_ ? 0 : 1].push_back(square);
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

void Grass::drawOver(const Shot& shot, const std::vector<Square>& squares, gl::Draw pass, const ShaderInputs& inputs) {
  if (squares.empty()) return;
  const gl::Buffer buffer(shot.device, "squares of grass", squares);
  pass.attributes = {{&buffer, 2, GL_FLOAT, sizeof(Square), offsetof(Square, corner), true},
                     {&buffer, 2, GL_INT, sizeof(Square), offsetof(Square, index), true}};
  pass.instances = static_cast<int>(squares.size());
  pass.depth = gl::Depth::Nearest;
  pass.marks = {.sets = Surfaces::kPlant};
  shot.draw(pass, inputs);
}

void Grass::drawBlades(const Shot& shot, const ShaderInputs& inputs) {
  constexpr int kSmoothHalvings = 3;
  for (int halvings = 0; halvings < std::ssize(squares_); ++halvings) {
    const int joints = halvings < kSmoothHalvings ? 3 : 2;
    if (!indices_.contains(joints))
      indices_[joints] = gl::Buffer(shot.device, "blades", stripIndices(kMostBlades, 2 * joints + 1));
    drawOver(
        shot, squares_[halvings],
        {.vertex = "landscape/plants/grass",
         .fragment = "landscape/plants/grass",
         .uniforms = {{"joints", joints}, {"mostBlades", kMostBlades}, {"fullWithin", static_cast<float>(fullWithin_)}},
         .indices = &indices_[joints],
         .count = 3 * (2 * joints - 1) * (kMostBlades >> halvings)},
        inputs);
  }
}

void Grass::drawHerbs(const Shot& shot, const ShaderInputs& inputs) {
  if (herbIndices_.id() == 0)
    herbIndices_ = gl::Buffer(shot.device, "herbs", stripIndices(kNearHerbs * kSprays, kSprayVertices));
  for (const int far : {0, 1}) {
    drawOver(shot, herbSquares_[far],
             {.vertex = "landscape/plants/herbs",
              .fragment = "landscape/plants/mesh",
              .indices = &herbIndices_,
              .count = 3 * (kSprayVertices - 2) * kSprays * (far == 1 ? kFarHerbs : kNearHerbs)},
             inputs);
  }
}

void Grass::draw(const Shot& shot, const gl::Texture* skins) {
  if (shot.frame.sample == 0) drawLawn(shot);
  const ShaderInputs inputs = shot.air().with("", {{"growths", &growths_},
                                                   {"colours", &colours_},
                                                   {"lawn", lawn_},
                                                   {"squareSide", static_cast<float>(kSquareSide)},
                                                   {"reach", static_cast<float>(reach_)}});
  shot.surfaces.bindForPlants(shot.device, shot.compositor.buffer());
  if (skins != nullptr) drawHerbs(shot, inputs.with("", {{"skins", skins}}));
  drawBlades(shot, inputs);
}

}  // namespace brownian::plants
