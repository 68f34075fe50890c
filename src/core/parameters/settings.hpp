#pragma once

#include <any>
#include <utility>
#include <vector>

#include "core/invariant.hpp"

namespace brownian {

/// The values of some parameter tables. They lie in the plain structs that the tables point into, one of each type, so
/// code reads `settings.as<Options>().hurst`. Only flags, scene files and widgets go through names.
class Settings {
 public:
  /// Null if no table has brought the group.
  template <class Group>
  const Group* find() const {
    for (const std::any& held : groups_) {
      if (const Group* group = std::any_cast<Group>(&held)) return group;
    }
    return nullptr;
  }

  /// The reference lasts until a group is added or the settings are assigned to.
  template <class Group>
  const Group& as() const {
    const Group* group = find<Group>();
    INVARIANT(group != nullptr);
    return *group;
  }
  template <class Group>
  Group& as() {
    return const_cast<Group&>(std::as_const(*this).as<Group>());
  }

  /// Does nothing if the group is there already.
  template <class Group>
  void add() {
    if (find<Group>() == nullptr) groups_.emplace_back(Group{});
  }

 private:
  std::vector<std::any> groups_;
};

}  // namespace brownian
