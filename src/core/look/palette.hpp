// Colour gradients, shared by every model.
#pragma once

#include <glm/gtc/type_precision.hpp>

#include <optional>
#include <string>
#include <vector>

#include "core/math/kernel.hpp"

namespace brownian {

using Pixel = glm::u8vec4;

struct Palette {
  struct Stop {
    float position = 0;  ///< from 0 to 1
    vec3 colour{0};      ///< sRGB
  };
  static constexpr std::size_t kMostStops = 4096;
  std::vector<Stop> stops;     ///< at least two, in order
  std::optional<float> hinge;  ///< the position that stands for sea level, if any does

  /// A built-in name, or stops such as "0:#102040,0.6:#40a0c0,1:#ffffff" (positions are optional). An item
  /// such as "hinge:0.6" among them sets the hinge.
  static Palette parse(std::string_view text);
  static std::vector<std::string> names();
  /// Of the files that io/palettes/palette_files.hpp reads.
  static const std::vector<std::string>& fileExtensions();

  /// The stops in the form that parse reads.
  std::string text() const;
  vec3 colour(double position) const;
};

/// Behind flat views, in files and in the window.
constexpr vec4 kBackdrop{0.035F, 0.042F, 0.062F, 1};

/// An opaque colour in sRGB, or all zeros for "transparent". Empty for "auto" or no text. Throws InputError.
std::optional<vec4> parseBackground(std::string_view text);

/// An opaque pixel.
Pixel toPixel(vec3 colour);
/// From a colour that has been multiplied by its alpha.
Pixel toStraightPixel(vec4 colour);
/// "#rrggbb".
std::string hexColour(vec3 colour);
/// The colour that six hexadecimal digits give, without their '#'.
std::optional<vec3> parseHex(std::string_view digits);

}  // namespace brownian
