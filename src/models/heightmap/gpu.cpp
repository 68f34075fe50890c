#include "models/gpu.hpp"

namespace brownian::heightmap {

/// Reading a file is no work for the GPU, though the steps after it are.
GpuModel describeGpu() { return {}; }

}  // namespace brownian::heightmap
