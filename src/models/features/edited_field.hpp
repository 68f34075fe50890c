// A height field that features change a tile at a time. It can take back the last of them.
#pragma once

#include "models/features/distance_field.hpp"

namespace brownian {

class EditedField {
 public:
  /// A copy of a tile, which an edit changes.
  struct Patch {
    Rect rect;
    Grid<float> heights, water;  ///< in the unit of the samples
    Grid<vec4> landUse;          ///< this and the water are empty where the field lacks them
  };

  /// It changes `field`, which must outlive it. `sea` is its level in metres, if the model has one.
  EditedField(HeightField& field, std::optional<double> sea) : field_(field), sea_(sea), layoutBefore_(field.layout) {}

  const HeightField& field() const { return field_; }
  const FieldLayout& layout() const { return field_.layout; }
  const std::optional<double>& sea() const { return sea_; }
  DistanceField near(const Polyline& points, bool isOutline, double range) const {
    return {points, isOutline, range, layout().spacing, field_.samples.rect()};
  }
  /// The larger of the two spacings.
  double spacing() const { return std::max(layout().spacing.x, layout().spacing.y); }

  // These are in metres, and take any sample or place, even beyond the edge.
  double heightAt(ivec2 p) const { return field_.samples.clamped(p) * layout().metresPerSample(); }
  double heightAt(dvec2 place) const {
    return interpolate(inSamples(place), [&](ivec2 p) { return heightAt(p); });
  }
  double waterAt(ivec2 p) const {
    return field_.channels.water.empty() ? 0 : field_.channels.water.clamped(p) * layout().metresPerSample();
  }
  dvec2 inSamples(dvec2 place) const {
    return glm::clamp(place / layout().spacing, dvec2(0), dvec2(layout().size - 1));
  }
  float toSample(double metres) const { return static_cast<float>(metres / layout().metresPerSample()); }

  /// Whether a sample is part of a road or a site, or borders on one.
  bool isBuilt(ivec2 p) const {
    return !field_.channels.landUse.empty() && vec2(field_.channels.landUse.clamped(p)) != vec2(0);
  }
  /// From each sample to the nearest that is wet or built, which brushes leave alone. Empty if the field can have none.
  const Grid<float>& distancesToKept();

  /// Calls `change` with the index and a copy of each tile, on all threads, and then puts the copies into the field.
  void edit(const std::vector<Rect>& tiles, const std::function<void(int, Patch&)>& change);
  /// Starts a feature. undo() goes back to here.
  void mark();
  bool hasEdits() const { return !replaced_.empty(); }
  void undo();
  /// The samples that have changed since the last call.
  Rect takeChanged() { return std::exchange(changed_, {}); }

 private:
  void swapWith(Patch& patch);

  HeightField& field_;
  std::optional<double> sea_;
  std::vector<Patch> replaced_;  ///< since mark(), the oldest first
  FieldLayout layoutBefore_;
  Rect changed_;
  Grid<float> toKept_;  ///< empty until it is needed, and again once it is out of date
};

}  // namespace brownian
