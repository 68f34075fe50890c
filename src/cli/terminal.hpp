// Data goes to standard output, and messages and progress to standard error.
#pragma once

#include <string>
#include <vector>

#include "core/system/progress.hpp"

namespace brownian::cli {

enum Status { kSuccess = 0, kDifferent = 1, kBadInput = 2, kMachineFailed = 3, kInterrupted = 130 };

/// A line on standard error.
void say(std::string_view message);
void say(const std::vector<std::string>& notes);
/// Those that have not been said in this way before, for notes that are asked for again and again during work.
void sayNew(const std::vector<std::string>& notes);
/// To standard output. Throws MachineError if it cannot be written.
void print(std::string_view text);

/// Stops at Ctrl-C, and shows work that takes over a second if there is a terminal.
Progress terminalProgress();

}  // namespace brownian::cli
