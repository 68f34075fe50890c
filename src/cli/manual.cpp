#include "cli/manual.hpp"

#include <fmt/ranges.h>

#include "io/export/export.hpp"
#include "scene/export/export_parameters.hpp"
#include "scene/presets.hpp"

namespace brownian::cli {
namespace {

constexpr std::string_view kExitStatus =
    "0 success, 1 compare found a difference, 2 bad usage or input, 3 the machine failed, 130 interrupted.";

struct Chapter {
  std::string title;
  std::string introduction;
  ParameterTable parameters;
};

std::vector<std::string> presetNames(const Model& model) {
  std::vector<std::string> names;
  for (const Preset& preset : presetsOf(model)) names.push_back(preset.name);
  return names;
}

Chapter chapterOn(const Model& model) {
  const std::vector<std::string> presets = presetNames(model);
  return {model.name,
          model.summary + "." + (presets.empty() ? "" : fmt::format(" Presets: {}.", fmt::join(presets, ", "))),
          model.parameters};
}

/// Everything that a model takes beyond its own parameters.
Chapter chapterOnKindOf(const Model& model) {
  constexpr std::array kNames{"curves", "height fields", "lattices", "particle sets"};
  Chapter chapter{fmt::format("All {}", kNames[static_cast<int>(model.kind)]),
                  fmt::format("Formats: {}.", fmt::join(exportExtensions(model.kind), " ")),
                  {}};
  for (const Section& section : std::span(sectionsOf(model)).subspan(1))
    chapter.parameters.insert(chapter.parameters.end(), section.parameters.begin(), section.parameters.end());
  for (Parameter& parameter : exportParameters(model.kind)) chapter.parameters.push_back(std::move(parameter));
  return chapter;
}

std::vector<Chapter> allChapters() {
  std::vector<Chapter> chapters{{"All commands",
                                 "-o FILE may repeat; its extension picks the format, and - is standard output.",
                                 programParameters("*")}};
  std::map<Kind, const Model*> firstOfKind;
  for (const Model& model : allModels()) {
    chapters.push_back(chapterOn(model));
    firstOfKind.emplace(model.kind, &model);
  }
  for (const auto& [kind, model] : firstOfKind) {
    chapters.push_back(chapterOnKindOf(*model));
    chapters.back().introduction += fmt::format(" Defaults are those of {}.", model->name);
  }
  return chapters;
}

std::string valuesOf(const Parameter& p) {
  return describeValues(p) + (p.unit.empty() ? "" : fmt::format(" ({})", p.unit));
}
std::string detailOf(const Parameter& p) {
  return p.initial.empty() ? valuesOf(p) : fmt::format("{}; default {}", valuesOf(p), p.initial);
}

std::string markdown() {
  std::string text =
      "# Options\n\nThis page is the output of `brownian manual`. A scene file uses the same names without the "
      "dashes.\n";
  for (const Chapter& chapter : allChapters()) {
    text += fmt::format("\n## {}\n\n{}\n\n| Option | Values | Default | Meaning |\n|---|---|---|---|\n", chapter.title,
                        chapter.introduction);
    for (const Parameter& p : chapter.parameters) {
      std::string help;
      for (const char c : p.help) help += c == '|' ? std::string("\\|") : std::string(1, c);
      text += fmt::format("| `--{}` | {} | {} | {} |\n", p.name, valuesOf(p), p.initial, help);
    }
  }
  return text;
}

std::string manPage() {
  const auto roff = [](std::string_view plain) {
    std::string escaped = "\\&";
    for (const char c : plain) escaped += c == '-' ? std::string("\\-") : std::string(1, c);
    return escaped;
  };
  std::string text = ".TH BROWNIAN 1 \"\" \"Brownian " BROWNIAN_VERSION
                     "\"\n.SH NAME\nbrownian \\- real-time GPU visualizer of random fractals\n.SH SYNOPSIS\n";
  for (const Command& c : commands())
    text += fmt::format(".TP\n\\fBbrownian {}\\fR {}\n{}.\n", c.name, roff(c.usage), roff(c.summary));
  for (const Chapter& chapter : allChapters()) {
    text += fmt::format(".SH \"{}\"\n{}\n", chapter.title, roff(chapter.introduction));
    for (const Parameter& p : chapter.parameters)
      text += fmt::format(".TP\n.B {}\n{}.\n.br\n{}.\n", roff("--" + p.name), roff(p.help), roff(detailOf(p)));
  }
  return text + fmt::format(".SH \"EXIT STATUS\"\n{}\n", kExitStatus);
}

std::string bashCompletion() {
  std::string cases;
  std::string firstWords;
  for (const Command& command : commands()) firstWords += command.name + " ";
  for (const Model& model : allModels()) {
    firstWords += model.name + " ";
    std::string flags = "-o --help";
    for (const ParameterTable& table : {programParameters("*"), model.parameters, chapterOnKindOf(model).parameters}) {
      for (const Parameter& p : table) {
        flags += " --" + p.name;
        const auto words = p.member == &ProgramOptions::preset
                               ? presetNames(model)
                               : (p.member == &Look::palette ? Palette::names() : p.choices);
        if (!words.empty())
          cases += fmt::format("    '{} --{}') words='{}' ;;\n", model.name, p.name, fmt::join(words, " "));
      }
    }
    cases += fmt::format("    '{} '*) [[ $2 == -* ]] && words='{}' ;;\n", model.name, flags);
  }
  return fmt::format(R"(_brownian() {{
  local model=terrain words='' word
  for word in "${{COMP_WORDS[@]:1:2}}"; do
    [[ ' {0}' == *" $word "* && $word != @(|render|compare|measure) ]] && model=${{word/open/heightmap}}
  done
  case "$model $3" in
{1}  esac
  [[ $2 != -* && ($COMP_CWORD == 1 || $3 == @(render|compare|measure)) ]] && words='{0}'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _brownian brownian
)",
                     firstWords, cases);
}

}  // namespace

std::string helpText(const Request& request) {
  std::string text = "Brownian: a real-time GPU visualizer of random fractals.\n\nUsage:\n";
  for (const Command& c : commands())
    text += fmt::format("  {:<54}{}\n", fmt::format("brownian {}{}{}", c.name, c.name.empty() ? "" : " ", c.usage),
                        c.summary);
  std::vector<Chapter> chapters{{"Options",
                                 "-o FILE may repeat; its extension picks the format. --version prints the version.",
                                 programParameters(request.command)}};
  if (request.subjectNamed) {
    chapters.push_back(chapterOn(*request.scene.model));
    chapters.push_back(chapterOnKindOf(*request.scene.model));
  } else {
    text += "\nModels (`brownian MODEL --help` lists their options and presets):\n";
    for (const Model& model : allModels()) text += fmt::format("  {:<11}{}\n", model.name, model.summary);
  }
  for (const Chapter& chapter : chapters) {
    text += fmt::format("\n{}: {}\n", chapter.title, chapter.introduction);
    for (const Parameter& p : chapter.parameters) {
      text += fmt::format("  --{:<20}{}\n", p.name, p.help);
      if (!p.initial.empty() && p.initial != "false") text += fmt::format("{:24}[{}]\n", "", detailOf(p));
    }
  }
  return text + fmt::format("\nExit status: {}\n", kExitStatus);
}

std::string manualText(ManualForm form) {
  return form == ManualForm::Man ? manPage() : (form == ManualForm::Bash ? bashCompletion() : markdown());
}

}  // namespace brownian::cli
