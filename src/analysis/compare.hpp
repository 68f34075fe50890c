#pragma once

#include "core/results/result.hpp"

namespace brownian {

/// Backends must agree bit for bit, so there is no tolerance.
struct Comparison {
  std::int64_t compared = 0;
  std::int64_t mismatches = 0;
  std::string first;          ///< the first mismatch in words, with both values
  std::vector<dvec3> places;  ///< of the first thousands, in the result's own coordinates
};

/// The results must be of one kind. `backend` names the one that made `other`.
Comparison compare(const Result& reference, const Result& other, std::string_view backend = "gpu");

}  // namespace brownian
