#include "models/terrain/continents/cpu_rivers.hpp"

#include <numeric>

namespace brownian::continents {
namespace {

/// Cuts the point p of the window with the reaches that `indices` name.
template <class Indices>
KERNEL void cutPoint(const std::vector<Reach>& reaches, const Indices& indices, const LevelWindow& points, ivec2 p,
                     GridView<int> heights, const Outputs& outputs) {
  static constexpr Reach kNoRiver{};
  int& height = *heights.from(p).first;
  Surroundings around = nothingAround();
  const int stride = points.stride();
  for (const int index : indices) meet(around, reaches[index], index, p * stride, height, stride);
  const Shore shore = shoreOf(around, around.river >= 0 ? reaches[around.river] : kNoRiver, height, stride);
  height = shore.ground;
  if (outputs.texels.first != nullptr)
    *outputs.texels.from(p).first = waterTexelOf(shore, points.samplesPerCell, outputs.spacingsPerHeight);
  if (outputs.maps.empty()) return;
  *outputs.maps.rivers.from(p).first = logFlow(around.area);
  *outputs.maps.sediment.from(p).first = static_cast<float>(around.silt);
  *outputs.maps.water.from(p).first = depthOf(shore);
  *outputs.maps.current.from(p).first = currentOf(shore);
}

}  // namespace

void cutPlainly(const World& world, int depth, const Rect& window, GridView<int> heights, const Outputs& outputs) {
  // Pieces only keep the lists short. Each takes the reaches of a margin too, so as not to rely on their bounds.
  constexpr int kPiece = 16;
  constexpr int kMargin = 4;
  for (const Rect& piece : cut(window, ivec2(kPiece))) {
    const LevelWindow points = world.pointsOf(depth, piece.grown(kMargin, kMargin));
    const std::vector<Reach> reaches = world.reaches(depth, points.window);
    const ivec2 corner = points.window.low - window.low;
    std::vector<int> all(reaches.size());
    std::iota(all.begin(), all.end(), 0);
    forEach(piece.moved(-points.window.low),
            [&](ivec2 p) { cutPoint(reaches, all, points, p, heights.from(corner), outputs.from(corner)); });
  }
}

void cutInBins(const World& world, int depth, const Rect& window, GridView<int> heights, const Outputs& outputs) {
  const LevelWindow points = world.pointsOf(depth, window);
  const std::vector<Reach> reaches = world.reaches(depth, window);
  const std::vector<int> list = binned(reaches, points);
  const bool heightsAlone = outputs.maps.empty() && outputs.texels.first == nullptr;
  int bin = 0;
  for (const Rect& square : cut({{0, 0}, window.size()}, ivec2(BIN_SIDE))) {
    const std::span<const int> indices(list.data() + list[bin], list.data() + list[bin + 1]);
    ++bin;
    if (indices.empty() && heightsAlone) continue;
    forEach(square, [&](ivec2 p) { cutPoint(reaches, indices, points, p, heights, outputs); });
  }
}

}  // namespace brownian::continents
