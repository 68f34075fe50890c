// A parameter is declared once. Its flag, scene key, panel widget and reference entry all come from that line.
#pragma once

#include <functional>

#include "core/parameters/member.hpp"
#include "core/text/text.hpp"

namespace brownian {

struct Parameter {
  std::string name;
  Member member;  ///< where the value lives; a std::optional if it can be "auto"
  Type type = Type::Real;
  std::string initial;  ///< the default, as typed; "auto" also makes that word a valid value
  dvec2 range{0};       ///< of each number
  std::string unit;
  std::string help;
  std::vector<std::string> choices;
  int count = 2;        ///< how many numbers Integers and Reals hold
  dvec2 slider{0};      ///< the part of the range that is worth dragging through, if not all of it
  bool hidden = false;  ///< set by the mouse or a dedicated editor rather than by a plain widget
  std::function<void(std::string_view text)> check;           ///< throws InputError for Text that is malformed
  bool optional = false;                                      ///< "auto" is valid although it is not the default
  std::string label;                                          ///< in the window, if the name will not do
  bool (*matters)(const Settings&) = nullptr;                 ///< false while other values leave it without effect
  bool several = false;                                       ///< a File that holds any number of names, one to a line
  const std::vector<std::string>& (*extensions)() = nullptr;  ///< that a File may have, unless it is a picture
  /// Turns other ways to give a value into the one that is kept. File names are relative to `folder`.
  std::string (*expand)(std::string_view text, const Path& folder) = nullptr;

  bool hasEffect(const Settings& settings) const { return matters == nullptr || matters(settings); }
  bool hasRow(const Settings& settings) const { return !hidden && hasEffect(settings); }
  bool isOneNumber() const {
    return type == Type::Seed || type == Type::Integer || type == Type::PowerOfTwo || type == Type::Real;
  }
  bool allowsAuto() const { return optional || (initial == "auto" && type != Type::Choice); }

  Value valueIn(const Settings& settings) const { return member.get(settings, choices); }
  std::string textIn(const Settings& settings) const;
  /// Takes the value as it is typed. Throws InputError, and then changes nothing.
  void assign(Settings& settings, std::string_view text, const Path& folder = {}) const;
};

using ParameterTable = std::vector<Parameter>;

/// The one gate for values from flags, scenes and widgets. Throws InputError.
Value parseValue(const Parameter& parameter, std::string_view text);

/// Text that parseValue turns back into exactly this value.
std::string formatValue(const Parameter& parameter, const Value& value);

/// What parseValue accepts, such as "a number from 0 to 1".
std::string describeValues(const Parameter& parameter);

void addDefaults(Settings& settings, const ParameterTable& table);
Settings defaultsOf(const ParameterTable& table);

/// Whether each parameter of the table has the same value in both.
bool agree(const ParameterTable& table, const Settings& a, const Settings& b);

}  // namespace brownian
