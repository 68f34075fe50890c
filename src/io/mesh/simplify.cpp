// Greedy insertion (Garland and Heckbert, 1995): add the sample that is furthest from its triangle, flip edges until
// the mesh is Delaunay again, and repeat. Coordinates are integers, so every geometric test is exact.
#include "io/mesh/simplify.hpp"

#include <array>
#include <queue>
#include <utility>

namespace brownian {
namespace {

/// Twice the area; positive if counter-clockwise from above, where y runs south.
std::int64_t areaOf(ivec2 a, ivec2 b, ivec2 c) {
  return std::int64_t{b.y - a.y} * (c.x - a.x) - std::int64_t{b.x - a.x} * (c.y - a.y);
}

/// Exact for grids of up to 2^14 a side.
bool inCircle(ivec2 a, ivec2 b, ivec2 c, ivec2 p) {
  const auto lifted = [&](ivec2 q) {
    return std::int64_t{q.x - p.x} * (q.x - p.x) + std::int64_t{q.y - p.y} * (q.y - p.y);
  };
  return lifted(a) * areaOf(p, b, c) + lifted(b) * areaOf(a, p, c) + lifted(c) * areaOf(a, b, p) > 0;
}

/// Edge e runs from corner e to the next corner of triangle e / 3.
class Inserter {
 public:
  Inserter(const Grid<float>& heights, double maxError) : heights_(heights), maxError_(maxError) {
    const ivec2 last = heights.size() - 1;
    setTriangle(0, {ivec2(0, 0), ivec2(0, last.y), last}, {-1, -1, -1});
    setTriangle(1, {ivec2(0, 0), last, ivec2(last.x, 0)}, {2, -1, -1});
  }

  Triangulation run(const Progress& progress) {
    for (int step = 0;; ++step) {
      for (const int triangle : changed_) survey(triangle);
      changed_.clear();
      while (!queue_.empty() && queue_.top().first != worst_[queue_.top().second].urgency) queue_.pop();
      if (queue_.empty()) break;
      if (step % 4096 == 0) progress("Simplifying", std::min(maxError_ / worst_[queue_.top().second].error, 1.0));
      const int triangle = queue_.top().second;
      queue_.pop();
      insert(triangle, worst_[triangle].sample);
    }
    Triangulation result;
    for (const ivec2 corner : corners_) result.indices.push_back(corner.y * heights_.size().x + corner.x);
    for (const Worst& worst : worst_) result.error = std::max(result.error, worst.error);
    return result;
  }

 private:
  struct Worst {
    ivec2 sample{0};  ///< to insert next
    double error = 0;
    double urgency = 0;  ///< 0 if the triangle may stay
    bool stale = false;
  };

