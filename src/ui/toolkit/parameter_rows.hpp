// Widgets made from parameter tables.
#pragma once

#include "core/parameters/parameters.hpp"
#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {

/// One labelled row. Returns the new value as text, which may not be valid, if the user has just changed it.
std::optional<std::string> parameterRow(const Parameter& parameter, const Settings& settings);

enum class FileRowAction { None, Choose, Remove };
/// A row for a File parameter.
FileRowAction fileRow(const Parameter& parameter, const Settings& settings, bool optional);

std::uint64_t randomSeed();

}  // namespace brownian::ui
