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

/// The bytes of a SHARED_STRUCT, for the shader's `Constants` block.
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
  Filter  ///< adds the first output to what shows through; the second output says how much does, per channel
};
enum class Depth {
  Off,
  Nearest,  ///< passes where nothing nearer has been drawn, and writes its depth
  Visible,  ///< the same without writing
  Covered   ///< passes where something nearer has been drawn, and writes nothing
};

/// Bits that a pixel keeps beside its depth. Unlike `discard`, they spare every driver the shader, software included.
struct Marks {
  uint needs = 0;     ///< all of them, for the pixel to be drawn
  uint shuns = 0;     ///< none of them
  uint sets = 0;      ///< on the pixels that are drawn
  bool only = false;  ///< whether the colours are left alone; the target must have just one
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
  Marks marks;
  bool oneSided = false;  ///< leaves out the triangles that are seen clockwise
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
  /// The start of a sentence.
  std::string whyNoCompute() const {
    return "The gpu backend needs the compute shaders of OpenGL 4.3, and this driver has " + version();
  }
  bool isSoftware() const { return adapter_.isSoftware(); }
  const Limits& limits() const { return limits_; }
  /// Throws MachineError if no texture can be that large. `label` names what it would hold.
  void checkTextureSize(ivec2 size, std::string_view label) const;

  void dispatch(const Dispatch& pass);
  void draw(const Draw& pass);
  /// Waits for the GPU.
  void finish();
  /// Runs a GL call that waits for the GPU, and then check().
  void waitFor(const std::function<void()>& call);

  /// Throws GpuFailure if any call so far has failed, or the context is lost, and goes on doing so until forgive().
  /// Every way of reading data back calls this, so that no wrong data gets out.
  void check();
  /// Call once all that the GPU made has been dropped. A lost context stays lost.
  void forgive();
  /// Call after others have drawn with our context, as overlays do. Their invalid calls have no effect on our data.
  void ignoreInvalidCalls() { gatherErrors(true); }
  bool lost() const { return lost_; }

  /// Rebuilds every program if a file under --shader-dir changed. If one fails, it throws and the old ones stay.
  bool reloadShaders();

  /// Issues the barrier, if any, that is due before a transfer reaches the resource by `route`.
  void await(const History& resource, GLbitfield route);
  /// Runs a GL call that allocates, and throws MachineError if memory ran out.
  void allocate(std::string_view label, std::size_t bytes, const std::function<void()>& call);

  /// Whether new buffers and textures are filled with junk, as a real GPU may leave them. llvmpipe zeroes them.
  bool soilsMemory() const { return soilsMemory_; }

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

 private:
  /// `warmUp` is called with a program that is new, as part of compiling it.
  Program& program(const std::string& stages, std::string_view defines,
                   const std::function<void(const Program&)>& warmUp = {});
  /// Empties GL's error flags into `failure_`.
  void gatherErrors(bool ignoreInvalid = false);
  void issueBarriers();
  void bind(const Program& used, const Dispatch& pass);
  void setUniforms(Program& program, const Uniforms& uniforms);
  void setAttributes(const std::vector<Attribute>& attributes);

  Adapter adapter_;
  bool soilsMemory_ = false;
  bool lost_ = false;
  GLenum failure_ = GL_NO_ERROR;  ///< the first since forgive()
  bool checksUniforms_ = debugRequested();
  Limits limits_;
  std::size_t largestAllocation_ = ~std::size_t{0};
  ShaderSource source_;
  std::map<std::pair<std::string, std::string>, Program> programs_;
  Barriers barriers_;
  Object vertexArray_;
  Object constants_;
  std::vector<std::byte> lastConstants_;
};

/// After a context is lost, waits some seconds at most for the driver to be ready for a new one.
void awaitEndOfReset();

/// A stopwatch that stands still while shaders are compiled.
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
