#include "io/formats/bands.hpp"

#include <algorithm>
#include <utility>

#include "core/system/parallel.hpp"

namespace brownian {
namespace {

int bandsAtOnce(std::size_t bandBytes) {
  constexpr std::size_t kMostBytes = 32 << 20;
  constexpr std::size_t kForEachThread = 4;
  return static_cast<int>(std::clamp<std::size_t>(kMostBytes / bandBytes, 1, kForEachThread * threadCount()));
}

}  // namespace

BandPacker::BandPacker(std::size_t rowBytes, int rowsInBand, std::function<Bytes(const Band&)> pack,
                       std::function<void(const Bytes&)> write)
    : rowBytes_(rowBytes),
      rowsInBand_(rowsInBand),
      rowsAtOnce_(rowsInBand * bandsAtOnce(rowBytes * rowsInBand)),
      pack_(std::move(pack)),
      write_(std::move(write)),
      rows_(rowBytes) {
  rows_.reserve((rowsAtOnce_ + 1) * rowBytes);
}

std::span<std::uint8_t> BandPacker::nextRow() {
  if (waiting_ == rowsAtOnce_) flush();
  rows_.resize(std::max(rows_.size(), (++waiting_ + 1) * rowBytes_));
  return std::span(rows_).subspan(waiting_ * rowBytes_, rowBytes_);
}

void BandPacker::flush() {
  if (waiting_ == 0) return;
  std::vector<Bytes> packed((waiting_ + rowsInBand_ - 1) / rowsInBand_);
  parallelFor(static_cast<int>(packed.size()), [&](int index) {
    const int first = index * rowsInBand_;
    const std::uint8_t* above = &rows_[first * rowBytes_];
    packed[index] =
        pack_({written_ + first, {above + rowBytes_, std::min(rowsInBand_, waiting_ - first) * rowBytes_}, above});
  });
  for (const Bytes& band : packed) write_(band);
  std::copy_n(&rows_[waiting_ * rowBytes_], rowBytes_, rows_.begin());
  written_ += std::exchange(waiting_, 0);
}

}  // namespace brownian
