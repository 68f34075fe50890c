// The presets of all models, as pictures to click.
#pragma once

#include "scene/presets.hpp"
#include "ui/files/file_actions.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

class Gallery {
 public:
  Gallery(Workspace& workspace, FileActions& files) : workspace_(workspace), files_(files) {}

  /// Makes the textures that are about to be shown. It is apart from drawing because it can throw.
  void prepare();
  /// One preset of each model, in a strip that it takes from the bottom of `area`.
  void drawWelcome(Area& area);
  void drawWhole(const Area& area);

 private:
  struct Card {
    Preset preset;
    std::optional<gl::Texture> picture;  ///< without storage if it could not be made

    const Model& model() const { return *preset.scene.model; }
    bool isShowcase() const { return preset.name == model().guide.showcase; }
  };
  /// True when clicked.
  static bool drawCard(const Card& card, float width, const std::string& title, bool withSummary);

  Workspace& workspace_;
  FileActions& files_;
  std::vector<Card> cards_;
};

}  // namespace brownian::ui
