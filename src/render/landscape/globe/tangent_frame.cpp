#include "render/landscape/globe/tangent_frame.hpp"

#include <complex>
#include <numbers>

namespace brownian {
namespace {

constexpr double kPi = std::numbers::pi;
constexpr double kLeastScale = 0.01;
using Complex = std::complex<double>;

vec4 pairOf(Complex first, Complex second) { return {first.real(), first.imag(), second.real(), second.imag()}; }

}  // namespace

TangentFrame::TangentFrame(const Chart& chart, dvec2 place, double height)
    : chart_(chart), place_(place), height_(height) {
  constexpr double kStep = 10;  // metres
  const dvec3 up = chart.directionAt(place);
  // The step is to one side, since on a singular point both sides lead the same way.
  const dvec3 south = glm::normalize(glm::cross(chart.directionAt(place + dvec2(kStep, 0)) - up, up));
  axes_ = {glm::cross(up, south), up, south};
  scale_ = std::max(chart.scaleAt(up), kLeastScale);
  constexpr double kHighPeak = 5000;
  viewAngle_ = sphere().dipAt(height) + sphere().dipAt(kHighPeak);
}

double TangentFrame::headingOf(dvec3 ahead) const { return azimuthOf(ahead * axes_); }

double TangentFrame::viewDistance() const {
  constexpr int kWays = 16;
  constexpr double kBetweenWays = 1.12;
  const double angle = viewAngle();
  double furthest = 0;
  for (int way = 0; way < kWays; ++way) {
    const dvec3 direction = axes_ * directionOf(360.0 * way / kWays, 90 - glm::degrees(angle));
    furthest = std::max(furthest, glm::distance(chart_.imageNear(chart_.placeOf(direction), place_), place_));
  }
  // The chart is stretched most at its singular points, which the ways may miss.
  return kBetweenWays * furthest * (1 + angle / kPi);
}

std::optional<TangentFrame::Box> TangentFrame::boundsOf(dvec2 centre, double side, dvec2 heights) const {
  constexpr double kLargestScale = 4 / 3.0, kScalePerRadius = 3;
  const double radius = chart_.radius(), toCorner = side / std::numbers::sqrt2;
  if (glm::distance(centre, place_) > glm::distance(chart_.imageNear(centre, place_), place_) + 2 * toCorner)
    return std::nullopt;

  // Nearby the chart is nearly the tangent plane, which is quicker and gives a tighter box.
  constexpr double kPlanarWithin = 0.03;  // of the radius
  if (const double reach = glm::distance(centre, place_) + toCorner; reach < kPlanarWithin * radius) {
    const double tallest = std::max(-heights.x, heights.y);
    const double error = reach * (kLeastScale + (kScalePerRadius / 2 * reach + kLargestScale * tallest) / radius);
    const double drop = (radius + tallest) * std::pow(kLargestScale * reach / radius, 2) / 2;
    const dvec2 low = scale_ * (centre - place_ - side / 2) - error,
                high = scale_ * (centre - place_ + side / 2) + error;
    return Box{{low.x, heights.x - height_ - drop, low.y}, {high.x, heights.y - height_, high.y}};
  }

  const dvec3 direction = chart_.directionAt(centre), up = direction * axes_;
  const double angle =
      toCorner / radius * std::min(chart_.scaleAt(direction) + kScalePerRadius * toCorner / radius, kLargestScale);
  const double aside = glm::length(dvec2(up.x, up.z));
  if (std::atan2(aside, up.y) > viewAngle() + angle) return std::nullopt;
  const dvec3 eye(0, radius + height_, 0), low = up * (radius + heights.x) - eye,
                                           high = up * (radius + heights.y) - eye;
  const dvec3 margin = (radius + heights.y) * angle * dvec3(1, std::min(aside + angle, 1.0), 1);
  return Box{glm::min(low, high) - margin, glm::max(low, high) + margin};
}

dvec2 TangentFrame::stereographicOf(dvec2 place) const {
  const dvec3 up = chart_.directionAt(place) * axes_;
  return 2.0 * dvec2(up.x, up.z) / (1 + up.y);
}

glsl::GlobeBlock TangentFrame::block(double spacing, double sign) const {
  // Cauchy's integral gives the coefficients, from points on a circle.
  constexpr int kPoints = 12;
  constexpr double kCircle = 0.1;  // in radii of the chart's metres
  std::array<Complex, 5> to{};
  for (int point = 0; point < kPoints; ++point) {
    const Complex way = std::polar(1.0, 2 * kPi * point / kPoints);
    const dvec2 value = stereographicOf(place_ + dvec2(way.real(), way.imag()) * (kCircle * chart_.radius()));
    Complex term = Complex(value.x, value.y) / double{kPoints};
    for (Complex& coefficient : to) {
      coefficient += term;
      term /= way * (kCircle * scale_);
    }
  }
  const Complex square = to[2], cube = to[3], fourth = to[4];

  // The inverse converges as far as the nearest singular point. Within this part of that, four terms are good to a
  // quarter of a pixel.
  constexpr double kReach = 0.22, kLongestReach = 0.16;
  return {.toPlanet = glm::mat3(axes_),
          .toChart = glm::mat3(glm::transpose(chart_.axes()) * axes_),
          .toSphere = pairOf(square, cube),
          .fromSphere = pairOf(-square, 2.0 * square * square - cube),
          .fourthPowers = pairOf(fourth, 5.0 * square * (cube - square * square) - fourth),
          .seaInPlanet = glm::mod(up() * chart_.radius(), double{glsl::WEATHER_PERIOD}),
          .cameraInSquares = place_ / chart_.side(),
          .chartSide = static_cast<float>(chart_.side() / spacing),
          .globeRadius = static_cast<float>(chart_.radius()),
          .chartScale = static_cast<float>(scale_),
          .chartSign = static_cast<float>(sign),
          .seriesReach = static_cast<float>(std::min(kReach * chart_.distanceToSingularity(up()), kLongestReach))};
}

}  // namespace brownian
