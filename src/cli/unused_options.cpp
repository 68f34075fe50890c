#include "cli/unused_options.hpp"

#include "cli/machine.hpp"
#include "cli/variations.hpp"
#include "models/pipeline/layer_text.hpp"
#include "models/pipeline/mask.hpp"
#include "scene/look_use.hpp"

namespace brownian::cli {
namespace {

/// Each function gives the reason why an option has no effect, to follow "--NAME does nothing", or nothing if it has
/// one.
class OptionUse {
 public:
  using Reason = std::optional<std::string>;

  OptionUse(const Request& request, Backend backend, const std::vector<std::string>& formats)
      : request_(request),
        scene_(request.scene),
        backend_(backend),
        formats_(formats),
        steps_(activeSteps(scene_.settings)) {}

  Reason of(const std::string& name) const {
    if (takesScene(request_.command)) {
      for (const Section& section : sectionsOf(*scene_.model)) {
        const auto parameter = std::ranges::find(section.parameters, name, &Parameter::name);
        if (parameter != section.parameters.end())
          return section.changesResult ? ofResult(*parameter) : ofLook(*parameter);
      }
    }
    return ofProgram(name);
  }

 private:
  static Reason unless(bool used, std::string reason) { return used ? Reason() : std::move(reason); }

  bool renders() const { return request_.command == "render"; }
  bool moves() const { return filmOptionsOf(request_).frames > 1; }
  bool savesScene() const {
    return !renders() && request_.command != "measure" && request_.outputs.size() > formats_.size();
  }

  Reason ofResult(const Parameter& parameter) const {
    const Model& model = *scene_.model;
    const Member& member = parameter.member;
    for (const Step& step : allSteps()) {
      const auto own = std::span(step.parameters).subspan(1);
      if (std::ranges::count(own, member, &Parameter::member) > 0)
        return unless(step.isOn(scene_.settings), fmt::format("without --{}", step.name));
    }
    if (member == &LayerStack::stepOrder)
      return unless(flaggedSteps(scene_.settings).size() > 1, "with fewer than two steps");
    if (member == &LayerStack::keepWater)
      return unless(flagsKeepWater(), "unless a step's flag acts on land that has rivers");
    if (member == &LayerStack::layers) return ofLayers();
    if (member == &Features::list) return {};  // each says so itself
    if (model.file)
      return unless(parameter.type != Type::Seed || !steps_.empty(),
                    model.kind == Kind::HeightField ? "to a heightmap without a step" : "to a file");
    if (member == model.probes)
      return unless(showsHits(), "here; a .csv, `measure` and --colour-by hits show where probes land");
    if (renders() && scene_.isGlobe() && std::ranges::count(model.spherical->ofMapAlone, member) > 0)
      return "to a picture of the whole globe; add --extent region";
    // Without a camera, the region is where the view starts.
    if (renders() && scene_.isEndless() && scene_.settings.as<Viewpoint>().space &&
        (member == model.region.size || member == model.region.origin))
      return "to a picture of endless land from a given camera; add --extent region";
    return unless(parameter.hasEffect(scene_.settings), "with these options; `--help` says what it is for");
  }

  bool flagsKeepWater() const {
    const Model& model = *scene_.model;
    if (model.file && !scene_.settings.as<OpenedWater>().file.empty()) return true;
    bool hasRivers = model.source != nullptr && model.source(scene_.settings, Backend::Cpu)->drains();
    bool hasWater = hasRivers;
    for (const Step* step : flaggedSteps(scene_.settings)) {
      if (hasWater || (hasRivers && !step->givesRivers)) return true;
      hasRivers = step->givesRivers;
      hasWater = step->givesWater;
    }
    return false;
  }

  Reason ofLayers() const {
    for (const Layer& layer : scene_.settings.as<LayerStack>().layers) {
      const Layer defaults(*layer.step);
      for (const Parameter& key : layer.parameters()) {
        if (!key.hasEffect(layer.settings) && !key.member.sameIn(layer.settings, defaults.settings))
          return fmt::format("with its {} in {}", key.name, inQuotes(formatLayer(layer)));
      }
    }
    return {};
  }

  bool showsHits() const {
    const bool byHits = scene_.look().colourBy == ColourBy::Hits && !ofLook(scene_.parameterOf(&Look::colourBy));
    const bool countsThem = request_.program.stats || request_.command == "measure" || request_.command == "compare";
    return byHits || countsThem || request_.opensWindow() || savesScene() || std::ranges::count(formats_, ".csv") > 0;
  }

