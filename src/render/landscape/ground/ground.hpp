// Where a landscape's heights come from. It may be endless, finite or round.
#pragma once

#include "models/endless.hpp"
#include "render/view.hpp"

namespace brownian {

/// How far endless ground is seen, in samples: 110 km at the default spacing.
constexpr int kEndlessView = 11000;

/// Bounds on the heights of endless ground, given its usual range.
inline dvec2 beyondUsual(dvec2 range) { return range + dvec2(-1, 1.3) * (range.y - range.x); }

class GlobeGround;

class Ground {
 public:
  virtual ~Ground() = default;

  /// Call each frame, before anything else. True if the samples have changed.
  bool follow(const Frame& frame);

  /// Fills a window of one level of the clipmap; GpuTileWriter describes the arguments.
  virtual void fill(int level, const Rect& window, const TileLayers& layers) = 0;
  /// A hint that `window` may soon be filled, so that slow work can be prefetched.
  virtual void expect(int /*level*/, const Rect& /*window*/) {}
  /// Whether fill() would be quick for that small window. If not, it may start the slow work in the background.
  virtual bool prefetch(int /*level*/, const Rect& /*window*/) { return true; }
  /// Null for flat ground. On a globe, places lie on its chart.
  virtual GlobeGround* globe() { return nullptr; }
  virtual const GlobeGround* globe() const { return nullptr; }
  /// The highest sample in a small window of a level.
  virtual float highest(int level, const Rect& window) = 0;
  /// Where the camera stands until the scene says otherwise.
  virtual SpaceCamera openingCamera(const Frame& frame) = 0;
  /// The samples for the host to read, until they next change. Empty while they are still changing.
  virtual std::optional<Land> land(const Frame& frame) = 0;

  /// Endless ground has a layout but no textures.
  const DeviceField& field() const { return field_; }
  dvec2 spacing() const { return field_.layout.spacing; }
  /// The scale of a person on foot, in metres: 1, but less on ground so finely sampled that it is a miniature.
  double stride() const { return std::min(spacing().x / 0.5, 1.0); }
  /// In samples; empty if the ground is endless.
  const std::optional<Rect>& bounds() const { return bounds_; }
  /// The same if the ground ends there, and empty if it has surroundings.
  std::optional<Rect> slab() const { return isSlab_ ? bounds_ : std::nullopt; }
  /// Of finite ground, as cover::rainFactorsOf().
  const gl::Texture* rainFactors() const { return rainFactors_; }
  /// Whether the sea reaches any of it.
  bool hasSea() const { return seaLevel_ && (!bounds_ || *seaLevel_ > lowestBed()); }
  /// The rivers and lakes of finite ground, as Drawable::waterMap(); null if it has none.
  const gl::Texture* waterMap() const { return waterMap_; }
  /// How many levels of endless ground have rivers and lakes in their tiles.
  int waterLevels() const { return waterLevels_; }

  // These are in metres, with heights exaggerated as the scene asks.
  double metresPerSample() const { return field_.layout.metresPerSample() * exaggeration_; }
  const std::optional<double>& seaLevel() const { return seaLevel_; }
  /// The heights of the lowest and the highest ground, or their usual heights if it is endless.
  dvec2 heightRange() const { return dvec2(range_) * metresPerSample(); }
  double relief() const { return heightRange().y - heightRange().x; }
  /// The lowest height of the ground, or of the sea over it.
  double lowestSurface() const {
    return std::clamp(seaLevel_.value_or(heightRange().x), heightRange().x, heightRange().y);
  }
  /// The longer side, or a typical distance if it is endless.
  double extent() const;
  /// The height of the underside of the block that finite ground stands on.
  double baseHeight() const;
  /// The centre of finite ground, as a point to orbit.
  dvec3 middle() const;
  /// The height of the ground or the water at a place, smooth between the samples; minus infinity beyond a slab.
  double heightAt(dvec2 place) { return heightOn(probedLevel_, place); }
  /// The same on a coarse level, which is cheap over many kilometres. Only for endless ground.
  double roughHeightAt(dvec2 place) { return heightOn(kRoughLevel, place); }
  /// About how far a point is from the nearest ground or water. It changes smoothly as the point moves.
  double clearanceOf(dvec3 point);

 protected:
  /// Sets the members below. True if the samples have changed.
  virtual bool update(const Frame& frame) = 0;
  static constexpr int kRoughLevel = 3;
  double heightOn(int level, dvec2 place);
  /// A sample, with any river or lake on it. Finite ground has only level 0.
  virtual float sample(int level, ivec2 p) = 0;
  /// Fills a window of the layers with what `read` stores in main memory.
  static void fillFromHost(const Rect& window, const TileLayers& layers,
                           const std::function<void(const TileViews&)>& read);
  static Rect texelsOf(const Rect& window, const gl::Texture& layers) {
    return Rect::at(window.low & (layers.size() - 1), window.size());
  }

  DeviceField field_;
  const gl::Texture* waterMap_ = nullptr;
  const gl::Texture* rainFactors_ = nullptr;
  int probedLevel_ = 0;  ///< that heightAt() reads
  bool isSlab_ = false;
  int waterLevels_ = 0;
  vec2 range_{0, 1};  ///< of the samples
  std::optional<Rect> bounds_;
  std::optional<float> flatSea_;  ///< the sample of a map's own sea, under which a bed is drawn

 private:
  double lowestBed() const;

  double exaggeration_ = 1;
  std::optional<double> seaLevel_;
};

/// The ground of the frame's scene. `backend` makes its tiles.
std::unique_ptr<Ground> endlessGround(gl::Device& device, Backend backend);
/// The ground of the frame's Drawable.
std::unique_ptr<Ground> finiteGround(gl::Device& device);

}  // namespace brownian
