// Plasma by strips. All rectangles with the same top row at the same depth split at once, as vectors, into an upper
// and a lower strip; going depth first keeps every strip in the cache.
#include <array>

#include "core/system/parallel.hpp"
#include "models/plasma/plasma.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "models/plasma/cpu_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace brownian::plasma::HWY_NAMESPACE {
namespace {

/// The rectangles of one depth, side by side. Those of width 0 stay in, so that each has two children, until all
/// are at most a pixel wide; from then on only the east child has any width, and it takes its parent's place.
struct Depth {
  void add(int left, int across) {
    x.push_back(left);
    width.push_back(across);
  }

  std::vector<int> x;
  std::vector<int> width;
  bool doubles = false;
  /// The corners of the upper and the lower strip.
  std::array<std::array<std::vector<int>, 4>, 2> strips;
};

class StripDivider {
 public:
  StripDivider(const PlasmaRules& rules, const Rect& window, GridView<float> samples)
      : rules_(rules), window_(window), samples_(samples) {
    depths_.push_back({{0}, {rules.size.x}});
    for (ivec2 largest = rules.size; max(largest.x, largest.y) > 1; largest = (largest + 1) / 2) {
      Depth& parent = depths_.back();
      parent.doubles = largest.x > 1;
      Depth child;
      for (std::size_t i = 0; i < parent.x.size(); ++i) {
        const int west = parent.width[i] / 2;
        if (parent.doubles) child.add(parent.x[i], west);
        child.add(parent.x[i] + west, parent.width[i] - west);
      }
      depths_.push_back(std::move(child));
    }
    const Depth& last = depths_.back();
    for (int i = 0; i < std::ssize(last.x); ++i) {
      if (last.width[i] > 0) placeOf_.push_back(i);
    }
    for (auto& row : rows_) row.resize(last.x.size());
    for (Depth& depth : depths_) {
      for (int part = 0; part < 8 && &depth != &last; ++part) depth.strips[part / 4][part % 4].resize(depth.x.size());
    }
  }

  void run() {
    const ivec4 corners = outerCorners(rules_.key);
    if (depths_.size() == 1) {
      *samples_.first = static_cast<float>(meanOfCorners(corners));
      return;
    }
    for (int corner = 0; corner < 4; ++corner) depths_[0].strips[0][corner][0] = corners[corner];
    divide(0, 0, 0, rules_.size.y);
  }

 private:
  void divide(int depth, int strip, int y, int height) {
    if (height == 0 || y >= window_.high.y || y + height <= window_.low.y) return;
    const int upper = height / 2;
    const bool last = depth + 2 == std::ssize(depths_);
    // A rectangle of one pixel stops, while its wider neighbours divide.
    constexpr std::array kVariants{&StripDivider::split<false, false, false>, &StripDivider::split<false, false, true>,
                                   &StripDivider::split<false, true, false>,  &StripDivider::split<false, true, true>,
                                   &StripDivider::split<true, false, false>,  &StripDivider::split<true, false, true>,
                                   &StripDivider::split<true, true, false>,   &StripDivider::split<true, true, true>};
    (this->*kVariants[(last ? 4 : 0) + (depths_[depth].doubles ? 2 : 0) + (height == 1 ? 1 : 0)])(depth, strip, y,
                                                                                                  height);
    if (last) {
      if (upper > 0) emit(rows_[0], y);
      emit(rows_[1], y + upper);
    } else {
      divide(depth + 1, 0, y, upper);
      divide(depth + 1, 1, y + upper, height - upper);
    }
  }

  template <bool Last, bool Doubles, bool MayStop>
  void split(int depth, int strip, int y, int height) {
    const Depth& parent = depths_[depth];
    const std::ptrdiff_t count = std::ssize(parent.x);
    const int* x = parent.x.data();
    const int* width = parent.width.data();
    const auto& from = parent.strips[strip];
    const int *nw = from[0].data(), *ne = from[1].data(), *sw = from[2].data(), *se = from[3].data();
    std::array<std::array<int*, 4>, 2> to{};
    for (int part = 0; part < 8; ++part) to[part / 4][part % 4] = depths_[depth + 1].strips[part / 4][part % 4].data();
    const std::array<float*, 2> pixels{rows_[0].data(), rows_[1].data()};
    const uvec2 key = plasmaRowKey(rules_.key, depth, y);
    const int roughness = depth < rules_.levels ? rules_.roughness : 0;

    INDEPENDENT_ITERATIONS
    for (std::ptrdiff_t i = 0; i < count; ++i) {
      const ivec4 corners(nw[i], ne[i], sw[i], se[i]);
      const int centre = plasmaCentre(corners, key, x[i], width[i], height, roughness);
      const int stopped = MayStop && width[i] <= 1 ? -1 : 0;
      const auto put = [&](int south, bool east, std::ptrdiff_t place) {
        const ivec4 child = (corners & stopped) | (quarter(corners, centre, east, south != 0) & ~stopped);
        if (Last) {
          pixels[south][place] = static_cast<float>(meanOfCorners(child));
          return;
        }
        to[south][0][place] = child.x;
        to[south][1][place] = child.y;
        to[south][2][place] = child.z;
        to[south][3][place] = child.w;
      };
      if (Doubles) {
        put(0, false, 2 * i);
        put(1, false, 2 * i);
      }
      put(0, true, Doubles ? 2 * i + 1 : i);
      put(1, true, Doubles ? 2 * i + 1 : i);
    }
  }

  void emit(const std::vector<float>& row, int y) const {
    if (y < window_.low.y || y >= window_.high.y) return;
    float* out = samples_.row(y - window_.low.y);
    if (placeOf_.size() == row.size()) {
      std::copy_n(&row[window_.low.x], window_.size().x, out);
    } else {
      for (int x = window_.low.x; x < window_.high.x; ++x) *out++ = row[placeOf_[x]];
    }
  }

  PlasmaRules rules_;
  Rect window_;
  GridView<float> samples_;
  std::vector<Depth> depths_;
  std::vector<int> placeOf_;  ///< each column's place in the deepest strips
  std::array<std::vector<float>, 2> rows_;
};

}  // namespace

void readBand(const PlasmaRules& rules, const Rect& band, GridView<float> samples) {
  StripDivider(rules, band, samples).run();
}

}  // namespace brownian::plasma::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace brownian::plasma {

HWY_EXPORT(readBand);

void readCpu(const PlasmaRules& rules, const Rect& window, GridView<float> samples) {
  const std::vector<Rect> bands = cut(window, {window.size().x, max(window.size().y / (2 * threadCount()), 64)});
  parallelFor(static_cast<int>(bands.size()), [&](int index) {
    HWY_DYNAMIC_DISPATCH(readBand)(rules, bands[index], samples.from(bands[index].low - window.low));
  });
}

}  // namespace brownian::plasma
#endif