  Reason ofLook(const Parameter& parameter) const {
    if (request_.opensWindow() || savesScene()) return {};
    if (renders())
      return unless(isReadByView(parameter, scene_, moves()), "to this picture; `--help` says what it is for");
    const auto reads = [&](const std::string& format) {
      return isReadByExport(parameter, scene_, request_.exporting, format);
    };
    return unless(std::ranges::any_of(formats_, reads), "here; it is for the window and `render`");
  }

  Reason ofDrawing(const std::string& name) const {
    if (request_.opensWindow()) return {};
    if (isOneOf(name, "debug ui-scale")) return "without a window";
    if (!renders()) return "here; it is for the window and `render`";
    const Kind kind = scene_.model->kind;
    if (name == "fps") return unless(moves(), "to a single frame");
    if (name == "play-levels")
      return unless(moves() && scene_.model->levelCount != nullptr && kind != Kind::Curve,
                    "here; it is for films of height fields that have levels");
    if (name == "samples" && kind == Kind::Walkers) return "to walkers";
    if (name == "samples")
      return unless(isDrawnIn3d(scene_) || (kind == Kind::ParticleSet && scene_.model->file), "to a flat view");
    if (name == "quality" && !isDrawnIn3d(scene_) && scene_.look().showsMedium()) return "to this view";
    if (name == "quality")
      return unless(
          isDrawnIn3d(scene_) || kind == Kind::ParticleSet || kind == Kind::Walkers || kind == Kind::SnowCrystal,
          "to this view");
    if (isOneOf(name, "effects show"))
      return unless(isDrawnIn3d(scene_) && kind == Kind::HeightField, "outside a landscape");
    return {};
  }

  Reason ofProgram(const std::string& name) const {
    if (isOneOf(name, "resolution quality effects frames show debug ui-scale samples fps play-levels"))
      return ofDrawing(name);
    if (name == "backend")
      return unless(request_.command != "compare" && takesScene(request_.command), "to " + request_.command);
    if (isOneOf(name, "device shader-dir"))
      return unless(backend_ == Backend::Gpu || renders(), fmt::format("on {}", nameOf(backend_)));
    if (isOneOf(name, "speculation-window dispatch-budget")) {
      const bool speculates = scene_.model->speculates || std::ranges::any_of(steps_, &Step::speculates);
      return unless(speculates && backend_ != Backend::Reference, "here, where no walkers run ahead");
    }
    if (name == "as-heightmap")
      return unless(!request_.opened.empty() && extensionOf(request_.opened[0]) != ".toml",
                    "unless a picture is opened");
    if (name == "kind")
      return unless(!request_.opened.empty() && extensionOf(request_.opened[0]) != ".toml",
                    "unless a file of data is opened");
    if (name == "keep-export")
      return unless(request_.opensWindow() || savesScene() || std::ranges::count(formats_, ".png") > 0,
                    "unless a scene or a PNG is written");
    if (name == "format") return unless(!request_.outputs.empty(), "without -o");
    const bool resizes =
        isOneOf(name, "for tiles") && scene_.model->region.size && std::ranges::none_of(steps_, &Step::resizes);
    return unless(!isOneOf(name, "for tiles map") || resizes || !formats_.empty(), "without a file for the data");
  }

  const Request& request_;
  const Scene& scene_;
  Backend backend_;
  const std::vector<std::string>& formats_;
  std::vector<const Step*> steps_;
};

}  // namespace

Notes unusedOptionNotes(const Request& request, Backend backend, const std::vector<std::string>& formats) {
  const OptionUse use(request, backend, formats);
  Notes notes;
  for (const std::string& name : request.given) {
    if (const OptionUse::Reason reason = use.of(name))
      notes.push_back(fmt::format("--{} does nothing {}.", name, *reason));
  }
  if (const std::string swept = sweptNameOf(request); request.scene.find(swept) != nullptr) {
    if (const OptionUse::Reason reason = use.of(swept))
      notes.push_back(fmt::format("--sweep does nothing: --{} does nothing {}.", swept, *reason));
  }
  const std::vector<Layer> layers = layersOf(request.scene.settings);
  for (const Feature& stroke : listedFeatures(request.scene.settings)) {
    const auto isPainted = [&](const Layer& layer) { return Mask::parse(layer.options().mask).isPaintedBy(stroke); };
    if (stroke.paintsMask() && std::ranges::none_of(layers, isPainted))
      addNew(notes,
             {fmt::format("The strokes on the mask {} do nothing, since no layer has it.", inQuotes(stroke.mask))});
  }
  return notes;
}

}  // namespace brownian::cli
