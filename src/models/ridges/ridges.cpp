#include "models/ridges/ridges.hpp"

#include "analysis/branches.hpp"
#include "models/dla/growth.hpp"
#include "models/field_run.hpp"
#include "models/pipeline/pipeline.hpp"

namespace brownian::ridges {
namespace {

struct Options {
  int particles = 0;
  std::optional<double> height;
  double width = 0;
  double base = 0;
};

constexpr int kSummit = 1 << 21;
constexpr int kCoarseSide = 120;  ///< the grid that ridges spread on has this many samples a side, or up to twice it

/// Draws each particle's link to its parent, stretched to fill the middle of the grid.
Grid<int> drawRidgeLines(const ParticleSet& cluster, ivec2 size) {
  const std::vector<int> carried = subtreeSizes(cluster);
  const Box box = boundsOf(cluster);
  const dvec2 scale = 0.78 * dvec2(size - 1) / (dvec2(box.high - box.low) + 1.0);
  const auto place = [&](int particle) {
    return dvec2(size - 1) / 2.0 + dvec2(cluster.position(particle) - (box.low + box.high) / 2.0) * scale;
  };
  const auto height = [&](int particle) {
    return 0.05 + 0.95 * std::sqrt(std::sqrt(std::sqrt(static_cast<double>(carried[particle]) / carried[0])));
  };
  Grid<int> lines(size);
  for (int particle = 0; particle < std::ssize(carried); ++particle) {
    const int parent = max(cluster.parent(particle), 0);
    const int steps = static_cast<int>(2 * std::max(scale.x, scale.y)) + 1;
    for (int step = 0; step <= steps; ++step) {
      const double along = static_cast<double>(step) / steps;
      int& sample = lines[ivec2(place(particle) + (place(parent) - place(particle)) * along + 0.5)];
      sample = max(sample, nearest(kSummit * (height(particle) + (height(parent) - height(particle)) * along * along)));
    }
  }
  return lines;
}

class Ridges final : public Run {
 public:
  Ridges(const HeightField& input, const Settings& settings, Stages stages)
      : options_(settings.as<Options>()),
        seed_(seedOf(settings)),
        stages_(std::move(stages)),
        result_(HeightField{input.layout, input.samples}) {
    const Model& cluster = findModel("dla");
    Settings growth = defaultsOf(cluster.parameters);
    growth.as<Seed>().seed = seed_;
    growth.as<dla::Options>().particles = options_.particles;
    current_ = stages_.grow(cluster, growth);
  }

  void advance(int /*limit*/) override {
    if (!current_->finished()) return current_->advance(kNoLimit);
    if (stage_ == 0) {
      current_ = std::make_unique<FieldRun>(stages_.refine(planRange(std::get<ParticleSet>(current_->result()))),
                                            stages_.backend);
    } else {
      raise(std::get<HeightField>(current_->result()).samples);
    }
    ++stage_;
  }
  int done() const override { return stage_; }
  int total() const override { return 2; }
  bool showable() const override { return finished(); }
  const Result& result() override { return result_; }
  Result takeResult() override { return std::move(result_); }

 private:
  terrain::Plan planRange(const ParticleSet& cluster) const {
    const ivec2 fineSize = std::get<HeightField>(result_).layout.size;
    const int levels = findMSB(max(max(fineSize.x, fineSize.y) / kCoarseSide, 1));
    const ivec2 size = ((fineSize - 2) >> levels) + 2;
    const int reach = max(nearest(options_.width * max(size.x, size.y)), 1);
    std::vector<RidgePass> passes;
    for (int stride = 1 << findMSB(reach); stride > 0; stride /= 2)
      passes.insert(passes.end(), 2, {size, stride, kSummit / reach});
    const Grid<int> cones = stages_.spread(drawRidgeLines(cluster, size), passes);

    // Slopes ease towards their feet, and end before the border so that a wrapped map still tiles.
    terrain::Plan plan{.levels = terrain::blankLevels(seed_, streams::kRidgeLevels, levels, {0, 0}),
                       .layout = {.size = fineSize}};
    plan.map = std::make_shared<Grid<int>>(tabulate(size, [&](ivec2 p) {
      const dvec2 inward = glm::clamp(dvec2(glm::min(p, size - 1 - p) - 4) / (0.12 * dvec2(size)), 0.0, 1.0);
      const double fraction =
          static_cast<double>(cones[p]) / kSummit * inward.x * (2 - inward.x) * inward.y * (2 - inward.y);
      return nearest(kSummit * fraction * std::sqrt(fraction));
    }));
    for (terrain::TerrainLevel& level : plan.levels) {
      level.cubic = level.sculpted = 1;
      level.slopeGain = 20;
      level.gully = 200;
      level.crest = 120;
    }
    return plan;
  }

  void raise(const Grid<float>& range) {
    FieldLayout& layout = std::get<HeightField>(result_).layout;
    Grid<float>& samples = std::get<HeightField>(result_).samples;
    const double width = std::max(layout.spacing.x * layout.size.x, layout.spacing.y * layout.size.y);
    const double lift = options_.height.value_or(width / 7) / layout.metresPerSample() / kSummit;
    const double base = options_.base;
    forEach(samples.rect(), [&](ivec2 p) { samples[p] = static_cast<float>(samples[p] * base + range[p] * lift); });
    layout.unitRange = false;
  }

  Options options_;
  std::uint64_t seed_;
  Stages stages_;
  Result result_;
  std::unique_ptr<Run> current_;
  int stage_ = 0;
};

}  // namespace

std::unique_ptr<Run> startRidges(const HeightField& input, const Settings& settings, Stages stages) {
  return std::make_unique<Ridges>(input, settings, std::move(stages));
}

Step describe() {
  return {
      .name = "ridges",
      .parameters =
          {
              {.name = "ridges",
               .member = &Options::particles,
               .type = Type::Integer,
               .initial = "0",
               .range = {0, 1e6},
               .unit = "particles",
               .help = "Raise a mountain range along a DLA cluster of this size; more gives finer branching",
               .slider = {30, 20000}},
              {.name = "ridge-height",
               .member = &Options::height,
               .initial = "auto",
               .range = {0, 1e6},
               .unit = "m",
               .help = "The summit's height; auto is a seventh of the map's width",
               .slider = {100, 5000}},
              {.name = "ridge-width",
               .member = &Options::width,
               .initial = "0.14",
               .range = {0.02, 0.5},
               .help = "How far the summit's slopes reach, as a fraction of the map"},
              {.name = "ridge-base",
               .member = &Options::base,
               .initial = "0.15",
               .range = {0, 1},
               .help = "The fraction of the underlying heights that is kept"},
          },
      .suggested = "1500",
      .speculates = true,
      .bytesPerSample = 8,
      .start =
          [](const HeightField& input, const Settings& settings, Backend backend) {
            return startRidges(
                input, settings,
                {backend,
                 [=](const Model& model, const Settings& growth) { return startOnHost(model, growth, backend, {}); },
                 spreadReference, [=](terrain::Plan plan) { return terrain::hostSource(std::move(plan), backend); }});
          },
  };
}

}  // namespace brownian::ridges
