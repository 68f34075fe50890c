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
  const std::string names = scene.model->file.in(scene.settings) + '\n' +
                            (scene.model->moreFiles ? scene.model->moreFiles.in(scene.settings) : "");
  for (const std::string_view name : split(names, "\n")) {
    if (std::error_code ignored; !std::filesystem::exists(name, ignored)) return name;
  }
  return std::nullopt;
}

}  // namespace

void saveScene(const Scene& scene, const Path& path) { writeTextFile(path, formatScene(scene, path.parent_path())); }

std::string nameOfData(Kind kind) {
  if (kind == Kind::SnowCrystal) kind = Kind::ParticleSet;
  const auto index = std::ranges::find(kDataKinds, kind == Kind::Walkers ? Kind::Curve : kind) - kDataKinds.begin();
  return kDataKindNames[index];
}

std::string noteOnKind(const Scene& scene, const Path& opened) {
  const std::string name = inQuotes(opened.filename().string());
  if (!scene.model->file || scene.model->file.in(scene.settings) != opened.string())
    return fmt::format("Took {} for a scene of {}", name, scene.model->name);
  constexpr std::array kWords{"a series", "a height field", "a picture of a figure", "a set of points"};
  return fmt::format("Took {} for {}", name, kWords[static_cast<int>(scene.model->kind)]);
}

Scene openScene(const Path& path, std::optional<Kind> kind, Guessing guessing) {
  InputFile file(path);
  if (extensionOf(path) == ".toml") {
    if (file.size() > kLargestScene)
      file.refuse(fmt::format("a scene is at most {} MB; check that this is one", kLargestScene >> 20));
    return parseScene(file.text(file.size()), path);
  }
  if (extensionOf(path) == ".png" && !kind && sniffFormat(path) == ".png") {
    if (const PngTexts texts = readPngTexts(path); texts.contains(kSceneKeyword))
      return parseScene(texts.at(kSceneKeyword), path);
  }
  return importingScene({path}, kind ? *kind : guessKind(path, guessing));
}

Scene importingScene(const std::vector<Path>& files, Kind kind) {
  Scene scene(modelForFiles(kind));
  scene.model->file.in(scene.settings) = files.at(0).string();
  if (files.size() == 1) return scene;
  if (!scene.model->moreFiles) throw InputError("Only the tiles of a heightmap open together; give one file.");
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
  if (!lost || scene.model->kind != Kind::HeightField || extensionOf(opened) != ".png" ||
      scene.model->file.in(scene.settings) == opened.string())
    return {};
  Scene pixels = importingScene({opened});
  pixels.look() = scene.look();
  pixels.light() = scene.light();
  pixels.viewpoint() = scene.viewpoint();
  scene = std::move(pixels);
  return {fmt::format("{} was made from {}, which is not there, so its own pixels were opened.",
                      inQuotes(opened.string()), inQuotes(lost->string()))};
}

}  // namespace brownian
