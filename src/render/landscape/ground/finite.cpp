#include "analysis/flat_sea.hpp"
#include "analysis/rain.hpp"
#include "render/landscape/ground/ground.hpp"
#include "render/landscape/ground/surroundings.hpp"
#include "render/parts/field_probe.hpp"

namespace brownian {
namespace {

class FiniteGround final : public Ground {
 public:
  explicit FiniteGround(gl::Device& device) : device_(device), probe_(device) {}

  void fill(int level, const Rect& window, const TileLayers& layers) override {
    const Rect texels = texelsOf(window, layers.heights);
    framebuffer_.bind(layers.heights, texels, layers.layer);
    device_.draw({.fragment = "landscape/tile_copy",
                  .defines = std::string(flatSea_ ? "FLAT_SEA " : "") + (surroundings_ ? "SURROUNDINGS" : ""),
                  .uniforms = {{"samples", field_.samples},
                               {"level", level},
                               {"offset", window.low - texels.low},
                               {"sea", flatSea_.value_or(0)},
                               {"deepest", static_cast<float>(kFlatSeaDepth * (range_.y - range_.x))},
                               {"bed", flatSea_ ? &bed_ : field_.samples},
                               {"edges", surroundings_ ? &surroundings_->edges() : field_.samples},
                               {"period", vec2(field_.layout.period)}}});
  }

  float highest(int level, const Rect& window) override {
    constexpr int kCoarsestRead = 4;  // to read a wider window would stall
    if (isSlab_ && window.within({ivec2(0), (field_.layout.size >> level) + 1}).empty())
      return std::numeric_limits<float>::lowest();
    if (level > kCoarsestRead) return range_.y;
    float found = range_.x;
    forEach(window, [&](ivec2 p) { found = std::max(found, sample(0, p << level)); });
    return found;
  }

  /// From the south-south-west and above. A slab is seen whole, and other land with its horizon.
  SpaceCamera openingCamera(const Frame& frame) override {
    const SpaceCamera overview = overviewCamera(middle(), extent(), relief());
    if (!isSlab_) return overview;
    constexpr dvec2 kHalfOnScreen{0.66, 0.33};  // half the block's width and height as seen, per its size
    constexpr double kNearCorner = 0.22;        // how much nearer than the middle that is, per the extent
    constexpr double kAimBelow = 0.12;          // per the extent, since the near half looks larger
    constexpr double kPitch = -30;
    const double halfHeight = std::tan(glm::radians(frame.scene.viewpoint().fov) / 2);
    const double fit = std::max(kHalfOnScreen.y, kHalfOnScreen.x * frame.size.y / frame.size.x);
    return SpaceCamera::orbiting(middle() - dvec3(0, kAimBelow * extent(), 0),
                                 (extent() + relief()) * fit / halfHeight + kNearCorner * extent(), overview.heading,
                                 kPitch);
  }

  std::optional<Land> land(const Frame& frame) override {
    if (!frame.drawable->run().finished() || probe_.behind()) return std::nullopt;
    const double metres = field_.layout.metresPerSample();
    const std::optional<double> ownSea = flatSea_ ? std::optional(*flatSea_ * metres) : std::nullopt;
    return landOf(std::get<HeightField>(frame.drawable->run().result()), dvec2(range_) * metres,
                  frame.look().seaLevel ? frame.look().seaLevel : ownSea, rain_);
  }

 private:
  bool update(const Frame& frame) override {
    field_ = probe_.follow(frame);
    waterMap_ = frame.drawable->waterMap();
    range_ = probe_.range();
    bounds_ = Rect{{0, 0}, field_.layout.size};
    const bool changed = std::exchange(version_, frame.drawable->version()) != frame.drawable->version();
    const bool seeksSea = frame.look().flatSea && frame.drawable->run().finished();
    if (std::exchange(soughtSea_, seeksSea) != seeksSea || changed) seekFlatSea(frame);
    // With a lower sea of the user's, it is a plain after all.
    const std::optional<double>& chosen = frame.look().seaLevel;
    const bool dry = foundSea_ && chosen && *chosen < *foundSea_ * field_.layout.metresPerSample();
    const std::optional<float> sea = dry ? std::nullopt : foundSea_;
    const bool reshaped = std::exchange(flatSea_, sea) != sea || changed;
    followRain(frame, changed);
    return followSurroundings(frame, reshaped) || reshaped;
  }

