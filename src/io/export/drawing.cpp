#include "io/export/drawing.hpp"

#include "analysis/branches.hpp"

namespace brownian {

std::vector<dvec2> outlineOf(const Curve& curve, std::size_t first, std::size_t last, std::size_t columns) {
  std::vector<dvec2> points{curve.point(first)};
  const std::size_t run = (last - first) / (2 * columns) + 1;
  for (std::size_t start = first + 1; start < last; start += run) {
    const auto part = std::span(curve.offsets).subspan(start, std::min(run, last - start));
    auto [lowest, highest] = std::ranges::minmax_element(part);
    if (*lowest == Curve::kGap && *highest != Curve::kGap)
      lowest = std::ranges::min_element(part, {}, [](std::int64_t y) { return y == Curve::kGap ? -(y + 1) : y; });
    points.push_back(curve.point(start + (std::min(lowest, highest) - part.begin())));
    if (lowest != highest) points.push_back(curve.point(start + (std::max(lowest, highest) - part.begin())));
  }
  points.push_back(curve.point(last));
  return points;
}

namespace {

/// Fits lines into a drawing, which a NaN breaks. `keepsShape` scales both axes alike.
Drawing drawingOfLines(const std::vector<std::vector<dvec2>>& lines, bool keepsShape,
                       const std::function<vec3(std::size_t line, std::size_t point)>& colourOf) {
  Drawing drawing{keepsShape ? ivec2(1600) : ivec2(1600, 900)};
  dvec2 low = lines[0][0];
  dvec2 high = low;
  for (const std::vector<dvec2>& line : lines) {
    for (const dvec2 p : line) {
      low = glm::min(low, p);
      high = glm::max(high, p);
    }
  }
  const dvec2 span = keepsShape ? dvec2(std::max(high.x - low.x, high.y - low.y)) : high - low;
  const auto place = [&](dvec2 p) {
    const dvec2 offCentre = (p - (low + high) / 2.0) / glm::max(span, 1e-300);
    return vec2(dvec2(drawing.size) * (0.5 + offCentre * dvec2(0.94, keepsShape ? -0.94 : -0.9)));
  };
  for (std::size_t which = 0; which < lines.size(); ++which) {
    const std::vector<dvec2>& line = lines[which];
    for (std::size_t i = 1; i < line.size(); ++i) {
      if (!std::isnan(line[i - 1].y + line[i].y))
        drawing.marks.push_back({place(line[i - 1]), place(line[i]), 0.9F, colourOf(which, i)});
    }
  }
  return drawing;
}

}  // namespace

Drawing drawingOf(const Curve& curve, const Palette& palette) {
  std::vector<std::vector<dvec2>> lines{outlineOf(curve, 0, curve.offsets.size() - 1, 32768)};
  for (const Curve& other : curve.others)
    lines.push_back(outlineOf(other, 0, other.offsets.size() - 1, 32768 / curve.others.size() + 1));
  return drawingOfLines(lines, false, [&](std::size_t line, std::size_t) {
    return palette.colour(glm::fract(0.6 + 0.382 * static_cast<double>(line)));
  });
}

Drawing drawingOf(const Walkers& walkers, const Palette& palette) {
  constexpr int kMostPoints = 1 << 19;
  constexpr double kShades = 128;  // few enough for an SVG to have long polylines
  const int stride = static_cast<int>(std::int64_t{walkers.step()} * walkers.pathCount() / kMostPoints) + 1;
  std::vector<std::vector<dvec2>> lines(walkers.pathCount());
  for (int walker = 0; walker < walkers.pathCount(); ++walker) {
    for (int step = 0; step < walkers.step() + stride; step += stride) {
      const dvec3 point = walkers.pathPoint(walker, min(step, walkers.step()));
      lines[walker].push_back(walkers.dimensions == 1 ? dvec2(min(step, walkers.step()), point.x) : dvec2(point));
    }
  }
  return drawingOfLines(lines, walkers.dimensions > 1, [&](std::size_t line, std::size_t point) {
    return palette.colour(std::round(kShades * static_cast<double>(point) / static_cast<double>(lines[line].size())) /
                          kShades);
  });
}

Drawing drawingOf(const ParticleSet& set, const std::vector<vec3>& colours, ClusterShape shape) {
  const Box box = boundsOf(set);
  const dvec2 extent = dvec2(box.high - box.low) + 0.04 * glm::length(dvec2(box.high - box.low)) + 4.0;
  const double scale = 2048 / std::max(extent.x, extent.y);
  Drawing drawing{glm::ceil(extent * scale - 1e-6)};
  const auto place = [&](int particle) {
    return vec2(dvec2(drawing.size) / 2.0 +
                dvec2(set.position(particle) - (box.low + box.high) / 2.0) * dvec2(scale, -scale));
  };
  const std::vector<int> carried = loadsOf(set);
  for (int i = 0; i < std::ssize(carried); ++i) {
    const float radius =
        shape == ClusterShape::Branches ? branchRadius(carried[i]) : (shape == ClusterShape::Graph ? 0.15F : 0.5F);
    drawing.marks.push_back({place(shape == ClusterShape::Points || set.parent(i) < 0 ? i : set.parent(i)), place(i),
                             radius * static_cast<float>(scale), colours[i]});
  }
  return drawing;
}

Grid<Pixel> pictureOf(const Lattice& lattice, const Palette& palette, vec4 background) {
  const double newest = max(std::ranges::max(lattice.cells.all()), 1);
  return tabulate(lattice.cells.size(), [&](ivec2 p) {
    const int cell = lattice.cells[p];
    if (cell == Lattice::kWall) return toPixel(vec3(0.35F));
    return cell > 0 ? toPixel(palette.colour(cell / newest)) : toStraightPixel(background);
  });
}

Grid<Pixel> rasterise(const Drawing& drawing) {
  Grid<vec4> picture = tabulate(drawing.size, [&](ivec2) { return drawing.background; });
  for (const Mark& mark : drawing.marks) {
    // Marks thinner than a pixel are drawn a pixel wide and fainter.
    const float radius = std::max(mark.radius, 0.5F);
    const float strength = mark.radius / radius;
    const vec2 line = mark.to - mark.from;
    const Rect around{glm::min(mark.from, mark.to) - radius - 1.0F, glm::max(mark.from, mark.to) + radius + 2.0F};
    forEach(around.within(picture.rect()), [&](ivec2 p) {
      const vec2 offset = vec2(p) + 0.5F - mark.from;
      const float along = std::clamp(glm::dot(offset, line) / std::max(glm::dot(line, line), 1e-12F), 0.0F, 1.0F);
      const float cover = std::clamp(radius + 0.5F - glm::length(offset - line * along), 0.0F, 1.0F);
      picture[p] = glm::mix(picture[p], vec4(mark.colour, 1), cover * strength);
    });
  }
  return tabulate(drawing.size, [&](ivec2 p) { return toStraightPixel(picture[p]); });
}

void writeSvg(OutputFile& file, const Drawing& drawing) {
  file.print(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}">)"
             "\n",
             drawing.size.x, drawing.size.y);
  if (drawing.background.a > 0)
    file.print("<rect width=\"{}\" height=\"{}\" fill=\"{}\"/>\n", drawing.size.x, drawing.size.y,
               hexColour(drawing.background));
  file.write("<g fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n");
  const std::vector<Mark>& marks = drawing.marks;
  for (std::size_t i = 0; i < marks.size();) {
    const Mark& first = marks[i];
    if (first.from == first.to) {
      file.print("<circle cx=\"{:.3f}\" cy=\"{:.3f}\" r=\"{:.3f}\" fill=\"{}\"/>\n", first.to.x, first.to.y,
                 first.radius, hexColour(first.colour));
      ++i;
      continue;
    }
    // Marks that continue one another in one style make one line.
    file.print(R"(<polyline stroke="{}" stroke-width="{:.3f}" points="{:.3f},{:.3f})", hexColour(first.colour),
               2 * first.radius, first.from.x, first.from.y);
    for (vec2 end = first.from;
         i < marks.size() && marks[i].from == end && marks[i].radius == first.radius && marks[i].colour == first.colour;
         ++i) {
      end = marks[i].to;
      file.print(" {:.3f},{:.3f}", end.x, end.y);
    }
    file.write("\"/>\n");
  }
  file.write("</g>\n</svg>\n");
}

}  // namespace brownian
