#include "models/sketch/dunes.hpp"

#include "core/math/portable_math.hpp"

namespace brownian::sketch {
namespace {

/// Of the floor that dunes stand on.
constexpr float kFloorSwell = 6000, kSwellHeight = 30, kSandSheet = 14;

/// How much sand there is at a place of the map, from 0 to 1.
float sandSupplyAt(const Noise& supply, vec2 place) {
  constexpr float kPatch = 7000;
  return glm::smoothstep(-0.9F, 0.4F, supply.at(place / kPatch, 2));
}

class DuneBuilder {
 public:
  DuneBuilder(const Geology& geology, vec2 wind)
      : side_(geology.side),
        supply_(geology.noise(streams::kSketchDunes)),
        shapes_(geology.noise(streams::kSketchCrests)) {
    field_.wind = wind;
    middle_ = vec2(glm::dot(vec2(side_ / 2), wind), glm::dot(vec2(side_ / 2), perpendicular(wind)));
  }

  /// Rows across the wind. With little sand they are lone barchans, and with more their horns link into ridges.
  DuneField crescents() {
    constexpr float kRowSpacing = 760, kWidth = 950;
    field_.windwardRatio = 0.33F;
    field_.toe = 12;
    forEachRow(kRowSpacing, [&](int row, float along) {
      float across = -reach();
      for (int index = 0; across < reach(); ++index) {
        const vec2 random = shapes_.uniform({index, row});
        const float slot = kWidth * glm::mix(0.5F, 1.7F, random.x);
        const vec2 centre = middle_ + vec2(along, across + slot / 2);
        across += slot;
        if (random.y < 0.3F + 2 * supplyAt(centre)) addCrescent(centre, slot, shapes_.uniform({-1 - index, row}));
      }
    });
    return std::move(field_);
  }

  /// Long winding ridges. The stronger of the two winds gives each a slip face on one side.
  DuneField ridges() {
    constexpr float kRowSpacing = 800, kStep = 75, kHeight = 105;
    // Each crest has short waves and long ones, and swells and dies out over a longer distance still.
    constexpr float kWaveLength = 420, kWave = 85, kLongWaveLength = 6000, kLongWave = 380, kSwellLength = 4500;
    field_.windwardRatio = 0.42F;
    field_.toe = 22;
    forEachRow(kRowSpacing, [&](int row, float along) {
      const auto pointAt = [&](int step) {
        const float across = static_cast<float>(step) * kStep;
        const auto wave = [&](float length, int which) {
          return shapes_.at({across / length, 1.7 * (4 * row + which)});
        };
        const vec2 place =
            middle_ + vec2(along + kWave * wave(kWaveLength, 0) + kLongWave * wave(kLongWaveLength, 1), across);
        const float sand = std::clamp(0.45F + 0.7F * supplyAt(place) + 0.8F * wave(kSwellLength, 2), 0.0F, 1.2F);
        return vec3(bent(place, 2 * kBendLength), kHeight * sand * (1 + 0.25F * wave(kWaveLength, 3)) - field_.toe);
      };
      const int steps = static_cast<int>(reach() / kStep);
      for (int step = -steps; step < steps; ++step) add({pointAt(step), pointAt(step + 1)});
    });
    return std::move(field_);
  }

  /// Peaks from which winding arms run down.
  DuneField stars() {
    constexpr float kSpacing = 1450, kJitter = 0.55F, kHeight = 250, kArmPerHeight = 4.8F;
    field_.windwardRatio = 0.55F;
    field_.toe = 70;
    const int count = static_cast<int>(reach() / kSpacing) + 1;
    forEach({ivec2(-count), ivec2(count + 1)}, [&](ivec2 cell) {
      const vec2 jitter = kJitter * (shapes_.uniform(cell) - 0.5F), random = supply_.uniform(cell);
      const vec2 centre = middle_ + kSpacing * (vec2(cell) + jitter + vec2((cell.y & 1) * 0.5, 0));
      const float height = kHeight * glm::mix(0.65F, 1.0F, random.x) * glm::mix(0.55F, 1.1F, supplyAt(centre));
      const int arms = 3 + static_cast<int>(2.5F * random.y);
      for (int arm = 0; arm < arms; ++arm) {
        const double turns = (arm + 0.6 * supply_.uniform(cell + 1000 * (arm + 1)).x + random.x) / arms;
        addArm({centre, height}, turns, kArmPerHeight * height, true);
      }
    });
    return std::move(field_);
  }

 private:
  static constexpr float kBeyondEdge = 1800, kBendLength = 4200;
  float reach() const { return 0.71F * side_ + kBeyondEdge; }

  float supplyAt(vec2 inWind) const { return sandSupplyAt(supply_, field_.toMap(inWind)); }
  /// Shifts a place along the wind, so that rows curve.
  vec2 bent(vec2 place, float length) const {
    constexpr float kPerLength = 0.12F;
    return place + vec2(kPerLength * length * supply_.at(place / length + 77.0F, 2), 0);
  }
  template <class Visit>
  void forEachRow(float spacing, Visit visit) const {
    const int rows = static_cast<int>(reach() / spacing);
    for (int row = -rows; row <= rows; ++row) visit(row, static_cast<float>(row) * spacing);
  }

