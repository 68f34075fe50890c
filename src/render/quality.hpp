// Choices about drawing that are not part of a scene.
#pragma once

#include <string>
#include <vector>

namespace brownian {

enum class Detail { Low, Medium, High };
inline const std::vector<std::string> kDetails{"low", "medium", "high"};
/// The words of a std::optional<Detail>.
inline const std::vector<std::string> kDetailsOrAuto{"auto", "low", "medium", "high"};

struct Quality {
  Detail detail = Detail::High;
  double scale = 1;  ///< of the pixels that a landscape is drawn with, before it is stretched to the picture

  /// What `--quality` means by each detail.
  static Quality of(Detail detail) { return {detail, detail == Detail::Low ? 0.5 : 1}; }
  bool operator==(const Quality&) const = default;
};

/// What is drawn over a landscape to show its workings.
enum class Overlay { None, Wireframe, Levels, Cover };
inline const std::vector<std::string> kOverlays{"none", "wireframe", "levels", "cover"};

}  // namespace brownian
