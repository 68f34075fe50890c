#pragma once

#include "models/model.hpp"

namespace brownian {

using StartStep = std::function<std::unique_ptr<Run>(const Step&, const HeightField& input)>;

/// The model, which `startModel` starts, and then the steps that `settings` switch on. As soon as the size of their
/// input is known, it throws InputError if that is over a step's limit, and MachineError if memory would run out.
std::unique_ptr<Run> startPipeline(const Model& model, const Settings& settings, Backend backend,
                                   const std::function<std::unique_ptr<Run>()>& startModel, StartStep startStep);

/// The size, period and spacing of a height field after the steps that `settings` switch on. Throws InputError.
FieldLayout layoutAfterSteps(FieldLayout layout, const Settings& settings);

/// On `reference` or `cpu`: the model alone, and with its steps.
std::unique_ptr<Run> startModelOnHost(const Model& model, const Settings& settings, Backend backend,
                                      const Tuning& tuning);
std::unique_ptr<Run> startOnHost(const Model& model, const Settings& settings, Backend backend, const Tuning& tuning);

/// A field's samples as whole numbers within +-2^23, for steps to work on in fixed point.
struct FixedField {
  explicit FixedField(const HeightField& field);

  FieldLayout layout;  ///< scaled to match `samples`
  Grid<int> samples;
  float factor = 1;  ///< the power of two by which the field's samples were multiplied
};

}  // namespace brownian
