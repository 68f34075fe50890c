// The model of Howard and Knutson (1984): a bank retreats by the curvature at it and upstream of it. It runs on a
// straight valley, in units of the river's width, and the result is then laid along the real one.
#include "models/sketch/meanders.hpp"

#include <algorithm>

#include "analysis/point_grid.hpp"
#include "core/system/parallel.hpp"

namespace brownian::sketch {
namespace {

/// x runs down the valley, and y across it.
using Course = std::vector<vec2>;

constexpr float kPointSpacing = 0.7F;

/// Smaller rivers bend as if they were this wide, since the samples could not show their own bends.
float bendWidth(float area) {
  constexpr float kLeast = 55;
  return std::max(2 * channelHalfWidth(area), kLeast);
}

Course evenlySpaced(const Course& course) {
  Course even{course.front()};
  float ahead = kPointSpacing;
  for (std::size_t i = 1; i < course.size(); ++i) {
    const float length = glm::distance(course[i - 1], course[i]);
    while (ahead < length) {
      even.push_back(glm::mix(course[i - 1], course[i], ahead / length));
      ahead += kPointSpacing;
    }
    ahead -= length;
  }
  return even;
}

/// A valley, as a function of the distance down it in widths of its river.
class Valley {
 public:
  Valley(std::span<const Station> stations, const Geology& geology)
      : stations_(stations), geology_(geology), along_{0} {
    for (std::size_t i = 1; i < stations.size(); ++i)
      along_.push_back(along_.back() +
                       glm::distance(stations[i - 1].place, stations[i].place) / bendWidth(stations[i].area));
  }
  float length() const { return along_.back(); }
  /// How far to either side the river can go.
  float beltAt(float along) const {
    constexpr float kOfFloor = 0.72F, kClearOfSites = 250;
    const Station station = axisAt(along);
    const GuideMaps& guides = geology_.guides;
    const float room = std::max(guides.at(guides.toSite, station.place, GuideMaps::kUnlimited) - kClearOfSites, 1.0F);
    return std::min(kOfFloor * floorHalfWidth(station, geology_), room) / bendWidth(station.area);
  }
  Station stationAt(vec2 point) const {
    constexpr float kTangentSpan = 7;
    Station station = axisAt(point.x);
    const vec2 tangent = axisAt(point.x + kTangentSpan).place - axisAt(point.x - kTangentSpan).place;
    station.place += perpendicular(glm::normalize(tangent)) * point.y * bendWidth(station.area);
    return station;
  }

 private:
  Station axisAt(float along) const {
    along = std::clamp(along, 0.0F, length());
    const auto i = std::upper_bound(along_.begin() + 1, along_.end() - 1, along) - along_.begin();
    Station station = stations_[i];
    const float back = (along_[i] - along) / std::max(along_[i] - along_[i - 1], 1e-6F);
    station.place = glm::mix(station.place, stations_[i - 1].place, back);
    return station;
  }

