#include "cli/terminal.hpp"

#include <set>
#include <utility>

#include "core/error.hpp"
#include "core/system/platform.hpp"
#include "io/files.hpp"

namespace brownian::cli {
namespace {

bool progressShown = false;

void eraseProgress() {
  if (std::exchange(progressShown, false)) std::fputs("\r\033[K", stderr);
}

}  // namespace

void say(std::string_view message) {
  eraseProgress();
  if (!message.empty()) std::fputs(fmt::format("{}\n", message).c_str(), stderr);
}

void say(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) say(note);
}

void sayNew(const std::vector<std::string>& notes) {
  static std::set<std::string> said;
  for (const std::string& note : notes) {
    if (said.insert(note).second) say(note);
  }
}

void print(std::string_view text) {
  eraseProgress();
  writeTextFile("-", text);
}

Progress terminalProgress() {
  return [clock = Stopwatch(), next = 1.0, terminal = platform::errorsGoToTerminal()](std::string_view activity,
                                                                                      double fraction) mutable {
    if (platform::interrupted()) throw Interrupted();
    if (!terminal || clock.seconds() < next) return;
    next = clock.seconds() + 0.1;
    std::fputs(fmt::format("\r\033[K{} {:.0f}%", activity, 100 * fraction).c_str(), stderr);
    progressShown = true;
  };
}

}  // namespace brownian::cli
