#include "render/landscape/globe/lookout.hpp"

#include "analysis/spline.hpp"
#include "render/landscape/globe/tangent_frame.hpp"

namespace brownian {
namespace {

/// The heights of the land or the sea around a place, on one level. Offsets are the chart's metres from that place.
class Survey {
 public:
  Survey(Globe& globe, int level, dvec2 place, double reach)
      : spacing_(std::ldexp(globe.extent.layout.spacing.x, level)), scale_(globe.extent.layout.scale) {
    const Rect window = Rect{glm::floor((place - reach) / spacing_), glm::ceil((place + reach) / spacing_)}.grown(2, 3);
    samples_ = surfaceOf(globe, level, window);
    middle_ = place / spacing_ - dvec2(window.low);
  }

  double at(dvec2 offset) const {
    const dvec2 point = middle_ + offset / spacing_;
    const ivec2 corner = glm::floor(point);
    return std::max(scale_ * splineAt(point - dvec2(corner), [&](ivec2 p) { return samples_.clamped(corner + p); }),
                    0.0);
  }

 private:
  double spacing_, scale_;
  Grid<float> samples_;
  dvec2 middle_{0};
};

constexpr double kSight = 9000;  ///< how far a view is judged, in metres

/// High peaks far off and to either side count for a view, and so does a long way along low ground in its middle.
/// Ground that blocks that way counts against it.
double meritOfView(const Survey& land, dvec2 stand, double eye, double heading) {
  constexpr double kStep = 500, kForeground = 6500, kPerBlocking = 2.5, kPerDepth = 0.5;
  double merit = 0;
  for (const double aside : {-32, -18, -6, 0, 6, 18, 32}) {
    const bool central = std::abs(aside) < 10;
    double highest = 0;
    for (int step = 1; step * kStep <= kSight; ++step) {
      const double distance = step * kStep, rise = land.at(stand + distance * levelDirectionOf(heading + aside)) - eye;
      if (central && distance <= kForeground)
        merit -= rise > 0 ? kPerBlocking * rise * kStep / distance : kPerDepth * rise;
      // What would leave the top of the picture counts less.
      if (!central || distance > kForeground) highest = std::max(highest, std::min(rise, distance * 0.6 - rise));
    }
    merit += highest;
  }
  return merit;
}

/// The default sun, in the west-south-west, models the land best from the side, and dazzles from ahead.
double meritOfLight(double heading) {
  constexpr double kUsualAzimuth = 255, kSideLight = 500, kDazzle = 900;
  const double towards = std::cos(glm::radians(heading - kUsualAzimuth));
  return -towards * towards * (towards > 0 ? kDazzle : kSideLight);
}

/// How far from the destination the camera stands, and how high above it or above its own ground.
struct CameraOffset {
  double back, above;
};

CameraOffset offsetFor(const std::optional<Landmark>& kind) {
  if (kind == Landmark::Summit) return {5000, -150};
  if (kind == Landmark::Canyon) return {0, 1150};
  if (kind == Landmark::Mouth) return {4000, 1000};
  if (kind == Landmark::Dunes) return {0, 330};
  return {900, 260};
}

}  // namespace

SpaceCamera lookoutOver(Globe& globe, const Destination& destination, double exaggeration) {
  constexpr int kSurveyedLevel = 5, kHeadings = 24;
  constexpr double kLooksNorthFrom = 20000, kLeastClearance = 200;
  const std::optional<double>& altitude = destination.altitude;
  const Chart& chart = globe.chart();
  const Sphere sphere{chart.radius()};
  const dvec2 place = chart.placeOf(destination.direction);
  const bool isHigh = altitude > kLooksNorthFrom;
  // From high up, an error of a thousandth is left, rather than solving land that cannot be seen.
  const int level =
      clamp(nearest(std::log2(altitude.value_or(1) / 300 / globe.extent.layout.spacing.x)), 0, globe.topLevel());
  const double ground = Survey(globe, isHigh ? level : 0, place, 0).at({0, 0});

  SpaceCamera camera;
  if (isHigh) {
    sphere.place(camera, destination.direction, -compassAxesAt(latitudeAndLongitudeOf(destination.direction))[2]);
    camera.position.y = ground * exaggeration + *altitude;
    camera.pitch = sphere.pitchAt(*altitude);
    return camera;
  }

  const CameraOffset offset = altitude ? CameraOffset{0, *altitude / exaggeration} : offsetFor(destination.kind);
  const Survey land(globe, kSurveyedLevel, place, kSight);
  double best = -std::numeric_limits<double>::infinity();
  for (int turn = 0; turn < kHeadings; ++turn) {
    const double heading = 360.0 * turn / kHeadings;
    const dvec2 stand = -offset.back * levelDirectionOf(heading);
    const double eye =
        offset.back == 0 ? ground + offset.above : std::max(ground + offset.above, land.at(stand) + kLeastClearance);
    const TangentFrame frame(chart, place + stand, 0);
    SpaceCamera tried{{0, eye * exaggeration, 0}};
    sphere.place(tried, frame.up(), frame.axes() * directionOf(heading, 0));
    const double merit = meritOfView(land, stand, eye, heading) + meritOfLight(tried.heading);
    if (merit > std::exchange(best, std::max(best, merit))) camera = tried;
  }
  camera.pitch = sphere.pitchAt(std::max(offset.above, 0.0) * exaggeration);
  return camera;
}

}  // namespace brownian
