#include "core/parameters/assignments.hpp"

#include "core/error.hpp"
#include "core/text/spelling.hpp"

namespace brownian {
namespace {

constexpr std::string_view kSpaces = " \t\r\n";

/// Takes a value off the front of `text`. In quotes it may have spaces, and a doubled quote stands for one.
std::string takeValue(std::string_view& text) {
  if (!text.starts_with('"') && !text.starts_with('\'')) {
    const std::string_view word = text.substr(0, text.find_first_of(kSpaces));
    text.remove_prefix(word.size());
    return std::string(word);
  }
  const char quote = text.front();
  for (std::string value;; value += quote) {
    const std::size_t end = text.find(quote, 1);
    if (end == text.npos) throw InputError("a quote is not closed; add the second.");
    value += text.substr(1, end - 1);
    text.remove_prefix(end + 1);
    if (!text.starts_with(quote)) return value;
  }
}

std::string quotedIfNeeded(const std::string& value) {
  if (value.find_first_of(fmt::format("{}\"'=", kSpaces)) == value.npos) return value;
  std::string quoted = "\"";
  for (const char c : value) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace

std::vector<Assignment> assignmentsIn(std::string_view text) {
  std::vector<Assignment> found;
  while (!(text = trimmed(text)).empty()) {
    const std::string_view key = text.substr(0, std::min(text.find('='), text.find_first_of(kSpaces)));
    text = trimmed(text.substr(key.size()));
    found.push_back({optionNameOf(key.substr(key.starts_with("--") ? 2 : 0))});
    if (!text.starts_with('=')) continue;
    text.remove_prefix(1);
    // "lakes = 0.1" has a value, and "mask= lakes=0.1" has none.
    const std::string_view rest = trimmed(text);
    if (rest.substr(0, rest.find_first_of(kSpaces)).find('=') == rest.npos) text = rest;
    found.back().value = takeValue(text);
  }
  return found;
}

std::vector<std::string> keysOf(const std::vector<Assignment>& assignments) {
  std::vector<std::string> keys;
  for (const Assignment& each : assignments) {
    if (std::ranges::count(keys, each.key) > 0) throw InputError("{} is given twice; remove one.", inQuotes(each.key));
    keys.push_back(each.key);
  }
  return keys;
}

std::string formatAssignments(const ListItem& item, const Settings& defaults) {
  std::string text;
  for (const Parameter& parameter : *item.table) {
    if (text.empty() || !parameter.member.sameIn(item.values, defaults))
      text += fmt::format(" {}={}", parameter.name, quotedIfNeeded(parameter.textIn(item.values)));
  }
  return text.substr(1);
}

void namingFlag(std::string_view flag, std::string_view text, const std::function<void()>& parse) {
  try {
    parse();
  } catch (const InputError& error) {
    const std::string_view reason = error.what();
    throw InputError("--{} {}: {}", flag, inQuotes(text), reason.substr(reason.starts_with("--") ? 2 : 0));
  }
}

}  // namespace brownian
