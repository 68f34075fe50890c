// Options that change while a model grows. Each change is kept with the moment at which it was made, so a scene replays
// exactly.
#pragma once

#include "core/parameters/parameters.hpp"

namespace brownian {

using Steerable = std::vector<MemberOf<double>>;

struct Change {
  int at = 0;      ///< Run::done when it was made
  int option = 0;  ///< an index into the model's Steerable
  double value = 0;

  bool operator==(const Change&) const = default;
};

struct Changes {
  std::vector<Change> list;  ///< in the order in which they were given
};

/// `--changes`. `table` declares the options.
Parameter changesParameter(const ParameterTable& table, const Steerable& options);

/// Those before `end`, in order of time.
std::vector<Change> changesIn(const Settings& settings, int end);

/// The settings with every change up to and at `moment` applied.
Settings settingsAt(Settings settings, const Steerable& options, int moment);

/// Calls `visit` with the settings from the start, at -1, and then with those after each change.
void forEachChange(Settings settings, const Steerable& options,
                   const std::function<void(int at, const Settings&)>& visit);

/// Adds a change, which replaces any of the same option from that moment on.
void recordChange(Settings& settings, const Change& change);

}  // namespace brownian
