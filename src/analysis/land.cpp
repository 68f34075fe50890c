#include "analysis/land.hpp"

#include "analysis/flat_sea.hpp"

namespace brownian {

Land landOf(FieldSource& source, const Look& look) {
  const FieldLayout& layout = source.layout();
  Land land{layout, widened(valueRange(source) * layout.metresPerValue, layout.metresPerSample()), look.seaLevel,
            std::nullopt, [&source](const Rect& window) { return readField(source, window); }};
  if (look.flatSea && !look.seaLevel) {
    if (const std::optional<float> sea = findFlatSea(source)) land.seaLevel = *sea * layout.metresPerSample();
  }
  return land;
}

Land landOf(const HeightField& field, const Look& look) {
  StoredField source(field);
  const Land found = landOf(source, look);
  return landOf(field, found.range, found.seaLevel);
}

Land landOf(const HeightField& field, dvec2 range, std::optional<double> seaLevel) {
  return {field.layout, range, seaLevel, std::nullopt, [&field](const Rect& window) {
            HeightField part{field.layout};
            for (const auto map :
                 {&HeightField::samples, &HeightField::rivers, &HeightField::sediment, &HeightField::water}) {
              if (!(field.*map).empty())
                part.*map = tabulate(window.size(), [&](ivec2 p) { return (field.*map)[window.low + p]; });
            }
            return part;
          }};
}

}  // namespace brownian
