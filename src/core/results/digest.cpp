#include "core/results/digest.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <bit>
#include <memory>

namespace brownian {
namespace {

static_assert(std::endian::native == std::endian::little, "digests and file writers assume little-endian memory");

class Hasher {
 public:
  Hasher() {
    if (!state_) throw std::bad_alloc();
    XXH3_64bits_reset(state_.get());
  }
  template <class Range>
  Hasher& addAll(const Range& items) {
    XXH3_64bits_update(state_.get(), items.data(), std::span(items).size_bytes());
    return *this;
  }
  template <class T>
  Hasher& add(const T& item) {
    return addAll(std::span(&item, 1));
  }
  std::string text() const { return fmt::format("{:016x}", XXH3_64bits_digest(state_.get())); }

 private:
  std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state_{XXH3_createState(), XXH3_freeState};
};

}  // namespace

std::string digest(const Result& result) {
  Hasher hasher;
  std::visit(Overloaded{
                 [&](const Curve& c) {
                   const auto add = [&](const Curve& one) {
                     hasher.add(one.from).add(one.to).add(one.unit).addAll(one.offsets);
                   };
                   add(c);
                   std::ranges::for_each(c.others, add);
                 },
                 [&](const HeightField& f) {
                   hasher.add(f.layout.size).add(f.layout.scale).addAll(f.samples.all());
                   forEachChannel([&](const Channel&, const auto& map) { hasher.addAll(map.all()); }, f.channels);
                 },
                 [&](const Lattice& l) { hasher.add(l.cells.size()).addAll(l.cells.all()).addAll(l.walkers); },
                 [&](const ParticleSet& p) {
                   hasher.add(p.dimensions).addAll(p.particles).addAll(p.hits);
                   if (p.strike >= 0) hasher.add(p.strike);
                 },
                 [&](const SnowCrystal& s) { hasher.add(s.size).addAll(s.cells.all()); },
                 [&](const Walkers& w) {
                   hasher.add(w.dimensions).add(w.unit).addAll(w.positions).addAll(w.meanSquares).addAll(w.paths.all());
                 },
             },
             result);
  return hasher.text();
}

std::string digest(FieldSource& source, const Progress& progress) {
  Hasher hasher;
  hasher.add(source.layout().size).add(source.layout().scale);
  forEachRow(source, progress, [&](std::span<float> row) { hasher.addAll(row); });

  // The same bytes as of a stored field, which takes a pass for each channel.
  constexpr int kBandSamples = 1 << 21;
  const ivec2 size = source.layout().size;
  HeightField band;
  forEachChannel(
      [&](const Channel& channel, const auto& map) {
        if (!channel.isIn(source.channels())) return;
        for (const Rect& window : cut({{0, 0}, size}, {size.x, max(kBandSamples / size.x, 1)})) {
          progress("Hashing", static_cast<double>(window.low.y) / size.y);
          band = readField(source, window);
          hasher.addAll(map.all());
        }
      },
      band.channels);
  return hasher.text();
}

std::string digest(std::FILE* file) {
  Hasher hasher;
  std::vector<char> block(1 << 16);
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file))
    hasher.addAll(std::span(block).first(count));
  return hasher.text();
}

std::string hashOf(std::string_view text) {
  const XXH128_hash_t hash = XXH3_128bits(text.data(), text.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

}  // namespace brownian
