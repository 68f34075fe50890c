// The flight over a planet, beside that over the continents.
#include <thread>

#include "bench/bench.hpp"
#include "models/globe.hpp"
#include "scene/globe_camera.hpp"
#include "support/flyer.hpp"
#include "support/memory.hpp"

namespace brownian::bench {
namespace {

/// A window's view of a scene, whose first frame has all its detail.
struct TimedFlyer : test::Flyer {
  TimedFlyer(const std::string& model, const std::string& options, Detail detail)
      : Flyer(options, Backend::Gpu, model) {
    frame.size = kFrameSize;
    frame.quality = Quality::of(detail);
    frame.complete = true;
    viewer.draw(frame);
    frame.complete = false;
  }

  /// The seconds that it takes to steer the camera and draw a frame. A quick frame then waits for its time, as it would
  /// for the display, so that the flight does not outrun the threads that solve the land.
  double fly(const std::function<void(SpaceCamera&)>& steer) {
    const double seconds = secondsFor([&] {
      SpaceCamera camera = space().camera();
      steer(camera);
      scene.viewpoint().space = camera;
      frame.time += frame.elapsed;
      viewer.draw(frame);
      test::gpu().finish();
    });
    std::this_thread::sleep_for(std::chrono::duration<double>(frame.elapsed - seconds));
    return seconds;
  }
  /// Draws until the tiles behind the camera are there too.
  void settle() {
    do fly([](SpaceCamera&) {});
    while (landscape().clipmap().behind());
  }
  double glide() {
    return fly([&](SpaceCamera& camera) { space().autopilot(camera, frame.elapsed); });
  }
};

/// The process's memory, and that of its textures and buffers, which on llvmpipe is a part of it.
void noteMemory(benchmark::State& state, const std::string& when = "") {
  state.counters["peak_MB"] = test::residentMegabytes("VmHWM:");
  state.counters["MB" + when] = test::residentMegabytes();
  state.counters["GL_MB"] = static_cast<double>(gl::Object::liveBytes() >> 20);
}

/// Sorts them, and notes the worst.
std::vector<double> sorted(std::vector<double> seconds, benchmark::State& state) {
  std::ranges::sort(seconds);
  state.counters["frames"] = static_cast<double>(seconds.size());
  state.counters["worst_per_median"] = seconds.back() / seconds[seconds.size() / 2];
  return seconds;
}

/// The autopilot's own descent from 10,000 km to a valley, and then straight down to 2 m.
std::vector<double> descent(Detail detail, benchmark::State& state) {
  constexpr double kLowest = 2, kSinking = 0.02;  // of the altitude, in each frame
  TimedFlyer flyer("planet", "--preset valley --camera auto --altitude 10000km", detail);
  std::vector<double> seconds;
  do seconds.push_back(flyer.glide());
  while (flyer.space().tour()->destination() != nullptr);
  for (double altitude = 1e9; altitude > kLowest;) {
    seconds.push_back(flyer.fly([&](SpaceCamera& camera) {
      const double ground = flyer.space().focus(camera).y;
      altitude = (camera.position.y - ground) * (1 - kSinking);
      camera.position.y = ground + altitude;
    }));
  }
  noteMemory(state);
  return sorted(std::move(seconds), state);
}

/// Twice round a great circle, 400 km up, at the top speed of the keys.
std::vector<double> circuit(Detail detail, benchmark::State& state) {
  constexpr double kAltitude = 4e5;
  constexpr int kLaps = 2, kReadings = 4;
  TimedFlyer flyer("planet", "--preset valley --camera auto --altitude 400km", detail);
  const double radius = flyer.space().tour()->globe()->chart().radius(),
               stride = flyer.space().topSpeed(kAltitude) * flyer.frame.elapsed;
  const int frames = nearest(kLaps * glm::radians(360.0) * (radius + kAltitude) / stride);
  flyer.settle();
  flyer.fly([](SpaceCamera& camera) { camera.heading = 60; });
  std::vector<double> seconds;
  for (int i = 1; i <= frames; ++i) {
    seconds.push_back(
        flyer.fly([&](SpaceCamera& camera) { flyer.space().move(camera, directionOf(camera.heading, 0) * stride); }));
    if (i % (frames / kReadings) == 0) noteMemory(state, fmt::format("_at_lap_{:.1f}", 1.0 * kLaps * i / frames));
  }
  return sorted(std::move(seconds), state);
}

/// Adds the median frames of glides over both, which take turns so that they meet the same load on the machine.
void addGlides(const std::string& quality, Detail detail, int frames) {
  const auto medians = std::make_shared<std::vector<double>>();
  const auto median = [=](int which, benchmark::State&) {
    if (medians->empty()) {
      std::array<TimedFlyer, 2> flyers{
          {{"terrain", "--preset continent", detail}, {"planet", "--preset valley", detail}}};
      std::array<std::vector<double>, 2> seconds;
      for (TimedFlyer& flyer : flyers) flyer.settle();
      for (int i = 0; i < 2 * frames; ++i) seconds[i % 2].push_back(flyers[i % 2].glide());
      for (std::vector<double>& each : seconds) {
        std::ranges::sort(each);
        medians->push_back(each[each.size() / 2]);
      }
    }
    return (*medians)[which];
  };
  add("planet/continent-" + quality, 1, std::bind_front(median, 0));
  add("planet/glide-" + quality, 1, std::bind_front(median, 1));
  addRatio("planet/glide-" + quality, "planet/continent-" + quality, "(at most 1.25)");
}

}  // namespace

void addPlanetBenchmarks() {
  addGlides("low", Detail::Low, 101);
  addGlides("high", Detail::High, 15);
  for (const Detail detail : {Detail::Low, Detail::High}) {
    const std::string& quality = kDetails[static_cast<int>(detail)];
    addPercentiles("planet/descent-" + quality, std::bind_front(descent, detail), "(at most 2.5)");
    addPercentiles("planet/circuit-" + quality, std::bind_front(circuit, detail), "(at most 2.5)");
  }
}

}  // namespace brownian::bench
