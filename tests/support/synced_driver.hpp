// A GPU that works behind the host's back under vertical sync, put between glad and the real driver.
#pragma once

#include <thread>

#include "support/scenes.hpp"

namespace brownian::test {

/// Each dispatch takes a fixed time by its clock. Commands finish `latency` swaps after they were issued. As in many
/// drivers, a swap returns at once, and the next call that needs the GPU waits for the refresh.
class SyncedDriver {
 public:
  static constexpr double kRefresh = 1 / 60.0;

  SyncedDriver(double dispatchSeconds, int latency) : dispatchSeconds_(dispatchSeconds), latency_(latency) {
    gpu();
    self = this;
    intercept<glad_glDispatchCompute>([](auto real, GLuint x, GLuint y, GLuint z) {
      self->clock_ += self->dispatchSeconds_;
      real(x, y, z);
    });
    intercept<glad_glQueryCounter>([](auto, GLuint query, GLenum) { self->stamps_[query] = self->clock_; });
    intercept<glad_glGetQueryObjectui64v>([](auto, GLuint query, GLenum, GLuint64* nanoseconds) {
      *nanoseconds = std::llround(1e9 * self->stamps_.at(query));
    });
    intercept<glad_glFenceSync>([](auto real, GLenum condition, GLbitfield flags) {
      GLsync fence = real(condition, flags);
      self->due_[fence] = self->frame_ + self->latency_;
      return fence;
    });
    intercept<glad_glClientWaitSync>([](auto, GLsync fence, GLbitfield, GLuint64 timeout) -> GLenum {
      if (self->due_[fence] > self->frame_ && timeout > 0) self->stall();
      return self->due_[fence] > self->frame_ ? GL_TIMEOUT_EXPIRED : GL_ALREADY_SIGNALED;
    });
    intercept<glad_glFinish>([](auto real) {
      self->stall();
      real();
    });
    const auto readTexture = [](auto real, auto... arguments) {
      GLint buffer = 0;
      glGetIntegerv(GL_PIXEL_PACK_BUFFER_BINDING, &buffer);
      if (buffer == 0) self->stall();
      real(arguments...);
    };
    intercept<glad_glReadPixels>(readTexture);
    intercept<glad_glGetTextureSubImage>(readTexture);
    intercept<glad_glGetBufferSubData>([](auto real, GLenum target, auto... arguments) {
      GLint usage = 0;
      glGetBufferParameteriv(target, GL_BUFFER_USAGE, &usage);
      self->directReads += usage != GL_STREAM_READ ? 1 : 0;
      real(target, arguments...);
    });
  }
  SyncedDriver(const SyncedDriver&) = delete;
  SyncedDriver& operator=(const SyncedDriver&) = delete;
  ~SyncedDriver() {
    for (const auto& undo : undo_) undo();
  }

  void swap() {
    clock_ += kRefresh;
    ++frame_;
    swapPending_ = true;
  }

  int stalls = 0;
  int directReads = 0;  ///< of buffers that were not made to be read

 private:
  void stall() {
    ++stalls;
    for (auto& fence : due_) fence.second = 0;
    if (std::exchange(swapPending_, false)) std::this_thread::sleep_for(std::chrono::duration<double>(kRefresh));
  }

  /// `Mock` has no captures, and takes the real function before the arguments.
  template <auto& Function, class Mock>
  void intercept(Mock /*mock*/) {
    static auto real = Function;
    real = Function;
    Function = [](auto... arguments) { return Mock()(real, arguments...); };
    undo_.emplace_back([] { Function = real; });
  }

  static inline SyncedDriver* self = nullptr;
  double dispatchSeconds_;
  int latency_;
  double clock_ = 0;
  int frame_ = 0;
  bool swapPending_ = false;
  std::map<GLuint, double> stamps_;
  std::map<GLsync, int> due_;
  std::vector<std::function<void()>> undo_;
};

}  // namespace brownian::test
