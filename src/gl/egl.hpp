// Contexts through EGL, which needs no display and can choose among GPUs. Windows and macOS have none.
#pragma once

#include "gl/context.hpp"

namespace brownian::gl {

/// The EGL versions of headlessContext and headlessAdapters. EGL is loaded on first use, so that machines without it
/// can still use the CPU.
std::unique_ptr<Context> eglContext(std::string_view wanted);
std::vector<Adapter> eglAdapters();

}  // namespace brownian::gl
