#include "ui/files/recent_files.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "io/files.hpp"

namespace brownian::ui {
namespace {

constexpr std::size_t kMostRecent = 10;

}  // namespace

void RecentFiles::read() {
  std::string text;
  try {
    text = InputFile(list_).whole(1);
  } catch (const InputError&) {
    return;  // there is none yet
  }
  entries_.clear();
  for (const std::string_view line : split(text, "\r\n")) {
    const std::vector<std::string_view> names = split(line, "\t");
    if (names.empty() || entries_.size() == kMostRecent) continue;
    try {
      const Entry entry(names.begin(), names.end());
      if (std::ranges::all_of(entry, [](const Path& path) { return path.is_absolute(); })) entries_.push_back(entry);
    } catch (const std::system_error&) {
      continue;  // on Windows, a name that is not UTF-8
    }
  }
}

void RecentFiles::write() const {
  if (list_.empty()) return;
  std::string text;
  for (const Entry& entry : entries_) {
    for (const Path& path : entry) text.append(path.string()).push_back(&path == &entry.back() ? '\n' : '\t');
  }
  std::error_code ignored;
  std::filesystem::create_directories(list_.parent_path(), ignored);
  try {
    writeTextFile(list_, text);
  } catch (const std::runtime_error& error) {
    fmt::print(stderr, "The recent files were not kept for next time. {}\n", error.what());
  }
}

void RecentFiles::add(const Entry& files) {
  Entry entry;
  for (const Path& path : files) {
    std::error_code error;
    entry.push_back(std::filesystem::absolute(path, error).lexically_normal());
    if (error || entry.back().string().find_first_of("\t\r\n") != std::string::npos) return;
  }
  if (entry.empty()) return;
  read();  // another window may have added to it
  std::erase(entries_, entry);
  entries_.insert(entries_.begin(), entry);
  entries_.resize(std::min(entries_.size(), kMostRecent));
  write();
}

void RecentFiles::clear() {
  entries_.clear();
  write();
}

}  // namespace brownian::ui
