#include "io/shapes/hairlines.hpp"

namespace brownian {
namespace {

constexpr int kOpaque = 255;

int alphaAt(const Image& picture, ivec2 p) {
  return picture.bytes[4 * (static_cast<std::size_t>(p.y) * picture.size.x + p.x) + 3];
}

/// A hairline is a short run across which the coverage adds up to less than one pixel, and no pixel counts as ink.
std::vector<ivec2> hairlinePixels(const Image& picture) {
  constexpr int kWidestRun = 3;
  std::vector<ivec2> found;
  forEach(Rect{{0, 0}, picture.size}.grown(-1, -kWidestRun), [&](ivec2 start) {
    if (alphaAt(picture, start) == 0) return;
    for (const ivec2 step : {ivec2(1, 0), ivec2(0, 1)}) {
      if (alphaAt(picture, start - step) != 0) continue;
      int length = 0, sum = 0, most = 0;
      for (; length <= kWidestRun && alphaAt(picture, start + length * step) != 0; ++length) {
        sum += alphaAt(picture, start + length * step);
        most = max(most, alphaAt(picture, start + length * step));
      }
      if (length > kWidestRun || sum >= kOpaque || 2 * most > kOpaque) continue;
      for (int i = 0; i < length; ++i) found.push_back(start + i * step);
    }
  });
  return found;
}

}  // namespace

bool strengthenHairlines(Image& picture, const Image& probe, const std::function<Image()>& fills) {
  constexpr std::size_t kFewestPixels = 300;  // fewer are the tips of sharp corners, or the fringe of a blur
  std::vector<ivec2> faint = hairlinePixels(picture);
  std::vector<ivec2> missing = hairlinePixels(probe);
  std::erase_if(missing, [&](ivec2 p) { return alphaAt(picture, p) != 0; });
  if (fills && faint.size() + missing.size() >= kFewestPixels) {
    const Image filled = fills();
    std::erase_if(faint, [&](ivec2 p) { return alphaAt(filled, p) != 0; });
  }
  if (faint.size() + missing.size() < kFewestPixels) return false;
  for (const ivec2 p : faint) picture.set(p, ivec4(ivec3(picture.samples(p)), kOpaque));
  for (const ivec2 p : missing) picture.set(p, ivec4(ivec3(probe.samples(p)), kOpaque));
  return true;
}

}  // namespace brownian
