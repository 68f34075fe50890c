// The parameters of drawing, by kind of result.
#pragma once

#include "models/model.hpp"

namespace brownian {

/// With the model's own defaults.
ParameterTable lookParameters(const Model& model);
ParameterTable lightParameters(Kind kind);
ParameterTable cameraParameters(const Model& model);

/// Whether the kind can be seen in 3D.
inline bool hasSpaceCamera(Kind kind) {
  return kind != Kind::Curve && kind != Kind::Lattice && kind != Kind::SnowCrystal;
}

/// Whether the kind records the order of its growth.
inline bool hasTimeline(Kind kind) {
  return kind == Kind::Lattice || kind == Kind::ParticleSet || kind == Kind::SnowCrystal;
}

/// The curves that an `overlay` value asks for, each as names and values. Throws InputError.
using Variation = std::vector<std::pair<std::string, std::string>>;
std::vector<Variation> parseOverlay(std::string_view text);

}  // namespace brownian
