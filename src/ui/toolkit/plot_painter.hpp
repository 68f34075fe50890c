#pragma once

#include "analysis/plots/painter.hpp"
#include "ui/toolkit/gui.hpp"

namespace brownian::ui {

/// Draws plots into the current window.
class PlotPainter final : public Painter {
 public:
  void line(dvec2 from, dvec2 to, float width, vec4 colour) override {
    // Dear ImGui moves lines by half a pixel.
    from == to ? list_.AddCircleFilled(im(to), width / 2, packed(colour))
               : list_.AddLine(im(from - 0.5), im(to - 0.5), packed(colour), width);
  }
  void box(dvec2 low, dvec2 high, vec4 colour) override { list_.AddRectFilled(im(low), im(high), packed(colour)); }
  void text(dvec2 place, vec2 anchor, std::string_view words, vec4 colour) override {
    const dvec2 corner = glm::round(place - dvec2(anchor) * dvec2(widthOf(words), textHeight()));
    list_.AddText(im(corner), packed(colour), words.data(), words.data() + words.size());
  }
  double widthOf(std::string_view words) const override {
    return ImGui::CalcTextSize(words.data(), words.data() + words.size()).x;
  }
  double textHeight() const override { return em(1); }

 private:
  static ImU32 packed(vec4 colour) { return ImColor(colour.r, colour.g, colour.b, colour.a); }

  ImDrawList& list_ = *ImGui::GetWindowDrawList();
};

}  // namespace brownian::ui
