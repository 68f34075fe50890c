#pragma once

#include <future>

#include "analysis/cover.hpp"
#include "analysis/plants/planting.hpp"
#include "render/frame/frustum.hpp"
#include "render/landscape/eye.hpp"

namespace brownian::plants {

/// The plant instances around the camera. They are placed on the CPU in square plots as those come within range, and
/// kept in one texture.
class PlantCache {
 public:
  /// Plants lie in the texture in runs of this many, padded with plants of height 0.
  static constexpr int kRun = 64;

  /// What draw/landscape/plants/plant.glsl takes: one plant for a mesh, or a run for impostors.
  struct Instance {
    vec3 plot;
    int first;
  };
  struct Choice {
    std::vector<Instance> runs;                 ///< nearest first
    std::vector<std::vector<Instance>> meshes;  ///< by the slot of their kind
  };

  PlantCache(gl::Device& device, Land land, Look look);
  /// Whether another look would have the same plants.
  bool suits(const Look& look) const;

  /// The biome whose plants it holds.
  Biome biome() const { return cover::floraBiomeOf(look_, land_.layout); }

  /// Plants what has come within `drawDistances`, which are metres by Storey, and forgets what has left. What is in
  /// view comes first. Unless the frame is complete, it does only a little, and new plots scale up from nothing over a
  /// moment.
  void update(const Frame& frame, const Eye& eye, dvec2 drawDistances);
  /// Restarts that scaling, for a frame that cannot draw the plants yet.
  void holdBack();
  /// Culls the first `storeys` storeys against `frustum`. A plant is a mesh within `meshDistance` times its size.
  Choice choose(const Eye& eye, const Frustum& frustum, int storeys, double meshDistance) const;

  /// A texel has a plant's place in its plot and its height above 0, and then in the bits of a whole number its slot,
  /// heading and size.
  const gl::Texture& plants() const { return texture_; }

 private:
  struct Key {
    int storey, x, y;
    bool operator<(const Key& other) const { return std::tie(storey, x, y) < std::tie(other.storey, other.x, other.y); }
  };
  struct Plot {
    std::vector<vec4> texels;
    std::vector<int> runs;  ///< the first texel of each
    vec2 heights{0};        ///< of the lowest root and the highest top
    double age = 0;         ///< in seconds
  };

  /// Metres east and south of the camera.
  static dvec2 cornerOf(const Key& key, const Eye& eye) { return dvec2(key.x, key.y) * kPlotSide - eye.metres; }
  double distanceTo(const Key& key, const Eye& eye) const;
  std::vector<Key> missingPlots(const Frame& frame, const Eye& eye) const;
  /// Any thread may call it.
  Plot plant(const Key& key) const;
  bool hasRoom() const { return freeRuns_.size() >= kMostInPlot / kRun; }
  /// Uploads the plot, if there is room.
  void add(const Key& key, Plot plot, double age);

  Land land_;
  Look look_;
  dvec2 drawDistances_{0};
  gl::Texture texture_;
  std::vector<int> freeRuns_;
  std::map<Key, Plot> plots_;
  /// On endless land, the plots that another thread places for the next frame. It is declared last, since its
  /// destructor joins that thread.
  std::future<std::vector<std::pair<Key, Plot>>> planting_;
};

}  // namespace brownian::plants
