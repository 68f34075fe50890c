#include "models/terrain/gpu.hpp"

namespace brownian::terrain {
namespace {

/// Twin of Constants in shaders/compute/terrain_common.glsl.
SHARED_STRUCT Pass {
  TerrainLevel level;
  Rect work;
  Rect clip;
  ivec2 sourceOrigin;
  ivec2 centresOrigin;
  ivec2 targetOrigin;
  int shift;
};

void runPass(gl::Device& device, std::string_view shader, const Pass& pass, std::vector<gl::Binding> bindings) {
  const std::string defines =
      std::string(pass.level.cubic != 0 ? "CUBIC " : "") + (pass.level.period.x != 0 ? "WRAP" : "");
  device.dispatch({shader, defines, pass.work.size(), gl::constants(pass), std::move(bindings)});
}

}  // namespace

GpuTerrain::Surface GpuTerrain::scratch(gl::Texture& texture, const Rect& window) {
  reserveTexture(texture, device(), "terrain level", gl::kFloat, window.size());
  return {&texture, window.low};
}

void GpuTerrain::makeLattice(int index, const Rect& window, const Surface& target) {
  traffic_ += window.area();
  if (plan_.map) {
    const Grid<float> heights = tabulate(
        window.size(), [&](ivec2 p) { return static_cast<float>(plan_.latticeHeight(index, window.low + p)); });
    return target.texture->write(window.moved(-target.origin), heights.row(0), window.size().x);
  }
  runPass(device(), "terrain_lattice",
          {.level = plan_.levels.back(), .work = window, .targetOrigin = target.origin, .shift = index - plan_.top()},
          {updates(*target.texture)});
}

void GpuTerrain::refine(const TerrainLevel& level, const Rect& window, const Surface& parent, const Surface& target) {
  const Footprint needs(level, window);
  const Surface centres = scratch(centres_, needs.centres);
  const Surface subdivided = needsFinish(level) ? scratch(subdivided_, needs.subdivided) : target;
  const auto pass = [&](std::string_view shader, const Rect& work, const Surface& from, const Surface& to) {
    std::vector<gl::Binding> bindings{updates(*to.texture), reads(*from.texture)};
    if (&to == &subdivided) bindings.push_back(reads(centres_));
    runPass(device(), shader, {level, work, needs.subdivided, from.origin, centres.origin, to.origin},
            std::move(bindings));
  };
  pass("terrain_centres", needs.centres, parent, centres);
  pass("terrain_edges", needs.cells, parent, subdivided);
  traffic_ += 2 * (needs.parent.area() + needs.centres.area()) + needs.subdivided.area();
  if (!needsFinish(level)) return;
  pass("terrain_sculpt", window, subdivided, target);
  traffic_ += needs.subdivided.area() + window.area();
}

void GpuTerrain::makeLevel(int index, const Rect& window, const Surface& target) {
  if (index >= plan_.top()) return makeLattice(index, window, target);
  const Rect parentWindow = Footprint(plan_.levels[index], window).parent;
  const Surface parent = scratch(parents_[index & 1], parentWindow);
  makeLevel(index + 1, parentWindow, parent);
  refine(plan_.levels[index], window, parent, target);
}

void GpuTerrain::write(const Rect& window, gl::Texture& samples, ivec2 corner) {
  // Pieces keep the aprons within the largest texture.
  for (const Rect& piece : cut(window, ivec2(device().limits().textureSide * 3 / 4))) {
    makeLevel(0, piece.moved(plan_.origin), {&samples, window.low + plan_.origin - corner});
  }
}

void GpuTerrain::writeTile(int level, const Rect& window, gl::Texture& layers, bool fromParent) {
  // Copies go to and from the layers, since no pass may bind one.
  const ivec2 side = layers.size();
  const Surface tile = scratch(tile_, window);
  if (fromParent && level < plan_.top()) {
    const Rect needed = Footprint(plan_.levels[level], window).parent;
    const Surface parent = scratch(parents_[0], needed);
    scratch(tilesParent_, needed);
    const Rect texels = Rect::at(needed.low & (side - 1), needed.size());  // which may wrap around either edge
    forEach({{0, 0}, {2, 2}}, [&](ivec2 turn) {
      const Rect piece = texels.within(Rect::at(turn * side, side));
      if (!piece.empty()) layers.copyTo(tilesParent_, piece.moved(-turn * side), level + 1, piece.low - texels.low, 0);
    });
    // Zink orders the next copy only if a single pass has read this one.
    device().dispatch({"copy", "", needed.size(), {}, {updates(parents_[0]), reads(tilesParent_)}});
    refine(plan_.levels[level], window, parent, tile);
  } else {
    makeLevel(level, window, tile);
  }
  tile_.copyTo(layers, {{0, 0}, window.size()}, 0, window.low & (side - 1), level);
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
