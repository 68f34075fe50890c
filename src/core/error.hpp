// The ways a command can fail. Each message is one sentence with the value at fault and the remedy.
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

/// OpenGL reported an error, or the GPU did not do as it was told. Nothing that it holds can be trusted.
struct GpuFailure : MachineError {
  /// `what` completes "The GPU failed".
  explicit GpuFailure(std::string_view what)
      : MachineError("The GPU failed ({}); use --backend cpu, and test the driver with `brownian check`.", what),
        reason(what) {}
  std::string reason;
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
