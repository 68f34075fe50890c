#include <mutex>

#include "core/math/portable_math.hpp"
#include "core/system/memory.hpp"
#include "core/system/parallel.hpp"
#include "models/fgn/fgn.hpp"

namespace brownian::fgn {
namespace {

constexpr int kBlock = 4096;

dvec2 complexProduct(dvec2 a, dvec2 b) { return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x}; }
int inQ30(double value) { return nearest(value * (1 << 30)); }

/// Of two steps `lag` apart: half the second difference of lag^(2 hurst).
double covarianceAt(int lag, double hurst) {
  const auto power = [&](int x) { return portable::power(std::abs(x), 2 * hurst); };
  if (lag < 16) return (power(lag + 1) - 2 * power(lag) + power(lag - 1)) / 2;
  // The binomial series, since that difference would cancel.
  double sum = 0;
  double term = 1;
  for (int k = 0; k < 14; k += 2) {
    term *= (2 * hurst - k) * (2 * hurst - k - 1) / ((k + 1.0) * (k + 2) * lag * lag);
    sum += term;
  }
  return sum * power(lag);
}

/// The first half of the roots of unity, each as the product of two from short tables.
std::vector<dvec2> rootsOfUnity(int size) {
  std::vector<dvec2> roots(size / 2);
  for (int i = 0; i < size / 2; ++i) {
    roots[i] = i < kBlock || i % kBlock == 0 ? portable::unitVector(static_cast<double>(i) / size)
                                             : complexProduct(roots[i - i % kBlock], roots[i % kBlock]);
  }
  return roots;
}

/// By decimation in frequency, which leaves them in bit-reversed order.
void transform(std::span<dvec2> values, const std::vector<dvec2>& roots) {
  const std::size_t reach = values.size() / 2, stride = roots.size() / reach;
  for (std::size_t i = 0; i < reach; ++i) {
    const dvec2 a = values[i], b = values[i + reach];
    values[i] = a + b;
    values[i + reach] = complexProduct(a - b, roots[i * stride]);
  }
  if (reach == 1) return;
  transform(values.first(reach), roots);
  transform(values.last(reach), roots);
}

Embedding embed(int size, double hurst) {
  checkMemory(36.0 * size, "An exact path of this length", "make it shorter");
  const std::vector<dvec2> roots = rootsOfUnity(size);
  std::vector<dvec2> circulant(size, dvec2(0));
  parallelFor(size / 2 / kBlock + 1, [&](int block) {
    for (int lag = block * kBlock; lag < min((block + 1) * kBlock, size / 2 + 1); ++lag)
      circulant[lag].x = circulant[(size - lag) % size].x = covarianceAt(lag, hurst);
  });
  transform(circulant, roots);

  Embedding embedding{hurst, std::vector<int>(size), std::vector<int>(size), std::vector<int>(size)};
  // No eigenvalue is negative but by rounding (Craigmile, 2003; Perrin and others, 2002).
  for (int i = 0; i < size; ++i) embedding.amplitudes[i] = inQ30(std::sqrt(std::max(circulant[i].x, 0.0) / size));
  for (int reach = 1; reach < size; reach *= 2) {
    for (int j = 0; j < reach; ++j) {
      const dvec2 root = roots[j * (roots.size() / reach)];
      embedding.cosines[reach + j] = inQ30(root.x);
      embedding.sines[reach + j] = inQ30(root.y);
    }
  }
  return embedding;
}

}  // namespace

std::shared_ptr<const Embedding> embeddingFor(int steps, double hurst) {
  constexpr int kLargestKept = 1 << 22;
  static std::mutex mutex;
  static std::shared_ptr<const Embedding> latest;  // an ensemble asks for the same one again and again
  const auto size = static_cast<int>(2 * std::bit_ceil(static_cast<uint>(max(steps, 2))));
  if (const std::lock_guard lock(mutex); latest && latest->size() == size && latest->hurst == hurst) return latest;
  auto made = std::make_shared<const Embedding>(embed(size, hurst));
  const std::lock_guard lock(mutex);
  if (size <= kLargestKept) latest = made;
  return made;
}

}  // namespace brownian::fgn
