#include "scene/look_use.hpp"

namespace brownian {
namespace {

bool isAmong(const Member& member, std::initializer_list<Member> members) {
  return std::ranges::count(members, member) > 0;
}

/// Whether sea level moves the colours of a map.
bool hasHinge(const Scene& scene) {
  const Model& model = *scene.model;
  const bool unitless =
      model.source != nullptr && scene.isModelAlone() && model.source(scene.settings, Backend::Cpu)->layout().unitRange;
  return Palette::parse(scene.look().palette).hinge && !unitless;
}

/// What decides the ground cover, in the landscape and in the maps of it.
bool decidesCover(const Member& member, const Scene& scene) {
  // The map view shows the region alone, and cover then goes by the region's own heights.
  if (isAmong(member, {&Look::extent, &Look::view})) return scene.hasEndlessField();
  if (member == &Look::flatSea) return !scene.isEndless() && !scene.look().seaLevel;
  const bool hasClimate = scene.look().hasClimate();
  if (member == &Look::snowLine) return !hasClimate;
  if (member == &Look::rainFrom) return hasClimate && !scene.isEndless();
  if (isAmong(member, {&Look::temperature, &Look::rain, &Look::treeLine, &Look::snowAltitude})) return hasClimate;
  return isAmong(member, {&Look::biome, &Look::seaLevel, &Look::exaggeration});
}

bool isReadByMap(const Member& member, const Scene& scene) {
  if (member == &Look::seaLevel) return hasHinge(scene);
  if (isAmong(member, {&Look::exaggeration, &Light::sunAzimuth})) return scene.look().hillshade > 0;
  return isAmong(member, {&Look::palette, &Look::cycle, &Look::colourBar, &Look::hillshade, &Viewpoint::flat});
}

bool isReadByLandscape(const Member& member, const Scene& scene) {
  if (member == &Look::palette) return scene.look().usesPalette();
  if (member == &Viewpoint::altitude)
    return scene.isGlobe() && !scene.viewpoint().space && scene.viewpoint().keys.empty();
  if (scene.isGlobe() && isAmong(member, {&Look::flatSea, &Look::rainFrom})) return false;
  if (member == &Look::extent)
    return scene.hasEndlessField() || scene.model->spherical || !parseBackground(scene.look().background);
  if (isAmong(member, {&Look::flatSea, &Look::rainFrom})) return decidesCover(member, scene);
  return member != &Viewpoint::flat;
}

bool isReadByCluster(const Member& member, const Scene& scene) {
  if (isAmong(member, {&Look::density, &Viewpoint::flat})) return !isDrawnIn3d(scene);
  const Look& look = scene.look();
  if (member == &Look::medium)
    return !parseBackground(look.background) && (isDrawnIn3d(scene) ? look.medium != Medium::Wood : !look.density);
  return isDrawnIn3d(scene) ||
         isAmong(member, {&Look::palette, &Look::cycle, &Look::colourBy, &Look::style, &Look::thickness, &Look::follow,
                          &Look::trails, &Look::timeline, &Look::colourBar});
}

bool isReadByWalkers(const Member& member, const Scene& scene) {
  if (member == &Viewpoint::flat) return !isDrawnIn3d(scene);
  return isDrawnIn3d(scene) || !isAmong(member, {&Viewpoint::space, &Viewpoint::fov, &Viewpoint::keys});
}

bool isReadByFolder(const Member& member, const Scene& scene) {
  if (member == &Look::palette) return scene.look().biome == Biome::Palette;
  if (isAmong(member, {&Light::sunAzimuth, &Light::sunElevation})) return !scene.light().hour;
  return isAmong(member,
                 {&Look::plants, &Look::flatSea, &Light::hour, &Light::exposure, &Viewpoint::space, &Viewpoint::fov}) ||
         decidesCover(member, scene);
}

bool isReadByFieldExport(const Member& member, const Scene& scene, const Exporting& options,
                         const std::string& format) {
  if (format == kFolderFormat) return isReadByFolder(member, scene);
  if (options.map == FieldMap::Colour)
    return member == &Look::palette || (member == &Look::seaLevel && hasHinge(scene));
  const bool textured = format == ".glb" && options.texture;
  if (member == &Look::palette) return textured && scene.look().biome == Biome::Palette;
  if (member == &Look::plants) return options.map == FieldMap::Plants;
  if (member == &Look::flatSea && options.map == FieldMap::Plants) return true;
  return (textured || isOfLand(options.map)) && decidesCover(member, scene);
}

}  // namespace

bool isDrawnIn3d(const Scene& scene) {
  const Model& model = *scene.model;
  return model.kind == Kind::HeightField ? scene.look().isLandscape()
                                         : model.inSpace != nullptr && model.inSpace(scene.settings);
}

bool isReadByView(const Parameter& parameter, const Scene& scene, bool moves) {
  const Member& member = parameter.member;
  if (isAmong(member, {&Look::view, &Look::background})) return true;
  if (scene.model->kind == Kind::Walkers && member != &Look::cycle)
    return parameter.hasEffect(scene.settings) && isReadByWalkers(member, scene);
  if (member == &Look::palette && scene.model->kind == Kind::Curve && scene.model->fractional)
    return !scene.look().plots;
  if (!moves && isAmong(member, {&Look::cycle, &Look::trails, &Light::daySpeed})) return false;
  if (scene.model->kind == Kind::HeightField && !scene.look().isLandscape()) return isReadByMap(member, scene);
  if (!parameter.hasEffect(scene.settings) || std::ranges::count(scene.model->unusedLook, member) > 0) return false;
  if (scene.model->kind == Kind::HeightField) return isReadByLandscape(member, scene);
  // Only the file says whether its points are in space.
  return scene.model->kind != Kind::ParticleSet || scene.model->file || isReadByCluster(member, scene);
}

bool isReadByExport(const Parameter& parameter, const Scene& scene, const Exporting& options,
                    const std::string& format) {
  const Member& member = parameter.member;
  if (scene.model->kind == Kind::HeightField) return isReadByFieldExport(member, scene, options, format);
  if (scene.model->kind != Kind::SnowCrystal && format == ".svg" &&
      (options.clusterAs == ClusterShape::Plot || scene.model->kind == Kind::Lattice))
    return options.pens > 1 && isAmong(member, {&Look::palette, &Look::colourBy});
  if (scene.model->kind == Kind::SnowCrystal && format != ".png") return false;
  const bool drawing = (format == ".png" || format == ".svg") && !isFused(format, options.clusterAs);
  if (member == &Look::background) return drawing;
  return isAmong(member, {&Look::palette, &Look::colourBy}) && (drawing || format == ".ply" || format == ".glb");
}

}  // namespace brownian
