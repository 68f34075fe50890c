// Checks for our own bugs. What a user can cause is an InputError instead.
#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string_view>

namespace brownian {

/// It is thrown rather than an abort, so that the window keeps the scene and unfinished files are removed.
struct Bug : std::logic_error {
  explicit Bug(std::string_view what)
      : std::logic_error(fmt::format("This is a bug in Brownian; please report it: {}.", what)) {}
};

[[noreturn]] inline void failInvariant(std::string_view condition, std::string_view file, int line) {
  throw Bug(fmt::format("{}:{} expects {}", file.substr(file.find_last_of("/\\") + 1), line, condition));
}

}  // namespace brownian

/// Checked in every build, so keep it out of inner loops.
#define INVARIANT(condition) ((condition) ? void() : ::brownian::failInvariant(#condition, __FILE__, __LINE__))
