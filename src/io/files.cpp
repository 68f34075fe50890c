#include "io/files.hpp"

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstring>
#include <mutex>
#include <random>
#include <set>
#include <utility>

#include "core/error.hpp"
#include "core/invariant.hpp"
#include "core/system/platform.hpp"

namespace brownian {
namespace fs = std::filesystem;
namespace {

std::mutex partsMutex;
std::set<Path> partsInUse;

void checkDestination(const Path& path) {
  const auto refuse = [&](std::string_view why) {
    throw InputError("Cannot write {}: {}.", inQuotes(path.string()), why);
  };
  std::error_code error;
  const fs::file_status existing = fs::status(path, error);
  if (error == std::errc::filename_too_long) refuse("its name is too long; shorten it");
  if (fs::is_directory(existing)) refuse("it is a folder; add a file name");
  if (path.has_parent_path() && !fs::is_directory(path.parent_path(), error))
    refuse("its folder does not exist; create it first");
  // Renaming over a file needs no right to it, and root has every right, so both would ignore its protection.
  constexpr fs::perms kAnyWrite = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
  if (fs::is_regular_file(existing) &&
      ((existing.permissions() & kAnyWrite) == fs::perms::none || !platform::mayWrite(path)))
    refuse("it is read-only; make it writable, or choose another name");
}

}  // namespace

void failToWrite(const Path& path, std::string_view why) {
  throw MachineError("Cannot write {}: {}; choose a place with room that you may write to.",
                     path == "-" ? "to standard output" : inQuotes(path.string()), why);
}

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
  platform::seek(handle(), 0);
  return text(size_);
}

void InputFile::refuse(std::string_view why) const {
  throw InputError("Cannot read {}: {}.", inQuotes(path_.string()), why);
}

Path numberedPath(const Path& path, int number) {
  std::string stem = path.stem().string();
  if (stem.find('#') == std::string::npos) stem += "_####";
  const std::size_t first = stem.find('#');
  const std::size_t digits = std::min(stem.find_first_not_of('#', first), stem.size()) - first;
  return path.parent_path() /
         (stem.replace(first, digits, fmt::format("{:0{}}", number, digits)) + path.extension().string());
}

std::optional<Path> siblingOf(const Path& path, std::string_view extension) {
  std::string capitals(extension);
  std::ranges::transform(extension, capitals.begin(),
                         [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
  for (const std::string& spelling : {std::string(extension), capitals}) {
    Path sibling = Path(path).replace_extension(spelling);
    if (std::error_code ignored; fs::is_regular_file(sibling, ignored) && fs::file_size(sibling, ignored) > 0)
      return sibling;
  }
  return std::nullopt;
}

bool isStream(const Path& path) {
  std::error_code ignored;
  return path == "-" || fs::is_other(path, ignored);
}

void checkSeekable(const Path& path) {
  if (isStream(path))
    throw InputError("This format cannot go to a pipe or device such as {}; name a file.", inQuotes(path.string()));
}

void checkWritable(const std::vector<Path>& paths) {
  std::set<Path> tried;
  for (const Path& path : paths) {
    if (isStream(path)) continue;
    checkDestination(path);
    // Only making a file shows for certain that a folder takes one.
    if (std::error_code ignored; tried.insert(path.parent_path()).second || fs::is_symlink(path, ignored))
      OutputFile{path};
  }
}

PartFile::PartFile(const Path& destination) : name_(destination) {
  std::error_code ignored;
  destination_ = fs::is_regular_file(destination, ignored) ? fs::canonical(destination) : fs::absolute(destination);
  path_ = destination_.parent_path() / fmt::format(".brownian-{:08x}.part", std::random_device{}());
  const std::lock_guard lock(partsMutex);
  partsInUse.insert(path_);
}

PartFile::~PartFile() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
  const std::lock_guard lock(partsMutex);
  partsInUse.erase(path_);
}

void PartFile::replaceDestination() const {
  std::error_code error;
  fs::rename(path_, destination_, error);
  if (error) failToWrite(name_, error.message());
}

void PartFile::removeAll() {
  const std::lock_guard lock(partsMutex);
  std::error_code ignored;
  for (const Path& path : partsInUse) fs::remove_all(path, ignored);
}

void OutputBatch::commit() {
  for (const std::unique_ptr<PartFile>& part : std::exchange(parts_, {})) part->replaceDestination();
}

OutputFile::OutputFile(const Path& path, Path name, OutputBatch* batch) : name_(std::move(name)), batch_(batch) {
  if (isStream(path)) {
    file_ = path == "-" ? stdout : std::fopen(path.string().c_str(), "wb");
    if (file_ == nullptr) fail(std::strerror(errno));
    return;
  }
  checkDestination(path);
  part_ = std::make_unique<PartFile>(path);
  file_ = platform::createFile(part_->path());
  if (file_ == nullptr) fail(std::strerror(errno));
  std::error_code ignored;
  if (const fs::file_status existing = fs::status(path, ignored); fs::exists(existing))
    fs::permissions(part_->path(), existing.permissions() | fs::perms::owner_write, ignored);
}

OutputFile::~OutputFile() {
  if (file_ != nullptr && file_ != stdout) std::fclose(file_);
}

void OutputFile::write(const void* bytes, std::size_t count) {
  if (count > 0 && std::fwrite(bytes, 1, count, file_) != count) fail(std::strerror(errno));
}

const Path& OutputFile::temporaryPath() const {
  if (!part_) checkSeekable(name_);
  INVARIANT(part_ != nullptr);
  return part_->path();
}

void OutputFile::commit() {
  if (part_ ? !platform::syncToDisk(file_) : std::fflush(file_) != 0) fail(std::strerror(errno));
  if (!part_) return;
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail(std::strerror(errno));
  batch_ != nullptr ? batch_->add(std::move(part_)) : part_->replaceDestination();
}

void OutputFile::fail(std::string_view why) const { failToWrite(name_, why); }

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

void writeTextFile(const Path& path, std::string_view text, OutputBatch* batch) {
  OutputFile file(path, batch);
  file.write(text);
  file.commit();
}

std::string fileStampOf(const Path& path) {
  std::error_code ignored;  // reading the file reports what is wrong with it
  return fmt::format(
      "{} {}", std::filesystem::file_size(path, ignored),
      static_cast<std::int64_t>(std::filesystem::last_write_time(path, ignored).time_since_epoch().count()));
}

}  // namespace brownian
