#include "models/terrain/continents/gpu_rivers.hpp"

namespace brownian::continents {
namespace {

#include "shared/river_pass.glsl"

}  // namespace

void cutOnGpu(gl::Device& device, const World& world, int depth, const Rect& window, const LevelTexture& source,
              const LevelTexture& target, float spacingsPerHeight) {
  // Pieces keep both lists to a few megabytes.
  constexpr int kMostCells = 256;
  constexpr int kMostPoints = 2048;
  for (const Rect& piece : cut(window, ivec2(min(kMostCells << depth, kMostPoints)))) {
    const LevelWindow points = world.pointsOf(depth, piece);
    std::vector<Reach> reaches = world.reaches(depth, piece);
    const gl::Buffer list(device, "reaches by square", binned(reaches, points));
    if (reaches.empty()) reaches.emplace_back();  // the shader reads one in any case
    const gl::Buffer all(device, "reaches", reaches);

    std::vector<gl::Binding> bindings{reads(all), reads(list), updates(*target.texture), reads(*source.texture)};
    if (ChannelTextures* maps = target.maps)
      bindings.insert(bindings.end(),
                      {updates(maps->rivers), updates(maps->sediment), updates(maps->water), updates(maps->current)});
    if (target.texels != nullptr) bindings.push_back(updates(*target.texels));
    const RiverPass pass{piece.size(),    piece.low - source.origin, piece.low - target.origin,
                         points.stride(), points.samplesPerCell,     spacingsPerHeight};
    device.dispatch({"terrain_rivers", target.maps != nullptr ? "MAPS" : (target.texels != nullptr ? "TEXELS" : ""),
                     piece.size(), gl::constants(pass), std::move(bindings)});
  }
}

}  // namespace brownian::continents
