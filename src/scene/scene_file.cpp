#include "scene/scene_file.hpp"

#include "core/error.hpp"
#include "io/formats/png.hpp"
#include "io/formats/sniff.hpp"

namespace brownian {
namespace {

constexpr std::size_t kLargestScene = 6 << 20;  ///< libpng reads text chunks of up to 8 MB

/// A file that the scene imports and that is not there.
std::optional<Path> lostSourceOf(const Scene& scene) {
  if (!scene.model->file) return std::nullopt;
  const std::string names = scene.model->file.in(scene.settings) + '\n' + scene.model->moreFiles.in(scene.settings);
  for (const std::string_view name : split(names, "\n")) {
    if (std::error_code ignored; !std::filesystem::exists(name, ignored)) return name;
  }
  return std::nullopt;
}

}  // namespace

void saveScene(const Scene& scene, const Path& path) { writeTextFile(path, formatScene(scene, path.parent_path())); }

Scene openScene(const Path& path, bool asHeightmap) {
  InputFile file(path);
  if (extensionOf(path) == ".toml") {
    if (file.size() > kLargestScene)
      file.refuse(fmt::format("a scene is at most {} MB; check that this is one", kLargestScene >> 20));
    return parseScene(file.text(file.size()), path);
  }
  if (extensionOf(path) == ".png" && !asHeightmap && sniffFormat(path) == ".png") {
    if (const PngTexts texts = readPngTexts(path); texts.contains(kSceneKeyword))
      return parseScene(texts.at(kSceneKeyword), path);
  }
  return importingScene({path});
}

Scene importingScene(const std::vector<Path>& files) {
  Scene scene(modelForFiles());
  scene.model->file.in(scene.settings) = files.at(0).string();
  std::string& more = scene.model->moreFiles.in(scene.settings);
  for (const Path& file : std::span(files).subspan(1)) {
    if (file.string().find('\n') != std::string::npos)
      throw InputError("A tile's name cannot have a line break, as {} has; rename it.", inQuotes(file.string()));
    more += (more.empty() ? "" : "\n") + file.string();
  }
  return scene;
}

Notes fallBackOnPixels(Scene& scene, const Path& opened) {
  const std::optional<Path> lost = lostSourceOf(scene);
  if (!lost || extensionOf(opened) != ".png" || scene.model->file.in(scene.settings) == opened.string()) return {};
  Scene pixels = importingScene({opened});
  pixels.look() = scene.look();
  pixels.light() = scene.light();
  pixels.viewpoint() = scene.viewpoint();
  scene = std::move(pixels);
  return {fmt::format("{} was made from {}, which is not there, so its own pixels were opened.",
                      inQuotes(opened.string()), inQuotes(lost->string()))};
}

}  // namespace brownian
