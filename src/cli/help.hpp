#pragma once

#include "cli/request.hpp"

namespace brownian::cli {

/// What `--help` prints. For a model, examples and its common options come first.
std::string helpText(const Request& request);

}  // namespace brownian::cli
