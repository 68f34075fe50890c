// The noise in vectors. The first four stages pair values that would share a vector, so they run on a transposed copy.
#include <algorithm>
#include <array>

#include "models/fgn/fgn.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/fgn/cpu_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace brownian::fgn::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr int kRows = 16;  // of the transposed copy, and the most lanes
using Ints = hn::CappedTag<int, kRows>;
using Vector = hn::Vec<Ints>;

/// Few processors count the leading zeros of a vector, but all convert it to floats. Clearing every bit that follows a
/// set one keeps that conversion from rounding up.
KERNEL int findMSB(int value) { return (std::bit_cast<int>(static_cast<float>(value & ~(value >> 1))) >> 23) - 127; }

#include "kernels/normal.glsl"

/// dotQ30() of (a, b) and (c, d).
HWY_INLINE Vector dots(Vector a, Vector b, Vector c, Vector d) {
#if HWY_TARGET == HWY_SCALAR
  return hn::Set(Ints(), dotQ30({hn::GetLane(a), hn::GetLane(b)}, {hn::GetLane(c), hn::GetLane(d)}));
#else
  const hn::Repartition<std::uint64_t, Ints> wide;
  const auto odd = [&](Vector v) { return hn::BitCast(Ints(), hn::ShiftRight<32>(hn::BitCast(wide, v))); };
  const auto sum = [&](Vector p, Vector q, Vector r, Vector s) {
    return hn::Add(hn::BitCast(wide, hn::Add(hn::MulEven(p, r), hn::MulEven(q, s))), hn::Set(wide, 1 << 29));
  };
  return hn::OddEven(hn::BitCast(Ints(), hn::ShiftLeft<2>(sum(odd(a), odd(b), odd(c), odd(d)))),
                     hn::BitCast(Ints(), hn::ShiftRight<30>(sum(a, b, c, d))));
#endif
}

/// A vector of them, between the values at the pointers and those `reach` further on.
HWY_INLINE void butterflies(int* real, int* imaginary, std::ptrdiff_t reach, Vector cosine, Vector sine) {
  const Ints d;
  const Vector x = hn::LoadU(d, real + reach), y = hn::LoadU(d, imaginary + reach);
  const auto combine = [&](int* low, Vector turned) {
    const Vector kept = hn::LoadU(d, low);
    hn::StoreU(hn::Add(kept, turned), d, low);
    hn::StoreU(hn::Sub(kept, turned), d, low + reach);
  };
  combine(real, dots(x, y, cosine, hn::Neg(sine)));
  combine(imaginary, dots(x, y, sine, cosine));
}

}  // namespace

FLATTENED void toNormal(int* values, int count) {
  constexpr int kAtOnce = 256;
  const Ints d;
  const int* knots = normalKnots().data();
  std::array<int, kAtOnce> places{}, lower{}, upper{};
  for (int first = 0; first < count; first += kAtOnce, values += kAtOnce) {
    const int part = min(kAtOnce, count - first);
    for (int i = 0; i < part; ++i) places[i] = normalPlace(values[i]).x;
    for (int i = 0; i < part; i += static_cast<int>(hn::Lanes(d))) {
      hn::StoreU(hn::GatherIndex(d, knots, hn::LoadU(d, &places[i])), d, &lower[i]);
      hn::StoreU(hn::GatherIndex(d, knots + 1, hn::LoadU(d, &places[i])), d, &upper[i]);
    }
    for (int i = 0; i < part; ++i) values[i] = normalBetween(values[i], lower[i], upper[i]);
  }
}

namespace {

constexpr int kColumns = 16;
constexpr int kLeaf = kRows * kColumns;

struct Transform {
  const Embedding& embedding;
  uvec2 key;
  int* real;
  int* imaginary;

  /// The draws and the first four stages of kLeaf values.
  FLATTENED void begin(int start) const {
    const Ints d;
    const auto lanes = static_cast<int>(hn::Lanes(d));
    static constexpr std::array<int, kLeaf> kOrder = [] {
      std::array<int, kLeaf> order{};
      for (int i = 0; i < kLeaf; ++i) order[i] = i % kColumns * kRows + i / kColumns;
      return order;
    }();
    std::array<int, std::size_t{2} * kLeaf> both;
    int *x = both.data(), *y = x + kLeaf;
    const uvec2 pairKey = key;
    const int size = embedding.size();
    for (int i = 0; i < kLeaf; ++i) {
      x[i] = static_cast<int>(draw(pairKey, start + kOrder[i]));
      y[i] = static_cast<int>(draw(pairKey, size + start + kOrder[i]));
    }
    toNormal(x, 2 * kLeaf);
    for (int i = 0; i < kLeaf; i += lanes) {
      const Vector amplitude = hn::GatherIndex(d, &embedding.amplitudes[start], hn::LoadU(d, &kOrder[i]));
      for (int* part : {x + i, y + i})
        hn::StoreU(dots(hn::ShiftLeft<NOISE_BITS - Q24>(hn::LoadU(d, part)), hn::Zero(d), amplitude, hn::Zero(d)), d,
                   part);
    }
    for (int reach = 1; reach < kRows; reach *= 2) {
      for (int pair = 0; pair < kRows / 2; ++pair) {
        const int within = pair & (reach - 1), first = (2 * pair - within) * kColumns;
        const Vector cosine = hn::Set(d, embedding.cosines[reach + within]),
                     sine = hn::Set(d, embedding.sines[reach + within]);
        for (int i = first; i < first + kColumns; i += lanes)
          butterflies(x + i, y + i, std::ptrdiff_t{reach} * kColumns, cosine, sine);
      }
    }
    for (int i = 0; i < kLeaf; ++i) {
      real[start + i] = x[kOrder[i]];
      imaginary[start + i] = y[kOrder[i]];
    }
  }

  void stage(int start, int count, int reach) const {
    const Ints d;
    const int *cosines = &embedding.cosines[reach], *sines = &embedding.sines[reach];
    for (int first = start; first < start + count; first += 2 * reach) {
      for (int j = 0; j < reach; j += static_cast<int>(hn::Lanes(d)))
        butterflies(real + first + j, imaginary + first + j, reach, hn::LoadU(d, cosines + j), hn::LoadU(d, sines + j));
    }
  }

  /// Depth first, so that most stages work within the cache.
  void run(int start, int count) const {
    if (count == kLeaf) {
      begin(start);
      for (int reach = kRows; reach < kLeaf; reach *= 2) stage(start, count, reach);
      return;
    }
    run(start, count / 2);
    run(start + count / 2, count / 2);
    stage(start, count, count / 2);
  }
};

}  // namespace

void makePair(const Embedding& embedding, uvec2 pairKey, std::span<int> first, std::span<int> second) {
  if (embedding.size() < kLeaf) return makePairPlainly(embedding, pairKey, first, second);
  Transform{embedding, pairKey, first.data(), second.data()}.run(0, embedding.size());
}

}  // namespace brownian::fgn::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brownian::fgn {

HWY_EXPORT(makePair);
HWY_EXPORT(toNormal);

void makePairInVectors(const Embedding& embedding, uvec2 pairKey, std::span<int> first, std::span<int> second) {
  HWY_DYNAMIC_DISPATCH(makePair)(embedding, pairKey, first, second);
}

void makeNormal(std::span<int> bits) { HWY_DYNAMIC_DISPATCH(toNormal)(bits.data(), static_cast<int>(bits.size())); }

}  // namespace brownian::fgn
#endif
