#include "models/terrain/plan.hpp"

namespace brownian::terrain {
namespace {

class HostTerrain final : public FieldSource, public EndlessField {
 public:
  HostTerrain(Plan plan, Backend backend)
      : plan_(std::move(plan)), read_(backend == Backend::Reference ? readReference : readCpu) {
    extent = {plan_.layout, plan_.origin, plan_.usualRange, plan_.world ? 1 - plan_.stageOf(0) : 0};
  }
  const FieldLayout& layout() const override { return plan_.layout; }
  void read(const Rect& window, GridView<float> samples) override { readWithChannels(window, samples, {}); }
  ChannelSet channels() const override { return plan_.world != nullptr ? ChannelSet::Drainage : ChannelSet::None; }
  void readWithChannels(const Rect& window, GridView<float> samples, const ChannelViews& maps) override {
    read_(plan_, 0, window.moved(plan_.origin), samples, {maps});
  }
  void readLevel(int level, const Rect& window, GridView<float> samples, GridView<vec4> water) override {
    read_(plan_, level, window, samples, {.texels = water, .spacingsPerHeight = plan_.spacingsPerHeight()});
  }
  void expect(int level, const Rect& window) override {
    // Finer levels are refined from a part of the same.
    if (plan_.world && level >= plan_.top()) plan_.world->expect(plan_.stageOf(level), window);
  }

 private:
  Plan plan_;
  decltype(&readCpu) read_;
};

}  // namespace

std::unique_ptr<FieldSource> hostSource(Plan plan, Backend backend) {
  return std::make_unique<HostTerrain>(std::move(plan), backend);
}

Model describe() {
  return {
      .name = "terrain",
      .summary = "Diamond-square landscape on an endless lattice",
      .kind = Kind::HeightField,
      .parameters =
          {
              seedParameter(),
              {.name = "shape",
               .member = &Options::shape,
               .type = Type::Choice,
               .initial = "ridged",
               .help = "The kind of landform; plain is the bare fractal field, and continents has rivers that run to "
                       "the sea",
               .choices = {"ridged", "valleys", "islands", "terraces", "plain", "continents"}},
              {.name = "hurst",
               .member = &Options::hurst,
               .initial = "0.8",
               .range = {0, 1},
               .help = "Hurst exponent: lower is rougher, higher is smoother"},
              {.name = "relief",
               .member = &Options::relief,
               .initial = "1400",
               .range = {0.001, 1e6},
               .unit = "m",
               .help = "The usual height from valley floor to peak",
               .slider = {100, 5000}},
              {.name = "feature-size",
               .member = &Options::featureSize,
               .type = Type::PowerOfTwo,
               .initial = "512",
               .range = {1, 65536},
               .unit = "samples",
               .help = "The spacing of the coarsest lattice: the width of the largest mountains"},
              {.name = "spacing",
               .member = &Options::spacing,
               .initial = "10",
               .range = {0.001, 1e5},
               .unit = "m",
               .help = "The distance between samples",
               .slider = {1, 100}},
              {.name = "interpolation",
               .member = &Options::interpolation,
               .type = Type::Choice,
               .initial = "cubic",
               .help = "Linear is the classic mean of four; cubic removes its cones and creases",
               .choices = {"cubic", "linear"}},
              {.name = "size",
               .member = &Options::size,
               .type = Type::Size,
               .initial = "1025",
               .range = {1, 65537},
               .unit = "samples",
               .help = "The region that the map shows and exports take"},
              {.name = "origin",
               .member = &Options::origin,
               .type = Type::Integers,
               .initial = "0,0",
               .range = {-2e9, 2e9},
               .unit = "samples",
               .help = "The sample at column 0, row 0 of that region"},
              {.name = "wrap",
               .member = &Options::wrap,
               .type = Type::Flag,
               .initial = "false",
               .help = "Make the map tile. At an odd size its last row and column repeat the first"},
          },
      .look = [](Look& look) { look.seaLevel = 0; },
      .guide = {.about = "Diamond-square starts from a coarse grid of random heights, and fills in the midpoints again "
                         "and again, each time with smaller random steps. The Hurst exponent says how fast those "
                         "shrink: 0 is jagged and 1 is smooth. The land has no end, and exports take a region of it. "
                         "The shape continents has rivers that run to the sea, and carving gives them to any other.",
                .showcase = "continent",
                .examples = {{"terrain --preset continent", "Fly over it"},
                             {"terrain --seed fjord --size 2049 -o land.png", "A 16-bit heightmap"},
                             {"terrain --carve 1 --for unreal -o alps.png", "With valleys, sized for an engine"},
                             {"render terrain --preset desert --resolution 720p -o desert.jpg", "A picture"}},
                .common = {&Seed::seed, &Options::shape, &Options::hurst, &Options::relief, &Options::size}},
      .region = {.size = &Options::size, .origin = &Options::origin},
      .levelCount = [](const Settings& settings) { return settings.as<Options>().levelCount(); },
      .levelLines =
          [](const Settings& settings, int levels, int axis) {
            const auto& options = settings.as<Options>();
            const int step = 1 << (options.levelCount() - levels);
            std::vector<int> lines;
            // A wrapped lattice is even only if its period is a multiple of the coarsest step.
            if (options.wrap && (options.size[axis] & ~1) % (1 << options.levelCount()) != 0) return lines;
            for (int line = wrapIndex(-options.origin[axis], step); line < options.size[axis]; line += step)
              lines.push_back(line);
            return lines;
          },
      .source = [](const Settings& settings, Backend backend) { return hostSource(makePlan(settings), backend); },
      .isEndless = [](const Settings& settings) { return !settings.as<Options>().wrap; },
      .endless = [](const Settings& settings, Backend backend) -> std::unique_ptr<EndlessField> {
        return std::make_unique<HostTerrain>(makePlan(settings), backend);
      },
  };
}

}  // namespace brownian::terrain
