#include "ui/panels/measure_window.hpp"

#include "core/error.hpp"
#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {
namespace {

constexpr ImU32 kGridLine = IM_COL32(120, 140, 180, 50);

/// Reserves room for a plot, and returns its corner and size.
std::pair<vec2, vec2> plotArea(float height) {
  const vec2 corner = fromIm(ImGui::GetCursorScreenPos());
  const vec2 size(ImGui::GetContentRegionAvail().x, height);
  ImGui::Dummy(im(size));
  ImGui::GetWindowDrawList()->AddRectFilled(im(corner), im(corner + size), IM_COL32(12, 14, 19, 255), em(0.25F));
  return {corner, size};
}

void plotLaw(const PowerLaw& law) {
  std::vector<dvec2> logs;
  for (const dvec2 p : law.points) {
    if (p.y > 0) logs.emplace_back(std::log10(p.x), std::log10(p.y));
  }
  if (logs.size() < 2) return;
  const auto [lowest, highest] = std::ranges::minmax(logs, {}, &dvec2::y);
  const dvec2 middle((logs.front().x + logs.back().x) / 2, (lowest.y + highest.y) / 2);
  const dvec2 span = glm::max(dvec2(logs.back().x - logs.front().x, highest.y - lowest.y), 0.1) * dvec2(1.2, 1.4);
  const auto area = plotArea(em(9));
  const auto at = [&](dvec2 p) {
    return im(area.first + area.second * vec2(0.5 + (p - middle) / span * dvec2(1, -1)));
  };
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.PushClipRect(im(area.first), im(area.first + area.second), true);
  const dvec2 low = middle - span / 2.0;
  for (int axis = 0; axis < 2; ++axis) {
    for (int decade = static_cast<int>(std::ceil(low[axis])); decade < low[axis] + span[axis]; ++decade) {
      dvec2 from = low;
      dvec2 to = low + span;
      from[axis] = to[axis] = decade;
      list.AddLine(at(from), at(to), kGridLine);
      const std::string label = fmt::format("{:g}", std::pow(10.0, decade));
      const vec2 corner = fromIm(at(from)) + vec2(3, -em(1));
      const bool fits =
          corner.y >= area.first.y && corner.x + ImGui::CalcTextSize(label.c_str()).x <= area.first.x + area.second.x;
      if (fits) list.AddText(im(corner), ImGui::GetColorU32(ImGuiCol_TextDisabled), label.c_str());
    }
  }
  const auto onFit = [&](double x) {
    return at({std::log10(x), (law.intercept + law.slope * std::log(x)) / std::log(10.0)});
  };
  if (law.estimate) list.AddLine(onFit(law.fitted.x), onFit(law.fitted.y), kWarm, em(0.12F));
  for (const dvec2 p : logs) list.AddCircleFilled(at(p), em(0.16F), kAccent);
  list.PopClipRect();
  ImGui::TextDisabled("%s against %s", law.yName.c_str(), law.xName.c_str());
}

void plotHistogram(const Histogram& histogram) {
  ImGui::Text("Heights: mean %.4g, deviation %.4g", histogram.mean, histogram.deviation);
  const auto [corner, size] = plotArea(em(5));
  const vec2 unit = size / vec2(histogram.counts.size(), 1.1 * static_cast<double>(std::ranges::max(histogram.counts)));
  for (std::size_t bin = 0; bin < histogram.counts.size(); ++bin) {
    const vec2 foot = corner + vec2(unit.x * static_cast<float>(bin), size.y);
    ImGui::GetWindowDrawList()->AddRectFilled(im(foot - vec2(0, unit.y * static_cast<float>(histogram.counts[bin]))),
                                              im(foot + vec2(unit.x - 1, 0)), kAccent);
  }
  ImGui::TextDisabled("from %.4g to %.4g", histogram.range.x, histogram.range.y);
}

}  // namespace

void MeasureWindow::refresh(Session& session) {
  if (next_.valid()) {
    if (next_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) measurement_ = next_.get();
    return;
  }
  if (sinceStart_.seconds() < 0.3 || !session.hasPicture() || session.shown() != session.shownWhole()) return;
  Work* work = session.shown();
  if (work != nullptr && std::exchange(version_, work->drawable().version()) != work->drawable().version()) {
    endlessScene_.reset();
    next_ = std::async(std::launch::async, measure, work->run().result());
    sinceStart_ = {};
  } else if (work == nullptr && !(endlessScene_ && endlessScene_->sameResult(session.drawnScene()))) {
    endlessScene_ = session.drawnScene();
    next_ =
        std::async(std::launch::async, [scene = session.drawnScene()] {  // an endless field is measured in its region
          const std::unique_ptr<FieldSource> source = scene.model->source(scene.settings, Backend::Cpu);
          HeightField field{source->layout(), Grid<float>(glm::min(source->layout().size, 4097))};
          field.layout.size = field.samples.size();
          source->read(field.samples.rect(), field.samples.view());
          return measure(field);
        });
    sinceStart_ = {};
  }
}

void MeasureWindow::update(Workspace& workspace) {
  try {
    refresh(workspace.session);
  } catch (const std::bad_alloc& error) {
    workspace.session.tell(messageOf(error), true);
    workspace.measuring = false;
  }
}

void MeasureWindow::draw(Workspace& workspace, Area& area) {
  beginDocked("##measurements", area.takeRight(em(19)));
  ImGui::AlignTextToFramePadding();
  ImGui::TextUnformatted("Measurements");
  if (closeButton()) workspace.measuring = false;
  if (measurement_) {
    const Scene& scene = workspace.session.drawnScene();
    const std::optional<double> published = scene.model->publishedFor(scene.settings);
    for (const PowerLaw& law : measurement_->laws) {
      if (!law.estimate && &law != measurement_->laws.data()) continue;
      const char* name = measurement_->quantity == "hurst"
                             ? "Hurst exponent"
                             : (law.name == "box_counting" ? "Box dimension" : "Dimension");
      ImGui::TextColored(
          ImColor(kWarm), "%s",
          (law.estimate ? fmt::format("{} {:.3f}", name, *law.estimate) : fmt::format("{}: too little to fit", name))
              .c_str());
      if (published && &law == measurement_->laws.data()) {
        ImGui::SameLine();
        ImGui::TextDisabled("published %.2f", *published);
      }
      plotLaw(law);
      ImGui::Spacing();
    }
    if (const std::optional<PowerLaw>& law = measurement_->information; law && law->estimate) {
      ImGui::TextColored(ImColor(kWarm), "Information dimension %.3f", *law->estimate);
      plotLaw(*law);
    }
    if (measurement_->histogram) plotHistogram(*measurement_->histogram);
  }
  ImGui::End();
}

}  // namespace brownian::ui
