#include "ui/panels/layer_stack.hpp"

#include "ui/panels/draw_tab.hpp"

namespace brownian::ui {
namespace {

void editLayers(Workspace& workspace, const std::function<void(std::vector<Layer>&)>& change) {
  workspace.edit([&](Scene& scene) { change(editableLayers(scene.settings)); });
}

/// Such as "carve 0.3, 25 to 90°".
std::string titleOf(const Layer& layer) {
  std::string title = fmt::format("{} {}", layer.step->name, layer.parameters().front().textIn(layer.settings));
  const Mask mask = Mask::parse(layer.options().mask);
  if (mask.by == Mask::By::Nothing) return title;
  if (mask.by == Mask::By::Picture) return fmt::format("{}, {}", title, Path(mask.name).filename().string());
  if (mask.by == Mask::By::Painted) return title + ", painted";
  return fmt::format("{}, {:.4g} to {:.4g}{}", title, mask.range.x, mask.range.y,
                     mask.by == Mask::By::Slope ? "°" : " m");
}

/// The rows of one layer.
class LayerRows {
 public:
  LayerRows(const SceneRows& rows, const Layer& layer, std::size_t index) : rows_(rows), layer_(layer), index_(index) {}

  /// `count` is that of all layers.
  void drawTitle(std::size_t count) const {
    std::optional<std::size_t>& picked = workspace_.session.pickedLayer;
    const float side = ImGui::GetFrameHeight(), gap = em(0.15F);
    bool enabled = layer_.options().enabled;
    if (ImGui::Checkbox("##enabled", &enabled))
      editLayers(workspace_, [&](std::vector<Layer>& layers) { layers[index_].options().enabled = enabled; });
    tooltip("Switch this layer on or off");

    ImGui::SameLine(0, gap);
    ImGui::PushStyleColor(ImGuiCol_Button,
                          ImGui::GetColorU32(picked == index_ ? ImGuiCol_ButtonActive : ImGuiCol_FrameBg));
    if (ImGui::Button("##pick", {std::max(ImGui::GetContentRegionAvail().x - 3 * (side + gap), 1.0F), 0})) {
      picked = picked == index_ ? std::nullopt : std::optional(index_);
      workspace_.chooseTool(std::nullopt);
    }
    ImGui::PopStyleColor();
    writeOnItem(titleOf(layer_), fromIm(ImGui::GetStyle().FramePadding),
                ImGui::GetColorU32(enabled ? ImGuiCol_Text : ImGuiCol_TextDisabled));
    tooltip(layer_.parameters().front().help + ". Click for its options and its mask.");

    drawMove(ImGuiDir_Up, index_ > 0 ? std::optional(index_ - 1) : std::nullopt, gap);
    drawMove(ImGuiDir_Down, index_ + 1 < count ? std::optional(index_ + 1) : std::nullopt, gap);
    if (closeButton(gap)) {
      editLayers(workspace_,
                 [&](std::vector<Layer>& layers) { layers.erase(layers.begin() + static_cast<int>(index_)); });
      if (picked && *picked >= index_) picked = picked == index_ ? std::nullopt : std::optional(*picked - 1);
    }
    tooltip("Remove this layer");
  }

  void drawOptions() const {
    for (const Parameter& parameter : layer_.step->parameters) draw(parameter);
    draw(parameterOf(&LayerOptions::keepWater));
    rowLabel("Variation", "The stream of random numbers that this layer takes from the seed.");
    if (ImGui::Button(fmt::format("{}, try another###stream", layer_.options().stream.value_or(0)).c_str(),
                      {ImGui::CalcItemWidth(), 0}))
      set(&LayerOptions::stream, std::to_string(randomSeed()));
    drawMask();
    ImGui::Spacing();
  }

 private:
  const Parameter& parameterOf(const Member& member) const {
    return *std::ranges::find(layer_.parameters(), member, &Parameter::member);
  }

  SceneRows::Assign assignerOf(const Parameter& parameter) const {
    return [&parameter, index = index_](Scene& scene, const std::string& text) {
      parameter.assign(editableLayers(scene.settings).at(index).settings, text);
    };
  }
  void draw(const Parameter& parameter) const { rows_.draw(parameter, layer_.settings, assignerOf(parameter)); }
  void set(const Member& member, const std::string& text) const {
    workspace_.edit([&](Scene& scene) { assignerOf(parameterOf(member))(scene, text); });
  }

  void drawMove(ImGuiDir direction, std::optional<std::size_t> to, float gap) const {
    ImGui::SameLine(0, gap);
    ImGui::BeginDisabled(!to);
    if (ImGui::ArrowButton(direction == ImGuiDir_Up ? "##earlier" : "##later", direction) && to) {
      editLayers(workspace_, [&](std::vector<Layer>& layers) { std::swap(layers[index_], layers[*to]); });
      std::optional<std::size_t>& picked = workspace_.session.pickedLayer;
      if (picked == index_ || picked == to) picked = picked == to ? index_ : to;
    }
    ImGui::EndDisabled();
    tooltip(direction == ImGuiDir_Up ? "Run this layer earlier" : "Run this layer later");
  }

  /// The lowest and the highest height that a mask could pick, in round metres.
  dvec2 heightLimits() const {
    const dvec2 range = widened(workspace_.session.maskPreview().heightRange().value_or(dvec2(0, 2000)));
    return {std::floor(range.x), std::ceil(range.y)};
  }

