#include "render/landscape/globe/shader_precache.hpp"

#include "render/landscape/eye.hpp"
#include "render/landscape/passes/shared_textures.hpp"

namespace brownian {
namespace {

using Details = std::pair<Detail, Detail>;  ///< the lowest and the highest
constexpr Details kLow{Detail::Low, Detail::Low}, kMediumAndHigh{Detail::Medium, Detail::High};

/// Its stages lie under draw/landscape/. One with GLOBE is also given the DETAIL of the frame.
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
    {"", "globe/cloud_deck", "GLOBE CIRRUS", kMediumAndHigh},
    {"", "sky/backdrop", "GLOBE"},
    {"", "sky/backdrop", "GLOBE NIGHT"},
    {"", "sky/clouds", "GLOBE", kMediumAndHigh},
    {"", "sky/clouds_over", "GLOBE", kMediumAndHigh},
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
    {"plants/impostor", "plants/impostor", "GLOBE SHADOW", kMediumAndHigh},
    {"", "plants/light", "GLOBE"},
    {"plants/mesh", "plants/mesh", "GLOBE"},
    {"plants/mesh", "plants/mesh", "GLOBE SHADOW", kMediumAndHigh},
    {"ground/mesh", "ground/mesh", "GLOBE DRAINS FINE"},
    {"", "plants/grass_map", "GLOBE DRAINS"},
    {"plants/grass", "plants/grass", "GLOBE"},
    {"plants/herbs", "plants/mesh", "GLOBE"},
});

}  // namespace

void ShaderPrecache::restart(gl::Device& device, const Frame& frame) {
  const Detail detail = frame.quality.detail;
  detail_ = detail;
  waiting_.clear();
  const auto addDraw = [&](const std::string& fragment, const std::string& defines,
                           const std::string& vertex = "screen") {
    waiting_.emplace_back(
        [=, &device] { device.precompile(gl::Draw{.vertex = vertex, .fragment = fragment, .defines = defines}); });
  };
  addDraw("frame/auto_exposure", "");
  addDraw("mipmap", "BYTES LAYERS");
  for (const char* exposure : {"", "AUTO_EXPOSURE"})
    addDraw("frame/tone_map", fmt::format("{} {}", exposure, detail > Detail::Low ? "BLOOM" : ""));
  for (const char* shader : {"terrain_centres", "terrain_edges", "terrain_sculpt"}) {
    if (device.hasCompute())
      waiting_.emplace_back([shader, &device] { device.precompile(gl::Dispatch{shader, "CUBIC"}); });
  }
  for (const char* pattern : SharedTextures::kPatterns) addDraw("landscape/ground/patterns", pattern);
  for (const auto& [vertex, fragment, defines, details] : kPrograms) {
    if (detail < details.first || detail > details.second) continue;
    addDraw(fmt::format("landscape/{}", fragment),
            fmt::format("{} {}", defines, defines.starts_with("GLOBE") ? LandscapeDetail::of(frame).define : ""),
            vertex.empty() ? "screen" : fmt::format("landscape/{}", vertex));
  }
}

bool ShaderPrecache::advance(gl::Device& device, const Frame& frame) {
  if (detail_ != frame.quality.detail) restart(device, frame);
  if (waiting_.empty()) return false;
  waiting_.front()();
  waiting_.pop_front();
  return true;
}

}  // namespace brownian
