#include "io/print/pen_plot.hpp"

#include "analysis/branches.hpp"
#include "analysis/point_grid.hpp"

namespace brownian {
namespace {

/// The parents, with seeds that are neighbours linked too, so that a row of them is one line. Unlike a set's own, a
/// parent may come after its child, so `order` lists every parent before its children.
struct Forest {
  explicit Forest(const ParticleSet& set) : parents(set.particles.size()) {
    constexpr double kNeighbours = 1.6;
    PointGrid grid(kNeighbours);
    std::vector<int> seeds;
    for (int i = 0; i < std::ssize(parents); ++i) {
      parents[i] = set.parent(i);
      if (parents[i] >= 0) continue;
      seeds.push_back(i);
      grid.add(set.position(i));
    }
    // A depth-first search, which gives long paths.
    std::vector<bool> reached(seeds.size());
    for (int root = 0; root < std::ssize(seeds); ++root) {
      for (std::vector<ivec2> waiting{{root, -1}}; !waiting.empty();) {
        const ivec2 link = waiting.back();
        waiting.pop_back();
        if (reached[link.x]) continue;
        reached[link.x] = true;
        parents[order.emplace_back(seeds[link.x])] = link.y;
        grid.forEachNear(grid.points()[link.x], [&](int other) { waiting.emplace_back(other, seeds[link.x]); });
      }
    }
    for (int i = 0; i < std::ssize(parents); ++i) {
      if (set.parent(i) >= 0) order.push_back(i);
    }
  }
  std::vector<int> parents;
  std::vector<int> order;
};

/// Cuts a forest into strokes. Each follows the longest branch to its tip. On the way it draws short twigs out and
/// back, which is quicker than to lift the pen for them.
class StrokeTracer {
 public:
  StrokeTracer(const Forest& forest, std::vector<vec2> places, std::vector<int> pens)
      : places_(std::move(places)), pens_(std::move(pens)), children_(places_.size()), lengths_(places_.size()) {
    for (auto i = forest.order.rbegin(); i != forest.order.rend(); ++i) {
      const int parent = forest.parents[*i];
      std::ranges::stable_sort(children_[*i], {}, [&](int child) { return lengths_[child]; });
      if (parent >= 0) lengths_[*i] += glm::distance(places_[*i], places_[parent]);
      if (parent >= 0 && (pens_[parent] == pens_[*i] || isTwig(*i))) {
        lengths_[parent] += lengths_[*i];
        children_[parent].push_back(*i);
      } else {
        starts_.emplace_back(parent, *i);
      }
    }
  }

  void trace(std::vector<Pen>& pens) {
    while (!starts_.empty()) {
      const ivec2 start = starts_.back();
      starts_.pop_back();
      PenStroke& stroke = pens[pens_[start.y]].strokes.emplace_back();
      if (start.x >= 0) stroke.push_back(places_[start.x]);
      for (int at = start.y;; at = children_[at].back()) {
        stroke.push_back(places_[at]);
        if (children_[at].empty()) break;
        for (const int child : std::span(children_[at]).first(children_[at].size() - 1))
          isTwig(child) ? drawOutAndBack(stroke, at, child) : starts_.push_back({at, child});
      }
    }
  }

 private:
  bool isTwig(int particle) const {
    constexpr float kLongestTwig = 2.5F;  // millimetres
    return lengths_[particle] <= kLongestTwig;
  }

  void drawOutAndBack(PenStroke& stroke, int from, int twig) const {
    // A negative entry is the way back to a particle.
    for (std::vector<int> waiting{~from, twig}; !waiting.empty();) {
      const int next = waiting.back();
      waiting.pop_back();
      stroke.push_back(places_[next < 0 ? ~next : next]);
      if (next < 0) continue;
      for (const int child : children_[next]) waiting.insert(waiting.end(), {~next, child});
    }
  }

