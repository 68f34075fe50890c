// The other ways in which people write numbers, sizes, seeds and words. All but the last two take small letters.
#pragma once

#include <cstdint>

#include "core/text/text.hpp"

namespace brownian {

/// "10,000" and "10_000" give "10000". Text whose separators do not part the digits in threes comes back as it is.
std::string withoutGrouping(std::string_view text);

/// As parseNumber, with grouping, and with k or m for `thousand` and its square.
std::optional<double> parseCount(std::string_view text, int thousand = 1000);

/// "1080p" gives "1920x1080". Other text comes back as it is.
std::string withoutLineCount(std::string_view text);

/// A whole number, or the hash of a word, which starts with a letter or with anything beyond ASCII.
std::optional<std::uint64_t> parseSeed(std::string_view text);

/// "color-by" gives "colour-by", and the reverse.
std::string inOurSpelling(std::string_view text);
std::string inAmericanSpelling(std::string_view text);

/// A key as people may write it, as the name of an option: "Colour_By" and "color-by" give "colour-by".
std::string optionNameOf(std::string_view key);

/// The candidate that `word` mistypes or is the start of, if there is one. Leading dashes do not count.
std::optional<std::string> nearestWord(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace brownian
