// Which of the parameters for drawing (those of the look, the light and the camera) each view and each export reads.
#pragma once

#include "scene/export/export_parameters.hpp"
#include "scene/scene.hpp"

namespace brownian {

bool isDrawnIn3d(const Scene& scene);

/// Whether the scene's view reads the parameter. `moves` is true for a film, and false for a still.
bool isReadByView(const Parameter& parameter, const Scene& scene, bool moves);

/// Whether an export of the scene to a file of the extension `format` reads the parameter.
bool isReadByExport(const Parameter& parameter, const Scene& scene, const Exporting& options,
                    const std::string& format);

}  // namespace brownian
