#include "render/quality.hpp"

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace brownian {

EffectLimits EffectLimits::parse(std::string_view text) {
  EffectLimits limits;
  const std::string lowered = lowerCase(text);
  for (const std::string_view limit : split(lowered, ",")) {
    const std::vector<std::string_view> sides = split(limit, "=");
    const auto effect = sides.size() == 2 ? std::ranges::find(kEffects, sides[0]) : kEffects.end();
    const auto level = sides.size() == 2 ? std::ranges::find(kLevels, sides[1]) : kLevels.end();
    if (effect == kEffects.end() || level == kLevels.end()) {
      throw InputError("--effects cannot take {}; set any of {} to {}, as in 'plants=off,clouds=low'.", inQuotes(limit),
                       listOfChoices(kEffects), listOfChoices(kLevels));
    }
    limits.most[effect - kEffects.begin()] = static_cast<Level>(level - kLevels.begin());
  }
  return limits;
}

Quality Quality::limitedTo(const EffectLimits& others) const {
  Quality limited = *this;
  std::ranges::transform(limits.most, others.most, limited.limits.most.begin(), std::ranges::min);
  return limited;
}

}  // namespace brownian
