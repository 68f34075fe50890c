#pragma once

#include "models/sketch/streams.hpp"

namespace brownian::sketch {

/// Lets every stream swing from side to side, as far as the floor of its valley allows.
void swingStreams(Streams& all, const Geology& geology);

/// Lets the large rivers migrate across their flood plains, and adds the bends that they cut off as oxbows.
void meander(Streams& all, const Geology& geology);

}  // namespace brownian::sketch
