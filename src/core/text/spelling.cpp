#include "core/text/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "core/math/grid.hpp"

namespace brownian {
namespace {

/// Ours, and the American one.
constexpr std::array<std::array<std::string_view, 2>, 3> kSpellings{
    {{"colour", "color"}, {"neighbour", "neighbor"}, {"grey", "gray"}}};

std::string respelt(std::string_view text, std::size_t from) {
  std::string result(text);
  for (const auto& pair : kSpellings) {
    if (const std::size_t at = result.find(pair[from]); at != result.npos)
      result.replace(at, pair[from].size(), pair[1 - from]);
  }
  return result;
}

template <class Whole>
std::optional<Whole> parseDigits(std::string_view text) {
  Whole number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// Letters that are added, dropped or changed, and neighbours that are swapped.
int slipsBetween(std::string_view a, std::string_view b) {
  Grid<int> slips({std::ssize(a) + 1, std::ssize(b) + 1});
  forEach(slips.rect(), [&](ivec2 p) {
    int& least = slips[p] = max(p.x, p.y);
    if (p.x == 0 || p.y == 0) return;
    least = std::min(
        {slips[p - ivec2(1, 0)] + 1, slips[p - ivec2(0, 1)] + 1, slips[p - 1] + (a[p.x - 1] == b[p.y - 1] ? 0 : 1)});
    if (p.x > 1 && p.y > 1 && a[p.x - 1] == b[p.y - 2] && a[p.x - 2] == b[p.y - 1])
      least = min(least, slips[p - 2] + 1);
  });
  return slips[slips.size() - 1];
}

std::string_view withoutDashes(std::string_view word) {
  return word.substr(std::min(word.find_first_not_of('-'), word.size()));
}

}  // namespace

std::string withoutGrouping(std::string_view text) {
  constexpr std::string_view kDigits = "0123456789";
  const std::size_t first = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  std::size_t at = std::min(text.find_first_not_of(kDigits, first), text.size());
  if (at == first || at - first > 3 || text[first] == '0') return std::string(text);  // "0,500" is a half
  std::string joined(text.substr(0, at));
  for (; at < text.size() && (text[at] == ',' || text[at] == '_'); at += 4) {
    if (std::min(text.find_first_not_of(kDigits, at + 1), text.size()) != at + 4) return std::string(text);
    joined += text.substr(at + 1, 3);
  }
  return joined.append(text.substr(at));
}

std::optional<double> parseCount(std::string_view text, int thousand) {
  const int power = text.ends_with('k') ? 1 : (text.ends_with('m') ? 2 : 0);
  const std::string digits = withoutGrouping(trimmed(text.substr(0, text.size() - (power > 0 ? 1 : 0))));
  // 1.001 * 1000 is not 1001, but 1.001e3 is.
  if (thousand == 1000 && power > 0) return parseNumber(fmt::format("{}e{}", digits, 3 * power));
  std::optional<double> number = parseNumber(digits);
  for (int i = 0; number && i < power; ++i) *number *= thousand;
  return number;
}

std::string withoutLineCount(std::string_view text) {
  const auto lines = text.ends_with('p') ? parseDigits<std::uint16_t>(text.substr(0, text.size() - 1)) : std::nullopt;
  // Video wants an even width, so 480p is 854 wide.
  return lines ? fmt::format("{}x{}", (*lines * 8 + 4) / 9 * 2, *lines) : std::string(text);
}

std::optional<std::uint64_t> parseSeed(std::string_view text) {
  const bool isWord =
      !text.empty() && ((text[0] >= 'a' && text[0] <= 'z') || static_cast<unsigned char>(text[0]) >= 128);
  if (!isWord) return parseDigits<std::uint64_t>(withoutGrouping(text));
  // FNV-1a. Users' scripts depend on it, and 32 bits are still short enough to note down.
  std::uint32_t hash = 0x811c9dc5;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x01000193U;
  return hash;
}

std::string inOurSpelling(std::string_view text) { return respelt(text, 1); }
std::string inAmericanSpelling(std::string_view text) { return respelt(text, 0); }

std::string optionNameOf(std::string_view key) {
  std::string name = inOurSpelling(lowerCase(trimmed(key)));
  std::ranges::replace(name, '_', '-');
  return name;
}

std::optional<std::string> nearestWord(std::string_view word, const std::vector<std::string>& candidates) {
  const std::string typed = inOurSpelling(lowerCase(withoutDashes(word).substr(0, 64)));
  const int allowed = typed.size() < 3 ? 0 : (typed.size() < 7 ? 1 : 2);
  std::optional<std::string> best;
  int fewest = allowed + 2;
  for (const std::string& candidate : candidates) {
    const std::string_view meant = withoutDashes(candidate);
    int slips = slipsBetween(typed, meant);
    if (slips > allowed) slips = typed.size() >= 3 && meant.starts_with(typed) ? allowed + 1 : fewest;
    if (slips >= fewest) continue;
    fewest = slips;
    best = candidate;
  }
  return best;
}

}  // namespace brownian
