// Seeds lie too close for a walker to pass between, but those of one shape never overlap.
#include "models/dla/seeds.hpp"

#include <numbers>
#include <set>

#include "core/error.hpp"
#include "core/math/portable_math.hpp"
#include "models/dla/figures.hpp"

namespace brownian::dla {
namespace {

class SeedLayout {
 public:
  SeedLayout(Plan& plan, const Options& options, const Container* container)
      : plan_(plan), options_(options), container_(container) {}

  void builtIn() {
    const SeedShape kind = options_.growFrom;
    if (kind == SeedShape::Point) return add(dvec3(0));
    if (kind == SeedShape::Inside) return middles();
    if (kind == SeedShape::Knot) return shape(knotShape(), false);
    const double roomy = flat() ? 2.5 * std::sqrt(plan_.particles) : std::min(std::sqrt(plan_.particles) / 3, 400.0);
    const double usual = fitted(kind == SeedShape::Ball ? std::sqrt(plan_.particles) / 6 : roomy);
    size_ = options_.seedSize.value_or(max(static_cast<int>(usual), 8));
    if (!flat() && size_ > 2000) throw InputError("--seed-size {} is too large for 3D; use at most 2000.", size_);
    if (kind == SeedShape::Points) {
      if (options_.seedCount > 3 * size_)
        throw InputError("{} seeds do not fit on a circle {} across; raise --seed-size.", options_.seedCount, size_);
      circle(options_.seedCount, size_);
    } else if (kind == SeedShape::Line || kind == SeedShape::Floor) {
      rows(kind == SeedShape::Floor && !flat());
      if (kind == SeedShape::Floor) plan_.rules.source = SOURCE_ABOVE;
    } else if (kind == SeedShape::Ball) {
      for (int width = static_cast<int>(size_); width > 1; width -= flat() ? 2 : width) enclosure(width);
    } else {
      enclosure(size_);
      plan_.rules.source = SOURCE_CENTRE;
    }
  }

  /// With `fromFile`, it keeps its place in a container whose file is of the same sort and size.
  void shape(const Shape& shape, bool fromFile) {
    const int dimensions = options_.dimensions;
    PlacedShape placed{&shape};
    if (fromFile && !options_.seedSize && container_ != nullptr && container_->placing &&
        container_->pixels == shape.ink.size()) {
      placed = {&shape, container_->placing->centre - shape.origin, container_->placing->scale};
      if (glm::length(placed.bounds(dimensions).high) > 2 * longestShape(dimensions))
        throw InputError("--seed-shape lies far outside the container; give --seed-size, which centres it.");
    } else {
      placed = PlacedShape::across(shape, options_.seedSize ? *options_.seedSize : fitted(usualWidth(shape)));
    }
    checkLength(placed, dimensions, "--seed-size");
    plan_.onShape = true;
    size_ = std::round((shape.bounds.high.x - shape.bounds.low.x) * placed.scale);
    for (const dvec3 p : pointsOn(placed, dimensions, plan_.particles)) add(p);
  }

  void paint(const std::vector<Stroke>& strokes) {
    std::set<std::pair<int, int>> taken;
    for (const Stroke& stroke : strokes) {
      if (stroke.tool != kSeedTool) continue;
      plan_.onShape = true;
      stroke.forEachCell(Rect().grown(2 * Brush::kFurthest, 2 * Brush::kFurthest), [&](ivec2 p) {
        if (taken.emplace(p.x, p.y).second) add(dvec3(p, 0));
      });
    }
  }

  void middles() {
    if (container_ == nullptr)
      throw InputError("--grow-from inside needs a container; add --container or --container-text.");
    for (const dvec3 p : container_->middles()) add(p);
  }

 private:
  bool flat() const { return options_.dimensions == 2; }
  double fitted(double width) const { return container_ != nullptr ? std::min(width, container_->width / 2) : width; }

  /// At which the seeds are about a third of the particles, unless that would be far wider than a cluster of them.
  double usualWidth(const Shape& shape) const {
    const double fraction = plan_.particles / 3.0;
    const double length = std::max(longestSideOf(PlacedShape::across(shape, 1)), 1.0);
    const double widest =
        std::min((flat() ? 3 : 1) * std::sqrt(plan_.particles), longestShape(options_.dimensions)) / length;
    double width = std::min(std::sqrt(fraction) / length, widest);
    for (int round = 0; round < 3; ++round) {
      const std::size_t count =
          pointsOn(PlacedShape::across(shape, width), options_.dimensions, plan_.particles).size();
      width = std::min(width * std::sqrt(fraction / static_cast<double>(count + 1)), widest);
    }
    return width;
  }

  void circle(int count, double width) {
    for (int i = 0; i < count; ++i) {
      const dvec2 p = portable::unitVector(static_cast<double>(i) / count) * (width / 2);
      add(flat() ? dvec3(p, 0) : dvec3(p.x, 0, p.y));
    }
  }
  void rows(bool square) {
    const int count = static_cast<int>(size_);
    const double first = (1 - count) / 2.0;
    forEach({{0, 0}, {count, square ? count : 1}}, [&](ivec2 p) { add({first + p.x, 0, square ? first + p.y : 0}); });
    plan_.rules.wall = count * DIAMETER / 2;
  }
  void enclosure(double width) {
    if (flat()) return circle(static_cast<int>(width * std::numbers::pi / 1.05), width);
    const int count = static_cast<int>(width * width * 2.3);
    for (int i = 0; i < count; ++i) add(portable::spherePoint(i, count) * (width / 2));
  }

  void add(dvec3 p) {
    if (std::ssize(plan_.seeds.particles) == plan_.particles) {
      throw InputError("--particles {} is fewer than the seeds that it counts; raise it{}.", plan_.particles,
                       size_ > 0 ? fmt::format(", or lower --seed-size {}", size_) : "");
    }
    plan_.seeds.particles.emplace_back(nearest(p.x * DIAMETER), nearest(p.y * DIAMETER), nearest(p.z * DIAMETER), -1);
  }

  Plan& plan_;
  const Options& options_;
  const Container* container_;
  double size_ = 0;  ///< of the shape at hand
};

}  // namespace

void placeSeeds(Plan& plan, const Options& options, const std::vector<Stroke>& strokes, const Container* container) {
  SeedLayout layout(plan, options, container);
  layout.paint(strokes);
  if (const auto shape = shapeFor(ShapeUse::Seeds, options, plan.notes))
    layout.shape(*shape, !options.seedShape.empty());
  // The knot stands in for a shape, and the default point gives way to any other seeds. Letters and strokes have no
  // middle to put that in.
  if (options.growFrom == SeedShape::Knot && options.hasSeedShape()) return;
  if (options.growFrom != SeedShape::Point) return layout.builtIn();
  if (plan.seeds.particles.empty()) container != nullptr && !container->placing ? layout.middles() : layout.builtIn();
}

}  // namespace brownian::dla
