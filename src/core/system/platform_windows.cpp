#include "core/system/platform.hpp"

#define WIN32_LEAN_AND_MEAN
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <cwchar>
#include <limits>
#include <memory>

#include "core/error.hpp"
#include "core/text/quoting.hpp"

namespace brownian::platform {
namespace {

std::atomic<bool> signalled{false};
bool consoleClosed = false;

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

std::wstring wide(std::string_view text) {
  const int size = static_cast<int>(text.size());
  std::wstring converted(text.size(), L'\0');
  converted.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, converted.data(), size));
  return converted;
}

std::wstring environmentText(const wchar_t* name) {
  const wchar_t* value = _wgetenv(name);
  return value != nullptr ? value : L"";
}

/// A console outlives the program, so it gets its code page back.
class Utf8Console {
 public:
  Utf8Console() { SetConsoleOutputCP(CP_UTF8); }
  Utf8Console(const Utf8Console&) = delete;
  Utf8Console& operator=(const Utf8Console&) = delete;
  ~Utf8Console() { SetConsoleOutputCP(before_); }

 private:
  UINT before_ = GetConsoleOutputCP();
};

BOOL WINAPI onConsoleEvent(DWORD event) {
  signalled = true;
  // Closing the console ends the program once this returns. Until Windows loses patience, it can remove its files.
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(INFINITE);
  return TRUE;
}

/// Beside ours, or on the PATH. Windows itself would also look in the current folder, among files of any origin.
Path findProgram(const std::string& name) {
  constexpr DWORD kLongestPath = 32768;
  std::wstring own(kLongestPath, L'\0');
  own.resize(GetModuleFileNameW(nullptr, own.data(), kLongestPath));
  const std::wstring folders = Path(own).parent_path().native() + L';' + environmentText(L"PATH");
  std::wstring found(kLongestPath, L'\0');
  found.resize(SearchPathW(folders.c_str(), wide(name).c_str(), L".exe", kLongestPath, found.data(), nullptr));
  return found;
}

// NOLINTNEXTLINE(performance-no-int-to-ptr)
HANDLE asHandle(std::intptr_t id) { return reinterpret_cast<HANDLE>(id); }

}  // namespace

void prepareProcess() {
  static const Utf8Console console;
  SetConsoleCtrlHandler(onConsoleEvent, TRUE);
  _setmode(_fileno(stdout), _O_BINARY);
  SetDllDirectoryW(L"");                 // no library is loaded from the current folder
  SetErrorMode(SEM_FAILCRITICALERRORS);  // an empty drive is an error, and not a question to the user
}

bool interrupted() { return signalled; }

