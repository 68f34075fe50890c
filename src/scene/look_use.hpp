// Which of the parameters for drawing (those of the look, the light and the camera) each view and each export reads.
#pragma once

#include "scene/export/export_parameters.hpp"
#include "scene/scene.hpp"

namespace brownian {

bool isDrawnIn3d(const Scene& scene);

/// By the scene's view, in a still or in a film that `moves`.
bool isReadByView(const Parameter& parameter, const Scene& scene, bool moves);

/// By the export of the scene to a file of the extension `format`.
bool isReadByExport(const Parameter& parameter, const Scene& scene, const Exporting& options,
                    const std::string& format);

}  // namespace brownian
