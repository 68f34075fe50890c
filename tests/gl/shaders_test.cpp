// glslangValidator judges every shader, in every variant, and links each pair of stages.
#include <fstream>
#include <regex>

#include "core/invariant.hpp"
#include "core/system/embedded.hpp"
#include "core/system/parallel.hpp"
#include "core/system/platform.hpp"
#include "gl/shader_source.hpp"
#include "io/files.hpp"
#include "support/checks.hpp"

namespace {

struct Variant {
  std::vector<std::string> stages;
  std::string defines;
};

/// Each variant that passes leaves a file named by the hash of its text, and is not checked again.
bool validates(const Variant& variant) {
  static const Path passed = Path(BROWNIAN_PROGRAM).parent_path() / "valid-shaders";
  const ScratchFolder folder;
  std::vector<std::string> command{"glslangValidator", "--quiet", "-l"};
  std::string texts;
  for (const std::string& stage : variant.stages) {
    command.push_back((folder.path() / Path(stage).filename()).string());
    const std::string text = gl::ShaderSource().expand(stage, variant.defines).text;
    std::ofstream(command.back()) << text;
    texts += stage + text;
  }
  const Path record = passed / hashOf(texts);
  if (std::filesystem::exists(record)) return true;
  auto validator = platform::ChildProcess::start(command);
  if (!validator || !validator->finish()) return false;
  std::filesystem::create_directories(passed);
  return std::ofstream(record).good();
}

}  // namespace

TEST(Shaders, PassTheReferenceCompiler) {
  std::vector<Variant> all;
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
    for (const std::string& defines : variants.all()) all.push_back({stages, defines});
  }
  EXPECT_GT(all.size(), 300);
  parallelFor(static_cast<int>(all.size()),
              [&](int i) { EXPECT_TRUE(validates(all[i])) << all[i].stages[0] << " with " << all[i].defines; });
  EXPECT_FALSE(validates({{"draw/canvas.vert", "draw/canvas.frag"}, "vec4=vec3"})) << "a broken shader must fail";
}

TEST(Shaders, ARequirementLeavesOutTheVariantsThatLackItsDefine) {
  gl::Variants variants;
  variants.addChoice({"-", "A"});
  variants.addChoice({"-", "B"});
  variants.addRequirement({"A", "B"});
  EXPECT_TRUE(variants.allows("") && variants.allows("B") && variants.allows("B A"));
  EXPECT_FALSE(variants.allows("A"));
  variants.addRequirement({"B"});
  EXPECT_FALSE(variants.allows(""));
}

TEST(Shaders, UniformBlocksHaveTheSameLayoutInCpp) {
  // The members' macros give C++ the alignments of std140, so a bare vector, an array or a bool would break that.
  const std::regex member(
      R"( +(float|int|VEC[234]|IVEC2|MAT[34]|Climate|Paints|ZonePaints|TerrainLevel|SketchRules|WalkRules) [\w, ]+;.*| *//.*)");
  int members = 0;
  for (const EmbeddedFile& file : embeddedFiles()) {
    if (!file.name.starts_with("shaders/shared/")) continue;
    std::istringstream lines{std::string(file.bytes)};
    for (std::string line; std::getline(lines, line);) {
      if (!line.starts_with(' ')) continue;
      EXPECT_TRUE(std::regex_match(line, member)) << file.name << ": " << line;
      ++members;
    }
  }
  EXPECT_GT(members, 50);
}

TEST(Shaders, OnlyDeclaredVariantsAreBuilt) {
  gl::ShaderSource source;
  const std::string stages = "compute/terrain_edges.comp";
  EXPECT_THAT(source.expand(stages, "").variants.all(),
              testing::UnorderedElementsAre("", " CUBIC", " WRAP", " CUBIC WRAP"));
  gpu();
  EXPECT_NO_THROW(gl::Program(source, stages, "WRAP CUBIC"));
  EXPECT_THROW(gl::Program(source, stages, "CUBIC LINEAR"), Bug);
  EXPECT_THROW(gl::Program(source, "compute/dla_walk.comp", "DIM=3 DIM=3 MAY_BE_SHAPED=true GROUP_SIZE=1"), Bug);
}
