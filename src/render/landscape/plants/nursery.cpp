#include "render/landscape/plants/nursery.hpp"

#include "render/landscape/plants/species.hpp"

namespace brownian::plants {

Nursery::Nursery(const Shot& shot, int portraitSide) : biome_(shot.frame.look().biome), portraitSide_(portraitSide) {
  const std::vector<Niche>& flora = floraOf(biome_);
  Grid<vec4> kinds({flora.size(), 1});
  for (const Niche& niche : flora) {
    const Shape shape = shapeOf(niche.kind, biome_);
    const Traits& traits = traitsOf(niche.kind);
    const bool stiff = std::ranges::all_of(
        shape.vertices, [](const PlantVertex& vertex) { return vertex.onSkin.z >= static_cast<float>(Skin::Bark); });
    kinds[{models_.size(), 0}] = vec4(shape.radius(), traits.layer, stiff, 0);
    models_.push_back({gl::Buffer(shot.device, traits.name, shape.vertices),
                       gl::Buffer(shot.device, traits.name, shape.indices), static_cast<int>(shape.indices.size()),
                       shape.radius()});
  }
  kinds_ = gl::Texture(shot.device, "kinds of plant", gl::kFloat4, kinds);
  drawSkins(shot.device);
  drawPortraits(shot);
}

void Nursery::drawSkins(gl::Device& device) {
  const int side = clamp(4 * portraitSide_, 128, 512);
  skins_ = gl::Texture(device, "leaves and bark", gl::kByte4, ivec2(side), kSkins);
  const gl::Framebuffer framebuffer;
  for (int layer = 0; layer < kSkins; ++layer) {
    framebuffer.bind({&skins_}, nullptr, layer);
    device.draw(
        {.fragment = "landscape/plants/sprays", .uniforms = {{"layer", layer}, {"side", static_cast<float>(side)}}});
  }
  skins_.repeat();
  skins_.makeMipmaps();
}

void Nursery::drawPortraits(const Shot& shot) {
  constexpr ivec2 kViews{8, 4};  // as in views.glsl
  const int slots = static_cast<int>(models_.size());
  portraits_ = gl::Texture(shot.device, "impostors", gl::kByte4, kViews * portraitSide_, slots);
  portraitFacings_ = gl::Texture(shot.device, "impostors' normals", gl::kByte4, portraits_.size(), slots);
  const gl::Texture depth(shot.device, "impostors' depths", gl::kDepth, portraits_.size());
  const gl::Buffer unread(shot.device, "no plants", std::vector<vec3>(std::size_t{kViews.x} * kViews.y));
  const gl::Framebuffer framebuffer;
  for (int slot = 0; slot < slots; ++slot) {
    framebuffer.bind({&portraits_, &portraitFacings_}, &depth, slot);
    for (const int output : {0, 1}) gl::Framebuffer::clearColour(output, vec4(0));
    gl::Framebuffer::clearDepth();
    shot.device.draw(overMesh({.defines = "DETAIL=0 PORTRAIT",
                               .uniforms = {{"radius", radiusOf(slot)}},
                               .attributes = {{&unread, 3, GL_FLOAT, 0, 0, true}, {&unread, 1, GL_INT, 0, 0, true}},
                               .instances = kViews.x * kViews.y,
                               .depth = gl::Depth::Nearest},
                              slot));
  }
  portraits_.makeMipmaps();
  portraitFacings_.makeMipmaps();
}

gl::Draw Nursery::overMesh(gl::Draw pass, int slot) const {
  const Model& model = models_[slot];
  pass.vertex = pass.fragment = "landscape/plants/mesh";
  pass.uniforms.push_back({"skins", &skins_});
  for (const std::size_t offset :
       {offsetof(PlantVertex, place), offsetof(PlantVertex, facing), offsetof(PlantVertex, onSkin)})
    pass.attributes.push_back({&model.vertices, 3, GL_FLOAT, sizeof(PlantVertex), offset});
  pass.attributes.push_back({&model.vertices, 4, GL_FLOAT, sizeof(PlantVertex), offsetof(PlantVertex, colour)});
  pass.indices = &model.indices;
  pass.count = model.count;
  return pass;
}

}  // namespace brownian::plants
