// What a machine's GPUs are, and which of them to use.
#pragma once

#include <span>
#include <string>

namespace brownian::gl {

/// A GPU or a software renderer, as its driver describes it.
struct Adapter {
  std::string name;
  std::string version;
  bool hasCompute = false;

  bool isSoftware() const;
  /// Higher is better: hardware before software, then compute shaders, then a discrete GPU before an integrated one.
  int rank() const;
  static constexpr int kBestRank = 7;
};

/// The index of the best adapter that `wanted` matches. That is a number in the list, a part of a name, or nothing for
/// all. Throws InputError, listing them, if it matches none.
std::size_t chooseAdapter(std::span<const Adapter> adapters, std::string_view wanted);

}  // namespace brownian::gl
