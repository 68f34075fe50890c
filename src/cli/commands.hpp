#pragma once

#include <string>
#include <vector>

namespace brownian::cli {

/// Runs a command line, without the program's name, and returns the exit status.
int run(const std::vector<std::string>& arguments);

}  // namespace brownian::cli
