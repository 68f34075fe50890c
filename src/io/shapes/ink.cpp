#include "io/shapes/ink.hpp"

#include <array>
#include <utility>

namespace brownian {
namespace {

constexpr int kLeastContrast = 24;  // of 255

/// The bounding box of the pixels that `wanted` picks; empty if there are none.
template <class Wanted>
Rect boxAround(const Rect& whole, Wanted wanted) {
  Rect box{whole.high, whole.low};
  forEach(whole, [&](ivec2 p) {
    if (wanted(p)) box = {glm::min(box.low, p), glm::max(box.high, p + 1)};
  });
  return box;
}

/// The mean of `value` along the border of `page`.
template <class Value>
double meanOnBorder(const Rect& page, Value value) {
  double sum = 0;
  for (int x = page.low.x; x < page.high.x; ++x) sum += value({x, page.low.y}) + value({x, page.high.y - 1});
  for (int y = page.low.y; y < page.high.y; ++y) sum += value({page.low.x, y}) + value({page.high.x - 1, y});
  return sum / (2.0 * (page.size().x + page.size().y));
}

constexpr std::array kSides{ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1)};

bool isOpaque(const Image& picture, ivec2 p) { return 2 * picture.samples(p).a > picture.largest; }

/// Red, green, blue and brightness, each from 0 to 255.
ivec4 tonesAt(const Image& picture, ivec2 p) {
  const ivec3 colour = picture.samples(p);
  const int brightness = 54 * colour.r + 183 * colour.g + 18 * colour.b;  // Rec. 709's weights, in 255ths
  return ivec4(255 * colour, brightness) / picture.largest;
}

struct Figure {
  Ink ink;  ///< with the picture's order of rows
  bool cutOut = false;
};

Figure figureOf(const Image& picture, InkRule rule) {
  constexpr int kPaper = 230;
  const auto opaque = [&](ivec2 p) { return isOpaque(picture, p); };
  const auto brightness = [&](ivec2 p) { return tonesAt(picture, p).w; };
  const Rect whole{{0, 0}, picture.size};
  const Rect page = boxAround(whole, opaque);
  bool cutOut = false;
  ivec2 range(255, 0);
  forEach(page, [&](ivec2 p) {
    const bool onRim = !page.grown(-1, -1).contains(p);  // which may be half covered
    cutOut = cutOut || (!opaque(p) && (!onRim || page == whole));
    if (opaque(p)) range = {min(range.x, brightness(p)), max(range.y, brightness(p))};
  });
  const bool plain = range.y - range.x < kLeastContrast;
  // A plain rectangle is a figure if it is dark and has room around it, and otherwise a blank page.
  if (page.empty() || (!cutOut && plain && (page == whole || range.x > kPaper))) return {Ink(picture.size), cutOut};
  const auto light = [&](ivec2 p) { return 2 * brightness(p) > range.x + range.y; };
  const bool lightGround = meanOnBorder(page, [&](ivec2 p) { return light(p) ? 1 : 0; }) >= 0.5;
  const auto inked = [&](ivec2 p) -> std::uint8_t {
    if (!opaque(p)) return 0;
    if (plain) return 1;
    if (rule == InkRule::Silhouette) return cutOut || light(p) != lightGround ? 1 : 0;
    return light(p) == (rule == InkRule::Light) ? 1 : 0;
  };
  return {tabulate(picture.size, inked), cutOut};
}

/// How the colours inside a silhouette fall on either side of the middle of their range.
struct TwoTones {
  int channel = 3;  ///< of tonesAt
  ivec2 range{0};
  bool mostAreHigh = false;
  bool hasEmblem = false;  ///< the rarer tone is more than an outline or a speck
  bool distinct = false;   ///< few pixels lie between the two tones

