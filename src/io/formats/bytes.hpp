#pragma once

#include <cstring>
#include <utility>

#include "io/files.hpp"

namespace brownian {

/// A little-endian file in memory. Reading past its end throws InputError.
class ByteReader {
 public:
  explicit ByteReader(const Path& path) : file_(path), bytes_(file_.whole(kMostMegabytes)) {}

  const InputFile& file() const { return file_; }
  std::string_view rest() const { return std::string_view(bytes_).substr(at_); }
  void seek(std::size_t position) {
    at_ = 0;
    take(position);
  }
  std::string_view take(std::size_t count) {
    if (count > bytes_.size() - at_) file_.refuseShort();
    return std::string_view(bytes_).substr(std::exchange(at_, at_ + count), count);
  }
  template <class T>
  T next() {
    T value{};
    std::memcpy(&value, take(sizeof value).data(), sizeof value);
    return value;
  }
  int byte() { return next<std::uint8_t>(); }
  int word() { return next<std::uint16_t>(); }

 private:
  static constexpr std::uint64_t kMostMegabytes = 4096;
  InputFile file_;
  std::string bytes_;
  std::size_t at_ = 0;
};

}  // namespace brownian
