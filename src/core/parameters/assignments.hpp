// An item of a list as the value of one flag: 'KEY=VALUE KEY=VALUE ...'.
#pragma once

#include "core/parameters/parameters.hpp"

namespace brownian {

struct Assignment {
  std::string key;
  std::optional<std::string> value;  ///< empty for a word with no '='
};

/// Throws InputError.
std::vector<Assignment> assignmentsIn(std::string_view text);
/// Throws InputError if one is given twice.
std::vector<std::string> keysOf(const std::vector<Assignment>& assignments);

/// The item's first parameter, and those that differ from `defaults`.
std::string formatAssignments(const ListItem& item, const Settings& defaults);

/// For a ListForm: a function of the settings that converts each item of one of their lists.
template <class Owner, class Item, class Convert>
auto eachItemAs(std::vector<Item> Owner::*list, Convert convert) {
  return [list, convert](const Settings& settings) {
    std::vector<std::invoke_result_t<Convert, const Item&>> converted;
    std::ranges::transform(settings.as<Owner>().*list, std::back_inserter(converted), convert);
    return converted;
  };
}

/// Calls `parse`, and starts the message of any InputError with the flag and its value.
void namingFlag(std::string_view flag, std::string_view text, const std::function<void()>& parse);

}  // namespace brownian
