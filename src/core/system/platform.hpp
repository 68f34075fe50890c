// Everything that differs between operating systems. The build takes platform_posix.cpp or platform_windows.cpp.
// Text and file names are UTF-8 everywhere; on Windows the program's manifest sees to that.
#pragma once

#include <cstdint>
#include <cstdio>
#include <span>
#include <utility>

#include "core/text/text.hpp"

namespace brownian::platform {

/// Makes Ctrl-C and a closed terminal set a flag rather than kill, and a closed pipe or an oversized file fail the
/// write. Standard output then passes bytes unchanged.
void prepareProcess();
bool interrupted();

/// Whether it is one that can erase a line.
bool errorsGoToTerminal();

/// Closes a console that was opened for this program alone, as a double click does on Windows.
void closeOwnConsole();
/// Shows the message in a box if that console was closed, since nobody would see it otherwise.
void alertWithoutConsole(const std::string& message);

/// One word to the system's usual shell, whatever it holds.
std::string shellWord(std::string_view text);

/// A folder for what is remembered between runs; empty if the user has none.
Path stateFolder();

/// Where browsing can start: the user's own folder, and the root or each drive.
std::vector<Path> startingFolders();

/// Where the system may keep fonts for Chinese, Japanese and Korean.
std::vector<Path> fallbackFonts();

/// For this process and its children. A null `value` removes the variable.
void setEnvironment(const std::string& name, const char* value);

/// A function of a shared library that stays loaded, or null.
void* librarySymbol(const char* library, const char* name);

/// The system's reason, if the library is installed but cannot be loaded. Empty if it loads, or is not there.
std::string libraryError(const char* library);

/// How to get such a library, to end a message with.
std::string howToInstall(std::string_view debianPackage);

/// Opens it for writing bytes; null, with errno set, if it cannot be made or is there already.
std::FILE* createFile(const Path& path);

/// Whether this user may change a file that exists.
bool mayWrite(const Path& path);

/// From the start of the file, however large. False, with errno set, if it cannot.
bool seek(std::FILE* file, std::uint64_t offset);

/// Waits until the file's bytes are on the disk; false, with errno set, if they cannot be.
bool syncToDisk(std::FILE* file);

/// The bytes that this process can still allocate and use, swap included. Infinity if the system does not say.
double availableMemory();

/// Gives the heap's free pages back to the system, at most once in a few seconds, and from then on large blocks as soon
/// as they are freed. glibc would keep up to 64 MB for each thread, and all the gaps between the entries of a cache.
/// It costs page faults, so it is for background threads that fill caches for a long time.
void releaseFreedMemory();

/// Calls `handler`, which must not return, if the connection to an X server breaks. Xlib would exit with status 1.
void onLostDisplay(void (*handler)());

/// Hints that memory will be read at random, where large pages save translation misses.
void preferLargePages(void* memory, std::size_t bytes);

/// Another program, started without a shell, that reads what we write.
class ChildProcess {
 public:
  /// Empty if the program is not on the PATH.
  static std::optional<ChildProcess> start(const std::vector<std::string>& arguments);
  ChildProcess(ChildProcess&& other) noexcept : id_(other.id_), input_(std::exchange(other.input_, nullptr)) {}
  ChildProcess& operator=(ChildProcess&&) = delete;
  /// Kills the program unless finish was called.
  ~ChildProcess();

  /// False once the program has stopped reading.
  bool write(std::span<const std::byte> bytes) {
    return std::fwrite(bytes.data(), 1, bytes.size(), input_) == bytes.size();
  }
  /// Ends its input and waits. True if it succeeded.
  bool finish();

 private:
  ChildProcess(std::intptr_t id, std::FILE* input) : id_(id), input_(input) {}
  std::intptr_t id_;  ///< a number or a handle
  std::FILE* input_;
};

}  // namespace brownian::platform
