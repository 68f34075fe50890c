#include "cli/exports.hpp"

#include <mutex>

#include "cli/ensemble.hpp"
#include "cli/reports.hpp"
#include "cli/terminal.hpp"
#include "cli/unused_options.hpp"
#include "cli/variations.hpp"
#include "core/error.hpp"
#include "io/formats/npy.hpp"
#include "io/output_folder.hpp"

namespace brownian::cli {
namespace {

/// Those of variation `index`.
std::vector<Path> numbered(std::vector<Path> outputs, const Variations& variations, int index) {
  for (Path& path : outputs) {
    if (!variations.asked() || (variations.count() == 1 && isStream(path))) continue;
    if (isStream(path))
      throw InputError("--runs and --sweep make several files, which cannot go to {}; name a file.",
                       inQuotes(path.string()));
    path = namesFolder(path) ? numberedPath((path / "").parent_path(), index) / "" : numberedPath(path, index);
  }
  return outputs;
}

/// The .npy files that get the curves of all the variations, as runs x points x 2.
class CurveArrays {
 public:
  /// Takes them out of `outputs`.
  CurveArrays(const Request& request, const Variations& variations, std::vector<Path>& outputs) {
    const std::optional<Fractional>& fractional = request.scene.model->fractional;
    const auto isArray = [&](const Path& path) {
      return (request.exporting.format ? request.exporting.extension() : extensionOf(path)) == ".npy";
    };
    if (!variations.asked() || !fractional || std::ranges::none_of(outputs, isArray)) return;
    const int points = fractional->points(variations.at(0).settings);
    for (int first = 0; first < variations.count(); first += variations.runs()) {
      if (fractional->points(variations.at(first).settings) != points)
        throw InputError("These curves differ in length, so they cannot be one .npy; write .csv for a file each.");
    }
    std::vector<Path> arrays;
    std::ranges::copy_if(outputs, std::back_inserter(arrays), isArray);
    std::erase_if(outputs, isArray);
    checkWritable(arrays);
    for (const Path& path : arrays)
      writeNpyHeader(*files_.emplace_back(std::make_unique<OutputFile>(path, &batch_)), "<f8",
                     {variations.count(), points, 2});
  }

  bool empty() const { return files_.empty(); }
  /// In order.
  void add(const Result& result) {
    for (const auto& file : files_) writeCurvePoints(*file, std::get<Curve>(result), ignoreProgress);
  }
  void commit() {
    for (const auto& file : files_) file->commit();
    batch_.commit();
  }

 private:
  OutputBatch batch_;
  std::vector<std::unique_ptr<OutputFile>> files_;
};

Progress progressOf(const Progress& whole, int index, int count) {
  return [=](std::string_view activity, double fraction) { whole(activity, (index + fraction) / count); };
}

}  // namespace

void exportData(const Request& request, Machine& machine) {
  const bool wantsStatistics = request.program.stats;
  if (std::ranges::count(request.outputs, "-") + (wantsStatistics ? 1 : 0) > 1)
    throw InputError("Only one of --stats and `-o -` can have standard output; write the other to a file.");
  const Variations variations(request);
  std::vector<Path> outputs = request.outputs;
  CurveArrays arrays(request, variations, outputs);
  const auto exporterOf = [&](int index) {
    return Exporter(variations.at(index), request.exporting, numbered(outputs, variations, index));
  };
  const Exporter first = exporterOf(0);
  const bool writesEach = !outputs.empty() || wantsStatistics;
  for (int index = 1; writesEach && index < variations.count(); ++index) exporterOf(index);  // which checks it
  const Backend backend = machine.backend();
  std::vector<std::string> formats = first.formats();
  formats.resize(formats.size() + request.outputs.size() - outputs.size(), ".npy");
  say(unusedOptionNotes(request, backend, formats));

  const Progress progress = terminalProgress();
  std::vector<Statistics> statistics(wantsStatistics ? variations.count() : 0);
  void (*const sayNow)(std::string_view) = say;
  const auto write = [&](int index, const Producer& producer, const Progress& shown) {
    const Notes notes = (index == 0 ? first : exporterOf(index))
                            .run(producer, shown, wantsStatistics ? &statistics[index] : nullptr, Run::kNoLimit,
                                 index == 0 ? sayNow : nullptr);
    variations.count() == 1 ? say(notes) : sayNew(notes);
  };
  // An ensemble grows its clusters side by side, which leaves no time of its own for each.
  const bool together = variations.count() > 1 && request.scene.model->kind == Kind::ParticleSet && !wantsStatistics &&
                        first.needsResult();
  if (together) {
    std::mutex mutex;
    const auto finish = [&](int index, std::unique_ptr<Run> run) {
      const std::lock_guard lock(mutex);
      write(index, {.start = [&](const Scene&) { return std::move(run); }}, ignoreProgress);
    };
    return runEnsemble({variations.count(), [&](int index) { return variations.at(index); }, finish}, machine, backend,
                       progress);
  }
  const Producer producer = machine.producer(backend);
  for (int index = 0; index < variations.count(); ++index) {
    const Progress part = progressOf(progress, index, variations.count());
    if (!arrays.empty()) {
      const std::unique_ptr<Run> run = producer.start(variations.at(index));
      runTo(*run, Run::kNoLimit, part);
      arrays.add(run->result());
    }
    if (writesEach) write(index, producer, part);
    if (wantsStatistics)
      printStatistics(index == 0 ? first.scene() : variations.at(index), backend, machine, statistics[index]);
  }
  arrays.commit();
}

void render(const Request& request, Machine& machine) {
  if (request.outputs.empty()) throw InputError("render has nowhere to write; add -o picture.png or -o video.mp4.");
  std::ranges::for_each(request.outputs, FrameWriter::checkFormat);
  const Variations variations(request);
  FilmOptions options = filmOptionsOf(request);
  if (variations.asked() && options.frames > 1 && !std::ranges::all_of(request.outputs, FrameWriter::isVideo))
    throw InputError(
        "--runs and --sweep number the files, and so would --frames; write a video, or one frame of each.");
  for (int index = 0; variations.asked() && index < variations.count(); ++index)
    checkWritable(numbered(request.outputs, variations, index));
  const Backend backend = machine.backend();
  const Progress progress = terminalProgress();
  for (int index = 0; index < variations.count(); ++index) {
    options.outputs = numbered(request.outputs, variations, index);
    Film film(backend == Backend::Gpu ? machine.computeDevice() : machine.device(), backend, tuningOf(request),
              variations.at(index), options);
    if (index == 0) say(unusedOptionNotes(request, backend));
    for (; !film.finished(); film.advance()) {
      sayNew(film.notes());
      progress("Rendering", (index + film.fraction()) / variations.count());
    }
    sayNew(film.notes());
  }
}

}  // namespace brownian::cli
