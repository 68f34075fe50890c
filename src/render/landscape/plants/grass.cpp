#include "render/landscape/plants/grass.hpp"
#include "render/shader_interface.hpp"

#include "analysis/plants/planting.hpp"
#include "render/frame/frustum.hpp"

namespace brownian::plants {
namespace {

constexpr double kSquareSide = 4;
constexpr int kMostBlades = 4096;  ///< in a square
constexpr int kMapTexels = 256;
constexpr double kMapSide = 128;

constexpr int kNearHerbs = 48;  ///< in a square
constexpr int kCardVertices = 2 * glsl::HERB_JOINTS;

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

bool Grass::update(const FrameContext& context) {
  constexpr double kFarthest = 0.48 * kMapSide;
  constexpr double kReachPerFull = 15;
  constexpr double kSurely = 0.7;  // of the clearance, which is a guess
  constexpr float kTallest = 1.7F;
  const Frame& frame = context.frame;
  const Ground& ground = context.ground;
  const Eye& eye = context.eye;
  squares_ = {};
  herbSquares_ = {};
  const double most = frame.quality.choose<double>(Effect::Grass, {0, 1.6, 3.6, 6});
  fullWithin_ = most * glm::clamp(eye.lens.focal / 1200, 0.6, 1.0);
  reach_ = std::min(kReachPerFull * fullWithin_, kFarthest);
  if (kSurely * eye.clearance >= reach_ || context.tiles.finest() > 0 || frame.overlay != Overlay::None ||
      !isPlanted(ground.field().layout, frame.look()))
    return false;

  if (growths_.id() == 0) {
    growths_ = gl::Texture(context.device, "grass map", gl::kHalf4, ivec2(kMapTexels));
    colours_ = gl::Texture(context.device, "grass map's colours", gl::kByte4, ivec2(kMapTexels));
  }
  const dvec2 place = eye.metres;
  constexpr double kTexel = kMapSide / kMapTexels;
  grassMap_ = vec3(glm::round(place / kTexel) * kTexel - place - kMapSide / 2, kTexel);
  const Frustum frustum(eye.lens.toClip() * eye.toTrue());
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
    herbSquares_[distance < glsl::NEAR_HERB_REACH * reach_ ? 0 : 1].push_back(square);
  });
  return true;
}

void Grass::drawMap(const FrameContext& context) const {
  const ShaderInputs inputs = context.withInland(context.paint())
                                  .with("", {{"materials", &context.textures.materials()}, {"grassMap", grassMap_}});
  context.draw({.fragment = "landscape/plants/grass_map"}, inputs);
}

void Grass::drawOver(const FrameContext& context, const std::vector<Square>& squares, gl::Draw pass,
                     const ShaderInputs& inputs) {
  if (squares.empty()) return;
  const gl::Buffer buffer(context.device, "squares of grass", squares);
  pass.attributes = {{&buffer, 2, GL_FLOAT, sizeof(Square), offsetof(Square, corner), true},
                     {&buffer, 2, GL_INT, sizeof(Square), offsetof(Square, index), true}};
  pass.instances = static_cast<int>(squares.size());
  pass.depth = gl::Depth::Nearest;
  pass.stencil = {.write = GBuffer::kPlant};
  context.draw(pass, inputs);
}

void Grass::drawBlades(const FrameContext& context, const ShaderInputs& inputs) {
  constexpr int kSmoothHalvings = 3;
  for (int halvings = 0; halvings < std::ssize(squares_); ++halvings) {
    const int joints = halvings < kSmoothHalvings ? 3 : 2;
    if (!indices_.contains(joints))
      indices_[joints] = gl::Buffer(context.device, "blades", stripIndices(kMostBlades, 2 * joints + 1));
    drawOver(
        context, squares_[halvings],
        {.vertex = "landscape/plants/grass",
         .fragment = "landscape/plants/grass",
         .uniforms = {{"joints", joints}, {"mostBlades", kMostBlades}, {"fullWithin", static_cast<float>(fullWithin_)}},
         .indices = &indices_[joints],
         .count = 3 * (2 * joints - 1) * (kMostBlades >> halvings)},
        inputs);
  }
}

void Grass::drawHerbs(const FrameContext& context, const ShaderInputs& inputs) {
  if (herbIndices_.id() == 0)
    herbIndices_ = gl::Buffer(context.device, "herbs", stripIndices(kNearHerbs * glsl::HERB_CARDS, kCardVertices));
  for (const int far : {0, 1}) {
    drawOver(context, herbSquares_[far],
             {.vertex = "landscape/plants/herbs",
              .fragment = "landscape/plants/mesh",
              .indices = &herbIndices_,
              .count = 3 * (kCardVertices - 2) * glsl::HERB_CARDS * (far == 1 ? glsl::FAR_HERBS : kNearHerbs)},
             inputs);
  }
}

void Grass::draw(const FrameContext& context, const gl::Texture* textures) {
  const ShaderInputs inputs = context.air().with("", {{"growths", &growths_},
                                                      {"colours", &colours_},
                                                      {"grassMap", grassMap_},
                                                      {"squareSide", static_cast<float>(kSquareSide)},
                                                      {"reach", static_cast<float>(reach_)}});
  if (textures != nullptr) drawHerbs(context, inputs.with("", {{"textures", textures}}));
  drawBlades(context, inputs);
}

}  // namespace brownian::plants
