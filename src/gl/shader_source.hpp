#pragma once

#include <map>

#include "core/text.hpp"

namespace brownian::gl {

/// Reads shaders from the binary, or from a copy of shaders/ if a folder is given.
class ShaderSource {
 public:
  explicit ShaderSource(Path folder = {});

  struct Expanded {
    std::string text;
    std::vector<std::string> files;  ///< by the source number in the compiler's messages
  };
  /// The shader with each #include replaced, and `defines` ("A=1 B=2") set after its #version line.
  Expanded expand(const std::string& name, std::string_view defines);

  /// Whether a file has been edited since it was last read or asked about.
  bool changed();
  bool fromFolder() const { return !folder_.empty(); }

 private:
  std::string load(const std::string& name);
  void append(const std::string& name, std::string_view defines, Expanded& expanded);

  Path folder_;
  std::map<Path, std::filesystem::file_time_type> times_;
};

}  // namespace brownian::gl
