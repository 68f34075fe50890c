#include "gl/adapter.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace brownian::gl {
namespace {

bool mentions(std::string_view name, std::initializer_list<std::string_view> words) {
  const std::string lower = lowerCase(name);
  return std::ranges::any_of(words, [&](std::string_view word) { return lower.find(word) != std::string::npos; });
}

/// OpenGL does not say, so this goes by the makers' names for their cards.
bool isDiscrete(std::string_view name) {
  if (mentions(name, {"vega"}) && mentions(name, {"graphics"})) return false;  // "Radeon RX Vega 10 Graphics" is not
  return mentions(name, {"nvidia", "geforce", "quadro", "tesla", "radeon rx", "radeon pro", "arc(tm) a", "arc(tm) b"});
}

}  // namespace

bool Adapter::isSoftware() const {
  return mentions(name, {"llvmpipe", "softpipe", "swiftshader", "software", "basic render"});
}

int Adapter::rank() const { return (isSoftware() ? 0 : 4) + (hasCompute ? 2 : 0) + (isDiscrete(name) ? 1 : 0); }

std::size_t chooseAdapter(std::span<const Adapter> adapters, std::string_view wanted) {
  // A short number is never taken for part of a name, where "2" would find nearly any; "4090" is.
  const bool isIndex = !wanted.empty() && wanted.size() <= 2 && wanted.find_first_not_of("0123456789") == wanted.npos;
  std::optional<std::size_t> best;
  std::vector<std::string> choices;
  for (std::size_t i = 0; i < adapters.size(); ++i) {
    const bool meant = isIndex ? wanted == std::to_string(i) : mentions(adapters[i].name, {lowerCase(wanted)});
    if (meant && (!best || adapters[i].rank() > adapters[*best].rank())) best = i;
    choices.push_back(fmt::format("{} for {}", i, adapters[i].name));
  }
  if (!best) throw InputError("There is no --device {}; use {}.", inQuotes(wanted), listOfChoices(choices));
  return *best;
}

}  // namespace brownian::gl
