#include "models/terrain/gpu.hpp"

namespace brownian::terrain {
namespace {

#include "shared/terrain_pass.glsl"

void runPass(gl::Device& device, std::string_view shader, const TerrainPass& pass, std::vector<gl::Binding> bindings) {
  const std::string defines =
      std::string(pass.level.cubic != 0 ? "CUBIC " : "") + (pass.level.period.x != 0 ? "WRAP" : "");
  device.dispatch({shader, defines, pass.high - pass.low, gl::constants(pass), std::move(bindings)});
}

}  // namespace

GpuTerrain::LevelTexture GpuTerrain::scratch(gl::Texture& texture, const Rect& window) {
  reserveTexture(texture, device(), "terrain level", gl::kFloat, window.size());
  return {&texture, window.low};
}

void GpuTerrain::makeLattice(int index, const Rect& window, const LevelTexture& target) {
  traffic_ += window.area();
  if (plan_.map || plan_.world) {
    const Grid<int> lattice = plan_.lattice(index, window);
    const Grid<float> heights = tabulate(window.size(), [&](ivec2 p) { return static_cast<float>(lattice[p]); });
    return target.texture->write(window.moved(-target.origin), heights.row(0), window.size().x);
  }
  runPass(device(), "terrain_lattice",
          {.level = plan_.levels.back(),
           .low = window.low,
           .high = window.high,
           .targetOrigin = target.origin,
           .shift = index - plan_.top()},
          {updates(*target.texture)});
}

void GpuTerrain::refine(const TerrainLevel& level, const Rect& window, const LevelTexture& parent,
                        const LevelTexture& target) {
  const Footprint needs(level, window);
  const LevelTexture centres = scratch(centres_, needs.centres);
  const LevelTexture subdivided = needsFinish(level) ? scratch(subdivided_, needs.subdivided) : target;
  const auto pass = [&](std::string_view shader, const Rect& work, const LevelTexture& from, const LevelTexture& to) {
    std::vector<gl::Binding> bindings{updates(*to.texture), reads(*from.texture)};
    if (&to == &subdivided) bindings.push_back(reads(centres_));
    runPass(device(), shader,
            {level, work.low, work.high, needs.subdivided.low, needs.subdivided.high, from.origin, centres.origin,
             to.origin},
            std::move(bindings));
  };
  pass("terrain_centres", needs.centres, parent, centres);
  pass("terrain_edges", needs.cells, parent, subdivided);
  traffic_ += 2 * (needs.parent.area() + needs.centres.area()) + needs.subdivided.area();
  if (!needsFinish(level)) return;
  pass("terrain_sculpt", window, subdivided, target);
  traffic_ += needs.subdivided.area() + window.area();
}

void GpuTerrain::makeLevelFrom(const LevelTexture& parent, int index, const Rect& window, const LevelTexture& target) {
  const LevelTexture made = plan_.hasRivers(index) ? scratch(index < plan_.top() ? uncut_ : uploaded_, window) : target;
  if (index < plan_.top()) {
    refine(plan_.levels[index], window, parent, made);
  } else {
    makeLattice(index, window, made);
  }
  if (plan_.hasRivers(index))
    cutOnGpu(device(), *plan_.world, -plan_.stageOf(index), window, made, target, plan_.spacingsPerHeight());
}

void GpuTerrain::makeLevel(int index, const Rect& window, const LevelTexture& target) {
  if (index >= plan_.top()) return makeLevelFrom({}, index, window, target);
  const Rect parentWindow = Footprint(plan_.levels[index], window).parent;
  const LevelTexture parent = scratch(parents_[index & 1], parentWindow);
  makeLevel(index + 1, parentWindow, parent);
  makeLevelFrom(parent, index, window, target);
}

void GpuTerrain::writePieces(const Rect& window, gl::Texture& samples, ChannelTextures* maps, ivec2 corner) {
  const LevelTexture target{&samples, window.low + plan_.origin - corner, maps};
  plan_.prepare(0, window.moved(plan_.origin));
  // Pieces keep the aprons within the largest texture.
  for (const Rect& piece : cut(window, ivec2(device().limits().textureSide * 3 / 4)))
    makeLevel(0, piece.moved(plan_.origin), target);
}

void GpuTerrain::write(const Rect& window, gl::Texture& samples, ivec2 corner) {
  writePieces(window, samples, nullptr, corner);
}

void GpuTerrain::writeWithChannels(const Rect& window, gl::Texture& samples, ChannelTextures& maps, ivec2 corner) {
  writePieces(window, samples, &maps, corner);
}

void GpuTerrain::writeTile(int level, const Rect& window, const TileLayers& layers) {
  // Copies go to and from the layers, since no pass may bind one.
  const ivec2 side = layers.heights.size();
  LevelTexture tile = scratch(tile_, window);
  if (layers.water != nullptr) {
    reserveTexture(tileWater_, device(), "water of a tile", layers.water->format(), window.size());
    tile.texels = &tileWater_;
  }
  if (layers.parentLayer && level < plan_.top()) {
    const Rect needed = Footprint(plan_.levels[level], window).parent;
    const LevelTexture parent = scratch(parents_[0], needed);
    scratch(tilesParent_, needed);
    const Rect texels = Rect::at(needed.low & (side - 1), needed.size());  // which may wrap around either edge
    forEach({{0, 0}, {2, 2}}, [&](ivec2 turn) {
      const Rect piece = texels.within(Rect::at(turn * side, side));
      if (!piece.empty())
        layers.heights.copyTo(tilesParent_, piece.moved(-turn * side), *layers.parentLayer, piece.low - texels.low, 0);
    });
    // Zink orders the next copy only if a single pass has read this one.
    device().dispatch({"copy", "", needed.size(), {}, {updates(parents_[0]), reads(tilesParent_)}});
    makeLevelFrom(parent, level, window, tile);
  } else {
    plan_.prepare(level, window);
    makeLevel(level, window, tile);
  }
  const Rect whole{{0, 0}, window.size()};
  tile_.copyTo(layers.heights, whole, 0, window.low & (side - 1), layers.layer);
  if (layers.water != nullptr) tileWater_.copyTo(*layers.water, whole, 0, window.low & (side - 1), layers.waterLayer);
}

GpuModel describeGpu() {
  return {
      .source = [](const Settings& settings, gl::Device& device) -> std::unique_ptr<GpuFieldSource> {
        return std::make_unique<GpuTerrain>(makePlan(settings), device);
      },
      .endless = [](const Settings& settings, gl::Device& device) -> GpuTileWriter {
        return std::bind_front(&GpuTerrain::writeTile, std::make_shared<GpuTerrain>(makePlan(settings), device));
      },
  };
}

}  // namespace brownian::terrain
