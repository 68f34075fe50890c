#include "ui/files/file_actions.hpp"

#include "core/error.hpp"
#include "core/system/platform.hpp"
#include "io/export/plot_files.hpp"
#include "io/formats/pictures/image.hpp"
#include "io/import/readers.hpp"
#include "io/output_folder.hpp"
#include "io/palettes/palette_files.hpp"
#include "ui/toolkit/parameter_rows.hpp"

namespace brownian::ui {
namespace {

constexpr std::array kTitles{"Open a scene, a heightmap, a palette or data to measure",
                             "Save the scene",
                             "Export",
                             "Export the whole scene into a folder for an engine",
                             "Save the picture",
                             "Record",
                             "Choose a file",
                             "Check this GPU",
                             "Save the plots"};
constexpr std::array kVerbs{"Open", "Save", "Export", "Export", "Save", "Record", "Choose", "Check", "Save"};

struct Recording {
  ivec2 resolution{0};
  std::optional<int> frames;
  int fps = 0;
  Detail quality{};
  std::optional<int> samples;
  bool playsLevels = false;

  int framesFor(const Scene& scene) const { return frames.value_or(usualFrames(scene, fps)); }
};

struct PartialExport {
  bool asShown = false;
};

ParameterTable recordParameters() {
  return {{.name = "resolution",
           .member = &Recording::resolution,
           .type = Type::Size,
           .initial = "1280x720",
           .range = {1, 16384},
           .unit = "pixels",
           .help = "The size of each frame"},
          {.name = "frames",
           .member = &Recording::frames,
           .type = Type::Integer,
           .initial = "auto",
           .range = {1, 1000000},
           .help = "Auto is as many as the film's keys last, or 240. Growth is spread over all of them; 1 gives a "
                   "still of the finished scene",
           .slider = {1, 3000}},
          {.name = "fps",
           .member = &Recording::fps,
           .type = Type::Integer,
           .initial = "30",
           .range = {1, 240},
           .help = "Frames per second",
           .slider = {10, 60},
           .label = "Frame rate"},
          {.name = "quality",
           .member = &Recording::quality,
           .type = Type::Choice,
           .initial = "high",
           .help = "Of each frame",
           .choices = kDetails},
          {.name = "samples",
           .member = &Recording::samples,
           .type = Type::Integer,
           .initial = "auto",
           .range = {1, 1024},
           .help = "How many to average in each pixel of a 3D view; auto goes on until it is clean",
           .slider = {1, 64}}};
}

bool button(const char* label) { return ImGui::Button(label, {em(6), 0}); }

}  // namespace

FileActions::FileActions(Workspace& workspace, const std::vector<Path>& opened)
    : workspace_(workspace),
      recent_(platform::stateFolder().empty() ? Path() : platform::stateFolder() / "recent-files.txt") {
  recent_.add(opened);
}

void FileActions::drawRecent() {
  std::optional<RecentFiles::Entry> picked;
  for (const RecentFiles::Entry& entry : recent_.entries()) {
    std::string name = entry[0].filename().string();
    if (entry.size() > 1) name += fmt::format(" and {} more", entry.size() - 1);
    if (nameRow(name, em(22))) picked = entry;
    tooltip(entry[0].string());
  }
  if (picked) open(*picked);
}

void FileActions::begin(Action action) {
  const Model& model = *workspace_.session.scene.model;
  action_ = action;
  opening_ = true;
  problem_.clear();
  backups_ = {};
  findings_.clear();
  overwriting_.reset();
  table_.clear();
  sizeWarning_ = {};
  std::vector<std::string> extensions = importExtensions();
  switch (action) {
    case Action::Open:
      extensions.emplace_back(".toml");
      extensions.insert(extensions.end(), Palette::fileExtensions().begin(), Palette::fileExtensions().end());
      break;
    case Action::SaveScene: extensions = {".toml"}; break;
    case Action::Picture: extensions = {".png"}; break;
    case Action::Choose:
      if (parameter_->member != model.file)
        extensions = parameter_->extensions != nullptr ? parameter_->extensions() : pictureExtensions();
      break;
    case Action::Plots: extensions = plotExtensions(); break;
    case Action::Check: extensions = {".json"}; break;
    case Action::Record:
      extensions = FrameWriter::extensions();
      table_ = recordParameters();
      if (model.levelCount != nullptr && model.kind != Kind::Curve)
        table_.push_back({.name = "play-levels",
                          .member = &Recording::playsLevels,
                          .type = Type::Flag,
                          .initial = "false",
                          .help = "Film the subdivision level by level"});
      break;
    case Action::EngineFolder:
      extensions = {kFolderFormat};
      table_ = exportParameters(model.kind);
      std::erase_if(table_,
                    [](const Parameter& p) { return p.member == &Exporting::importer || p.member == &Exporting::map; });
      break;
    case Action::Export:
      extensions = exportExtensions(model.kind);
      table_ = exportParameters(model.kind);
      if (model.growth)
        table_.push_back({.name = "as-shown",
                          .member = &PartialExport::asShown,
                          .type = Type::Flag,
                          .initial = "true",
                          .help = "Export what has grown so far, rather than the finished scene",
                          .label = "Only so far"});
      break;
  }
  options_ = defaultsOf(table_);
  const std::optional<Settings>& kept = workspace_.session.scene.exporting;
  if (exports() && kept) options_.as<Exporting>() = kept->as<Exporting>();
  if (action == Action::EngineFolder)
    options_.as<Exporting>().importer = options_.as<Exporting>().importer.value_or(lastEngine_);
  const bool saving = action != Action::Open && action != Action::Choose;
  const std::string name = action == Action::Plots ? model.name + "-plots" : model.name;
  chooser_.begin(std::move(extensions), action == Action::Check ? "brownian-check" : (saving ? name : ""), saving);
  if (action == Action::Export) preferEngineFormat();
}

void FileActions::preferEngineFormat() {
  if (const Engine* engine = engineOf(options_.as<Exporting>().importer)) chooser_.prefer(engine->formats[0]);
}

void FileActions::chooseFor(const Parameter& parameter, Assign assign) {
  assign_ = std::move(assign);
  parameter_ = &parameter;
  begin(Action::Choose);
}

void FileActions::load(const std::vector<Path>& paths) {
  Session& session = workspace_.session;
  if (holdsPalette(paths[0])) {
    const std::string palette = readPaletteFile(paths[0]).text();
    return workspace_.edit([&](Scene& scene) {
      scene.look().palette = palette;
      if (!scene.look().usesPalette()) scene.look().biome = Biome::Palette;
    });
  }
  Scene scene = paths.size() > 1 && extensionOf(paths[0]) != ".toml"
                    ? importingScene(paths)
                    : openScene(paths[0], std::nullopt, Guessing::Likeliest);
  Notes notes = fallBackOnPixels(scene, paths[0]);
  if (scene.model->file && scene.model->kind != Kind::HeightField) notes.push_back(noteOnKind(scene, paths[0]) + ".");
  workspace_.open(scene);
  recent_.add(paths);
  for (const std::string& note : notes) session.tell(note);
}

void FileActions::open(const std::vector<Path>& paths) {
  try {
    load(paths);
  } catch (const std::exception& error) {
    workspace_.session.tell(messageOf(error), true);
  }
}

std::vector<Path> FileActions::destinations(const Path& path) const {
  if (action_ == Action::Open || action_ == Action::Choose) return {};
  if (exports()) {
    const std::vector<Path> files = Exporter(workspace_.session.scene, options_.as<Exporting>(), {path}).files();
    return action_ == Action::Export ? files : std::vector{path / OutputFolder::kManifest};
  }
  if (action_ == Action::Record)
    return FrameWriter::filesFor(path, options_.as<Recording>().framesFor(workspace_.session.scene));
  return {path};
}

void FileActions::savePicture(const Path& path, const gl::Target* picture) {
  if (picture == nullptr) throw InputError("There is no picture yet; wait for the scene to appear.");
  const Scene scene = workspace_.sceneToSave();
  const SourceBackups backups(scene, {path});
  OutputBatch batch;
  FrameWriter(path, picture->size(), 1, 1, workspace_.session.drawnScene().look().isTransparent(), &batch)
      .add(picture->pixels(), {{kSceneKeyword, formatScene(backups.redirected(scene), path.parent_path())}});
  for (const std::string& note : backups.make()) workspace_.session.tell(note);
  batch.commit();
  workspace_.redirect(backups);
}

void FileActions::startExport(const Path& path) {
  Session& session = workspace_.session;
  session.document.keepExportSettings(keptExportSettings(options_.as<Exporting>()));
  const Exporter exporter(workspace_.sceneToSave(), options_.as<Exporting>(), {path});
  backups_ = exporter.backups();
  const auto* partial = options_.find<PartialExport>();
  Work* work = session.shownWhole();
  const bool partly = partial != nullptr && partial->asShown && work != nullptr && !work->run().finished() &&
                      work->run().done() < work->run().total();
  // Colouring by hits sends more probes, and walkers' paths are made as they are written; both need a run of their own.
  const bool reusable = work != nullptr && !work->run().pathReader() && work->scene.sameResult(exporter.scene()) &&
                        (partly || work->run().finished()) && session.scene.look().colourBy != ColourBy::Hits;
  job_ = reusable ? exportJob(exporter, work->run()) : exportJob(exporter, partly ? work->run().done() : Run::kNoLimit);
}

void FileActions::perform(const Path& path, const gl::Target* picture) {
  Session& session = workspace_.session;
  const Scene scene = workspace_.sceneToSave();
  const Action action = action_.value_or(Action::Open);
  if (action == Action::SaveScene || action == Action::Picture) {
    const std::string wanted = action == Action::SaveScene ? ".toml" : ".png";
    if (extensionOf(path) != wanted)
      throw InputError("This cannot be saved as {}; end the name with {}.", inQuotes(path.filename().string()), wanted);
  }
  switch (action) {
    case Action::Open: load({path}); break;
    case Action::Choose: workspace_.edit([&](Scene& edited) { assign_(edited, path.string()); }); break;
    case Action::SaveScene:
      saveScene(scene, path);
      recent_.add({path});
      break;
    case Action::Check: job_ = checkJob(workspace_.device, path); break;
    case Action::Plots: writePlots(path, workspace_.plots); break;
    case Action::Picture: savePicture(path, picture); break;
    case Action::Export:
    case Action::EngineFolder: startExport(path); break;
    case Action::Record: {
      const auto& [resolution, frames, fps, quality, samples, playsLevels] = options_.as<Recording>();
      auto film = std::make_unique<Film>(workspace_.device, session.backend, Tuning{}, scene,
                                         FilmOptions{{path},
                                                     resolution,
                                                     Quality::of(quality).limitedTo(workspace_.effects),
                                                     options_.as<Recording>().framesFor(session.scene),
                                                     fps,
                                                     workspace_.overlay,
                                                     samples,
                                                     playsLevels});
      backups_ = film->backups();
      job_ = filmJob(std::move(film));
      break;
    }
  }
  if (action == Action::SaveScene || action == Action::Picture || action == Action::Plots)
    session.tell(fmt::format("Saved {}.", inQuotes(path.string())));
  if (!job_) action_.reset();
}

void FileActions::abandonGpuJob(const std::exception& failure) {
  if (!job_ || !job_->trustsGpu()) return;
  problem_ = failure.what();
  job_.reset();
}

Path FileActions::chosenPath() const {
  return action_ == Action::EngineFolder && !chooser_.path().empty() ? chooser_.path() / "" : chooser_.path();
}

void FileActions::drawEngines() {
  std::optional<Importer>& importer = options_.as<Exporting>().importer;
  rowLabel("Engine",
           "The folder gets the heights, the ground cover, the water, the roads and the plants, as it takes them.");
  if (const auto picked = segments({"Unreal", "Unity", "Godot", "Blender"}, static_cast<int>(*importer)))
    importer = lastEngine_ = static_cast<Importer>(*picked);
}

void FileActions::drawOptions() {
  const bool folder = action_ == Action::EngineFolder;
  if (folder) drawEngines();
  // An export's rows depend on the format, which here is the file name's to say.
  Settings before = options_;
  if (exports()) before.as<Exporting>() = withFormat(before.as<Exporting>(), chooser_.format());
  for (const Parameter& parameter : table_) {
    if (const auto text = parameter.hasRow(before) ? parameterRow(parameter, options_) : std::nullopt)
      parameter.assign(options_, *text);
  }
  if (!exports()) return;
  if (options_.as<Exporting>().importer != before.as<Exporting>().importer) preferEngineFormat();
  sizeWarning_.draw(workspace_.session, options_.as<Exporting>(), folder);
}

void FileActions::drawFindings(bool close) {
  std::string all;
  for (const std::string& finding : findings_) all += finding + "\n";
  expectLetters(all);
  for (const std::string& finding : findings_) ImGui::TextWrapped("%s", finding.c_str());
  if (button("Close") || close) action_.reset();
  ImGui::SameLine();
  if (button("Copy")) ImGui::SetClipboardText(all.c_str());
}

void FileActions::drawChoice(bool enter, bool escape, const gl::Target* picture) {
  if (overwriting_) {
    if (action_ == Action::EngineFolder) {
      ImGui::TextWrapped("%s holds an earlier export. Replace that? Other files there stay.",
                         inQuotes(chosenPath().string()).c_str());
    } else {
      ImGui::TextWrapped("%s already exists. Replace it?", inQuotes(overwriting_->string()).c_str());
    }
    const bool replace = button("Replace");
    ImGui::SameLine();
    if (button("Keep it") || escape || replace) overwriting_.reset();
    if (replace) perform(chosenPath(), picture);
    return;
  }
  if (action_ == Action::Check) {
    ImGui::TextWrapped(
        "This tests %s against known results, for about a minute. Choose a place for the report, which you can attach "
        "to a bug; nothing is sent anywhere.",
        workspace_.device.name().c_str());
  }
  // In any field but the name, Enter only ends the typing.
  const bool endsTyping = enter && ImGui::GetIO().WantTextInput && !chooser_.nameHasFocus();
  bool accepted = chooser_.draw(endsTyping) || (enter && !endsTyping);
  drawOptions();
  if (!problem_.empty()) {
    expectLetters(problem_);
    ImGui::PushStyleColor(ImGuiCol_Text, kBad);
    ImGui::TextWrapped("%s", problem_.c_str());
    ImGui::PopStyleColor();
  }
  ImGui::Spacing();
  accepted = button(kVerbs[static_cast<int>(action_.value_or(Action::Open))]) || accepted;
  ImGui::SameLine();
  if (button("Cancel") || escape) action_.reset();
  if (!action_ || !accepted || chosenPath().empty()) return;
  for (const Path& path : destinations(chosenPath())) {
    if (std::error_code ignored; std::filesystem::exists(path, ignored)) overwriting_ = path;
  }
  if (!overwriting_) perform(chosenPath(), picture);
}

void FileActions::drawJob(bool escape) {
  std::optional<Notes> notes = job_->advance();
  if (!notes) {
    ImGui::ProgressBar(static_cast<float>(job_->fraction()));
    if (const std::string status = job_->status(); !status.empty()) ImGui::TextDisabled("%s", status.c_str());
    if (button("Cancel") || escape) action_.reset();
    return;
  }
  job_.reset();
  workspace_.redirect(backups_);
  notes->insert(notes->begin(), fmt::format("Wrote {}.", inQuotes(chosenPath().string())));
  if (action_ == Action::Check || (exports() && options_.as<Exporting>().importer)) {
    findings_ = *std::move(notes);
    return;
  }
  for (const std::string& note : *notes) workspace_.session.tell(note);
  action_.reset();
}

void FileActions::draw(const Input& input, const gl::Target* picture) {
  if (!action_) return;
  const bool justOpened = std::exchange(opening_, false);
  if (justOpened) ImGui::OpenPopup("###files");
  const vec2 display = fromIm(ImGui::GetIO().DisplaySize);
  // Its top stays put, so that rows which come and go with the format move nothing under the mouse.
  ImGui::SetNextWindowPos({display.x / 2, std::max(display.y / 2 - em(16), 0.0F)}, ImGuiCond_Always, {0.5F, 0});
  ImGui::SetNextWindowSize({std::min(em(36), display.x), 0});
  const std::string title = fmt::format("{}###files", kTitles[static_cast<int>(*action_)]);
  if (!ImGui::BeginPopupModal(title.c_str(), nullptr, ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove)) {
    opening_ = true;  // a tiny window has no room for it yet
    return;
  }
  const bool escape = escapePressed(input);
  try {
    const bool enter = !justOpened && enterPressed(input);
    if (job_) {
      drawJob(escape);
    } else if (findings_.empty()) {
      drawChoice(enter, escape, picture);
    } else {
      drawFindings(enter || escape);
    }
  } catch (const std::exception& error) {
    problem_ = messageOf(error);
    job_.reset();
  }
  if (!action_) {
    job_.reset();
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
}

}  // namespace brownian::ui
