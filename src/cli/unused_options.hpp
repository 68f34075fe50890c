#pragma once

#include "cli/request.hpp"

namespace brownian::cli {

/// A note for each option on the command line that has no effect on what the command does. `formats` are the
/// extensions of an export's files. Most export options are checked by Exporter instead, and heightmap options by the
/// importer.
Notes unusedOptionNotes(const Request& request, Backend backend, const std::vector<std::string>& formats = {});

}  // namespace brownian::cli
