#include <bit>

#include "models/terrain/plan.hpp"

namespace brownian::terrain {
namespace {

class HostTerrain final : public FieldSource, public EndlessField {
 public:
  HostTerrain(Plan plan, Backend backend)
      : plan_(std::move(plan)), read_(backend == Backend::Reference ? readReference : readCpu) {
    extent = {plan_.layout, plan_.origin, plan_.usualRange};
  }
  const FieldLayout& layout() const override { return plan_.layout; }
  void read(const Rect& window, GridView<float> samples) override { readLevel(0, window.moved(plan_.origin), samples); }
  void readLevel(int level, const Rect& window, GridView<float> samples) override {
    read_(plan_, level, window, samples);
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
               .type = Type::Choice,
               .initial = "ridged",
               .help = "The kind of landform; plain is the bare fractal field",
               .choices = {"ridged", "valleys", "islands", "terraces", "plain"}},
              {.name = "hurst",
               .initial = "0.8",
               .range = {0, 1},
               .help = "Hurst exponent: lower is rougher, higher is smoother"},
              {.name = "relief",
               .initial = "1400",
               .range = {0.001, 1e6},
               .unit = "m",
               .help = "The usual height from valley floor to peak",
               .slider = {100, 5000}},
              {.name = "feature-size",
               .type = Type::PowerOfTwo,
               .initial = "512",
               .range = {1, 65536},
               .unit = "samples",
               .help = "The spacing of the coarsest lattice: the width of the largest mountains"},
              {.name = "spacing",
               .initial = "10",
               .range = {0.001, 1e5},
               .unit = "m",
               .help = "The distance between samples",
               .slider = {1, 100}},
              {.name = "interpolation",
               .type = Type::Choice,
               .initial = "cubic",
               .help = "Linear is the classic mean of four; cubic removes its cones and creases",
               .choices = {"cubic", "linear"}},
              {.name = "size",
               .type = Type::Size,
               .initial = "1025",
               .range = {1, 65537},
               .unit = "samples",
               .help = "The region that the map shows and exports take",
               .framing = true},
              {.name = "origin",
               .type = Type::Integers,
               .initial = "0,0",
               .range = {-2e9, 2e9},
               .unit = "samples",
               .help = "The sample at column 0, row 0 of that region",
               .framing = true},
              {.name = "wrap",
               .type = Type::Flag,
               .initial = "false",
               .help = "Make the map tile. At an odd size its last row and column repeat the first"},
              levelsParameter(),
          },
      .look = {{"sea-level", "0"}},
      .source = [](const Settings& settings, Backend backend) { return hostSource(makePlan(settings), backend); },
      .endless = [](const Settings& settings, Backend backend) -> std::unique_ptr<EndlessField> {
        if (settings.flag("wrap")) return nullptr;
        return std::make_unique<HostTerrain>(makePlan(settings), backend);
      },
      .levelCount =
          [](const Settings& settings) {
            return std::countr_zero(static_cast<uint>(settings.integer("feature-size")));
          },
  };
}

}  // namespace brownian::terrain
