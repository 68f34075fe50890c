#include "ui/panels/contact_sheet.hpp"

#include "scene/globe_camera.hpp"
#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {

ContactSheet::ContactSheet(Workspace& workspace)
    : workspace_(workspace), scene_(workspace.sceneToSave()), viewer_(workspace.device, workspace.session.backend) {
  // A camera was placed for one seed's result, so each picture gets its own.
  scene_.viewpoint().flat.reset();
  scene_.viewpoint().space.reset();
  constexpr double kRadiiUp = 2;  // a globe is told by its continents
  if (scene_.isGlobe()) scene_.viewpoint().altitude = kRadiiUp * sphereOf(scene_).radius;
  startAt(seedOf(scene_.settings));
}

void ContactSheet::startAt(std::uint64_t seed) {
  firstSeed_ = seed;
  work_.reset();
  pictures_.clear();
}

void ContactSheet::prepare() {
  constexpr double kSeconds = 0.04;
  if (!working() || pixels_.x == 0) return;
  scene_.settings.as<Seed>().seed = firstSeed_ + pictures_.size();
  if (scene_.needsRun()) {
    if (!work_) work_ = std::make_unique<Work>(workspace_.device, scene_, workspace_.session.backend, Tuning{});
    work_->beginFrame(kSeconds, true);
    for (const Stopwatch clock; !work_->run().finished() && clock.seconds() < kSeconds;) work_->advance(Run::kNoLimit);
    if (!work_->run().finished()) return;
  }
  Grid<Pixel> picture = viewer_
                            .draw({.scene = scene_,
                                   .drawable = work_ ? &work_->drawable() : nullptr,
                                   .size = pixels_,
                                   .quality = Quality::of(Detail::Medium).limitedTo(workspace_.effects),
                                   .complete = true,
                                   .textScale = 0.7F})
                            .pixels();
  for (Pixel& pixel : picture.all()) pixel.a = 255;  // a sky has none
  pictures_.emplace_back(workspace_.device, "contact sheet", gl::kByte4, picture);
  work_.reset();
}

void ContactSheet::draw(const Area& area) {
  constexpr ivec2 kLayout{4, 3};
  beginDocked("##seeds", area, ImGuiWindowFlags_NoScrollbar);
  if (ImGui::Button("Twelve more")) startAt(firstSeed_ + kCount);
  ImGui::SameLine();
  remark("Click one to take its seed.");
  if (closeButton()) workspace_.choosingSeed = false;
  const vec2 corner = fromIm(ImGui::GetCursorScreenPos()), gap(em(0.5F));
  const vec2 size = glm::max(glm::floor((fromIm(ImGui::GetContentRegionAvail()) + gap) / vec2(kLayout) - gap), 2.0F);
  if (pictures_.empty()) pixels_ = size * ImGui::GetIO().DisplayFramebufferScale.x;
  ImDrawList& list = *ImGui::GetWindowDrawList();
  for (int i = 0; i < kCount; ++i) {
    const vec2 low = corner + vec2(i % kLayout.x, i / kLayout.x) * (size + gap);
    const std::uint64_t seed = firstSeed_ + i;
    ImGui::SetCursorScreenPos(im(low));
    if (ImGui::InvisibleButton(std::to_string(i).c_str(), im(size))) {
      workspace_.edit([&](Scene& scene) { scene.settings.as<Seed>().seed = seed; });
      workspace_.resetView();
      workspace_.choosingSeed = false;
    }
    if (i < std::ssize(pictures_)) list.AddImage(im(pictures_[i]), im(low), im(low + size));
    const bool isLit = ImGui::IsItemHovered() || seed == seedOf(workspace_.settings());
    list.AddRect(im(low), im(low + size), isLit ? kAccent : ImGui::GetColorU32(ImGuiCol_Border), 0, 0,
                 em(isLit ? 0.125F : 0.0625F));
    const std::string label = fmt::format("Seed {}", seed);
    list.AddRectFilled(im(low), im(low + fromIm(ImGui::CalcTextSize(label.c_str())) + em(0.6F)),
                       IM_COL32(14, 16, 22, 205));
    writeOnItem(label, vec2(em(0.3F)));
  }
  ImGui::End();
}

}  // namespace brownian::ui
