// Text as one word of a command, whatever it holds.
#pragma once

#include <string>
#include <string_view>

namespace brownian {

std::string posixWord(std::string_view text);

/// For PowerShell. The Command Prompt reads it alike, unless the text has a character that one of the two would expand.
std::string powerShellWord(std::string_view text);

/// For the line that Windows hands to a program, which the C library splits. No shell may come between.
std::string windowsArgument(std::string_view text);

}  // namespace brownian
