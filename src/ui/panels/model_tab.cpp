#include "ui/panels/model_tab.hpp"

#include "scene/look.hpp"
#include "scene/scene_file.hpp"
#include "ui/panels/layer_stack.hpp"

namespace brownian::ui {
namespace {

/// How many levels of subdivision are shown, and how many there are.
struct LevelsShown {
  int shown;
  int count;

  /// Empty if the model has none, or the settings are bad, which the session reports.
  static std::optional<LevelsShown> in(const Scene& scene) {
    if (scene.model->levelCount == nullptr) return std::nullopt;
    try {
      const int all = scene.model->levelCount(scene.settings);
      return LevelsShown{min(scene.settings.as<Subdivision>().levels.value_or(all), all), all};
    } catch (const InputError&) {
      return std::nullopt;
    }
  }
  void show(int levels, Workspace& workspace) const {
    workspace.edit([&](Scene& scene) {
      scene.settings.as<Subdivision>().levels = levels < count ? std::optional(levels) : std::nullopt;
    });
  }
};

}  // namespace

void ModelTab::drawGrowth(const Growth& growth) {
  Work* work = session_.shown();
  const int done = work != nullptr ? work->run().done() : 0;
  const int total = work != nullptr ? work->run().total() : 1;
  ImGui::ProgressBar(static_cast<float>(done) / static_cast<float>(max(total, 1)), {-1, 0}, "");
  writeOnItem(fmt::format("{} of {} {}", done, total, growth.unit), fromIm(ImGui::GetStyle().FramePadding));
  switch (segments({session_.playing ? "Pause###play" : "Play###play", "Step", "Restart"}, -1).value_or(-1)) {
    case 0: session_.playing = !session_.playing; break;
    case 1: session_.singleStep(); break;
    case 2: session_.restart(); break;
    default: break;
  }
  rowLabel("Speed", "How fast it grows, at most. Below 8 a second, the walker moves along its trail.");
  slider("##speed", session_.speed, {0.5, 1e7}, session_.speed < 10 ? "%.1f a second" : "%.0f a second",
         ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
  if (hasTimeline(session_.scene.model->kind)) rows_.draw(session_.scene.parameterOf(&Look::timeline));
}

void ModelTab::drawBrush(const Brush& brush) {
  MouseTools& tools = workspace_.tools;
  std::vector<std::string> uses{"pan"};
  uses.insert(uses.end(), brush.tools.begin(), brush.tools.end());
  rowLabel("Mouse", "Paint with the left button; the right button still pans. Strokes are saved with the scene.");
  if (const auto use = segments(uses, tools.tool ? *tools.tool + 1 : 0))
    tools.tool = *use > 0 ? std::optional(*use - 1) : std::nullopt;
  rowLabel("Brush", "The brush's radius.", em(3.2F));
  slider("##brush", tools.radius(brush), 40, brush.unit);
  ImGui::SameLine();
  if (ImGui::Button("Clear", {em(3.2F), 0})) workspace_.edit([](Scene& scene) { scene.settings.as<Painting>() = {}; });
  tooltip("Remove all strokes");
}

void ModelTab::animateLevels() {
  if (!workspace_.animatingLevels || sinceLevel_.seconds() < 0.9 || session_.progress()) return;
  const std::optional<LevelsShown> levels = LevelsShown::in(session_.scene);
  workspace_.animatingLevels = levels && levels->shown < levels->count;
  if (levels) workspace_.stepLevels(1);
  sinceLevel_ = {};
}

void ModelTab::drawLevels() {
  const std::optional<LevelsShown> levels = LevelsShown::in(session_.scene);
  if (!levels) return;
  int shown = levels->shown;
  rowLabel("Levels", session_.scene.parameterOf(&Subdivision::levels).help + ". Comma and full stop step through them.",
           em(3.2F));
  if (slider("##levels", shown, levels->count, fmt::format("of {}", levels->count))) workspace_.animatingLevels = false;
  ImGui::SameLine();
  if (ImGui::Button(workspace_.animatingLevels ? "Stop###animate" : "Play###animate", {em(3.2F), 0})) {
    workspace_.animatingLevels = !workspace_.animatingLevels;
    if (workspace_.animatingLevels && shown == levels->count) shown = 0;
    sinceLevel_ = {};
  }
  tooltip("Show the subdivision level by level");
  if (shown != levels->shown) levels->show(shown, workspace_);
}

/// While it grows, an edit takes effect from now on. At any other time it starts the growth again.
void ModelTab::drawSteerable(const Parameter& parameter, int option) {
  const Steerable& options = session_.scene.model->steerable;
  Work* work = session_.shown();
  const bool growing = work != nullptr && work->scene.model == session_.scene.model && !work->run().finished();
  const Settings now = settingsAt(workspace_.settings(), options, growing ? work->run().queued() : Run::kNoLimit - 1);
  // A drag that began on a finished result must not turn into changes once that grows again.
  if (!ImGui::IsAnyItemActive()) steers_ = growing;
  rows_.draw(parameter, now, [&](Scene& scene, const std::string& text) {
    Settings edited = now;
    parameter.assign(edited, text);
    if (steers_) return recordChange(scene.settings, {session_.settledGrowth(), option, options[option].in(edited)});
    std::erase_if(scene.settings.as<Changes>().list, [&](const Change& change) { return change.option == option; });
    parameter.assign(scene.settings, text);
  });
}

void ModelTab::drawChanges() {
  const std::size_t count = workspace_.settings().as<Changes>().list.size();
  if (count == 0) return;
  rowLabel("Changes", "What was changed as it grew. They are saved with the scene, and Restart replays them.");
  if (ImGui::Button(fmt::format("Clear {}###changes", count).c_str(), {ImGui::CalcItemWidth(), 0})) {
    workspace_.edit([](Scene& scene) {
      scene.settings = settingsAt(scene.settings, scene.model->steerable, Run::kNoLimit - 1);
      scene.settings.as<Changes>() = {};
    });
  }
  tooltip("Grow it again, with the last values from the start");
}

void ModelTab::drawParameters() {
  const Model& model = *session_.scene.model;
  const Settings defaults = defaultsOf(model.parameters);
  std::vector<const Parameter*> rare;
  int changed = 0;
  for (const Parameter* parameter : rows_.of("parameters")) {
    if (const auto option = std::ranges::find(model.steerable, parameter->member); option != model.steerable.end()) {
      drawSteerable(*parameter, static_cast<int>(option - model.steerable.begin()));
    } else if (model.guide.isCommon(*parameter)) {
      rows_.draw(*parameter);
    } else {
      rare.push_back(parameter);
      changed += parameter->valueIn(defaults) != parameter->valueIn(workspace_.settings()) ? 1 : 0;
    }
  }
  if (!model.steerable.empty()) drawChanges();
  drawLevels();
  if (rare.empty()) return;
  const std::string title = changed > 0 ? fmt::format("More, with {} changed###more", changed) : "More###more";
  if (!ImGui::TreeNodeEx(title.c_str(), ImGuiTreeNodeFlags_NoTreePushOnOpen | ImGuiTreeNodeFlags_SpanAvailWidth |
                                            ImGuiTreeNodeFlags_FramePadding))
    return;
  for (const Parameter* parameter : rare) rows_.draw(*parameter);
}

void ModelTab::draw(bool space) {
  const Model& model = *session_.scene.model;
  if (model.file) {
    rowLabel("Read as", "What the file holds.");
    if (const auto picked = combo("##kind", nameOfData(model.kind), kDataKindNames))
      return workspace_.reopenAs(kDataKinds[*picked]);
  }
  if (model.growth) drawGrowth(*model.growth);
  if (model.brush && !space) drawBrush(*model.brush);
  if (model.growth || model.brush) heading("Parameters");
  drawParameters();
  if (model.kind != Kind::HeightField) return;
  heading("Layers");
  drawLayerStack(rows_);
}

}  // namespace brownian::ui
