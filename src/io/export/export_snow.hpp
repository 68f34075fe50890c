#pragma once

#include "io/export/export.hpp"

namespace brownian {

/// In any of the formats that exportExtensions() gives for it.
void writeSnowCrystal(OutputFile& file, const SnowCrystal& crystal, const std::string& format,
                      const ExportOptions& options, const Progress& progress);

}  // namespace brownian
