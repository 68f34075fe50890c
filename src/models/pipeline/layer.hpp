// A layer is one use of a step, with its own options, mask and random stream. A height field is its model, then the
// steps that flags switch on, and then the scene's list of layers.
#pragma once

#include "models/model.hpp"

namespace brownian {

/// What every layer has, beside the options of its step.
struct LayerOptions {
  std::string mask;  ///< as Mask::parse takes it
  double feather = 0;
  bool keepWater = false;
  bool enabled = false;
  std::optional<int> stream;  ///< always set once the layer is in a scene
};

struct Layer {
  /// With every default, so its step is off until the first parameter is set.
  explicit Layer(const Step& of);

  const LayerOptions& options() const { return settings.as<LayerOptions>(); }
  LayerOptions& options() { return settings.as<LayerOptions>(); }
  /// Those of its step, and then those of LayerOptions.
  const ParameterTable& parameters() const;
  bool isActive() const { return options().enabled && step->isOn(settings); }
  bool isMasked() const { return !options().mask.empty(); }
  bool operator==(const Layer& other) const {
    return step == other.step && agree(parameters(), settings, other.settings);
  }

  const Step* step;
  Settings settings;
};

struct LayerStack {
  std::string stepOrder;   ///< of the steps that flags switch on
  bool keepWater = false;  ///< for the steps that flags switch on
  std::vector<Layer> layers;
};

/// A map of water that a model opens beside its heights. The steps that flags switch on always keep it.
struct OpenedWater {
  std::string file;
};

/// Every step's flags, and those of LayerStack but for its list.
ParameterTable stepParameters();

/// Throws InputError, listing the steps, if there is none of that name.
const Step& findStep(std::string_view name);

/// The steps that flags switch on, in their order.
std::vector<const Step*> flaggedSteps(const Settings& settings);
/// Those steps, each as the layer that does the same, and then the list.
std::vector<Layer> layersOf(const Settings& settings);
/// Those of them that run.
std::vector<Layer> activeLayers(const Settings& settings);
/// The step of each of those.
std::vector<const Step*> activeSteps(const Settings& settings);

/// Appends to the list. A layer without a stream gets the lowest that no other layer of its step has. Throws InputError
/// if the list is full.
void addLayer(Settings& settings, Layer layer);
/// Moves the steps that flags switch on to the front of the list, which changes no result, and returns the list.
std::vector<Layer>& editableLayers(Settings& settings);

}  // namespace brownian
