// Widgets made from parameter tables.
#pragma once

#include "core/parameters/parameters.hpp"
#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {

/// One labelled row. Throws InputError, leaving the value as it was, for typed text that is not valid.
void parameterRow(const Parameter& parameter, Settings& settings);

/// A row for a File parameter. True when the user asks to choose one.
bool fileRow(const Parameter& parameter, Settings& settings, bool optional);

std::uint64_t randomSeed();

}  // namespace brownian::ui
