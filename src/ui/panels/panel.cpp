#include "ui/panels/panel.hpp"

#include "core/error.hpp"
#include "scene/look.hpp"
#include "ui/panels/film_rows.hpp"
#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {
namespace {

bool header(const char* title, bool open) {
  ImGui::Spacing();
  return ImGui::CollapsingHeader(title, open ? ImGuiTreeNodeFlags_DefaultOpen : 0);
}

void backgroundRow(std::string& text) {
  const std::optional<vec4> chosen = parseBackground(text);
  const bool coloured = chosen && chosen->a > 0;
  rowLabel("Background", "A transparent one shows as black here, and is kept in PNG, EXR and SVG.",
           coloured ? ImGui::GetFrameHeight() : 0);
  const std::vector<std::string> choices{"auto", "colour", "transparent"};
  if (const auto picked = combo("##background", choices[coloured ? 1 : (chosen ? 2 : 0)], choices))
    text = std::array{"", "#ffffff", "transparent"}[*picked];
  if (!coloured) return;
  vec3 colour = *chosen;
  ImGui::SameLine();
  if (ImGui::ColorEdit3("##backgroundColour", &colour.x, ImGuiColorEditFlags_NoInputs)) text = hexColour(colour);
}

void swapSteps(Settings& settings, const Step& a, const Step& b) {
  std::string& names = settings.as<StepOrder>().names;
  for (const Step* step : orderedSteps(std::exchange(names, "")))
    names += (names.empty() ? "" : ",") + (step == &a ? b : (step == &b ? a : *step)).name;
}

}  // namespace

void Panel::drawRow(const Parameter& parameter) {
  try {
    if (parameter.type != Type::File) return parameterRow(parameter, workspace_.settings());
    const bool optional = parameter.member != session_.scene.model->file;
    if (fileRow(parameter, workspace_.settings(), optional)) files_.chooseFor(parameter);
  } catch (const InputError& error) {
    session_.tell(error.what(), true);
  }
}

void Panel::drawRows(std::string_view section) {
  for (const Section& each : sectionsOf(*session_.scene.model)) {
    for (const Parameter& parameter : each.parameters) {
      if (each.name == section && parameter.hasRow(workspace_.settings())) drawRow(parameter);
    }
  }
}

void Panel::drawModel() {
  const std::vector<const Model*> listed = listedModels();
  std::vector<std::string> names(listed.size());
  std::ranges::transform(listed, names.begin(), &Model::name);
  const auto lit = static_cast<int>(std::ranges::find(listed, session_.scene.model) - listed.begin());
  if (const auto pressed = segments(names, lit, 3)) workspace_.switchTo(*listed[*pressed]);
  const Model& model = *session_.scene.model;
  ImGui::PushTextWrapPos();
  ImGui::TextDisabled("%s", model.summary.c_str());
  ImGui::PopTextWrapPos();

  if (!presets_.contains(&model)) presets_.emplace(&model, presetsOf(model));
  const std::vector<Preset>& presets = presets_.at(&model);
  if (presets.empty()) return;
  std::vector<std::string> choices;
  std::vector<std::string> summaries;
  std::string current = "choose...";
  for (const Preset& preset : presets) {
    choices.push_back(preset.name);
    summaries.push_back(preset.summary);
    if (preset.scene.sameButForCameras(session_.scene)) current = preset.name;
  }
  rowLabel("Preset", "Built-in scenes to start from.");
  if (const auto picked = combo("##preset", current, choices, summaries)) workspace_.open(presets[*picked].scene);
}

