#include "models/features/brushes.hpp"

namespace brownian {
namespace {

/// A blur whose width is in metres, so that it does the same at any resolution: a quadratic B-spline through the means
/// of blocks of samples.
class BlockBlur {
 public:
  BlockBlur(const EditedField& land, const std::vector<Rect>& tiles, double width)
      : block_(glm::clamp(glm::round(width / land.layout().spacing), dvec2(1), dvec2(land.layout().size))) {
    const Rect all{{0, 0}, (land.layout().size - 1) / block_ + 1};
    const auto blocksOf = [&](const Rect& tile) {
      return Rect{tile.low / block_, (tile.high - 1) / block_}.grown(1, 2).within(all);
    };
    for (const Rect& tile : tiles) blocks_ = blocks_.with(blocksOf(tile));
    means_ = Grid<double>(blocks_.size());
    Grid<std::uint8_t> isKnown(blocks_.size());
    for (const Rect& tile : tiles) {
      forEach(blocksOf(tile), [&](ivec2 block) {
        if (std::exchange(isKnown[block - blocks_.low], 1) != 0) return;
        const Rect samples = Rect::at(block * block_, block_).within(land.field().samples.rect());
        double sum = 0;
        forEach(samples, [&](ivec2 p) { sum += land.heightAt(p); });
        means_[block - blocks_.low] = sum / static_cast<double>(samples.area());
      });
    }
  }

  double at(ivec2 p) const {
    const ivec2 block = p / block_;
    const dvec2 part = (dvec2(p - block * block_) + 0.5) / dvec2(block_);
    const auto spline = [](double t, auto valueAt) {
      const double middle = valueAt(0);
      return middle + (valueAt(-1) - middle) * (1 - t) * (1 - t) / 2 + (valueAt(1) - middle) * t * t / 2;
    };
    return spline(part.y, [&](int y) {
      return spline(part.x, [&](int x) { return means_.clamped(block + ivec2(x, y) - blocks_.low); });
    });
  }

 private:
  ivec2 block_;
  Rect blocks_;
  Grid<double> means_;
};

/// 1 within the fraction `core` of the radius, and 0 from the radius on.
double falloff(double distance, double radius, double core) {
  return 1 - glm::smoothstep(core * radius, radius, distance);
}

}  // namespace

double brushRadiusOf(const Feature& stroke, const FieldLayout& layout) {
  constexpr double kPerWidth = 30;
  return stroke.radius.value_or(layout.spacing.x * max(layout.size.x - 1, 1) / kPerWidth);
}

void applyStroke(const Feature& stroke, EditedField& land) {
  constexpr double kHeightPerRadius = 0.2, kBlurPerRadius = 0.3, kCore = 0.4;
  constexpr double kSteepestChange = 0.577;  // the tangent of 30 degrees
  constexpr double kKeptBank = 1.5;          // in samples
  const double radius = brushRadiusOf(stroke, land.layout());
  const DistanceField near = land.near(stroke.points, false, radius);
  const bool moves = stroke.kind == FeatureKind::Raise || stroke.kind == FeatureKind::Lower;
  const double rise = stroke.height.value_or(kHeightPerRadius * radius) * (stroke.kind == FeatureKind::Lower ? -1 : 1);
  const double level = stroke.height.value_or(land.heightAt(stroke.points.front()));
  std::optional<BlockBlur> blur;
  if (stroke.kind == FeatureKind::Smooth) blur.emplace(land, near.tiles(), kBlurPerRadius * radius);
  const Grid<float>& toKept = land.distancesToKept();

  land.edit(near.tiles(), [&](int tile, EditedField::Patch& patch) {
    const Grid<float> distances = near.distancesIn(tile);
    forEach(distances.rect(), [&](ivec2 q) {
      if (distances[q] >= static_cast<float>(radius)) return;
      const ivec2 p = patch.rect.low + q;
      double change = moves ? rise : stroke.strength * ((blur ? blur->at(p) : level) - land.heightAt(p));
      change *= falloff(distances[q], radius, moves ? 0 : kCore);
      if (!toKept.empty()) {
        const double most = kSteepestChange * std::max(toKept[p] - kKeptBank * land.spacing(), 0.0);
        change = std::clamp(change, -most, most);
      }
      patch.heights[q] += land.toSample(change);
    });
  });
}

Grid<float> paintedWeights(const std::vector<Feature>& strokes, const FieldLayout& layout) {
  constexpr double kCore = 0.5;
  Grid<float> weights(layout.size);
  for (const Feature& stroke : strokes) {
    const double radius = brushRadiusOf(stroke, layout);
    const DistanceField near(stroke.points, false, radius, layout.spacing, weights.rect());
    near.forEachSample([&](ivec2 p, float distance) {
      float& weight = weights[p];
      const double opacity = stroke.strength * falloff(distance, radius, kCore);
      weight = static_cast<float>(weight + opacity * ((stroke.kind == FeatureKind::Paint ? 1.0 : 0.0) - weight));
    });
  }
  return weights;
}

}  // namespace brownian
