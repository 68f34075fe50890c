#include "scene/export/delivery.hpp"

#include "analysis/plants/planting.hpp"
#include "core/digest.hpp"
#include "core/error.hpp"
#include "io/export/export_land.hpp"
#include "io/field_views.hpp"
#include "scene/scene_file.hpp"

namespace brownian {
namespace {

/// Larger fields are written a band at a time, and never held whole.
constexpr std::int64_t kLargestHeld = std::int64_t{4200} * 4200;

class TimedSource final : public FieldSource {
 public:
  explicit TimedSource(FieldSource& source) : source_(source) {}
  const FieldLayout& layout() const override { return source_.layout(); }
  void read(const Rect& window, GridView<float> samples) override {
    const Stopwatch clock;
    source_.read(window, samples);
    seconds += clock.seconds();
  }
  // The digest reads these once for each map, which is not counted.
  bool drains() const override { return source_.drains(); }
  void readWithWater(const Rect& window, GridView<float> samples, const WaterViews& maps) override {
    source_.readWithWater(window, samples, maps);
  }
  double seconds = 0;

 private:
  FieldSource& source_;
};

/// Null for the heights themselves. `heights` is `source` at the size that is written.
std::unique_ptr<FieldSource> mapOf(FieldSource& heights, FieldSource& source, const HeightField* stored,
                                   ExportOptions& options, const Progress& progress) {
  if (options.map == FieldMap::Height) return nullptr;
  if (options.map == FieldMap::Normal) return normalMap(heights, options.southGreen);
  if (options.map == FieldMap::Colour)
    return colourMap(heights, options.palette, shadeRange(heights, options, progress));
  if (options.map == FieldMap::Slope) {
    options.range = options.range.value_or(dvec2(0, 90));
    return slopeMap(heights);
  }
  const SourceMap::Map map = options.map == FieldMap::Water
                                 ? &HeightField::water
                                 : (options.map == FieldMap::Sediment ? &HeightField::sediment : &HeightField::rivers);
  if (stored != nullptr ? (stored->*map).empty() : !source.drains()) {
    if (options.map == FieldMap::Water)
      throw InputError(
          "--map water needs carving as the last step; add --carve 1, or use --shape continents with no step.");
    throw InputError("--map {} needs carving or erosion as the last step; add --carve 1 or --erode 200.",
                     nameOf(options.map));
  }
  FieldLayout layout = source.layout();
  if (options.map == FieldMap::Rivers) {
    layout.scale = 1;
    layout.unitRange = true;
  }
  if (stored != nullptr) return std::make_unique<StoredField>(layout, stored->*map);
  return std::make_unique<SourceMap>(layout, source, map);
}

void append(Notes& notes, const Notes& more) { notes.insert(notes.end(), more.begin(), more.end()); }

}  // namespace

Delivery::Delivery(Scene scene, Exporting options, std::vector<Path> outputs)
    : scene_(std::move(scene)),
      options_(std::move(options)),
      engine_(engineOf(options_.importer)),
      outputs_(std::move(outputs)) {
  if (options_.map == FieldMap::Plants && scene_.look().biome == Biome::Palette)
    throw InputError("--biome palette has no plants for --map plants; add --biome alpine, or another.");
  for (Path& path : outputs_) {
    const bool heights = engine_ != nullptr && options_.map == FieldMap::Height;
    if (engine_ != nullptr && !path.has_extension() && path != "-")
      path += heights ? engine_->formats[0] : extensionsOf(options_.map)[0];
    checkWritable(path);
    if (isScene(path)) continue;
    const std::string format = formatFor(scene_.model->kind, path, optionsFor(path));
    if (heights && std::ranges::count(engine_->formats, format) == 0) {
      throw InputError("--for {} cannot use {}; write {}.", engine_->name, format, listOfChoices(engine_->formats));
    }
    if (path == "-" && options_.tiles != ivec2(1))
      throw InputError("--tiles makes several files, which cannot go to standard output; name a file.");
  }
  if (const std::optional<dvec2>& range = options_.range; range && range->x >= range->y)
    throw InputError("--range {},{} is empty; give the lower height first.", range->x, range->y);
  if (!isSized()) return;
  const ivec2 asked = scene_.model->region.size.in(scene_.settings);
  const ivec2 size = engine_ != nullptr ? engine_->fit(asked) : asked;
  if (size != asked)
    notes_.push_back(
        fmt::format("--for {} takes {}x{} in place of {}x{}.", engine_->name, size.x, size.y, asked.x, asked.y));
  const ivec2 whole = (size - 1) * options_.tiles + 1;
  // As text, so that a size beyond the parameter's range is refused.
  scene_.parameterOf(scene_.model->region.size).assign(scene_.settings, fmt::format("{}x{}", whole.x, whole.y));
}

bool Delivery::isScene(const Path& path) const { return options_.format == "toml" || extensionOf(path) == ".toml"; }
bool Delivery::isSized() const {
  return scene_.model->region.size && std::ranges::none_of(activeSteps(scene_.settings), &Step::resizes);
}
bool Delivery::needsResult() const {
  return !std::ranges::all_of(outputs_, [&](const Path& path) { return isScene(path); });
}

Path Delivery::tilePath(const Path& path, ivec2 tile) const {
  if (options_.tiles == ivec2(1)) return path;
  return path.parent_path() /
         fmt::format("{}_x{}_y{}{}", path.stem().string(), tile.x, tile.y, path.extension().string());
}

Rect Delivery::tileOf(ivec2 size, ivec2 tile) const {
  return {(size - 1) * tile / options_.tiles, (size - 1) * (tile + 1) / options_.tiles + 1};
}

std::vector<Path> Delivery::files() const {
  std::vector<Path> all;
  for (const Path& path : outputs_) {
    forEach({{0, 0}, isScene(path) ? ivec2(1) : options_.tiles},
            [&](ivec2 tile) { all.push_back(isScene(path) ? path : tilePath(path, tile)); });
  }
  return all;
}

ExportOptions Delivery::optionsFor(const Path& path) const {
  const bool engineChooses = !options_.format && engine_ != nullptr && path == "-" && !isOfLand(options_.map);
  return {.format = engineChooses ? engine_->formats[0] : options_.extension(),
          .scene = formatScene(scene_, path.parent_path()),
          .palette = Palette::parse(scene_.look().palette),
          .map = options_.map,
          .range = options_.range,
          .southFirst = engine_ != nullptr && engine_->southFirst,
          .southGreen = engine_ != nullptr && engine_->southGreen,
          .maxError = options_.maxError,
          .printWidth = options_.printWidth,
          .colourBy = scene_.look().colourBy,
          .clusterAs = options_.clusterAs};
}

Land Delivery::landOf(FieldSource& heights, const HeightField* stored) const {
  const Look& look = scene_.look();
  if (scene_.isEndless()) return brownian::landOf(scene_.model->endless(scene_.settings, Backend::Cpu), look);
  return stored != nullptr ? brownian::landOf(*stored, look) : brownian::landOf(heights, look);
}

Notes Delivery::writeLand(const Land& land, ivec2 size, const Path& path, const Progress& progress) const {
  const Look& look = scene_.look();
  const std::unique_ptr<FieldSource> splat = splatMap(land, look, size);
  std::int64_t plants = 0;
  forEach({{0, 0}, options_.tiles}, [&](ivec2 tile) {
    const Rect piece = tileOf(size, tile);
    const dvec2 spacing = splat->layout().spacing;
    if (options_.map == FieldMap::Splat) {
      exportField(*cropped(*splat, piece), tilePath(path, tile), optionsFor(path), progress);
    } else {
      plants += exportPlants(land, look, dvec2(piece.low) * spacing, dvec2(piece.high - 1) * spacing,
                             tilePath(path, tile), progress);
    }
  });
  if (options_.map == FieldMap::Splat) return {};
  if (look.plants > 0 && !plants::isPlanted(land.layout, look))
    return {"Land with samples less than 0.5 m apart has no plants; give a larger --spacing."};
  return {fmt::format("Placed {} plants and stones.", plants)};
}

Notes Delivery::writeField(FieldSource& heights, const HeightField* stored, const Progress& progress) const {
  Notes notes;
  const ivec2 size = heights.layout().size;
  if (glm::any(glm::greaterThan(options_.tiles, glm::max(size - 1, 1)))) {
    throw InputError("A {}x{} map cannot be cut into {}x{} tiles; use fewer.", size.x, size.y, options_.tiles.x,
                     options_.tiles.y);
  }
  const ivec2 fitted = engine_ != nullptr && !engine_->sides.empty()
                           ? (engine_->fit((size - 1) / options_.tiles + 1) - 1) * options_.tiles + 1
                           : size;
  if (fitted != size)
    notes.push_back(
        fmt::format("Resampled from {}x{} to {}x{} for {}.", size.x, size.y, fitted.x, fitted.y, engine_->name));
  const std::unique_ptr<FieldSource> fittedHeights = fitted != size ? resampled(heights, fitted) : nullptr;

  for (const Path& path : outputs_) {
    if (isScene(path)) continue;
    if (isOfLand(options_.map)) {
      append(notes, writeLand(landOf(heights, stored), fitted, path, progress));
      continue;
    }
    ExportOptions options = optionsFor(path);
    const std::unique_ptr<FieldSource> map =
        mapOf(fittedHeights ? *fittedHeights : heights, heights, stored, options, progress);
    const std::unique_ptr<FieldSource> fittedMap =
        map && map->layout().size != fitted ? resampled(*map, fitted) : nullptr;
    FieldSource& whole = fittedMap ? *fittedMap : (map ? *map : (fittedHeights ? *fittedHeights : heights));
    if (!options.range && (engine_ != nullptr || options_.tiles != ivec2(1)))
      options.range = shadeRange(whole, options, progress);

    forEach({{0, 0}, options_.tiles}, [&](ivec2 tile) {
      const auto piece = cropped(whole, tileOf(fitted, tile));
      append(notes, exportField(*piece, tilePath(path, tile), options, progress));
      if (tile != ivec2(0) || map || !options.range) return;
      if (engine_ != nullptr)
        notes.push_back(
            engine_->instructions(piece->layout(), *options.range, formatFor(Kind::HeightField, path, options)));
      if (options_.tiles != ivec2(1))
        notes.push_back(fmt::format("The tiles share --range={},{}.", options.range->x, options.range->y));
    });
  }
  return notes;
}

Notes Delivery::run(const Producer& producer, const Progress& progress, Statistics* statistics, int limit,
                    void (*warn)(std::string_view)) const {
  Notes notes = notes_;
  const bool streamed = scene_.model->source != nullptr && activeSteps(scene_.settings).empty() &&
                        Rect{{0, 0}, scene_.model->region.size.in(scene_.settings)}.area() > kLargestHeld;
  if (streamed) {
    const std::unique_ptr<FieldSource> source = producer.source(scene_);
    if (statistics != nullptr) {  // first, so that a failure in it leaves no file
      TimedSource timed(*source);
      statistics->digest = digest(timed, progress);
      statistics->seconds = timed.seconds;
      statistics->range = valueRange(*source, progress);
    }
    append(notes, writeField(*source, nullptr, progress));
  } else if (needsResult() || statistics != nullptr) {
    const Stopwatch clock;
    const std::unique_ptr<Run> run = producer.start(scene_);
    std::size_t told = 0;
    double secondsTelling = 0;
    const auto tell = [&] {
      const Stopwatch aside;
      for (const Notes all = run->notes(); told < all.size(); ++told)
        warn != nullptr ? warn(all[told]) : notes.push_back(all[told]);
      secondsTelling += aside.seconds();
    };
    runTo(*run, limit, [&](std::string_view activity, double fraction) {
      tell();
      progress(activity, fraction);
    });
    const double seconds = clock.seconds() - secondsTelling;
    const Result& result = run->result();
    tell();
    if (!run->stopReason().empty()) notes.push_back(run->stopReason());
    if (statistics != nullptr) *statistics = {digest(result), seconds, run->counters(), run->stopReason(), run->done()};
    if (const auto* field = std::get_if<HeightField>(&result)) {
      StoredField source(*field);
      if (statistics != nullptr) statistics->range = valueRange(source);
      append(notes, writeField(source, field, progress));
    } else {
      for (const Path& path : outputs_) {
        if (!isScene(path)) exportResult(result, path, optionsFor(path), progress);
      }
    }
  }
  for (const Path& path : outputs_) {
    if (isScene(path)) saveScene(scene_, path);
  }
  return notes;
}

}  // namespace brownian
