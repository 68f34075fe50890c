#pragma once

#include <nlohmann/json.hpp>
#include <optional>

#include "cli/terminal.hpp"

namespace brownian::cli {

using Json = nlohmann::ordered_json;

/// On one line.
inline void printJson(const Json& json) { print(json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n"); }

inline Json orNull(std::optional<double> number) { return number ? Json(*number) : Json(nullptr); }

}  // namespace brownian::cli
