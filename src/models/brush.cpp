#include "models/brush.hpp"

#include <fmt/ranges.h>

#include <array>

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace brownian {
namespace {

constexpr double kLastTick = 1e9;

std::optional<Stroke> parseStroke(std::string_view text, const std::vector<std::string>& tools) {
  const std::vector<std::string_view> words = split(text, " ,\t");
  if (words.size() != 7) return std::nullopt;
  const auto tool = std::ranges::find(tools, lowerCase(words[1]));
  std::array<int, 7> n{};
  for (const std::size_t i : {0, 2, 3, 4, 5, 6}) {
    const std::optional<double> number = parseNumber(words[i]);
    if (!number || *number != std::floor(*number) || std::abs(*number) > (i == 0 ? kLastTick : Brush::kFurthest))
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
  return strokes;
}

std::string formatStrokes(const std::vector<Stroke>& strokes, const std::vector<std::string>& tools) {
  std::string text;
  for (const Stroke& stroke : strokes) {
    text += fmt::format("{}{} {} {} {} {} {} {}", text.empty() ? "" : "; ", stroke.tick, tools.at(stroke.tool),
                        stroke.from.x, stroke.from.y, stroke.to.x, stroke.to.y, stroke.radius);
  }
  return text;
}

ParameterTable strokeParameters(const std::vector<std::string>& tools) {
  constexpr dvec2 kPlaces{-Brush::kFurthest, Brush::kFurthest};
  return {
      {.name = "tick", .member = &Stroke::tick, .type = Type::Integer, .initial = "0", .range = {0, kLastTick}},
      {.name = "tool", .member = &Stroke::tool, .type = Type::Choice, .initial = tools.at(0), .choices = tools},
      {.name = "from", .member = &Stroke::from, .type = Type::Integers, .initial = "0,0", .range = kPlaces},
      {.name = "to", .member = &Stroke::to, .type = Type::Integers, .initial = "0,0", .range = kPlaces},
      {.name = "radius", .member = &Stroke::radius, .type = Type::Integer, .initial = "0", .range = {0, kPlaces.y}}};
}

ListForm strokeList(const std::vector<std::string>& tools) {
  const auto table = std::make_shared<const ParameterTable>(strokeParameters(tools));
  return {
      .table = "strokes",
      .flagValues = [tools](const Settings& s) { return std::vector{formatStrokes(s.as<Painting>().strokes, tools)}; },
      .takeFlag = [tools](Settings& s, std::string_view text) { s.as<Painting>().strokes = parseStrokes(text, tools); },
      .items = [table](const Settings& s) { return ListItem::allOf(*table, s.as<Painting>().strokes); },
      .itemWith = [table](const std::vector<std::string>& keys) { return itemRequiring("tool from to", *table, keys); },
      .append = [](Settings& s,
                   const ListItem& item) { s.as<Painting>().strokes.push_back(item.values.as<Stroke>()); }};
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
          .type = Type::List,
          .help = "What was painted: " + formOf(tools),
          .hidden = true,
          .list = std::make_shared<ListForm>(strokeList(tools))};
}

std::vector<Stroke> strokesIn(const Settings& settings) {
  std::vector<Stroke> strokes = settings.as<Painting>().strokes;
  std::ranges::stable_sort(strokes, {}, &Stroke::tick);
  return strokes;
}

}  // namespace brownian
