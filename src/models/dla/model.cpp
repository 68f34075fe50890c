#include "core/system/memory.hpp"
#include "io/shapes/lettering.hpp"
#include "io/shapes/mesh_reader.hpp"
#include "models/dla/growth.hpp"
#include "models/dla/planning.hpp"
#include "models/dla/seeds.hpp"

namespace brownian::dla {
namespace {

bool hasSeedSize(const Settings& settings) {
  const auto& options = settings.as<Options>();
  return options.hasSeedShape() || (options.growFrom != SeedShape::Point && options.growFrom != SeedShape::Inside);
}

bool usesMesh(const Settings& settings) {
  const auto& options = settings.as<Options>();
  return isMeshFile(options.seedShape) || isMeshFile(options.container);
}

bool usesPicture(const Settings& settings) {
  const auto isPicture = [](const std::string& file) { return !file.empty() && !isMeshFile(file); };
  return isPicture(settings.as<Options>().seedShape) || isPicture(settings.as<Options>().container);
}

std::string remedyForSlowGrowth(const Settings& settings) {
  const auto& options = settings.as<Options>();
  std::vector<std::string> remedies;
  if (settings.as<Drift>().strength > 0) remedies.emplace_back("lower --drift");
  if (options.stickiness < 1) remedies.emplace_back("raise --stickiness");
  if (options.hasContainerShape()) remedies.emplace_back("give the container wider passages");
  if (options.mirror) remedies.emplace_back("leave out --mirror");
  remedies.emplace_back("ask for fewer --particles");
  return listOfChoices(remedies);
}

/// Menshutin and Shchur's in 2D, and Tolman and Meakin's in 3D. Both are of plain DLA from one seed in open space.
std::optional<double> publishedDimension(const Settings& settings) {
  const auto& options = settings.as<Options>();
  const bool shaped = options.growFrom != SeedShape::Point || options.hasSeedShape() || options.hasContainerShape() ||
                      (options.dimensions == 2 && !strokesIn(settings).empty());
  const bool biased = options.crystal != Crystal::None || options.mirror || settings.as<Drift>().strength > 0;
  if (shaped || biased || options.stickiness < 1 || options.advance() < 1) return std::nullopt;
  return options.dimensions == 2 ? 1.71 : 2.50;
}

void pinGlyphs(Settings& settings) {
  auto& options = settings.as<Options>();
  options.glyphs = Glyphs(options.glyphs).textFor(options.seedText + options.containerText);
}

}  // namespace

Model describe() {
  return {
      .name = "dla",
      .summary = "Off-lattice diffusion-limited aggregation in 2D or 3D",
      .kind = Kind::ParticleSet,
      .family = Family::Growth,
      .leadsFamily = true,
      .parameters =
          {
              seedParameter(),
              {.name = "particles",
               .member = &Options::particles,
               .type = Type::Integer,
               .initial = "50000",
               .range = {1, 1e8},
               .help = "How many particles to grow, seeds included",
               .slider = {100, 1e7}},
              {.name = "dimensions",
               .member = &Options::dimensions,
               .type = Type::Integer,
               .initial = "2",
               .range = {2, 3},
               .help = "Grow in the plane or in space"},
              {.name = "stickiness",
               .member = &Options::stickiness,
               .initial = "1",
               .range = {0.001, 1},
               .help = "The chance that a contact holds; lower values thicken the branches"},
              {.name = "step",
               .member = &Options::step,
               .initial = "0.03125",
               .range = {0.004, 1},
               .unit = "diameters",
               .help = "The shortest jump; the default is close to true Brownian motion"},
              {.name = "grow-from",
               .member = &Options::growFrom,
               .type = Type::Choice,
               .initial = "point",
               .help = "The seeds. A floor grows upward between mirror walls; a ring, or in 3D a shell, grows inward; "
                       "inside seeds each part of the container",
               .choices = {"point", "points", "line", "floor", "ring", "shell", "ball", "knot", "inside"}},
              {.name = "seed-shape",
               .member = &Options::seedShape,
               .type = Type::File,
               .help = "Grow on a picture, an SVG, or a mesh or point cloud (OBJ, STL, PLY, glTF or XYZ)",
               .matters = [](const Settings& s) { return s.as<Options>().seedText.empty(); },
               .extensions = shapeExtensions},
              {.name = "seed-text",
               .member = &Options::seedText,
               .type = Type::Text,
               .help = "Grow on these letters",
               .matters = [](const Settings& s) { return s.as<Options>().seedShape.empty(); }},
              {.name = "seed-size",
               .member = &Options::seedSize,
               .type = Type::Integer,
               .initial = "auto",
               .range = {8, 20000},
               .unit = "diameters",
               .help = "The width of the seeds' shape",
               .slider = {8, 2000},
               .matters = hasSeedSize},
              {.name = "seed-count",
               .member = &Options::seedCount,
               .type = Type::Integer,
               .initial = "5",
               .range = {1, 1000},
               .help = "How many seeds stand on the circle, for points",
               .slider = {1, 24},
               .matters = [](const Settings& s) { return s.as<Options>().growFrom == SeedShape::Points; }},
              {.name = "container",
               .member = &Options::container,
               .type = Type::File,
               .help = "Keep the growth inside a picture, an SVG or a closed mesh",
               .matters = [](const Settings& s) { return s.as<Options>().containerText.empty(); },
               .extensions = shapeExtensions},
              {.name = "container-text",
               .member = &Options::containerText,
               .type = Type::Text,
               .help = "Keep the growth inside these letters",
               .matters = [](const Settings& s) { return s.as<Options>().container.empty(); }},
              {.name = "container-size",
               .member = &Options::containerSize,
               .type = Type::Integer,
               .initial = "auto",
               .range = {8, 8000},
               .unit = "diameters",
               .help = "The container's width; at auto the particles about fill it",
               .slider = {30, 2000},
               .matters = [](const Settings& s) { return s.as<Options>().hasContainerShape(); }},
              {.name = "shape-up",
               .member = &Options::shapeUp,
               .type = Type::Choice,
               .initial = "auto",
               .help = "Which axis of a mesh's file is up; auto is Z for STL and lists of points, and otherwise Y",
               .choices = {"auto", "y", "z"},
               .matters = usesMesh},
              {.name = "shape-ink",
               .member = &Options::shapeInk,
               .type = Type::Choice,
               .initial = "auto",
               .help =
                   "Which part of a picture is the shape; auto takes its silhouette, cuts the emblem out of a badge, "
                   "and fills a container's outline",
               .choices = {"auto", "silhouette", "dark", "light"},
               .matters = usesPicture},
              {.name = "glyphs",
               .member = &Options::glyphs,
               .type = Type::Text,
               .help = "The outlines of the letters, which a saved scene keeps so that it does not depend on the font",
               .hidden = true,
               .check = [](std::string_view text) { Glyphs{text}; },
               .matters =
                   [](const Settings& s) {
                     return !s.as<Options>().seedText.empty() || !s.as<Options>().containerText.empty();
                   }},
              {.name = "crystal",
               .member = &Options::crystal,
               .type = Type::Choice,
               .initial = "none",
               .help = "Preferred directions, of which the x axis is one: four-fold or six-fold. In 3D, square is "
                       "cubic, and hexagonal adds the z axis",
               .choices = {"none", "square", "hexagonal", "cubic"}},
              {.name = "noise-reduction",
               .member = &Options::noiseReduction,
               .initial = "auto",
               .range = {0.05, 1},
               .unit = "diameters",
               .help = "How far a new particle stands out from its parent: 1 is plain DLA, and less is smoother. Auto "
                       "is 1, or for a crystal 0.15 in 2D and 0.5 in 3D"},
              {.name = "mirror",
               .member = &Options::mirror,
               .type = Type::Flag,
               .initial = "false",
               .help =
                   "Give the cluster all the mirror symmetry of its crystal, or without one that of left and right"},
              {.name = "probes",
               .member = &Options::probes,
               .type = Type::Integer,
               .initial = "0",
               .range = {0, 2e9},
               .help = "Walkers that touch the finished cluster without sticking. A CSV then has their hits, and "
                       "measure the information dimension",
               .hidden = true},
              {.name = "drift",
               .member = &Drift::strength,
               .initial = "0",
               .range = {0, 1},
               .unit = "per diameter",
               .help = "Bias of the walk. Growth is fractal below a length of about 1 / drift and dense above it",
               .slider = {0, 0.1}},
              driftModeParameter(),
              {.name = "drift-direction",
               .member = &Options::driftDirection,
               .type = Type::Reals,
               .initial = "0,-1,0",
               .range = {-1000, 1000},
               .help = "X, Y and Z of the drift, with Y up",
               .count = 3,
               .slider = {-1, 1},
               .matters = driftsOneWay},
          },
      .look = [](Look& look) { look.palette = "aurora"; },
      .guide = {.about = "Particles come from far away, one at a time, and wander until they touch the cluster and "
                         "stick. Tips catch them before they reach the hollows, so it branches, with a fractal "
                         "dimension of 1.71 in the plane and 2.5 in space. Frost, soot, mineral dendrites and metal on "
                         "an electrode grow in this way. It can grow on your own letters, pictures and meshes.",
                .showcase = "coral",
                .examples = {{"dla --preset coral", "Watch it grow in 3D"},
                             {"dla --particles 1M -o cluster.csv", "A million positions"},
                             {"dla --preset snowflake --seed anna -o flake.stl", "A snowflake to print"},
                             {"measure dla --particles 100k --runs 8", "The dimension, with its error"}},
                .common = {&Seed::seed, &Options::particles, &Options::dimensions, &Options::stickiness,
                           &Options::growFrom, &Options::seedText, &Options::crystal}},
      .speculates = true,
      .growth = Growth{"particles", &Options::particles, remedyForSlowGrowth},
      .brush = brush(),
      .probes = &Options::probes,
      .published = publishedDimension,
      .inSpace = [](const Settings& s) { return s.as<Options>().dimensions == 3; },
      .pin = pinGlyphs,
      .start =
          [](const Settings& settings, Backend backend, const Tuning& tuning) {
            const auto start = [&](const Plan& plan) {
              return backend == Backend::Reference ? startReference(plan) : startCpu(plan, tuning);
            };
            Plan plan = makePlan(settings);
            constexpr double kLeastBytesEach = 32;  // a particle, and its part of the index
            if (!plan.mayStopEarly() && plan.rules.mirror == 0)
              checkMemory(kLeastBytesEach * plan.particles, fmt::format("--particles {}", plan.particles), "use fewer");
            return startCluster(std::move(plan), start, true);
          },
  };
}

ParameterTable seedParameters() {
  ParameterTable table = describe().parameters;
  std::erase_if(table, [](const Parameter& p) {
    return !p.name.starts_with("seed-") && !p.name.starts_with("shape-") && p.name != "grow-from" && p.name != "glyphs";
  });
  return table;
}

}  // namespace brownian::dla
