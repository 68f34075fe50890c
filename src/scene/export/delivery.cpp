#include "scene/export/delivery.hpp"

#include "core/digest.hpp"
#include "core/error.hpp"
#include "io/export/field_views.hpp"
#include "scene/export/engines.hpp"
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
  double seconds = 0;

 private:
  FieldSource& source_;
};

/// Null for the heights themselves.
std::unique_ptr<FieldSource> mapOf(FieldSource& heights, const HeightField* stored, ExportOptions& options,
                                   const Progress& progress) {
  if (options.map == "height") return nullptr;
  if (options.map == "normal") return normalMap(heights, options.southGreen);
  if (options.map == "colour") return colourMap(heights, options.palette, shadeRange(heights, options, progress));
  if (options.map == "slope") {
    options.range = options.range.value_or(dvec2(0, 90));
    return slopeMap(heights);
  }
  if (stored == nullptr || stored->rivers.empty())
    throw InputError("--map {} needs erosion as the last step; add --erode 200.", options.map);
  FieldLayout layout = stored->layout;
  if (options.map == "sediment") return std::make_unique<StoredField>(layout, stored->sediment);
  layout.scale = 1;
  layout.unitRange = true;
  return std::make_unique<StoredField>(layout, stored->rivers);
}

void append(Notes& notes, const Notes& more) { notes.insert(notes.end(), more.begin(), more.end()); }

}  // namespace

Producer hostProducer(Backend backend, const Tuning& tuning) {
  return {[=](const Scene& scene) { return startOnHost(*scene.model, scene.settings, backend, tuning); },
          [=](const Scene& scene) { return scene.model->source(scene.settings, backend); }};
}

Delivery::Delivery(Scene scene, Settings options, std::vector<Path> outputs)
    : scene_(std::move(scene)), options_(std::move(options)), outputs_(std::move(outputs)) {
  const Engine* target = findEngine(engine());
  for (Path& path : outputs_) {
    const bool heights = target != nullptr && options_.text("map") == "height";
    if (target != nullptr && !path.has_extension() && path != "-") path += heights ? target->formats[0] : ".png";
    checkWritable(path);
    if (isScene(path)) continue;
    const std::string format = formatFor(scene_.model->kind, path, optionsFor(path));
    if (heights && std::ranges::count(target->formats, format) == 0) {
      throw InputError("--for {} cannot use {}; write {}.", target->name, format, listOfChoices(target->formats));
    }
    if (path == "-" && tiles() != ivec2(1))
      throw InputError("--tiles makes several files, which cannot go to standard output; name a file.");
  }
  if (options_.has("range") && !options_.isAuto("range") && options_.pair("range").x >= options_.pair("range").y) {
    throw InputError("--range {},{} is empty; give the lower height first.", options_.pair("range").x,
                     options_.pair("range").y);
  }
  if (!isSized()) return;
  const ivec2 asked = scene_.settings.pair("size");
  const ivec2 size = target != nullptr ? target->fit(asked) : asked;
  if (size != asked)
    notes_.push_back(
        fmt::format("--for {} takes {}x{} in place of {}x{}.", engine(), size.x, size.y, asked.x, asked.y));
  const ivec2 whole = (size - 1) * tiles() + 1;
  scene_.set("size", fmt::format("{}x{}", whole.x, whole.y));
}

bool Delivery::isScene(const Path& path) const {
  return options_.text("format") == "toml" || extensionOf(path) == ".toml";
}
bool Delivery::isSized() const { return scene_.model->source != nullptr && scene_.settings.integer("refine") == 1; }
bool Delivery::needsResult() const {
  return !std::ranges::all_of(outputs_, [&](const Path& path) { return isScene(path); });
}
ivec2 Delivery::tiles() const { return options_.has("tiles") ? ivec2(options_.pair("tiles")) : ivec2(1); }
std::string Delivery::engine() const { return options_.has("for") ? options_.text("for") : "none"; }

Path Delivery::tilePath(const Path& path, ivec2 tile) const {
  if (tiles() == ivec2(1)) return path;
  return path.parent_path() /
         fmt::format("{}_x{}_y{}{}", path.stem().string(), tile.x, tile.y, path.extension().string());
}

std::vector<Path> Delivery::files() const {
  std::vector<Path> all;
  for (const Path& path : outputs_) {
    forEach({{0, 0}, isScene(path) ? ivec2(1) : tiles()},
            [&](ivec2 tile) { all.push_back(isScene(path) ? path : tilePath(path, tile)); });
  }
  return all;
}

