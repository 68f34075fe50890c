#include "ui/panels/menus.hpp"

#include "models/features/brushes.hpp"
#include "scene/look.hpp"
#include "ui/toolkit/parameter_rows.hpp"

namespace brownian::ui {
namespace {

void drawModelHelp(bool& open) {
  const vec2 display = fromIm(ImGui::GetIO().DisplaySize);
  ImGui::SetNextWindowPos(im(display / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({std::min(em(48), display.x), 0});
  if (ImGui::Begin("The models", &open,
                   ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoMove)) {
    for (const Model& model : allModels()) {
      ImGui::TextColored(ImColor(kAccent), "%s", model.name.c_str());
      ImGui::SameLine(em(6));
      ImGui::TextWrapped("%s", model.guide.about.c_str());
      ImGui::Spacing();
    }
  }
  ImGui::End();
}

}  // namespace

Menus::Menus(Workspace& workspace, FileActions& files, Autosave& autosave)
    : workspace_(workspace), files_(files), autosave_(autosave) {
  addFileCommands();
  addDrawingCommands();
  addSceneCommands();
  addViewCommands();
  addHelpCommands();
}

void Menus::addFileCommands() {
  using Action = FileActions::Action;
  const auto add = [&](const char* label, char letter, Action action) {
    commands_.push_back({"File", label, fmt::format("Ctrl+{}", letter), letter, GLFW_MOD_CONTROL,
                         [this, action] { files_.begin(action); }});
  };
  Workspace& w = workspace_;
  commands_.push_back({"File", "Gallery", "Ctrl+G", GLFW_KEY_G, GLFW_MOD_CONTROL, [&w] {
                         w.gallery = w.gallery == GalleryView::Whole ? GalleryView::Hidden : GalleryView::Whole;
                       }});
  add("Open...", 'O', Action::Open);
  commands_.push_back({.menu = "File",
                       .label = "Open recent",
                       .run =
                           [this] {
                             files_.drawRecent();
                             autosave_.drawEarlier();
                             if (files_.recent().entries().empty()) return;
                             ImGui::Separator();
                             if (ImGui::MenuItem("Clear the list of files")) files_.recent().clear();
                           },
                       .enabled = [this] { return !files_.recent().entries().empty() || autosave_.hasEarlier(); },
                       .isMenu = true});
  add("Save scene...", 'S', Action::SaveScene);
  add("Export...", 'E', Action::Export);
  commands_.push_back({.menu = "File",
                       .label = "Export to an engine...",
                       .shortcut = "Ctrl+Shift+E",
                       .key = GLFW_KEY_E,
                       .modifiers = GLFW_MOD_CONTROL | GLFW_MOD_SHIFT,
                       .run = [this] { files_.begin(Action::EngineFolder); },
                       .enabled = [&w] { return w.session.scene.model->kind == Kind::HeightField; }});
  add("Save picture...", 'P', Action::Picture);
  add("Record...", 'R', Action::Record);
  commands_.insert(commands_.end(),
                   {
                       {"File", "Quit", "Ctrl+Q", GLFW_KEY_Q, GLFW_MOD_CONTROL, [&w] { w.quit = true; }},
                       {"Edit",
                        "Undo",
                        "Ctrl+Z",
                        GLFW_KEY_Z,
                        GLFW_MOD_CONTROL,
                        [&w] { w.undo(); },
                        {},
                        [&w] { return w.session.document.canUndo(); }},
                       {"Edit",
                        "Redo",
                        "Ctrl+Y",
                        GLFW_KEY_Y,
                        GLFW_MOD_CONTROL,
                        [&w] { w.redo(); },
                        {},
                        [&w] { return w.session.document.canRedo(); }},
                       {"Edit", "Copy as command line", "Ctrl+C", GLFW_KEY_C, GLFW_MOD_CONTROL,
                        [&w] {
                          ImGui::SetClipboardText(w.sceneToSave().commandLine().c_str());
                          w.session.tell("Copied the command line.");
                        }},
                   });
}

void Menus::addDrawingCommands() {
  Workspace& w = workspace_;
  FeatureEditor& editor = w.features;
  commands_.push_back({"Edit",
                       "Delete the feature or its point",
                       "Delete",
                       GLFW_KEY_DELETE,
                       0,
                       [&] { w.edit([&](Scene& scene) { editor.remove(scene); }); },
                       {},
                       [&] { return editor.isOpen && editor.selected; }});
  commands_.push_back({"Edit",
                       "Finish the feature",
                       "Enter",
                       GLFW_KEY_ENTER,
                       0,
                       [&] { editor.finish(); },
                       {},
                       [&] { return !editor.pending().empty(); }});
  const auto resizing = [&](const char* label, const char* shortcut, int key, double factor) {
    const auto resize = [&, factor] {
      Feature& brush = editor.settingsOf(editor.tool().value_or(FeatureKind::Raise));
      const double radius =
          brushRadiusOf(brush, std::get<DeviceField>(w.session.shown()->drawable().onDevice().kind).layout);
      brush.radius = parseNumber(fmt::format("{:.3g}", std::clamp(radius * factor, 0.01, 1e5)));
    };
    commands_.push_back({"Edit", label, shortcut, key, 0, resize, {}, [&] {
                           Work* work = w.session.shown();
                           return editor.tool() && Feature{*editor.tool()}.shape() == FeatureShape::Stroke &&
                                  work != nullptr && work->scene.model->kind == Kind::HeightField;
                         }});
  };
  resizing("Smaller brush", "[", GLFW_KEY_LEFT_BRACKET, 0.8);
  resizing("Larger brush", "]", GLFW_KEY_RIGHT_BRACKET, 1.25);
}

void Menus::addSceneCommands() {
  Workspace& w = workspace_;
  int digit = 0;
  for (const Model* model : listedModels()) {
    const bool hasKey = ++digit <= 10;
    commands_.push_back({"Scene", model->name, hasKey ? std::to_string(digit % 10) : "",
                         hasKey ? GLFW_KEY_0 + digit % 10 : kNoKey, 0, [&w, model] { w.switchTo(*model); },
                         [&w, model] { return w.session.scene.model == model; }});
  }
  const auto hasLevels = [&w] { return w.session.scene.model->levelCount != nullptr; };
  const auto grows = [&w] { return w.session.scene.model->growth.has_value(); };
  commands_.insert(
      commands_.end(),
      {
          {"Scene", "New seed", "G", GLFW_KEY_G, 0,
           [&w] { w.edit([](Scene& scene) { scene.settings.as<Seed>().seed = randomSeed(); }); }},
          {"Scene", "Twelve seeds", "Shift+G", GLFW_KEY_G, GLFW_MOD_SHIFT, [&w] { w.choosingSeed = !w.choosingSeed; },
           [&w] { return w.choosingSeed; }},
          {"Scene",
           "Play or pause",
           "Space",
           GLFW_KEY_SPACE,
           0,
           [&w] { w.session.playing = !w.session.playing; },
           {},
           grows},
          {"Scene", "Single step", "N", GLFW_KEY_N, 0, [&w] { w.session.singleStep(); }, {}, grows},
          {"Scene",
           "Next level",
           ".",
           GLFW_KEY_PERIOD,
           0,
           [&w] {
             w.animatingLevels = false;
             w.stepLevels(1);
           },
           {},
           hasLevels},
          {"Scene",
           "Level before",
           ",",
           GLFW_KEY_COMMA,
           0,
           [&w] {
             w.animatingLevels = false;
             w.stepLevels(-1);
           },
           {},
           hasLevels},
          {"Scene", "Restart", "R", GLFW_KEY_R, 0, [&w] { w.session.restart(); }},
          {"Scene", "Before the layers", "B", GLFW_KEY_B, 0, [&w] { w.session.beforeSteps = !w.session.beforeSteps; },
           [&w] { return w.session.beforeSteps; }, [&w] { return !activeSteps(w.settings()).empty(); }},
      });
}

void Menus::addViewCommands() {
  Workspace& w = workspace_;
  const auto toggle = [&](const char* label, const char* shortcut, int key, bool& flag) {
    commands_.push_back({"View", label, shortcut, key, 0, [&flag] { flag = !flag; }, [&flag] { return flag; }});
  };
  const auto isField = [&w] { return w.session.scene.model->kind == Kind::HeightField; };
  const auto overlay = [&](const char* label, const char* shortcut, int key, Overlay which) {
    commands_.push_back({"View", label, shortcut, key, 0,
                         [&w, which] { w.overlay = w.overlay == which ? Overlay::None : which; },
                         [&w, which] { return w.overlay == which; }, isField});
  };
  commands_.insert(commands_.end(),
                   {
                       {"View",
                        "Map or landscape",
                        "V",
                        GLFW_KEY_V,
                        0,
                        [&w] {
                          w.edit([](Scene& scene) {
                            scene.look().view = scene.look().isLandscape() ? FieldView::Map : FieldView::Landscape;
                          });
                        },
                        {},
                        isField},
                       {"View",
                        "Next camera mode",
                        "C",
                        GLFW_KEY_C,
                        0,
                        [&w] {
                          const int next = (static_cast<int>(w.navigator.mode) + 1) % 4;
                          w.navigator.mode = static_cast<CameraMode>(next);
                          w.session.tell(fmt::format("Camera: {}.", kCameraModes[next]));
                        },
                        {},
                        [&w] { return hasSpaceCamera(w.session.scene.model->kind); }},
                       {"View", "Reset the view", "Home", GLFW_KEY_HOME, 0, [&w] { w.resetView(); }},
                       {"View", "Debug mode", "F2", GLFW_KEY_F2, 0, [&w] { w.session.debug = !w.session.debug; },
                        [&w] { return w.session.debug; }},
                   });
  const auto inSpace = [&w] { return w.camera.has_value(); };
  commands_.push_back({"View", "Add a key to the film", "J", GLFW_KEY_J, 0, [&w] { w.addKey(); }, {}, inSpace});
  commands_.push_back({"View", "Preview the film", "P", GLFW_KEY_P, 0, [&w] { w.togglePreview(); },
                       [&w] { return w.filmEditor.playing(); }, inSpace});
  overlay("Wireframe", "F3", GLFW_KEY_F3, Overlay::Wireframe);
  overlay("Levels of detail", "F4", GLFW_KEY_F4, Overlay::Levels);
  overlay("Ground cover", "F5", GLFW_KEY_F5, Overlay::Cover);
  toggle("Measurements", "M", GLFW_KEY_M, w.measuring);
  commands_.push_back({"View", "Plots fill the window", "Shift+M", GLFW_KEY_M, GLFW_MOD_SHIFT,
                       [&w] {
                         w.plotsFill = !(w.measuring && w.plotsFill);
                         w.measuring = true;
                       },
                       [&w] { return w.measuring && w.plotsFill; }});
  toggle("Minimap", "K", GLFW_KEY_K, w.minimap);
  toggle("Panels", "Tab", GLFW_KEY_TAB, w.panels);
  toggle("Full screen", "F11", GLFW_KEY_F11, w.fullScreen);
}

void Menus::addHelpCommands() {
  bool& help = workspace_.help;
  commands_.push_back({"Help", "Controls", "F1", GLFW_KEY_F1, 0, [&help] { help = !help; }, [&help] { return help; }});
  bool& about = workspace_.aboutModels;
  commands_.push_back({"Help", "The models", "Shift+F1", GLFW_KEY_F1, GLFW_MOD_SHIFT, [&about] { about = !about; },
                       [&about] { return about; }});
  commands_.push_back(
      {"Help", "Check this GPU...", "", kNoKey, 0, [this] { files_.begin(FileActions::Action::Check); }});
}

void Menus::handleKeys(const Input& input) {
  if (input.pressed(GLFW_KEY_ESCAPE)) {
    workspace_.help = workspace_.aboutModels = workspace_.fullScreen = workspace_.choosingSeed = workspace_.plotsFill =
        false;
    if (!workspace_.features.finish()) workspace_.chooseTool(std::nullopt);
    workspace_.gallery = GalleryView::Hidden;
    workspace_.panels = true;
  }
  for (const Command& command : commands_) {
    if (input.pressed(command.key, command.modifiers) && (!command.enabled || command.enabled())) command.run();
  }
}

void Menus::drawItem(const Command& command) {
  const bool enabled = !command.enabled || command.enabled();
  if (!command.isMenu) {
    if (ImGui::MenuItem(command.label.c_str(), command.shortcut.c_str(), command.checked && command.checked(), enabled))
      command.run();
  } else if (ImGui::BeginMenu(command.label.c_str(), enabled)) {
    command.run();
    ImGui::EndMenu();
  }
}

float Menus::drawBar() {
  if (!ImGui::BeginMainMenuBar()) return 0;
  for (const char* menu : {"File", "Edit", "Scene", "View", "Help"}) {
    if (!ImGui::BeginMenu(menu)) continue;
    for (const Command& c : commands_) {
      if (c.menu == menu) drawItem(c);
    }
    ImGui::EndMenu();
  }
  const bool isLand = workspace_.session.scene.model->kind == Kind::HeightField;
  const float shortcuts = ImGui::CalcTextSize(isLand ? "To engineExportRecordControls" : "ExportRecordControls").x +
                          (isLand ? 9.0F : 7.0F) * ImGui::GetStyle().ItemSpacing.x;
  ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), ImGui::GetWindowWidth() - shortcuts));
  if (isLand && ImGui::MenuItem("To engine")) files_.begin(FileActions::Action::EngineFolder);
  if (ImGui::MenuItem("Export")) files_.begin(FileActions::Action::Export);
  if (ImGui::MenuItem("Record")) files_.begin(FileActions::Action::Record);
  if (ImGui::MenuItem("Controls")) workspace_.help = !workspace_.help;
  const float height = ImGui::GetWindowHeight();
  ImGui::EndMainMenuBar();
  return height;
}