  std::span<const Station> stations_;
  const Geology& geology_;
  std::vector<float> along_;
};

/// Moves the course by some steps, which are too few to spoil its even spacing.
void migrate(Course& course, int steps, const Valley& valley, const Noise& banks) {
  constexpr float kRate = 0.16F, kLocal = -1, kUpstream = 2.5F, kMemory = 0.62F;
  constexpr float kBankPatch = 9, kBankContrast = 0.35F, kSharpest = 0.45F;
  constexpr std::size_t kSharedBy = 3;  // points, which lie much closer together than the banks or the valley change
  std::vector<float> rates, belts;
  for (std::size_t i = 0; i < course.size(); i += kSharedBy) {
    rates.insert(rates.end(), kSharedBy, kRate * roughExp(kBankContrast * banks.at(course[i] / kBankPatch)));
    belts.insert(belts.end(), kSharedBy, valley.beltAt(course[i].x));
  }
  // Only the memory of the curvature upstream is serial, so the other two loops vectorise.
  const std::size_t last = course.size() - 1;
  std::vector<vec2> normals(course.size());
  std::vector<float> shifts(course.size());
  for (; steps > 0; --steps) {
    for (std::size_t i = 1; i < last; ++i) {
      normals[i] = perpendicular(glm::normalize(course[i + 1] - course[i - 1]));
      shifts[i] =
          glm::dot(2.0F * course[i] - course[i - 1] - course[i + 1], normals[i]) / (kPointSpacing * kPointSpacing);
    }
    for (float upstream = 0; float& shift : shifts) {
      const float curvature = shift;
      upstream = glm::mix(std::clamp(curvature, -kSharpest, kSharpest), upstream, kMemory);
      shift = kLocal * curvature + kUpstream * upstream;
    }
    shifts.front() = shifts.back() = 0;
    for (std::size_t i = 1; i < last; ++i) {
      const vec2 move = normals[i] * rates[i] * shifts[i];
      // The valley's sides stop it.
      const float room = 1 - glm::smoothstep(belts[i] / 2, belts[i], abs(course[i].y));
      course[i] += vec2(move.x, move.y * course[i].y > 0 ? move.y * room : move.y);
    }
  }
}

/// Removes each loop whose neck has closed, and returns those loops.
std::vector<Course> cutOff(Course& course) {
  constexpr float kNeck = 1.9F;
  constexpr std::ptrdiff_t kShortest = 14, kLongest = 140;
  std::vector<Course> loops;
  for (std::ptrdiff_t i = 0; i < std::ssize(course); ++i) {
    for (std::ptrdiff_t j = std::min(i + kLongest, std::ssize(course) - 1); j >= i + kShortest; --j) {
      const float gap = glm::distance(course[j], course[i]) - kNeck;
      if (gap > 0) {
        j -= static_cast<std::ptrdiff_t>(gap);  // points are less than 1 apart, so those cannot close it
        continue;
      }
      loops.emplace_back(course.begin() + i + 1, course.begin() + j);
      course.erase(course.begin() + i + 1, course.begin() + j);
      break;
    }
  }
  return loops;
}

/// The part within the valley, which starts and ends on its axis.
Course withinValley(const Course& course, float length) {
  std::size_t first = 0, last = 0;
  for (std::size_t i = 1; i < course.size() && course[i].x < length - 1; ++i) {
    if (course[i].x < 1) first = last = 0;
    if (course[i].x < 1 || course[i].y * course[i - 1].y > 0) continue;
    first = first == 0 ? i : first;
    last = i;
  }
  Course part{{0, 0}};
  part.insert(part.end(), course.begin() + std::ptrdiff_t(first), course.begin() + std::ptrdiff_t(last));
  part.emplace_back(length, 0);
  return evenlySpaced(part);
}

/// Moves a stream from its station `first` on, and returns its recent cutoffs, the newest first.
std::vector<Stream> meanderStream(Stream& stream, int first, const Geology& geology) {
  constexpr int kSteps = 520, kOxbowLife = 300, kCheckEvery = 4;
  constexpr float kShortestValley = 25, kLeadIn = 150, kStartLength = 6, kStartSwing = 1.5F;
  const auto start = stream.stations.begin() + first;
  const std::vector<Station> axis(start, stream.stations.end());
  const Valley valley(axis, geology);
  if (valley.length() < kShortestValley) return {};

  const Noise noise = geology.noise(streams::kSketchMeanders);
  Course course;
  for (int x = -nearest(kLeadIn); static_cast<float>(x) < valley.length() + kShortestValley; ++x)
    course.emplace_back(x, kStartSwing * noise.at({static_cast<float>(x) / kStartLength, axis.front().place.x}));
  std::vector<Stream> oxbows;
  for (int left = kSteps; left > 0; left -= kCheckEvery) {
    for (const Course& loop : cutOff(course)) {
      if (left > kOxbowLife || loop.front().x < kShortestValley || loop.back().x > valley.length() - kShortestValley)
        continue;
      Stream& oxbow = *oxbows.insert(oxbows.begin(), {.isOxbow = true});
      for (const vec2 point : loop) oxbow.stations.push_back(valley.stationAt(point));
    }
    course = evenlySpaced(course);
    migrate(course, kCheckEvery, valley, noise);
  }
  cutOff(course);
  stream.stations.erase(start, stream.stations.end());
  for (const vec2 point : withinValley(course, valley.length())) stream.stations.push_back(valley.stationAt(point));
  stream.stations.back() = axis.back();
  return oxbows;
}

/// The first station that drains enough, and has no drawn station downstream.
std::size_t firstToMeander(const std::vector<Station>& stations, const Rules& rules) {
  const auto free = std::ranges::find_if(stations.rbegin(), stations.rend(), &Station::isDrawn).base();
  return std::find_if(free, stations.end(), [&](const Station& s) { return s.area >= rules.meanderArea; }) -
         stations.begin();
}

const Station& nearestOf(std::span<const Station> stations, vec2 place) {
  return *std::ranges::min_element(stations, {},
                                   [&](const Station& s) { return glm::dot(s.place - place, s.place - place); });
}

/// Ends a tributary where it first meets the new course of its parent. Returns how many of its stations stay as they
/// were.
int rejoin(Stream& tributary, const Stream& parent, const Rules& rules) {
  constexpr std::ptrdiff_t kSearched = 150;  // stations of each, to either side of the old junction
  constexpr float kStep = 40;
  std::vector<Station>& stations = tributary.stations;
  const std::ptrdiff_t middle = &nearestOf(parent.stations, stations.back().place) - parent.stations.data();
  const std::span<const Station> near(
      parent.stations.begin() + std::max<std::ptrdiff_t>(middle - kSearched, 0),
      parent.stations.begin() + std::min(middle + kSearched, std::ssize(parent.stations)));
  const auto meets = std::find_if(
      stations.end() - std::min(kSearched, std::ssize(stations) - 1), stations.end() - 1, [&](const Station& station) {
        return glm::distance(nearestOf(near, station.place).place, station.place) < rules.nodeSpacing / 2;
      });
  stations.erase(meets + 1, stations.end());
  const Station& junction = nearestOf(near, stations.back().place);
  tributary.junction = static_cast<int>(&junction - parent.stations.data());
  // The river may have moved far away, so the last stretch needs stations of its own.
  const int kept = static_cast<int>(stations.size());
  const Station last = stations.back();
  const int count = 1 + static_cast<int>(glm::distance(last.place, junction.place) / kStep);
  for (int i = 1; i <= count; ++i)
    stations.emplace_back(last).place =
        glm::mix(last.place, junction.place, static_cast<float>(i) / static_cast<float>(count));
  return kept - 1;
}

/// Keeps the longest stretch of an oxbow that lies clear of `water`, and narrows its ends, which have silted up.
void isolate(Stream& oxbow, const PointGrid& water) {
  constexpr float kClearance = 1.5F, kNarrowing = 5;
  std::vector<Station>& stations = oxbow.stations;
  std::size_t best = 0, bestLength = 0;
  for (std::size_t i = 0, length = 0; i < stations.size(); ++i) {
    ++length;
    water.forEachNear(dvec3(stations[i].place, 0), [&](int other) {
      if (glm::distance(vec2(water.points()[other]), stations[i].place) < kClearance * bendWidth(stations[i].area))
        length = 0;
    });
    if (length <= bestLength) continue;
    best = i + 1 - length;
    bestLength = length;
  }
  stations = {stations.begin() + std::ptrdiff_t(best), stations.begin() + std::ptrdiff_t(best + bestLength)};
  for (std::size_t i = 0; i < bestLength; ++i)
    stations[i].area *= std::min(static_cast<float>(1 + std::min(i, bestLength - 1 - i)) / kNarrowing, 1.0F);
}

}  // namespace

void swingStreams(Streams& all, const Geology& geology) {
  constexpr float kShortestBend = 150, kBendPerWidth = 6, kSwingPerBend = 0.5F, kLeastRoom = 45, kFadeStations = 5;
  const Rules& rules = geology.rules;
  const Noise noise = geology.noise(streams::kSketchMeanders);
  for (Stream& stream : all) {
    subdivide(stream.stations);
    stream.junction *= 2;
    const std::vector<Station> axis = stream.stations;
    const std::size_t meandersFrom = firstToMeander(axis, rules);
    float bends = 0;
    for (std::size_t i = 1; i + 1 < axis.size(); ++i) {
      if (rules.meanderArea > 0 && i >= meandersFrom) break;
      const float bend = std::max(kShortestBend, kBendPerWidth * 2 * channelHalfWidth(axis[i].area));
      bends += glm::distance(axis[i - 1].place, axis[i].place) / bend;
      const float room = axis[i].isDrawn ? kLeastRoom : kLeastRoom + floorHalfWidth(axis[i], geology) / 2;
      const float swing = std::min(kSwingPerBend * bend, room) *
                          std::min(static_cast<float>(axis.size() - 1 - i) / kFadeStations, 1.0F);
      const vec2 chord = axis[i + 1].place - axis[i - 1].place;
      stream.stations[i].place +=
          perpendicular(chord) / std::max(glm::length(chord), 1.0F) * swing * noise.at({bends, axis[0].place.x});
    }
    if (stream.parent >= 0) stream.stations.back().place = all[stream.parent].stations[stream.junction].place;
  }
}

void meander(Streams& all, const Geology& geology) {
  constexpr std::size_t kShortestOxbow = 12;
  constexpr double kWidestClearance = 600;
  const Rules& rules = geology.rules;
  if (rules.meanderArea == 0) return;
  PointGrid water(kWidestClearance);  // of the streams that may cross a flood plain
  const auto addWater = [&](const Stream& stream) {
    for (const Station& station : stream.stations) water.add(dvec3(station.place, 0));
  };
  constexpr int kAll = std::numeric_limits<int>::max();
  std::vector<int> unmoved(all.size(), kAll);  // how many of each stream's first stations are as they were
  // A stream needs only its parent's new course, so all that are equally many junctions from an outlet move at once.
  std::vector<std::vector<int>> generations;
  std::vector<std::size_t> depths;
  for (const Stream& stream : all) {
    const std::size_t depth = stream.parent < 0 ? 0 : depths[stream.parent] + 1;
    generations.resize(std::max(generations.size(), depth + 1));
    generations[depth].push_back(static_cast<int>(depths.size()));
    depths.push_back(depth);
  }
  std::vector<Streams> cutoffs(all.size());
  for (const std::vector<int>& generation : generations) {
    parallelFor(static_cast<int>(generation.size()), [&](int member) {
      const int index = generation[member];
      Stream& stream = all[index];
      if (stream.parent >= 0 && stream.junction >= unmoved[stream.parent])
        unmoved[index] = rejoin(stream, all[stream.parent], rules);
      const std::size_t start = firstToMeander(stream.stations, rules);
      if (start + 2 > stream.stations.size()) return;
      unmoved[index] = static_cast<int>(start);
      cutoffs[index] = meanderStream(stream, unmoved[index], geology);
    });
  }
  for (std::size_t index = 0; index < all.size(); ++index) {
    const int parent = all[index].parent;
    if (unmoved[index] != kAll || (parent >= 0 && unmoved[parent] != kAll)) addWater(all[index]);
  }
  for (Streams& oxbows : cutoffs) {
    for (Stream& oxbow : oxbows) {
      isolate(oxbow, water);
      if (oxbow.stations.size() < kShortestOxbow) continue;
      addWater(oxbow);
      all.push_back(std::move(oxbow));
    }
  }
}

}  // namespace brownian::sketch
