#include "gl/hybrid.hpp"

#include <algorithm>
#include <fstream>

namespace brownian::gl {
namespace {

struct Card {
  std::string driver;
  std::string slot;   ///< on the PCI bus, such as "0000:01:00.0"
  double memory = 0;  ///< bytes of its own, or a guess at them: the measure of its speed
};

Card readCard(const Path& device) {
  constexpr double kUsualCard = 6e9;  // more than firmware sets aside for a GPU in the processor
  Card card;
  std::ifstream facts(device / "uevent");
  for (std::string line; std::getline(facts, line);) {
    const std::string value = line.substr(line.find('=') + 1);
    if (line.starts_with("DRIVER=")) card.driver = value;
    if (line.starts_with("PCI_SLOT_NAME=")) card.slot = value;
  }
  std::ifstream(device / "mem_info_vram_total") >> card.memory;  // only AMD's driver tells
  const bool intelCard = (card.driver == "i915" || card.driver == "xe") && !card.slot.ends_with("00:02.0");
  if (card.driver == "nvidia" || intelCard) card.memory = kUsualCard;
  return card;
}

}  // namespace

std::map<std::string, std::string> requestForFastGpu(const Path& folder) {
  for (const char* name :
       {"DRI_PRIME", "__NV_PRIME_RENDER_OFFLOAD", "__GLX_VENDOR_LIBRARY_NAME", "LIBGL_ALWAYS_SOFTWARE"}) {
    if (std::getenv(name) != nullptr) return {};
  }
  std::vector<Card> cards;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    if (entry.path().filename().string().starts_with("renderD")) cards.push_back(readCard(entry.path() / "device"));
  }
  std::ranges::sort(cards, std::greater(), &Card::memory);
  if (cards.size() < 2 || cards[0].memory == cards[1].memory) return {};
  if (cards[0].driver == "nvidia") return {{"__NV_PRIME_RENDER_OFFLOAD", "1"}, {"__GLX_VENDOR_LIBRARY_NAME", "nvidia"}};
  // By its slot, since DRI_PRIME=1 means "the other one", which on a desktop is the slow one.
  std::string tag = "pci-" + cards[0].slot;
  std::ranges::replace_if(
      tag, [](char letter) { return letter == ':' || letter == '.'; }, '_');
  return {{"DRI_PRIME", tag}};
}

}  // namespace brownian::gl
