// A scene is everything that decides a result and its picture: a model, and a value for each of its parameters.
#pragma once

#include "models/pipeline/layer.hpp"
#include "scene/camera.hpp"

namespace brownian {

/// One table of a scene file, and one group of the panel.
struct Section {
  std::string name;
  bool changesResult;
  ParameterTable parameters;
};

/// "parameters", "steps", "layers", "features", "look", "light" and "camera", as far as the model's kind has them. No
/// name occurs twice.
const std::vector<Section>& sectionsOf(const Model& model);

/// Whether the member says where a camera stands, which changes too often to count as an edit.
bool isCameraPlace(const Member& member);

struct Scene {
  /// With every default.
  explicit Scene(const Model& of);

  // Every scene has these three, whatever its kind.
  const Look& look() const { return settings.as<Look>(); }
  Look& look() { return settings.as<Look>(); }
  const Light& light() const { return settings.as<Light>(); }
  Light& light() { return settings.as<Light>(); }
  const Viewpoint& viewpoint() const { return settings.as<Viewpoint>(); }
  Viewpoint& viewpoint() { return settings.as<Viewpoint>(); }

  /// The parameter that a member holds, which the scene must have.
  const Parameter& parameterOf(const Member& member) const;

  // By name, for text that users have written.
  /// Null if the model has no parameter of that name.
  const Parameter* find(std::string_view name) const;
  /// Throws InputError for a bad name or value.
  void set(const std::string& name, std::string_view text);
  /// A shell command that opens it, with the values that are not defaults.
  std::string commandLine() const;

  /// The same land coarsely, without its layers, for a model with Sketching. It cannot be saved.
  Scene draft() const;
  /// Whether its result is the model's own, with no layer or feature that acts on it afterwards.
  bool isModelAlone() const;
  /// Whether its result is a window on an endless field, however it is drawn.
  bool hasEndlessField() const;
  /// Whether it is drawn from an endless field, and so needs no run.
  bool isEndless() const;
  /// Whether it is drawn as a flight over a whole globe, which needs no run either.
  bool isGlobe() const;
  bool needsRun() const { return !isEndless() && !isGlobe(); }

  /// Whether both give the same result, however they are drawn.
  bool sameResult(const Scene& other) const;
  /// Whether both are windows on the same endless field.
  bool sameField(const Scene& other) const;
  /// Whether both are the same but for where the cameras stand.
  bool sameButForCameras(const Scene& other) const;
  bool operator==(const Scene& other) const;

  const Model* model;
  Settings settings;
  /// The values of exportParameters(), if the scene keeps its export settings.
  std::optional<Settings> exporting;
  /// The format of the file that it came from. It is saved in that one, unless it needs a later one.
  int format = 1;
};

}  // namespace brownian
