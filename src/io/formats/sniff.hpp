#pragma once

#include "io/files.hpp"

namespace brownian {

/// The extension that a file's first bytes call for, such as ".png"; empty if they say nothing. Servers and editors
/// often give a picture the wrong name. Throws InputError, also for formats that are known but not read.
std::string sniffFormat(const Path& path);

}  // namespace brownian
