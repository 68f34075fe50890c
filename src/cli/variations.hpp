// The scenes that --sweep and --runs make of one.
#pragma once

#include "cli/request.hpp"

namespace brownian::cli {

/// The name of the option that --sweep varies, or nothing.
std::string sweptNameOf(const Request& request);

class Variations {
 public:
  /// Checks every value. Throws InputError.
  explicit Variations(const Request& request);

  /// Whether they are those of --sweep or --runs, even if there is only one.
  bool asked() const { return asked_; }
  /// Empty without --sweep.
  const std::string& sweptName() const { return name_; }
  const std::vector<std::string>& values() const { return values_; }
  int runs() const { return runs_; }
  int count() const { return static_cast<int>(scenes_.size()) * runs_; }
  /// All the runs of one value come before those of the next.
  Scene at(int index) const;

 private:
  std::string name_;
  std::vector<std::string> values_;
  std::vector<Scene> scenes_;  ///< one for each value, or the request's own
  int runs_;
  bool asked_;
};

}  // namespace brownian::cli