  /// While the land is still changing, the rain is the same everywhere.
  void followRain(const Frame& frame, bool changed) {
    const Look& look = frame.look();
    const bool wanted = look.hasClimate() && frame.drawable->run().finished();
    const auto key = wanted ? std::optional(std::pair(look.rainFrom, look.seaLevel)) : std::nullopt;
    if (std::exchange(rainKey_, key) == key && !(changed && wanted) && rainFactors_ != nullptr) return;
    rain_ = {};
    if (wanted) {
      StoredField source(std::get<HeightField>(frame.drawable->run().result()));
      rain_ = cover::rainFactorsOf(source, look);
    }
    rainTexture_ =
        gl::Texture(device_, "rain", gl::kFloat, rain_.empty() ? tabulate({1, 1}, [](ivec2) { return 1.0F; }) : rain_);
    rainFactors_ = &rainTexture_;
  }

  /// True if they have changed. Land that is still changing keeps those that it began with, so that no frame waits.
  bool followSurroundings(const Frame& frame, bool reshaped) {
    const Look& look = frame.look();
    isSlab_ = !look.hasHorizon();
    if (isSlab_) return std::exchange(surroundings_, std::nullopt).has_value();
    std::optional<MapSurroundings::Sea> sea;
    if (flatSea_) sea = {*flatSea_, *flatSea_ - static_cast<float>(kFlatSeaDepth * (range_.y - range_.x))};
    if (look.seaLevel && !flatSea_) sea = {static_cast<float>(*look.seaLevel / field_.layout.metresPerSample())};
    const bool sameRun = std::exchange(surrounded_, frame.drawable) == frame.drawable;
    const bool sameSea = std::exchange(surroundingSea_, sea) == sea;
    if (surroundings_ && sameSea && (!reshaped || (sameRun && !frame.drawable->run().finished()))) return false;
    MapSurroundings found(device_, *field_.samples, field_.layout, range_.y - range_.x, sea);
    const bool differs = surroundings_ != found;
    surroundings_ = std::move(found);
    return differs;
  }

  void seekFlatSea(const Frame& frame) {
    foundSea_.reset();
    if (!soughtSea_) return;
    const auto& field = std::get<HeightField>(frame.drawable->run().result());
    StoredField source(field);
    foundSea_ = findFlatSea(source);
    if (foundSea_) bed_ = gl::Texture(device_, "flat sea", gl::kFloat, bedUnder(field, *foundSea_));
  }

  float sample(int /*level*/, ivec2 p) override {
    const auto surfaceAt = [&](ivec2 q) { return probe_.sample(q) + probe_.water(q); };
    return surroundings_ ? surroundings_->heightAt(p, surfaceAt) : surfaceAt(p);
  }

  gl::Device& device_;
  FieldProbe probe_;
  std::uint64_t version_ = 0;
  gl::Framebuffer framebuffer_;
  bool soughtSea_ = false;
  std::optional<float> foundSea_;
  gl::Texture bed_;
  std::optional<std::pair<double, std::optional<double>>> rainKey_;  ///< the wind and the sea that the rain is for
  Grid<float> rain_;
  gl::Texture rainTexture_;
  std::optional<MapSurroundings> surroundings_;
  const Drawable* surrounded_ = nullptr;
  std::optional<MapSurroundings::Sea> surroundingSea_;
};

}  // namespace

std::unique_ptr<Ground> finiteGround(gl::Device& device) { return std::make_unique<FiniteGround>(device); }

}  // namespace brownian