  /// A lone barchan fills a part of its slot in the row, and its horns run down to the ground. One of a ridge fills all
  /// of it, and its horns are saddles.
  void addCrescent(vec2 centre, float slot, vec2 random) {
    constexpr float kHeightPerWidth = 0.1F, kHighest = 135, kSaddle = 52;
    constexpr float kLoneHorns = 0.42F, kLinkedHorns = 0.2F, kSkew = 0.9F, kStray = 400;
    constexpr float kWaveLength = 420, kWave = 42;
    constexpr int kPoints = 16;
    const float linked = glm::smoothstep(0.3F, 0.7F, supplyAt(centre));
    const float width = slot * glm::mix(glm::mix(0.4F, 0.75F, random.x), 1.0F, linked);
    const float height = std::min(kHeightPerWidth * width + linked * kSaddle / 3, kHighest);
    DuneField::Crest crest;
    for (int i = 0; i <= kPoints; ++i) {
      const float x = 2 * static_cast<float>(i) / kPoints - 1, bow = (1 - x * x) * (1 + kSkew * (random.y - 0.5F) * x);
      vec2 place = centre + vec2((1 - linked) * (random.y - 0.5F) * kStray -
                                     width * glm::mix(kLoneHorns, kLinkedHorns, linked) * bow,
                                 width * x / 2);
      place.x += kWave * glm::mix(0.4F, 1.0F, linked) * shapes_.at(place / kWaveLength);
      crest.emplace_back(bent(place, kBendLength), glm::mix(linked * kSaddle, height, bow));
    }
    add(std::move(crest));
  }

  void addArm(vec3 start, double turns, float length, bool branches) {
    constexpr int kPoints = 9, kBranchAt = 3;
    constexpr float kWindLength = 380;
    constexpr double kWinding = 0.13, kBranchTurn = 0.2;
    DuneField::Crest crest{start};
    for (int i = 1; i <= kPoints; ++i) {
      const vec2 last = crest.back();
      const double bend = kWinding * shapes_.at(last / kWindLength + static_cast<float>(50 * turns));
      const float left = 1 - static_cast<float>(i) / kPoints;
      crest.emplace_back(last + vec2(portable::unitVector(turns + bend)) * (length / kPoints),
                         start.z * left * glm::mix(0.65F, 1.0F, left));
      if (branches && i == kBranchAt)
        addArm(crest.back(), turns + (bend > 0 ? -kBranchTurn : kBranchTurn), length / 2, false);
    }
    add(std::move(crest));
  }

  void add(DuneField::Crest crest) {
    const vec2 fromMiddle = glm::abs(field_.toMap(crest.front()) - side_ / 2);
    if (std::max(fromMiddle.x, fromMiddle.y) < side_ / 2 + kBeyondEdge) field_.crests.push_back(std::move(crest));
  }

  float side_;
  Noise supply_, shapes_;
  vec2 middle_;
  DuneField field_;
};

}  // namespace

DuneField raiseDunes(const Geology& geology, int winds, double windFrom) {
  // A bearing of 0 is north, so a wind from there blows along +y.
  DuneBuilder builder(geology, portable::unitVector((windFrom + (winds == 2 ? 180 : 90)) / 360));
  return winds == 1 ? builder.crescents() : (winds == 2 ? builder.ridges() : builder.stars());
}

void layDesertFloor(Surface& surface, const Geology& geology) {
  const Noise swells = geology.noise(streams::kSketchPlateau), supply = geology.noise(streams::kSketchDunes);
  surface.forEachCell([&](ivec2 p) {
    surface.heights[p] = geology.rules.baseLevel + kSwellHeight * swells.at(surface.placeOf(p) / kFloorSwell, 3);
    surface.sediment[p] = kSandSheet * sandSupplyAt(supply, surface.placeOf(p));
  });
}

void spreadDunes(Surface& surface, const Streams& all, const Geology& geology) {
  constexpr float kClear = 700;
  const GuideMaps& guides = surface.guides;
  surface.dunes = tabulateInRows(surface.rect().size(), [&](ivec2 p) {
    const float weight =
        glm::smoothstep(0.4F, 1.0F, geology.landforms.at(surface.placeOf(p)).weightOf(Landform::Dunes));
    return weight * glm::smoothstep(0.0F, kClear, GuideMaps::valueAt(guides.inland, p, kClear)) *
           (1 - std::max(GuideMaps::valueAt(guides.fixed, p), GuideMaps::valueAt(guides.lowland, p)));
  });
  for (const Stream& stream : all) {
    for (std::size_t i = 0; i < stream.stations.size(); i += kStationsPerNode) {
      const vec2 place = stream.stations[i].place;
      if (!stream.stations[i].flows) continue;
      surface.forCellsNear(place, place, kClear, surface.rect(), [&](ivec2 p, float, float distance) {
        surface.dunes[p] = std::min(surface.dunes[p], glm::smoothstep(kClear / 4, kClear, distance));
      });
    }
  }
  const Noise swells = geology.noise(streams::kSketchPlateau), supply = geology.noise(streams::kSketchDunes);
  surface.forEachCell([&](ivec2 p) {
    if (surface.dunes[p] == 0) return;
    const float swell = kSwellHeight * swells.at(surface.placeOf(p) / kFloorSwell, 3);
    surface.heights[p] += surface.dunes[p] * std::max(swell, -surface.heights[p] / 2);
    surface.sediment[p] += surface.dunes[p] * kSandSheet * sandSupplyAt(supply, surface.placeOf(p));
  });
}

}  // namespace brownian::sketch
