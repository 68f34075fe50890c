// glslangValidator judges every shader, in every variant, and links each pair of stages.
#include "core/invariant.hpp"
#include "core/system/embedded.hpp"
#include "core/system/platform.hpp"
#include "gl/shader_source.hpp"
#include "io/files.hpp"
#include "support/checks.hpp"

namespace {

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
    const bool herbs = file.name.ends_with("/herbs.vert");
    if (!file.name.ends_with(".comp") && !file.name.ends_with(".frag") && !herbs) continue;
    const std::string name(file.name.substr(std::string_view("shaders/").size()));
    std::vector<std::string> stages{name};
    if (herbs) stages.emplace_back("draw/landscape/plants/mesh.frag");
    if (name.ends_with(".frag")) {
      const bool onGround = name == "draw/landscape/ground/overlay.frag";
      const std::string own =
          onGround ? "draw/landscape/ground/mesh.vert" : Path(name).replace_extension(".vert").string();
      stages.push_back(std::filesystem::exists(projectPath("shaders/" + own)) ? own : "draw/screen.vert");
      EXPECT_TRUE(file.bytes.starts_with("#version 330 core")) << name << ": drawing needs only OpenGL 3.3";
    }
    gl::Variants variants;
    for (const std::string& stage : stages) variants.add(gl::ShaderSource().expand(stage, "").variants);
    for (const std::string& defines : variants.all())
      EXPECT_TRUE(validates(stages, defines)) << name << " with " << defines;
    ++checked;
  }
  EXPECT_GT(checked, 30);
  EXPECT_FALSE(validates({"draw/canvas.vert", "draw/canvas.frag"}, "vec4=vec3")) << "a broken shader must fail";
}

TEST(Shaders, OnlyDeclaredVariantsAreBuilt) {
  gl::ShaderSource source;
  const std::string stages = "compute/terrain_edges.comp";
  EXPECT_THAT(source.expand(stages, "").variants.all(),
              testing::UnorderedElementsAre("", " CUBIC", " WRAP", " CUBIC WRAP"));
  gpu();
  EXPECT_NO_THROW(gl::Program(source, stages, "WRAP CUBIC"));
  EXPECT_THROW(gl::Program(source, stages, "CUBIC LINEAR"), Bug);
  EXPECT_THROW(gl::Program(source, "compute/dla_walk.comp", "DIM=3 DIM=3 MAY_BE_SHAPED=true"), Bug);
}