bool errorsGoToTerminal() {
  HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(errors, &mode) != 0 && SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

void closeOwnConsole() {
  DWORD first = 0, mode = 0;
  // A script that collects our errors has started us, and must not be kept waiting by a box.
  const bool errorsShown = GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != 0;
  if (errorsShown && GetConsoleProcessList(&first, 1) == 1) consoleClosed = FreeConsole() != 0;
}

void alertWithoutConsole(const std::string& message) {
  if (consoleClosed) MessageBoxW(nullptr, wide(message).c_str(), L"Brownian", MB_OK | MB_ICONERROR);
}

std::string shellWord(std::string_view text) { return powerShellWord(text); }

Path stateFolder() {
  const Path local = environmentText(L"LOCALAPPDATA");
  return local.empty() ? local : local / "Brownian";
}

std::vector<Path> startingFolders() {
  std::vector<Path> folders;
  if (const Path home = environmentText(L"USERPROFILE"); !home.empty()) folders.push_back(home);
  const DWORD drives = GetLogicalDrives();
  for (char letter = 'A'; letter <= 'Z'; ++letter) {
    if ((drives >> (letter - 'A') & 1) != 0) folders.emplace_back(fmt::format("{}:\\", letter));
  }
  return folders;
}

std::vector<Path> fallbackFonts() {
  const Path folder = Path(environmentText(L"WINDIR")) / "Fonts";
  return {folder / "YuGothM.ttc", folder / "msyh.ttc", folder / "malgun.ttf"};
}

void setEnvironment(const std::string& name, const char* value) {
  _putenv_s(name.c_str(), value != nullptr ? value : "");
}

void* librarySymbol(const char* library, const char* name) {
  HMODULE handle = LoadLibraryW(wide(library).c_str());
  return handle != nullptr ? reinterpret_cast<void*>(GetProcAddress(handle, name)) : nullptr;
}

std::string libraryError(const char* library) {
  const std::wstring name = wide(library);
  if (LoadLibraryW(name.c_str()) != nullptr) return {};
  const DWORD error = GetLastError();
  // A missing dependency gives the same error as a missing library.
  if (SearchPathW(nullptr, name.c_str(), nullptr, 0, nullptr, nullptr) == 0) return {};
  return fmt::format("{}: Windows error {}", library, error);
}

std::string howToInstall(std::string_view /*debianPackage*/) {
  return "install it, and put the folder with its DLLs on the PATH";
}

std::FILE* createFile(const Path& path) {
  const int number =
      _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
  return number >= 0 ? _fdopen(number, "wb") : nullptr;
}

bool mayWrite(const Path& path) {
  constexpr int kWrite = 2;
  return _waccess(path.c_str(), kWrite) == 0;
}

bool seek(std::FILE* file, std::uint64_t offset) {
  return _fseeki64(file, static_cast<std::int64_t>(offset), SEEK_SET) == 0;
}

bool syncToDisk(std::FILE* file) { return std::fflush(file) == 0 && _commit(_fileno(file)) == 0; }

double availableMemory() {
  MEMORYSTATUSEX status{};
  status.dwLength = sizeof status;
  return GlobalMemoryStatusEx(&status) != 0 ? static_cast<double>(status.ullAvailPageFile)
                                            : std::numeric_limits<double>::infinity();
}

void releaseFreedMemory() {}

void onLostDisplay(void (* /*handler*/)()) {}

// Windows gives large pages only to accounts with a special right.
void preferLargePages(void* /*memory*/, std::size_t /*bytes*/) {}

std::optional<ChildProcess> ChildProcess::start(const std::vector<std::string>& arguments) {
  const Path program = findProgram(arguments.front());
  if (program.empty()) return std::nullopt;
  std::wstring line;
  for (const std::string& argument : arguments)
    line.append(line.empty() ? L"" : L" ").append(wide(windowsArgument(argument)));

  constexpr DWORD kPipeBytes = 1 << 20;
  HANDLE reading = nullptr, writing = nullptr;
  if (CreatePipe(&reading, &writing, nullptr, kPipeBytes) == 0)
    throw MachineError("Cannot open a pipe: Windows error {}.", GetLastError());
  const Handle theirs(reading, CloseHandle);
  Handle ours(writing, CloseHandle);
  SetHandleInformation(reading, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);

  STARTUPINFOW startup{};
  startup.cb = sizeof startup;
  startup.dwFlags = STARTF_USESTDHANDLES;
  startup.hStdInput = reading;
  startup.hStdOutput = startup.hStdError = consoleClosed ? nullptr : GetStdHandle(STD_ERROR_HANDLE);
  PROCESS_INFORMATION process{};
  if (CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE, consoleClosed ? CREATE_NO_WINDOW : 0,
                     nullptr, nullptr, &startup, &process) == 0)
    throw MachineError("Cannot start {}: Windows error {}; install it again.", inQuotes(program.string()),
                       GetLastError());
  CloseHandle(process.hThread);
  const int input = _open_osfhandle(reinterpret_cast<std::intptr_t>(ours.release()), _O_WRONLY | _O_BINARY);
  return ChildProcess(reinterpret_cast<std::intptr_t>(process.hProcess), _fdopen(input, "wb"));
}

ChildProcess::~ChildProcess() {
  if (input_ == nullptr) return;
  TerminateProcess(asHandle(id_), EXIT_FAILURE);
  finish();
}

bool ChildProcess::finish() {
  const Handle process(asHandle(id_), CloseHandle);
  const bool closed = std::fclose(std::exchange(input_, nullptr)) == 0;
  DWORD status = 0;
  return WaitForSingleObject(process.get(), INFINITE) == WAIT_OBJECT_0 &&
         GetExitCodeProcess(process.get(), &status) != 0 && closed && status == 0;
}

}  // namespace brownian::platform

#ifdef __MINGW32__
// GCC's library makes a path from text with mbrtowc, which the old C library of Windows cannot set to UTF-8. So the
// linker sends those calls here. Each gives one UTF-16 unit: four bytes take two calls, and the first leaves the
// second's unit in `state`.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming): the linker's name.
extern "C" std::size_t __wrap_mbrtowc(wchar_t* unit, const char* text, std::size_t size, std::mbstate_t* state) {
  static_assert(sizeof(std::mbstate_t) >= sizeof(wchar_t));
  std::array<wchar_t, 2> units{};
  std::size_t length = 1;
  if (text == nullptr || size == 0) return text == nullptr ? 0 : static_cast<std::size_t>(-2);
  if (state != nullptr) std::memcpy(units.data(), state, sizeof(wchar_t));
  if (units[0] == 0) {
    length =
        std::clamp<std::size_t>(std::countl_one(static_cast<unsigned char>(*text)), 1, std::min<std::size_t>(size, 4));
    const int count =
        MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, static_cast<int>(length), units.data(), 2);
    if (count == 0) units = {L'\uFFFD', 0};
    length = count == 0 ? 1 : length + 1 - count;
  }
  if (state != nullptr) std::memcpy(state, &units[1], sizeof(wchar_t));
  if (unit != nullptr) *unit = units[0];
  return units[0] == 0 ? 0 : length;
}
#endif
