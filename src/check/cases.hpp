// Scenes whose results are known: tests/pinned and tests/pictures, which are built into the program.
#pragma once

#include "io/files.hpp"
#include "render/quality.hpp"
#include "scene/scene.hpp"

namespace brownian::check {

constexpr ivec2 kPictureSize{240, 136};
/// Of a stored picture: enough to cover their averaging.
constexpr int samplesFor(Detail detail) { return detail == Detail::Low ? 1 : 2; }

struct Case {
  std::string name;
  Scene scene;
  Backend backend = Backend::Gpu;
  std::string digest;  ///< empty for a picture, which has the rest

  std::string view;
  Detail detail = Detail::Low;
  Overlay overlay = Overlay::None;
  Path picture;
};

/// The pinned scenes on `gpu` and then on `cpu`, and the pictures from `low` to `high`. Their files go into `folder`.
std::vector<Case> unpackCases(const Path& folder);

}  // namespace brownian::check
