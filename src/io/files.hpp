// Reading and writing bytes, with errors that name the file.
#pragma once

#include <fmt/format.h>

#include <cstdio>
#include <memory>
#include <span>

#include "core/text/text.hpp"

namespace brownian {

class InputFile {
 public:
  /// Throws InputError unless it is a regular file that can be read.
  explicit InputFile(Path path);

  const Path& path() const { return path_; }
  std::uint64_t size() const { return size_; }
  /// Throws InputError if the file ends first.
  void read(void* bytes, std::size_t count);
  std::string text(std::size_t count);
  /// All of it. Throws InputError if that is more than `mostMegabytes`.
  std::string whole(std::uint64_t mostMegabytes);
  std::FILE* handle() const { return file_.get(); }

  /// Throws InputError: "Cannot read 'name': `why`."
  [[noreturn]] void refuse(std::string_view why) const;
  /// Only for a file that is certain to lack its end.
  [[noreturn]] void refuseShort() const { refuse("it ends too soon; save or download it again"); }

 private:
  Path path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
  std::uint64_t size_ = 0;
};

/// The name of a hidden file or folder beside a destination, which is removed unless it has replaced that.
class PartFile {
 public:
  explicit PartFile(const Path& destination);
  PartFile(const PartFile&) = delete;
  PartFile& operator=(const PartFile&) = delete;
  ~PartFile();

  const Path& path() const { return path_; }
  /// Throws MachineError.
  void replaceDestination() const;
  /// Of all threads, for a process that must exit without running destructors.
  static void removeAll();

 private:
  Path name_;
  Path destination_;  ///< with links followed, so that they are written through and not over
  Path path_;
};

/// Finished files that replace their destinations together, so that a failure in one leaves all as they were.
class OutputBatch {
 public:
  void add(std::unique_ptr<PartFile> part) { parts_.push_back(std::move(part)); }
  /// Throws MachineError.
  void commit();

 private:
  std::vector<std::unique_ptr<PartFile>> parts_;
};

/// A file that appears whole or not at all: it is written beside its destination and renamed by commit.
/// "-" is standard output; it, pipes and devices are written directly.
class OutputFile {
 public:
  /// With a `batch`, commit leaves the renaming to that.
  explicit OutputFile(const Path& path, OutputBatch* batch = nullptr) : OutputFile(path, path, batch) {}
  /// Messages call it `name`.
  OutputFile(const Path& path, Path name, OutputBatch* batch);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(const void* bytes, std::size_t count);
  void write(std::string_view text) { write(text.data(), text.size()); }
  template <class T>
  void writeAll(std::span<T> items) {
    write(items.data(), items.size_bytes());
  }
  template <class... Args>
  void print(fmt::format_string<Args...> text, Args&&... args) {
    line_.clear();
    fmt::format_to(fmt::appender(line_), text, std::forward<Args>(args)...);
    write(line_.data(), line_.size());
  }

  std::FILE* handle() const { return file_; }
  /// For libraries and programs that open the file themselves. Throws InputError for a pipe.
  const Path& temporaryPath() const;
  void commit();

  /// Throws MachineError: "Cannot write 'name': `why`."
  [[noreturn]] void fail(std::string_view why) const;

 private:
  Path name_;
  OutputBatch* batch_;
  std::unique_ptr<PartFile> part_;  ///< null for a stream
  std::FILE* file_ = nullptr;
  fmt::memory_buffer line_;
};

/// A new folder among the system's temporary files, which is removed with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();
  const Path& path() const { return path_; }

 private:
  Path path_;
};

/// The file beside `path` that has `extension` in place of its own, in small letters or capitals.
std::optional<Path> siblingOf(const Path& path, std::string_view extension);

/// With the number in place of a run of '#' in its name, or else as in "name_0007.png".
Path numberedPath(const Path& path, int number);

/// Throws MachineError: "Cannot write 'name': `why`."
[[noreturn]] void failToWrite(const Path& path, std::string_view why);

/// Whether it is "-", a pipe or a device.
bool isStream(const Path& path);
/// Throws InputError for a stream, on behalf of a format that is not written from start to end.
void checkSeekable(const Path& path);

/// Throws InputError or MachineError now if an OutputFile could not be made later, before long work is wasted.
void checkWritable(const std::vector<Path>& paths);

void writeTextFile(const Path& path, std::string_view text, OutputBatch* batch = nullptr);

/// A file's size and the time of its last change, for the keys of caches. It does not throw.
std::string fileStampOf(const Path& path);

}  // namespace brownian
