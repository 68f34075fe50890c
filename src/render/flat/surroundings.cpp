#include "render/flat/surroundings.hpp"

#include <numbers>

namespace brownian {

namespace {

/// The cells of a square of `side` cells that a walker cannot enter without touching a particle at `place`.
template <class Visit>
void forCellsUnder(const WalkerSources& sources, int side, dvec2 place, Visit visit) {
  const double reach = 0.8 * side / sources.side;  // in cells; a walker sticks a diameter from a particle's centre
  const ivec2 centre = sources.cellAt(place, side);
  const int whole = static_cast<int>(reach);
  forEach(Rect{centre - whole, centre + whole + 1}.within(Rect::at({0, 0}, ivec2(side))), [&](ivec2 p) {
    if (glm::length(dvec2(p - centre)) <= reach) visit(p);
  });
}

}  // namespace

/// The last answer is the first guess.
void Surroundings::startOver(const WalkerSources& sources, int side) {
  const int before = density_.side();
  const Grid<float> guess = tabulate(ivec2(side), [&](ivec2 p) {
    const ivec2 cell = sources_.cellAt(sources.placeOf(p, side), before);
    if (before == 0 || !solving_) return 0.0F;
    return Rect::at({0, 0}, ivec2(before)).contains(cell) && density_.isOpen(cell) ? density_.at(cell) : usual_;
  });
  Grid<vec2> cells = sources.sample(sources, side);
  std::vector<ivec2> held;
  for (const ivec4& particle : sources.electrode)
    forCellsUnder(sources, side, dvec2(particle) / double{ParticleSet::kDiameter}, [&](ivec2 p) { held.push_back(p); });
  // A cell at a fixed potential acts as one at 0 that also feeds each of its neighbours alike.
  std::erase_if(held, [&](ivec2 p) { return std::exchange(cells[p].x, -1.0F) < 0; });
  for (const ivec2 cell : held) {
    for (const ivec2 step : {ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1)}) {
      if (cells.rect().contains(cell + step) && cells[cell + step].x > 0) cells[cell + step].y += 1;
    }
  }
  for (const ivec2 cell : held) cells[cell].x = 1;
  density_ = SteadyDensity(std::move(cells), guess);
  for (const ivec2 cell : held) density_.absorbAt(cell);
  held_ = std::move(held);
  sources_ = sources;
  absorbed_ = 0;
}

void Surroundings::absorb(const ParticleSet& set, int count) {
  for (; absorbed_ < count; ++absorbed_, rounds_ = 0)
    forCellsUnder(sources_, density_.side(), set.position(absorbed_), [&](ivec2 p) { density_.absorbAt(p); });
}

bool Surroundings::update(gl::Device& device, const Frame& frame, int shown) {
  constexpr double kSeconds = 0.008;
  constexpr int kRoundsPerGrowth = 3, kMostRounds = 200;
  behind_ = false;
  Run& run = frame.drawable->run();
  if (run.diffusion() == nullptr) return false;
  const auto& particles = std::get<DeviceParticles>(frame.drawable->onDevice().kind);
  constexpr double kUnit = ParticleSet::kDiameter;
  const WalkerSources sources = run.diffusion()->sources({dvec3(particles.low) / kUnit, dvec3(particles.high) / kUnit});
  const bool solving = frame.look().density;
  if (!solving && (!sources.container || frame.complete || run.finished())) return false;

  const int side =
      (frame.quality.detail == Detail::Low ? 256 : 512) * (frame.complete || run.finished() || !solving ? 2 : 1);
  const bool afresh = drawable_ != frame.drawable->identity() || solving != solving_ || side != density_.side() ||
                      sources.side != sources_.side || sources.centre != sources_.centre || shown < absorbed_;
  if (afresh) startOver(sources, side);
  drawable_ = frame.drawable->identity();
  solving_ = solving;
  bool changed = afresh;
  if (solving) {
    const auto& set = std::get<ParticleSet>(frame.complete ? run.result() : run.recentResult());
    if (afresh || frame.complete || rounds_ >= kRoundsPerGrowth || density_.settled())
      absorb(set, min(shown, static_cast<int>(set.particles.size())));
    const auto unsettled = [&] { return !density_.settled() && rounds_ < kMostRounds; };
    for (const Stopwatch clock; unsettled() && (frame.complete || clock.seconds() < kSeconds);
         ++rounds_, changed = true)
      density_.improve();
    behind_ = unsettled() || absorbed_ < shown;
  }
  if (!changed) return true;
  // A target's own potential is put between two contours, since wide regions may have just that.
  usual_ = density_.usual() * (held_.empty() ? 1 : 1.035F);
  Grid<vec2> field = tabulate(ivec2(side), [&](ivec2 p) {
    // Walls turn walkers back, so the density goes on level into them.
    vec2 sum(0);
    if (density_.isOpen(p)) return vec2(density_.at(p) / usual_, 1);
    forEach(Rect{p - 2, p + 3}.within(Rect::at({0, 0}, ivec2(sources.endless ? 0 : side))), [&](ivec2 q) {
      if (density_.isOpen(q)) sum += vec2(density_.at(q) / usual_, 1);
    });
    return vec2(sum.x / std::max(sum.y, 1.0F), 0);
  });
  for (const ivec2 cell : held_) field[cell].x = 1;
  field_ = gl::Texture(device, "density", gl::kFloat2, field);
  return true;
}

gl::Uniforms Surroundings::uniforms(const FlatMapping& mapping) const {
  return {{"field", &field_},
          {"cornerInField", vec2((mapping.toWorld({0, mapping.size.y}) - sources_.centre) / sources_.side + 0.5)},
          {"fieldPerPixel", static_cast<float>(mapping.unitsPerPixel.x / sources_.side)},
          {"rim", static_cast<float>(WalkerSources::kRim)},
          {"farSlope", sources_.endless ? 1 / (2 * std::numbers::pi_v<float> * usual_) : 0.0F}};
}

}  // namespace brownian
