#pragma once

#include "cli/request.hpp"

namespace brownian::cli {

/// A note for each option on the command line that has no effect on what the command does. `formats` are an export's,
/// as Delivery::formats. A Delivery speaks for most options of exports, and the importer for those of heightmaps.
Notes unusedOptionNotes(const Request& request, Backend backend, const std::vector<std::string>& formats = {});

}  // namespace brownian::cli
