// A parameter is declared once. Its flag, scene key, panel widget and reference entry all come from that line.
#pragma once

#include <functional>

#include "core/parameters/member.hpp"
#include "core/text/text.hpp"

namespace brownian {

struct ListForm;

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
  std::function<bool(const Settings&)> matters;               ///< false while other values leave it without effect
  bool several = false;                                       ///< a File that holds any number of names, one to a line
  const std::vector<std::string>& (*extensions)() = nullptr;  ///< that a File may have, unless it is a picture
  /// Turns other ways to give a value into the one that is kept. File names are relative to `folder`.
  std::string (*expand)(std::string_view text, const Path& folder) = nullptr;
  /// For a File that also takes other values: whether this text is a file's name.
  bool (*isFileName)(std::string_view text) = nullptr;
  std::shared_ptr<const ListForm> list;  ///< set for Type::List
  int sceneFormat = 1;                   ///< the first that has it

  bool namesFile(std::string_view text) const {
    return type == Type::File && !text.empty() && (isFileName == nullptr || isFileName(text));
  }
  bool hasEffect(const Settings& settings) const { return matters == nullptr || matters(settings); }
  bool hasRow(const Settings& settings) const { return !hidden && hasEffect(settings); }
  bool isOneNumber() const {
    return type == Type::Seed || type == Type::Integer || type == Type::PowerOfTwo || type == Type::Real;
  }
  bool allowsAuto() const { return optional || (initial == "auto" && type != Type::Choice); }

  /// A list's value is its text.
  Value valueIn(const Settings& settings) const;
  std::string textIn(const Settings& settings) const;
  /// What to type after its flag, once for each time that the flag must be given.
  std::vector<std::string> flagValuesIn(const Settings& settings) const;
  /// Takes the value as it is typed. Throws InputError, and then changes nothing.
  void assign(Settings& settings, std::string_view text, const Path& folder = {}) const;
};

using ParameterTable = std::vector<Parameter>;

/// One item of a list, as a table of parameters and their values.
struct ListItem {
  const ParameterTable* table = nullptr;
  Settings values;

  template <class Group>
  static std::vector<ListItem> allOf(const ParameterTable& table, const std::vector<Group>& groups) {
    std::vector<ListItem> items(groups.size(), {&table});
    for (std::size_t i = 0; i < groups.size(); ++i) {
      items[i].values.add<Group>();
      items[i].values.as<Group>() = groups[i];
    }
    return items;
  }
  /// Throws InputError, listing the keys, if its table has none of that name.
  const Parameter& parameterNamed(std::string_view key) const;
};

/// How a list is written: as text after its flag, and as an array of tables in a scene file. Functions that take input
/// throw InputError, and then change nothing.
struct ListForm {
  std::string table;     ///< the name of that array
  bool repeats = false;  ///< whether each use of the flag appends one item, rather than giving the whole list
  std::function<std::vector<std::string>(const Settings&)> flagValues;
  std::function<void(Settings&, std::string_view text)> takeFlag;
  std::function<std::vector<ListItem>(const Settings&)> items;
  /// An item with default values, of the kind that has these keys.
  std::function<ListItem(const std::vector<std::string>& keys)> itemWith;
  std::function<void(Settings&, const ListItem&)> append;
};

/// For ListForm::itemWith where all items have one table. `required` has spaces between its keys.
ListItem itemRequiring(std::string_view required, const ParameterTable& table, const std::vector<std::string>& keys);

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