  bool isHigh(ivec4 tones) const { return 2 * tones[channel] > range.x + range.y; }
};

TwoTones twoTonesIn(const Image& picture, const Ink& ink, const Rect& box) {
  constexpr int kSamplesAcross = 400, kAntialiased = 2;
  const int stride = max(box.size().x, box.size().y) / kSamplesAcross + 1;
  std::vector<ivec2> places;
  ivec4 low(255), high(0);
  forEach({{0, 0}, box.size() / stride}, [&](ivec2 cell) {
    const ivec2 p = box.low + cell * stride;
    const auto inkedAt = [&](ivec2 side) {
      return box.contains(p + kAntialiased * side) && ink[p + kAntialiased * side] != 0;
    };
    if (ink[p] == 0 || !std::ranges::all_of(kSides, inkedAt)) return;
    places.push_back(p);
    low = glm::min(low, tonesAt(picture, p));
    high = glm::max(high, tonesAt(picture, p));
  });
  TwoTones tones;
  const ivec4 contrast = high - low;
  for (int channel = 0; channel < 3 && contrast.w < 2 * kLeastContrast; ++channel) {  // colours of one brightness
    if (contrast[channel] > contrast[tones.channel]) tones.channel = channel;
  }
  if (contrast[tones.channel] < 2 * kLeastContrast) return tones;
  tones.range = {low[tones.channel], high[tones.channel]};

  const auto count = [&](auto wanted) { return std::ranges::count_if(places, wanted); };
  const auto isHigh = [&](ivec2 p) { return tones.isHigh(tonesAt(picture, p)); };
  const Rect middle{box.low + box.size() / 6, box.high - box.size() / 6};
  tones.mostAreHigh = 2 * count(isHigh) > std::ssize(places);
  tones.hasEmblem =
      100 * count([&](ivec2 p) { return middle.contains(p) && isHigh(p) != tones.mostAreHigh; }) > std::ssize(places);
  const auto isBetween = [&](ivec2 p) {
    return 3 * abs(2 * tonesAt(picture, p)[tones.channel] - tones.range.x - tones.range.y) < contrast[tones.channel];
  };
  tones.distinct = 20 * count(isBetween) < std::ssize(places);
  return tones;
}

/// Removes the rarer tone from a two-tone logo whose silhouette is a plain disc, square or hexagon. Other silhouettes
/// stay whole, with a note.
void cutOutEmblem(const Image& picture, Figure& figure, std::string_view name, Notes& notes) {
  constexpr double kLeastCoverOfBadge = 0.74;  // of its bounding box
  const Rect box = boundsOfInk(figure.ink);
  if (box.empty()) return;
  const TwoTones tones = twoTonesIn(picture, figure.ink, box);
  if (!tones.hasEmblem || !(figure.cutOut || tones.distinct)) return;
  const auto covered = static_cast<double>(std::ranges::count(figure.ink.all(), 1));
  if (!tones.distinct || covered < kLeastCoverOfBadge * static_cast<double>(box.area())) {
    notes.push_back(fmt::format(
        "{} is taken as a silhouette, without the colours inside it; --shape-ink dark or light picks one tone.", name));
    return;
  }
  forEach(box, [&](ivec2 p) {
    if (tones.isHigh(tonesAt(picture, p)) != tones.mostAreHigh) figure.ink[p] = 0;
  });
  notes.push_back(
      fmt::format("{} has two tones, and its rarer colour was cut out; --shape-ink silhouette keeps the whole.", name));
}

/// The pixels without ink that lie inside an odd number of closed lines.
std::vector<ivec2> enclosedBy(const Ink& ink, const Rect& box) {
  const Rect area = box.grown(1, 1);
  const auto inked = [&](ivec2 p) { return box.contains(p) && ink[p] != 0; };
  Grid<std::uint8_t> reached(area.size());
  std::vector<ivec2> enclosed, layer{area.low}, next;
  reached[{0, 0}] = 1;
  // From the outside in, the layers are paper, ink, the inside, ink, a hole, and so on.
  for (int depth = 0; !layer.empty(); ++depth, std::swap(layer, next)) {
    while (!layer.empty()) {
      const ivec2 p = layer.back();
      layer.pop_back();
      if (depth % 4 == 2) enclosed.push_back(p);
      for (const ivec2 side : kSides) {
        if (area.contains(p + side) && std::exchange(reached[p + side - area.low], 1) == 0)
          (inked(p + side) == inked(p) ? layer : next).push_back(p + side);
      }
    }
  }
  return enclosed;
}

}  // namespace

Rect boundsOfInk(const Ink& ink) {
  return boxAround(ink.rect(), [&](ivec2 p) { return ink[p] != 0; });
}

Ink inkOf(const Image& picture, std::optional<InkRule> rule, std::string_view name, Notes& notes) {
  Figure figure = figureOf(picture, rule.value_or(InkRule::Silhouette));
  if (!rule) cutOutEmblem(picture, figure, name, notes);
  figure.ink.flipRows();
  return std::move(figure.ink);
}

void fillThinOutlines(Ink& ink, std::string_view name, Notes& notes) {
  constexpr std::int64_t kEnclosedPerInk = 15, kBoxPerThinInk = 50;
  const Rect box = boundsOfInk(ink);
  const std::int64_t inked = std::ranges::count(ink.all(), 1);
  if (inked == 0 || box.area() < kEnclosedPerInk * inked) return;
  const std::vector<ivec2> enclosed = enclosedBy(ink, box);
  if (std::ssize(enclosed) > kEnclosedPerInk * inked) {
    for (const ivec2 p : enclosed) ink[p] = 1;
    notes.push_back(
        fmt::format("{} is a thin outline, and was filled; --shape-ink silhouette keeps only the line.", name));
  } else if (box.area() > kBoxPerThinInk * inked) {
    notes.push_back(fmt::format(
        "{} is only thin lines, inside which growth is slow; close or fill its outline, or use it as --seed-shape.",
        name));
  }
}

}  // namespace brownian
