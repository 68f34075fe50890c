#include "models/terrain/continents/reaches.hpp"

#include <numeric>

#include "models/terrain/continents/waters.hpp"

namespace brownian::continents {
namespace {

/// More than bearingOf() may be wrong by.
constexpr int kRounding = 8;

int unitsOf(float cells) { return static_cast<int>(cells * REACH_CELL); }
float blend(float a, float b, float fraction) { return a * (1 - fraction) + b * fraction; }

/// The points of the window that lie in a box, which counts from its first point.
Rect pointsIn(ivec2 low, ivec2 high, const LevelWindow& points) {
  const int shift = REACH_BITS - points.depth;
  return Rect{((low - 1) >> shift) + 1, (high >> shift) + 1}.within({{0, 0}, points.window.size()});
}

/// A stream where it passes a node. Places are in cells from that node.
struct Station {
  Station(const Province& province, ivec2 cell) : node(province[cell]) {
    const auto placeAt = [&](ivec2 hop) {
      const Node& other = province[cell + hop];
      if (other.direction == OUTLET || other.source == NOWHERE) return vec2(hop);
      return vec2(hop) + vec2(stepOf(other.direction) + stepOf(other.source)) * 0.25F;
    };
    place = placeAt({0, 0});
    heading = (placeAt(stepOf(node.direction)) - placeAt(stepOf(node.source))) * 0.5F;
    if (node.direction == OUTLET) return;
    halfWidth = node.wet() ? halfWidthOf(node.area) : 0;
    constexpr float kWidestPlain = 0.6F;  // that is cut level
    constexpr float kLeastSwing = 0.11F, kOfTorrents = 0.15F, kPerWavelength = 0.18F, kMostSwing = 0.45F;
    plain = std::min(plainOf(node) / 2, kWidestPlain);
    const float usual = std::min({kLeastSwing + plain + kOfTorrents * (1 - meanderingOf(node)),
                                  kPerWavelength * wavelengthOf(node), kMostSwing});
    const float random = static_cast<float>(node.turns % 8) / 7;
    swing = vec2(-heading.y, heading.x) * usual * (0.5F + 0.6F * random);
  }

  const Node& node;
  vec2 place{0};
  vec2 heading{0};
  vec2 swing{0};  ///< of its meanders, to one side
  float halfWidth = 0;
  float plain = 0;
};

/// Like the sine of so many turns.
float waveOf(float turns) {
  const float part = 2 * (turns - std::floor(turns)) - 1;
  return 4 * part * (abs(part) - 1);
}

/// The stream from a node to its receiver: a cubic Hermite curve, with meanders.
class Link {
 public:
  Link(const Province& province, ivec2 cell)
      : upper_(province, cell),
        hop_(stepOf(upper_.node.direction)),
        lower_(province, cell + hop_),
        main_(lower_.node.source == oppositeDirection(upper_.node.direction)) {}

  void addTo(std::vector<Reach>& reaches, ivec2 corner, const LevelWindow& points) const {
    constexpr float kWall = 0.9F;  // of the steepest hillside
    constexpr float kBank = 0.1F;  // the slope, which is less on low land and beside wide rivers
    const Node& node = upper_.node;
    const bool wet = node.wet();
    const bool lake = node.inLake() && lower_.node.inLake();
    const int pieces = 1 << clamp(points.depth, 0, wet && !lake ? 3 : 2);
    const auto placeAt = [&](int piece) {
      if (piece == pieces) return corner + hop_ * REACH_CELL + ivec2(swungAt(lower_) * float{REACH_CELL});
      return corner + ivec2((piece == 0 ? swungAt(upper_) : curveAt(fractionOf(piece, pieces))) * float{REACH_CELL});
    };
    const auto surfaceAt = [&](int piece) {
      const int top = heightOf(node.height);
      return top - (top - heightOf(lower_.node.height)) * piece / pieces;
    };
    ivec2 to = placeAt(0);
    for (int piece = 0; piece < pieces; ++piece) {
      const ivec2 from = std::exchange(to, placeAt(piece + 1));
      const float fraction = main_ ? fractionOf(piece, pieces) : 0;
      const vec2 line = to - from;
      const float span = std::max(sqrt(line.x * line.x + line.y * line.y), 1.0F);
      Reach reach{
          .from = from,
          .direction = to == from ? ivec2(Q14_ONE, 0) : ivec2(line * (Q14_ONE / span)),
          .span = static_cast<int>(span),
          .surface = surfaceAt(piece),
          .fall = surfaceAt(piece) - surfaceAt(piece + 1),
          .halfWidth =
              wet ? max(unitsOf(blend(upper_.halfWidth, std::max(lower_.halfWidth, upper_.halfWidth), fraction)),
                        7 * REACH_CELL / 8 / points.samplesPerCell)
                  : 0,
          .plain = wet ? unitsOf(blend(upper_.plain, lower_.plain, fraction)) : 0,
          .wall = heightOf(kWall * gradientOf(wet ? node.uplift : node.hills(), 0)),
          .kind = lake ? LAKE : (wet ? RIVER : DRY_VALLEY),
          .area = static_cast<int>(
              std::min(node.area * static_cast<float>(points.samplesPerCell * points.samplesPerCell), 1e9F))};
      reach.range = (lake ? LAKE_RADIUS : reach.halfWidth + reach.plain) + influenceOf(points.stride());
      reach.slope = static_cast<int>(std::min(static_cast<float>(reach.fall) * REACH_CELL / span, 2e6F));
      reach.bank = heightOf(kBank * std::min(1.0F, 0.3F + 3 * node.uplift)) / (1 + reach.halfWidth / unitsOf(0.15F)) +
                   reach.slope / 2;
      reach.silt = riseOver(reach.wall, reach.plain) / 4;
      if (!pointsNear(reach, points).empty()) reaches.push_back(reach);
    }
  }

