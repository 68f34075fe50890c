#include "models/sketch/planning.hpp"

#include "models/sketch/segments.hpp"
#include "models/sketch/tracing.hpp"

namespace brownian::sketch {
namespace {

static_assert(Surface::kApron == LATTICE_APRON);

/// From the lowest land of the solved square to the highest, in metres at natural size.
float reliefOf(const Solution& land) {
  const Surface& surface = land.surface;
  vec2 range(surface.heights[ivec2(LATTICE_APRON)]);
  forEach(surface.rect().grown(-LATTICE_APRON, -LATTICE_APRON), [&](ivec2 p) {
    range = {std::min(range.x, surface.heights[p]), std::max(range.y, surface.heights[p])};
  });
  return land.strata(range.y) - std::max(land.strata(range.x), 0.0F);
}

/// How much of diamond-square's detail each point takes. Crags have most, and ice, sediment and stream beds least.
float roughnessAt(const Surface& surface, const Grid<float>& surroundings, ivec2 p) {
  constexpr float kBuried = 14, kThinIce = 20, kStreamBed = 130, kOnSediment = 0.2F;
  constexpr float kGentle = 0.45F, kSteep = 1.0F, kCrestHeight = 35, kLeast = 0.6F;
  const float crag = std::max(glm::smoothstep(kGentle, kSteep, surface.slopeAt(p)),
                              glm::smoothstep(0.0F, kCrestHeight, surface.heights[p] - surroundings[p]));
  // Detail would break a drawn coast up into pools.
  constexpr float kAboveSea = 14;
  const float dry = surface.guides.inland.empty() ? 1 : glm::smoothstep(0.0F, kAboveSea, abs(surface.heights[p]));
  return dry * (1 - GuideMaps::valueAt(surface.dunes, p)) * glm::mix(kLeast, 1.0F, crag) *
         glm::mix(1.0F, kOnSediment, glm::smoothstep(0.0F, kBuried, surface.sediment[p])) *
         (1 - glm::smoothstep(0.0F, kThinIce, surface.ice[p])) * glm::smoothstep(0.0F, kStreamBed, surface.toStream[p]);
}

Grid<ivec4> packLattice(const Surface& surface, float unitsPerMetre) {
  constexpr float kSurroundings = 150, kLargestFlow = 0.44F;
  constexpr int kByte = 255;
  const Grid<float> surroundings = blurred(surface.heights, kSurroundings / surface.cell);
  const auto depthOf = [&](float metres) {
    return clamp(nearest(metres * unitsPerMetre) >> DEPTH_BITS, 0, Q15_ONE - 1);
  };
  return tabulateInRows(surface.rect().size(), [&](ivec2 p) {
    const float lake = surface.lakeAround(p);
    const bool nearLake = lake != Surface::kNoLake;
    const int roughness = min(nearest(FULL_ROUGHNESS * roughnessAt(surface, surroundings, p)), kByte);
    const float flow = std::min(logFlow(nearest(surface.areas[p] * 1e6F / (kFlowCell * kFlowCell))), kLargestFlow);
    return ivec4(nearest(surface.heights[p] * unitsPerMetre), nearLake ? nearest(lake * unitsPerMetre) : -Q28_ONE,
                 roughness << ROUGHNESS_AT | nearest(flow * Q8_ONE) << FLOW_AT | (nearLake ? kByte : 0) << LAKE_AT |
                     nearest(ALL_DUNES * GuideMaps::valueAt(surface.dunes, p, 1)) << DUNES_AT,
                 depthOf(surface.sediment[p]) << SEDIMENT_AT | depthOf(surface.ice[p]) << ICE_AT);
  });
}

/// A draft has no meanders. On wide land it also has a coarser network, so its lesser valleys differ.
Rules draftRules(const Options& options) {
  constexpr float kMostNodes = 95;  // along a side
  Rules rules = rulesOf(options.landform);
  rules.meanderArea = 0;
  if (options.isWideDraft())
    rules.nodeSpacing = std::max(rules.nodeSpacing, (options.naturalSide() + 2 * Geology::kMargin) / kMostNodes);
  return rules;
}

}  // namespace

terrain::Plan planDetail(const Grid<ivec4>& lattice, const Rules& rules, std::uint64_t seed, int count, int shown,
                         float cell) {
  constexpr float kGullyPerLevel = 0.9F;  // finer gullies are weaker, so that the large ones stand out
  constexpr int kFill = 80;
  terrain::Plan plan{
      .levels = terrain::blankLevels(seed, streams::kSketchLevels, count, ivec2(0)),
      .map = std::make_shared<Grid<int>>(tabulate(lattice.size(), [&](ivec2 p) { return lattice[p].x; }))};
  auto gullies = static_cast<float>(rules.gullies);
  for (int index = count - 1; index >= 0; --index) {
    terrain::TerrainLevel& level = plan.levels[index];
    level.cubic = 1;
    cell /= 2;
    if (index < count - shown) continue;
    level.sculpted = 1;
    level.slopeGain = rules.slopeGain;
    level.edgeAmplitude = nearest(rules.hummocks * cell * Q8_ONE / BELL_DEVIATION);
    level.centreAmplitude = level.edgeAmplitude * 4 / 3;
    level.gully = nearest(gullies);
    level.crest = rules.crests;
    level.fill = kFill;
    gullies *= kGullyPerLevel;
  }
  return plan;
}

Plan makePlan(const Settings& settings, const std::atomic<bool>& abandoned) {
  constexpr float kLakeRim = 12;
  const auto& options = settings.as<Options>();
  const std::uint64_t seed = seedOf(settings);
  const std::shared_ptr<const Tracing> guide = tracingOf(options);
  std::vector<Feature> features = guide->features;
  std::ranges::copy(listedFeatures(settings), std::back_inserter(features));
  const Rules own = options.isDraft ? draftRules(options) : rulesOf(options.landform);
  const Geology geology(seed, own, options.naturalSide(),
                        Drawing(titled(std::move(features)), guide->blockout, options, seed));
  const Solution land = solve(geology, options, abandoned);
  const bool isDrawn = !geology.drawing.isBlank;
  const float unitsPerMetre =
      options.setsRelief() ? kUnitsOfRelief / (isDrawn ? geology.rules.usualRelief : reliefOf(land)) : kUnitsPerMetre;
  // Dunes take no detail, but the other land on their map does.
  const Rules& rules = rulesOf(isDrawn && options.landform == Landform::Dunes ? Landform::Hills : options.landform);

  Plan plan;
  plan.lattice = packLattice(land.surface, unitsPerMetre);
  plan.notes = guide->notes;
  addNew(plan.notes, land.notes);
  const int intervals = max(options.size.x, options.size.y) - 1, levels = options.levelCount();
  const std::int64_t stride = (std::int64_t{options.latticeCells()} << (PLACE_BITS + Q15)) / intervals;
  plan.rules = {.smallDuneKey = streamKey(seed, streams::kSketchSmallDunes),
                .stride = {stride >> Q15, stride & (Q15_ONE - 1)},
                .levels = levels,
                .strata = land.strata.empty() ? NO_STRATA : ALL_STRATA,
                .lakeRim = nearest(kLakeRim * unitsPerMetre)};
  plan.detail = planDetail(plan.lattice, rules, seed, levels, settings.as<Subdivision>().levels.value_or(levels),
                           land.surface.cell * unitsPerMetre);
  for (int entry = 0; entry < STRATA_ENTRIES; ++entry)
    plan.strata.push_back(
        nearest(unitsPerMetre * land.strata(static_cast<float>(entry << STRATA_BITS) / unitsPerMetre)));
  addSegments(plan, land, geology.side / static_cast<float>(intervals), unitsPerMetre);
  return plan;
}

}  // namespace brownian::sketch
