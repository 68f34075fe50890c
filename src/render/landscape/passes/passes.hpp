// The passes of a landscape, in the order that Landscape::passesOf lists them. Plants have theirs in Vegetation.
#pragma once

#include "render/landscape/passes/shot.hpp"

namespace brownian {

/// Pictures that passes hand to each other.
struct Scratch {
  gl::Target clouds;   ///< at half the size
  gl::Target picture;  ///< a copy, for the water to mirror
};

/// Starts the Surfaces with the ground and the sea bed.
void drawGround(const Shot& shot);
/// Marks the pixels that water covers, or may.
void markWater(const Shot& shot);
/// Shades what the Surfaces have of the ground.
void lightGround(const Shot& shot);
/// Wherever nothing has been drawn.
void drawSky(const Shot& shot);
/// Into `scratch`, if they have volume.
void marchClouds(const Shot& shot, Scratch& scratch);
/// Rivers, lakes and the sea, over the ground, which shows through them.
void drawWater(const Shot& shot, Scratch& scratch);
void drawMist(const Shot& shot);
/// Those that were marched.
void drawClouds(const Shot& shot, const Scratch& scratch);
/// The frame's Overlay.
void drawOverlay(const Shot& shot);
/// Tints the ground and its plants by the frame's MaskOverlay.
void drawMask(const Shot& shot);

}  // namespace brownian
