// glslangValidator judges every shader, in every variant, and links each pair of stages.
#include "core/embedded.hpp"
#include "core/platform.hpp"
#include "gl/shader_source.hpp"
#include "io/files.hpp"
#include "support/checks.hpp"

namespace {

std::vector<std::string> variantsOf(const std::string& name) {
  if (name.starts_with("compute/dla")) return {"DIM=2", "DIM=3"};
  if (name.starts_with("compute/terrain")) return {"", "CUBIC WRAP"};
  return {"", "DETAIL=0 SEA WIREFRAME POINTS TAPS=4", "DETAIL=1 DEFERRED FINITE RIVERS PALETTE LIMBS GLOW",
          "DETAIL=2 SEA FINITE LEVELS LIMBS POINTS"};
}

bool validates(const std::vector<std::string>& stages, const std::string& defines) {
  const ScratchFolder folder;
  std::vector<std::string> command{"glslangValidator", "--quiet", "-l"};
  for (const std::string& stage : stages) {
    command.push_back((folder.path() / Path(stage).filename()).string());
    writeTextFile(command.back(), gl::ShaderSource().expand(stage, defines).text);
  }
  auto validator = platform::ChildProcess::start(command);
  return validator && validator->finish();
}

}  // namespace

TEST(Shaders, PassTheReferenceCompiler) {
  int checked = 0;
  for (const EmbeddedFile& file : embeddedFiles()) {
    if (!file.name.ends_with(".comp") && !file.name.ends_with(".frag")) continue;
    const std::string name(file.name.substr(std::string_view("shaders/").size()));
    std::vector<std::string> stages{name};
    if (name.ends_with(".frag")) {
      const std::string own =
          name == "draw/land_distance.frag" ? "draw/land.vert" : Path(name).replace_extension(".vert").string();
      stages.push_back(std::filesystem::exists(projectPath("shaders/" + own)) ? own : "draw/screen.vert");
      EXPECT_TRUE(file.bytes.starts_with("#version 330 core")) << name << ": drawing needs only OpenGL 3.3";
    }
    for (const std::string& defines : variantsOf(name))
      EXPECT_TRUE(validates(stages, defines)) << name << " with " << defines;
    ++checked;
  }
  EXPECT_GT(checked, 30);
  EXPECT_FALSE(validates({"draw/canvas.vert", "draw/canvas.frag"}, "vec4=vec3")) << "a broken shader must fail";
}
