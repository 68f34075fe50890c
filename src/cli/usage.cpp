#include "cli/usage.hpp"

#include <map>

#include "core/text/text.hpp"

namespace brownian::cli {
namespace {

std::string withoutScreenName(std::string_view text, const Path& /*folder*/) {
  static const std::map<std::string, std::string> screens{
      {"2k", "1440p"}, {"4k", "2160p"}, {"5k", "2880p"}, {"8k", "4320p"}};
  const auto screen = screens.find(lowerCase(trimmed(text)));
  return screen != screens.end() ? screen->second : std::string(text);
}

}  // namespace

const std::vector<Command>& commands() {
  static const std::vector<Command> all{
      {"", "[MODEL] [OPTIONS]", "Open the window; with -o FILE or --stats, write the data instead"},
      {"open", "FILE... [OPTIONS]",
       "The same for a scene, a PNG that embeds one, a heightmap or its tiles, or other data"},
      {"render", "MODEL|FILE [OPTIONS] -o PICTURE|VIDEO", "Write what the window would show, without panels"},
      {"compare", "MODEL|FILE [OPTIONS]", "Check gpu against reference; exit 1 at a difference"},
      {"measure", "MODEL|FILE [OPTIONS]",
       "Print the fractal dimension or the Hurst exponent as JSON; -o saves the plots as .svg or .csv"},
      {"info", "", "Print the devices, the limits of the chosen one and the backends as JSON"},
      {"check", "[-o REPORT.json]", "Test this machine against known results, and write a report to attach to a bug"},
      {"bench", "", "Time every backend on this machine, and verify each result"},
      {"manual", "[--as markdown|man|bash]", "Print the reference of all options, or shell completion"},
  };
  return all;
}

bool takesScene(std::string_view command) {
  return command != "info" && command != "check" && command != "bench" && command != "manual";
}

ParameterTable programParameters(std::string_view command) {
  if (command == "manual")
    return {{.name = "as",
             .member = &ProgramOptions::manualForm,
             .type = Type::Choice,
             .initial = "markdown",
             .help = "The form",
             .choices = {"markdown", "man", "bash"}}};
  const bool all = command == "*";
  const bool window = all || command.empty() || command == "open";
  ParameterTable table{
      {.name = "backend",
       .member = &ProgramOptions::backend,
       .type = Type::Choice,
       .initial = "auto",
       .help = "auto is gpu in the window, unless that is too slow to watch in software, and otherwise the fastest; "
               "one that is named never falls back",
       .choices = {"auto", "gpu", "cpu", "reference"}},
      {.name = "threads",
       .member = &ProgramOptions::threads,
       .type = Type::Integer,
       .initial = "auto",
       .range = {1, 1024},
       .help = "The most threads that cpu may use"},
      {.name = "device",
       .member = &ProgramOptions::device,
       .type = Type::Text,
       .help = "The GPU that works without a window: its number in `brownian info`, or a part of its name"},
      {.name = "shader-dir",
       .member = &ProgramOptions::shaderDir,
       .type = Type::File,
       .help = "Load shaders from a copy of shaders/, and reload them when they change"},
  };
  if (command == "check") table.erase(table.begin());  // it runs both backends
  if (all || command == "check") {
    table.insert(table.end(), {{.name = "seconds",
                                .member = &ProgramOptions::seconds,
                                .initial = "60",
                                .range = {0.001, 86400},
                                .help = "For check: what does not fit in this time is skipped"},
                               {.name = "only",
                                .member = &ProgramOptions::only,
                                .type = Type::Text,
                                .help = "For check: run only what has this in its name, such as dla or picture"}});
  }
  if (!all && !takesScene(command)) return table;
  table.insert(table.end(), {
                                {.name = "preset",
                                 .member = &ProgramOptions::preset,
                                 .type = Type::Text,
                                 .help = "Start from a built-in scene; other options override it"},
                                {.name = "as-heightmap",
                                 .member = &ProgramOptions::asHeightmap,
                                 .type = Type::Flag,
                                 .initial = "false",
                                 .help = "Read a PNG's pixels even though it embeds a scene"},
                                {.name = "kind",
                                 .member = &ProgramOptions::kind,
                                 .type = Type::Choice,
                                 .initial = "auto",
                                 .help = "What a file holds. auto guesses for `measure` and the window; elsewhere it "
                                         "is heights, if the file can be read as those",
                                 .choices = {"auto", "series", "picture", "points", "heights"}},
                                {.name = "speculation-window",
                                 .member = &ProgramOptions::speculationWindow,
                                 .type = Type::Integer,
                                 .initial = "auto",
                                 .range = {1, 1000000},
                                 .help = "Walkers in flight at once in dla and tree; never changes a result"},
                                {.name = "dispatch-budget",
                                 .member = &ProgramOptions::dispatchBudget,
                                 .type = Type::Integer,
                                 .initial = "auto",
                                 .range = {1, 1000000},
                                 .help = "Work per walker per dispatch; never changes a result"},
                            });
  if (window || command == "render") {
    table.insert(
        table.end(),
        {
            {.name = "resolution",
             .member = &ProgramOptions::resolution,
             .type = Type::Size,
             .initial = "auto",
             .range = {1, 16384},
             .unit = "pixels",
             .help =
                 "Also 1080p and the like, 2k, 4k, 5k or 8k; auto is 1280x720 for the window and 1920x1080 for render",
             .expand = withoutScreenName},
            {.name = "quality",
             .member = &ProgramOptions::quality,
             .type = Type::Choice,
             .initial = "auto",
             .help = "auto holds the window's frame rate, and is high for render",
             .choices = kDetailsOrAuto},
            {.name = "effects",
             .member = &ProgramOptions::effects,
             .type = Type::Text,
             .help = "Turn parts of a landscape down from the quality, as in 'plants=off,clouds=low'. They are " +
                     listOfChoices(kEffects),
             .check = [](std::string_view text) { EffectLimits::parse(text); }},
            {.name = "frames",
             .member = &ProgramOptions::frames,
             .type = Type::Integer,
             .initial = "auto",
             .range = {1, 1000000},
             .help = "Frames to render (auto is 1; for a video, as many as --keys last, or 240), or to show before the "
                     "window closes"},
            {.name = "show",
             .member = &ProgramOptions::show,
             .type = Type::Choice,
             .initial = "none",
             .help = "Draw a landscape's triangles, its levels of detail, or what covers its ground",
             .choices = kOverlays},
        });
  }
  if (window) {
    table.insert(table.end(),
                 {
                     {.name = "stats",
                      .member = &ProgramOptions::stats,
                      .type = Type::Flag,
                      .initial = "false",
                      .help = "Open no window; print the digest and the time as JSON"},
                     {.name = "debug",
                      .member = &ProgramOptions::debug,
                      .type = Type::Flag,
                      .initial = "false",
                      .help = "Open the window in debug mode, which compares the backend with the reference"},
                     {.name = "ui-scale",
                      .member = &ProgramOptions::uiScale,
                      .initial = "auto",
                      .range = {0.5, 4},
                      .help = "The size of the panels; auto follows the monitor"},
                 });
  }
  if (all || command == "render") {
    table.push_back(
        {.name = "samples",
         .member = &ProgramOptions::samples,
         .type = Type::Integer,
         .initial = "auto",
         .range = {1, 1024},
         .help = "For render: how many to average in each pixel of a 3D view; auto goes on until it is clean"});
    table.push_back({.name = "fps",
                     .member = &ProgramOptions::fps,
                     .type = Type::Integer,
                     .initial = "30",
                     .range = {1, 240},
                     .help = "For render: frames per second"});
    table.push_back(
        {.name = "play-levels",
         .member = &ProgramOptions::playLevels,
         .type = Type::Flag,
         .initial = "false",
         .help = "For render: film the subdivision level by level, up to --levels. A film of a curve always does"});
  }
  if (command != "compare") {
    table.push_back(
        {.name = "runs",
         .member = &ProgramOptions::runs,
         .type = Type::Integer,
         .initial = "1",
         .range = {1, 100000},
         .help = "Take this many consecutive seeds. `measure` averages them. With -o, curves go into one .npy, and "
                 "other results into numbered files"});
    table.push_back(
        {.name = "sweep",
         .member = &ProgramOptions::sweep,
         .type = Type::Text,
         .help =
             "The same for the values of an option, as in hurst=0.3,0.5,0.7; part them with ';' if they have commas"});
  }
  return table;
}

}  // namespace brownian::cli
