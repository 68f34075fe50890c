#include "io/shapes/lettering.hpp"
#include "io/shapes/mesh_reader.hpp"
#include "models/breakdown/discharge.hpp"
#include "models/dla/seeds.hpp"

namespace brownian::breakdown {
namespace {

bool namesTarget(const Settings& settings) { return settings.as<Options>().placesTarget(); }

/// Whether the seeds or the target come from a mesh, or else from a picture.
template <bool Mesh>
bool usesFile(const Settings& settings) {
  const auto fits = [](const std::string& file) { return !file.empty() && isMeshFile(file) == Mesh; };
  return fits(settings.as<dla::Options>().seedShape) || fits(settings.as<Options>().targetShape);
}

/// DLA's options for seeds, of which some serve the target too.
ParameterTable seedOptions() {
  ParameterTable table = dla::seedParameters();
  for (Parameter& parameter : table) {
    if (parameter.member == &dla::Options::growFrom) {
      parameter.choices.pop_back();
      parameter.help =
          "The electrode that grows. With no target, a floor grows upward between mirror walls, and a ring, "
          "or in 3D a shell, grows inward";
    } else if (parameter.member == &dla::Options::seedCount) {
      parameter.matters = [](const Settings& s) {
        return s.as<dla::Options>().growFrom == dla::SeedShape::Points ||
               s.as<Options>().target == dla::SeedShape::Points;
      };
    } else if (parameter.member == &dla::Options::shapeUp) {
      parameter.matters = usesFile<true>;
    } else if (parameter.member == &dla::Options::shapeInk) {
      parameter.matters = usesFile<false>;
    } else if (parameter.member == &dla::Options::glyphs) {
      parameter.matters = [](const Settings& s) {
        return !s.as<dla::Options>().seedText.empty() || !s.as<Options>().targetText.empty();
      };
    }
  }
  return table;
}

ParameterTable parameters() {
  ParameterTable table{seedParameter(),
                       {.name = "eta",
                        .member = &Options::eta,
                        .initial = "2",
                        .range = {0, 6},
                        .help = "Growth goes by the field to this power: 0 gives a solid ball, 1 is DLA, and more "
                                "gives ever fewer branches"},
                       {.name = "particles",
                        .member = &dla::Options::particles,
                        .type = Type::Integer,
                        .initial = "10000",
                        .range = {1, kMostParticles},
                        .help = "How many particles to grow, seeds included, unless it reaches the target sooner",
                        .slider = {100, 2e5}},
                       {.name = "dimensions",
                        .member = &dla::Options::dimensions,
                        .type = Type::Integer,
                        .initial = "2",
                        .range = {2, 3},
                        .help = "Grow in the plane or in space"}};
  std::ranges::move(seedOptions(), std::back_inserter(table));
  table.insert(
      table.end(),
      {{.name = "target",
        .member = &Options::target,
        .type = Type::Choice,
        .initial = "none",
        .help =
            "The electrode that it grows towards. A ring, a shell or points lie around the seeds, and the rest below "
            "them, or inside seeds that are a ring or a shell",
        .choices = {"none", "point", "points", "line", "floor", "ring", "shell", "ball", "knot"}},
       {.name = "target-shape",
        .member = &Options::targetShape,
        .type = Type::File,
        .help = "Grow towards a picture, an SVG, or a mesh or point cloud",
        .matters = [](const Settings& s) { return s.as<Options>().targetText.empty(); },
        .extensions = shapeExtensions},
       {.name = "target-text",
        .member = &Options::targetText,
        .type = Type::Text,
        .help = "Grow towards these letters",
        .matters = [](const Settings& s) { return s.as<Options>().targetShape.empty(); }},
       {.name = "target-size",
        .member = &Options::targetSize,
        .type = Type::Integer,
        .initial = "auto",
        .range = {8, 20000},
        .unit = "diameters",
        .help = "The width of the target",
        .slider = {8, 2000},
        .matters =
            [](const Settings& s) {
              const auto& options = s.as<Options>();
              return options.hasTargetShape() ||
                     options.target.value_or(dla::SeedShape::Point) != dla::SeedShape::Point;
            }},
       {.name = "gap",
        .member = &Options::gap,
        .type = Type::Integer,
        .initial = "auto",
        .range = {0, 20000},
        .unit = "diameters",
        .help = "From the seeds to the target; auto is 400 in 2D and 100 in 3D",
        .slider = {20, 2000},
        .matters = namesTarget},
       {.name = "block",
        .member = &Options::block,
        .type = Type::Reals,
        .initial = "auto",
        .range = {4, 8000},
        .unit = "diameters",
        .help =
            "The width, height and depth of an insulating block that holds the discharge; auto is open space. With no "
            "target, the block is evenly charged",
        .count = 3,
        .slider = {8, 1000}}});
  return table;
}

/// Eden growth, at an eta of 0, is compact, and at 1 the model is DLA. The others in 3D are Satpathy's (1986).
std::optional<double> publishedDimension(const Settings& settings) {
  const auto& options = settings.as<Options>();
  const auto& seeds = settings.as<dla::Options>();
  const bool plain = seeds.growFrom == dla::SeedShape::Point && !seeds.hasSeedShape() && !options.placesTarget() &&
                     !options.block && strokesIn(settings).empty() && settings.as<Changes>().list.empty();
  const std::vector<double> byEta =
      seeds.dimensions == 2 ? std::vector{2.0, 1.71} : std::vector{3.0, 2.5, 2.1, 1.9, 1.75};
  const int eta = nearest(options.eta);
  return plain && eta == options.eta && eta < std::ssize(byEta) ? std::optional(byEta[eta]) : std::nullopt;
}

/// With a target nobody knows how many particles are to come.
std::string remedyForSlowGrowth(const Settings& settings) {
  const bool hasTarget =
      namesTarget(settings) || std::ranges::count(strokesIn(settings), kTargetTool, &Stroke::tool) > 0;
  return hasTarget ? "" : "lower --eta, or ask for fewer --particles";
}

void pinGlyphs(Settings& settings) {
  auto& seeds = settings.as<dla::Options>();
  seeds.glyphs = Glyphs(seeds.glyphs).textFor(seeds.seedText + settings.as<Options>().targetText);
}

}  // namespace

Model describe() {
  return {
      .name = "breakdown",
      .summary = "Dielectric breakdown: lightning and Lichtenberg figures, in 2D or 3D",
      .kind = Kind::ParticleSet,
      .family = Family::Growth,
      .parameters = parameters(),
      .look =
          [](Look& look) {
            look.palette = "spark";
            look.colourBy = ColourBy::Subtree;
            look.style = ParticleStyle::Branches;
          },
      .guide = {.about =
                    "A spark is a conductor that grows where the electric field around it is strongest, which is at "
                    "its tips. The power eta says how strongly: at 1 it is DLA, and at 3 it looks like lightning. It "
                    "ends when it reaches the other electrode, and the return stroke lights the main channel. In "
                    "the window, paint both electrodes, and move eta as it grows.",
                .showcase = "bolt",
                .examples = {{"breakdown --preset bolt", "Watch lightning strike"},
                             {"breakdown --eta 1.5 --target ring --as plot -o figure.svg",
                              "A figure for a pen plotter"},
                             {"measure breakdown --sweep eta=0,1,2,3 --particles 3k", "The dimension against eta"}},
                .common = {&Seed::seed, &Options::eta, &dla::Options::particles, &dla::Options::dimensions,
                           &dla::Options::growFrom, &Options::target, &Options::gap}},
      .sceneFormat = 2,
      .slowInSoftware = true,
      .discharges = true,
      .growth = Growth{"particles", &dla::Options::particles, remedyForSlowGrowth},
      .steerable = steerable(),
      .brush = brush(),
      .published = publishedDimension,
      .inSpace = [](const Settings& s) { return s.as<dla::Options>().dimensions == 3; },
      .pin = pinGlyphs,
      .start =
          [](const Settings& settings, Backend backend, const Tuning& tuning) {
            return backend == Backend::Reference ? startReference(makePlan(settings))
                                                 : startCpu(makePlan(settings), tuning);
          },
  };
}

}  // namespace brownian::breakdown
