#include <GLFW/glfw3.h>

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>

#include "bench/bench.hpp"
#include "gl/window.hpp"
#include "io/files.hpp"
#include "render/landscape/tiles/patches.hpp"
#include "render/viewer.hpp"
#include "support/memory.hpp"

namespace brownian::bench {
namespace {

/// 128 x 128 cells of terrain that fill the frame, with a normal per vertex and diffuse light, and nothing else.
class BareGrid {
 public:
  BareGrid() : vertices_(test::gpu(), "grid", gridVertices()), indices_(test::gpu(), "grid", patchIndices(128)) {
    addStage(GL_VERTEX_SHADER, R"(#version 330 core
        layout(location = 0) in vec3 place; layout(location = 1) in vec3 normal; uniform mat4 toClip; out vec3 facing;
        void main() { facing = normal; gl_Position = toClip * vec4(place, 1.0); })");
    addStage(GL_FRAGMENT_SHADER, R"(#version 330 core
        in vec3 facing; out vec4 colour;
        void main() { colour = vec4(vec3(0.1 + max(dot(normalize(facing), vec3(0.6, 0.8, 0.0)), 0.0)), 1.0); })");
    glLinkProgram(program_.id());
    glUseProgram(program_.id());
    const glm::mat4 toClip = glm::perspective(glm::radians(48.0F), 16.0F / 9, 10.0F, 30000.0F) *
                             glm::lookAt(vec3(9216, 10500, 6400), vec3(9216, 0, 5600), vec3(0, 1, 0));
    glUniformMatrix4fv(glGetUniformLocation(program_.id(), "toClip"), 1, GL_FALSE, glm::value_ptr(toClip));
    glBindVertexArray(layout_.id());
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices_.id());
    for (const GLuint location : {0, 1}) {
      glBindVertexBuffer(location, vertices_.id(), static_cast<GLintptr>(location * sizeof(vec3)), 2 * sizeof(vec3));
      glVertexAttribFormat(location, 3, GL_FLOAT, GL_FALSE, 0);
      glEnableVertexAttribArray(location);
    }
  }

  double timeFrame(ivec2 size) {
    return secondsFor([&] {
      target_.bind(test::gpu(), {size, gl::kByte4, true});
      target_.clear(vec4(0));
      glUseProgram(program_.id());
      glBindVertexArray(layout_.id());
      glEnable(GL_DEPTH_TEST);
      glDrawElements(GL_TRIANGLES, 6 * 128 * 128, GL_UNSIGNED_SHORT, nullptr);
      test::gpu().finish();
    });
  }

 private:
  static std::vector<vec3> gridVertices() {
    const auto field = test::resultOf<HeightField>("terrain --size 129 --feature-size 64");
    const auto place = [&](ivec2 p) { return vec3(144 * p.x, field.layout.value(field.samples.clamped(p)), 84 * p.y); };
    std::vector<vec3> vertices;
    forEach(field.samples.rect(), [&](ivec2 p) {
      vertices.push_back(place(p));
      vertices.push_back(
          glm::normalize(glm::cross(place(p + ivec2(0, 1)) - place(p), place(p + ivec2(1, 0)) - place(p))));
    });
    return vertices;
  }

  void addStage(GLenum stage, const char* text) const {
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(program_.id(), shader);
    glDeleteShader(shader);
  }

