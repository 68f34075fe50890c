#pragma once

#include <future>

#include "render/landscape/flight.hpp"
#include "render/landscape/globe/globe_ground.hpp"
#include "render/landscape/globe/journey.hpp"

namespace brownian {

/// The camera over a globe. Its autopilot glides along valleys as over flat ground, and then makes a Journey to the
/// next kind of landmark.
class GlobeFlight final : public LandscapeSpace, public Tour {
 public:
  explicit GlobeFlight(GlobeGround& ground) : ground_(ground), onChart_(ground) {}

  void follow(const Frame& frame) override;
  SpaceCamera camera() const override { return camera_; }
  double groundAt(dvec2 place) override;
  /// The ground below the camera.
  dvec3 focus(const SpaceCamera& from) override;
  double extent() const override { return ground_.extent(); }
  double stride() const override { return ground_.stride(); }
  double topSpeed(double altitude) const override;
  void move(SpaceCamera& camera, dvec3 by) const override { ground_.sphere().move(camera, by); }
  std::optional<Sphere> sphere() const override { return ground_.sphere(); }
  Tour* tour() override { return this; }
  void autopilot(SpaceCamera& camera, double seconds) override;
  void confine(SpaceCamera& camera, double clearance) override;

  const std::shared_ptr<Globe>& globe() const override { return ground_.source(); }
  void headFor(const Destination& destination) override;
  const Destination* destination() const override { return leg_ ? &leg_->destination : nullptr; }

 private:
  struct Leg {
    Destination destination;
    SpaceCamera goal;  ///< a rough one, until `lookout` has been taken
    std::future<SpaceCamera> lookout;
    Journey journey;
    double seconds = 0;
  };

  /// For a camera that somebody else has moved.
  void restartTour(const SpaceCamera& camera);
  bool isHigh(const SpaceCamera& camera);
  void glide(SpaceCamera& camera, double seconds);
  void travel(SpaceCamera& camera, double seconds);
  /// Starts to search for the next landmark by daylight, in the background.
  void planAhead(const SpaceCamera& camera);

  GlobeGround& ground_;
  Flight onChart_;
  SpaceCamera camera_;
  Light light_;
  double exaggeration_ = 1;

  // The autopilot's state. It takes the results of other threads at fixed times, so that a film is always the same.
  std::shared_ptr<Globe> toured_;
  std::optional<SpaceCamera> left_;  ///< the camera as the autopilot last left it
  std::optional<Leg> leg_;
  std::future<std::optional<Destination>> next_;
  Landmark lastKind_ = Landmark::Valley;
  double glideLeft_ = 0;  ///< in seconds
};

}  // namespace brownian
