#include "io/mesh/mesh.hpp"

#include <numbers>

#include "analysis/branches.hpp"
#include "core/error.hpp"
#include "core/system/memory.hpp"
#include "io/field_views.hpp"
#include "io/mesh/simplify.hpp"

namespace brownian {

void checkFieldMesh(ivec2 size, double maxError) {
  const int largest = maxError > 0 ? 8193 : 4097;
  if (min(size.x, size.y) < 2 || max(size.x, size.y) > largest) {
    throw InputError("A mesh cannot be {}x{}; use 2 to 4097 samples a side, up to 8193 with --max-error, or --tiles.",
                     size.x, size.y);
  }
  const double bytesPerSample = maxError > 0 ? 12 : 64;  // the least; simplifying may keep few triangles
  checkMemory(bytesPerSample * size.x * size.y, fmt::format("A mesh of {}x{}", size.x, size.y),
              "use --max-error or --tiles");
}

FieldMesh meshOfField(FieldSource& whole, const Rect& piece, double maxError, const Progress& progress) {
  const FieldLayout& layout = whole.layout();
  const ivec2 size = piece.size();
  checkFieldMesh(size, maxError);
  const Rect around = piece.grown(1, 1).within({{0, 0}, layout.size});  // so that tiles agree on their normals
  const Grid<float> withApron = readWindow(whole, around);
  const ivec2 apron = piece.low - around.low;
  const Grid<float> samples = tabulate(size, [&](ivec2 p) { return withApron[p + apron]; });
  Triangulation triangles = triangulate(samples, maxError / layout.metresPerSample(), progress);

  FieldMesh result{.error = triangles.error * layout.metresPerSample()};
  Mesh& mesh = result.mesh;
  Grid<uint> vertexOf(size);
  for (const uint sample : triangles.indices) vertexOf.all()[sample] = 1;
  forEach(samples.rect(), [&](ivec2 p) {
    if (std::exchange(vertexOf[p], static_cast<uint>(mesh.positions.size())) == 0) return;
    const dvec2 gradient = gradientAt(withApron, layout, p + apron);
    const dvec2 place = dvec2(piece.low + p) * layout.spacing;
    mesh.positions.emplace_back(place.x, layout.value(samples[p]) * layout.metresPerValue, place.y);
    mesh.normals.emplace_back(glm::normalize(dvec3(-gradient.x, 1, -gradient.y)));
    mesh.uvs.push_back(vec2(p) / vec2(size - 1));
  });
  mesh.indices = std::move(triangles.indices);
  for (uint& index : mesh.indices) index = vertexOf.all()[index];
  ivec2 p(0);
  for (const ivec2 step : {ivec2(0, 1), ivec2(1, 0), ivec2(0, -1), ivec2(-1, 0)}) {
    for (; samples.rect().contains(p + step); p += step) result.rim.push_back(vertexOf[p]);
  }
  return result;
}

Print Print::of(FieldSource& whole, ivec2 tile, double width, double verticalScale, const Progress& progress) {
  const FieldLayout& layout = whole.layout();
  const vec2 extent = dvec2(tile - 1) * layout.spacing;
  Print print{static_cast<float>(width / std::max(extent.x, extent.y)), static_cast<float>(verticalScale),
              static_cast<float>(width / 50), static_cast<float>((layout.size.y - 1) * layout.spacing.y)};
  if (tile != layout.size) print.lowest = static_cast<float>(valueRange(whole, progress).x * layout.metresPerValue);
  return print;
}

Mesh solidOf(const FieldMesh& surface, const Print& print) {
  const float lowest = print.lowest.value_or(std::ranges::min(surface.mesh.positions, {}, &vec3::y).y);
  Mesh solid{.indices = surface.mesh.indices};
  for (const vec3 p : surface.mesh.positions) {
    solid.positions.emplace_back(p.x * print.scale, (print.south - p.z) * print.scale,
                                 (p.y - lowest) * print.scale * print.verticalScale + print.base);
  }

  const auto centre = static_cast<uint>(solid.positions.size());
  const auto count = static_cast<uint>(surface.rim.size());
  solid.positions.emplace_back(vec2(solid.positions.front() + solid.positions.back()) / 2.0F, 0);  // opposite corners
  for (uint i = 0; i < count; ++i) {
    const vec2 foot = solid.positions[surface.rim[i]];
    solid.positions.emplace_back(foot, 0);
    const uint from = surface.rim[i], to = surface.rim[(i + 1) % count];
    const uint belowFrom = centre + 1 + i, belowTo = centre + 1 + (i + 1) % count;
    solid.indices.insert(solid.indices.end(),
                         {from, belowFrom, belowTo, from, belowTo, to, centre, belowTo, belowFrom});
  }
  return solid;
}

void checkTubeCount(std::size_t particles) {
  constexpr std::size_t kMost = 4'000'000;
  if (particles > kMost)
    throw InputError("{} particles are too many for tubes; use at most {}, or --as points.", particles, kMost);
}

Mesh tubesOf(const ParticleSet& set, const std::vector<vec3>& colours) {
  constexpr uint kSides = 6;
  checkTubeCount(set.particles.size());
  const std::vector<int> carried = loadsOf(set);
  Mesh mesh;
  const auto addVertex = [&](vec3 position, vec3 normal, int particle) {
    mesh.positions.push_back(position);
    mesh.normals.push_back(normal);
    mesh.colours.push_back(colours[particle]);
  };
  for (int particle = 0; particle < std::ssize(carried); ++particle) {
    // A seed is a short upright tube of its own.
    const vec3 tip = set.position(particle);
    const vec3 root = set.parent(particle) >= 0 ? vec3(set.position(set.parent(particle))) : tip - vec3(0, 0.25F, 0);
    const vec3 axis = glm::normalize(tip - root);
    const vec3 across = glm::normalize(glm::cross(axis, std::abs(axis.z) < 0.9F ? vec3(0, 0, 1) : vec3(1, 0, 0)));
    const float radius = branchRadius(carried[particle]);
    const auto first = static_cast<uint>(mesh.positions.size());
    addVertex(root - axis * radius * 0.8F, -axis, particle);
    addVertex(tip + axis * radius * 0.8F, axis, particle);
    for (uint side = 0; side < kSides; ++side) {
      const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(side) / kSides;
      const vec3 out = across * std::cos(angle) + glm::cross(axis, across) * std::sin(angle);
      addVertex(root + out * radius, out, particle);
      addVertex(tip + out * radius, out, particle);
      const uint a = first + 2 + 2 * side, b = first + 2 + 2 * ((side + 1) % kSides);
      mesh.indices.insert(mesh.indices.end(), {a, b, b + 1, a, b + 1, a + 1, first, b, a, first + 1, a + 1, b + 1});
    }
  }
  return mesh;
}

}  // namespace brownian
