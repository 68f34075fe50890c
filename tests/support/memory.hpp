#pragma once

#include <fstream>
#include <string>

namespace brownian::test {

/// The process's memory, by a field of /proc/self/status: that of now, or with "VmHWM:" the most so far.
inline double residentMegabytes(std::string_view field = "VmRSS:") {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word && word != field;) {
  }
  double kilobytes = 0;
  status >> kilobytes;
  return kilobytes / 1024;
}

}  // namespace brownian::test
