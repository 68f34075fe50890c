#include "models/carve/gpu_routing.hpp"

namespace brownian::carve {
namespace {

#include "shared/drain_sweep.glsl"

// A pass shortens every path by its number of hops, so each list's product passes the most cells that a map can have.
constexpr std::array kHopsAlongRivers{8, 8, 8, 8, 64, 2048};
constexpr std::array kHopsAmongBasins{16384, 16384};

}  // namespace

GpuRouter::GpuRouter(gl::Device& device, bool wraps, int budget)
    : device_(device),
      wraps_(wraps),
      budget_(budget > 0 ? min(budget, 16384) : 16384),
      progress_(device, "progress of drainage", std::vector<int>(2)) {}

void GpuRouter::run(std::string_view shader, std::string_view define, int hops, std::vector<gl::Binding> bindings) {
  const DrainSweep sweep{sweeps_, hops};
  device_.dispatch(
      {shader, fmt::format("{} {}", define, wraps_ ? "WRAP" : ""), size_, gl::constants(sweep), std::move(bindings)});
}

void GpuRouter::jump(std::span<const int> hops, const gl::Texture* heights, gl::Texture* level) {
  const std::array<gl::Texture*, 2> levels{level, &lowestSaddle_};
  for (std::size_t i = 0; i < hops.size(); ++i) {
    std::vector<gl::Binding> bindings{updates(towards_[~i & 1]), reads(towards_[i & 1])};
    if (level != nullptr)
      bindings.insert(bindings.end(), {updates(*levels[~i & 1]), reads(i == 0 ? *heights : *levels[i & 1])});
    run("drain_jump", level != nullptr ? "LEVELS" : "", hops[i], std::move(bindings));
  }
}

void GpuRouter::join(const gl::Texture& heights) {
  for (const char* stage : {"CLEAR", "HEIGHT", "RANK", "LINK"}) {
    run("drain_join", stage, 0,
        {updates(progress_), reads(heights), updates(towards_[0]), updates(towards_[1]), updates(lowestSaddle_),
         updates(lowestRank_), updates(links_)});
  }
  std::swap(towards_[0], towards_[1]);
  jump(kHopsAmongBasins);
}

bool GpuRouter::drain(Pacer& pacer, gl::Texture& area, gl::Texture& flowDirections, gl::Texture& lowered,
                      const gl::Texture& heights) {
  constexpr double kPassesInASweep = 6;
  if (std::exchange(size_, flowDirections.size()) != flowDirections.size()) {
    for (gl::Texture* plane : {&links_, &towards_[0], &towards_[1], &lowestSaddle_, &lowestRank_})
      *plane = gl::Texture(device_, "drainage", gl::kInt, size_);
  }
  // Reports come late, so a stage ends some sweeps after it is complete. Those find nothing to do.
  if (stage_ == Stage::Idle || (seen_ > stageStart_ && seenBusy_ < seen_)) {
    if (stage_ == Stage::Joining) usualJoins_ = max(seenBusy_ - stageStart_, 0) + 1;
    stage_ = stage_ == Stage::Idle ? Stage::Joining : (stage_ == Stage::Joining ? Stage::Peeling : Stage::Idle);
    stageStart_ = sweeps_;
    if (stage_ == Stage::Idle) return true;
  }
  const auto sweep = [&] {
    const bool first = sweeps_++ == stageStart_;
    if (stage_ == Stage::Peeling) {
      if (area.size() != size_) area = gl::Texture(device_, "drained area", gl::kInt, size_);
      const std::vector<gl::Binding> bindings{updates(progress_), updates(links_), updates(area),
                                              updates(flowDirections), updates(lowered)};
      if (first) run("drain_peel", "MARK", 0, bindings);
      return run("drain_peel", "", budget_, bindings);
    }
    if (first) {
      run("drain_begin", "", 0, {updates(towards_[0]), reads(flowDirections), updates(links_)});
      jump(kHopsAlongRivers);
    }
    join(heights);
  };
  pacer.run({.most = stage_ == Stage::Joining ? max(stageStart_ + usualJoins_ - sweeps_, 1) : 1,
             .weight = kPassesInASweep * size_.x * size_.y,
             .issue =
                 [&](int count) {
                   for (; count > 0; --count) sweep();
                 },
             .report = {&progress_, sizeof(ivec2)},
             .receive =
                 [this](std::span<const std::byte> report) {
                   const auto state = headOf<ivec2>(report);
                   seen_ = state.x;
                   seenBusy_ = state.y;
                   return true;
                 }});
  return false;
}

void GpuRouter::flood(gl::Texture& level, const gl::Texture& flowDirections, const gl::Texture& heights) {
  run("drain_begin", "", 0, {updates(towards_[0]), reads(flowDirections), updates(links_)});
  jump(kHopsAlongRivers, &heights, &level);
}

}  // namespace brownian::carve
