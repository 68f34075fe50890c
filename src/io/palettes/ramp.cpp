#include "io/palettes/ramp.hpp"

#include <algorithm>

#include "core/look/palette.hpp"
#include "core/system/embedded.hpp"

namespace brownian {

vec3 tripleIn(const TextLines& lines, LineWords words, vec3 largest) {
  if (words.size() < 3)
    lines.refuse(fmt::format("{} is not a colour; give red, green and blue", inQuotes(lines.line())));
  vec3 fractions(0);
  for (int i = 0; i < 3; ++i) {
    double number = lines.number(words[i]);
    if (number == 256 && largest[i] == 255) number = 255;  // programs that scale by 256 write it for white
    if (number < 0 || number > largest[i])
      lines.refuse(fmt::format("{} is not from 0 to {}; correct it", number, largest[i]));
    fractions[i] = static_cast<float>(number / largest[i]);
  }
  return fractions;
}

vec3 fromHsv(vec3 hsv) {
  const vec3 pure = glm::clamp(glm::abs(glm::fract(hsv.x + vec3(0, 2, 1) / 3.0F) * 6.0F - 3.0F) - 1.0F, 0.0F, 1.0F);
  return hsv.z * glm::mix(vec3(1), pure, hsv.y);
}

vec3 toHsv(vec3 rgb) {
  const float most = std::max({rgb.r, rgb.g, rgb.b}), spread = most - std::min({rgb.r, rgb.g, rgb.b});
  if (spread == 0) return {0, 0, most};
  const int top = rgb.r == most ? 0 : (rgb.g == most ? 1 : 2);
  return {glm::fract((static_cast<float>(2 * top) + (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / spread) / 6),
          spread / most, most};
}

std::optional<vec3> namedColour(const std::string& name) {
  static const std::vector<std::string_view> words = split(embeddedFile("assets/colours/x11.txt"), " \r\n");
  const auto found = std::ranges::find(words, name);
  const std::string_view hex = found != words.end() && !name.starts_with('#') ? found[1] : name;
  if (hex.starts_with('#')) return parseHex(hex.substr(1));
  const std::optional<double> percent =
      name.starts_with("gray") || name.starts_with("grey") ? parseNumber(name.substr(4)) : std::nullopt;
  return percent && *percent >= 0 && *percent <= 100 ? std::optional(vec3(static_cast<float>(*percent / 100)))
                                                     : std::nullopt;
}

}  // namespace brownian
