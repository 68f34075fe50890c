#include "render/flat/map_view.hpp"

#include "analysis/map_colours.hpp"

namespace brownian {

void MapView::draw(const Frame& frame, gl::Target& target) {
  const DeviceField& field = probe_.follow(frame);
  drawnRange_ = probe_.range();
  const FieldLayout& layout = field.layout;
  aim(frame, cameraOnGrid(ivec2(glm::round(dvec2(layout.size - 1) * frame.draftStep)) + 1),
      layout.spacing.y / layout.spacing.x);
  const Placed region{field, frame.drawable->waterMap(), dvec2(0), frame.draftStep};
  const bool goesOn = frame.showsBeyondRegion && frame.scene.hasEndlessField() && layout.period.x == 0;
  if (goesOn) {
    const dvec2 origin = frame.scene.model->region.origin.in(frame.scene.settings);
    beyond_.follow(frame.scene, origin + mapping_.camera.centre, mapping_.size * glm::abs(mapping_.unitsPerPixel));
    Drawable& overview = beyond_.drawable();
    const Placed around{std::get<DeviceField>(overview.onDevice().kind), overview.waterMap(), beyond_.corner() - origin,
                        beyond_.step()};
    target.bind(device_, {frame.size});
    drawField(frame, around, nullptr, frame.backdrop(), gl::Blend::Off);
  }
  target.bind(device_, {frame.size});
  drawField(frame, region, frame.mask.weights, goesOn ? vec4(0) : frame.backdrop(),
            goesOn ? gl::Blend::Over : gl::Blend::Off);
  levels_.draw(canvas_, frame, mapping_);
  annotateFlat(frame);
}

std::pair<vec2, vec2> MapView::paletteFor(const Frame& frame, const FieldLayout& layout) {
  const Look& look = frame.look();
  const vec2 range = layout.unitRange ? vec2(0, 1 / layout.scale) : probe_.range();
  const std::optional<double> sea =
      look.seaLevel ? std::optional(*look.seaLevel / layout.metresPerSample()) : std::nullopt;
  const vec2 hinge = map_colours::hingeOf(look, palette_.follow(device_, frame), layout, range.x, sea);
  return {range, hinge};
}

std::optional<ColourScale> MapView::colourScale(const Frame& frame) {
  const FieldLayout& layout = probe_.follow(frame).layout;
  const std::pair<vec2, vec2> fit = paletteFor(frame, layout);
  return ColourScale::over(
      layout.metresPerValue == 1 ? "height in metres" : "value", dvec2(fit.first) * layout.scale, [&](double value) {
        return map_colours::palettePosition(static_cast<float>(value / layout.scale), fit.first, fit.second);
      });
}

void MapView::drawField(const Frame& frame, const Placed& placed, const gl::Texture* mask, vec4 backdrop,
                        gl::Blend blend) {
  const auto& [field, water, corner, step] = placed;
  const FieldLayout& layout = field.layout;
  const Look& look = frame.look();
  const auto [range, hinge] = paletteFor(frame, layout);
  const gl::Texture* landUse = field.channels.landUse;
  const std::string defines =
      fmt::format("{} {} {}", water != nullptr ? "WATER" : (field.channels.rivers != nullptr ? "RIVERS" : ""),
                  mask != nullptr ? "MASK" : "", landUse != nullptr ? "LAND_USE" : "");
  device_.draw(
      {.fragment = "flat/map",
       .defines = defines,
       .uniforms = mappingUniforms(corner, step) + palette_.uniforms(device_, frame) +
                   gl::Uniforms{{"samples", field.samples},
                                {"rivers", field.channels.rivers != nullptr ? field.channels.rivers : field.samples},
                                {"waterMap", water != nullptr ? water : field.samples},
                                {"maskWeights", mask != nullptr ? mask : field.samples},
                                {"landUse", landUse != nullptr ? landUse : field.samples},
                                {"range", range},
                                {"hinge", hinge},
                                {"backdrop", backdrop},
                                {"slopePerSample", vec2(layout.metresPerSample() * look.exaggeration / layout.spacing)},
                                {"hillshade", static_cast<float>(look.hillshade)},
                                {"sun", vec3(directionOf(frame.scene.light().sunAzimuth + 45, 42))}},
       .blend = blend});
}

std::string MapView::describe(const Frame& frame, dvec2 place) {
  const FieldLayout& layout = probe_.follow(frame).layout;
  const ivec2 p = glm::round(glm::clamp(place / frame.draftStep, -1e9, 1e9));
  if (!Rect{{0, 0}, layout.size}.contains(p)) return {};
  const char* unit = layout.metresPerValue == 1 ? " m" : "";
  const float water = layout.value(probe_.water(p));
  return fmt::format("column {}, row {}: {:.6g}{}{}", p.x, p.y, layout.value(probe_.sample(p)), unit,
                     water > 0 ? fmt::format(", under {:.3g}{} of water", water, unit) : "");
}

}  // namespace brownian
