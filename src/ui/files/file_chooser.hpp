#pragma once

#include "core/text/text.hpp"

namespace brownian::ui {

/// The part of a dialog that browses folders and takes a file name.
class FileChooser {
 public:
  /// Shows files with these extensions. When saving, a name without one gets that of the format picked.
  void begin(std::vector<std::string> extensions, std::string name, bool saving);
  /// True when the user has double-clicked a file. `focusName` gives the keyboard to the name's field.
  bool draw(bool focusName);
  /// Whether the name's field had the keyboard focus in the last draw().
  bool nameHasFocus() const { return nameHasFocus_; }
  /// Picks the format, if it is on offer.
  void prefer(const std::string& extension);
  /// The extension that is picked or typed, with its dot.
  const std::string& format() const { return format_; }
  /// Empty while the name is.
  Path path() const;

 private:
  void enter(const Path& folder);
  /// Returns the one just picked.
  static std::optional<Path> drawPlaces();

  struct Entry {
    bool isFile;
    std::string name;
  };
  Path folder_;
  std::vector<Entry> entries_;
  std::vector<std::string> extensions_;
  std::string format_;
  std::string name_;
  bool saving_ = false;
  bool nameHasFocus_ = false;
};

}  // namespace brownian::ui
