#include "ui/files/autosave.hpp"

#include "core/error.hpp"
#include "core/system/platform.hpp"
#include "scene/scene_file.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {
namespace {

Path lastScenePath() { return platform::stateFolder() / "last-scene.toml"; }
Path editedScenePath(const Model& model) { return platform::stateFolder() / "edited" / (model.name + ".toml"); }

std::optional<Scene> keptScene(const Path& path) {
  try {
    return platform::stateFolder().empty() ? std::nullopt : std::optional(openScene(path));
  } catch (const InputError&) {
    return std::nullopt;  // there is none, or a later version wrote it
  }
}

/// Whether both are the same but for the cameras and, while `timeRuns`, the hour.
bool sameButForMotion(Scene a, const Scene& b, bool timeRuns) {
  if (timeRuns) a.light().hour = b.light().hour;
  return a.sameButForCameras(b);
}

}  // namespace

Autosave::Autosave(Workspace& workspace, bool offer) : workspace_(workspace) {
  if (offer) offered_ = keptScene(lastScenePath());
  for (const Model& model : allModels()) {
    if (std::optional<Scene> scene = keptScene(editedScenePath(model))) earlier_.push_back(*std::move(scene));
  }
}

Autosave::Files Autosave::changedFiles(bool closing) const {
  Files files;
  if (platform::stateFolder().empty()) return files;
  const Scene current = workspace_.sceneToSave();
  std::error_code ignored;
  if (workspace_.edits.any || (closing && !std::filesystem::exists(lastScenePath(), ignored)))
    files.emplace(lastScenePath(), current);
  for (const Model* model : workspace_.edits.models)
    files.emplace(editedScenePath(*model), model == current.model ? current : workspace_.visited.at(model));
  std::erase_if(
      files, [&](const auto& file) { return written_.contains(file.first) && written_.at(file.first) == file.second; });
  return files;
}

void Autosave::write(Files files) {
  for (const auto& [path, scene] : files) written_.insert_or_assign(path, scene);
  sinceWrite_ = {};
  writing_ = std::async(std::launch::async, [this, pending = std::move(files)] {
    for (const auto& [path, scene] : pending) {
      std::error_code ignored;
      std::filesystem::create_directories(path.parent_path(), ignored);
      try {
        saveScene(scene, path);
      } catch (const std::runtime_error& error) {
        if (!std::exchange(warned_, true))
          std::fputs(fmt::format("The scene was not kept for next time. {}\n", error.what()).c_str(), stderr);
      }
    }
  });
}

void Autosave::update() {
  constexpr double kCheckSeconds = 0.25, kSecondsInFlight = 5;
  if (sinceCheck_.seconds() < kCheckSeconds) return;
  if (writing_.valid() && writing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
  sinceCheck_ = {};
  const Scene& scene = workspace_.session.scene;
  const bool moving = std::exchange(atLastCheck_, scene) != scene;
  Files files = changedFiles(false);
  // A camera or a time of day that keeps moving is written less often than an edit.
  const auto isEdit = [&](const auto& file) {
    const auto old = written_.find(file.first);
    return old == written_.end() || !sameButForMotion(old->second, file.second, workspace_.timeRuns());
  };
  if (!files.empty() && (!moving || sinceWrite_.seconds() > kSecondsInFlight || std::ranges::any_of(files, isEdit)))
    write(std::move(files));
}

void Autosave::flush() {
  if (writing_.valid()) writing_.wait();
  workspace_.noticeSteering();
  write(changedFiles(true));
  writing_.wait();
}

void Autosave::drawOffer(vec2 topLeft) {
  if (!offered_ || age_.seconds() > 20) return;
  ImGui::SetNextWindowPos(im(topLeft + em(0.6F)));
  ImGui::SetNextWindowBgAlpha(0.85F);
  ImGui::Begin("##last", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoFocusOnAppearing);
  const bool accepted = ImGui::Button(fmt::format("Continue with the last {} scene", offered_->model->name).c_str());
  if (accepted) {
    workspace_.open(*offered_);
    for (const Scene& scene : earlier_) {
      if (!workspace_.edits.models.contains(scene.model)) workspace_.visited.insert_or_assign(scene.model, scene);
    }
  }
  ImGui::SameLine();
  if (ImGui::Button("No") || accepted) offered_.reset();
  ImGui::End();
}

void Autosave::drawEarlier() {
  for (const Scene& scene : earlier_) {
    if (ImGui::MenuItem(fmt::format("The last {} that you edited", scene.model->name).c_str())) workspace_.open(scene);
  }
}

}  // namespace brownian::ui
