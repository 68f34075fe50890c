#include "models/gpu.hpp"

namespace brownian {

namespace series {
GpuModel describeGpu() { return {}; }
}  // namespace series

namespace picture {
GpuModel describeGpu() { return {}; }
}  // namespace picture

namespace points {
GpuModel describeGpu() { return {}; }
}  // namespace points

}  // namespace brownian
