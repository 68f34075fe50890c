#include "gl/shader_source.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "core/error.hpp"
#include "core/system/embedded.hpp"

namespace brownian::gl {

bool Variants::allows(std::string_view defines) const {
  const std::vector<std::string_view> wanted = split(defines, " ");
  return std::ranges::any_of(all(), [&](const std::string& variant) {
    const std::vector<std::string_view> words = split(variant, " ");
    return std::is_permutation(words.begin(), words.end(), wanted.begin(), wanted.end());
  });
}

std::vector<std::string> Variants::all() const {
  std::vector<std::string> variants{""};
  for (const std::vector<std::string>& alternatives : choices_) {
    std::vector<std::string> longer;
    for (const std::string& start : variants) {
      for (const std::string& define : alternatives)
        longer.push_back(define == "-" ? start : fmt::format("{} {}", start, define));
    }
    variants = std::move(longer);
  }
  std::erase_if(variants, [&](const std::string& variant) {
    const std::vector<std::string_view> words = split(variant, " ");
    const auto has = [&](const std::string& define) { return std::ranges::count(words, define) > 0; };
    return std::ranges::any_of(requirements_, [&](const std::vector<std::string>& defines) {
      return std::all_of(defines.begin(), defines.end() - 1, has) && !has(defines.back());
    });
  });
  return variants;
}

ShaderSource::ShaderSource(Path folder) : folder_(std::move(folder)) {
  std::error_code ignored;
  if (fromFolder() && !std::filesystem::is_directory(folder_ / "compute", ignored)) {
    throw InputError("--shader-dir {} has no compute folder; give it a copy of shaders/.", inQuotes(folder_.string()));
  }
}

std::string ShaderSource::load(const std::string& name) {
  if (!fromFolder()) return std::string(embeddedFile("shaders/" + name));
  const Path path = folder_ / name;
  std::error_code ignored;
  times_[path] = std::filesystem::last_write_time(path, ignored);
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError("Cannot read {}; --shader-dir needs a whole copy of shaders/.", inQuotes(path.string()));
  std::ostringstream text;
  text << file.rdbuf();
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  return text.str().substr(text.str().starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
}

void ShaderSource::append(const std::string& name, std::string_view defines, Expanded& expanded) {
  if (std::ranges::count(expanded.files, name) > 0) return;
  const std::size_t source = expanded.files.size();
  expanded.files.push_back(name);
  if (source > 0) expanded.text += fmt::format("#line 1 {}\n", source);
  std::istringstream lines(load(name));
  std::string line;
  for (int number = 1; std::getline(lines, line); ++number) {
    const std::vector<std::string_view> words = split(line, " \";");
    if (words.size() >= 2 && words[0] == "#include") {
      append(std::string(words[1]), {}, expanded);
    } else if (words.size() >= 3 && words[0] == "#pragma" && words[1] == "variants") {
      expanded.variants.addChoice({words.begin() + 2, words.end()});
    } else if (words.size() >= 3 && words[0] == "#pragma" && words[1] == "requires") {
      expanded.variants.addRequirement({words.begin() + 2, words.end()});
    } else {
      if (words.size() >= 3 && words[0] == "uniform") expanded.uniforms.emplace(words[2]);
      if (line.starts_with("UNIFORM_BLOCK(")) expanded.uniforms.emplace(split(line, "()").at(1));
      expanded.text += line + '\n';
      if (!line.starts_with("#version")) continue;
      for (const std::string_view define : split(defines, " ")) {
        expanded.text += fmt::format("#define {}\n", fmt::join(split(define, "="), " "));
      }
    }
    expanded.text += fmt::format("#line {} {}\n", number + 1, source);
  }
}

ShaderSource::Expanded ShaderSource::expand(const std::string& name, std::string_view defines) {
  Expanded expanded;
  append(name, defines, expanded);
  return expanded;
}

bool ShaderSource::changed() {
  bool any = false;
  for (auto& [path, time] : times_) {
    std::error_code ignored;
    const auto now = std::filesystem::last_write_time(path, ignored);
    any = any || now != time;
    time = now;
  }
  return any;
}

}  // namespace brownian::gl
