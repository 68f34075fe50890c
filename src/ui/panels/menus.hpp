// The menu bar and the keys. One list of commands gives both, and the help.
#pragma once

#include "ui/files/autosave.hpp"
#include "ui/files/file_actions.hpp"

namespace brownian::ui {

class Menus {
 public:
  Menus(Workspace& workspace, FileActions& files, Autosave& autosave);

  void handleKeys(const Input& input);
  /// Returns the bar's height.
  float drawBar();
  void drawHelp();

 private:
  static constexpr int kNoKey = 0;  ///< not GLFW_KEY_UNKNOWN, which some keys do send

  struct Command {
    std::string menu;
    std::string label;
    std::string shortcut;
    int key = kNoKey;
    int modifiers = 0;
    std::function<void()> run;
    std::function<bool()> checked;
    std::function<bool()> enabled;
    bool isMenu = false;  ///< then `run` draws its items
  };

  static void drawItem(const Command& command);
  void addFileCommands();
  void addDrawingCommands();
  void addSceneCommands();
  void addViewCommands();
  void addHelpCommands();

  Workspace& workspace_;
  FileActions& files_;
  Autosave& autosave_;
  std::vector<Command> commands_;
};

}  // namespace brownian::ui
