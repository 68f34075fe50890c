#include "ui/panels/measure_window.hpp"

#include "analysis/measure.hpp"
#include "core/error.hpp"
#include "scene/fractional.hpp"
#include "ui/toolkit/plot_painter.hpp"
#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {
namespace {

std::vector<Plot> plotsFor(const Scene& scene, const Result& result) {
  std::vector<Plot> plots = plotsOf(measure(result), scene.model->publishedFor(scene.settings));
  if (!scene.model->fractional) return plots;
  if (const std::optional<HurstBias> bias = hurstBiasOf(scene))
    plots[0].caption = std::string(trimmed(plots[0].caption + " " + bias->inWords()));
  std::vector<LabelledScene> scenes{{"measured", scene}};
  try {
    std::ranges::move(incrementPlots(overlaidScenes(scene)), std::back_inserter(plots));
  } catch (const InputError&) {
    // The view says what is wrong with the overlay.
    std::ranges::move(incrementPlots(scenes), std::back_inserter(plots));
  }
  return plots;
}

}  // namespace

void MeasureWindow::refresh(Workspace& workspace) {
  Session& session = workspace.session;
  if (next_.valid()) {
    if (next_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) workspace.plots = next_.get();
    return;
  }
  if (sinceStart_.seconds() < 0.3 || !session.hasPicture() || session.shown() != session.shownWhole()) return;
  Work* work = session.shown();
  if (work != nullptr && std::exchange(version_, work->drawable().version()) != work->drawable().version()) {
    endlessScene_.reset();
    next_ = std::async(std::launch::async, plotsFor, work->scene, work->run().result());
    sinceStart_ = {};
  } else if (work == nullptr && !(endlessScene_ && endlessScene_->sameResult(session.drawnScene()))) {
    endlessScene_ = session.drawnScene();
    next_ =
        std::async(std::launch::async, [scene = session.drawnScene()] {  // an endless field is measured in its region
          const std::unique_ptr<FieldSource> source = scene.model->source(scene.settings, Backend::Cpu);
          HeightField field{source->layout(), Grid<float>(glm::min(source->layout().size, 4097))};
          field.layout.size = field.samples.size();
          source->read(field.samples.rect(), field.samples.view());
          return plotsFor(scene, std::move(field));
        });
    sinceStart_ = {};
  }
}

void MeasureWindow::update(Workspace& workspace) {
  try {
    refresh(workspace);
  } catch (const std::bad_alloc& error) {
    workspace.session.tell(messageOf(error), true);
    workspace.measuring = false;
  }
}

void MeasureWindow::draw(Workspace& workspace, FileActions& files, Area& area) {
  // Where a strip would leave too little of the picture, the plots cover it.
  const bool fills = workspace.plotsFill || area.size.x < em(30);
  beginDocked("##measurements", fills ? area : area.takeRight(em(21)));
  if (workspace.panels) {
    if (area.size.x >= em(30)) {
      if (ImGui::Button(fills ? "Beside the picture###fill" : "Fill the window###fill")) workspace.plotsFill = !fills;
      tooltip("Shift+M. Tab then hides the panel too");
      ImGui::SameLine();
    }
    if (ImGui::Button("Save...") && !workspace.plots.empty()) files.begin(FileActions::Action::Plots);
    tooltip("The plots as SVG, or their points as CSV");
    if (closeButton()) workspace.measuring = false;
  }
  ImGui::BeginChild("plots");
  PlotPainter painter;
  const vec2 room = fromIm(ImGui::GetContentRegionAvail());
  const auto count = static_cast<float>(workspace.plots.size());
  if (fills && room.x * room.y > count * em(20) * em(17)) {
    drawPlots(painter, workspace.plots, fromIm(ImGui::GetCursorScreenPos()), room, true);
  } else {
    for (const Plot& plot : workspace.plots) {
      const auto text = static_cast<float>(heightOfText(painter, plot, room.x));
      const vec2 size(room.x, text + std::clamp(room.y / count - text - em(0.5F), em(7), em(15)));
      drawPlot(painter, plot, fromIm(ImGui::GetCursorScreenPos()), size, true);
      ImGui::Dummy(im(size));
    }
  }
  ImGui::EndChild();
  ImGui::End();
}

}  // namespace brownian::ui
