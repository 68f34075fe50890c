// The options in groups, as the help and the manual list them.
#pragma once

#include "models/model.hpp"

namespace brownian::cli {

constexpr std::string_view kExitStatus =
    "0 success, 1 compare found a difference, 2 bad usage or input, 3 the machine failed, 130 interrupted.";

struct Chapter {
  std::string title;
  std::string introduction;
  ParameterTable parameters;
};

std::vector<std::string> presetNames(const Model& model);
Chapter chapterOn(const Model& model);
/// Everything that a model takes beyond its own parameters.
Chapter chapterOnKindOf(const Model& model);

/// What it accepts, with its unit; and the same with its default.
std::string valuesOf(const Parameter& p);
std::string detailOf(const Parameter& p);

}  // namespace brownian::cli
