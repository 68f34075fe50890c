#include "models/dla/container.hpp"

#include <cstring>

#include "core/error.hpp"
#include "models/dla/figures.hpp"

namespace brownian::dla {
namespace {

/// The least side that lets the cells fit into the smallest storage block that OpenGL allows.
int cellSideFor(const Box& box, int dimensions) {
  constexpr double kMostCells = 12e6;
  for (int side = 1;; side *= 2) {
    const dvec3 cells = (box.high - box.low) / static_cast<double>(side) + 4.0;
    if (cells.x * cells.y * (dimensions == 3 ? cells.z : 1) <= kMostCells) return side;
  }
}

/// The width at which the particles about fill it.
double fittingWidth(const Shape& shape, const Options& options) {
  const bool flat = options.dimensions == 2;
  const double density = (flat ? 0.168 : 0.04) / options.advance();  // of a container that is nearly full
  const double length = longestSideOf(PlacedShape::across(shape, 1));
  const double trial = (flat ? 1024 : 160) / length;
  const Cells cells = cellsInside(PlacedShape::across(shape, trial), 1, options.dimensions);
  const double room = density * static_cast<double>(std::ranges::count(cells.values, 1));
  const auto held = [&](double times) { return room * times * times * (flat ? 1 : times); };
  double width = 16 / length;
  while (held(width / trial) < options.particles && 1.01 * width * length < longestShape(options.dimensions))
    width *= 1.01;
  return width;
}

Cells cellsOfStrokes(std::vector<Stroke> strokes) {
  Box box{dvec3(strokes[0].from, 0), dvec3(strokes[0].from, 0)};
  for (const Stroke& stroke : strokes) {
    box = {glm::min(box.low, dvec3(glm::min(stroke.from, stroke.to) - stroke.radius, 0)),
           glm::max(box.high, dvec3(glm::max(stroke.from, stroke.to) + stroke.radius, 0))};
  }
  Cells cells(box, cellSideFor(box, 2), 2);
  for (Stroke& stroke : strokes) {
    stroke.from = cells.cellAt(dvec3(stroke.from, 0));
    stroke.to = cells.cellAt(dvec3(stroke.to, 0));
    stroke.radius = max(stroke.radius / cells.side - 2, 0);  // so that whole cells lie under the brush
    stroke.forEachCell({{1, 1}, ivec2(cells.size) - 1}, [&](ivec2 c) { cells.values[cells.indexOf({c, 0})] = 1; });
  }
  return cells;
}

/// Turns each 1 into the number of steps to a 0, up to 255.
void measureDepths(Cells& cells) {
  std::vector<std::uint8_t>& depth = cells.values;
  for (std::uint8_t& value : depth) value = value != 0 ? 255 : 0;
  for (const int step : cells.steps()) {
    const int count = static_cast<int>(depth.size());
    const int way = step > 0 ? 1 : -1;
    for (int i = step > 0 ? step : count - 1 + step; i >= 0 && i < count; i += way)
      depth[i] = static_cast<std::uint8_t>(min(depth[i], depth[i - step] + 1));
  }
}

}  // namespace

std::vector<dvec3> Container::middles() const {
  std::vector<dvec3> places;
  Cells rest = depths;
  for (int first = 0; first < std::ssize(rest.values); ++first) {
    if (rest.values[first] == 0) continue;
    const std::vector<int> part = rest.takePart(first);
    dvec3 mean(0);
    for (const int index : part) mean += dvec3(rest.cellOf(index)) / static_cast<double>(part.size());
    const int deepest = std::ranges::max(part, {}, [&](int index) {
      return std::pair(depths.values[index], -glm::distance(dvec3(rest.cellOf(index)), mean));
    });
    places.push_back(depths.centreOf(depths.cellOf(deepest)));
  }
  return places;
}

std::optional<Container> containerOf(const Options& options, const std::vector<Stroke>& strokes, Notes& notes) {
  const std::optional<Shape> shape = shapeFor(ShapeUse::Container, options, notes);
  std::vector<Stroke> painted = strokes;
  std::erase_if(painted, [](const Stroke& stroke) { return stroke.tool != kContainerTool; });
  if (!shape && painted.empty()) return std::nullopt;
  if (shape && !painted.empty())
    throw InputError("A container cannot be painted onto --container or --container-text; remove one or the other.");
  Container container;
  if (shape) {
    container.width = options.containerSize ? *options.containerSize : fittingWidth(*shape, options);
    const PlacedShape placed = PlacedShape::across(*shape, container.width);
    checkLength(placed, options.dimensions, "--container-size");
    container.depths =
        cellsInside(placed, cellSideFor(placed.bounds(options.dimensions), options.dimensions), options.dimensions);
    if (!options.container.empty()) container.placing = {nullptr, placed.centre + shape->origin, placed.scale};
    container.pixels = shape->ink.size();
  } else {
    container.painted = true;
    container.depths = cellsOfStrokes(painted);
    container.width = container.depths.size.x * container.depths.side;
  }
  if (std::ranges::max(container.depths.values) == 0)
    throw InputError("At {:.0f} diameters across, the container has no room inside; raise --container-size.",
                     container.width);
  measureDepths(container.depths);
  return container;
}

void enclose(Plan& plan, const Container& container) {
  constexpr std::size_t kMostBirthplaces = 1 << 18;
  const Cells& depths = container.depths;
  Cells unseeded = depths;
  for (std::size_t i = 0; i < plan.seeds.particles.size(); ++i) {
    const dvec3 p = plan.seeds.position(i);
    if (depths.at(depths.cellAt(p)) == 0) {
      const char* remedy = plan.seeds.particles.size() > 1 ? "lower --seed-size, or use --grow-from inside alone"
                                                           : "use --grow-from inside alone";
      throw InputError("The seed at {:.0f},{:.0f}{} lies outside the container; {}.", p.x, p.y,
                       depths.flat() ? "" : fmt::format(",{:.0f}", p.z),
                       container.painted ? "paint the container first, and then seeds inside it" : remedy);
    }
    const int index = depths.indexOf(depths.cellAt(p));
    if (unseeded.values[index] != 0) unseeded.takePart(index);
  }
  if (std::ranges::max(unseeded.values) > 2)
    plan.notes.emplace_back("Some parts of the container have no seed, and stay empty; --grow-from inside seeds each.");

  std::vector<std::uint8_t> bytes = depths.values;
  for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] -= unseeded.values[i];
  // Each cell is taken by chance, since a fixed stride could fall into stripes.
  const std::size_t inside = bytes.size() - std::ranges::count(bytes, 0);
  std::vector<int>& words = plan.containerWords;
  for (int i = 0; i < std::ssize(bytes); ++i) {
    if (bytes[i] != 0 && draw(uvec2(1), i) % inside < kMostBirthplaces) words.push_back(i);
  }
  const int birthplaces = static_cast<int>(words.size());
  words.resize(birthplaces + (bytes.size() + 3) / 4);
  std::memcpy(&words[birthplaces], bytes.data(), bytes.size());
  plan.rules.source = SOURCE_INSIDE;
  plan.rules.containerCorner = {depths.low * depths.side * DIAMETER, Q12 + findMSB(depths.side)};
  plan.rules.containerCells = {depths.size, birthplaces};
}

}  // namespace brownian::dla
