#include "cli/manual.hpp"

#include <fmt/ranges.h>

#include "cli/chapters.hpp"
#include "core/look/palette.hpp"
#include "scene/scene.hpp"

namespace brownian::cli {
namespace {

std::vector<Chapter> allChapters() {
  std::vector<Chapter> chapters{{"All commands",
                                 "-o FILE may repeat; its extension picks the format, and - is standard output. "
                                 "FOLDER/ with --for gets the whole scene.",
                                 programParameters("*")}};
  std::map<Kind, const Model*> firstOfKind;
  for (const Model& model : allModels()) {
    chapters.push_back(chapterOn(model));
    const Scene first(*firstOfKind.emplace(model.kind, &model).first->second), own(model);
    // It may have options for drawing that the others of its kind lack.
    for (const Parameter& parameter : chapterOnKindOf(model).parameters) {
      if (own.find(parameter.name) != nullptr && first.find(parameter.name) == nullptr)
        chapters.back().parameters.push_back(parameter);
    }
  }
  for (const auto& [kind, model] : firstOfKind) {
    chapters.push_back(chapterOnKindOf(*model));
    chapters.back().introduction += fmt::format(" Defaults are those of {}.", model->name);
  }
  return chapters;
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

std::string manualText(ManualForm form) {
  return form == ManualForm::Man ? manPage() : (form == ManualForm::Bash ? bashCompletion() : markdown());
}

}  // namespace brownian::cli
