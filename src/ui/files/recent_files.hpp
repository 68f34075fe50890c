#pragma once

#include "core/text/text.hpp"

namespace brownian::ui {

/// What was last opened or saved, newest first. The list is a file with a line for each, and tabs between tiles.
class RecentFiles {
 public:
  using Entry = std::vector<Path>;  ///< one file, or the tiles of one map

  /// With an empty `list`, nothing is kept from one run to the next.
  explicit RecentFiles(Path list) : list_(std::move(list)) { read(); }

  const std::vector<Entry>& entries() const { return entries_; }
  /// Leaves out a name with a tab or a line break in it.
  void add(const Entry& files);
  void clear();

 private:
  void read();
  void write() const;

  Path list_;
  std::vector<Entry> entries_;
};

}  // namespace brownian::ui
