#include "io/shapes/lettering.hpp"

#include <stb_truetype.h>

#include <set>

#include "core/error.hpp"
#include "core/system/embedded.hpp"

namespace brownian {
namespace {

constexpr int kEm = 1000;
using Contours = std::vector<std::vector<ivec2>>;

/// Of UTF-8. A bad byte becomes U+FFFF, which no font has.
std::vector<int> codesOf(std::string_view text) {
  std::vector<int> codes;
  while (!text.empty()) {
    const auto lead = static_cast<std::uint8_t>(text[0]);
    const std::size_t length = std::clamp(std::countl_one(lead), 1, 4);
    int code = length == 1 ? lead : lead & (0xff >> length);
    for (const char next : text.substr(1, length - 1)) code = code << 6 | (next & 63);
    codes.push_back((length == 1 && lead > 127) || length > text.size() ? 0xffff : code);
    text.remove_prefix(std::min(length, text.size()));
  }
  return codes;
}

Contours flattened(std::span<const stbtt_vertex> vertices, double scale) {
  constexpr int kPieces = 6;  // of a curve
  Contours contours;
  dvec2 from(0);
  for (const stbtt_vertex& vertex : vertices) {
    const dvec2 to(vertex.x, vertex.y), first(vertex.cx, vertex.cy);
    const dvec2 second = vertex.type == STBTT_vcubic ? dvec2(vertex.cx1, vertex.cy1) : first;
    if (vertex.type == STBTT_vmove || contours.empty()) contours.emplace_back();
    const bool curved = vertex.type == STBTT_vcurve || vertex.type == STBTT_vcubic;
    for (int piece = curved ? 1 : kPieces; piece <= kPieces; ++piece) {
      const double t = static_cast<double>(piece) / kPieces;
      const dvec2 before = glm::mix(from, first, t), between = glm::mix(first, second, t),
                  after = glm::mix(second, to, t);
      const dvec2 p = vertex.type == STBTT_vcubic
                          ? glm::mix(glm::mix(before, between, t), glm::mix(between, after, t), t)
                          : glm::mix(before, after, t);
      contours.back().emplace_back(glm::round((curved ? p : to) * scale));
    }
    from = to;
  }
  return contours;
}

/// By the rule of non-zero winding.
Grid<std::uint8_t> filled(const Contours& contours) {
  constexpr int kLongestSide = 6000;
  ivec2 low = contours[0][0], high = low;
  for (const auto& contour : contours) {
    for (const ivec2 p : contour) {
      low = glm::min(low, p);
      high = glm::max(high, p);
    }
  }
  const double scale = std::min(1.0, 1.0 * kLongestSide / max(max(high.x - low.x, high.y - low.y), 1));
  Grid<std::uint8_t> ink(ivec2(dvec2(high - low) * scale) + 2);
  for (const auto& contour : contours) {
    for (std::size_t i = 0; i < contour.size(); ++i) {
      const dvec2 a = dvec2(contour[i] - low) * scale, b = dvec2(contour[(i + 1) % contour.size()] - low) * scale;
      const std::uint8_t turn = a.y < b.y ? 1 : 255;  // modulo 256
      for (int y = nearest(std::min(a.y, b.y)); y < nearest(std::max(a.y, b.y)); ++y)
        ink[{nearest(a.x + (b.x - a.x) * (y + 0.5 - a.y) / (b.y - a.y)), y}] += turn;
    }
  }
  std::uint8_t winding = 0;  // every row ends at 0
  for (std::uint8_t& pixel : ink.all()) pixel = (winding += pixel) != 0 ? 1 : 0;
  return ink;
}

std::vector<int> wholeNumbers(std::string_view text, int largest) {
  std::vector<int> numbers;
  for (const std::string_view word : split(text, " ")) {
    const std::optional<double> number = parseNumber(word);
    if (!number || std::abs(*number) > largest)
      throw InputError("--glyphs cannot hold {}; remove it, and the font is used.", inQuotes(word));
    numbers.push_back(nearest(*number));
  }
  return numbers;
}

}  // namespace

Glyphs::Glyphs(std::string_view kept) {
  constexpr int kLastCode = 0x10ffff;
  for (const std::string_view entry : split(kept, ";")) {
    const std::vector<std::string_view> parts = split(entry, "/");
    const std::vector<int> head = wholeNumbers(parts.empty() ? "" : parts[0], kLastCode);
    if (head.size() != 2)
      throw InputError("--glyphs cannot hold {}; remove it, and the font is used.", inQuotes(entry));
    Glyph& glyph = glyphs_[head[0]] = {head[1], {}};
    for (const std::string_view part : std::span(parts).subspan(1)) {
      const std::vector<int> numbers = wholeNumbers(part, 10 * kEm);
      if (numbers.size() >= 2) glyph.contours.emplace_back();
      for (std::size_t i = 1; i < numbers.size(); i += 2)
        glyph.contours.back().emplace_back(numbers[i - 1], numbers[i]);
    }
  }
}

const Glyphs::Glyph* Glyphs::find(int code) {
  if (glyphs_.contains(code)) return &glyphs_.at(code);
  stbtt_fontinfo font{};
  INVARIANT(stbtt_InitFont(&font, reinterpret_cast<const unsigned char*>(embeddedFile("font").data()), 0) != 0);
  const int index = stbtt_FindGlyphIndex(&font, code);
  if (index == 0) return nullptr;
  const double scale = stbtt_ScaleForMappingEmToPixels(&font, kEm);
  int advance = 0;
  stbtt_GetGlyphHMetrics(&font, index, &advance, nullptr);
  stbtt_vertex* vertices = nullptr;
  const std::size_t count = stbtt_GetGlyphShape(&font, index, &vertices);
  glyphs_[code] = {nearest(advance * scale), flattened({vertices, count}, scale)};
  stbtt_FreeShape(&font, vertices);
  return &glyphs_.at(code);
}

Shape Glyphs::shapeOf(std::string_view text) {
  constexpr std::size_t kLongest = 1000;
  constexpr int kLineHeight = kEm * 6 / 5, kTracking = kEm / 25;
  if (text.size() > kLongest)
    throw InputError("The text {} is too long; use at most {} bytes.", inQuotes(text), kLongest);
  Contours contours;
  ivec2 pen(0);
  for (const std::string_view line : split(text, "\r\n")) {
    std::vector<const Glyph*> glyphs;
    pen = {0, pen.y - kLineHeight};
    for (const int code : codesOf(line)) {
      const Glyph* glyph = glyphs.emplace_back(find(code == '\t' ? ' ' : code));
      if (glyph == nullptr)
        throw InputError("The font has no U+{:04X} for {}; draw the text in an SVG or a picture.", code,
                         inQuotes(line));
      pen.x -= (glyph->advance + kTracking) / 2;
    }
    for (const Glyph* glyph : glyphs) {
      for (const auto& contour : glyph->contours) {
        for (ivec2& p : contours.emplace_back(contour)) p += pen;
      }
      pen.x += glyph->advance + kTracking;
    }
  }
  std::optional<Shape> shape = contours.empty() ? std::nullopt : Shape::ofInk(filled(contours));
  if (!shape) throw InputError("The text {} is blank; type some letters.", inQuotes(text));
  return *std::move(shape);
}

std::string Glyphs::textFor(std::string_view text) {
  const std::vector<int> codes = codesOf(text);
  std::string kept;
  for (const int code : std::set(codes.begin(), codes.end())) {
    const Glyph* glyph = find(code == '\t' ? ' ' : code);
    if (glyph == nullptr) continue;
    kept += fmt::format("{}{} {}", kept.empty() ? "" : "; ", code == '\t' ? ' ' : code, glyph->advance);
    for (const auto& contour : glyph->contours) {
      kept += " /";
      for (const ivec2 p : contour) kept += fmt::format(" {} {}", p.x, p.y);
    }
  }
  return kept;
}

}  // namespace brownian
