#include "ui/panels/gallery.hpp"

#include "ui/files/thumbnails.hpp"
#include "ui/toolkit/widgets.hpp"

namespace brownian::ui {
namespace {

constexpr float kThumbnailShape = 9.0F / 16;
constexpr const char* kOwnFiles = "your files";

/// Of each of `count` cards that share a row.
float cardWidth(float row, int count) {
  const float gap = em(0.7F);
  return std::max(std::floor((row + gap) / static_cast<float>(count) - gap), 2.0F);
}

}  // namespace

void Gallery::prepare() {
  if (workspace_.gallery == GalleryView::Hidden) return;
  if (cards_.empty()) {
    for (const Model* model : listedModels()) {
      const auto first = std::ssize(cards_);
      for (Preset& preset : presetsOf(*model)) {
        const auto place = preset.name == model->guide.showcase ? cards_.begin() + first : cards_.end();
        cards_.insert(place, {std::move(preset)});
      }
    }
  }
  for (Card& card : cards_) {
    if (card.picture || (workspace_.gallery == GalleryView::Welcome && !card.isShowcase())) continue;
    card.picture.emplace();
    const std::optional<Image> image = thumbnailOf(card.model(), card.preset.name);
    if (!image) continue;
    gl::Texture texture(workspace_.device, "thumbnail", gl::kByte4, image->size);
    texture.write({ivec2(0), image->size}, image->bytes.data(), image->size.x);
    texture.makeMipmaps();
    card.picture = std::move(texture);
  }
}

bool Gallery::drawCard(const Card& card, float width, const std::string& title, bool withSummary) {
  const vec2 size(width, std::round(width * kThumbnailShape));
  const vec2 corner = fromIm(ImGui::GetCursorScreenPos());
  const float summary =
      withSummary ? ImGui::CalcTextSize(card.preset.summary.c_str(), nullptr, false, width).y + em(0.4F) : 0;
  ImGui::PushID(&card);
  const bool clicked = ImGui::InvisibleButton("##card", {width, size.y + em(1.3F) + summary});
  ImGui::PopID();
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float rounding = em(0.35F);
  if (card.picture && card.picture->id() != 0) {
    list.AddImageRounded(im(*card.picture), im(corner), im(corner + size), {0, 0}, {1, 1}, IM_COL32_WHITE, rounding);
  }
  const bool hovered = ImGui::IsItemHovered();
  list.AddRect(im(corner), im(corner + size), hovered ? kAccent : ImGui::GetColorU32(ImGuiCol_Border), rounding, 0,
               em(hovered ? 0.125F : 0.0625F));
  writeOnItem(title, {0, size.y + std::round(em(0.25F))}, hovered ? kAccent : kPlain);
  if (withSummary) {
    list.AddText(ImGui::GetFont(), ImGui::GetFontSize(), im(corner + vec2(0, size.y + std::round(em(1.3F)))),
                 ImGui::GetColorU32(ImGuiCol_TextDisabled), card.preset.summary.c_str(), nullptr, width);
  } else {
    tooltip(card.model().summary + ".");
  }
  return clicked;
}

void Gallery::drawWelcome(Area& area) {
  const vec2 padding = fromIm(ImGui::GetStyle().WindowPadding);
  const auto count = static_cast<int>(std::ranges::count_if(cards_, &Card::isShowcase));
  const float width = std::min(cardWidth(area.size.x - 2 * padding.x, max(count, 1)), em(12));
  const float height =
      std::round(width * kThumbnailShape) + em(1.3F) + ImGui::GetFrameHeightWithSpacing() + 2 * padding.y;
  if (width < em(3) || height > area.size.y / 2) return;
  beginDocked("##welcome", area.takeBottom(height), ImGuiWindowFlags_NoScrollbar);
  ImGui::AlignTextToFramePadding();
  ImGui::TextUnformatted("Start from a picture");
  ImGui::SameLine(0, em(1));
  if (ImGui::Button(fmt::format("See all {}", cards_.size()).c_str())) workspace_.gallery = GalleryView::Whole;
  ImGui::SameLine();
  if (ImGui::Button("Open a file...")) files_.begin(FileActions::Action::Open);
  if (closeButton()) workspace_.gallery = GalleryView::Hidden;
  for (const Card& card : cards_) {
    if (!card.isShowcase()) continue;
    if (drawCard(card, width, card.model().name, false)) workspace_.open(card.preset.scene);
    ImGui::SameLine(0, em(0.7F));
  }
  ImGui::End();
}

void Gallery::drawWhole(const Area& area) {
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {em(1.5F), em(0.7F)});
  beginDocked("##gallery", area);
  ImGui::PopStyleVar();
  std::vector<std::string> sections;
  for (const Card& card : cards_) {
    if (card.isShowcase()) sections.push_back(card.model().name);
  }
  sections.emplace_back(kOwnFiles);
  const std::optional<int> jump = segments(sections, -1, 0, std::min(em(40), area.size.x - em(6)));
  if (closeButton()) workspace_.gallery = GalleryView::Hidden;
  const auto beginSection = [&](const std::string& name, const Model& about) {
    heading(name);
    if (jump && sections[*jump] == name) ImGui::SetScrollHereY(0);
    remark(about.guide.about, std::min(em(62), ImGui::GetContentRegionAvail().x));
    ImGui::Spacing();
  };
  ImGui::BeginChild("cards");
  const float row = ImGui::GetContentRegionAvail().x;
  const int columns = max(static_cast<int>(row / em(12.5F)), 1);
  const Model* model = nullptr;
  int column = 0;
  for (const Card& card : cards_) {
    if (std::exchange(model, &card.model()) != &card.model()) {
      beginSection(model->name, *model);
      column = 0;
    }
    if (column++ % columns != 0) ImGui::SameLine(0, em(0.7F));
    if (drawCard(card, cardWidth(row, columns), card.preset.name, true)) workspace_.open(card.preset.scene);
  }
  beginSection(kOwnFiles, modelForFiles());
  if (ImGui::Button("Open a file...")) files_.begin(FileActions::Action::Open);
  files_.drawRecent();
  ImGui::EndChild();
  ImGui::End();
}

}  // namespace brownian::ui