  std::vector<vec2> places_;
  std::vector<int> pens_;
  std::vector<std::vector<int>> children_;  ///< those drawn in the same pen, the longest last
  std::vector<float> lengths_;              ///< of all that is drawn with a particle and those children
  std::vector<ivec2> starts_;               ///< a parent or -1, and the first particle of a stroke
};

/// Greedily, from the top left: the next stroke is the one with the nearest end, and is turned round if need be.
std::vector<PenStroke> inDrawingOrder(std::vector<PenStroke> strokes, vec2 low, vec2 high) {
  const int side = static_cast<int>(std::sqrt(strokes.size())) + 1;
  const float cell = std::max({high.x - low.x, high.y - low.y, 1e-3F}) / static_cast<float>(side);
  const auto cellOf = [&](vec2 p) { return glm::clamp(ivec2((p - low) / cell), 0, side - 1); };
  const auto endOf = [&](int end) { return end % 2 == 0 ? strokes[end / 2].front() : strokes[end / 2].back(); };
  std::vector<std::vector<int>> ends(static_cast<std::size_t>(side) * side);
  const auto endsIn = [&](ivec2 p) -> std::vector<int>& { return ends[p.y * side + p.x]; };
  for (int end = 0; end < 2 * std::ssize(strokes); ++end) endsIn(cellOf(endOf(end))).push_back(end);

  std::vector<PenStroke> ordered;
  for (vec2 pen(low.x, high.y); ordered.size() < strokes.size(); pen = ordered.back().back()) {
    std::pair nearest(std::numeric_limits<float>::infinity(), -1);
    for (int reach = 1; nearest.first > static_cast<float>(reach / 2) * cell; reach *= 2) {
      forEach(Rect{cellOf(pen) - reach, cellOf(pen) + reach + 1}.within({{0, 0}, ivec2(side)}), [&](ivec2 p) {
        for (const int end : endsIn(p)) nearest = std::min(nearest, {glm::distance(endOf(end), pen), end});
      });
    }
    for (const int end : {nearest.second, nearest.second ^ 1}) std::erase(endsIn(cellOf(endOf(end))), end);
    ordered.push_back(std::move(strokes[nearest.second / 2]));
    if (nearest.second % 2 != 0) std::ranges::reverse(ordered.back());
  }
  return ordered;
}

}  // namespace

std::vector<Pen> pensOf(const ParticleSet& set, const std::vector<float>& shades, const Palette& palette,
                        const Plotting& plotting) {
  const Box box = boundsOf(set);
  const double scale = plotting.width / std::max({box.high.x - box.low.x, box.high.y - box.low.y, 1.0});
  std::vector<vec2> places(set.particles.size());
  std::vector<int> penOf(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    places[i] = (set.position(i) - box.low) * scale;
    penOf[i] = clamp(static_cast<int>(shades[i] * static_cast<float>(plotting.pens)), 0, plotting.pens - 1);
  }
  std::vector<Pen> pens(plotting.pens);
  for (int i = 0; i < plotting.pens && plotting.pens > 1; ++i)
    pens[i].colour = palette.colour((i + 0.5) / plotting.pens);
  StrokeTracer(Forest(set), std::move(places), std::move(penOf)).trace(pens);
  return pens;
}

void writePenPlot(OutputFile& file, std::vector<Pen> pens, const Progress& progress) {
  constexpr float kMargin = 1;  // millimetres
  vec2 low(std::numeric_limits<float>::max()), high = -low;
  for (const Pen& pen : pens) {
    for (const PenStroke& stroke : pen.strokes) {
      for (const vec2 p : stroke) {
        low = glm::min(low, p);
        high = glm::max(high, p);
      }
    }
  }
  const vec2 size = high - low + 2 * kMargin;
  // Plotters' drivers pick a pen by the number that starts the name of an Inkscape layer.
  file.print(R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" )"
             R"(width="{0:.3f}mm" height="{1:.3f}mm" viewBox="0 0 {0:.3f} {1:.3f}">)"
             "\n",
             size.x, size.y);
  for (int number = 1; Pen & pen : pens) {
    progress("Ordering strokes", (number - 1.0) / static_cast<double>(pens.size()));
    if (pen.strokes.empty()) continue;
    file.print(R"(<g id="pen{0}" inkscape:groupmode="layer" inkscape:label="{0}" fill="none" stroke="{1}" )"
               R"(stroke-width="0.3" stroke-linecap="round" stroke-linejoin="round">)"
               "\n",
               number++, hexColour(pen.colour));
    for (PenStroke& stroke : inDrawingOrder(std::move(pen.strokes), low, high)) {
      if (stroke.size() == 1) stroke.push_back(stroke[0]);
      for (const char* lead = "<polyline points=\""; const vec2 p : stroke)
        file.print("{}{:.3f},{:.3f}", std::exchange(lead, " "), p.x - low.x + kMargin, high.y - p.y + kMargin);
      file.write("\"/>\n");
    }
    file.write("</g>\n");
  }
  file.write("</svg>\n");
}

}  // namespace brownian
