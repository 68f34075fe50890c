// Device's checks for errors. OpenGL reports a failed call only when asked, and carries on with whatever is in memory.
#include <thread>

#include "core/error.hpp"
#include "gl/device.hpp"

namespace brownian::gl {
namespace {

constexpr GLenum kContextLost = 0x0507;  // GL_CONTEXT_LOST, of OpenGL 4.5

std::string nameOfError(GLenum error) {
  switch (error) {
    case GL_OUT_OF_MEMORY: return "it ran out of memory";
    case GL_INVALID_ENUM: return "GL_INVALID_ENUM";
    case GL_INVALID_VALUE: return "GL_INVALID_VALUE";
    case GL_INVALID_OPERATION: return "GL_INVALID_OPERATION";
    case GL_INVALID_FRAMEBUFFER_OPERATION: return "GL_INVALID_FRAMEBUFFER_OPERATION";
    default: return fmt::format("OpenGL error {:#06x}", error);
  }
}

/// It is reported at least once, and for as long as it lasts.
bool resetting() { return glGetGraphicsResetStatusARB != nullptr && glGetGraphicsResetStatusARB() != GL_NO_ERROR; }

}  // namespace

void awaitEndOfReset() {
  for (const Stopwatch clock; resetting() && clock.seconds() < 10;)
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
}

void Device::gatherErrors(bool ignoreInvalid) {
  lost_ = lost_ || resetting();
  // GL keeps one flag per kind of error. The count is bounded because a lost context reports for ever.
  for (int flag = 0; flag < 8; ++flag) {
    const GLenum error = glGetError();
    if (error == GL_NO_ERROR) break;
    lost_ = lost_ || error == kContextLost;
    if (failure_ == GL_NO_ERROR && (!ignoreInvalid || error == GL_OUT_OF_MEMORY)) failure_ = error;
  }
}

void Device::check() {
  gatherErrors();
  if (lost_) throw GpuFailure("the driver reset it");
  if (failure_ != GL_NO_ERROR) throw GpuFailure(nameOfError(failure_));
}

void Device::clearErrors() {
  gatherErrors();
  failure_ = GL_NO_ERROR;
  lastConstants_.clear();  // sending them may be what failed
}

void Device::allocate(std::string_view label, std::size_t bytes, const std::function<void()>& call) {
  check();  // or an earlier failure, which has spoilt data, would pass for this one, which has not
  if (bytes <= largestAllocation_) {
    call();
    gatherErrors();
    if (failure_ != GL_OUT_OF_MEMORY || lost_) return check();
    failure_ = GL_NO_ERROR;
  }
  throw MachineError("The GPU has no memory for the {} ({} MB); use a smaller size or a lower --quality.", label,
                     bytes >> 20);
}

}  // namespace brownian::gl
