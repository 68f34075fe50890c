// The built-in font, and the system's for the scripts that it lacks.
#pragma once

#include <imgui.h>

#include <string>
#include <string_view>
#include <vector>

namespace brownian::ui {

/// Call with text of the user's that is being shown, such as a file's name. Its letters are there from the next frame
/// on.
void expectLetters(std::string_view text);

class Fonts {
 public:
  /// Between frames.
  void load(float scale, float density);
  /// Whether letters are expected that were not when it last loaded.
  bool lackLetters() const;

 private:
  std::vector<ImWchar> ranges_;  ///< Dear ImGui keeps pointers to these and to the files
  std::vector<std::string> fallbacks_;
};

}  // namespace brownian::ui