  static int next(int edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
  static int previous(int edge) { return next(next(edge)); }
  int freshTriangle() const { return static_cast<int>(worst_.size()); }

  void setTriangle(int triangle, const std::array<ivec2, 3>& corners, const std::array<int, 3>& twins) {
    if (triangle == freshTriangle()) {
      worst_.emplace_back();
      corners_.resize(corners_.size() + 3);
      twins_.resize(twins_.size() + 3);
    }
    for (int k = 0; k < 3; ++k) {
      corners_[3 * triangle + k] = corners[k];
      twins_[3 * triangle + k] = twins[k];
      if (twins[k] >= 0) twins_[twins[k]] = 3 * triangle + k;
    }
    if (!std::exchange(worst_[triangle].stale, true)) changed_.push_back(triangle);
  }

  void survey(int triangle) {
    const int first = 3 * triangle;
    const ivec2 a = corners_[first], b = corners_[first + 1], c = corners_[first + 2];
    const dvec3 corners = dvec3(heights_[a], heights_[b], heights_[c]) / static_cast<double>(areaOf(a, b, c));
    Worst worst;
    forEach({glm::min(a, glm::min(b, c)), glm::max(a, glm::max(b, c)) + 1}, [&](ivec2 p) {
      const dvec3 weights(areaOf(p, b, c), areaOf(a, p, c), areaOf(a, b, p));
      if (weights.x < 0 || weights.y < 0 || weights.z < 0 || p == a || p == b || p == c) return;
      const double error = std::abs(glm::dot(weights, corners) - heights_[p]);
      if (error > worst.error) worst = {p, error, error > maxError_ ? error : 0};
    });
    // Border edges are halved down to single steps once the inside is done.
    for (int edge = first; edge < first + 3 && worst.urgency == 0; ++edge) {
      const ivec2 span = glm::abs(corners_[next(edge)] - corners_[edge]);
      if (twins_[edge] >= 0 || span.x + span.y == 1) continue;
      worst.sample = (corners_[edge] + corners_[next(edge)]) / 2;
      worst.urgency = maxError_ * (1 - 1.0 / (span.x + span.y));
    }
    worst_[triangle] = worst;
    if (worst.urgency > 0) queue_.emplace(worst.urgency, triangle);
  }

  /// Replaces the triangle that holds p, or the two whose common edge does, by a fan around p.
  void insert(int triangle, ivec2 p) {
    std::vector<int> rim{3 * triangle, 3 * triangle + 1, 3 * triangle + 2};
    std::vector<int> places{triangle};
    bool closed = true;
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
      if (areaOf(corners_[edge], corners_[next(edge)], p) != 0) continue;
      rim = {next(edge), previous(edge)};
      closed = twins_[edge] >= 0;
      if (!closed) break;
      rim.insert(rim.end(), {next(twins_[edge]), previous(twins_[edge])});
      places.push_back(twins_[edge] / 3);
    }
    struct Side {
      ivec2 from, to;
      int twin;
    };
    std::vector<Side> sides;
    sides.reserve(rim.size());
    for (const int edge : rim) sides.push_back({corners_[edge], corners_[next(edge)], twins_[edge]});
    for (std::size_t i = 0; i < sides.size(); ++i) {
      if (i == places.size()) places.push_back(freshTriangle());
      const int after = closed && i + 1 == sides.size() ? 3 * places[0] + 2 : -1;
      setTriangle(places[i], {sides[i].from, sides[i].to, p},
                  {sides[i].twin, after, i > 0 ? 3 * places[i - 1] + 1 : -1});
    }
    for (const int place : places) legalise(place);
  }

  /// Edge 0 of the triangle faces the new point.
  void legalise(int triangle) {
    const int edge = 3 * triangle;
    const int twin = twins_[edge];
    if (twin < 0) return;
    const ivec2 a = corners_[edge], b = corners_[edge + 1], p = corners_[edge + 2], far = corners_[previous(twin)];
    if (!inCircle(a, b, p, far)) return;
    const int fromB = twins_[edge + 1], toA = twins_[edge + 2], fromA = twins_[next(twin)],
              toB = twins_[previous(twin)];
    setTriangle(triangle, {a, far, p}, {fromA, -1, toA});
    setTriangle(twin / 3, {far, b, p}, {toB, fromB, edge + 1});
    legalise(triangle);
    legalise(twin / 3);
  }

  const Grid<float>& heights_;
  double maxError_;
  std::vector<ivec2> corners_;
  std::vector<int> twins_;  ///< -1 on the border
  std::vector<Worst> worst_;
  std::vector<int> changed_;
  std::priority_queue<std::pair<double, int>> queue_;
};

}  // namespace

Triangulation triangulate(const Grid<float>& heights, double maxError, const Progress& progress) {
  if (maxError > 0) return Inserter(heights, maxError).run(progress);
  Triangulation all;
  const auto width = static_cast<uint>(heights.size().x);
  all.indices.reserve(6 * heights.all().size());
  forEach(heights.rect().grown(0, -1), [&](ivec2 p) {
    const uint corner = p.y * width + p.x;
    all.indices.insert(all.indices.end(),
                       {corner, corner + width, corner + 1, corner + 1, corner + width, corner + width + 1});
  });
  return all;
}

}  // namespace brownian
