#include "models/halving.hpp"
#include "models/plasma/plasma.hpp"

namespace brownian::plasma {
namespace {

struct Options {
  ivec2 size{0};
  double roughness = 0;
};

class HostPlasma final : public FieldSource {
 public:
  HostPlasma(const PlasmaRules& rules, Backend backend)
      : rules_(rules), layout_(layoutOf(rules)), read_(backend == Backend::Reference ? readReference : readCpu) {}
  const FieldLayout& layout() const override { return layout_; }
  void read(const Rect& window, GridView<float> samples) override { read_(rules_, window, samples); }

 private:
  PlasmaRules rules_;
  FieldLayout layout_;
  decltype(&readCpu) read_;
};

int depthCount(const Settings& settings) {
  const ivec2 size = settings.as<Options>().size;
  return static_cast<int>(std::bit_width(max(size.x, size.y) - 1U));
}

}  // namespace

PlasmaRules makeRules(const Settings& settings) {
  const ivec2 size = settings.as<Options>().size;
  return {.key = streamKey(seedOf(settings), streams::kPlasma),
          .size = size,
          .roughness = nearest(settings.as<Options>().roughness * PLASMA_ONE / (size.x + size.y)),
          .levels = settings.as<Subdivision>().levels.value_or(depthCount(settings))};
}

FieldLayout layoutOf(const PlasmaRules& rules) {
  // Plasma has no unit. In 3D and in meshes it stands 10 km across and 2 km high.
  return {.size = rules.size,
          .spacing = dvec2(10000.0 / max(rules.size.x, rules.size.y)),
          .scale = 1.0 / PLASMA_ONE,
          .metresPerValue = 2000,
          .unitRange = true};
}

Model describe() {
  return {
      .name = "plasma",
      .summary = "The classic plasma fractal, by subdividing rectangles",
      .kind = Kind::HeightField,
      .parameters =
          {
              seedParameter(),
              {.name = "size",
               .member = &Options::size,
               .type = Type::Size,
               .initial = "512",
               .range = {1, 16384},
               .unit = "pixels",
               .help = "The picture's width and height"},
              {.name = "roughness",
               .member = &Options::roughness,
               .initial = "3",
               .range = {0, 100},
               .help = "How far each centre is displaced",
               .slider = {0, 20}},
          },
      .look =
          [](Look& look) {
            look.palette = "plasma";
            look.view = FieldView::Map;
            look.hillshade = 0;
            look.biome = Biome::Palette;
            look.extent = FieldExtent::Region;
          },
      .guide =
          {.about =
               "The corners of a rectangle get random values. It is then split in four, over and over, and each centre "
               "is the mean of its corners plus a random step that shrinks with the rectangle. This is the plasma of "
               "the demo scene, creases and all. It makes clouds and textures; terrain makes better land.",
           .showcase = "plasma",
           .examples = {{"plasma --preset plasma", "Watch its palette cycle"},
                        {"plasma --size 2k --roughness 6 -o noise.png", "A 16-bit texture"},
                        {"render plasma --preset clouds --resolution 720p -o sky.jpg", "A picture"}},
           .common = {&Seed::seed, &Options::size, &Options::roughness}},
      .region = {.size = &Options::size},
      .levelCount = depthCount,
      .levelLines =
          [](const Settings& settings, int levels, int axis) {
            std::vector<int> lines = pointsAfterHalving(levels, settings.as<Options>().size[axis]);
            --lines.back();  // the last corner lies beyond the last pixel
            return lines;
          },
      .source = [](const Settings& settings, Backend backend) -> std::unique_ptr<FieldSource> {
        return std::make_unique<HostPlasma>(makeRules(settings), backend);
      },
  };
}

}  // namespace brownian::plasma
