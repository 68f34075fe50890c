// The command line.
#pragma once

#include "core/text.hpp"
#include "scene/scene.hpp"

namespace brownian::cli {

struct Command {
  std::string name;  ///< empty for a model's name on its own
  std::string usage;
  std::string summary;
};
const std::vector<Command>& commands();

/// The options that belong to no scene, for one command; with "*", for all of them.
ParameterTable programParameters(std::string_view command);

struct Request {
  std::string command;
  Scene scene;
  bool subjectNamed = false;
  bool help = false;
  Settings program;
  Settings exporting;
  std::vector<Path> outputs;
};

/// Throws InputError.
Request parseRequest(std::vector<std::string> arguments);

}  // namespace brownian::cli
