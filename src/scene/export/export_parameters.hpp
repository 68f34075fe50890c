#pragma once

#include "core/parameters.hpp"
#include "core/result.hpp"

namespace brownian {

/// The options of an export: --for, --map, --range and so on. Which of them matter depends on `format`.
ParameterTable exportParameters(Kind kind);

}  // namespace brownian
