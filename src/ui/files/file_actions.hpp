// Open, save, export, record and check: their dialog, the question before overwriting, and their progress.
#pragma once

#include "scene/scene_file.hpp"
#include "ui/files/file_chooser.hpp"
#include "ui/files/jobs.hpp"
#include "ui/files/recent_files.hpp"
#include "ui/files/size_warning.hpp"
#include "ui/state/workspace.hpp"

namespace brownian::ui {

class FileActions {
 public:
  enum class Action { Open, SaveScene, Export, EngineFolder, Picture, Record, Choose, Check, Plots };

  /// `opened` is what the window starts with, if that came from files.
  FileActions(Workspace& workspace, const std::vector<Path>& opened);

  void begin(Action action);
  /// Puts a parameter's new value, as text, into a scene.
  using Assign = std::function<void(Scene&, const std::string& text)>;
  /// Asks for the file of a File parameter.
  void chooseFor(const Parameter& parameter, Assign assign);
  /// A scene, a palette, or a heightmap in one or more tiles. Reports its own errors.
  void open(const std::vector<Path>& paths);

  /// A line for each recent file, which opens it.
  void drawRecent();
  RecentFiles& recent() { return recent_; }

  /// `picture` is what the view shows now.
  void draw(const Input& input, const gl::Target* picture);
  bool dialogOpen() const { return action_.has_value(); }
  bool working() const { return job_ != nullptr; }
  /// Ends a recording, whose next frames could be wrong.
  void abandonGpuJob(const std::exception& failure);

 private:
  void load(const std::vector<Path>& paths);
  void drawChoice(bool enter, bool escape, const gl::Target* picture);
  void preferEngineFormat();
  bool exports() const { return action_ == Action::Export || action_ == Action::EngineFolder; }
  /// What the dialog has chosen.
  Path chosenPath() const;
  void drawEngines();
  void drawOptions();
  void drawFindings(bool close);
  void drawJob(bool escape);
  /// The files that the action would write.
  std::vector<Path> destinations(const Path& path) const;
  void savePicture(const Path& path, const gl::Target* picture);
  void startExport(const Path& path);
  void perform(const Path& path, const gl::Target* picture);

  Workspace& workspace_;
  RecentFiles recent_;
  std::optional<Action> action_;
  bool opening_ = false;
  FileChooser chooser_;
  const Parameter* parameter_ = nullptr;  ///< that a file is being chosen for
  Assign assign_;
  ParameterTable table_;
  Settings options_;
  std::string problem_;
  std::optional<Path> overwriting_;
  std::unique_ptr<Job> job_;
  SourceBackups backups_;  ///< the copies that the running job makes of sources that it replaces
  Notes findings_;         ///< of a check, or the numbers for an engine, which stay until they have been read
  SizeWarning sizeWarning_;
  Importer lastEngine_ = Importer::Unreal;
};

}  // namespace brownian::ui