ExportOptions Delivery::optionsFor(const Path& path) const {
  ExportOptions options{.scene = formatScene(scene_, path.parent_path()),
                        .palette = Palette::parse(scene_.settings.text("palette"))};
  const Engine* target = findEngine(engine());
  if (target != nullptr && path == "-") options.format = target->formats[0];
  if (options_.text("format") != "auto") options.format = "." + options_.text("format");
  if (scene_.model->kind == Kind::ParticleSet) {
    options.colourBy = scene_.settings.text("colour-by");
    options.clusterAs = options_.text("as");
  } else if (scene_.model->kind == Kind::HeightField) {
    options.map = options_.text("map");
    if (!options_.isAuto("range")) options.range = options_.pair("range");
    options.southFirst = target != nullptr && target->southFirst;
    options.southGreen = target != nullptr && target->southGreen;
    options.maxError = options_.real("max-error");
    options.printWidth = options_.real("print-width");
  }
  return options;
}

Notes Delivery::writeField(FieldSource& heights, const HeightField* stored, const Progress& progress) const {
  Notes notes;
  const Engine* target = findEngine(engine());
  const ivec2 size = heights.layout().size;
  if (glm::any(glm::greaterThan(tiles(), glm::max(size - 1, 1)))) {
    throw InputError("A {}x{} map cannot be cut into {}x{} tiles; use fewer.", size.x, size.y, tiles().x, tiles().y);
  }
  const ivec2 fitted =
      target != nullptr && !target->sides.empty() ? (target->fit((size - 1) / tiles() + 1) - 1) * tiles() + 1 : size;
  if (fitted != size)
    notes.push_back(fmt::format("Resampled from {}x{} to {}x{} for {}.", size.x, size.y, fitted.x, fitted.y, engine()));
  const std::unique_ptr<FieldSource> fittedHeights = fitted != size ? resampled(heights, fitted) : nullptr;

  for (const Path& path : outputs_) {
    if (isScene(path)) continue;
    ExportOptions options = optionsFor(path);
    const std::unique_ptr<FieldSource> map = mapOf(fittedHeights ? *fittedHeights : heights, stored, options, progress);
    const std::unique_ptr<FieldSource> fittedMap =
        map && map->layout().size != fitted ? resampled(*map, fitted) : nullptr;
    FieldSource& whole = fittedMap ? *fittedMap : (map ? *map : (fittedHeights ? *fittedHeights : heights));
    if (!options.range && (target != nullptr || tiles() != ivec2(1)))
      options.range = shadeRange(whole, options, progress);

    forEach({{0, 0}, tiles()}, [&](ivec2 tile) {
      const auto piece = cropped(whole, {(fitted - 1) * tile / tiles(), (fitted - 1) * (tile + 1) / tiles() + 1});
      append(notes, exportField(*piece, tilePath(path, tile), options, progress));
      if (tile != ivec2(0) || map || !options.range) return;
      if (target != nullptr)
        notes.push_back(
            target->instructions(piece->layout(), *options.range, formatFor(Kind::HeightField, path, options)));
      if (tiles() != ivec2(1))
        notes.push_back(fmt::format("The tiles share --range={},{}.", options.range->x, options.range->y));
    });
  }
  return notes;
}

Notes Delivery::run(const Producer& producer, const Progress& progress, Statistics* statistics, int limit) const {
  Notes notes = notes_;
  const bool streamed = scene_.model->source != nullptr && activeSteps(scene_.settings).empty() &&
                        Rect{{0, 0}, scene_.settings.pair("size")}.area() > kLargestHeld;
  if (streamed) {
    const std::unique_ptr<FieldSource> source = producer.source(scene_);
    append(notes, writeField(*source, nullptr, progress));
    if (statistics != nullptr) {
      TimedSource timed(*source);
      statistics->digest = digest(timed, progress);
      statistics->seconds = timed.seconds;
      statistics->range = valueRange(*source, progress);
    }
  } else if (needsResult() || statistics != nullptr) {
    const Stopwatch clock;
    const std::unique_ptr<Run> run = producer.start(scene_);
    runTo(*run, limit, progress);
    const double seconds = clock.seconds();
    const Result& result = run->result();
    append(notes, run->notes());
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
