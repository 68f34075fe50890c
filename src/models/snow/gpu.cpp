// The host side of the snow crystal on the GPU; shaders/compute/snow_common.glsl explains the method.
#include "models/gpu.hpp"

#include "core/error.hpp"
#include "models/gpu_ticks.hpp"
#include "models/snow/snow.hpp"

namespace brownian::snow {
namespace {

class GpuFlake final : public Flake {
 public:
  GpuFlake(const Settings& settings, gl::Device& device, const Tuning& tuning)
      : Flake(settings, true),
        device_(device),
        result_(blankCrystal()),
        state_(device, "snow state", sizeof(SnowState)),
        weatherTable_(device, "weather", sizeof(WeatherTable)),
        pacer_(device, tuning) {
    Grid<ivec4>& cells = crystal().cells;
    forEach(cells.rect(), [&](ivec2 p) { cells[p] = firstCell(p - crystal().centre()); });
    cells_ = gl::Texture(device, "snow crystal", gl::kInt4, cells);
    halfway_ = gl::Texture(device, "snow crystal after freezing", gl::kInt4, cells);
    state_.write(std::span(&state, 1));
  }

  void advance(int limit) override {
    submitTicks<SnowState>(
        pacer_, queued_, min(limit, total()), state_, [this] { tick(); },
        [this](const SnowState& reported, int expected) { return follow(reported, expected); });
  }
  int queued() const override { return queued_; }

  const Result& result() override {
    pacer_.settle();
    unfold();
    if (std::exchange(readTick_, done()) != done()) crystal().cells = cells_.read<ivec4>();
    crystal().reach = state.reach;
    return result_;
  }
  const DeviceResult* onDevice() override {
    unfold();
    // The picture has the ticks in flight too, in each of which the crystal may have grown by a cell.
    const int reach = min(state.reach + min(queued_ - done(), 16), rules.lastReach);
    onDevice_.kind = DeviceSnowCrystal{&cells_, crystal().size, reach};
    return &onDevice_;
  }

 private:
  SnowCrystal& crystal() { return std::get<SnowCrystal>(result_); }

  void run(std::string_view shader, ivec2 cells) {
    device_.dispatch({shader,
                      "",
                      cells,
                      gl::constants(rules),
                      {updates(state_), reads(weatherTable_), updates(cells_), updates(halfway_)}});
  }

  void tick() {
    if (followChanges(queued_++)) weatherTable_.write(std::span(weatherTable.data(), weatherTable.size()));
    const ivec2 computed = rules.folded != 0 ? ivec2(rules.radius, halfSide(rules) / 2) + 1 : cells_.size();
    run("snow_diffuse", computed);
    run("snow_attach", computed);
  }

  void unfold() {
    if (rules.folded != 0 && std::exchange(unfoldedTick_, queued_) != queued_) run("snow_unfold", cells_.size());
  }

  bool follow(const SnowState& reported, int expectedTick) {
    state = reported;
    if (state.reach < rules.lastReach) {
      if (state.tick != expectedTick)
        throw GpuFailure(fmt::format("the snow crystal is at tick {} in place of {}", state.tick, expectedTick));
      return true;
    }
    // The shaders ignore the ticks that were queued beyond the end.
    pacer_.forget();
    queued_ = state.tick;
    return false;
  }

  gl::Device& device_;
  Result result_;
  gl::Buffer state_;
  gl::Buffer weatherTable_;
  gl::Texture cells_;
  gl::Texture halfway_;
  Pacer pacer_;
  int queued_ = 0;
  int unfoldedTick_ = 0;
  int readTick_ = 0;
  DeviceResult onDevice_;
};

}  // namespace

GpuModel describeGpu() {
  return {.start = [](const Settings& settings, gl::Device& device, const Tuning& tuning) -> std::unique_ptr<Run> {
    return std::make_unique<GpuFlake>(settings, device, tuning);
  }};
}

}  // namespace brownian::snow
