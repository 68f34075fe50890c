#include "scene/export/exporter.hpp"

#include "core/error.hpp"
#include "core/results/digest.hpp"
#include "io/formats/raw_records.hpp"
#include "scene/export/field_exporter.hpp"
#include "scene/export/fitted_size.hpp"
#include "scene/export/folder/engine_folder.hpp"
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
  ChannelSet channels() const override { return source_.channels(); }
  void readWithChannels(const Rect& window, GridView<float> samples, const ChannelViews& maps) override {
    source_.readWithChannels(window, samples, maps);
  }
  double seconds = 0;

 private:
  FieldSource& source_;
};

void append(Notes& notes, const Notes& more) { notes.insert(notes.end(), more.begin(), more.end()); }

}  // namespace

Exporter::Exporter(Scene scene, Exporting options, std::vector<Path> outputs)
    : asked_(scene),
      scene_(std::move(scene)),
      options_(std::move(options)),
      engine_(engineOf(options_.importer)),
      outputs_(std::move(outputs)) {
  takeFolder();
  if (options_.map == FieldMap::Plants && scene_.look().biome == Biome::Palette)
    throw InputError("--biome palette has no plants for --map plants; add --biome alpine, or another.");
  const Kind kind = scene_.model->kind;
  if (engine_ != nullptr && engineFormats().empty())
    throw InputError("--for {} takes only height fields; use --for blender.", engine_->name);
  for (Path& path : outputs_) {
    const bool fitted = engine_ != nullptr && options_.map == FieldMap::Height;
    if (engine_ != nullptr && !path.has_extension() && path != "-")
      path += fitted ? engineFormats()[0] : extensionsOf(options_.map)[0];
    if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) checkWritable({path});
    if (isScene(path)) continue;
    const std::string& format = formats_.emplace_back(formatFor(kind, path, optionsFor(path)));
    if (fitted && std::ranges::count(engineFormats(), format) == 0)
      throw InputError("--for {} cannot use {}; write {}.", engine_->name, format, listOfChoices(engineFormats()));
    if (path == "-" && options_.tiles != ivec2(1))
      throw InputError("--tiles makes several files, which cannot go to standard output; name a file.");
  }
  if (const std::optional<dvec2>& range = options_.range; range && range->x >= range->y)
    throw InputError("--range {},{} is empty; give the lower height first.", range->x, range->y);
  if (folder_) formats_.emplace_back(kFolderFormat);
  append(notes_, unusedOptionNotes(kind, options_, formats_));
  append(notes_, fitSize(scene_, options_, folder_.has_value()));
  if (kind == Kind::HeightField && needsResult()) {
    const Model& model = *scene_.model;
    const std::unique_ptr<FieldSource> source =
        model.source != nullptr ? model.source(scene_.settings, Backend::Cpu) : nullptr;
    checkMapExists(options_.map, scene_.settings, source && source->drains());
    if (source) checkLayout(layoutAfterLayers(source->layout(), scene_.settings));
  }
  const auto fuses = [&](const std::string& format) {
    return isFused(format, kind == Kind::SnowCrystal ? ClusterShape::Outline : options_.clusterAs);
  };
  if ((kind == Kind::ParticleSet || kind == Kind::SnowCrystal) && std::ranges::any_of(formats_, fuses))
    checkPrint(optionsFor({}).clusterPrint);
  std::vector<Path> written = filesAndRecords();
  checkWritable(written);
  if (folder_) {
    OutputFolder::check(*folder_, namesInEngineFolder(options_), written);
    std::ranges::copy(OutputFolder::earlierFilesIn(*folder_), std::back_inserter(written));
  }
  backups_ = SourceBackups(scene_, written);
}

