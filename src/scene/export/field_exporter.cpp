#include "scene/export/field_exporter.hpp"

#include "analysis/globe_paints.hpp"
#include "analysis/paints.hpp"
#include "analysis/plants/planting.hpp"
#include "core/error.hpp"
#include "core/results/place.hpp"
#include "io/export/export_land.hpp"

namespace brownian {
namespace {

bool hadVoids(const FieldLayout& layout) { return layout.provenance && !layout.provenance->voids.empty(); }

Resampling samplingFor(const FieldLayout& layout, const Exporting& options) {
  const Engine* engine = engineOf(options.importer);
  return engine != nullptr ? engine->samplingOf(layout, options.tiles) : Resampling{layout.size};
}

ivec2 largestTile(ivec2 size, ivec2 tiles) { return glm::min((size - 2) / tiles + 2, size); }

void checkGlobe(const Exporting& options, const std::vector<std::string>& formats) {
  const auto refuse = [](std::string_view what) {
    throw InputError("{} cannot take a whole globe; choose a place with --at or --find.", what);
  };
  if (std::ranges::count(formats, kFolderFormat) > 0) refuse("An engine's folder");
  if (isOfLand(options.map)) refuse("--map " + nameOf(options.map));
  if (!std::ranges::any_of(formats, isMeshFormat)) return;
  if (options.maxError > 0) refuse("--max-error");
  if (options.tiles != ivec2(1)) refuse("A mesh in --tiles");
}

}  // namespace

void checkMapExists(FieldMap map, const Settings& settings, bool modelDrains) {
  const auto* opened = settings.find<OpenedWater>();
  bool hasRivers = modelDrains;
  bool hasWater = modelDrains || (opened != nullptr && !opened->file.empty());
  for (const Layer& layer : activeLayers(settings)) {
    const bool keeps = layer.options().keepWater || layer.isMasked();
    hasRivers = layer.step->givesRivers || (keeps && hasRivers);
    hasWater = layer.step->givesWater || (keeps && hasWater);
  }
  if (map == FieldMap::Water && !hasWater)
    throw InputError(
        "--map water needs carving as the last step; add --carve 1, or use --shape continents with no step, or "
        "--keep-water with one.");
  if ((map == FieldMap::Rivers || map == FieldMap::Sediment) && !hasRivers)
    throw InputError(
        "--map {} needs carving or erosion as the last step; add --carve 1 or --erode 200, or --keep-water.",
        nameOf(map));
}

void checkFieldFits(const FieldLayout& layout, const Exporting& options, const std::vector<std::string>& formats) {
  if (layout.globeRadius > 0) checkGlobe(options, formats);
  const Resampling sampling = samplingFor(layout, options);
  const ivec2 size = glm::min(layout.size, sampling.size), tile = largestTile(sampling.size, options.tiles);
  if (glm::any(glm::greaterThan(options.tiles, glm::max(size - 1, 1))))
    throw InputError("A {}x{} map cannot be cut into {}x{} tiles; use fewer.", size.x, size.y, options.tiles.x,
                     options.tiles.y);
  if (std::ranges::any_of(formats, isMeshFormat)) checkFieldMesh(tile, options.maxError);
  if (isOfClimate(options.map) && !layout.climate.at)
    throw InputError("--map {} needs a climate that varies from place to place; use the model planet.",
                     nameOf(options.map));
  if (options.map == FieldMap::Plants) checkPlantedArea(dvec2(tile - 1) * sampling.step * layout.spacing);
}

Path tilePath(const Path& path, ivec2 tile, ivec2 tiles) {
  if (tiles == ivec2(1)) return path;
  return path.parent_path() /
         fmt::format("{}_x{}_y{}{}", path.stem().string(), tile.x, tile.y, path.extension().string());
}

FieldExporter::FieldExporter(const Scene& scene, const Exporting& options, FieldSource& heights,
                             const HeightField* stored, const Progress& progress)
    : scene_(scene),
      options_(options),
      engine_(engineOf(options.importer)),
      heights_(heights),
      stored_(stored),
      progress_(progress),
      sampling_(samplingFor(heights.layout(), options)) {
  if (sampling_ != Resampling{heights.layout().size}) {
    resampled_ = resampled(heights, sampling_);
    noteResampling();
  }
  if (options.keepVoids && !hadVoids(heights.layout()))
    notes_.emplace_back("The map has no voids for --keep-voids to keep.");
}

Rect FieldExporter::pieceOf(ivec2 tile) const {
  const ivec2 cells = sampling_.size - 1;
  return {cells * tile / options_.tiles, cells * (tile + 1) / options_.tiles + 1};
}

void FieldExporter::noteResampling() {
  const FieldLayout& layout = heights_.layout();
  notes_.push_back(fmt::format("Resampled from {}x{} to {}x{} for {}.", layout.size.x, layout.size.y, sampling_.size.x,
                               sampling_.size.y, engine_->name));
  if (options_.map != FieldMap::Height) return;
  const dvec2 before = valueRange(heights_, progress_) * layout.metresPerValue;
  const double peak = valueRange(fitted(), progress_).y * layout.metresPerValue;
  if (before.y - peak > (before.y - before.x) / 65535)
    notes_.push_back(fmt::format("That lowered the highest peak by {:.3g} m, from {:.2f} to {:.2f} m.", before.y - peak,
                                 before.y, peak));
}

const Land& FieldExporter::land() {
  if (land_) return *land_;
  const Look& look = scene_.look();
  if (scene_.isEndless()) return land_.emplace(landOf(scene_.model->endless(scene_.settings, Backend::Cpu), look));
  const Land finite = stored_ != nullptr ? landOf(*stored_, look) : landOf(heights_, look);
  // Plants stand where the landscape draws them, and that shows one period alone.
  return land_.emplace(finite.layout.period.x != 0 && options_.map != FieldMap::Plants ? repeated(finite) : finite);
}

FieldSource* FieldExporter::beyond() {
  if (!beyond_ && scene_.hasEndlessField() && !resampled_)
    beyond_ = scene_.model->source(scene_.settings, Backend::Cpu);
  return beyond_.get();
}

std::shared_ptr<FieldSource> FieldExporter::fittedDrainage(FieldMap which) const {
  std::shared_ptr<FieldSource> map = drainageMap(which);
  if (!map || !resampled_) return map;
  // The deleter keeps the map alive for as long as its resampling.
  return {resampled(*map, sampling_).release(),
          [map](FieldSource* fitted) { std::default_delete<FieldSource>()(fitted); }};
}

std::function<vec4(ivec2)> FieldExporter::fittedLandUse() const {
  if (stored_ == nullptr || stored_->channels.landUse.empty()) return {};
  return [this](ivec2 p) {
    return interpolate(dvec2(p) * sampling_.step, [&](ivec2 q) { return stored_->channels.landUse.clamped(q); });
  };
}

std::unique_ptr<FieldSource> FieldExporter::mapFor(ExportOptions& options) {
  switch (options.map) {
    case FieldMap::Height: return nullptr;
    case FieldMap::Normal: return normalMap(fitted(), options.southGreen, beyond());
    case FieldMap::Colour:
      return colourMap(fitted(), scene_.look(), shadeRange(fitted(), options, progress_),
                       fittedDrainage(FieldMap::Rivers), fittedDrainage(FieldMap::Water), fittedLandUse());
    case FieldMap::Splat: return splatMap(land(), scene_.look(), sampling_);
    case FieldMap::Slope: options.range = options.range.value_or(dvec2(0, 90)); return slopeMap(fitted(), beyond());
    case FieldMap::Temperature: return temperatureMap(fitted());
    case FieldMap::Rain: return rainMap(fitted());
    default: break;
  }
  if (std::unique_ptr<FieldSource> map = drainageMap(options.map)) return map;
  // The layer that would have made it had a mask that covers nothing.
  zeros_ = Grid<float>(heights_.layout().size);
  return std::make_unique<StoredField>(heights_.layout(), zeros_);
}

std::unique_ptr<FieldSource> FieldExporter::drainageMap(FieldMap which) const {
  const SourceMap::Map map = which == FieldMap::Water
                                 ? &Channels<Grid>::water
                                 : (which == FieldMap::Sediment ? &Channels<Grid>::sediment : &Channels<Grid>::rivers);
  if (stored_ != nullptr ? (stored_->channels.*map).empty() : !heights_.drains()) return nullptr;
  FieldLayout layout = heights_.layout();
  if (which == FieldMap::Rivers) {
    layout.scale = 1;
    layout.unitRange = true;
  }
  if (stored_ != nullptr) return std::make_unique<StoredField>(layout, stored_->channels.*map);
  return std::make_unique<SourceMap>(layout, heights_, map);
}

Grid<Pixel> FieldExporter::textureOf(const Rect& piece) {
  const int samples = max(piece.size().x, piece.size().y) - 1;
  const int side = options_.textureSize.value_or(clamp(static_cast<int>(std::bit_ceil(2U * samples)), 512, 2048));
  const dvec2 extent = dvec2(piece.size() - 1) * heights_.layout().spacing;
  const ivec2 size = glm::max(glm::round(extent / std::max(extent.x, extent.y) * static_cast<double>(side)), 1.0);
  if (heights_.layout().globeRadius > 0) return cover::paintGlobe(land(), scene_.look(), size, progress_);
  return cover::paintLand(land(), scene_.look(), piece, size, progress_);
}

void FieldExporter::writePlants(const Path& path, OutputBatch* batch) {
  const Look& look = scene_.look();
  const dvec2 spacing = fitted().layout().spacing;
  std::int64_t plants = 0;
  forEach({{0, 0}, options_.tiles}, [&](ivec2 tile) {
    const Rect piece = pieceOf(tile);
    OutputFile file(tilePath(path, tile, options_.tiles), batch);
    plants += exportPlants(land(), look, dvec2(piece.low) * spacing, dvec2(piece.high - 1) * spacing, file, progress_);
    file.commit();
  });
  notes_.push_back(look.plants > 0 && !plants::isPlanted(land().layout, look)
                       ? "Land with samples less than 0.5 m apart has no plants; give a larger --spacing."
                       : fmt::format("Placed {} plants and stones.", plants));
}

void FieldExporter::write(const Path& path, ExportOptions options) {
  if (options.map == FieldMap::Plants) return writePlants(path, options.batch);
  const std::string format = formatFor(Kind::HeightField, path, options);
  const ivec2 tiles = options_.tiles;
  const std::unique_ptr<FieldSource> map = mapFor(options);
  const bool onOwnGrid = map && resampled_ && map->layout().spacing == heights_.layout().spacing &&
                         map->layout().size == heights_.layout().size;
  const std::unique_ptr<FieldSource> fittedMap = onOwnGrid ? resampled(*map, sampling_) : nullptr;
  FieldSource& whole = fittedMap ? *fittedMap : (map ? *map : fitted());

  if (options_.texture) options.paint = [this](const Rect& piece) { return textureOf(piece); };
  if (format == ".stl")
    options.print =
        Print::of(whole, largestTile(sampling_.size, tiles), options_.printWidth, options_.verticalScale, progress_);
  const bool sharesRange = tiles != ivec2(1) && isShadeFormat(format) && !isColoured(options.map);
  // Without a range, exportField says what a file spans. For heights, the engine's numbers say that.
  if (!options.range && (sharesRange || (engine_ != nullptr && !map)))
    options.range = shadeRange(whole, options, progress_);

  forEach({{0, 0}, tiles}, [&](ivec2 tile) {
    for (std::string& note : exportField(whole, pieceOf(tile), tilePath(path, tile, tiles), options, progress_)) {
      if (tile == ivec2(0) || std::ranges::count(notes_, note) == 0) notes_.push_back(std::move(note));
    }
  });
  if (format.starts_with(".tif") && hadVoids(heights_.layout()) && !options.keepVoids)
    notes_.emplace_back("The TIFF holds the heights that filled the voids; --keep-voids writes nodata there.");
  if (engine_ != nullptr && !map && options.range)
    notes_.push_back(engine_->instructions(cropped(whole, pieceOf({0, 0}))->layout(), *options.range, format));
  if (engine_ != nullptr) addNew(notes_, engine_->caveats(pieceOf({0, 0}).size(), tiles, options.map));
  if (sharesRange) notes_.push_back(fmt::format("The tiles share --range={},{}.", options.range->x, options.range->y));
}

}  // namespace brownian
