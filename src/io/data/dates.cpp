#include "io/data/dates.hpp"

#include <chrono>
#include <cmath>

#include "io/text_lines.hpp"

namespace brownian {
namespace {

/// Empty unless all the pieces are numbers from 0 to 9999.
std::vector<double> numbersIn(std::string_view text, std::string_view separators) {
  std::vector<double> numbers;
  for (const std::string_view piece : split(text, separators)) {
    const double number = parseTyped(piece).value_or(-1);
    if (!(number >= 0 && number < 10000)) return {};
    numbers.push_back(number);
  }
  return numbers;
}

std::optional<double> parseDay(std::string_view text, bool monthFirst) {
  std::vector<double> parts = numbersIn(text, "-/.");
  const bool yearFirst = text.find_first_of("-/.") == 4;
  if (parts.size() == 2 && yearFirst && text[4] != '.') parts.push_back(1);
  if (parts.size() != 3) return std::nullopt;
  if (!yearFirst)
    parts = {parts[2] + (parts[2] < 69 ? 2000 : (parts[2] < 100 ? 1900 : 0)), parts[monthFirst ? 0 : 1],
             parts[monthFirst ? 1 : 0]};
  if (parts[1] > 12 || parts[2] > 31) return std::nullopt;
  const auto date =
      std::chrono::year(static_cast<int>(parts[0])) / static_cast<int>(parts[1]) / static_cast<int>(parts[2]);
  if (!date.ok()) return std::nullopt;
  return static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
}

/// It may end in AM or PM, or in a time zone.
std::optional<double> parseTimeOfDay(std::string_view text) {
  const std::size_t end = std::min(text.find_first_not_of("0123456789:.,"), text.size());
  const std::vector<double> parts = numbersIn(text.substr(0, end), ":");
  if (parts.size() < 2 || parts.size() > 3) return std::nullopt;
  double hours = parts[0];
  const std::string rest = lowerCase(trimmed(text.substr(end)));
  if (isOneOf(rest, "am pm")) hours = std::fmod(hours, 12) + (rest == "pm" ? 12 : 0);
  if (rest.starts_with('+') || rest.starts_with('-')) {
    const std::vector<double> zone = numbersIn(rest.substr(1), ":");
    if (zone.empty()) return std::nullopt;
    const double packed = rest.size() == 5 ? zone[0] : 100 * zone[0] + (zone.size() > 1 ? zone[1] : 0);
    hours -= (rest[0] == '+' ? 1 : -1) * (std::floor(packed / 100) + std::fmod(packed, 100) / 60);
  }
  return (hours + parts[1] / 60 + (parts.size() == 3 ? parts[2] / 3600 : 0)) / 24;
}

}  // namespace

std::optional<double> parseDate(std::string_view text, bool monthFirst) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return parseDay(text, monthFirst);
  const std::size_t between = text.substr(0, colon).find_last_of(" T");
  if (between == std::string_view::npos) return parseTimeOfDay(text);
  const std::optional<double> day = parseDay(trimmed(text.substr(0, between)), monthFirst),
                              time = parseTimeOfDay(text.substr(between + 1));
  return day && time ? std::optional(*day + *time) : std::nullopt;
}

}  // namespace brownian