  std::string unusedMaskName() const {
    const std::vector<Layer> layers = layersOf(workspace_.settings());
    for (int number = 1;; ++number) {
      std::string name = std::to_string(number);
      const auto paints = [&](const Feature& feature) { return feature.paintsMask() && feature.mask == name; };
      const auto uses = [&](const Layer& layer) { return Mask::parse(layer.options().mask).name == name; };
      if (std::ranges::none_of(listedFeatures(workspace_.settings()), paints) && std::ranges::none_of(layers, uses))
        return name;
    }
  }

  void drawMaskBrush(const std::string& name) const {
    FeatureEditor& editor = workspace_.features;
    const std::vector<std::optional<FeatureKind>> tools{std::nullopt, FeatureKind::Paint, FeatureKind::Erase};
    rowLabel("Mouse", "Paint the mask with the left button; the right one moves the view.");
    if (const auto pressed = segments({"view", "paint", "erase"},
                                      static_cast<int>(std::ranges::find(tools, editor.tool()) - tools.begin())))
      workspace_.chooseTool(tools[*pressed]);
    const std::optional<FeatureKind> tool = editor.tool();
    if (!tool) return;
    editor.settingsOf(*tool).mask = name;
    drawToolOptions(workspace_, *tool);
  }

  void drawMask() const {
    constexpr dvec2 kUsualSlopes{25, 90};
    const Parameter& parameter = parameterOf(&LayerOptions::mask);
    Mask mask = Mask::parse(layer_.options().mask);
    const bool masked = mask.by != Mask::By::Nothing;
    const std::vector<std::string> kinds{"none", "picture", "height", "slope", "painted"};
    rowLabel("Mask", parameter.help + ".", masked ? ImGui::GetFrameHeight() : 0);
    if (const auto kind = combo("##mask", kinds[static_cast<int>(mask.by)], kinds)) {
      const auto by = static_cast<Mask::By>(*kind);
      const dvec2 upperHalf(std::floor((heightLimits().x + heightLimits().y) / 2), heightLimits().y);
      if (by == Mask::By::Picture) rows_.files.chooseFor(parameter, assignerOf(parameter));
      if (by != Mask::By::Picture && by != mask.by)
        set(parameter.member,
            Mask{by, by == Mask::By::Painted ? unusedMaskName() : "", by == Mask::By::Slope ? kUsualSlopes : upperHalf}
                .text());
      workspace_.chooseTool(by == Mask::By::Painted ? std::optional(FeatureKind::Paint) : std::nullopt);
    }
    if (!masked) return;
    ImGui::SameLine();
    ImGui::Checkbox("##show", &workspace_.showsMask);
    tooltip("Show the mask on the land");
    if (mask.by == Mask::By::Picture) return draw(parameter);
    if (mask.by == Mask::By::Painted) return drawMaskBrush(mask.name);

    const bool bySlope = mask.by == Mask::By::Slope;
    for (const int end : {0, 1}) {
      rowLabel(end == 0 ? "From" : "To", "The layer acts between these. Ctrl-click to type a value.");
      const ImGuiSliderFlags flags = bySlope ? ImGuiSliderFlags_AlwaysClamp : 0;
      if (slider(end == 0 ? "##from" : "##to", mask.range[end], bySlope ? dvec2(0, 90) : heightLimits(),
                 bySlope ? "%.0f°" : "%.0f m", flags) &&
          mask.range.x < mask.range.y)
        set(parameter.member, mask.text());
    }
    draw(parameterOf(&LayerOptions::feather));
  }

  const SceneRows& rows_;
  Workspace& workspace_ = rows_.workspace;
  const Layer& layer_;
  std::size_t index_;
};

void drawAddButtons(Workspace& workspace, std::size_t count) {
  std::vector<std::string> labels;
  for (const Step& step : allSteps()) labels.push_back("+ " + step.name);
  const std::optional<int> pressed = segments(labels, -1);
  if (!pressed) return;
  Layer layer(allSteps()[*pressed]);
  layer.parameters().front().assign(layer.settings, layer.step->suggested);
  workspace.edit([&](Scene& scene) { addLayer(scene.settings, layer); });
  workspace.session.pickedLayer = count;
}

}  // namespace

void drawLayerStack(const SceneRows& rows) {
  Workspace& workspace = rows.workspace;
  const std::vector<Layer> layers = layersOf(workspace.settings());
  if (workspace.session.pickedLayer >= layers.size()) workspace.session.pickedLayer.reset();
  const std::uint64_t revision = workspace.session.document.revision();
  for (std::size_t index = 0; index < layers.size(); ++index) {
    const LayerRows layer(rows, layers[index], index);
    ImGui::PushID(static_cast<int>(index));
    layer.drawTitle(layers.size());
    // After a move or a removal, `layers` is out of date until the next frame.
    if (workspace.session.pickedLayer == index && workspace.session.document.revision() == revision)
      layer.drawOptions();
    ImGui::PopID();
  }
  drawAddButtons(workspace, layers.size());
  if (activeSteps(workspace.settings()).empty()) return;
  rowLabel("Show", "The land before its layers, or after them (B).");
  if (const auto side = segments({"before", "after"}, workspace.session.beforeSteps ? 0 : 1))
    workspace.session.beforeSteps = *side == 0;
}

}  // namespace brownian::ui
