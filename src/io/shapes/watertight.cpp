#include "io/shapes/watertight.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

namespace brownian {
namespace {

/// For each vertex, one that stands for all at its position.
std::vector<uint> representatives(const Mesh& mesh) {
  std::vector<uint> order(mesh.positions.size());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [&](uint i) { return std::tuple(mesh.positions[i].x, mesh.positions[i].y, mesh.positions[i].z); };
  std::ranges::stable_sort(order, {}, key);
  std::vector<uint> firsts(order.size());
  for (std::size_t i = 0; i < order.size(); ++i)
    firsts[order[i]] = i > 0 && key(order[i]) == key(order[i - 1]) ? firsts[order[i - 1]] : order[i];
  return firsts;
}

/// An edge along which `surplus` more triangles run from `from` to `to` than back.
struct Edge {
  uint from, to;
  int surplus;
};

std::vector<Edge> unbalancedEdges(const Mesh& mesh) {
  const std::vector<uint> firsts = representatives(mesh);
  std::vector<std::uint64_t> keys;  // both ends, and in the last bit the way that it runs
  for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
    const std::uint64_t a = firsts[mesh.indices[i]], b = firsts[mesh.indices[i - i % 3 + (i + 1) % 3]];
    if (a != b) keys.push_back(std::min(a, b) << 32 | std::max(a, b) << 1 | (a < b ? 1 : 0));
  }
  std::ranges::sort(keys);
  std::vector<Edge> edges;
  int balance = 0;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    balance += (keys[i] & 1) != 0 ? 1 : -1;
    if (i + 1 < keys.size() && keys[i + 1] >> 1 == keys[i] >> 1) continue;
    const uint low = static_cast<uint>(keys[i] >> 32), high = static_cast<uint>(keys[i]) >> 1;
    if (balance != 0) edges.push_back(balance > 0 ? Edge{low, high, balance} : Edge{high, low, -balance});
    balance = 0;
  }
  return edges;
}

/// The edges at which an odd number of triangles meet.
std::vector<Edge> boundaryOf(const Mesh& mesh) {
  std::vector<Edge> edges = unbalancedEdges(mesh);
  std::erase_if(edges, [](const Edge& edge) { return edge.surplus % 2 == 0; });
  return edges;
}

/// Moves each vertex of the boundary onto an earlier one in its own cell of a fine grid, or in a neighbouring cell.
void weld(Shape& shape, const std::vector<Edge>& boundary) {
  constexpr int kCellsAcross = 1 << 16;
  std::vector<vec3>& positions = shape.mesh.positions;
  const dvec3 extent = shape.bounds.high - shape.bounds.low;
  const double side = std::max({extent.x, extent.y, extent.z}) / kCellsAcross;
  const std::vector<uint> firsts = representatives(shape.mesh);
  const auto keyOf = [](ivec3 cell) {
    return (std::int64_t{cell.x} * 4 * kCellsAcross + cell.y) * 4 * kCellsAcross + cell.z;
  };
  std::unordered_map<std::int64_t, vec3> taken;
  const auto welded = [&](vec3 p) {
    const ivec3 cell = (dvec3(p) - shape.bounds.low) / side;
    for (int i = 0; i < 27; ++i) {
      const ivec3 step = (ivec3(i, i / 3, i / 9) + 1) % 3 - 1;  // its own cell comes first
      if (const auto found = taken.find(keyOf(cell + step)); found != taken.end()) return found->second;
    }
    return taken[keyOf(cell)] = p;
  };
  for (const Edge& edge : boundary) {
    for (const uint end : {edge.from, edge.to}) positions[end] = welded(positions[end]);
  }
  for (std::size_t i = 0; i < positions.size(); ++i) positions[i] = positions[firsts[i]];
}

/// The connected parts of the boundary.
std::map<uint, std::vector<Edge>> holesIn(const std::vector<Edge>& boundary, std::size_t vertices) {
  std::vector<uint> parents(vertices);
  std::iota(parents.begin(), parents.end(), 0);
  const auto rootOf = [&](uint vertex) {
    while (parents[vertex] != vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  for (const Edge& edge : boundary) {
    const uint root = rootOf(edge.to);
    parents[rootOf(edge.from)] = root;
  }
  std::map<uint, std::vector<Edge>> holes;
  for (const Edge& edge : boundary) holes[rootOf(edge.from)].push_back(edge);
  return holes;
}

/// Twice the area, along the normal.
dvec3 areaVector(const Mesh& mesh, std::size_t first) {
  const auto corner = [&](std::size_t i) { return dvec3(mesh.positions[mesh.indices[first + i]]); };
  return glm::cross(corner(1) - corner(0), corner(2) - corner(0));
}

/// Adds a fan from the middle of the hole, and returns twice its net area. That is 0 for a crack between T-junctions.
double cap(const std::vector<Edge>& hole, Mesh& mesh) {
  dvec3 sum(0), area(0);
  for (const Edge& edge : hole) sum += dvec3(mesh.positions[edge.from]) + dvec3(mesh.positions[edge.to]);
  const auto middle = static_cast<uint>(mesh.positions.size());
  mesh.positions.emplace_back(sum / (2.0 * static_cast<double>(hole.size())));
  for (const Edge& edge : hole) {
    mesh.indices.insert(mesh.indices.end(), {edge.to, edge.from, middle});
    area += areaVector(mesh, mesh.indices.size() - 3);
  }
  return glm::length(area);
}

}  // namespace

bool isOriented(const Mesh& mesh) { return unbalancedEdges(mesh).empty(); }

bool makeWatertight(Shape& shape) {
  constexpr double kMostCapped = 0.1;
  Mesh& mesh = shape.mesh;
  const std::vector<Edge> boundary = boundaryOf(mesh);
  if (boundary.empty()) {  // it is closed, unless it has no edges at all
    const auto differs = [&](uint index) { return mesh.positions[index] != mesh.positions[mesh.indices[0]]; };
    return std::ranges::any_of(mesh.indices, differs);
  }
  weld(shape, boundary);
  const std::size_t ownIndices = mesh.indices.size();
  double surface = 0, capped = 0;
  for (std::size_t first = 0; first < ownIndices; first += 3) surface += glm::length(areaVector(mesh, first));
  for (const auto& hole : holesIn(boundaryOf(mesh), mesh.positions.size())) capped += cap(hole.second, mesh);
  shape.capIndices = mesh.indices.size() - ownIndices;
  return capped < kMostCapped * surface;
}

}  // namespace brownian