void Exporter::takeFolder() {
  const auto found = std::ranges::find_if(outputs_, namesFolder);
  if (found == outputs_.end()) return;
  const std::string name = inQuotes(found->string());
  if (scene_.model->kind != Kind::HeightField)
    throw InputError("Cannot write {}: it is a folder; add a file name.", name);
  if (engine_ == nullptr)
    throw InputError("Cannot write {}: it is a folder; add a file name, or --for ENGINE for the whole scene.", name);
  folder_ = *found;
  outputs_.erase(found);
  if (std::ranges::any_of(outputs_, namesFolder)) throw InputError("An export writes one folder; give -o only one.");
  if (!hasDataFiles() && std::exchange(options_.map, FieldMap::Height) != FieldMap::Height)
    notes_.emplace_back("--map does nothing to a folder; it is for a single file.");
}

void Exporter::checkLayout(const FieldLayout& layout) const {
  checkFieldFits(layout, options_, formats_);
  if (folder_) checkEngineFolder(layout, options_);
}

const std::vector<std::string>& Exporter::engineFormats() const {
  return scene_.model->kind == Kind::HeightField ? engine_->formats : engine_->clusterFormats;
}
bool Exporter::isScene(const Path& path) const { return options_.format == "toml" || extensionOf(path) == ".toml"; }
bool Exporter::hasDataFiles() const {
  return !std::ranges::all_of(outputs_, [&](const Path& path) { return isScene(path); });
}
bool Exporter::needsResult() const { return folder_ || hasDataFiles(); }

std::vector<Path> Exporter::files() const {
  std::vector<Path> all;
  for (const Path& path : outputs_) {
    forEach({{0, 0}, isScene(path) ? ivec2(1) : options_.tiles},
            [&](ivec2 tile) { all.push_back(isScene(path) ? path : tilePath(path, tile, options_.tiles)); });
  }
  return all;
}

std::vector<Path> Exporter::filesAndRecords() const {
  std::vector<Path> all = files();
  for (const Path& path : files()) {
    if (isStream(path) || isScene(path) || !isRawFormat(options_.format ? options_.extension() : extensionOf(path)))
      continue;
    all.push_back(ownRecordPath(path));
    if (hasUnrealRecord(path)) all.push_back(unrealRecordPath(path));
  }
  return all;
}

void Exporter::checkRun(Run& run, int limit) const {
  if (!needsResult()) return;
  if (const auto layout = scene_.model->source == nullptr ? run.plannedLayout() : std::nullopt) checkLayout(*layout);
  if (scene_.model->kind == Kind::ParticleSet && options_.clusterAs != ClusterShape::Points &&
      std::ranges::count(formats_, ".glb") > 0)
    checkTubeCount(run.mayStopEarly() ? run.done() : min(run.total(), limit));
}

ExportOptions Exporter::optionsFor(const Path& path, OutputBatch* batch) const {
  const bool engineChooses = !options_.format && engine_ != nullptr && path == "-" && !isOfLand(options_.map);
  return {.format = engineChooses ? engineFormats()[0] : options_.extension(),
          .scene = formatScene(backups_.redirected(scene_.exporting ? asked_ : scene_), path.parent_path()),
          .palette = Palette::parse(scene_.look().palette),
          .background = parseBackground(scene_.look().background),
          .batch = batch,
          .map = options_.map,
          .range = options_.range,
          .southFirst = engine_ != nullptr && engine_->southFirst,
          .southGreen = engine_ != nullptr && engine_->southGreen,
          .maxError = options_.maxError,
          .forUnreal = options_.importer == Importer::Unreal,
          .keepVoids = options_.keepVoids,
          .colourBy = scene_.look().colourBy,
          .clusterAs = options_.svgAs == "plot" ? ClusterShape::Plot : options_.clusterAs,
          .clusterPrint = {options_.printWidth, options_.minThickness, options_.printDepth},
          .pens = options_.pens};
}

