// OpenGL contexts, with a window and without. Each asks for 4.3 core and settles for 3.3 core, and asks to be told
// if the GPU is reset.
#pragma once

#include <glad/gl.h>

#include <array>
#include <memory>
#include <vector>

#include "gl/adapter.hpp"

namespace brownian::gl {

/// Major and minor, in order of preference.
constexpr std::array<std::array<int, 2>, 2> kVersions{{{4, 3}, {3, 3}}};

/// Whether BROWNIAN_GL_DEBUG asks for a debug context, in which any GL error or wrong list of uniforms is fatal.
bool debugRequested();

/// Call it before a driver loads. llvmpipe otherwise rounds filtered 8-bit textures to 8 bits, in a way that varies
/// with its version, so that the same scene gives different pictures. Other drivers ignore it.
void requestFloatFiltering();

/// An OpenGL context, current on the thread that made it. Constructors throw MachineError if they cannot make one.
class Context {
 public:
  Context() = default;
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  virtual ~Context() = default;
  virtual GLADloadfunc loader() const = 0;
  /// The GPU that it runs on. The context must be current.
  Adapter describe() const;
};

/// Through EGL, or failing that a window that is never shown. `wanted` is as for chooseAdapter.
std::unique_ptr<Context> headlessContext(std::string_view wanted = {});
/// The GPUs that headlessContext can choose from. It leaves no context current, so call it first.
std::vector<Adapter> headlessAdapters();

}  // namespace brownian::gl
