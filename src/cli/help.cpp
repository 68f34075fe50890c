#include "cli/help.hpp"

#include <fmt/format.h>

#include <utility>

#include "cli/chapters.hpp"

namespace brownian::cli {
namespace {

constexpr std::size_t kPageWidth = 100;
constexpr std::size_t kSecondColumn = 24;

/// `lead`, and then the text from `column` on, in lines that fit the page.
std::string entry(std::string_view lead, std::string_view text, std::size_t column = kSecondColumn) {
  std::string lines;
  std::string line(lead);
  for (const std::string_view word : split(text, " ")) {
    const bool leadTooLong = lines.empty() && line == lead && !lead.empty() && lead.size() >= column;
    if (leadTooLong || (line.size() > column && line.size() + 1 + word.size() > kPageWidth))
      lines.append(std::exchange(line, "")) += '\n';
    line.resize(line.size() < column || line.empty() ? column : line.size() + 1, ' ');
    line += word;
  }
  return lines + line + '\n';
}

std::string optionEntry(const Parameter& p) {
  const bool hasDetail = !p.initial.empty() && p.initial != "false";
  return entry("  --" + p.name, p.help) + (hasDetail ? entry("", fmt::format("[{}]", detailOf(p))) : "");
}

std::string optionsText(std::string_view heading, const ParameterTable& parameters) {
  std::string text = parameters.empty() ? "" : "\n" + entry("", heading, 0);
  for (const Parameter& parameter : parameters) text += optionEntry(parameter);
  return text;
}

std::string examplesText(const std::vector<Guide::Example>& examples) {
  std::size_t longest = 0;
  for (const Guide::Example& example : examples) longest = std::max(longest, example.arguments.size());
  std::string text = "\nExamples:\n";
  for (const Guide::Example& example : examples)
    text += fmt::format("  brownian {:{}}  # {}\n", example.arguments, longest, example.purpose);
  return text;
}

std::string modelHelp(const Model& model, ParameterTable program) {
  const auto isPreset = [](const Parameter& p) { return p.member == &ProgramOptions::preset; };
  ParameterTable common;
  ParameterTable rest;
  for (const Parameter& parameter : model.parameters)
    (model.guide.isCommon(parameter) ? common : rest).push_back(parameter);
  std::string text = fmt::format("{}: {}.\n", model.name, model.summary) + examplesText(model.guide.examples) +
                     optionsText("Common options:", common);
  const Chapter kind = chapterOnKindOf(model);
  if (const std::vector<std::string> presets = presetNames(model); !presets.empty())
    text += entry("  --preset", fmt::format("Start from {}; other options override it", listOfChoices(presets)));
  text += entry("  -o FILE", "Open no window, and write the data; it may repeat. " + kind.introduction);
  std::erase_if(program, isPreset);
  return text + "\n" + entry("", model.guide.about, 0) +
         optionsText(fmt::format("More options of {}:", model.name), rest) +
         optionsText(kind.title + ":", kind.parameters) + optionsText("The program:", program);
}

std::string generalHelp(const ParameterTable& program) {
  std::string text = "Brownian: a real-time GPU visualizer of random fractals.\n\nUsage:\n";
  for (const Command& c : commands())
    text += entry(fmt::format("  brownian {}", trimmed(c.name + " " + c.usage)), c.summary, 40);
  text += "\nModels (`brownian MODEL --help` has examples, options and presets):\n";
  for (const Model& model : allModels()) text += entry("  " + model.name, model.summary, 13);
  return text +
         optionsText("Options: -o FILE may repeat; its extension picks the format. --version prints the version.",
                     program);
}

}  // namespace

std::string helpText(const Request& request) {
  const ParameterTable program = programParameters(request.command);
  return (request.subjectNamed ? modelHelp(*request.scene.model, program) : generalHelp(program)) + "\n" +
         entry("Exit status:", kExitStatus, 13);
}

}  // namespace brownian::cli
