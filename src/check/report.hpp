// The machine and its check as JSON. Scripts depend on the keys.
#pragma once

#include "check/check.hpp"

namespace brownian::check {

/// What `brownian info` prints.
std::string describe(const Machine& machine);

/// The same, and every outcome. It names no file, user or host.
std::string reportOf(const Machine& machine, const std::vector<Outcome>& outcomes);

/// A sentence with the count of each verdict.
std::string summaryOf(const std::vector<Outcome>& outcomes);

bool onlyPicturesDiffer(const std::vector<Outcome>& outcomes);

}  // namespace brownian::check