  gl::Buffer vertices_;
  gl::Buffer indices_;
  gl::Object program_{GL_PROGRAM};
  gl::Object layout_{GL_VERTEX_ARRAY};
  gl::Target target_;
};

/// The sorted times of a flight on autopilot, `speed` times as fast as its usual 90 m/s.
std::vector<double> flight(
    Detail detail, ivec2 size, int frames, int speed, benchmark::State& state,
    const std::function<void()>& afterFrame = [] {}) {
  gl::Device& device = test::gpu();
  Scene scene = test::sceneOf("terrain");
  Viewer viewer(device, Backend::Gpu);
  Frame frame{.scene = scene, .size = size, .quality = Quality::of(detail), .elapsed = 1 / 30.0, .complete = true};
  viewer.draw(frame);
  device.finish();
  frame.complete = false;
  std::vector<double> seconds(frames);
  gl::Device::Counts most;
  for (double& taken : seconds) {
    device.counts = {};
    taken = secondsFor([&] {
      Space& space = *viewer.view()->space();
      SpaceCamera camera = space.camera();
      for (int step = 0; step < speed; ++step) space.autopilot(camera, frame.elapsed);
      scene.viewpoint().space = camera;
      viewer.draw(frame);
      device.finish();
    });
    most = {.draws = std::max(most.draws, device.counts.draws),
            .triangles = std::max(most.triangles, device.counts.triangles),
            .readbacks = most.readbacks + device.counts.readbacks};
    afterFrame();
  }
  state.counters["most_triangles"] = static_cast<double>(most.triangles);
  state.counters["most_draws"] = static_cast<double>(most.draws);
  state.counters["readbacks"] = static_cast<double>(most.readbacks);
  std::ranges::sort(seconds);
  return seconds;
}

/// The sorted times of a straight flight over the continents at 1.4 km a second, from one province into the next.
std::vector<double> crossing(benchmark::State& state) {
  constexpr int kFrames = 6250;  // 300 km
  constexpr double kStride = 48;
  Scene scene = test::sceneOf("terrain --preset continent");
  Viewer viewer(test::gpu(), Backend::Gpu);
  Frame frame{
      .scene = scene, .size = kFrameSize, .quality = Quality::of(Detail::Low), .elapsed = 1 / 30.0, .complete = true};
  viewer.draw(frame);
  frame.complete = false;
  Space& space = *viewer.view()->space();
  SpaceCamera camera = space.camera();
  camera.heading = 65;
  std::vector<double> seconds(kFrames);
  for (int i = 0; i < kFrames; ++i) {
    seconds[i] = secondsFor([&] {
      camera.position += directionOf(camera.heading, 0) * kStride;
      camera.position.y += (space.groundAt({camera.position.x, camera.position.z}) + 400 - camera.position.y) / 10;
      scene.viewpoint().space = camera;
      viewer.draw(frame);
      test::gpu().finish();
    });
    if ((i + 1) % (kFrames / 5) == 0)
      state.counters[fmt::format("MB_at_{:03.0f}_km", (i + 1) * kStride / 1000)] = test::residentMegabytes();
  }
  std::ranges::sort(seconds);
  state.counters["worst_per_median"] = seconds.back() / seconds[kFrames / 2];
  return seconds;
}

/// A frame at `high` and 1920x1080, on a walk through a wood by a river.
double forestFrame(benchmark::State& state) {
  constexpr int kFrames = 5;
  const std::size_t bytesBefore = gl::Object::liveBytes();
  Scene scene = test::sceneOf(test::kForest);
  Viewer viewer(test::gpu(), Backend::Gpu);
  Frame frame{.scene = scene, .size = {1920, 1080}, .elapsed = 1 / 30.0, .complete = true};
  viewer.draw(frame);
  frame.complete = false;
  viewer.draw(frame);
  test::gpu().finish();
  test::gpu().counts = {};
  const double seconds = secondsFor([&] {
    for (int i = 0; i < kFrames; ++i) {
      SpaceCamera camera = viewer.view()->space()->camera();
      camera.position += camera.forward();
      scene.viewpoint().space = camera;
      viewer.draw(frame);
    }
    test::gpu().finish();
  });
  state.counters["triangles"] = static_cast<double>(test::gpu().counts.triangles) / kFrames;
  state.counters["draws"] = static_cast<double>(test::gpu().counts.draws) / kFrames;
  state.counters["readbacks"] = static_cast<double>(test::gpu().counts.readbacks);
  state.counters["GPU_MB"] = static_cast<double>((gl::Object::liveBytes() - bytesBefore) >> 20);
  return seconds / kFrames;
}

/// The seconds that an earlier release's benchmark gives for the same row.
double rowOfRelease(const std::string& program, const std::string& row) {
  const ScratchFolder folder;
  const Path table = folder.path() / "row.csv";
  secondsOfProgram(
      {program, "--benchmark_filter=^" + row + "/", "--benchmark_out_format=csv", "--benchmark_out=" + table.string()});
  InputFile file(table);
  const std::string text = file.text(file.size());
  return parseNumber(split(std::string_view(text).substr(text.rfind('"' + row)), ",").at(2)).value_or(0) / 1000;
}

}  // namespace

