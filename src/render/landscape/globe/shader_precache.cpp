#include "render/landscape/globe/shader_precache.hpp"

#include "render/landscape/eye.hpp"

namespace brownian {
namespace {

using Details = std::pair<Detail, Detail>;  ///< the lowest and the highest
constexpr Details kLow{Detail::Low, Detail::Low}, kBetter{Detail::Medium, Detail::High};

/// Its stages lie under draw/landscape/. GLOBE brings the define of the detail with it.
struct LandscapeProgram {
  std::string_view vertex;  ///< empty for a pass over the whole screen
  std::string_view fragment;
  std::string_view defines;
  Details details{Detail::Low, Detail::High};
};

/// In the order of a descent. A test flies one, and names any program that is missing here.
constexpr auto kPrograms = std::to_array<LandscapeProgram>({
    {"ground/mesh", "ground/mesh", "GLOBE DRAINS"},
    {"", "ground/light", "GLOBE DRAINS"},
    {"", "water/stencil", "GLOBE DRAINS BY_INLAND"},
    {"", "water/inland", "GLOBE DRAINS"},
    {"water/below_horizon", "water/stencil", "GLOBE BY_SEA"},
    {"water/below_horizon", "water/stencil", "GLOBE SUBMERGED"},
    {"water/below_horizon", "water/sea", "GLOBE"},
    {"", "globe/cloud_deck", "GLOBE"},
    {"", "globe/cloud_deck", "GLOBE CIRRUS", kBetter},
    {"", "sky/backdrop", "GLOBE"},
    {"", "sky/backdrop", "GLOBE NIGHT"},
    {"", "sky/clouds", "GLOBE", kBetter},
    {"", "sky/clouds_over", "GLOBE", kBetter},
    {"", "ground/patterns", "ROCK"},
    {"", "ground/patterns", "STONES"},
    {"", "ground/patterns", "TURF"},
    {"", "ground/patterns", "LITTER"},
    {"", "ground/patterns", "WAVES"},
    {"", "ground/patterns", "CROWNS"},
    {"", "ground/pattern_slopes", ""},
    {"", "ground/light", "GLOBE DRAINS TEXTURED"},
    {"", "water/inland", "GLOBE DRAINS TEXTURED"},
    {"water/below_horizon", "water/sea", "GLOBE TEXTURED"},
    {"", "globe/far", ""},
    {"", "ground/light", "GLOBE DRAINS NEARBY", kLow},
    {"", "water/inland", "GLOBE DRAINS NEARBY", kLow},
    {"", "ground/light", "GLOBE DRAINS NEARBY TEXTURED"},
    {"", "water/inland", "GLOBE DRAINS NEARBY TEXTURED"},
    {"", "water/stencil", "GLOBE DRAINS BY_INLAND NEARBY"},
    {"water/sea_plane", "water/sea_plane", ""},
    {"plants/sprays", "plants/sprays", ""},
    {"", "plants/bark", ""},
    {"plants/mesh", "plants/mesh", "DETAIL=0 BAKE_IMPOSTOR"},
    {"plants/impostor", "plants/impostor", "GLOBE"},
    {"plants/impostor", "plants/impostor", "GLOBE SHADOW", kBetter},
    {"", "plants/light", "GLOBE"},
    {"plants/mesh", "plants/mesh", "GLOBE"},
    {"plants/mesh", "plants/mesh", "GLOBE SHADOW", kBetter},
    {"ground/mesh", "ground/mesh", "GLOBE DRAINS FINE"},
    {"", "plants/grass_map", "GLOBE DRAINS"},
    {"plants/grass", "plants/grass", "GLOBE"},
    {"plants/herbs", "plants/mesh", "GLOBE"},
});

}  // namespace

void ShaderPrecache::restart(const gl::Device& device, const Frame& frame) {
  const Detail detail = frame.quality.detail;
  const std::string screen = "draw/screen.vert";
  detail_ = detail;
  waiting_ = {{screen + " draw/frame/auto_exposure.frag", ""}, {screen + " draw/mipmap.frag", "BYTES LAYERS"}};
  for (const char* exposure : {"", "AUTO_EXPOSURE"})
    waiting_.emplace_back(screen + " draw/frame/tone_map.frag",
                          fmt::format("{} {}", exposure, detail > Detail::Low ? "BLOOM" : ""));
  for (const char* pass : {"centres", "edges", "sculpt"}) {
    if (device.hasCompute()) waiting_.emplace_back(fmt::format("compute/terrain_{}.comp", pass), "CUBIC");
  }
  for (const auto& [vertex, fragment, defines, details] : kPrograms) {
    if (detail < details.first || detail > details.second) continue;
    waiting_.emplace_back(
        fmt::format("{} draw/landscape/{}.frag",
                    vertex.empty() ? screen : fmt::format("draw/landscape/{}.vert", vertex), fragment),
        fmt::format("{} {}", defines, defines.starts_with("GLOBE") ? LandscapeDetail::of(frame).define : ""));
  }
}

bool ShaderPrecache::advance(gl::Device& device, const Frame& frame) {
  if (detail_ != frame.quality.detail) restart(device, frame);
  if (waiting_.empty()) return false;
  device.precompile(waiting_.front().first, waiting_.front().second);
  waiting_.pop_front();
  return true;
}

}  // namespace brownian