 private:
  static float fractionOf(int piece, int pieces) { return static_cast<float>(piece) / static_cast<float>(pieces); }
  static vec2 swungAt(const Station& station) {
    return station.place + station.swing * waveOf(static_cast<float>(station.node.turns) / Q8_ONE);
  }

  vec2 curveAt(float t) const {
    const vec2 chord = vec2(hop_) + lower_.place - upper_.place;
    const vec2 arrival = main_ ? lower_.heading : chord;
    const float rest = 1 - t;
    const vec2 centre =
        upper_.place + chord * (t * t * (3 - 2 * t)) + (upper_.heading * rest - arrival * t) * (t * rest);
    const int turned = static_cast<std::uint8_t>(upper_.node.turns - lower_.node.turns);
    const float wave = waveOf((static_cast<float>(lower_.node.turns) + static_cast<float>(turned) * rest) / Q8_ONE);
    return centre + (upper_.swing * rest + lower_.swing * t) * wave;
  }

  Station upper_;
  ivec2 hop_;
  Station lower_;
  bool main_;  ///< whether it is the largest stream that its receiver takes
};

}  // namespace

Rect pointsNear(const Reach& reach, const LevelWindow& points) {
  const ivec2 to = reach.from + ((reach.direction * reach.span) >> Q14);
  const int range = reach.range + kRounding;
  return pointsIn(glm::min(reach.from, to) - range, glm::max(reach.from, to) + range, points);
}

Rect LevelWindow::cells() const {
  constexpr int kFarthest = 3 * REACH_CELL + REACH_CELL / 4;  // of a curve from its node, with its river and plain
  const int margin = (kFarthest + influenceOf(stride())) / REACH_CELL + 1;
  return Rect{window.low >> depth, ((window.high - 1) >> depth) + 1}.grown(margin, margin);
}

void addReaches(std::vector<Reach>& reaches, const Province& province, const LevelWindow& points) {
  const ivec2 firstCell = points.window.low >> points.depth;
  const ivec2 inFirstCell = (points.window.low & ((1 << points.depth) - 1)) * points.stride();
  forEach(points.cells().within(province.cells), [&](ivec2 cell) {
    const Node& node = province[cell];
    if (node.direction == OUTLET) return;
    const ivec2 corner = (cell - firstCell) * REACH_CELL - inFirstCell;
    if (node.wet() || node.area >= kValleyArea) Link(province, cell).addTo(reaches, corner, points);
  });
}

std::vector<int> binned(const std::vector<Reach>& reaches, const LevelWindow& points) {
  const ivec2 bins = binsOf(points.window);
  std::vector<ivec2> pairs;  // a square and a reach
  for (int index = 0; index < std::ssize(reaches); ++index) {
    const Rect near = pointsNear(reaches[index], points);
    Reach widened = reaches[index];
    widened.range += 5 * points.stride() + kRounding;  // from the middle of a square to its farthest point
    forEach({near.low >> BIN_BITS, ((near.high - 1) >> BIN_BITS) + 1}, [&](ivec2 bin) {
      const ivec2 middle = (2 * BIN_SIDE * bin + BIN_SIDE - 1) * points.stride() / 2;
      if (bearingOf(widened, middle).distance < widened.range) pairs.emplace_back(bin.x + bin.y * bins.x, index);
    });
  }
  std::vector<int> list(bins.x * bins.y + 1);
  list[0] = static_cast<int>(list.size());
  for (const ivec2 pair : pairs) ++list[pair.x];
  std::partial_sum(list.begin(), list.end(), list.begin());
  list.resize(list.back());
  for (auto pair = pairs.rbegin(); pair != pairs.rend(); ++pair) list[--list[pair->x]] = pair->y;
  return list;
}

}  // namespace brownian::continents
