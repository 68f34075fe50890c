#include "render/landscape/course.hpp"

namespace brownian {
namespace {

/// Tries every turn on every arc. Costs are in reliefs, for each step of the way.
class Search {
 public:
  Search(Ground& ground, const SpaceCamera& camera, double speed, double bearing)
      : ground_(ground), speed_(speed), bearing_(levelDirectionOf(bearing)) {
    const dvec2 place(camera.position.x, camera.position.z);
    tryTurns(0, {place, camera.heading}, ground.roughHeightAt(place), 0);
  }
  const Course& best() const { return best_; }

 private:
  /// `floor` is the height of the ground at `from`.
  void tryTurns(std::size_t arc, const Waypoint& from, double floor, double costSoFar) {
    constexpr double kStep = 4;          // seconds
    constexpr double kPerTurn = 0.0006;  // squared
    constexpr double kPerClimb = 2;
    constexpr double kPerBearing = 0.02;
    if (arc == Course::kEnds.size()) {
      if (costSoFar < std::exchange(least_, std::min(least_, costSoFar))) best_ = tried_;
      return;
    }
    for (const double turn : {0.0, -1.5, 1.5, -3.5, 3.5, -6.0, 6.0}) {
      tried_.turns[arc] = turn;
      Waypoint waypoint = from;
      double height = floor;
      double cost = costSoFar;
      while (waypoint.seconds < Course::kEnds[arc]) {
        waypoint = tried_.after(waypoint, kStep, speed_);
        const dvec2 way = levelDirectionOf(waypoint.heading);
        const double before = std::exchange(height, ground_.roughHeightAt(waypoint.place));
        cost += (kPerClimb * std::max(height - before, 0.0) + height - wallsBeside(waypoint.place, way)) /
                    ground_.relief() +
                kPerTurn * turn * turn - kPerBearing * glm::dot(way, bearing_);
      }
      tryTurns(arc + 1, waypoint, height, cost);
    }
  }

  /// The lower wall counts for more, since a slope with one wall is no valley.
  double wallsBeside(dvec2 place, dvec2 way) {
    constexpr double kAside = 6;  // seconds
    const dvec2 aside = dvec2(-way.y, way.x) * (kAside * speed_);
    const double left = ground_.roughHeightAt(place - aside);
    const double right = ground_.roughHeightAt(place + aside);
    return (left + right + std::min(left, right)) / 3;
  }

  Ground& ground_;
  double speed_;
  dvec2 bearing_;
  Course tried_;
  Course best_;
  double least_ = std::numeric_limits<double>::infinity();
};

}  // namespace

Waypoint Course::after(const Waypoint& from, double seconds, double speed) const {
  const auto arc = std::upper_bound(kEnds.begin(), kEnds.end() - 1, from.seconds) - kEnds.begin();
  const double turned = turns[arc] * seconds;
  return {from.place + levelDirectionOf(from.heading + turned / 2) * (speed * seconds), from.heading + turned,
          from.seconds + seconds};
}

Course courseAlongValleys(Ground& ground, const SpaceCamera& camera, double speed, double bearing) {
  return Search(ground, camera, speed, bearing).best();
}

}  // namespace brownian
