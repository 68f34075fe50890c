// The passes of a landscape, in the order that Landscape::draw lists them.
#pragma once

#include "render/landscape/passes/shot.hpp"

namespace brownian {

/// The ground and the sea bed. `distances` is scratch space that lasts from frame to frame.
void drawGround(const Shot& shot, gl::Target& distances);
/// Wherever nothing has been drawn.
void drawSky(const Shot& shot);
/// These two go over the ground and the sky, which show through them.
void drawInlandWater(const Shot& shot);
void drawSea(const Shot& shot);
/// The frame's Overlay.
void drawOverlay(const Shot& shot);

}  // namespace brownian
