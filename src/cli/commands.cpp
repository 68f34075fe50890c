#include "cli/commands.hpp"

#include <cstdlib>

#include "check/report.hpp"
#include "cli/bench.hpp"
#include "cli/check.hpp"
#include "cli/exports.hpp"
#include "cli/help.hpp"
#include "cli/manual.hpp"
#include "cli/measure.hpp"
#include "cli/reports.hpp"
#include "cli/terminal.hpp"
#include "cli/unused_options.hpp"
#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "core/system/platform.hpp"
#include "scene/presets.hpp"
#include "ui/app.hpp"

namespace brownian::cli {
namespace {

void openWindow(const Request& request) {
  const ProgramOptions& program = request.program;
  if (!program.device.empty()) {
    throw InputError(
        "--device chooses the GPU for work without a window; for the window, set DRI_PRIME=0 or 1, or use prime-run, "
        "or the graphics settings of Windows.");
  }
  if (request.exportingChanged)
    throw InputError("Export options such as --for and --tiles need somewhere to write; add -o FILE.");
  if (program.runs > 1 || !program.sweep.empty())
    throw InputError("--runs and --sweep need somewhere to write; add -o FILE, or use `measure`.");
  say(unusedOptionNotes(request, Backend::Gpu));
  // With nothing to go by, the window opens on a globe. Options alone are still those of the first model.
  const auto globe = std::ranges::find_if(allModels(), [](const Model& each) { return each.spherical.has_value(); });
  const Model& model = request.subjectNamed || program.debug ? *request.scene.model : *globe;
  platform::closeOwnConsole();
  ui::runWindow({.scene = request.sceneGiven ? request.scene : presetScene(model, model.guide.showcase),
                 .opened = request.opened,
                 .welcome = !request.subjectNamed,
                 .backend = namedBackend(request),
                 .tuning = tuningOf(request),
                 .shaderFolder = program.shaderDir,
                 .size = program.resolution.value_or(ivec2(1280, 720)),
                 .quality = program.quality,
                 .effects = EffectLimits::parse(program.effects),
                 .overlay = program.show,
                 .debug = program.debug,
                 .frames = program.frames.value_or(0),
                 .scale = static_cast<float>(program.uiScale.value_or(0))});
}

Status dispatch(const Request& request) {
  if (request.help || request.command == "manual") {
    print(request.help ? helpText(request) : manualText(request.program.manualForm));
    return kSuccess;
  }
  say(request.notes);
  if (request.program.threads) setThreadCount(*request.program.threads);
  Machine machine(request);
  if (request.command == "compare" || !takesScene(request.command)) say(unusedOptionNotes(request, Backend::Gpu));
  if (request.command == "compare") return compareBackends(request.scene, machine) ? kSuccess : kDifferent;
  if (request.command == "bench") return runBench(machine) ? kSuccess : kDifferent;
  if (request.command == "check") return runCheck(request, machine);
  if (request.command == "info") {
    print(check::describe(machine.survey()));
  } else if (request.command == "measure") {
    runMeasure(request, machine);
  } else if (request.command == "render") {
    render(request, machine);
  } else if (!request.opensWindow()) {
    exportData(request, machine);
  } else {
    openWindow(request);
  }
  return kSuccess;
}

Status fail(Status status, std::string_view message) {
  say(fmt::format("brownian: {}", message));
  platform::alertWithoutConsole(std::string(message));
  return status;
}

/// No destructor can run, since those of the window would talk to the display again.
[[noreturn]] void exitWithoutDisplay() {
  ui::keepOpenScenes();
  PartFile::removeAll();
  std::_Exit(fail(kMachineFailed, "The connection to the display was lost; the next window offers the scene again."));
}

}  // namespace

int run(const std::vector<std::string>& arguments) {
  platform::prepareProcess();
  platform::onLostDisplay(exitWithoutDisplay);
  try {
    if (!arguments.empty() && arguments.front() == "--version") {
      print("brownian " BROWNIAN_VERSION "\n");
      return kSuccess;
    }
    const Status status = dispatch(parseRequest(arguments));
    say("");
    return status;
  } catch (const InputError& error) {
    return fail(kBadInput, error.what());
  } catch (const Interrupted& error) {
    return fail(kInterrupted, error.what());
  } catch (const std::exception& error) {
    return fail(kMachineFailed, messageOf(error));
  }
}

}  // namespace brownian::cli
