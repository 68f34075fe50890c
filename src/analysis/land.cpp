#include "analysis/land.hpp"

#include "analysis/flat_sea.hpp"

namespace brownian {

Land landOf(FieldSource& source, const Look& look) {
  const FieldLayout& layout = source.layout();
  Land land{layout, valueRange(source) * layout.metresPerValue, look.seaLevel, std::nullopt,
            [&source](const Rect& window) { return readField(source, window); }};
  if (!(land.range.y > land.range.x)) land.range.y += std::max(std::abs(land.range.x) * 1e-3, layout.metresPerSample());
  if (look.flatSea && !look.seaLevel) {
    if (const std::optional<float> sea = findFlatSea(source)) land.seaLevel = *sea * layout.metresPerSample();
  }
  return land;
}

Land landOf(const HeightField& field, const Look& look) {
  StoredField source(field);
  Land land = landOf(source, look);
  land.read = [&field](const Rect& window) {
    HeightField part{field.layout};
    for (const auto map : {&HeightField::samples, &HeightField::rivers, &HeightField::sediment, &HeightField::water}) {
      if (!(field.*map).empty())
        part.*map = tabulate(window.size(), [&](ivec2 p) { return (field.*map)[window.low + p]; });
    }
    return part;
  };
  return land;
}

}  // namespace brownian
