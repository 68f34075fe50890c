// The host's side of kernels/surroundings.glsl.
#pragma once

#include "core/results/result.hpp"
#include "gl/resources.hpp"

namespace brownian {

/// The land beyond the edges of a finite map, in the unit of its samples.
class MapSurroundings {
 public:
  struct Sea {
    float level;
    std::optional<float> bed;  ///< set if the map has the sea's flat surface, and not its bed
    bool operator==(const Sea&) const = default;
  };

  /// Reads the map's edges back, which waits for the GPU. `relief` is the range of its samples.
  MapSurroundings(gl::Device& device, const gl::Texture& samples, const FieldLayout& layout, float relief,
                  std::optional<Sea> sea);

  /// The height at any point, from the samples of the map.
  float heightAt(ivec2 point, const std::function<float(ivec2)>& sampleAt) const;
  /// For each place on the edges: their mean height near it, and how much of the mirror image shows beyond it.
  const gl::Texture& edges() const { return texture_; }

  bool operator==(const MapSurroundings& other) const { return edges_ == other.edges_; }

 private:
  vec2 last_, period_;
  Grid<vec2> edges_;
  gl::Texture texture_;
};

}  // namespace brownian
