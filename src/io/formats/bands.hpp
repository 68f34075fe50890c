#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace brownian {

/// Compresses a picture's rows as they come, in bands, on all threads. The bytes do not depend on how many there are.
class BandPacker {
 public:
  using Bytes = std::vector<std::uint8_t>;
  struct Band {
    int firstRow;
    std::span<const std::uint8_t> rows;
    const std::uint8_t* rowAbove;  ///< zeros for the first
  };

  /// `pack` is called on any thread, and `write` with its results in order.
  BandPacker(std::size_t rowBytes, int rowsInBand, std::function<Bytes(const Band&)> pack,
             std::function<void(const Bytes&)> write);

  /// To be filled before the next call.
  std::span<std::uint8_t> nextRow();
  /// Writes the rows that are still waiting. It ends a band, so it is for after the last.
  void flush();

 private:
  std::size_t rowBytes_;
  int rowsInBand_;
  int rowsAtOnce_;
  std::function<Bytes(const Band&)> pack_;
  std::function<void(const Bytes&)> write_;
  Bytes rows_;  ///< the last that was written, and then those that wait
  int written_ = 0;
  int waiting_ = 0;
};

}  // namespace brownian
