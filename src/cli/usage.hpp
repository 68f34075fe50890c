// The commands, and the options of the program itself.
#pragma once

#include "core/parameters/parameters.hpp"
#include "render/quality.hpp"

namespace brownian::cli {

struct Command {
  std::string name;  ///< empty for a model's name on its own
  std::string usage;
  std::string summary;
};
const std::vector<Command>& commands();
/// Whether a model or a file follows the command.
bool takesScene(std::string_view command);

enum class ManualForm { Markdown, Man, Bash };
enum class BackendName { Gpu, Cpu, Reference };

/// In the order of kDataKinds.
enum class DataKindName { Series, Picture, Points, Heights };

/// The parameters that a command lacks keep the values here.
struct ProgramOptions {
  ManualForm manualForm{};
  std::optional<BackendName> backend;
  std::optional<int> threads;
  std::string device;
  std::string shaderDir;
  std::string preset;
  bool asHeightmap = false;
  std::optional<int> speculationWindow;
  std::optional<int> dispatchBudget;
  std::optional<ivec2> resolution;
  std::optional<Detail> quality;
  std::string effects;
  std::optional<int> frames;
  std::optional<int> samples;
  Overlay show = Overlay::None;
  bool stats = false;
  bool debug = false;
  std::optional<double> uiScale;
  int fps = 0;
  int runs = 1;
  std::string sweep;
  std::optional<DataKindName> kind;
  bool playLevels = false;
  double seconds = 0;
  std::string only;
};

/// The options that belong to no scene, for one command; with "*", for all of them.
ParameterTable programParameters(std::string_view command);

}  // namespace brownian::cli
