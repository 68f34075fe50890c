#include "io/files.hpp"

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstring>
#include <random>
#include <utility>

#include "core/error.hpp"
#include "core/platform.hpp"

namespace brownian {
namespace fs = std::filesystem;

InputFile::InputFile(Path path) : path_(std::move(path)) {
  std::error_code error;
  if (fs::is_directory(path_, error)) refuse("it is a folder; name a file in it");
  if (fs::exists(path_, error) && !fs::is_regular_file(path_, error))
    refuse("it is a pipe or device; save it to a file first");
  file_.reset(std::fopen(path_.string().c_str(), "rb"));
  if (!file_) refuse(fmt::format("{}; check the name", lowerCase(std::strerror(errno))));
  size_ = fs::file_size(path_, error);
  if (error || size_ == 0) refuse("it is empty; save or download it again");
}

void InputFile::read(void* bytes, std::size_t count) {
  if (std::fread(bytes, 1, count, handle()) != count) refuseShort();
}

std::string InputFile::text(std::size_t count) {
  std::string bytes(count, '\0');
  read(bytes.data(), count);
  return bytes;
}

std::string InputFile::whole(std::uint64_t mostMegabytes) {
  if (size_ > mostMegabytes << 20)
    refuse(fmt::format("a file of its kind is at most {} MB; check that it is one, or crop it", mostMegabytes));
  std::rewind(handle());
  return text(size_);
}

void InputFile::refuse(std::string_view why) const {
  throw InputError("Cannot read {}: {}.", inQuotes(path_.string()), why);
}

std::optional<Path> siblingOf(const Path& path, std::string_view extension) {
  std::string capitals(extension);
  std::ranges::transform(extension, capitals.begin(),
                         [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
  for (const std::string& spelling : {std::string(extension), capitals}) {
    const Path sibling = Path(path).replace_extension(spelling);
    if (std::error_code ignored; fs::is_regular_file(sibling, ignored) && fs::file_size(sibling, ignored) > 0)
      return sibling;
  }
  return std::nullopt;
}

void checkWritable(const Path& path) {
  std::error_code error;
  if (fs::is_directory(path, error))
    throw InputError("Cannot write {}: it is a folder; add a file name.", inQuotes(path.string()));
  if (path.has_parent_path() && !fs::is_directory(path.parent_path(), error)) {
    throw InputError("Cannot write {}: its folder does not exist; create it first.", inQuotes(path.string()));
  }
}

OutputFile::OutputFile(const Path& path) : name_(path), destination_(path) {
  if (path == "-") {
    file_ = stdout;
    return;
  }
  checkWritable(path);
  std::error_code error;
  const fs::file_status existing = fs::status(path, error);
  if (fs::is_regular_file(existing)) destination_ = fs::canonical(path);  // write through a link, not over it
  if (!fs::exists(existing) || fs::is_regular_file(existing)) {
    temporary_ =
        fs::absolute(destination_).parent_path() / fmt::format(".brownian-{:08x}.part", std::random_device{}());
  }
  file_ = temporary_.empty() ? std::fopen(path.string().c_str(), "wb") : platform::createFile(temporary_);
  if (file_ == nullptr) fail(std::strerror(errno));
  if (fs::is_regular_file(existing))
    fs::permissions(temporary_, existing.permissions() | fs::perms::owner_write, error);
}

OutputFile::~OutputFile() {
  if (file_ != nullptr && file_ != stdout) std::fclose(file_);
  std::error_code ignored;
  if (!temporary_.empty()) fs::remove(temporary_, ignored);
}

void OutputFile::write(const void* bytes, std::size_t count) {
  if (count > 0 && std::fwrite(bytes, 1, count, file_) != count) fail(std::strerror(errno));
}

const Path& OutputFile::temporaryPath() const {
  if (temporary_.empty())
    throw InputError("This format cannot go to a pipe or device such as {}; name a file.", inQuotes(name_.string()));
  return temporary_;
}

void OutputFile::commit() {
  if (temporary_.empty() ? std::fflush(file_) != 0 : !platform::syncToDisk(file_)) fail(std::strerror(errno));
  if (temporary_.empty()) return;
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail(std::strerror(errno));
  std::error_code error;
  fs::rename(temporary_, destination_, error);
  if (error) fail(error.message());
  temporary_.clear();
}

void OutputFile::fail(std::string_view why) const {
  throw MachineError("Cannot write {}: {}; choose a place with room that you may write to.",
                     name_ == "-" ? "to standard output" : inQuotes(name_.string()), why);
}

ScratchFolder::ScratchFolder() {
  std::error_code error;
  path_ = fs::temp_directory_path(error) / fmt::format("brownian-{:08x}", std::random_device{}());
  if (error || !fs::create_directory(path_, error))
    throw MachineError(
        "Cannot make a temporary folder; set TMPDIR, or on Windows TMP, to a place that you may write to.");
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

void writeTextFile(const Path& path, std::string_view text) {
  OutputFile file(path);
  file.write(text);
  file.commit();
}

}  // namespace brownian
