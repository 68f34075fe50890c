#pragma once

#include <map>
#include <set>

#include "core/text/text.hpp"

namespace brownian::gl {

/// The sets of defines that a shader may be built with. Each line `#pragma variants "A B=1 -"` in it is one choice,
/// between defining A, defining B as 1, and neither. The tests validate every combination, and Program builds no other.
/// `#pragma requires "A B"` leaves out those that have A without B, and `#pragma requires "B"` all those without B.
class Variants {
 public:
  void addChoice(std::vector<std::string> alternatives) { choices_.insert(std::move(alternatives)); }
  void addRequirement(std::vector<std::string> defines) { requirements_.insert(std::move(defines)); }
  void add(const Variants& other) {
    choices_.insert(other.choices_.begin(), other.choices_.end());
    requirements_.insert(other.requirements_.begin(), other.requirements_.end());
  }

  /// `defines` has spaces between, in any order.
  bool allows(std::string_view defines) const;
  std::vector<std::string> all() const;

 private:
  std::set<std::vector<std::string>> choices_, requirements_;
};

/// Reads shaders from the binary, or from a copy of shaders/ if a folder is given.
class ShaderSource {
 public:
  explicit ShaderSource(Path folder = {});

  struct Expanded {
    std::string text;
    std::vector<std::string> files;  ///< by the source number in the compiler's messages
    Variants variants;
    std::set<std::string> uniforms;  ///< the names of blocks and loose uniforms, whether or not this variant uses them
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
