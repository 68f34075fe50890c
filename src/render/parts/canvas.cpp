#include "render/parts/canvas.hpp"

#include <stb_truetype.h>

#include "core/system/embedded.hpp"

namespace brownian {
namespace {

// Both count from the space.
constexpr int kPrintable = 95, kLatin1 = 224;

}  // namespace

Canvas::Canvas(gl::Device& device)
    : device_(device), atlas_(device, "glyphs", gl::kByte, Grid<std::uint8_t>(ivec2(1))) {}

void Canvas::begin(ivec2 size) {
  size_ = size;
  vertices_.clear();
}

void Canvas::chooseLetters(float textScale, bool testLetters) {
  const float height = std::clamp(15 * textScale, 8.0F, 96.0F);
  if (height == textHeight_ && testLetters == testLetters_) return;
  textHeight_ = height;
  testLetters_ = testLetters;
  glyphs_.clear();
  testLetters ? bakeTestLetters() : bakeFont();
}

void Canvas::bakeFont() {
  Grid<std::uint8_t> coverage(ivec2(static_cast<int>(textHeight_) * 14 + 32));
  std::array<stbtt_bakedchar, kLatin1> baked{};
  stbtt_BakeFontBitmap(reinterpret_cast<const unsigned char*>(embeddedFile("font").data()), 0, textHeight_,
                       coverage.row(0), coverage.size().x, coverage.size().y, ' ', kLatin1, baked.data());
  atlas_ = gl::Texture(device_, "glyphs", gl::kByte, coverage);
  for (const stbtt_bakedchar& c : baked) {
    const vec2 corner(c.xoff, c.yoff);
    glyphs_.push_back(
        {vec4(corner, corner + vec2(c.x1 - c.x0, c.y1 - c.y0)), vec4(c.x0, c.y0, c.x1, c.y1), c.xadvance});
  }
}

/// Each shows the bits of its distance from the space, in two columns of four squares.
void Canvas::bakeTestLetters() {
  const int side = static_cast<int>(textHeight_) / 6;
  const ivec2 letter(2 * side, 4 * side);
  Grid<std::uint8_t> coverage(10 * (letter + 1));
  for (int code = 0; code < kPrintable; ++code) {
    const ivec2 corner = ivec2(code % 10, code / 10) * (letter + 1);
    forEach(Rect::at({0, 0}, letter),
            [&](ivec2 p) { coverage[corner + p] = (code >> (p.y / side * 2 + p.x / side) & 1) != 0 ? 255 : 0; });
    glyphs_.push_back({vec4(0, -letter.y, letter.x, 0), vec4(corner, corner + letter), textHeight_ / 2});
  }
  atlas_ = gl::Texture(device_, "glyphs", gl::kByte, coverage);
}

void Canvas::quad(const std::array<vec4, 4>& corners, vec4 colour, vec2 shape) {
  for (const int corner : {0, 1, 2, 2, 1, 3}) vertices_.push_back({corners[corner], colour, shape});
}

void Canvas::line(dvec2 from, dvec2 to, float width, vec4 colour) {
  // Clipped in doubles: zoomed in, an end can be further away than floats resolve.
  double enter = 0;
  double leave = 1;
  for (int axis = 0; axis < 2; ++axis) {
    const double run = to[axis] != from[axis] ? to[axis] - from[axis] : 1e-30;
    const double a = (-width - 2 - from[axis]) / run;
    const double b = (size_[axis] + double{width} + 2 - from[axis]) / run;
    enter = std::max(enter, std::min(a, b));
    leave = std::min(leave, std::max(a, b));
  }
  if (!(enter <= leave)) return;
  const vec2 centre = from + (to - from) * ((enter + leave) / 2);
  const vec2 half = (to - from) * ((leave - enter) / 2);
  const float length = glm::length(half);
  const vec2 along = length > 0 ? half / length : vec2(1, 0);
  std::array<vec4, 4> corners{};
  for (int i = 0; i < 4; ++i) {
    const vec2 local = vec2(length + width / 2 + 1, width / 2 + 1) * vec2(i % 2 * 2 - 1, i / 2 * 2 - 1);
    corners[i] = vec4(centre + along * local.x + vec2(-along.y, along.x) * local.y, local);
  }
  quad(corners, colour, {length, width / 2});
}

void Canvas::ring(dvec2 centre, float radius, float width, vec4 colour) {
  const int sides = clamp(static_cast<int>(6 * std::sqrt(radius)), 12, 720);
  const auto at = [&](int side) {
    const double angle = glm::radians(360.0 * side / sides);
    return centre + dvec2(std::cos(angle), std::sin(angle)) * double{radius};
  };
  for (int side = 0; side < sides; ++side) {
    // The round ends must not overlap, or a faint ring would be dotted.
    const double gap = std::min(width / glm::distance(at(side), at(side + 1)), 1.0);
    line(at(side), glm::mix(at(side + 1), at(side), gap), width, colour);
  }
}

void Canvas::box(dvec2 low, dvec2 high, vec4 colour) {
  quad({vec4(low, 0, 0), vec4(high.x, low.y, 0, 0), vec4(low.x, high.y, 0, 0), vec4(high, 0, 0)}, colour, {0, 1});
}

std::vector<const Canvas::Glyph*> Canvas::glyphsOf(std::string_view words) const {
  std::vector<const Glyph*> found;
  for (std::size_t i = 0; i < words.size(); ++i) {
    std::size_t code = static_cast<unsigned char>(words[i]);
    if ((code & 0xc0) == 0x80) continue;  // it continues a letter
    if (code >= 0xc0) code = code < 0xc4 && i + 1 < words.size() ? (code & 3) << 6 | (words[i + 1] & 63) : 0;
    found.push_back(&glyphs_[(code >= ' ' && code - ' ' < glyphs_.size() ? code : '?') - ' ']);
  }
  return found;
}

double Canvas::widthOf(std::string_view words) const {
  float width = 0;
  for (const Glyph* glyph : glyphsOf(words)) width += glyph->advance;
  return width;
}

void Canvas::text(dvec2 place, vec2 anchor, std::string_view words, vec4 colour) {
  vec2 pen = vec2(place) + vec2(-anchor.x * static_cast<float>(widthOf(words)), (0.8F - anchor.y) * textHeight_);
  for (const Glyph* letter : glyphsOf(words)) {
    const Glyph& glyph = *letter;
    const vec4 box = glyph.box + vec4(glm::round(pen), glm::round(pen));
    const vec4 uv = glyph.texels / vec4(atlas_.size(), atlas_.size());
    quad({vec4(box.x, box.y, uv.x, uv.y), vec4(box.z, box.y, uv.z, uv.y), vec4(box.x, box.w, uv.x, uv.w),
          vec4(box.z, box.w, uv.z, uv.w)},
         colour, {0, -1});
    pen.x += glyph.advance;
  }
}

void Canvas::flush() {
  if (vertices_.empty()) return;
  const gl::Buffer buffer(device_, "canvas", vertices_);
  const auto attribute = [&](int components, std::size_t offset) {
    return gl::Attribute{&buffer, components, GL_FLOAT, sizeof(Vertex), offset};
  };
  device_.draw({.vertex = "canvas",
                .fragment = "canvas",
                .uniforms = {{"size", vec2(size_)}, {"atlas", &atlas_}},
                .attributes = {attribute(4, offsetof(Vertex, place)), attribute(4, offsetof(Vertex, colour)),
                               attribute(2, offsetof(Vertex, shape))},
                .count = static_cast<int>(vertices_.size()),
                .blend = gl::Blend::Over});
  vertices_.clear();
}

}  // namespace brownian
