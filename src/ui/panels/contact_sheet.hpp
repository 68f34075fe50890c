// Twelve seeds of the scene, as pictures to click.
#pragma once

#include "render/viewer.hpp"
#include "ui/state/workspace.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

class ContactSheet {
 public:
  static constexpr int kCount = 12;

  /// It starts at the scene's own seed.
  explicit ContactSheet(Workspace& workspace);

  /// Works on the next picture for a part of a frame. It is apart from drawing because it can throw.
  void prepare();
  void draw(const Area& area);
  bool working() const { return std::ssize(pictures_) < kCount; }

 private:
  void startAt(std::uint64_t seed);

  Workspace& workspace_;
  Scene scene_;  ///< with the seed of the next picture
  Viewer viewer_;
  std::uint64_t firstSeed_ = 0;
  std::unique_ptr<Work> work_;
  std::vector<gl::Texture> pictures_;
  ivec2 pixels_{0};  ///< of a picture; 0 until the first draw
};

}  // namespace brownian::ui
