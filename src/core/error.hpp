// The three ways a command can fail. Each message is one sentence with the value at fault and the remedy.
#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace brownian {

/// The user's options or files are at fault.
struct InputError : std::runtime_error {
  template <class... Args>
  explicit InputError(fmt::format_string<Args...> text, Args&&... args)
      : std::runtime_error(fmt::format(text, std::forward<Args>(args)...)) {}
};

/// The machine is at fault: no OpenGL, no memory, no disk.
struct MachineError : std::runtime_error {
  template <class... Args>
  explicit MachineError(fmt::format_string<Args...> text, Args&&... args)
      : std::runtime_error(fmt::format(text, std::forward<Args>(args)...)) {}
};

/// Ctrl-C, or a Cancel button.
struct Interrupted : std::runtime_error {
  Interrupted() : std::runtime_error("Interrupted; no unfinished file was kept.") {}
};

/// For users: what any exception means.
inline const char* messageOf(const std::exception& error) {
  const bool memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
  return memory ? "This machine ran out of memory; use a smaller size or fewer particles." : error.what();
}

}  // namespace brownian
