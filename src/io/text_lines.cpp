#include "io/text_lines.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/decode.hpp"

namespace brownian {

TextLines::TextLines(const Path& path, std::uint64_t mostMegabytes)
    : file_(path), text_(asUtf8(file_.whole(mostMegabytes))) {
  // No-break spaces, the mark that ends a DOS file, and the minus of typesetters.
  for (const auto& [odd, plain] :
       {std::pair<std::string_view, std::string_view>{"\xC2\xA0", "  "}, {"\x1A", " "}, {"\xE2\x88\x92", "  -"}}) {
    for (std::size_t at = text_.find(odd); at != std::string::npos; at = text_.find(odd, at))
      text_.replace(at, odd.size(), plain);
  }
}

bool TextLines::next() {
  while (at_ < text_.size()) {
    const std::size_t start = at_;
    while (at_ < text_.size() && text_[at_] != '\n' && text_[at_] != '\r') ++at_;
    line_ = trimmed(std::string_view(text_).substr(start, at_ - start));
    at_ += text_[at_] == '\r' && text_[at_ + 1] == '\n' ? 2 : 1;
    ++lineNumber_;
    if (line_.find_first_not_of(" \t,;\"") != std::string_view::npos) return true;
  }
  line_ = {};
  return false;
}

const std::vector<std::string_view>& TextLines::words(std::string_view separators, bool keepEmpty) {
  std::array<bool, 256> separates{};
  for (const unsigned char c : separators) separates[c] = true;
  words_.clear();
  for (std::size_t start = 0, end = 0; end <= line_.size(); ++end) {
    if (end < line_.size() && !separates[static_cast<unsigned char>(line_[end])]) continue;
    std::string_view word = trimmed(line_.substr(start, end - start));
    if (word.size() >= 2 && word.front() == '"' && word.back() == '"') word = trimmed(word.substr(1, word.size() - 2));
    if (keepEmpty || !word.empty()) words_.push_back(word);
    start = end + 1;
  }
  return words_;
}

double TextLines::number(std::string_view word) const {
  const std::optional<double> parsed = parseTyped(word);
  if (!parsed || std::isnan(*parsed)) refuse(fmt::format("{} is not a number; correct it", inQuotes(word)));
  return *parsed;
}

void TextLines::refuse(std::string_view why) const { file_.refuse(fmt::format("on line {}, {}", lineNumber_, why)); }

std::optional<double> parseTyped(std::string_view word) {
  if (const std::optional<double> number = parseNumber(word)) return number;
  std::string plain = lowerCase(word);
  for (const std::string_view missing :
       {"nan", "-nan", "na", "n/a", "#n/a", "null", "*", "1.#qnan", "-1.#qnan", "-1.#ind", "inf", "-inf"}) {
    if (plain == missing) return std::nan("");
  }
  std::ranges::replace(plain, ',', '.');
  std::ranges::replace(plain, 'd', 'e');  // Fortran's exponent
  return parseNumber(plain);
}

}  // namespace brownian
