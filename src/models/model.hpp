// What a model or a step declares. list.inc registers them.
#pragma once

#include "core/look/look.hpp"
#include "core/math/streams.hpp"
#include "core/parameters/parameters.hpp"
#include "models/brush.hpp"
#include "models/capabilities.hpp"
#include "models/changes.hpp"
#include "models/endless.hpp"

namespace brownian {

enum class Backend { Reference, Cpu, Gpu };
inline const char* nameOf(Backend backend) {
  return backend == Backend::Gpu ? "gpu" : (backend == Backend::Cpu ? "cpu" : "reference");
}

/// The instruction set that `cpu` uses, such as "AVX2".
std::string vectorName();

// Values that several models or steps share. Each model and step has a struct of its own for the rest.
struct Seed {
  std::uint64_t seed = 0;
};
struct Subdivision {
  std::optional<int> levels;
};
inline std::uint64_t seedOf(const Settings& settings) { return settings.as<Seed>().seed; }

/// What a newcomer is shown first, in the window and by `--help`.
struct Guide {
  std::string about;     ///< a few sentences
  std::string showcase;  ///< the preset that stands for the model.
  struct Example {
    std::string arguments;
    std::string purpose;
  };
  std::vector<Example> examples;
  std::vector<Member> common;  ///< of its own parameters; the panel folds the rest away

  bool isCommon(const Parameter& parameter) const { return std::ranges::count(common, parameter.member) > 0; }
};

/// How the window groups the models.
enum class Family { Land, Growth, Motion };

struct Model {
  std::string name;
  std::string summary;
  Kind kind = Kind::HeightField;
  Family family = Family::Land;
  bool leadsFamily = false;        ///< whether the window lists it first there
  ParameterTable parameters;       ///< seedParameter() is one of them
  void (*look)(Look&) = nullptr;   ///< sets the defaults for drawing that differ from the common ones
  std::vector<Member> unusedLook;  ///< members of Look that do nothing for this model
  Guide guide;
  int sceneFormat = 1;        ///< the first that has it
  bool fastestOnGpu = false;  ///< whether a real GPU beats the CPU even when the result must be read back

  bool slowInSoftware = false;  ///< whether its shaders are too slow to watch in a software renderer

  bool speculates = false;  ///< whether it runs walkers speculatively, and so reads Tuning::window and budget
  bool discharges = false;  ///< whether its particles are an electric discharge, which is drawn in a Medium

  // Its optional capabilities.
  std::optional<Growth> growth;
  Steerable steerable;  ///< the options that can change as it grows. The registry then adds `--changes` to the table
  std::vector<Handle> handles;
  std::optional<Brush> brush;
  std::optional<Sketching> sketching;
  std::optional<Fractional> fractional;
  std::optional<Spherical> spherical;
  Region region;                    ///< a model with a `source` must have its size
  MemberOf<std::string> file;       ///< makes it the model that files of its kind open in, rather than one to pick
  MemberOf<std::string> moreFiles;  ///< the tiles that go with `file`, one to a line
  MemberOf<int> probes;             ///< how many walkers to send at the finished result, for its hits
  /// For models built level by level: how many there are. The registry then adds `--levels` to the table.
  int (*levelCount)(const Settings&) = nullptr;
  /// For a height field: the columns (axis 0) or the rows of the points that it has after some levels.
  std::vector<int> (*levelLines)(const Settings&, int levels, int axis) = nullptr;
  /// The value in the literature of what `measure` estimates, if these settings give the system that it was found for.
  std::optional<double> (*published)(const Settings&) = nullptr;
  /// For particle sets and walkers: whether these settings give one in 3D.
  bool (*inSpace)(const Settings&) = nullptr;

  /// Before a scene is saved, copies into its settings whatever the result takes from this build, such as glyph
  /// outlines.
  void (*pin)(Settings&) = nullptr;

  /// A model has either `start`,
  std::unique_ptr<Run> (*start)(const Settings&, Backend, const Tuning&) = nullptr;
  /// or `source`, for height fields that can be made a window at a time.
  std::unique_ptr<FieldSource> (*source)(const Settings&, Backend) = nullptr;
  /// For a field without borders: whether these settings give one, and the field.
  bool (*isEndless)(const Settings&) = nullptr;
  std::unique_ptr<EndlessField> (*endless)(const Settings&, Backend) = nullptr;

  std::optional<double> publishedFor(const Settings& settings) const {
    return published != nullptr ? published(settings) : std::nullopt;
  }
};

/// Turns one finite height field into another.
struct Step {
  std::string name;
  ParameterTable parameters;  ///< the first has the step's name, and its default switches the step off
  std::string suggested;      ///< a good value of the first, for switching it on
  bool resizes = false;       ///< whether its result has another size than its input
  bool fastestOnGpu = false;
  bool speculates = false;   ///< whether it runs walkers speculatively, and so reads Tuning::window and budget
  bool givesRivers = false;  ///< whether its result has the channels `rivers` and `sediment`
  bool givesWater = false;   ///< whether it also has `water` and `current`
  /// The least main memory that it takes on `cpu` beside its input, for each sample of its result.
  double bytesPerSample = 0;
  /// The size, period and spacing of its result, if they can differ from the input's or have a limit. Throws
  /// InputError.
  FieldLayout (*layoutFor)(FieldLayout input, const Settings&) = nullptr;
  /// For a step that resizes: changes its options so that it only interpolates, as it must where a mask is 0.
  void (*interpolateOnly)(Settings&) = nullptr;
  std::unique_ptr<Run> (*start)(const HeightField& input, const Settings&, Backend) = nullptr;

  bool isOn(const Settings& settings) const;
};

const std::vector<Model>& allModels();
const std::vector<Step>& allSteps();
/// The models that the window lists: all but those that files open in.
std::vector<const Model*> listedModels();
const Model& modelForFiles(Kind kind = Kind::HeightField);

/// Throws InputError, listing the models, if there is none of that name.
const Model& findModel(std::string_view name);

Parameter seedParameter();

}  // namespace brownian
