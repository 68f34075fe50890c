#include "core/invariant.hpp"
#include "gl/target.hpp"
#include "support/checks.hpp"

namespace {

constexpr GLbitfield kImage = GL_SHADER_IMAGE_ACCESS_BARRIER_BIT;
constexpr GLbitfield kFetch = GL_TEXTURE_FETCH_BARRIER_BIT;

GLbitfield access(gl::Barriers& barriers, gl::AccessHistory& resource, GLbitfield bit, bool writes) {
  barriers.declare(resource, bit, writes);
  const GLbitfield bits = barriers.take();
  barriers.record(resource, writes);
  return bits;
}

std::vector<GLbitfield> issued;

}  // namespace

TEST(Barriers, NameTheNextReadersBitOnce) {
  gl::Barriers barriers;
  gl::AccessHistory a;
  gl::AccessHistory b;
  EXPECT_EQ(access(barriers, a, kImage, true), 0);
  EXPECT_EQ(access(barriers, b, kImage, true), 0) << "unrelated passes may overlap";
  EXPECT_EQ(access(barriers, a, kImage, false), kImage);
  EXPECT_EQ(access(barriers, b, kImage, false), 0) << "one barrier covers every earlier write";
  EXPECT_EQ(access(barriers, a, kFetch, false), kFetch);
  EXPECT_EQ(access(barriers, a, kFetch, false), 0);
  EXPECT_EQ(access(barriers, a, kImage, true), kImage) << "a write waits for earlier reads";
  EXPECT_EQ(access(barriers, a, kImage, true), kImage) << "and for earlier writes";
}

TEST(Barriers, ReachTheDriverBetweenComputeDrawingAndReadback) {
  const Scene scene = sceneOf("swarm --size 16 --ticks 1");
  finishedRun(scene, Backend::Gpu);  // compiling has barriers of its own
  const std::unique_ptr<brownian::Run> run = producerOn(Backend::Gpu).start(scene);
  const auto real = std::exchange(glad_glMemoryBarrier, [](GLbitfield bits) { issued.push_back(bits); });
  runTo(*run);
  const std::vector<GLbitfield> ticking = std::exchange(issued, {});
  const auto lattice = std::get<DeviceLattice>(run->onDevice()->kind);
  const gl::Texture target(gpu(), "test", gl::kByte4, {16, 16});
  const gl::Framebuffer framebuffer;
  framebuffer.bind(target, {{0, 0}, {16, 16}});
  gpu().draw({.vertex = "flat/walkers",
              .fragment = "extremes",
              .uniforms = {{"samples", lattice.cells}, {"size", vec2(16)}},
              .attributes = {{lattice.walkers, 1, GL_UNSIGNED_INT}}});
  run->result();
  glad_glMemoryBarrier = real;

  const GLbitfield readback = gpu().limits().readsTextures ? GL_TEXTURE_UPDATE_BARRIER_BIT : GL_FRAMEBUFFER_BARRIER_BIT;
  constexpr GLbitfield kBoth = GL_SHADER_STORAGE_BARRIER_BIT | kImage;
  EXPECT_THAT(ticking, testing::ElementsAre(kBoth, kBoth, kBoth, GL_BUFFER_UPDATE_BARRIER_BIT));
  EXPECT_THAT(issued, testing::ElementsAre(kImage | kFetch | GL_VERTEX_ATTRIB_ARRAY_BARRIER_BIT, readback));
}

TEST(Device, AnyGlErrorIsFatalInTests) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_DEATH((setenv("BROWNIAN_GL_DEBUG", "1", 1), gpu(), glEnable(0x1234)), "OpenGL error");
}

TEST(Device, AnUndeclaredOrUnsetUniformIsAnErrorInTests) {
  const auto drawWith = [](const gl::Uniforms& uniforms) {
    const gl::Buffer walkers(gpu(), "test", std::vector<uint>(3));
    gl::Target target;
    target.bind(gpu(), {{4, 4}});
    gpu().draw({.vertex = "flat/walkers",
                .fragment = "flat/walkers",
                .uniforms = uniforms,
                .attributes = {{&walkers, 1, GL_UNSIGNED_INT}}});
  };
  const gl::Uniforms right{{"size", vec2(4)}};
  EXPECT_NO_THROW(drawWith(right));
  EXPECT_THAT(([&] {
                drawWith(right + gl::Uniforms{{"sise", vec2(4)}});
              }),
              testing::ThrowsMessage<Bug>(HasSubstr("declares no uniform 'sise'")));
  EXPECT_THAT([&] { drawWith({}); }, testing::ThrowsMessage<Bug>(HasSubstr("'size', which is not set")));
}

TEST(Device, RefusesAPassOnLayers) {
  gl::Texture layers(gpu(), "test", gl::kInt, {4, 4}, 2);
  EXPECT_THROW(gpu().dispatch({"ridges_spread", "", {1, 1}, {}, {reads(layers), updates(layers)}}), Bug);
}

TEST(Device, AFailureStaysUntilItIsForgivenButAnOverlaysMistakeIsNone) {
  static GLenum flag = GL_NO_ERROR;
  gpu();
  const auto real = std::exchange(glad_glGetError, [] { return std::exchange(flag, GL_NO_ERROR); });
  flag = GL_INVALID_ENUM;
  gpu().ignoreInvalidCalls();
  EXPECT_NO_THROW(gpu().check());
  flag = GL_OUT_OF_MEMORY;
  gpu().ignoreInvalidCalls();
  EXPECT_THROW(gl::Buffer(gpu(), "test", 16), GpuFailure) << "an earlier failure is not taken for this allocation's";
  EXPECT_THROW(gpu().check(), GpuFailure);
  gpu().clearErrors();
  EXPECT_NO_THROW(gpu().check());
  glad_glGetError = real;
}

TEST(Device, RefusesWhatIsOverItsLimits) {
  EXPECT_THROW(gl::Texture(gpu(), "test", gl::kFloat, {gpu().limits().textureSide + 1, 1}), MachineError);
  const auto bindTooMuch = [] {
    gl::Buffer block(gpu(), "test", gpu().limits().storageBytes + 1);
    gpu().dispatch({"swarm_tick", "", {1, 1}, {}, {updates(block)}});
  };
  EXPECT_THROW(bindTooMuch(), MachineError);
}
