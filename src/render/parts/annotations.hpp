// What flat and 3D views draw over their pictures.
#pragma once

#include "render/parts/canvas.hpp"
#include "render/view.hpp"

namespace brownian {

/// Projects a result's coordinates to pixels; empty behind the camera.
using Project = std::function<std::optional<dvec2>(dvec3)>;

/// Binds the target, clears it to the backdrop, and readies the canvas for lines and text.
void beginPicture(gl::Device& device, Canvas& canvas, const Frame& frame, gl::Target& target);

/// Null unless the scene follows a walker.
const std::vector<Hop>* followedWalk(const Frame& frame);

/// Draws the walkers' trails, if the scene shows them, the model's handles and the frame's highlights, onto the bound
/// target.
void annotate(Canvas& canvas, const Frame& frame, const Project& project);

}  // namespace brownian
