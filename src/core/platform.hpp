// Everything that differs between operating systems. platform.cpp implements it for POSIX.
#pragma once

#include <cstdio>
#include <span>

#include "core/text.hpp"

namespace brownian::platform {

/// Makes Ctrl-C set a flag rather than kill, and a closed pipe or an oversized file fail the write.
void catchSignals();
bool interrupted();

bool errorsGoToTerminal();

/// A folder for what is remembered between runs; empty if the user has none.
Path stateFolder();

/// For this process and its children. A null `value` removes the variable.
void setEnvironment(const std::string& name, const char* value);

/// A function of a shared library that stays loaded, or null.
void* librarySymbol(const char* library, const char* name);

/// Waits until the file's bytes are on the disk; false, with errno set, if they cannot be.
bool syncToDisk(std::FILE* file);

/// Hints that memory will be read at random, where large pages save translation misses.
void preferLargePages(void* memory, std::size_t bytes);

/// Another program, started without a shell, that reads what we write.
class ChildProcess {
 public:
  /// Empty if the program is not on the PATH.
  static std::optional<ChildProcess> start(const std::vector<std::string>& arguments);
  ChildProcess(ChildProcess&& other) noexcept;
  ChildProcess& operator=(ChildProcess&&) = delete;
  /// Kills the program unless finish was called.
  ~ChildProcess();

  /// False once the program has stopped reading.
  bool write(std::span<const std::byte> bytes);
  /// Ends its input and waits. True if it succeeded.
  bool finish();

 private:
  ChildProcess(int id, std::FILE* input) : id_(id), input_(input) {}
  int id_;
  std::FILE* input_;
};

}  // namespace brownian::platform
