// A command line, parsed.
#pragma once

#include "cli/usage.hpp"
#include "core/text/text.hpp"
#include "scene/export/export_parameters.hpp"
#include "scene/scene.hpp"

namespace brownian::cli {

struct Request {
  std::string command;
  Scene scene;
  bool subjectNamed = false;
  bool sceneGiven = false;  ///< by a subject, a preset or any option of the scene
  bool help = false;
  ProgramOptions program;
  Exporting exporting;
  bool exportingChanged = false;   ///< whether flags set any of it that the scene does not keep
  std::vector<std::string> given;  ///< the names of the options on the command line
  std::vector<Path> opened;        ///< the subject, if it is one or more files
  std::vector<Path> outputs;
  Notes notes;

  bool opensWindow() const { return (command.empty() || command == "open") && outputs.empty() && !program.stats; }
};

/// Throws InputError.
Request parseRequest(std::vector<std::string> arguments);

}  // namespace brownian::cli
