#include "scene/export/engines.hpp"

#include <fmt/format.h>

namespace brownian {

ivec2 Engine::fit(ivec2 size) const {
  if (sides.empty()) return size;
  return ivec2(std::ranges::min(sides, {}, [&](int side) { return abs(side - max(size.x, size.y)); }));
}

std::string Engine::instructions(const FieldLayout& layout, dvec2 range, const std::string& format) const {
  const dvec2 metres = range * layout.metresPerValue;
  const double span = metres.y - metres.x;
  const dvec2 extent = dvec2(layout.size - 1) * layout.spacing;
  if (importer ==
      Importer::Unreal) {  // centimetres; at a Z scale of 100 the shades span 512 m, and 32768 is the actor's height
    return fmt::format("Unreal: resolution {}x{}, scale X {:.4f}, Y {:.4f}, Z {:.4f}, location Z {:.2f}.",
                       layout.size.x, layout.size.y, layout.spacing.x * 100, layout.spacing.y * 100, span * 100 / 512,
                       (metres.x + span * 32768 / 65535) * 100);
  }
  if (importer == Importer::Unity) {
    return fmt::format(
        "Unity: depth 16 bit, resolution {}, byte order Windows, no vertical flip, terrain size X {:.2f}, Y {:.3f}, Z "
        "{:.2f}, position Y {:.3f}.",
        layout.size.x, extent.x, span, extent.y, metres.x);
  }
  if (importer == Importer::Godot) {
    return fmt::format(
        "Godot Terrain3D: import scale {:g}, height offset 0, vertex spacing {:.4f}; heights run from {:.2f} to {:.2f} "
        "m.",
        layout.metresPerValue, layout.spacing.x, metres.x, metres.y);
  }
  if (format == ".exr" || format == ".png" || format == ".tif") {
    return fmt::format(
        "Blender: displace a plane of {:.2f} x {:.2f} m with colour space Non-Color, midlevel 0, strength {:.3f}, at Z "
        "{:.3f}.",
        extent.x, extent.y, format == ".png" ? span : layout.metresPerValue, format == ".png" ? metres.x : 0);
  }
  return fmt::format(
      "Blender: import at scale 1; the ground is {:.2f} x {:.2f} m, so set Clip End to at least {:.0f} m.", extent.x,
      extent.y, 3 * glm::length(extent));
}

const Engine* engineOf(std::optional<Importer> importer) {
  static const std::vector<Engine> engines{
      {.importer = Importer::Unreal,
       .name = "unreal",
       .formats = {".png", ".r16", ".raw"},
       .sides = {505, 1009, 2017, 4033, 8129},
       .southGreen = true},
      {.importer = Importer::Unity,
       .name = "unity",
       .formats = {".raw", ".r16"},
       .sides = {33, 65, 129, 257, 513, 1025, 2049, 4097},
       .southFirst = true},
      {.importer = Importer::Godot, .name = "godot", .formats = {".exr"}},
      {.importer = Importer::Blender, .name = "blender", .formats = {".glb", ".obj", ".exr", ".png", ".tif"}},
  };
  return importer ? &*std::ranges::find(engines, *importer, &Engine::importer) : nullptr;
}

}  // namespace brownian
