// The current context's limits, shaders and barriers. Every dispatch and draw is named and timed here.
#pragma once

#include <functional>

#include "core/system/progress.hpp"
#include "gl/context.hpp"
#include "gl/program.hpp"
#include "gl/timers.hpp"

namespace brownian::gl {

struct Limits {
  int textureSide = 0;
  int samples = 0;
  float pointSize = 0;           ///< in pixels; larger points are silently clamped
  int workGroups = 0;            ///< along one axis
  std::size_t storageBytes = 0;  ///< of one storage block
  int clockBits = 0;             ///< of the GPU's count of nanoseconds; 0 if it has none
  bool readsTextures = false;    ///< whether a part of a texture can be read back without a framebuffer
};

/// A resource of a compute pass. Buffers and images each take binding points from 0, in the order listed. An
/// image is never an array of layers.
struct Binding {
  const Buffer* buffer = nullptr;
  const Texture* image = nullptr;
  bool writes = false;
};
inline Binding reads(const Buffer& buffer) { return {.buffer = &buffer}; }
inline Binding updates(Buffer& buffer) { return {.buffer = &buffer, .writes = true}; }
inline Binding reads(const Texture& image) { return {.image = &image}; }
inline Binding updates(Texture& image) { return {.image = &image, .writes = true}; }

/// The bytes of a DISPATCH_BLOCK, or of the SHARED_STRUCT that fills a shader's `Constants` block.
template <class T>
std::span<const std::byte> constants(const T& block) {
  static_assert(alignof(T) == 16);
  return std::as_bytes(std::span(&block, 1));
}

struct Dispatch {
  std::string_view shader;  ///< under compute/, without the extension
  std::string_view defines;
  ivec2 invocations{1};  ///< at least this many run; shaders ignore the surplus
  std::span<const std::byte> constants;
  std::vector<Binding> bindings;
};

/// One vertex attribute. They take locations from 0, in the order listed.
struct Attribute {
  const Buffer* buffer;
  int components;
  GLenum type;  ///< GL_FLOAT, GL_INT or GL_UNSIGNED_INT
  int stride = 0;
  std::size_t offset = 0;
  bool perInstance = false;
};

enum class Blend {
  Off,
  Over,  ///< with premultiplied alpha
  Add,
  Filter  ///< dual-source blending: the first output, plus the destination times the second output
};
enum class Depth {
  Off,
  Nearest,  ///< passes where nothing nearer has been drawn, and writes its depth
  Visible,  ///< the same without writing
  Covered   ///< passes where something nearer has been drawn, and writes nothing
};

/// A stencil test and write, as masks of bits. Unlike `discard`, it skips the fragment shader on llvmpipe too.
struct Stencil {
  uint require = 0;       ///< a pixel is drawn only if all of these bits are set
  uint reject = 0;        ///< and none of these
  uint write = 0;         ///< bits to set on the pixels that are drawn
  bool noColour = false;  ///< writes no colour; the target must have one colour attachment
};

/// The defaults cover the viewport with one triangle.
struct Draw {
  std::string_view vertex = "screen";  ///< under draw/, without the extension
  std::string_view fragment;
  std::string_view defines;
  Uniforms uniforms;
  std::vector<Attribute> attributes;
  const Buffer* indices = nullptr;  ///< 16-bit
  GLenum mode = GL_TRIANGLES;
  int count = 3;
  int instances = 1;
  Blend blend = Blend::Off;
  Depth depth = Depth::Off;
  Stencil stencil;
  bool cullsBackFaces = false;  ///< culls clockwise triangles
};

class Device {
 public:
  /// The context must outlive this, and this every GL object.
  explicit Device(const Context& context, const Path& shaderFolder = {});
  Device(const Device&) = delete;
  Device& operator=(const Device&) = delete;
  ~Device() = default;

  const std::string& name() const { return adapter_.name; }
  const std::string& version() const { return adapter_.version; }
  bool hasCompute() const { return adapter_.hasCompute; }
  /// Says that compute shaders are missing, as the start of an error message.
  std::string whyNoCompute() const {
    return "The gpu backend needs the compute shaders of OpenGL 4.3, and this driver has " + version();
  }
  bool isSoftware() const { return adapter_.isSoftware(); }
  const Limits& limits() const { return limits_; }
  /// Throws MachineError if no texture can be that large. `label` names what it would hold.
  void checkTextureSize(ivec2 size, std::string_view label) const;

