// The passes of a landscape, in the order that Landscape::passesOf lists them. Plants have theirs in Vegetation.
#pragma once

#include "render/landscape/passes/frame_context.hpp"

namespace brownian {

/// Intermediate render targets.
struct Scratch {
  gl::Target clouds;    ///< at half resolution
  gl::Target cloudMap;  ///< on a globe
  gl::Target picture;   ///< a copy of the lit scene, for screen-space reflections
};

/// Draws the ground and the sea bed into the G-buffer.
void drawGround(const FrameContext& context);
/// Sets the stencil bit of the pixels that lie beyond FrameContext::nearby().
void stencilFar(const FrameContext& context);
/// Makes a globe's map of the clouds around the camera.
void mapClouds(const FrameContext& context);
/// Sets the stencil bits of the pixels that water covers, or may cover.
void stencilWater(const FrameContext& context);
/// Shades the ground's pixels of the G-buffer.
void lightGround(const FrameContext& context);
/// Draws the sky on pixels that no geometry covered.
void drawSky(const FrameContext& context);
/// Ray-marches the volumetric clouds at half resolution.
void marchClouds(const FrameContext& context);
/// The steps of a screen-space reflection. With 0 the water mirrors only the sky, and needs no copy of the scene.
int reflectionSteps(const Quality& quality);
/// Copies the lit scene, for those reflections.
void copyScene(const FrameContext& context);
/// Blends rivers, lakes and the sea over the lit ground.
void drawWater(const FrameContext& context, const Scratch& scratch);
void drawMist(const FrameContext& context);
/// Composites the clouds that marchClouds drew.
void drawClouds(const FrameContext& context, const Scratch& scratch);
enum class CloudDeck { Low, Cirrus };
/// Draws a layer of a globe's clouds as a thin shell: the cirrus, or the low ones from above, wherever they are not
/// ray-marched.
void drawCloudDeck(const FrameContext& context, CloudDeck deck);
/// Draws the frame's debug overlay.
void drawOverlay(const FrameContext& context);
/// Tints the ground and its plants by the frame's MaskOverlay.
void drawMask(const FrameContext& context);

}  // namespace brownian
