#include "core/system/platform.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <limits>
#include <memory>

#include "core/error.hpp"
#include "core/text/quoting.hpp"

#ifdef __APPLE__
extern char** environ;
#endif

namespace brownian::platform {
namespace {

std::atomic<bool> signalled{false};

Path environmentPath(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

/// The number after `key` in one of the kernel's status files; with no key, the first word.
std::optional<double> kernelNumber(const Path& path, std::string_view key = {}) {
  std::ifstream file(path);
  std::string word;
  while (!key.empty() && file >> word && word != key) {
  }
  return file >> word ? parseNumber(word) : std::nullopt;
}

/// The lowest memory limit of this process's control group and of those above it, in either version of cgroups.
double cgroupMemoryLimit() {
  double limit = std::numeric_limits<double>::infinity();
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool unified = line.starts_with("0::");
    if (!unified && line.find(":memory:") == std::string::npos) continue;
    for (Path group = line.substr(std::min(line.find('/'), line.size()));; group = group.parent_path()) {
      const Path file = Path(unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory") / group.relative_path() /
                        (unified ? "memory.max" : "memory.limit_in_bytes");
      limit = std::min(limit, kernelNumber(file).value_or(limit));
      if (!group.has_relative_path()) break;
    }
  }
  return limit;
}

}  // namespace

void prepareProcess() {
  const auto interrupt = [](int) { signalled = true; };
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, interrupt);
  if (std::signal(SIGHUP, interrupt) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // as under nohup
  for (const int number : {SIGPIPE, SIGXFSZ}) std::signal(number, SIG_IGN);
}

bool interrupted() { return signalled; }

bool errorsGoToTerminal() { return isatty(STDERR_FILENO) != 0; }

void closeOwnConsole() {}
void alertWithoutConsole(const std::string& /*message*/) {}

std::string shellWord(std::string_view text) { return posixWord(text); }

Path stateFolder() {
  if (const Path state = environmentPath("XDG_STATE_HOME"); !state.empty()) return state / "brownian";
  if (const Path home = environmentPath("HOME"); !home.empty()) return home / ".local/state/brownian";
  return {};
}

std::vector<Path> startingFolders() {
  if (const Path home = environmentPath("HOME"); !home.empty()) return {home, "/"};
  return {"/"};
}

std::vector<Path> fallbackFonts() {
  return {"/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc", "/usr/share/fonts/noto-cjk/NotoSansCJK-Regular.ttc",
          "/usr/share/fonts/google-noto-sans-cjk-fonts/NotoSansCJK-Regular.ttc",
          "/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf",
          "/System/Library/Fonts/Supplemental/Arial Unicode.ttf"};
}

void setEnvironment(const std::string& name, const char* value) {
  value != nullptr ? setenv(name.c_str(), value, 1) : unsetenv(name.c_str());
}

void* librarySymbol(const char* library, const char* name) {
  void* handle = dlopen(library, RTLD_LAZY | RTLD_LOCAL);
  return handle != nullptr ? dlsym(handle, name) : nullptr;
}

std::string libraryError(const char* library) {
  if (dlopen(library, RTLD_LAZY | RTLD_LOCAL) != nullptr) return {};
  const std::string reason = dlerror();
  // A missing dependency gives the same words, but after its own name.
  const bool absent = reason.starts_with(fmt::format("{}: ", library)) && reason.ends_with(std::strerror(ENOENT));
  return absent || reason.ends_with("(no such file)") ? "" : reason;  // the second is macOS's wording
}

std::string howToInstall(std::string_view debianPackage) {
  return fmt::format("install it, as with `sudo apt install {}`", debianPackage);
}

std::FILE* createFile(const Path& path) { return std::fopen(path.c_str(), "wbx"); }

bool mayWrite(const Path& path) { return access(path.c_str(), W_OK) == 0; }

bool seek(std::FILE* file, std::uint64_t offset) { return fseeko(file, static_cast<off_t>(offset), SEEK_SET) == 0; }

bool syncToDisk(std::FILE* file) { return std::fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL); }

double availableMemory() {
  constexpr double kKilobyte = 1024, kUnknown = std::numeric_limits<double>::infinity();
  const double swap = kernelNumber("/proc/meminfo", "SwapFree:").value_or(0) * kKilobyte;
  const double unused = kernelNumber("/proc/meminfo", "MemAvailable:").value_or(kUnknown) * kKilobyte;
  double bytes = std::min(unused, cgroupMemoryLimit()) + swap;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
      bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  return bytes;
}

void releaseFreedMemory() {
#ifdef __GLIBC__
  constexpr int kLeastMapped = 4 << 20, kMostKept = 8 << 20;
  constexpr auto kInterval = std::chrono::seconds(4);  // other threads may have to wait for their part of the heap
  static std::atomic<std::chrono::steady_clock::time_point> next;
  const auto now = std::chrono::steady_clock::now();
  if (auto due = next.load(); now < due || !next.compare_exchange_strong(due, now + kInterval)) return;
  mallopt(M_MMAP_THRESHOLD, kLeastMapped);
  mallopt(M_TRIM_THRESHOLD, kMostKept);
  malloc_trim(0);
#endif
}

void onLostDisplay(void (*handler)()) {
  using XlibHandler = int (*)(void* display);
  static void (*current)() = nullptr;
  current = handler;
  const auto set = reinterpret_cast<XlibHandler (*)(XlibHandler)>(librarySymbol("libX11.so.6", "XSetIOErrorHandler"));
  if (set == nullptr) return;
  set([](void*) {
    current();
    return 0;
  });
}

void preferLargePages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kLargePage = std::size_t{2} << 20;
  if (std::align(kLargePage, kLargePage, memory, bytes) != nullptr) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
}

std::optional<ChildProcess> ChildProcess::start(const std::vector<std::string>& arguments) {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw MachineError("Cannot open a pipe: {}.", std::strerror(errno));
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  std::vector<std::string> words = arguments;
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
  pid_t id = 0;
  const int error = posix_spawnp(&id, pointers[0], &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[0]);
  if (error == 0) return ChildProcess(id, fdopen(ends[1], "wb"));
  close(ends[1]);
  return std::nullopt;
}

ChildProcess::~ChildProcess() {
  if (input_ == nullptr) return;
  kill(static_cast<pid_t>(id_), SIGKILL);
  finish();
}

bool ChildProcess::finish() {
  const bool closed = std::fclose(std::exchange(input_, nullptr)) == 0;
  int status = 0;
  return waitpid(static_cast<pid_t>(id_), &status, 0) == id_ && closed && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace brownian::platform
