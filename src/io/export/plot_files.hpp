#pragma once

#include "analysis/plots/plot.hpp"
#include "io/files.hpp"

namespace brownian {

const std::vector<std::string>& plotExtensions();
/// Throws InputError unless the name ends in one of those.
void checkPlotFormat(const Path& path);

/// An SVG of them side by side, dark on white, or a CSV of all their points.
void writePlots(const Path& path, std::span<const Plot> plots, OutputBatch* batch = nullptr);

}  // namespace brownian
