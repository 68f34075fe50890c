#include "models/features/polyline.hpp"

namespace brownian {
namespace {

/// Where an edge crosses the row y, and whether it goes down. An edge has its upper end but not its lower.
std::optional<std::pair<double, int>> crossingOf(dvec2 a, dvec2 b, double y) {
  if ((a.y <= y) == (b.y <= y)) return std::nullopt;
  return std::pair(a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), a.y < b.y ? 1 : -1);
}

}  // namespace

Polyline closed(Polyline outline) {
  outline.push_back(outline.front());
  return outline;
}

double lengthOf(const Polyline& line) {
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i) length += glm::distance(line[i - 1], line[i]);
  return length;
}

double areaOf(const Polyline& outline) {
  double twice = 0;
  for (dvec2 a = outline.back(); const dvec2 b : outline) {
    twice += a.x * b.y - a.y * b.x;
    a = b;
  }
  return std::abs(twice) / 2;
}

double distanceTo(const Polyline& line, dvec2 place) {
  double least = glm::distance(line.front(), place);
  for (std::size_t i = 1; i < line.size(); ++i)
    least = std::min(least, NearestPoint(place, line[i - 1], line[i]).distance);
  return least;
}

bool encloses(const Polyline& outline, dvec2 place) {
  int winding = 0;
  for (dvec2 a = outline.back(); const dvec2 b : outline) {
    const auto crossing = crossingOf(std::exchange(a, b), b, place.y);
    if (crossing && crossing->first <= place.x) winding += crossing->second;
  }
  return winding != 0;
}

void fillOutline(const Polyline& outline, dvec2 spacing, const Rect& bounds,
                 const std::function<void(int, int, int)>& visit) {
  if (bounds.empty()) return;
  const auto firstFrom = [&](double metres, int axis) {
    return static_cast<int>(std::clamp<double>(std::ceil(metres / spacing[axis]), bounds.low[axis], bounds.high[axis]));
  };
  std::vector<std::vector<std::pair<double, int>>> rows(bounds.size().y);
  for (dvec2 a = outline.back(); const dvec2 b : outline) {
    const int end = min(firstFrom(std::max(a.y, b.y), 1) + 1, bounds.high.y);
    for (int y = max(firstFrom(std::min(a.y, b.y), 1) - 1, bounds.low.y); y < end; ++y) {
      if (const auto crossing = crossingOf(a, b, y * spacing.y)) rows[y - bounds.low.y].push_back(*crossing);
    }
    a = b;
  }
  for (int y = bounds.low.y; auto& row : rows) {
    std::ranges::sort(row);
    int winding = 0;
    for (std::size_t i = 1; i < row.size(); ++i) {
      winding += row[i - 1].second;
      if (winding != 0) visit(y, firstFrom(row[i - 1].first, 0), firstFrom(row[i].first, 0));
    }
    ++y;
  }
}

Polyline resampled(const Polyline& line, double step) {
  const double length = lengthOf(line), count = std::max(std::ceil(length / step), 1.0);
  Polyline even{line.front()};
  double passed = 0;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double span = glm::distance(line[i - 1], line[i]);
    while (static_cast<double>(even.size()) < count) {
      const double ahead = length * static_cast<double>(even.size()) / count - passed;
      if (ahead >= span) break;
      even.push_back(glm::mix(line[i - 1], line[i], ahead / span));
    }
    passed += span;
  }
  even.push_back(line.back());
  return even;
}

Polyline smoothed(Polyline line, int rounds, bool isOutline) {
  const std::size_t count = line.size(), kept = isOutline ? 0 : 1;
  for (; rounds > 0; --rounds) {
    const Polyline before = line;
    for (std::size_t i = kept; i + kept < count; ++i)
      line[i] = before[i] / 2.0 + (before[(i + count - 1) % count] + before[(i + 1) % count]) / 4.0;
  }
  return line;
}

Polyline simplified(const Polyline& line, double tolerance) {
  Polyline kept{line.front()};
  std::size_t first = 0;
  for (std::vector<std::size_t> ends(line.size() > 1 ? 1 : 0, line.size() - 1); !ends.empty();) {
    std::size_t furthest = first;
    double most = tolerance;
    for (std::size_t i = first + 1; i < ends.back(); ++i) {
      const double distance = NearestPoint(line[i], line[first], line[ends.back()]).distance;
      if (distance > most) furthest = i;
      most = std::max(most, distance);
    }
    if (furthest != first) {
      ends.push_back(furthest);
    } else {
      kept.push_back(line[first = ends.back()]);
      ends.pop_back();
    }
  }
  return kept;
}

Polyline clippedOutline(Polyline outline, dvec2 low, dvec2 high) {
  for (int side = 0; side < 4 && !outline.empty(); ++side) {
    const auto inward = [&](dvec2 p) { return side < 2 ? p[side] - low[side] : high[side - 2] - p[side - 2]; };
    Polyline kept;
    for (dvec2 a = outline.back(); const dvec2 b : outline) {
      if ((inward(a) < 0) != (inward(b) < 0)) kept.push_back(glm::mix(a, b, inward(a) / (inward(a) - inward(b))));
      if (inward(b) >= 0) kept.push_back(b);
      a = b;
    }
    outline = std::move(kept);
  }
  return outline;
}

std::vector<Polyline> clipped(const Polyline& line, dvec2 low, dvec2 high) {
  std::vector<Polyline> parts;
  bool goesOn = false;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const dvec2 a = line[i - 1], way = line[i] - a;
    dvec2 span(0, 1);
    for (const int axis : {0, 1}) {
      if (way[axis] == 0 && (a[axis] < low[axis] || a[axis] > high[axis])) span.y = -1;
      if (way[axis] == 0) continue;
      const dvec2 ends = (dvec2(low[axis], high[axis]) - a[axis]) / way[axis];
      span = {std::max(span.x, std::min(ends.x, ends.y)), std::min(span.y, std::max(ends.x, ends.y))};
    }
    if (span.x < span.y) {
      if (!goesOn) parts.push_back({a + span.x * way});
      parts.back().push_back(span.y == 1 ? line[i] : a + span.y * way);
    }
    goesOn = span.x < span.y && span.y == 1;
  }
  return parts;
}

}  // namespace brownian
