#pragma once

#include "io/files.hpp"

namespace brownian {

/// A text file as editors and spreadsheets save it, a line at a time.
class TextLines {
 public:
  TextLines(const Path& path, std::uint64_t mostMegabytes);

  /// Moves to the next line that is not blank. False at the end.
  bool next();
  /// Trimmed. It lasts as long as this does.
  std::string_view line() const { return line_; }
  std::size_t lineNumber() const { return lineNumber_; }
  /// The pieces of the line between any of `separators`, without spaces or quotes around them. They last until the
  /// next call.
  const std::vector<std::string_view>& words(std::string_view separators = " \t", bool keepEmpty = false);
  /// Throws InputError unless it is one.
  double number(std::string_view word) const;

  const InputFile& file() const { return file_; }
  /// Throws InputError that names the file and the line.
  [[noreturn]] void refuse(std::string_view why) const;

 private:
  InputFile file_;
  std::string text_;
  std::size_t at_ = 0;
  std::size_t lineNumber_ = 0;
  std::string_view line_;
  std::vector<std::string_view> words_;
};

/// A number with a decimal point or a decimal comma, or NaN for "nan" and its like.
std::optional<double> parseTyped(std::string_view word);

}  // namespace brownian
