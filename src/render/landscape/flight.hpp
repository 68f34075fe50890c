#pragma once

#include "render/landscape/course.hpp"

namespace brownian {

/// A landscape's camera: where it starts, what it may do, and how it flies by itself.
class LandscapeSpace : public Space {
 public:
  /// Takes the scene's camera, or the ground's if the scene has none.
  virtual void follow(const Frame& frame) = 0;
};

/// That of flat ground.
class Flight final : public LandscapeSpace {
 public:
  explicit Flight(Ground& ground) : ground_(ground) {}

  void follow(const Frame& frame) override;
  /// The least height of the eye above the ground at a place, which clears any snow.
  double eyeHeightAt(const Look& look, dvec2 place);

  SpaceCamera camera() const override { return camera_; }
  double groundAt(dvec2 place) override { return ground_.heightAt(place); }
  dvec3 focus(const SpaceCamera& from) override;
  double extent() const override { return ground_.extent(); }
  double stride() const override { return ground_.stride(); }
  void autopilot(SpaceCamera& camera, double seconds) override;
  void confine(SpaceCamera& camera, double clearance) override;

 private:
  /// The rate of climb that keeps the course clear of the ground, in metres a second.
  double climbFor(const SpaceCamera& camera, double speed);

  Ground& ground_;
  SpaceCamera camera_;

  // The autopilot's state.
  Course course_;
  double courseLeft_ = 0;          ///< seconds, until it is planned again
  std::optional<double> heading_;  ///< the heading that the autopilot last set
  double bearing_ = 0;             ///< its heading over the last few minutes
  double turn_ = 0;
  double climb_ = 0;
};

}  // namespace brownian