void Panel::drawGrowth(const Growth& growth) {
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
  const dvec2 speeds(0.5, 1e7);
  rowLabel("Speed", "How fast it grows, at most. Below 8 a second, the walker moves along its trail.");
  ImGui::SliderScalar("##speed", ImGuiDataType_Double, &session_.speed, &speeds.x, &speeds.y,
                      session_.speed < 10 ? "%.1f a second" : "%.0f a second",
                      ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
  if (hasTimeline(session_.scene.model->kind)) drawRow(session_.scene.parameterOf(&Look::timeline));
}

void Panel::drawBrush(const Brush& brush) {
  MouseTools& tools = workspace_.tools;
  std::vector<std::string> uses{"pan"};
  uses.insert(uses.end(), brush.tools.begin(), brush.tools.end());
  rowLabel("Mouse", "Paint with the left button; the right button still pans. Strokes are saved with the scene.");
  if (const auto use = segments(uses, tools.tool ? *tools.tool + 1 : 0))
    tools.tool = *use > 0 ? std::optional(*use - 1) : std::nullopt;
  rowLabel("Brush", "The brush's radius.", em(3.2F));
  ImGui::SliderInt("##brush", &tools.radius(brush), 0, 40, ("%d " + brush.unit).c_str(), ImGuiSliderFlags_AlwaysClamp);
  ImGui::SameLine();
  if (ImGui::Button("Clear", {em(3.2F), 0})) workspace_.settings().as<Painting>() = {};
  tooltip("Remove all strokes");
}

void Panel::drawLevels() {
  Settings& settings = workspace_.settings();
  int count = 0;
  try {
    count = session_.scene.model->levelCount(settings);
  } catch (const InputError&) {
    return;  // the session reports it
  }
  const int before = min(settings.as<Subdivision>().levels.value_or(count), count);
  int shown = before;
  rowLabel("Levels", session_.scene.parameterOf(&Subdivision::levels).help + ".", em(3.2F));
  if (ImGui::SliderInt("##levels", &shown, 0, count, fmt::format("%d of {}", count).c_str(),
                       ImGuiSliderFlags_AlwaysClamp))
    workspace_.animatingLevels = false;
  ImGui::SameLine();
  if (ImGui::Button(workspace_.animatingLevels ? "Stop###animate" : "Play###animate", {em(3.2F), 0})) {
    workspace_.animatingLevels = !workspace_.animatingLevels;
    if (workspace_.animatingLevels && shown == count) shown = 0;
    sinceLevel_ = {};
  }
  tooltip("Show the subdivision level by level");
  if (workspace_.animatingLevels && sinceLevel_.seconds() > 0.7 && !session_.progress()) {
    workspace_.animatingLevels = ++shown < count;
    sinceLevel_ = {};
  }
  if (shown != before) settings.as<Subdivision>().levels = shown < count ? std::optional(shown) : std::nullopt;
}

void Panel::drawSteps() {
  Scene& scene = session_.scene;
  const std::vector<const Step*> active = activeSteps(scene.settings);
  for (const Step& step : allSteps()) {
    const auto turn = std::ranges::find(active, &step);
    bool on = turn != active.end();
    ImGui::PushID(step.name.c_str());
    if (ImGui::Checkbox(step.name.c_str(), &on)) {
      const bool wasEndless = scene.isEndless();
      step.turn(scene.settings, on);
      if (wasEndless != scene.isEndless()) workspace_.resetView();
    }
    tooltip(step.parameters.front().help + ".");
    if (turn != active.end() && turn != active.begin()) {
      ImGui::SameLine();
      ImGui::TextDisabled("after %s", turn[-1]->name.c_str());
      ImGui::SameLine(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - ImGui::GetFrameHeight());
      if (ImGui::ArrowButton("##earlier", ImGuiDir_Up)) swapSteps(scene.settings, step, *turn[-1]);
      tooltip("Run this step earlier");
    }
    for (const Parameter& parameter : step.parameters) {
      if (on) drawRow(parameter);
    }
    ImGui::PopID();
  }
  if (active.empty()) return;
  rowLabel("Show", "The field before its steps, or after them (B).");
  if (const auto side = segments({"before", "after"}, session_.beforeSteps ? 0 : 1)) session_.beforeSteps = *side == 0;
}

void Panel::drawCamera() {
  Navigator& navigator = workspace_.navigator;
  if (const auto mode = segments(kCameraModes, static_cast<int>(navigator.mode)))
    navigator.mode = static_cast<CameraMode>(*mode);
  const dvec2 paces(0.01, 100);
  rowLabel("Pace", "The speed of flying and walking; the wheel changes it too.");
  ImGui::SliderScalar("##pace", ImGuiDataType_Double, &navigator.pace, &paces.x, &paces.y, "%.2f times",
                      ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
  drawRows("camera");
}

void Panel::drawEffects() {
  constexpr std::array kHelps{"Detail between the samples: crags, stones, turf and waves",
                              "How far trees, shrubs and boulders are drawn",
                              "How many blades stand, and how far",
                              "Those of plants; low quality has none",
                              "Clouds and mist; from medium up, clouds have volume",
                              "Of the land and the plants; low quality has none"};
  for (int i = 0; i < std::ssize(kEffects); ++i) {
    const auto effect = static_cast<Effect>(i);
    std::string label = kEffects[i];
    label[0] = static_cast<char>(std::toupper(label[0]));
    rowLabel(label, fmt::format("{}. This is the most that it may have; the quality gives it {}.", kHelps[i],
                                kLevels[static_cast<int>(workspace_.drawnQuality.levelOf(effect))]));
    ImGui::PushID(i);
    if (const auto level = segments({"off", "low", "med", "high"}, static_cast<int>(workspace_.effects[effect])))
      workspace_.effects[effect] = static_cast<Level>(*level);
    ImGui::PopID();
  }
}

void Panel::drawPerformance() {
  const gl::Device& device = workspace_.device;
  std::optional<Detail>& quality = workspace_.quality;
  rowLabel("Quality", "Auto changes detail, effects and render scale to hold the frame rate.");
  if (const auto picked = combo("##quality", quality ? kDetails[static_cast<int>(*quality)] : "auto", kDetailsOrAuto))
    quality = *picked > 0 ? std::optional(static_cast<Detail>(*picked - 1)) : std::nullopt;
  ImGui::PushTextWrapPos();
  ImGui::TextDisabled("%s%s", device.name().c_str(), device.isSoftware() ? ", in software" : "");
  ImGui::PopTextWrapPos();
  const auto line = [](const std::string& name, const std::string& value) {
    ImGui::TextDisabled("%s", name.c_str());
    ImGui::SameLine(ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x - ImGui::CalcTextSize(value.c_str()).x);
    ImGui::TextUnformatted(value.c_str());
  };
  line("Drawn at", fmt::format("{}, {:.0f}%", kDetails[static_cast<int>(workspace_.drawnQuality.detail)],
                               100 * workspace_.drawnQuality.scale));
  line("Frame", fmt::format("{:.1f} ms", 1000 * workspace_.frameSeconds));
  if (const Work* work = session_.shown()) line("Generation so far", fmt::format("{:.1f} ms", 1000 * work->seconds()));
  for (const auto& [pass, milliseconds] : device.timers.milliseconds())
    line("   " + pass, fmt::format("{:.2f} ms", milliseconds));
}

void Panel::draw(vec2 corner, vec2 size, bool space) {
  ImGui::SetNextWindowPos(im(corner));
  ImGui::SetNextWindowSize(im(size));
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
  ImGui::Begin("##panel", nullptr,
               ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                   ImGuiWindowFlags_NoBringToFrontOnFocus | ImGuiWindowFlags_NoNav);  // Tab is ours
  ImGui::PopStyleVar();
  drawModel();
  rowLabel("Backend", "Where the model runs. All three give the same bits.");
  if (const auto pressed = segments({"ref", "cpu", "gpu"}, static_cast<int>(session_.backend))) {
    const bool possible = static_cast<Backend>(*pressed) != Backend::Gpu || workspace_.device.hasCompute();
    if (possible) session_.backend = static_cast<Backend>(*pressed);
    if (!possible) session_.tell(workspace_.device.whyNoCompute() + ".", true);
  }
  const Model& model = *session_.scene.model;
  if (model.growth && header("Growth", true)) drawGrowth(*model.growth);
  if (model.brush && !space) drawBrush(*model.brush);
  if (header("Parameters", true)) {
    drawRows("parameters");
    if (model.levelCount != nullptr) drawLevels();
  }
  if (model.kind == Kind::HeightField && header("Rivers and landforms", true)) drawSteps();
  if (header("Look", model.kind != Kind::HeightField || !space)) {
    const bool wasEndless = session_.scene.isEndless();
    drawRows("look");
    if (space && wasEndless != session_.scene.isEndless() && session_.scene.look().isLandscape())
      workspace_.resetView();
    if (session_.scene.look().usesPalette()) palette_.draw(session_.scene.look().palette);
    backgroundRow(session_.scene.look().background);
  }
  if (space && header("Light", false)) drawRows("light");
  if (space && header("Camera", false)) drawCamera();
  if (space && header("Film", false)) drawFilmRows(workspace_);
  if (space && model.kind == Kind::HeightField && header("Effects", false)) drawEffects();
  workspace_.device.timers.enabled = header("Performance", false);
  if (workspace_.device.timers.enabled) drawPerformance();
  ImGui::End();
}

}  // namespace brownian::ui
