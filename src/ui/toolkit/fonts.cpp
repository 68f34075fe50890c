#include "ui/toolkit/fonts.hpp"

#include <algorithm>

#include <imgui_impl_opengl3.h>
#include <imgui_internal.h>

#include <array>
#include <cmath>
#include <set>

#include "core/error.hpp"
#include "core/system/embedded.hpp"
#include "core/system/platform.hpp"
#include "io/files.hpp"

namespace brownian::ui {
namespace {

/// Latin, Greek, Cyrillic and punctuation, as pairs of first and last.
constexpr std::array<ImWchar, 7> kUsualLetters{0x20, 0x17f, 0x370, 0x4ff, 0x2010, 0x2026, 0};

/// An atlas of all Chinese letters would take seconds to draw, so it holds only these beside the usual ones.
std::set<ImWchar>& rareLetters() {
  static std::set<ImWchar> letters;
  return letters;
}

std::vector<std::string> readFallbacks() {
  std::vector<std::string> fonts;
  for (const Path& path : platform::fallbackFonts()) {
    try {
      if (std::string bytes = InputFile(path).whole(100); !bytes.empty()) fonts.push_back(std::move(bytes));
    } catch (const InputError&) {
      continue;  // this system does not have it
    }
  }
  return fonts;
}

}  // namespace

void expectLetters(std::string_view text) {
  while (!text.empty() && text.front() != 0) {
    unsigned letter = 0;
    const int length = ImTextCharFromUtf8(&letter, text.data(), text.data() + text.size());
    text.remove_prefix(std::clamp<std::size_t>(length, 1, text.size()));
    if (letter > kUsualLetters[1]) rareLetters().insert(static_cast<ImWchar>(letter));
  }
}

bool Fonts::lackLetters() const { return ranges_.size() < kUsualLetters.size() + 2 * rareLetters().size(); }

void Fonts::load(float scale, [[maybe_unused]] float density) {
  ImGuiIO& io = ImGui::GetIO();
  const bool first = ranges_.empty();
  const bool addsFallbacks = fallbacks_.empty() && !rareLetters().empty();
  if (addsFallbacks) fallbacks_ = readFallbacks();
  ranges_.clear();
  for (const ImWchar letter : rareLetters()) ranges_.insert(ranges_.end(), 2, letter);
  ranges_.insert(ranges_.end(), kUsualLetters.begin(), kUsualLetters.end());
  const auto add = [&](std::string_view font, bool merge) {
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.MergeMode = merge;
    io.Fonts->AddFontFromMemoryTTF(const_cast<char*>(font.data()), static_cast<int>(font.size()),
                                   std::round(16 * scale), &config,
                                   IMGUI_VERSION_NUM >= 19200 ? nullptr : ranges_.data());
  };
#if IMGUI_VERSION_NUM >= 19200  // it draws each letter when that is first used, and for the framebuffer
  ImGui::GetStyle().FontSizeBase = std::round(16 * scale);
  if (first) add(embeddedFile("font"), false);
  if (!addsFallbacks) return;
#else
  io.FontGlobalScale = 1 / density;
  scale *= density;
  io.Fonts->Clear();
  add(embeddedFile("font"), false);
#endif
  for (const std::string& font : fallbacks_) add(font, true);
#if IMGUI_VERSION_NUM < 19200
  if (first) return;  // the first frame makes the texture
  ImGui_ImplOpenGL3_DestroyFontsTexture();
  ImGui_ImplOpenGL3_CreateFontsTexture();
#endif
}

}  // namespace brownian::ui
