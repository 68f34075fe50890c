#include "models/planet/tiles.hpp"

#include "core/system/parallel.hpp"
#include "models/planet/dunes.hpp"
#include "models/planet/floors.hpp"
#include "models/sketch/planning.hpp"

namespace brownian::planet {
namespace {

using sketch::LATTICE_APRON, sketch::PLACE_BITS, sketch::PLACE_CELL;

constexpr int kTileBits = 7, kTileSide = 1 << kTileBits;  // in cells of the lattice
constexpr int kMostLevels = 6;                            // of diamond-square, which end at 1.4 m
constexpr float kLongestSegment = 60;                     // in cells

/// The coarsest that is about as fine as the samples. It does not depend on the place, so overlapping maps agree.
int levelFor(double spacing, int coarsest) {
  constexpr double kSlack = 1.15;
  int level = coarsest;
  while (level > -kMostLevels && spacingOf(level) > kSlack * spacing) --level;
  return level;
}

/// A cliff, a slope of talus and a bench for each bed. No height is lowered, so the strata can fade out towards a
/// stream and leave it in a gorge.
std::vector<int> strataOf(uvec2 key) {
  constexpr float kThinnest = 150, kThickest = 380, kCaprock = 190;
  std::vector<vec2> knots{vec2(0)};
  for (uint bed = 0; knots.back().x < kCanyonRim - kCaprock; ++bed) {
    const vec2 random = centredPair(draw(key, bed)), base = knots.back();
    const float left = kCanyonRim - kCaprock - base.x, wanted = lerp(kThinnest, kThickest, random.x + 0.5F);
    const float thickness = left < wanted + kThinnest ? left + 1 : wanted, cliff = 0.42F + 0.3F * random.y;
    for (const vec2 knot : {vec2(0.08F, cliff), vec2(0.67F, 0.95F), vec2(1)}) knots.push_back(base + thickness * knot);
  }
  const vec2 top = knots.back();
  knots.insert(knots.end(), {top + kCaprock * vec2(0.12F, 0.85F), top + kCaprock, vec2(1e5F)});
  std::vector<int> table;
  for (int entry = 0, knot = 1; entry < sketch::STRATA_ENTRIES; ++entry) {
    const float height = static_cast<float>(entry << sketch::STRATA_BITS) / kUnitsPerMetre;
    while (knots[knot].x < height) ++knot;
    const vec2 a = knots[knot - 1], b = knots[knot];
    table.push_back(nearest(kUnitsPerMetre * lerp(a.y, b.y, (height - a.x) / (b.x - a.x))));
  }
  return table;
}

std::size_t bytesOf(const Tile& tile) {
  return tile.plan.lattice.all().size() * (sizeof(ivec4) + sizeof(int)) +
         (tile.rivers.list.size() + tile.crests.list.size()) * sizeof(int) +
         tile.plan.crests.items.size() * (sizeof(sketch::Crest) + sizeof(Rect)) +
         tile.plan.rivers.items.size() * (sizeof(sketch::RiverSegment) + sizeof(Rect));
}

}  // namespace

Rect Batch::lattice() const {
  return Rect{places.low >> PLACE_BITS, (places.high - 1) >> PLACE_BITS}.moved(ivec2(LATTICE_APRON)).grown(1, 3);
}

Rect Batch::detail() const {
  const auto pointAt = [&](ivec2 place) { return detailPlace(tile->plan.rules, place) >> PLACE_BITS; };
  return Rect{pointAt(places.low), pointAt(places.high - 1)}.grown(1, 3);
}

TileCache::TileCache(std::size_t bytes) : LruCache(bytes, bytesOf) {}

Tiling::Tiling(std::shared_ptr<const World> world, double spacing, TileCache& cache)
    : world_(std::move(world)),
      spacing_(spacing),
      level_(max(levelFor(spacing, world_->coarsestLevel()), 0)),
      levels_(level_ - levelFor(spacing, world_->coarsestLevel())),
      placesPerMetre_(PLACE_CELL / spacingOf(level_)),
      strata_(strataOf(world_->geography().key(streams::kPlanetStrata))),
      tiles_(cache) {}

void Tiling::addRivers(sketch::Plan& plan, const sketch::Units& units, const Rect& points) const {
  constexpr float kLeastDryArea = 200, kLeastWetArea = 80;  // in samples
  constexpr float kLongestLink = 2.5F;                      // the same
  constexpr int kMostHalvings = 4;
  const double cell = spacingOf(level_);
  const auto spacing = static_cast<float>(spacing_);
  const float sampleArea = spacing * spacing / 1e6F;
  const float flowCell = std::max(sketch::kFlowCell, level_ > kStreamLevel ? spacing : 0);
  std::vector<Link> links = world_->linksNear(level_, points, kWidestValley);
  std::erase_if(links, [&](const Link& link) {
    const bool isLarge = link.flow >= kLeastFlow ? link.flow >= kLeastWetArea * sampleArea
                                                 : link.area >= kLeastDryArea * sampleArea && level_ <= kStreamLevel;
    return !isLarge || link.from.height <= -sketch::channelDepth(link.flow);
  });
  // Floors follow links that are halved once, so on the finest lattice rivers must be too.
  for (int k = 0;
       k < kMostHalvings && level_ < kStreamLevel && (k == 0 || spacingOf(kStreamLevel - k) > kLongestLink * spacing);
       ++k)
    halve(links);

  const Rect places{{0, 0}, ivec2(kTileSide * PLACE_CELL)};
  const dvec2 corner = dvec2(points.low) * cell;
  const Chart& chart = world_->geography().chart();
  const auto scale = static_cast<float>(chart.scaleAt(chart.directionAt(corner)));
  for (const Link& link : links) {
    const bool flows = link.flow >= kLeastFlow;
    // A channel goes on across the shallows at its mouth, with its surface just above the sea's.
    constexpr float kLowest = 1.0F / kUnitsPerMetre;
    const vec3 from(link.from.place - corner, std::max(link.from.height, kLowest)),
        to(link.to.place - corner, std::max(link.to.height, kLowest));
    const sketch::RiverWidths widths(flows ? link.flow : std::min(link.area, kLeastFlow),
                                     std::min(spacing / std::max(scale, 0.6F), 4 * static_cast<float>(cell)),
                                     static_cast<float>(cell));
    const Rect bounds = units.bounds(from, to, widths.half + widths.bank);
    if (bounds.within(places).empty() || link.from.height <= (flows ? -sketch::channelDepth(link.flow) : 0)) continue;
    // No stream shows under ice, and no dry bed among dunes.
    const ivec4 point = plan.lattice.clamped(nearestPoint(dvec2(vec2(from)), cell) + LATTICE_APRON);
    if (point.w >> sketch::ICE_AT != 0 || (!flows && point.z >> sketch::DUNES_AT != 0)) continue;
    plan.rivers.items.push_back(
        units.river(from, to, widths, sketch::channelDepth(link.flow), flows ? sketch::FLOWING : sketch::DRY_BED,
                    nearest(std::min(link.flow * 1e6F / (flowCell * flowCell), float{Q28_ONE}))));
    const float closeUp =
        sketch::RiverWidths(link.flow, static_cast<float>(spacingOf(kFlightLevel)) / std::max(scale, 0.6F), 0).half;
    plan.rivers.items.back().wetFraction = nearest(Q15_ONE * std::min(closeUp / widths.half, 1.0F));
    plan.rivers.bounds.push_back(bounds);
  }
}

Tile Tiling::makeTile(ivec2 index) const {
  const Geography& geography = world_->geography();
  const auto cell = static_cast<float>(spacingOf(level_));
  const sketch::Units units(cell, kLongestSegment * cell, kUnitsPerMetre);
  const Rect points = Rect::at(index * kTileSide, ivec2(kTileSide + 1));
  const Rect withApron = points.grown(LATTICE_APRON, LATTICE_APRON);
  sketch::Plan plan;
  plan.rules = {.stride = {PLACE_CELL, 0},
                .origin = points.low * (PLACE_CELL >> units.shift),
                .levels = levels_,
                .segmentShift = units.shift,
                .strata = sketch::STRATA_BY_WEIGHT};
  plan.lattice = world_->lattice(level_, withApron);
  plan.strata = strata_;
  const auto hasDunes = [](ivec4 point) { return point.z >> sketch::DUNES_AT != 0; };
  if (level_ <= kDunesLevel && std::ranges::any_of(plan.lattice.all(), hasDunes))
    addDunes(plan, geography, units, dvec2(points.low) * spacingOf(level_), kTileSide * cell);
  plan.detail = sketch::planDetail(plan.lattice, sketch::rulesOf(Landform::Alpine), geography.seed(), levels_, levels_,
                                   cell * kUnitsPerMetre);
  plan.detail.mapCorner = withApron.low;
  addRivers(plan, units, points);
  const Rect cells{{0, 0}, ivec2(kTileSide)};
  sketch::Bins rivers(plan.rules, plan.rivers.bounds, cells), crests(plan.rules, plan.crests.bounds, cells);
  const double perMetre = std::ldexp(placesPerMetre_, -units.shift);
  const vec3 waterScales(spacing_ * perMetre, 1 / (kUnitsPerMetre * spacingOf(kFlightLevel)),
                         perMetre / kUnitsPerMetre);
  return {std::move(plan), std::move(rivers), std::move(crests), withApron.low * (1 << levels_), waterScales};
}

std::shared_ptr<const Tile> Tiling::tileAt(ivec2 index) {
  return tiles_.get({spacing_, index.x, index.y}, [&] { return makeTile(index); });
}

ivec4 Tiling::locate(dvec2 place) const {
  constexpr int kBits = kTileBits + PLACE_BITS;
  const glm::i64vec2 fixed = glm::floor(place * placesPerMetre_ + 0.5);
  return {fixed >> std::int64_t{kBits}, fixed & std::int64_t{(1 << kBits) - 1}};
}

std::vector<Batch> Tiling::batchesOf(const Grid<ivec4>& places) {
  std::vector<Batch> batches;
  std::size_t last = 0;
  forEach(places.rect(), [&](ivec2 p) {
    const ivec4 place = places[p];
    if (batches.empty() || batches[last].index != ivec2(place))
      last = std::ranges::find(batches, ivec2(place), &Batch::index) - batches.begin();
    if (last == batches.size()) batches.push_back({.index = place});
    batches[last].listed.emplace_back(place.z, place.w, p);
    batches[last].places = batches[last].places.with(Rect::at({place.z, place.w}, {1, 1}));
  });
  loadTiles(batches);
  return batches;
}

void Tiling::loadTiles(std::vector<Batch>& batches) {
  for (Batch& batch : batches) batch.tile = find(batch.index);
  // In flight all are usually ready, and waking the other threads would take longer than finding them.
  if (std::ranges::all_of(batches, [](const Batch& batch) { return batch.tile != nullptr; })) return;
  parallelFor(static_cast<int>(batches.size()), [&](int i) { batches[i].tile = tileAt(batches[i].index); });
}

}  // namespace brownian::planet
