#include "render/landscape/passes/passes.hpp"

namespace brownian {

void drawSky(const Shot& shot) { shot.draw({.fragment = "landscape/sky", .depth = gl::Depth::Visible}, shot.air()); }

}  // namespace brownian