void addPercentiles(const std::string& name, const std::function<std::vector<double>(benchmark::State&)>& times,
                    const char* target) {
  const auto sorted = std::make_shared<std::vector<double>>();
  const auto percentile = [=](std::size_t which, benchmark::State& state) {
    if (sorted->empty()) *sorted = times(state);
    return (*sorted)[sorted->size() * which / 100];
  };
  add(name + "-median", 1, std::bind_front(percentile, 50));
  add(name + "-p99", 1, std::bind_front(percentile, 99));
  addRatio(name + "-p99", name + "-median", target);
}

void showBareWindow() {
  const gl::Window window(kFrameSize);
  gladLoadGL(window.loader());
  gl::clearWindow(kFrameSize, vec4(0));
  glfwSwapBuffers(window.handle());
  glFinish();
}

void addFrameBenchmarks(const Path& self, const std::map<std::string, std::string>& peers) {
  // They take turns, frame by frame, so that they meet the same load on the machine. `low` shades at half scale, so one
  // bare grid has the frame's pixels, and the other those that are shaded.
  const auto bare = std::make_shared<std::array<std::vector<double>, 2>>();
  add("frame/low", 1, [=](benchmark::State& state) {
    std::array<BareGrid, 2> grids;
    return flight(Detail::Low, kFrameSize, 101, 1, state, [&] {
      for (const int halved : {0, 1}) (*bare)[halved].push_back(grids[halved].timeFrame(kFrameSize >> halved));
    })[50];
  });
  for (const int halved : {0, 1}) {
    const std::string name = halved == 0 ? "frame/low-bare" : "frame/low-bare-half";
    add(name, 1, [=](benchmark::State& state) {
      std::vector<double>& times = (*bare)[halved];
      std::ranges::sort(times);
      if (times.empty()) state.SkipWithError("it is timed during frame/low");
      return times.empty() ? 0 : times[times.size() / 2];
    });
    addRatio("frame/low", name, halved == 0 ? "(at most 2)" : "");
  }
  addPercentiles(
      "frame/fast", [](benchmark::State& state) { return flight(Detail::Low, kFrameSize, 400, 16, state); },
      "(at most 2)");
  addPercentiles("frame/crossing", crossing, "(at most 2)");
  add("frame/high-1080", 1, [](benchmark::State& state) {
    return flight(Detail::High, {1920, 1080}, 15, 64, state)[7];
  });
  add("frame/forest", 1, forestFrame);
  for (const auto& row : {std::pair("frame/low", "(at most 1.25)"), std::pair("frame/high-1080", "(at most 4)")}) {
    if (!peers.contains("release1")) break;
    const std::string theirs = row.first + std::string("-release1");
    add(theirs, 1, [=](benchmark::State&) { return rowOfRelease(peers.at("release1"), row.first); });
    addRatio(row.first, theirs, row.second);
  }
  if (std::getenv("DISPLAY") == nullptr && std::getenv("WAYLAND_DISPLAY") == nullptr) return;
  add("start/bare", 5, [=](benchmark::State&) { return secondsOfProgram({self.string(), "--bare-window"}); });
  add("start/alpine", 5, [=](benchmark::State&) {
    return secondsOfProgram({(self.parent_path() / "brownian").string(), "--preset", "alpine", "--frames", "1"});
  });
  for (const auto& [name, model, preset] :
       {std::tuple("continent", "terrain", "continent"), std::tuple("planet", "planet", "valley")}) {
    const std::vector<std::string> command{
        (self.parent_path() / "brownian").string(), model, "--preset", preset, "--frames", "1"};
    add(std::string("start/") + name, 5, [command](benchmark::State&) { return secondsOfProgram(command); });
  }
  add("start/brownian", 5, [=](benchmark::State&) {
    return secondsOfProgram({(self.parent_path() / "brownian").string(), "--frames", "1"});
  });
}

}  // namespace brownian::bench
