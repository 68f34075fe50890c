#include "models/sketch/outlines.hpp"

#include "core/math/streams.hpp"
#include "core/system/parallel.hpp"
#include "models/sketch/noise.hpp"

namespace brownian::sketch {

constexpr double kOnEdge = 0.004;  // of the side

double roughnessOf(const Polyline& outline, const MapFrame& map) {
  constexpr double kOfThickness = 0.095, kMost = 0.04, kStep = 0.8;
  double shore = 1;  // its length, but for what runs along the edge of the map
  for (dvec2 from = outline.back(); const dvec2 to : outline) {
    if (map.edgesAt((from + to) / 2.0, kOnEdge * map.side) == dvec2(0)) shore += glm::distance(from, to);
    from = to;
  }
  const double thickness = areaOf(outline) / shore;
  double roughness = kMost * map.side;
  while (roughness > std::max(kOfThickness * thickness, 1.0)) roughness *= kStep;
  return roughness;
}

Polyline roughened(const Polyline& outline, double roughness, const MapFrame& map, const std::vector<Polyline>& anchors,
                   std::uint64_t seed) {
  constexpr double kLongest = 3.6, kOctaveGain = 0.64, kStepsPerRoughness = 6, kClearance = 2.5;
  constexpr int kOctaves = 5, kCornerRounds = 120;
  constexpr double kShortestStep = 0.001;  // of the side
  const double step = std::max(roughness / kStepsPerRoughness, kShortestStep * map.side);
  // Each edge is divided by itself, so that moving one corner moves no other's points.
  Polyline even;
  for (dvec2 from = outline.back(); const dvec2 to : outline) {
    const Polyline edge = resampled({std::exchange(from, to), to}, step);
    even.insert(even.end(), edge.begin() + 1, edge.end());
  }
  const double steps = roughness / kStepsPerRoughness / step;
  Polyline rough = smoothed(even, static_cast<int>(kCornerRounds * steps * steps), true);
  const Noise noise(seed, streams::kSketchCoasts);
  parallelFor(static_cast<int>(rough.size()), [&](int i) {
    constexpr double kBayLength = 10, kBays = 0.75;  // in roughnesses
    dvec2 warped = rough[i] + kBays * roughness * dvec2(noise.vectorAt(rough[i] / (kBayLength * roughness) - 9.0));
    double length = kLongest * roughness, amplitude = roughness;
    for (int octave = 0; octave < kOctaves; ++octave, length /= 2, amplitude *= kOctaveGain)
      warped += amplitude * dvec2(noise.vectorAt(rough[i] / length + 7.0 * octave));
    double clear = kClearance * roughness;
    for (const Polyline& anchor : anchors) clear = std::min(clear, distanceTo(anchor, even[i]));
    rough[i] = glm::mix(even[i], warped, glm::smoothstep(0.0, kClearance * roughness, clear));
    // Land that reaches the edge of the map goes on beyond it.
    constexpr double kFar = 12000;
    if (const dvec2 edges = map.edgesAt(even[i], kOnEdge * map.side); edges != dvec2(0))
      rough[i] = even[i] + kFar * edges;
  });
  return rough;
}

}  // namespace brownian::sketch
