#include "models/brush.hpp"

#include <fmt/ranges.h>

#include <array>

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace brownian {
namespace {

std::optional<Stroke> parseStroke(std::string_view text, const std::vector<std::string>& tools) {
  const std::vector<std::string_view> words = split(text, " ,\t");
  if (words.size() != 7) return std::nullopt;
  const auto tool = std::ranges::find(tools, lowerCase(words[1]));
  std::array<int, 7> n{};
  for (const std::size_t i : {0, 2, 3, 4, 5, 6}) {
    const std::optional<double> number = parseNumber(words[i]);
    if (!number || *number != std::floor(*number) || std::abs(*number) > (i == 0 ? 1e9 : Brush::kFurthest))
      return std::nullopt;
    n[i] = static_cast<int>(*number);
  }
  if (tool == tools.end() || n[0] < 0 || n[6] < 0) return std::nullopt;
  return Stroke{n[0], static_cast<int>(tool - tools.begin()), {n[2], n[3]}, {n[4], n[5]}, n[6]};
}

std::string formOf(const std::vector<std::string>& tools) {
  return fmt::format("'TICK {} X0 Y0 X1 Y1 RADIUS', with ';' between", fmt::join(tools, "|"));
}

std::vector<Stroke> parseStrokes(std::string_view text, const std::vector<std::string>& tools) {
  std::vector<Stroke> strokes;
  for (const std::string_view piece : split(text, ";\n")) {
    const std::optional<Stroke> stroke = parseStroke(piece, tools);
    if (!stroke) throw InputError("--strokes cannot hold {}; write each as {}.", inQuotes(piece), formOf(tools));
    strokes.push_back(*stroke);
  }
  std::ranges::stable_sort(strokes, {}, &Stroke::tick);
  return strokes;
}

}  // namespace

void Stroke::forEachCell(const Rect& bounds, const std::function<void(ivec2)>& visit) const {
  using Wide = glm::vec<2, std::int64_t>;
  const auto dot = [](Wide a, Wide b) { return a.x * b.x + a.y * b.y; };
  const Wide line(to - from);
  const std::int64_t reach = std::int64_t{radius} * (radius + 1);  // (radius + 1/2)^2, rounded down
  forEach(Rect{glm::min(from, to), glm::max(from, to)}.grown(radius, radius + 1).within(bounds), [&](ivec2 p) {
    const Wide offset(p - from);
    const std::int64_t aside = offset.x * line.y - offset.y * line.x;
    const bool alongside = dot(offset, line) > 0 && dot(offset, line) < dot(line, line);
    if (alongside ? aside * aside <= reach * dot(line, line) + dot(line, line) / 4
                  : std::min(dot(offset, offset), dot(offset - line, offset - line)) <= reach) {
      visit(p);
    }
  });
}

Parameter Brush::parameter() const {
  return {.name = "strokes",
          .member = &Painting::strokes,
          .type = Type::Text,
          .help = "What was painted: " + formOf(tools),
          .hidden = true,
          .check = [known = tools](std::string_view text) { parseStrokes(text, known); }};
}

std::vector<Stroke> Brush::strokesIn(const Settings& settings) const {
  return parseStrokes(settings.as<Painting>().strokes, tools);
}

void Brush::add(Settings& settings, const Stroke& stroke) const {
  std::string& text = settings.as<Painting>().strokes;
  text += fmt::format("{}{} {} {} {} {} {} {}", text.empty() ? "" : "; ", stroke.tick, tools.at(stroke.tool),
                      stroke.from.x, stroke.from.y, stroke.to.x, stroke.to.y, stroke.radius);
}

}  // namespace brownian
