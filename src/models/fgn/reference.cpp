#include "models/fgn/fgn.hpp"

namespace brownian::fgn {

void makePairPlainly(const Embedding& embedding, uvec2 pairKey, std::span<int> first, std::span<int> second) {
  const int size = embedding.size();
  const std::vector<int>& knots = normalKnots();
  const auto set = [&](int i, ivec2 value) {
    first[i] = value.x;
    second[i] = value.y;
  };
  for (int i = 0; i < size; ++i) {
    const ivec2 normals(normalDraw(knots, draw(pairKey, i)), normalDraw(knots, draw(pairKey, size + i)));
    set(i, scaledDraws(normals, embedding.amplitudes[i]));
  }
  // The radix-2 transform of Cooley and Tukey, by decimation in time.
  for (int reach = 1; reach < size; reach *= 2) {
    for (int start = 0; start < size; start += 2 * reach) {
      for (int j = 0; j < reach; ++j) {
        const int low = start + j, high = low + reach;
        const ivec2 a(first[low], second[low]);
        const ivec2 b =
            rotated({first[high], second[high]}, {embedding.cosines[reach + j], embedding.sines[reach + j]});
        set(low, a + b);
        set(high, a - b);
      }
    }
  }
}

}  // namespace brownian::fgn
