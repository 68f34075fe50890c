#include "io/print/solid.hpp"

#include "core/error.hpp"

namespace brownian {
namespace {

constexpr int kMargin = 3;  ///< of empty points all round

/// Fine enough that the thinnest limb is an unbroken chain of points, and that a small cluster is round.
double spacingFor(const std::vector<Limb>& limbs, const ClusterPrint& print, bool flat) {
  constexpr int kBits = 4;
  const double thinnest = std::ranges::min(limbs, {}, &Limb::toRadius).toRadius;
  const double wanted = flat ? std::min(thinnest / 3, print.width / 800) : std::min(thinnest / 1.25, print.width / 200);
  const double unit = std::exp2(std::ilogb(wanted) + 1 - kBits);
  return std::floor(wanted / unit) * unit;
}

/// The limb is in cells.
void stamp(Cells& depths, const Limb& limb) {
  const float reach = std::max(limb.fromRadius, limb.toRadius) + 1;
  const ivec3 low = glm::max(ivec3(glm::ceil(glm::min(limb.from, limb.to) - reach)), 0);
  const ivec3 high = glm::min(ivec3(glm::max(limb.from, limb.to) + reach), depths.size - 1);
  const vec3 axis = limb.to - limb.from;
  const vec3 gauge = axis / std::max(glm::dot(axis, axis), 1e-12F);
  for (int z = low.z; z <= high.z; ++z) {
    for (int y = low.y; y <= high.y; ++y) {
      std::uint8_t* row = &depths.values[depths.indexOf({0, y, z})];
      for (int x = low.x; x <= high.x; ++x) {
        const vec3 offset = vec3(x, y, z) - limb.from;
        const float along = std::clamp(glm::dot(offset, gauge), 0.0F, 1.0F);
        const float depth = glm::mix(limb.fromRadius, limb.toRadius, along) - glm::length(offset - along * axis);
        row[x] = std::max(
            row[x], static_cast<std::uint8_t>(std::clamp(Solid::kSurface + depth * Solid::kPerCell, 0.0F, 255.0F)));
      }
    }
  }
}

/// For each pattern of a cube's corners, those that are outside and take part in a diagonal contact.
std::array<std::uint8_t, 256> pinches() {
  std::array<std::uint8_t, 256> outside{};
  for (uint inside = 0; inside < 256; ++inside) {
    uint found = 0;
    for (const uint face : {0x0fU, 0xf0U, 0x33U, 0xccU, 0x55U, 0xaaU}) {
      constexpr uint kEven = 0x69;  // corners of which no two share an edge
      if ((inside & face) == (face & kEven) || (inside & face) == (face & ~kEven)) found |= face;
    }
    for (const uint opposite : {0x81U, 0x42U, 0x24U, 0x18U}) {
      if (inside == opposite || inside == 255 - opposite) found = 255;
    }
    outside[inside] = static_cast<std::uint8_t>(found & ~inside);
  }
  return outside;
}

/// Fills the point nearest to the surface, wherever there is a diagonal contact.
void mendPinches(Solid& solid, const Progress& progress) {
  static const std::array<std::uint8_t, 256> pinched = pinches();
  Cells& depths = solid.depths;
  const int corners = depths.flat() ? 4 : 8;
  const int last = static_cast<int>(depths.values.size()) - 1 - depths.indexOf(Solid::corner(corners - 1));
  std::vector<int> again;
  const auto mend = [&](int cube) {
    const uint candidates = pinched[solid.cornersAt(cube)];
    if (candidates == 0) return;
    int best = -1;
    for (int i = 0; i < corners; ++i) {
      const int point = cube + depths.indexOf(Solid::corner(i));
      if ((candidates >> i & 1) != 0 && (best < 0 || depths.values[point] > depths.values[best])) best = point;
    }
    depths.values[best] = Solid::kSurface + Solid::kPerCell / 8;
    for (int i = 0; i < corners; ++i) again.push_back(best - depths.indexOf(Solid::corner(i)));
  };
  for (int cube = 0; cube <= last; ++cube) {
    if (cube % (1 << 22) == 0) progress("Closing gaps", 1.0 * cube / last);
    mend(cube);
  }
  while (!again.empty()) {
    const int cube = again.back();
    again.pop_back();
    mend(cube);
  }
}

/// A cutter would only char those of a flat solid that have fewer than `least` points.
void fillSmallHoles(Cells& depths, double least) {
  Cells open = depths;
  const Rect inner{{1, 1}, ivec2(depths.size) - 1};
  for (int i = 0; i < std::ssize(open.values); ++i)
    open.values[i] = depths.values[i] < Solid::kSurface && inner.contains(ivec2(open.cellOf(i))) ? 1 : 0;
  open.takePart(open.indexOf({1, 1, 0}));
  for (int first = 0; first < std::ssize(open.values); ++first) {
    if (open.values[first] == 0) continue;
    const std::vector<int> hole = open.takePart(first);
    if (static_cast<double>(hole.size()) >= least) continue;
    for (const int point : hole) depths.values[point] = 255;
  }
}

}  // namespace

Solid::Solid(const std::vector<Limb>& limbs, const ClusterPrint& print, bool flat, const Progress& progress)
    : spacing(spacingFor(limbs, print, flat)) {
  const double mostPoints = flat ? 1e8 : 8e8;
  const Box box = boundsOf(limbs);
  const dvec3 extent = (box.high - box.low) / spacing + 2.0 * kMargin;
  if (const double points = extent.x * extent.y * (flat ? 1 : extent.z); points > mostPoints) {
    throw InputError(
        "A print {} mm wide with branches of {} mm has too much detail; raise --min-thickness to {:.2g}, or lower "
        "--print-width.",
        print.width, print.leastThickness,
        1.2 * spacing * (flat ? 6 : 2.5) * std::pow(points / mostPoints, flat ? 1 / 2.0 : 1 / 3.0));
  }
  origin = box.low - kMargin * spacing;
  depths = Cells({dvec3(1), extent - 1.0}, 1, flat ? 2 : 3);
  // Flat facets cut into a round limb by up to this much, in cells, over its radius.
  const float sag = flat ? 0.35F : 0.5F;
  const auto inCells = [&](dvec3 p) {
    return vec3((p - box.low) / spacing + double{kMargin}) * vec3(1, 1, flat ? 0 : 1);
  };
  const auto widened = [&](float radius) {
    const float cells = radius / static_cast<float>(spacing);
    return cells + sag / cells;
  };
  for (std::size_t i = 0; i < limbs.size(); ++i) {
    if (i % 1024 == 0) progress("Fusing branches", static_cast<double>(i) / static_cast<double>(limbs.size()));
    const Limb& limb = limbs[i];
    stamp(depths, {inCells(limb.from), inCells(limb.to), widened(limb.fromRadius), widened(limb.toRadius)});
  }
  mendPinches(*this, progress);
  if (flat) fillSmallHoles(depths, std::pow(print.leastThickness / spacing, 2));
}

}  // namespace brownian
