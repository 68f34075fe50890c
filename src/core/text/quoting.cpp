#include "core/text/quoting.hpp"

#include <algorithm>
#include <array>

namespace brownian {
namespace {

bool isPlainWord(std::string_view text, std::string_view signs) {
  return !text.empty() && std::ranges::all_of(text, [&](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || signs.find(c) != signs.npos;
  });
}

/// PowerShell takes typographic quotation marks for plain ones.
constexpr std::array<std::string_view, 5> kSingleQuotes{"'", "\u2018", "\u2019", "\u201A", "\u201B"};
constexpr std::array<std::string_view, 10> kLiveInDoubleQuotes{"\"", "\u201C", "\u201D", "\u201E", "$",
                                                               "`",  "%",      "!",      "\n",     "\r"};

}  // namespace

std::string posixWord(std::string_view text) {
  if (isPlainWord(text, "_-+=.,/:")) return std::string(text);
  std::string word = "'";
  for (const char& c : text) word += c == '\'' ? std::string_view("'\\''") : std::string_view(&c, 1);
  return word + '\'';
}

std::string powerShellWord(std::string_view text) {
  if (isPlainWord(text, "_-+.")) return std::string(text);
  const auto occurs = [&](std::string_view part) { return text.find(part) != text.npos; };
  if (std::ranges::none_of(kLiveInDoubleQuotes, occurs) && !text.ends_with('\\')) return '"' + std::string(text) + '"';
  std::string word = "'";
  for (std::size_t end = 1; end <= text.size(); ++end) {
    word += text[end - 1];
    for (const std::string_view quote : kSingleQuotes) {
      if (text.substr(0, end).ends_with(quote)) word += quote;
    }
  }
  return word + '\'';
}

std::string windowsArgument(std::string_view text) {
  if (!text.empty() && text.find_first_of(" \t\n\v\"") == text.npos) return std::string(text);
  // Backslashes stand for themselves, but for those that lead up to a quotation mark.
  std::string word = "\"";
  std::size_t backslashes = 0;
  for (const char c : text) {
    if (c == '"') word.append(backslashes + 1, '\\');
    backslashes = c == '\\' ? backslashes + 1 : 0;
    word += c;
  }
  return word.append(backslashes, '\\') + '"';
}

}  // namespace brownian
