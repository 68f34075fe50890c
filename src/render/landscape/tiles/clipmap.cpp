#include "render/landscape/tiles/clipmap.hpp"

namespace brownian {
namespace {

/// The finest level that reaches further than `distance`, if level 0 reaches to `radius`.
int levelReaching(double distance, double radius) { return distance < radius ? 0 : std::ilogb(distance / radius) + 1; }

/// The finest level that is made at an altitude.
int finestLevelAt(double altitude, double radius) {
  constexpr double kReadyFrom = 1.3;  // of a level's radius: the altitude below which it is made, to be there in time
  return levelReaching(altitude, kReadyFrom * radius);
}

}  // namespace

Clipmap::Clipmap(gl::Device& device, const Shape& shape)
    : device_(device),
      shape_(shape),
      resident_(shape.levels, shape.layers, shape.waterLevels),
      heights_(device, "landscape heights", gl::kFloat, ivec2(shape.side), shape.layers),
      lighting_(device, "landscape light", gl::kByte4, ivec2(shape.side), shape.layers),
      slots_(shape.levels, Grid<Slot>(ivec2(kTiles))),
      expected_(shape.levels),
      readyTiles_(shape.levels) {
  INVARIANT(std::has_single_bit(static_cast<uint>(side())) && side() >= kTiles);  // shaders wrap by masking
  if (shape.hasSediment) sediment_ = gl::Texture(device, "landscape sediment", gl::kByte, ivec2(side()), shape.layers);
  for (gl::Texture* texture : {&heights_, &lighting_, &sediment_}) {
    if (texture->id() == 0) continue;
    texture->clear();
    texture->repeat();
  }
}

ResidentLevels::CoversView Clipmap::coversView(const Request& request) const {
  return [this, &request](int level) {
    return level == levels() - 1 ||
           (readyTiles_[level] >= kDrawnTiles && std::ldexp(radius(), level) >= request.viewDistance);
  };
}

int Clipmap::wantedFinestResident(const Request& request) const {
  constexpr double kAhead = 1.2;  // so that the next level is there before the horizon has outgrown this one
  const int forHorizon = levelReaching(kAhead * request.viewDistance, radius()) - (resident_.layers() - 1);
  return min(max(finestLevelAt(request.altitude, radius()), forHorizon), resident_.lastFinest());
}

void Clipmap::moveTo(const ResidentLevels& next) {
  const ResidentLevels last = std::exchange(resident_, next);
  for (int level = last.finest(); level <= last.coarsest(); ++level) {
    if (!next.contains(level)) {
      std::ranges::fill(slots_[level].all(), Slot{});
      readyTiles_[level] = 0;
    } else if (next.hasWater(level) != last.hasWater(level)) {
      for (Slot& slot : slots_[level].all()) slot.lacksWater = next.hasWater(level);
      if (!next.hasWater(level) || !hasWater()) continue;
      framebuffer_.bind(water_, {{0, 0}, ivec2(side())}, next.waterLayerOf(level));
      gl::Framebuffer::clearColour(0, vec4(0));
    }
  }
}

void Clipmap::followAltitude(const Request& request) {
  ResidentLevels next = resident_;
  const int wanted = wantedFinestResident(request);
  request.leastRadius ? next.stepTowards(wanted, coversView(request)) : next.jumpTo(wanted);
  moveTo(next);
}

void Clipmap::chooseTopLevel(Ground& ground, const Request& request, std::int64_t& budget) {
  if (resident_.chooseTop(coversView(request))) return;
  ResidentLevels next = resident_;
  next.jumpTo(next.lastFinest());
  moveTo(next);
  updateLevels(ground, request, request.view, kDrawnTiles, budget);
}

/// The texture for water is made when the first level with water is.
TileLayers Clipmap::layersOf(int level) {
  TileLayers layers{.heights = heights_, .layer = resident_.layerOf(level)};
  if (resident_.contains(level + 1)) layers.parentLayer = resident_.layerOf(level + 1);
  if (shape_.hasSediment) layers.sediment = &sediment_;
  if (!resident_.hasWater(level)) return layers;
  if (!hasWater()) {
    water_ = gl::Texture(device_, "landscape water", gl::kHalf4, ivec2(side()), resident_.waterLayers());
    water_.clear();
    water_.repeat();
  }
  layers.water = &water_;
  layers.waterLayer = resident_.waterLayerOf(level);
  return layers;
}

void Clipmap::clear() {
  slots_.assign(slots_.size(), Grid<Slot>(ivec2(kTiles)));
  std::ranges::fill(expected_, Rect{});
  std::ranges::fill(readyTiles_, 0);
  behind_ = true;
}

void Clipmap::relight() {
  for (Grid<Slot>& level : slots_) {
    for (Slot& slot : level.all()) slot.state = std::min(slot.state, State::StaleLight);
  }
}

/// Tiles are lit one tile beyond what is drawn, so that they are ready in time. Lighting reads the heights around a
/// tile, so heights are made one tile beyond that.
std::vector<Clipmap::Wanted> Clipmap::wantedTiles(int level, const Ground& ground, const Request& request,
                                                  const std::optional<Frustum>& view, double drawnTiles) const {
  const double samplesPerTile = std::ldexp(tileSide(), level);
  const dvec2 camera = request.camera / samplesPerTile;
  const double litRadius = std::min(drawnTiles, request.viewDistance / samplesPerTile + 1) + 1;
  const ivec2 centre = glm::floor(camera);
  const int around = min(static_cast<int>(litRadius + kLightReach) + 1, kTiles / 2);
  Rect tiles = Rect{centre, centre}.grown(around, around + 1);
  if (ground.slab()) tiles = tiles.within({ivec2(-1), ((ground.slab()->high >> level) + 1) / tileSide() + 2});
  // Mist and reflections read tiles at any height along a ray, and plants and ripples a little beside it.
  const auto isSeen = [&](ivec2 tile, int margin) {
    const vec2 low = (dvec2(tile - margin) - camera) * samplesPerTile,
               high = (dvec2(tile + 1 + margin) - camera) * samplesPerTile;
    return !view || view->touches({low.x, 0, low.y}, {high.x, 0, high.y});
  };
  std::vector<Wanted> wanted;
  forEach(tiles, [&](ivec2 tile) {
    const double distance = glm::length(glm::max(glm::abs(dvec2(tile) + 0.5 - camera) - 0.5, 0.0));
    if (distance < litRadius + kLightReach && isSeen(tile, 2))
      wanted.push_back({tile, distance, distance < litRadius && isSeen(tile, 1)});
  });
  return wanted;
}

/// Tiles enter at the rim, so the ground hears of the next ring whenever the rim has moved.
void Clipmap::lookAhead(int level, const std::vector<Wanted>& wanted, Ground& ground) {
  if (wanted.empty()) return;
  Rect tiles = Rect::at(wanted.front().tile, {1, 1});
  for (const Wanted& next : wanted) tiles = {glm::min(tiles.low, next.tile), glm::max(tiles.high, next.tile + 1)};
  if (std::exchange(expected_[level], tiles) != tiles)
    ground.expect(level, {(tiles.low - 1) * tileSide(), (tiles.high + 1) * tileSide()});
}

bool Clipmap::makeHeights(int level, const std::vector<Wanted>& wanted, Ground& ground, bool waits,
                          std::int64_t& budget) {
  // Neighbours in a row are made together, and so are such rows where they line up.
  std::vector<Rect> blocks;
  bool complete = true;
  for (const Wanted& next : wanted) {
    const State state = stateOf(level, next.tile);
    if (state != State::Empty && !slotOf(level, next.tile).lacksWater) continue;
    const bool ready = waits || ground.prefetch(level, Rect::at(next.tile * tileSide(), ivec2(tileSide())));
    waiting_ = waiting_ || !ready;
    if (!ready || budget <= 0) {
      complete = complete && state != State::Empty;
      continue;
    }
    budget -= std::int64_t{tileSide()} * tileSide();
    slotOf(level, next.tile) = {next.tile, std::max(state, State::Heights)};
    if (!blocks.empty() && next.tile == ivec2(blocks.back().high.x, blocks.back().low.y) && next.tile.x % kTiles != 0) {
      ++blocks.back().high.x;
    } else {
      blocks.push_back(Rect::at(next.tile, {1, 1}));
    }
  }
  for (auto block = blocks.begin(); block != blocks.end(); ++block) {
    for (auto below = block + 1; below != blocks.end() && !block->empty() && block->high.y % kTiles != 0; ++below) {
      if (below->low == ivec2(block->low.x, block->high.y) && below->high.x == block->high.x)
        block->high.y = std::exchange(*below, {}).high.y;
    }
    if (!block->empty()) ground.fill(level, {block->low * tileSide(), block->high * tileSide()}, layersOf(level));
  }
  return complete;
}

void Clipmap::light(int level, const std::vector<Wanted>& wanted, const Request& request, State from,
                    std::int64_t& budget) {
  std::vector<Wanted> due;
  std::ranges::copy_if(wanted, std::back_inserter(due),
                       [&](const Wanted& w) { return w.lit && stateOf(level, w.tile) == from; });
  std::ranges::sort(due, {}, &Wanted::distance);
  std::vector<ivec2> tiles;
  for (auto next = due.begin(); next != due.end() && budget > 0; ++next) {
    budget -= std::int64_t{tileSide()} * tileSide();
    slotOf(level, next->tile).state = State::Lit;
    tiles.push_back(next->tile);
  }
  if (tiles.empty()) return;
  const gl::Buffer instances(device_, "tiles to light", tiles);
  framebuffer_.bind(lighting_, {{0, 0}, ivec2(side())}, resident_.layerOf(level));
  device_.draw({.vertex = "landscape/tile_light",
                .fragment = "landscape/tile_light",
                .defines = request.lightDefines,
                .uniforms = request.lightUniforms + gl::Uniforms{{"heights", &heights_},
                                                                 {"level", level},
                                                                 {"topLevel", max(topLevel(), level)},
                                                                 {"tileSide", tileSide()}},
                .attributes = {{&instances, 2, GL_INT, 0, 0, true}},
                .mode = GL_TRIANGLE_STRIP,
                .count = 4,
                .instances = static_cast<int>(tiles.size())});
}

double Clipmap::update(Ground& ground, const Request& request) {
  constexpr double kFadeTiles = 0.6;  // a missing tile this near to what is drawn starts to fade its level
  constexpr double kGrowth = 1.6;
  followAltitude(request);
  const double least = request.leastRadius ? *request.leastRadius / tileSide() : kDrawnTiles;
  // Stale tiles can still be drawn, so they get what the missing ones leave. Streaming may leave nothing, so it keeps a
  // quarter for them.
  std::int64_t forStale = request.leastRadius ? request.budget / 4 : 0, budget = request.budget - forStale;
  relightStale(ground, request, request.view, forStale);
  budget += forStale;
  waiting_ = false;
  // All levels get their nearest tiles before any gets those further out.
  const auto tilesOf = [&](int round) { return least * std::pow(kGrowth, round); };
  for (int round = 0; behind_ && tilesOf(round) < kDrawnTiles; ++round)
    updateLevels(ground, request, request.view, tilesOf(round), budget);
  updateLevels(ground, request, request.view, kDrawnTiles, budget);
  if (request.leastRadius) chooseTopLevel(ground, request, budget);
  relightStale(ground, request, request.view, budget);

  double finest = 0;
  for (int level = 0; level <= topLevel(); ++level) {
    const double spare = readyTiles_[level] - least;
    if (spare < kFadeTiles) finest = std::max(finest, level + std::min(1 - spare / kFadeTiles, 1.0));
  }
  if (request.view && request.fillsOutOfView) {
    updateLevels(ground, request, std::nullopt, kDrawnTiles, budget);
    relightStale(ground, request, std::nullopt, budget);
  }
  behind_ = waiting_ || budget <= 0 || request.finestMade > 0 || resident_.finest() != wantedFinestResident(request);
  return finest;
}

bool Clipmap::isAlwaysMade(int level, const Request& request) const {
  return level >= levels() - (request.leastRadius ? 1 : 2);
}

bool Clipmap::isNeeded(int level, const Request& request, double drawnTiles) const {
  return isAlwaysMade(level, request) || level >= std::max({request.finestMade, resident_.finest(),
                                                            finestLevelAt(request.altitude, drawnTiles * tileSide())});
}

void Clipmap::relightStale(const Ground& ground, const Request& request, const std::optional<Frustum>& view,
                           std::int64_t& budget) {
  for (int level = resident_.coarsest(); level >= 0 && budget > 0 && isNeeded(level, request, kDrawnTiles); --level) {
    if (std::ranges::find(slots_[level].all(), State::StaleLight, &Slot::state) == slots_[level].all().end()) continue;
    std::vector<Wanted> wanted = wantedTiles(level, ground, request, view, kDrawnTiles);
    // Shadows need the heights around a tile.
    double nearestEmpty = 2 * kTiles;
    for (const Wanted& next : wanted) {
      if (stateOf(level, next.tile) == State::Empty) nearestEmpty = std::min(nearestEmpty, next.distance);
    }
    std::erase_if(wanted, [&](const Wanted& next) { return next.distance + kLightReach > nearestEmpty; });
    light(level, wanted, request, State::StaleLight, budget);
  }
}

void Clipmap::updateLevels(Ground& ground, const Request& request, const std::optional<Frustum>& view,
                           double drawnTiles, std::int64_t& budget) {
  bool parentComplete = true;
  for (int level = resident_.coarsest(); level >= resident_.finest(); --level) {
    const bool always = isAlwaysMade(level, request), needed = isNeeded(level, request, drawnTiles);
    if (drawnTiles < kDrawnTiles && !(parentComplete && needed)) return;  // the last pass sets `readyTiles_`
    std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();
    std::int64_t& allowance = always ? unlimited : budget;
    const std::vector<Wanted> wanted = wantedTiles(level, ground, request, view, drawnTiles);
    parentComplete =
        parentComplete && needed && makeHeights(level, wanted, ground, always || !request.leastRadius, allowance);
    if (parentComplete) light(level, wanted, request, State::Heights, allowance);
    if (request.looksAhead && needed) lookAhead(level, wanted, ground);
    readyTiles_[level] = kTiles;
    // Tiles that lie well beyond the view are made early, but nothing waits for them.
    const double inView = request.viewDistance / std::ldexp(tileSide(), level) + 1;
    for (const Wanted& next : wanted) {
      if (next.lit && next.distance < inView && stateOf(level, next.tile) < State::StaleLight)
        readyTiles_[level] = std::min(readyTiles_[level], next.distance);
    }
  }
}

}  // namespace brownian
