// A hemisphere goes onto the unit disc by stereographic projection, and the disc onto a square by the inverse of the
// lemniscate sine. Complex numbers are dvec2, since std::complex is not rounded alike everywhere.
#include "models/chart.hpp"

#include <array>

#include "core/math/portable_math.hpp"

namespace brownian {
namespace {

constexpr double kRootHalf = 0.70710678118654752;
/// Of the square that the unit disc becomes.
constexpr double kUnitSide = 1.8540746773013719;
/// The mean scale over the land, per that at the centre of a square.
constexpr double kUsualScale = 0.75;
/// In metres. A side is a whole number of these, so that fine lattices meet themselves beyond the rim.
constexpr double kSideUnit = 90;
constexpr dvec2 kOne{1, 0};

dvec2 times(dvec2 a, dvec2 b) { return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x}; }
dvec2 over(dvec2 a, dvec2 b) { return times(a, {b.x, -b.y}) / glm::dot(b, b); }
dvec2 fourthPower(dvec2 a) { return times(times(a, a), times(a, a)); }
/// For a real part that is not negative.
dvec2 root(dvec2 a) {
  const double real = sqrt(std::max(glm::length(a) + a.x, 0.0) / 2);
  return real > 0 ? dvec2(real, a.y / (2 * real)) : dvec2(0);
}

/// z times a polynomial in z^4.
template <std::size_t Count>
dvec2 oddSeries(const std::array<double, Count>& coefficients, dvec2 z) {
  const dvec2 power = fourthPower(z);
  dvec2 sum(0);
  for (std::size_t i = Count; i-- > 0;) sum = times(sum, power) + coefficients[i] * kOne;
  return times(sum, z);
}

/// The integral of 1 / sqrt(1 - w^4). Halving the argument first makes its series converge fast.
dvec2 lemniscateArcsine(dvec2 w) {
  static constexpr auto kCoefficients = [] {
    std::array<double, 14> coefficients{};
    double binomial = 1;
    for (int n = 0; double& coefficient : coefficients) {
      coefficient = binomial / (4 * n + 1);
      ++n;
      binomial *= (2 * n - 1) / (2.0 * n);
    }
    return coefficients;
  }();
  const dvec2 square = times(w, w);
  return 2.0 * oddSeries(kCoefficients, over(w, root(times(kOne + root(kOne - square), kOne + root(kOne + square)))));
}

/// Its Taylor series at a quarter of the argument, which is then doubled twice.
dvec2 lemniscateSine(dvec2 z) {
  dvec2 sine = oddSeries(std::array{1.0, -1.0 / 10, 1.0 / 120, -11.0 / 15600, 211.0 / 3536000}, z / 4.0);
  for (int doubling = 0; doubling < 2; ++doubling)
    sine = over(2.0 * times(sine, root(kOne - fourthPower(sine))), kOne + fourthPower(sine));
  return sine;
}

dvec2 onDisc(dvec3 own) { return dvec2(own.x, -own.y) / (1 + abs(own.z)); }

}  // namespace

dvec3 directionOf(dvec2 latitudeAndLongitude) {
  const dvec2 up = portable::unitVector(latitudeAndLongitude.x / 360),
              around = portable::unitVector(latitudeAndLongitude.y / 360);
  return {up.x * around.y, up.y, up.x * around.x};
}

dvec2 latitudeAndLongitudeOf(dvec3 direction) {
  const dvec2 level(direction.z, direction.x);
  return 360.0 * dvec2(portable::turnsOf({glm::length(level), direction.y}), portable::turnsOf(level));
}

glm::dmat3 compassAxesAt(dvec2 latitudeAndLongitude) {
  const dvec2 at = latitudeAndLongitude;
  return {directionOf({0, at.y + 90}), directionOf(at), directionOf({at.x - 90, at.y})};
}

double angleBetween(dvec3 a, dvec3 b) { return std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b)); }

Chart::Chart(double radius, const glm::dmat3& axes)
    : radius_(radius), axes_(axes), side_(kSideUnit * std::round(2 * radius * kUsualScale * kUnitSide / kSideUnit)) {}

dvec2 Chart::placeOf(dvec3 direction) const {
  const dvec3 own = direction * axes_;
  const dvec2 inSquare = times(lemniscateArcsine(onDisc(own)), dvec2(kRootHalf)) / kUnitSide;
  return side_ * dvec2(own.z >= 0 ? inSquare.x - 0.5 : 0.5 - inSquare.x, inSquare.y);
}

dvec3 Chart::directionAt(dvec2 place) const {
  // Each step into a neighbouring square mirrors the place, and changes the hemisphere.
  const dvec2 squares = place / side_ + dvec2(0.5, 0), whole = glm::floor(squares + 0.5);
  const dvec2 mirrors = 1 - 2 * (ivec2(whole) & 1);
  const dvec2 w = lemniscateSine(times((squares - whole) * mirrors * kUnitSide, {kRootHalf, -kRootHalf}));
  const double square = glm::dot(w, w);
  return axes_ * (dvec3(2 * w.x, -2 * w.y, (1 - square) * mirrors.x * mirrors.y) / (1 + square));
}

dvec2 Chart::folded(dvec2 place) const {
  const dvec2 period = side_ * dvec2(2, 1), image = glm::floor(place / period + 0.5);
  return (place - image * period) * signAt(place);
}

double Chart::signAt(dvec2 place) const {
  return (static_cast<int>(std::floor(place.y / side_ + 0.5)) & 1) == 0 ? 1 : -1;
}

dvec2 Chart::imageNear(dvec2 place, dvec2 near) const {
  const auto nearestCopy = [&](dvec2 of) { return of - 2 * side_ * glm::round((of - near) / (2 * side_)); };
  const dvec2 upright = nearestCopy(place), turned = nearestCopy(dvec2(0, side_) - place);
  return glm::distance(upright, near) <= glm::distance(turned, near) ? upright : turned;
}

double Chart::scaleAt(dvec3 direction) const {
  const dvec2 w = onDisc(direction * axes_);
  return sqrt(glm::length(kOne - fourthPower(w))) / (1 + glm::dot(w, w)) / kUsualScale;
}

double Chart::distanceToRim(dvec3 direction) const {
  const dvec3 own = direction * axes_;
  const double intoJoin = std::max(std::min(own.x, own.y), 0.0);  // the quarter where the two squares meet
  return glm::length(dvec2(own.z, intoJoin));
}

double Chart::distanceToSingularity(dvec3 direction) const {
  const dvec3 own = glm::abs(direction * axes_);
  return glm::length(dvec2(own.z, std::min(own.x, own.y)));
}

}  // namespace brownian