void Menus::drawHelp() {
  if (workspace_.aboutModels) drawModelHelp(workspace_.aboutModels);
  if (!workspace_.help) return;
  const auto row = [](const std::string& keys, const std::string& what) {
    ImGui::TextColored(ImColor(kAccent), "%s", keys.c_str());
    ImGui::SameLine(em(6));
    ImGui::TextUnformatted(what.c_str());
  };
  const auto list = [&](const char* menu) {
    ImGui::TextDisabled("%s", menu);
    for (const Command& command : commands_) {
      if (command.menu == menu && command.key != kNoKey) row(command.shortcut, command.label);
    }
    ImGui::Spacing();
  };
  // In a window narrower than `width` the list goes on downward.
  const auto nextColumn = [](float width) {
    if (ImGui::GetIO().DisplaySize.x < width) return;
    ImGui::EndGroup();
    ImGui::SameLine(0, em(2));
    ImGui::BeginGroup();
  };
  ImGui::SetNextWindowPos(im(fromIm(ImGui::GetIO().DisplaySize) / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
  if (ImGui::Begin("Controls", &workspace_.help,
                   ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoMove)) {
    ImGui::BeginGroup();
    ImGui::TextDisabled("Moving");
    row("W A S D", "Move; Shift is faster");
    row("Q E", "Down and up");
    row("Drag, arrows", "Look, orbit or pan");
    row("Wheel", "Flying speed, or zoom");
    row("Right-drag", "Pan; mark a region on the minimap");
    row("", "With a tool in hand: as a drag");
    row("Gamepad", "Sticks and triggers; A is faster");
    ImGui::Spacing();
    list("View");
    nextColumn(em(39));
    list("Scene");
    nextColumn(em(60));
    list("File");
    list("Edit");
    list("Help");
    ImGui::EndGroup();
  }
  ImGui::End();
}

}  // namespace brownian::ui
