// The flight over a planet, beside that over the continents.
#include "bench/bench.hpp"
#include "models/globe.hpp"
#include "render/landscape/landscape.hpp"
#include "render/viewer.hpp"
#include "scene/globe_camera.hpp"

namespace brownian::bench {
namespace {

constexpr double kStep = 1 / 30.0;

/// A window's view of a scene, whose first frame has all its detail.
class Flyer {
 public:
  Flyer(const std::string& flags, Detail detail)
      : scene_(test::sceneOf(flags)),
        viewer_(test::gpu(), Backend::Gpu),
        frame_{
            .scene = scene_, .size = kFrameSize, .quality = Quality::of(detail), .elapsed = kStep, .complete = true} {
    viewer_.draw(frame_);
    frame_.complete = false;
  }

  Space& space() { return *viewer_.view()->space(); }

  /// The seconds that it takes to steer the camera and draw a frame.
  double fly(const std::function<void(SpaceCamera&)>& steer) {
    return secondsFor([&] {
      SpaceCamera camera = space().camera();
      steer(camera);
      scene_.viewpoint().space = camera;
      frame_.time += kStep;
      viewer_.draw(frame_);
      test::gpu().finish();
    });
  }
  /// Draws until the tiles behind the camera are there too.
  void settle() {
    do fly([](SpaceCamera&) {});
    while (dynamic_cast<Landscape&>(*viewer_.view()).clipmap().behind());
  }
  double glide() {
    return fly([&](SpaceCamera& camera) { space().autopilot(camera, kStep); });
  }

 private:
  Scene scene_;
  Viewer viewer_;
  Frame frame_;
};

/// Sorts them, and notes the worst.
std::vector<double> sorted(std::vector<double> seconds, benchmark::State& state) {
  std::ranges::sort(seconds);
  state.counters["frames"] = static_cast<double>(seconds.size());
  state.counters["worst_per_median"] = seconds.back() / seconds[seconds.size() / 2];
  return seconds;
}

/// The autopilot's own descent from 10,000 km to a valley, and then straight down to 2 m.
std::vector<double> descent(benchmark::State& state) {
  constexpr double kLowest = 2, kSinking = 0.02;  // of the altitude, in each frame
  Flyer flyer("planet --preset valley --camera auto --altitude 10000km", Detail::Low);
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
  state.counters["MB"] = residentMegabytes();
  return sorted(std::move(seconds), state);
}

/// Twice round a great circle, 400 km up, at the top speed of the keys.
std::vector<double> circuit(benchmark::State& state) {
  constexpr double kAltitude = 4e5;
  constexpr int kLaps = 2, kReadings = 4;
  Flyer flyer("planet --preset valley --camera auto --altitude 400km", Detail::Low);
  const double radius = flyer.space().tour()->globe()->chart().radius(),
               stride = flyer.space().topSpeed(kAltitude) * kStep;
  const int frames = nearest(kLaps * glm::radians(360.0) * (radius + kAltitude) / stride);
  flyer.fly([](SpaceCamera& camera) { camera.heading = 60; });
  std::vector<double> seconds;
  for (int i = 1; i <= frames; ++i) {
    seconds.push_back(
        flyer.fly([&](SpaceCamera& camera) { flyer.space().move(camera, directionOf(camera.heading, 0) * stride); }));
    if (i % (frames / kReadings) == 0)
      state.counters[fmt::format("MB_at_lap_{:.1f}", 1.0 * kLaps * i / frames)] = residentMegabytes();
  }
  return sorted(std::move(seconds), state);
}

/// Adds the median frames of glides over both, which take turns so that they meet the same load on the machine.
void addGlides(const std::string& quality, Detail detail, int frames) {
  const auto medians = std::make_shared<std::vector<double>>();
  const auto median = [=](int which, benchmark::State&) {
    if (medians->empty()) {
      std::array<Flyer, 2> flyers{{{"terrain --preset continent", detail}, {"planet --preset valley", detail}}};
      std::array<std::vector<double>, 2> seconds;
      for (Flyer& flyer : flyers) flyer.settle();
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
  addPercentiles("planet/descent", descent, "(at most 2.5)");
  addPercentiles("planet/circuit", circuit, "(at most 2.5)");
}

}  // namespace brownian::bench