Notes Exporter::writeField(FieldSource& heights, const HeightField* stored, const Progress& progress,
                           OutputBatch& batch) const {
  checkLayout(heights.layout());
  if (outputs_.empty() && folder_) return {};
  FieldExporter field(scene_, options_, heights, stored, progress);
  for (const Path& path : outputs_) {
    if (!isScene(path)) field.write(path, optionsFor(path, &batch));
  }
  return field.notes();
}

void Exporter::writeOthers(Run& run, int limit, const Progress& progress, OutputBatch& batch) const {
  for (const Path& path : outputs_) {
    if (isScene(path)) continue;
    ExportOptions options = optionsFor(path, &batch);
    if (options.colourBy == ColourBy::Hits && run.diffusion() != nullptr)
      options.landings = [&] { return run.diffusion()->landings(true).weights; };
    options.readPaths = run.pathReader();
    options.lastStep = min(run.total(), limit);
    exportResult(run.result(), path, options, progress);
  }
}

Notes Exporter::run(const Producer& producer, const Progress& progress, Statistics* statistics, int limit,
                    void (*warn)(std::string_view)) const {
  Notes notes = notes_;
  OutputBatch batch;
  std::optional<OutputFolder> folder;
  const bool streamed = !folder_ && producer.source && scene_.model->source != nullptr && scene_.isModelAlone() &&
                        Rect{{0, 0}, scene_.model->region.size.in(scene_.settings)}.area() > kLargestHeld;
  if (streamed) {
    const std::unique_ptr<FieldSource> source = producer.source(scene_);
    if (statistics != nullptr) {
      TimedSource timed(*source);
      statistics->digest = digest(timed, progress);
      statistics->seconds = timed.seconds;
      statistics->range = valueRange(*source, progress);
      statistics->spacing = source->layout().spacing;
    }
    append(notes, writeField(*source, nullptr, progress, batch));
    append(notes, source->notes());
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
    // Whole paths are made as they are written, so the walkers need not walk first.
    const bool pathsOnly =
        scene_.model->kind == Kind::Walkers && statistics == nullptr && std::ranges::all_of(formats_, holdsAllPaths);
    runTo(*run, pathsOnly ? 0 : limit, [&](std::string_view activity, double fraction) {
      tell();
      checkRun(*run, limit);
      progress(activity, fraction);
    });
    const double seconds = clock.seconds() - secondsTelling;
    const Result& result = run->result();
    tell();
    if (const auto* walkers = std::get_if<Walkers>(&result);
        walkers != nullptr && walkers->pathCount() < walkers->count && !std::ranges::all_of(formats_, holdsAllPaths))
      notes.push_back(fmt::format(
          "The drawing has the paths of the first {} walkers; a .npy has all, and `render` draws the crowd.",
          walkers->pathCount()));
    if (!run->stopReason().empty()) notes.push_back(run->stopReason());
    if (statistics != nullptr) *statistics = {digest(result), seconds, run->counters(), run->stopReason(), run->done()};
    if (const auto* field = std::get_if<HeightField>(&result)) {
      StoredField source(*field);
      if (statistics != nullptr) {
        statistics->range = valueRange(source);
        statistics->spacing = field->layout.spacing;
      }
      append(notes, writeField(source, field, progress, batch));
      if (folder_) {
        // As it was asked for, so that the same export of it gives the same folder.
        const std::string text = formatScene(backups_.redirected(asked_), std::filesystem::absolute(*folder_));
        append(notes, writeEngineFolder(folder.emplace(*folder_), scene_, text, *field, options_, progress));
      }
    } else {
      writeOthers(*run, limit, progress, batch);
      for (const std::string& format : formats_) {
        if (engine_ != nullptr)
          addNew(notes, {Engine::clusterInstructions(format, isFused(format, options_.clusterAs))});
      }
    }
  }
  for (const Path& path : outputs_) {
    if (isScene(path)) writeTextFile(path, optionsFor(path).scene, &batch);
  }
  append(notes, backups_.make());
  if (folder) append(notes, folder->commit());
  batch.commit();
  return notes;
}

}  // namespace brownian
