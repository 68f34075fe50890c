// Choices about drawing that are not part of a scene.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

namespace brownian {

enum class Detail { Low, Medium, High };
inline const std::vector<std::string> kDetails{"low", "medium", "high"};
/// The words of a std::optional<Detail>.
inline const std::vector<std::string> kDetailsOrAuto{"auto", "low", "medium", "high"};

/// The parts of a landscape that can be turned down one by one.
enum class Effect { Ground, Plants, Grass, Shadows, Clouds, Reflections };
inline const std::vector<std::string> kEffects{"ground", "plants", "grass", "shadows", "clouds", "reflections"};

enum class Level { Off, Low, Medium, High };
inline const std::vector<std::string> kLevels{"off", "low", "medium", "high"};

/// The highest Level that each Effect may have.
struct EffectLimits {
  std::array<Level, 6> most{Level::High, Level::High, Level::High, Level::High, Level::High, Level::High};

  /// From text such as "plants=off,clouds=low". Throws InputError.
  static EffectLimits parse(std::string_view text);
  Level& operator[](Effect effect) { return most[static_cast<int>(effect)]; }
  Level operator[](Effect effect) const { return most[static_cast<int>(effect)]; }
  bool operator==(const EffectLimits&) const = default;
};

struct Quality {
  Detail detail = Detail::High;
  double scale = 1;  ///< the render scale of a landscape
  EffectLimits limits;

  /// What `--quality` means by each detail.
  static Quality of(Detail detail) { return {detail, detail == Detail::Low ? 0.5 : 1}; }
  /// The level of the detail's name, unless the effect is limited to less.
  Level levelOf(Effect effect) const {
    return std::min(static_cast<Level>(static_cast<int>(detail) + 1), limits[effect]);
  }
  /// Picks among the values for off, low, medium and high.
  template <class T>
  T choose(Effect effect, const std::array<T, 4>& values) const {
    return values[static_cast<int>(levelOf(effect))];
  }
  /// With the lower of each limit.
  Quality limitedTo(const EffectLimits& others) const;
  bool operator==(const Quality&) const = default;
};

/// A debug overlay on a landscape.
enum class Overlay { None, Wireframe, Levels, Cover };
inline const std::vector<std::string> kOverlays{"none", "wireframe", "levels", "cover"};

}  // namespace brownian
