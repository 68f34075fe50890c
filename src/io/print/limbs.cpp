#include "io/print/limbs.hpp"

#include <set>

#include "analysis/disjoint_sets.hpp"
#include "analysis/point_grid.hpp"
#include "core/error.hpp"

namespace brownian {
namespace {

std::vector<Joint> jointsOf(const ParticleSet& set, ClusterShape shape) {
  if (shape == ClusterShape::Branches || shape == ClusterShape::Outline) return skeletonOf(set);
  std::vector<Joint> joints(set.particles.size());
  for (std::size_t i = 0; i < joints.size(); ++i) {
    const float radius = shape == ClusterShape::Graph ? 0.15F : 0.5F;
    joints[i] = {set.position(i), set.parent(i) < 0 && shape == ClusterShape::Points ? kSeedRadius : radius, radius};
  }
  return joints;
}

/// Pairs of particles that join all the trees into one: every two seeds that are neighbours, so that a row of them is
/// smooth, and then Kruskal's choice among ever longer gaps.
std::vector<ivec2> strutsOf(const ParticleSet& set, const std::vector<Joint>& joints) {
  constexpr double kNeighbours = 1.6;
  const int count = static_cast<int>(joints.size());
  std::vector<ivec2> struts;
  DisjointSets trees(count);
  int parts = 0;
  PointGrid seeds(kNeighbours);
  std::vector<int> listed;
  for (int i = 0; i < count; ++i) {
    if (set.parent(i) >= 0) {
      trees.join(i, set.parent(i));
      continue;
    }
    ++parts;
    seeds.forEachNear(joints[i].position, [&](int other) {
      struts.emplace_back(i, listed[other]);
      parts -= trees.join(i, listed[other]) ? 1 : 0;
    });
    seeds.add(joints[i].position);
    listed.push_back(i);
  }
  for (int reach = 2; parts > 1; reach *= 2) {
    // One particle of each tree stands for a cube, or long reaches would compare all with all.
    std::set<std::array<int, 4>> taken;
    PointGrid grid(reach);
    std::vector<std::tuple<float, int, int>> gaps;
    listed.clear();
    for (int i = count; i-- > 0;) {
      const vec3 place = joints[i].position;
      const ivec3 cube = glm::floor(place * (3.0F / static_cast<float>(reach)));
      if (!taken.insert({cube.x, cube.y, cube.z, trees.leaderOf(i)}).second) continue;
      grid.forEachNear(place, [&](int other) {
        if (trees.leaderOf(listed[other]) != trees.leaderOf(i))
          gaps.emplace_back(glm::distance(place, joints[listed[other]].position), i, listed[other]);
      });
      grid.add(place);
      listed.push_back(i);
    }
    std::ranges::sort(gaps);
    for (const auto& [length, a, b] : gaps) {
      if (!trees.join(a, b)) continue;
      struts.emplace_back(a, b);
      --parts;
    }
  }
  return struts;
}

Limb scaled(const Limb& limb, double scale, double leastThickness) {
  const auto by = static_cast<float>(scale), least = static_cast<float>(leastThickness / 2);
  return {limb.from * by, limb.to * by, std::max(limb.fromRadius * by, least), std::max(limb.toRadius * by, least)};
}

template <class Change>
Box boundsAfter(const std::vector<Limb>& limbs, Change change) {
  Box box{change(limbs[0]).to, change(limbs[0]).to};
  for (const Limb& each : limbs) {
    const Limb limb = change(each);
    box = {glm::min(box.low, dvec3(glm::min(limb.from - limb.fromRadius, limb.to - limb.toRadius))),
           glm::max(box.high, dvec3(glm::max(limb.from + limb.fromRadius, limb.to + limb.toRadius)))};
  }
  return box;
}

}  // namespace

Box boundsOf(const std::vector<Limb>& limbs) { return boundsAfter(limbs, std::identity()); }

void checkPrint(const ClusterPrint& print) {
  if (print.leastThickness > print.width / 2) {
    throw InputError("--min-thickness {} is too much for a print {} mm wide; lower it, or raise --print-width.",
                     print.leastThickness, print.width);
  }
}

double fitToPrint(std::vector<Limb>& limbs, const ClusterPrint& print) {
  // The least thickness adds to the width, but not in proportion to the scale.
  double scale = 1;
  for (int round = 0; round < 12; ++round) {
    const Box box =
        boundsAfter(limbs, [&](const Limb& limb) { return scaled(limb, scale, round > 0 ? print.leastThickness : 0); });
    const dvec3 sides = box.high - box.low;
    scale *= print.width / std::max({sides.x, sides.y, sides.z});
  }
  for (Limb& limb : limbs) limb = scaled(limb, scale, print.leastThickness);
  return scale;
}

std::vector<Limb> limbsOf(const ParticleSet& set, ClusterShape shape, const ClusterPrint& print, bool flat) {
  checkPrint(print);
  std::vector<Joint> joints = jointsOf(set, shape);
  std::vector<Limb> limbs;
  for (Joint& joint : joints) joint.position.z *= flat ? 0 : 1;
  for (int i = 0; i < std::ssize(joints); ++i) {
    const Joint& joint = joints[i];
    const vec3 root = joints[set.parent(i) < 0 ? i : set.parent(i)].position;
    if (shape != ClusterShape::Points) {
      limbs.push_back({root, joint.position, joint.rootRadius, joint.radius});
      continue;
    }
    limbs.push_back({joint.position, joint.position, joint.radius, joint.radius});
    limbs.push_back({root, joint.position, 0.3F, 0.3F});  // since balls touch only in a point
  }
  for (const ivec2 strut : strutsOf(set, joints)) {
    const float radius = std::min({joints[strut.x].radius, joints[strut.y].radius, kSeedRadius});
    limbs.push_back({joints[strut.x].position, joints[strut.y].position, radius, radius});
  }
  fitToPrint(limbs, print);
  return limbs;
}

}  // namespace brownian
