#include "render/landscape/sky/clouds.hpp"

#include "core/system/parallel.hpp"
#include "render/landscape/globe/globe_ground.hpp"

namespace brownian {
namespace {

/// One point in each cell of a cube that repeats.
class WorleyCells {
 public:
  explicit WorleyCells(int cells) : cells_(cells), points_(static_cast<std::size_t>(cells) * cells * cells) {
    const uvec2 key = streamKey(0, cells);
    uint counter = 0;
    for (vec3& point : points_) {
      for (int axis = 0; axis < 3; ++axis) point[axis] = drawFraction(key, counter++);
    }
  }

  /// To the nearest point, in cells. `place` is in sides of the cube.
  float distanceFrom(vec3 place) const {
    place *= cells_;
    float least = 1;
    for (int i = 0; i < 27; ++i) {
      const ivec3 cell = ivec3(place) + ivec3(i % 3, i / 3 % 3, i / 9) - 1;
      const ivec3 wrapped = cell & (cells_ - 1);
      const vec3 way = vec3(cell) + points_[(wrapped.z * cells_ + wrapped.y) * cells_ + wrapped.x] - place;
      least = std::min(least, glm::dot(way, way));
    }
    return std::sqrt(least);
  }

 private:
  int cells_;
  std::vector<vec3> points_;
};

}  // namespace

CloudLayer::CloudLayer(const Frame& frame, const Ground& ground, const Eye& eye)
    : cover(frame.quality.levelOf(Effect::Clouds) == Level::Off ? 0 : frame.scene.light().clouds) {
  constexpr double kLeastBase = 1400;  // above the lowest ground
  constexpr double kAbovePeaks = 150;
  constexpr double kOverRegion = 1.45;  // over a globe, the base rises with the land around the camera
  constexpr dvec3 kDrift{-9, 0, -4};    // a second
  const std::optional<double>& chosen = frame.scene.light().cloudBase;
  const GlobeGround* globe = ground.globe();
  base = chosen ? *chosen * frame.look().exaggeration
                : std::max(globe != nullptr ? kOverRegion * globe->regionalHeight() + kLeastBase
                                            : ground.heightRange().y + kAbovePeaks,
                           ground.lowestSurface() + kLeastBase);
  presence = eye.within;
  constexpr double kMarchedUpTo = 11000, kFlatFrom = 22000;  // above the base; from there a cloud's sides hardly show
  if (globe != nullptr) volumeWeight = 1 - glm::smoothstep(kMarchedUpTo, kFlatFrom, eye.height() - base);
  hasVolume = cover > 0 && volumeWeight > 0 && presence > 0 && frame.overlay == Overlay::None &&
              frame.quality.levelOf(Effect::Clouds) > Level::Low;
  const dvec3 place =
      eye.tangent ? eye.tangent->up() * eye.tangent->chart().radius() : dvec3(eye.metres.x, 0, eye.metres.y);
  eyePlace = glm::mod(place + kDrift * frame.time, double{glsl::WEATHER_PERIOD});
  if (!eye.tangent) return;
  // Its texels stay in place over the ground. It reaches as far as clouds are marched, or else cast shadows nearby.
  constexpr double kTexel = 380, kLeastReach = 30000;
  mapTexels = 2 * static_cast<int>((hasVolume ? glsl::CLOUD_REACH : kLeastReach) / kTexel);
  mapSide = mapTexels * kTexel;
  mapCorner = -mapSide / 2 - glm::mod(dvec2(eye.lens.camera.position.x, eye.lens.camera.position.z), kTexel);
}

glsl::WeatherBlock CloudLayer::weather(const Frame& frame) const {
  return {.eyeInClouds = eyePlace,
          .cloudMapCorner = mapCorner,
          .cloudMapSide = static_cast<float>(mapSide),
          .cloudCover = static_cast<float>(cover),
          .cloudBase = static_cast<float>(base),
          .cloudPresence = static_cast<float>(presence),
          .time = static_cast<float>(std::fmod(frame.time, double{glsl::TIME_PERIOD})),
          .wind = static_cast<float>(frame.scene.light().wind)};
}

Grid<std::uint8_t> makeBillows() {
  constexpr int kSide = 64;
  const std::array octaves{std::pair(WorleyCells(4), 0.85F), std::pair(WorleyCells(8), 0.45F),
                           std::pair(WorleyCells(16), 0.22F)};
  constexpr float kMiddle = 1.28F;  // which puts the mean at a half
  Grid<std::uint8_t> slices({kSide, kSide * kSide});
  parallelFor(kSide, [&](int z) {
    forEach({{0, 0}, ivec2(kSide)}, [&](ivec2 p) {
      float value = kMiddle;
      for (const auto& octave : octaves) value -= octave.second * octave.first.distanceFrom(vec3(p, z) / float{kSide});
      slices[{p.x, z * kSide + p.y}] = static_cast<std::uint8_t>(255 * glm::clamp(value, 0.0F, 1.0F));
    });
  });
  return slices;
}

}  // namespace brownian
