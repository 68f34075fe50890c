// Derives memory barriers from what each command declares that it reads and writes.
//
// Shaders' writes to images and buffers are not ordered with later commands. A barrier bit names how the *next* command
// accesses the data, and covers every resource written before it.
#pragma once

#include <glad/gl.h>

#include <array>
#include <bit>
#include <cstdint>
#include <utility>

namespace brownian::gl {

/// The numbers of the last commands whose shaders wrote and read a resource.
struct AccessHistory {
  std::uint64_t written = 0;
  std::uint64_t read = 0;
};

class Barriers {
 public:
  /// Declares that the next command accesses a resource, in the manner that `bit` names: one GL_*_BARRIER_BIT.
  void declare(const AccessHistory& resource, GLbitfield bit, bool shaderWrites) {
    // A shader's write must also wait for earlier reads.
    const std::uint64_t hazard = shaderWrites && resource.read > resource.written ? resource.read : resource.written;
    if (hazard > covered_[std::countr_zero(bit)]) pending_ |= bit;
  }

  /// Declares whether the next command computes or draws. Zink's barriers wait only for the kind that came last, so
  /// each change between the two needs a barrier.
  void declareKind(bool computes) {
    if (std::exchange(computes_, computes) != computes) pending_ |= GL_SHADER_IMAGE_ACCESS_BARRIER_BIT;
  }

  /// The barrier bits due before the next command, which the caller then issues.
  GLbitfield take() {
    const GLbitfield bits = pending_;
    for (; pending_ != 0; pending_ &= pending_ - 1) covered_[std::countr_zero(pending_)] = command_;
    ++command_;
    return bits;
  }

  /// Records that the command for which take was last called runs a shader on the resource.
  void record(AccessHistory& resource, bool shaderWrites) const {
    (shaderWrites ? resource.written : resource.read) = command_;
  }

 private:
  std::array<std::uint64_t, 32> covered_{};  ///< per bit, the last command that a barrier has made visible
  std::uint64_t command_ = 0;
  GLbitfield pending_ = 0;
  bool computes_ = false;
};

}  // namespace brownian::gl