  void dispatch(const Dispatch& pass);
  void draw(const Draw& pass);
  // These start to compile the program of a pass that will come later. They read only its shaders and its defines.
  void precompile(const Dispatch& pass);
  void precompile(const Draw& pass);
  /// Waits for the GPU.
  void finish();
  /// Runs a GL call that waits for the GPU, and then check().
  void waitFor(const std::function<void()>& call);

  /// Throws GpuFailure if any call so far has failed, or the context is lost, and goes on doing so until clearErrors().
  /// Every way of reading data back calls this, so that no wrong data gets out.
  void check();
  /// Call after a failure, once every result from the GPU has been discarded. A lost context stays lost.
  void clearErrors();
  /// Discards the GL errors of other programs that draw with our context, such as frame-rate overlays.
  void ignoreInvalidCalls() { gatherErrors(true); }
  bool lost() const { return lost_; }

  /// Rebuilds every program if a file under --shader-dir changed. If one fails, it throws and the old ones stay.
  bool reloadShaders();

  /// Issues the memory barrier `bit`, if a transfer to or from the resource needs it.
  void await(const AccessHistory& resource, GLbitfield bit);
  /// Runs a GL call that allocates, and throws MachineError if memory ran out.
  void allocate(std::string_view label, std::size_t bytes, const std::function<void()>& call);

  /// Whether new buffers and textures are filled with junk, as a real GPU may leave them. llvmpipe zeroes them.
  bool poisonsMemory() const { return poisonsMemory_; }

  Timers timers;
  struct Counts {
    std::int64_t dispatches = 0;
    std::int64_t barriers = 0;
    std::int64_t draws = 0;
    std::int64_t triangles = 0;
    std::int64_t readbacks = 0;
    double secondsWaiting = 0;  ///< in waitFor()
    double secondsCompiling = 0;
  } counts;
  /// The stages and the defines of each program that a pass needed before it was precompiled.
  std::vector<std::string> compiledOnDemand;

 private:
  void startProgram(const std::string& stages, std::string_view defines);
  /// Compiles the program on first use, and then calls `warmUp`, whose time counts as compiling.
  Program& program(const std::string& stages, std::string_view defines,
                   const std::function<void(const Program&)>& warmUp = {});
  /// Drains glGetError, and keeps the first error in `failure_`.
  void gatherErrors(bool ignoreInvalid = false);
  void issueBarriers();
  void bind(const Program& used, const Dispatch& pass);
  void setUniforms(Program& program, const Uniforms& uniforms);
  void setBlock(Program& program, const char* name, const BlockBytes& bytes);
  void setAttributes(const std::vector<Attribute>& attributes);

  Adapter adapter_;
  bool poisonsMemory_ = false;
  bool lost_ = false;
  GLenum failure_ = GL_NO_ERROR;  ///< the first since clearErrors()
  bool checksUniforms_ = debugRequested();
  Limits limits_;
  std::size_t largestAllocation_ = ~std::size_t{0};
  ShaderSource source_;
  using ProgramKey = std::pair<std::string, std::string>;  ///< its stages, and its defines in order
  std::map<ProgramKey, Program> programs_, precompiled_;   ///< a program moves to the first when it is first used
  Barriers barriers_;
  Object vertexArray_;
  Object constants_;
  std::vector<std::byte> lastConstants_;
  /// Each block of the draws has its own buffer and binding point, and is uploaded only when it changes.
  struct BlockBuffer {
    GLuint binding = 0;
    Object buffer{GL_BUFFER};
    BlockBytes bytes;
  };
  std::map<std::string, BlockBuffer, std::less<>> blocks_;
};

/// After a context is lost, waits some seconds at most for the driver to be ready for a new one.
void awaitEndOfReset();

/// A stopwatch that leaves out the time spent compiling shaders.
class WorkClock {
 public:
  explicit WorkClock(const Device& device) : counts_(device.counts), before_(device.counts) {}

  double seconds() const { return clock_.seconds() - compiling(); }
  /// The part of seconds() that went in waiting for the GPU.
  double waiting() const { return counts_.secondsWaiting - before_.secondsWaiting; }
  double compiling() const { return counts_.secondsCompiling - before_.secondsCompiling; }

 private:
  const Device::Counts& counts_;
  Device::Counts before_;
  Stopwatch clock_;
};

}  // namespace brownian::gl
