#include "io/data/points.hpp"

#include "analysis/point_grid.hpp"

namespace brownian {
namespace {

constexpr double kReach = 4e5;  // diameters that a coordinate can hold

/// Whether they are particles as we write them: on our own fixed point, and with parents or else from a seed at the
/// origin that the next one touches.
bool isOwnCluster(const std::vector<dvec3>& points, const Table::Column* parents) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double parent = parents != nullptr ? parents->values[i] : -1;
    const dvec3 fixed = points[i] * double{ParticleSet::kDiameter};
    if (!(parent >= -1 && parent < static_cast<double>(i) && glm::length(points[i]) < kReach)) return false;
    if (parents == nullptr && fixed != glm::round(fixed)) return false;
  }
  const bool onLattice = std::ranges::all_of(points, [](dvec3 p) { return p == glm::round(p); });
  return parents != nullptr || (!onLattice && points[0] == dvec3(0) && std::abs(glm::length(points[1]) - 1) < 0.01);
}

/// For each particle, the nearest of the earlier ones that it about touches, or -1.
std::vector<int> nearestEarlier(const std::vector<dvec3>& points) {
  constexpr double kTouching = 1.1;
  PointGrid earlier(kTouching);
  std::vector<int> found;
  for (const dvec3 p : points) {
    std::pair best(kTouching, -1);
    earlier.forEachNear(p, [&](int other) { best = std::min(best, {glm::distance(p, points[other]), other}); });
    earlier.add(p);
    found.push_back(best.second);
  }
  return found;
}

/// The median, over a sample of the points, of the distance to the nearest other one.
double usualSpacing(const std::vector<dvec3>& points) {
  constexpr std::size_t kSample = 64;
  std::vector<double> nearest;
  for (std::size_t i = 0; i < points.size(); i += points.size() / kSample + 1) {
    double least = HUGE_VAL;
    for (const dvec3 p : points)
      least = p != points[i] ? std::min(least, glm::dot(p - points[i], p - points[i])) : least;
    nearest.push_back(least);
  }
  std::ranges::sort(nearest);
  return std::sqrt(nearest[nearest.size() / 2]);
}

}  // namespace

std::vector<const Table::Column*> coordinateColumnsOf(const Table& table) {
  std::vector<const Table::Column*> columns;
  for (const char* names : {"x east easting lon long longitude", "y north northing lat latitude",
                            "z h height elev elevation alt altitude depth"}) {
    const Table::Column* column = table.named(names);
    if (column == nullptr) break;
    columns.push_back(column);
  }
  if (columns.size() >= 2) return columns;
  columns.clear();
  for (const Table::Column& column : table.columns) {
    if (!table.isIndex(column)) columns.push_back(&column);
  }
  if (columns.size() < 2 || columns.size() > 3) columns.clear();
  return columns;
}

ParticleSet readPoints(const Path& path, Notes& notes) {
  const Table table = readTable(path);
  const InputFile file(path);
  addNew(notes, table.notes);
  const std::vector<const Table::Column*> columns = coordinateColumnsOf(table);
  if (columns.empty())
    file.refuse(fmt::format("points need two or three columns of numbers, and it has {}; name them x, y and z",
                            table.columns.size()));
  std::vector<dvec3> points;
  dvec3 low(HUGE_VAL), high(-HUGE_VAL);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const dvec3 p(columns[0]->values[row], columns[1]->values[row], columns.size() == 3 ? columns[2]->values[row] : 0);
    if (std::isnan(p.x + p.y + p.z)) continue;
    points.push_back(p);
    low = glm::min(low, p);
    high = glm::max(high, p);
  }
  const double extent = glm::length(high - low);
  if (points.size() < 2 || !(extent > 1e-100 && extent < 1e100))
    file.refuse("it needs at least two different points, within 1e100 of each other; correct it");
  const bool whole = points.size() == table.rows();
  if (!whole) notes.push_back(fmt::format("Left out {} points that lack a coordinate.", table.rows() - points.size()));

  const Table::Column* parents = table.named("parent");
  ParticleSet set{.dimensions = high.z > low.z ? 3 : 2, .unordered = !whole || !isOwnCluster(points, parents)};
  if (set.unordered) {
    set.origin = (low + high) / 2.0;
    set.unit = std::clamp(2 * usualSpacing(points), extent / 4000, extent / 100);
  }
  const std::vector<int> touched = set.unordered || parents != nullptr ? std::vector<int>() : nearestEarlier(points);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const int parent = set.unordered ? -1 : (parents != nullptr ? static_cast<int>(parents->values[i]) : touched[i]);
    set.particles.emplace_back(glm::round((points[i] - set.origin) / set.unit * double{ParticleSet::kDiameter}),
                               parent);
  }
  const Table::Column* hits = set.unordered ? nullptr : table.named("hits");
  for (const double count : hits != nullptr ? hits->values : std::vector<double>())
    set.hits.push_back(count > 0 ? static_cast<uint>(std::min(count, 4e9)) : 0);
  return set;
}

}  // namespace brownian
