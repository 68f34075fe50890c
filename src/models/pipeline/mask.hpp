// A mask says how strongly a layer acts on each sample, as a weight from 0 to 1.
#pragma once

#include <optional>

#include "models/features/feature.hpp"

namespace brownian {

struct Mask {
  enum class By { Nothing, Picture, Height, Slope, Painted };

  /// Takes "", "height:LOW..HIGH", "slope:LOW..HIGH", "painted:NAME" or the name of a file. Throws InputError.
  static Mask parse(std::string_view text);
  /// Whether parse() takes the text as the name of a file.
  static bool isFileName(std::string_view text);
  /// What parse() turns back into this.
  std::string text() const;

  bool isPaintedBy(const Feature& stroke) const {
    return by == By::Painted && stroke.paintsMask() && stroke.mask == name;
  }

  By by = By::Nothing;
  std::string name;  ///< of the picture's file, or of the painted mask
  dvec2 range{0};    ///< in metres or degrees
};

/// A mask with its picture in memory.
class LoadedMask {
 public:
  /// A range's weight rises from 0 at each end, over the fraction `feather` of the part of the range that the land
  /// reaches. Throws InputError if the picture cannot be read.
  LoadedMask(Mask mask, double feather, const std::vector<Feature>& features);

  /// The weights for a layer whose result has the layout `output`. They repeat if the field does.
  Grid<float> weights(const HeightField& input, const FieldLayout& output) const;

 private:
  Grid<float> weightsByRange(const HeightField& input) const;

  Mask mask_;
  double feather_;
  Grid<float> picture_;
  std::vector<Feature> strokes_;
};

}  // namespace brownian
