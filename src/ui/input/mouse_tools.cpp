#include "ui/input/mouse_tools.hpp"

namespace brownian::ui {

int& MouseTools::radius(const Brush& brush) {
  constexpr int kFine = 2;
  const std::string& name = brush.tools.at(tool.value_or(0));
  return radii_.try_emplace(name, brush.firstRadii.contains(name) ? brush.firstRadii.at(name) : kFine).first->second;
}

bool MouseTools::drag(const FlatMapping& mapping, Run& run, const Pointer& pointer, Scene& scene) {
  return paint(mapping, run, pointer, scene) || dragHandle(mapping, run, pointer, scene);
}

void MouseTools::release() {
  brushAt_.reset();
  dragged_ = nullptr;
}

bool MouseTools::paint(const FlatMapping& mapping, const Run& run, const Pointer& pointer, Scene& scene) {
  const std::optional<Brush>& brush = scene.model->brush;
  if (!brush || !tool) return false;
  constexpr double kFurthest = Brush::kFurthest;
  const ivec2 cell = glm::clamp(glm::round(mapping.toWorld(pointer.place)), -kFurthest, kFurthest);
  if (brushAt_ == cell) return true;
  // Or the view would follow the strokes, and slide under the mouse.
  if (scene.model->kind == Kind::ParticleSet) scene.viewpoint().flat = mapping.camera;
  const ivec2 from = std::exchange(brushAt_, cell).value_or(cell);
  scene.settings.as<Painting>().strokes.push_back(
      {scene.model->growth ? run.queued() : 0, *tool, from, cell, radius(*brush)});
  return true;
}

bool MouseTools::dragHandle(const FlatMapping& mapping, Run& run, const Pointer& pointer, Scene& scene) {
  constexpr double kReach = 14;  // in points
  for (const Handle& handle : pointer.clicked ? std::span(scene.model->handles) : std::span<const Handle>()) {
    const dvec2 pixel = mapping.toPixel(handle.place(scene.settings, run));
    if (glm::distance(pixel, pointer.place) < kReach * pointer.pixelsPerPoint) dragged_ = &handle;
  }
  if (dragged_ == nullptr) return false;
  scene.viewpoint().flat = mapping.camera;  // or the view would follow the change, and slide under the mouse
  dragged_->moveTo(scene.settings, mapping.toWorld(pointer.place));
  return true;
}

}  // namespace brownian::ui
