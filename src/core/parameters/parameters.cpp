#include "core/parameters/parameters.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

#include "core/error.hpp"
#include "core/results/result.hpp"
#include "core/text/spelling.hpp"

namespace brownian {
namespace {

std::optional<double> readNumber(const Parameter& parameter, std::string_view text) {
  switch (parameter.type) {
    case Type::Real:  // its m is a metre, and never a million
      if (parameter.unit == "m" && text.ends_with("km"))
        return parseNumber(withoutGrouping(trimmed(text.substr(0, text.size() - 2))) + "e3");
      if (text.ends_with(parameter.unit)) text.remove_suffix(parameter.unit.size());
      return parseNumber(withoutGrouping(trimmed(text)));
    case Type::Integer: return parseCount(text, parameter.unit == "pixels" ? 1024 : 1000);
    case Type::PowerOfTwo:
    case Type::Size: return parseCount(text, 1024);  // as in "a 4k texture"
    default: return parseNumber(text);
  }
}

/// Whether someone may have meant a width and a height, as by "512,256" but not by "1,024".
bool couldBePair(std::string_view size) {
  const std::size_t comma = size.find(',');
  return comma != size.npos && size.find('x') == size.npos && !size.substr(comma + 1).starts_with('0');
}

std::optional<double> numberFor(const Parameter& parameter, std::string_view text) {
  const std::optional<double> number = readNumber(parameter, text);
  if (!number || *number < parameter.range.x || *number > parameter.range.y) return std::nullopt;
  if (parameter.type == Type::Real || parameter.type == Type::Reals || parameter.type == Type::Points) return number;
  if (*number != std::floor(*number)) return std::nullopt;
  if (parameter.type == Type::PowerOfTwo && !std::has_single_bit(static_cast<uint>(*number))) return std::nullopt;
  return number;
}

std::optional<Value> numbersFor(const Parameter& parameter, std::string_view text) {
  const char separator = parameter.type == Type::Size ? 'x' : ',';
  Numbers numbers;
  for (const std::string_view piece : split(text, {&separator, 1})) {
    const std::optional<double> number = numberFor(parameter, piece);
    if (!number) return std::nullopt;
    numbers.push_back(*number);
  }
  if (std::ranges::count(text, separator) + 1 != std::ssize(numbers)) return std::nullopt;
  if (parameter.type == Type::Size && numbers.size() == 1) numbers.push_back(numbers[0]);
  if (std::ssize(numbers) != parameter.count) return std::nullopt;
  return numbers;
}

std::optional<Value> pointsFor(const Parameter& parameter, std::string_view text) {
  Numbers numbers;
  for (const std::string_view point : split(text, ";")) {
    const std::optional<Value> pair = numbersFor(parameter, point);
    if (!pair) return std::nullopt;
    std::ranges::copy(std::get<Numbers>(*pair), std::back_inserter(numbers));
  }
  return numbers;
}

std::optional<Value> tryParse(const Parameter& parameter, std::string_view text) {
  const std::string word = lowerCase(trimmed(text));
  if (parameter.allowsAuto() && word == "auto") return std::monostate{};
  switch (parameter.type) {
    case Type::Flag:
      if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
      if (word == "false" || word == "no" || word == "off" || word == "0") return false;
      return std::nullopt;
    case Type::Seed:
      if (word == "random" || word == "auto")
        throw InputError(
            "--seed cannot be {}, since a seed always gives the same result; use a number or another word.",
            inQuotes(word));
      if (const std::optional<std::uint64_t> seed = parseSeed(word)) return *seed;
      return std::nullopt;
    case Type::Integer:
    case Type::PowerOfTwo:
    case Type::Real:
      if (const std::optional<double> number = numberFor(parameter, word)) return *number;
      return std::nullopt;
    case Type::Choice:
      if (std::ranges::count(parameter.choices, inOurSpelling(word)) == 0) return std::nullopt;
      return inOurSpelling(word);
    case Type::Size: return couldBePair(word) ? std::nullopt : numbersFor(parameter, withoutLineCount(word));
    case Type::Integers:
    case Type::Reals: return numbersFor(parameter, word);
    case Type::Points: return pointsFor(parameter, word);
    case Type::Text:
    case Type::File:
    case Type::List:
      if (text.find('\0') != std::string_view::npos) return std::nullopt;
      if (parameter.check != nullptr) parameter.check(text);
      return std::string(text);
  }
  return std::nullopt;
}

std::string describeType(const Parameter& parameter) {
  const std::string range = fmt::format("from {} to {}", parameter.range.x, parameter.range.y);
  switch (parameter.type) {
    case Type::Flag: return "true or false";
    case Type::Seed: return "a whole number from 0 to 18446744073709551615, or a word";
    case Type::Integer: return "a whole number " + range;
    case Type::PowerOfTwo: return "a power of two " + range;
    case Type::Real: return "a number " + range;
    case Type::Choice: return listOfChoices(parameter.choices);
    case Type::Size: return "N or WxH, each " + range;
    case Type::Integers: return fmt::format("{} whole numbers {} with commas between", parameter.count, range);
    case Type::Reals: return fmt::format("{} numbers {} with commas between", parameter.count, range);
    case Type::Points: return fmt::format("pairs of numbers {}: X,Y;X,Y, or in a scene [[X, Y], [X, Y]]", range);
    case Type::Text:
    case Type::List: return "text";
    case Type::File: return "a file name";
  }
  return {};
}

}  // namespace

Value parseValue(const Parameter& parameter, std::string_view text) {
  if (std::optional<Value> value = tryParse(parameter, text)) return *std::move(value);
  throw InputError("--{} cannot be {}; use {}.", parameter.name, inQuotes(text), describeValues(parameter));
}

std::string formatValue(const Parameter& parameter, const Value& value) {
  return std::visit(Overloaded{
                        [](std::monostate) { return std::string("auto"); },
                        [&](const Numbers& numbers) {
                          std::string text;
                          for (std::size_t i = 0; i < numbers.size(); ++i) {
                            const bool startsPoint = parameter.type == Type::Points && i % 2 == 0;
                            if (i > 0) text += startsPoint ? ';' : (parameter.type == Type::Size ? 'x' : ',');
                            text += fmt::format("{}", numbers[i]);
                          }
                          return text;
                        },
                        [](const auto& single) { return fmt::format("{}", single); },
                    },
                    value);
}

std::string describeValues(const Parameter& parameter) {
  return describeType(parameter) + (parameter.allowsAuto() ? ", or auto" : "");
}

Value Parameter::valueIn(const Settings& settings) const {
  if (list) return fmt::format("{}", fmt::join(list->flagValues(settings), "\n"));
  return member.get(settings, choices);
}

std::vector<std::string> Parameter::flagValuesIn(const Settings& settings) const {
  return list ? list->flagValues(settings) : std::vector{textIn(settings)};
}

std::string Parameter::textIn(const Settings& settings) const { return formatValue(*this, valueIn(settings)); }

void Parameter::assign(Settings& settings, std::string_view text, const Path& folder) const {
  const Value value = parseValue(*this, expand != nullptr ? expand(text, folder) : text);
  list ? list->takeFlag(settings, text) : member.set(settings, value, choices);
}

const Parameter& ListItem::parameterNamed(std::string_view key) const {
  const auto parameter = std::ranges::find(*table, key, &Parameter::name);
  if (parameter != table->end()) return *parameter;
  std::vector<std::string> names;
  for (const Parameter& each : *table) names.push_back(each.name);
  const std::optional<std::string> meant = nearestWord(key, names);
  throw InputError("there is no key {}; {}.", inQuotes(key),
                   meant ? fmt::format("the nearest is '{}'", *meant) : "use " + listOfChoices(names));
}

ListItem itemRequiring(std::string_view required, const ParameterTable& table, const std::vector<std::string>& keys) {
  ListItem item{&table, defaultsOf(table)};
  for (const std::string& key : keys) item.parameterNamed(key);
  for (const std::string_view key : split(required, " ")) {
    if (std::ranges::count(keys, key) == 0) throw InputError("this table has no '{}'; add it.", key);
  }
  return item;
}

void addDefaults(Settings& settings, const ParameterTable& table) {
  for (const Parameter& parameter : table) {
    INVARIANT(parameter.member.holds(parameter.type));
    parameter.list ? parameter.member.set(settings, {}, {}) : parameter.assign(settings, parameter.initial);
  }
}

Settings defaultsOf(const ParameterTable& table) {
  Settings settings;
  addDefaults(settings, table);
  return settings;
}

bool agree(const ParameterTable& table, const Settings& a, const Settings& b) {
  return std::ranges::all_of(table, [&](const Parameter& parameter) { return parameter.member.sameIn(a, b); });
}

}  // namespace brownian
