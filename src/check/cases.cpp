#include "check/cases.hpp"

#include <fstream>

#include "core/error.hpp"
#include "core/system/embedded.hpp"
#include "scene/presets.hpp"
#include "scene/scene_file.hpp"

namespace brownian::check {
namespace {

/// "--name=value" gives two, as "--name value" does.
std::vector<std::string_view> wordsOf(std::string_view line) {
  std::vector<std::string_view> words;
  for (const std::string_view word : split(line, " ")) {
    const std::size_t equals = word.starts_with("--") ? word.find('=') : word.npos;
    words.push_back(word.substr(0, equals));
    if (equals != word.npos) words.push_back(word.substr(equals + 1));
  }
  return words;
}

/// The words of each line of an embedded list.
std::vector<std::vector<std::string_view>> linesOf(std::string_view name) {
  std::vector<std::vector<std::string_view>> lines;
  for (const std::string_view line : split(embeddedFile(name, embeddedCases()), "\n")) lines.push_back(wordsOf(line));
  return lines;
}

/// From a name, a model, and options that each have a value.
Case viewOf(const std::vector<std::string_view>& words) {
  Case view{.scene = Scene(findModel(words.at(1))), .view = std::string(words[0])};
  for (std::size_t i = 2; i < words.size(); i += 2) {
    const std::string name(words[i].substr(2));
    const std::string value(words.at(i + 1));
    if (name == "preset") {
      view.scene = presetScene(*view.scene.model, value);
    } else if (name == "show") {
      view.overlay = static_cast<Overlay>(std::ranges::find(kOverlays, value) - kOverlays.begin());
    } else {
      view.scene.set(name, value);
    }
  }
  return view;
}

}  // namespace

std::vector<Case> unpackCases(const Path& folder) {
  for (const EmbeddedFile& file : embeddedCases()) {
    std::ofstream out(folder / Path(file.name).filename(), std::ios::binary);
    if (!(out << file.bytes << std::flush))
      throw MachineError(
          "There is no room for temporary files; set TMPDIR, or on Windows TMP, to a place that has some.");
  }
  std::vector<Case> cases;
  for (const Backend backend : {Backend::Gpu, Backend::Cpu}) {
    for (const auto& words : linesOf("tests/pinned/digests.txt")) {
      const Path file = folder / words.at(1);
      cases.push_back({fmt::format("{} on {}", file.stem().string(), nameOf(backend)), openScene(file), backend,
                       std::string(words[0])});
    }
  }
  for (const Detail detail : {Detail::Low, Detail::Medium, Detail::High}) {
    const std::string& quality = kDetails[static_cast<int>(detail)];
    for (const auto& words : linesOf("tests/pictures/views.txt")) {
      Case& view = cases.emplace_back(viewOf(words));
      view.name = fmt::format("picture of {} at {}", view.view, quality);
      view.detail = detail;
      view.picture = folder / fmt::format("{}-{}.png", view.view, quality);
    }
  }
  return cases;
}

}  // namespace brownian::check
