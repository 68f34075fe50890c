#pragma once

#include "models/model.hpp"

namespace brownian {

using StartStep = std::function<std::unique_ptr<Run>(const Step&, const HeightField& input)>;

/// `model` followed by the steps that `settings` switch on; `model` itself if there are none.
std::unique_ptr<Run> withSteps(std::unique_ptr<Run> model, const Settings& settings, StartStep startStep);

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
