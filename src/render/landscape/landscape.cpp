// Landscape's drawing. flight.cpp holds what moves the camera.
#include "render/landscape/landscape.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include "render/landscape/appearance.hpp"
#include "render/landscape/patches.hpp"

namespace brownian {
namespace {

struct DetailLevel {
  int clipmapSide;
  int patchQuads;
  double geometryRadius;
  int samples;
  std::string_view define;
};
constexpr std::array<DetailLevel, 3> kDetailLevels{
    {{1024, 8, 45, 1, "DETAIL=0"}, {1024, 16, 110, 4, "DETAIL=1"}, {2048, 32, 300, 4, "DETAIL=2"}}};
const DetailLevel& detailOf(const Frame& frame) { return kDetailLevels[static_cast<int>(frame.quality.detail)]; }

/// In samples: 110 km at the default spacing.
constexpr double kEndlessView = 11000;

}  // namespace

/// The camera in the terms of one frame. Lengths are in samples unless they say otherwise.
struct Landscape::Eye {
  dvec2 place;
  ivec2 anchor;   ///< a nearby point that lies on every level; shaders count from it
  double height;  ///< in metres
  double altitude;
  double viewDistance;
  int levels;
  ivec2 size;
  double focal;      ///< in pixels
  glm::mat4 toClip;  ///< from metres about the camera
};

Landscape::Landscape(gl::Device& device, Backend backend)
    : device_(device), backend_(backend), noise_(makeNoise(device)) {}

void Landscape::followGround(const Frame& frame) {
  if (frame.feed == nullptr) {
    groundChanged_ = !endlessScene_ || !endlessScene_->sameField(frame.scene);
    if (!endlessScene_ || !endlessScene_->sameResult(frame.scene)) {
      viewpoint_.reset();
      ground_ = std::make_unique<EndlessGround>(device_, backend_, frame.scene);
      endlessScene_ = frame.scene;
    }
  } else {
    if (endlessScene_ || !ground_) ground_ = std::make_unique<FiniteGround>(device_);
    groundChanged_ = endlessScene_ || finiteVersion_ != frame.feed->version();
    endlessScene_.reset();
    finiteVersion_ = frame.feed->version();
    static_cast<FiniteGround&>(*ground_).follow(*frame.feed);
  }
  const Look& look = frame.look();
  metresPerSample_ = ground_->layout.metresPerSample() * look.exaggeration;
  seaLevel_ = !look.seaLevel ? std::nullopt : std::optional(*look.seaLevel * look.exaggeration);
}

Landscape::Eye Landscape::eyeOf(const Frame& frame) {
  const dvec2 spacing = ground_->layout.spacing;
  const dvec2 place = dvec2(camera_.position.x, camera_.position.z) / spacing;
  const double clearance = camera_.position.y - std::max(groundAt(place * spacing), heightRange().x);
  // Detail goes by the height above the peaks, which unlike the height above the ground does not jump about.
  Eye eye{.place = place,
          .height = camera_.position.y,
          .altitude = std::max(camera_.position.y - heightRange().y, 0.0) / spacing.x};
  if (const std::optional<Rect>& bounds = ground_->bounds) {
    eye.viewDistance = glm::length(glm::max(glm::abs(place), glm::abs(place - dvec2(bounds->high)))) + 2;
  } else {
    eye.viewDistance = kEndlessView;
  }
  const double needed = std::log2(std::max(eye.viewDistance, 1.5 * kEndlessView) / detailOf(frame).geometryRadius);
  eye.levels = static_cast<int>(std::ceil(needed)) + 1;
  eye.anchor = ivec2(glm::floor(place)) & -(1 << max(eye.levels, 10));

  eye.size = glm::max(ivec2(dvec2(frame.size) * frame.quality.scale), 1);
  const double fov = glm::radians(frame.scene.viewpoint().fov);
  eye.focal = eye.size.y / 2.0 / std::tan(fov / 2);
  const double near =
      std::max(0.03 * spacing.x, std::min(0.1 * clearance, 4 * spacing.x + 0.3 * eye.altitude * spacing.x));
  const double far = 4 * (eye.viewDistance * std::max(spacing.x, spacing.y) + std::abs(clearance) + relief());
  eye.toClip = glm::mat4(glm::perspective(fov, 1.0 * eye.size.x / eye.size.y, near, far)) *
               glm::mat4(glm::transpose(camera_.axes()));
  return eye;
}

/// Texels to make or light in this frame.
std::int64_t Landscape::tileBudget(const Frame& frame) const {
  // A finite field that changes, as under erosion, is redone whole, or it would flicker between levels.
  if (frame.complete || (groundChanged_ && ground_->bounds)) return std::numeric_limits<std::int64_t>::max();
  if (!device_.isSoftware()) return groundChanged_ ? 18'000'000 : 1'500'000;
  // What keeps a flight smooth in software would take hundreds of frames to fill the whole cache.
  return refilling_ ? 576'000 : 48'000;
}

void Landscape::updateTiles(const Frame& frame, const Eye& eye) {
  const int side = min(detailOf(frame).clipmapSide, device_.limits().textureSide);
  if (!clipmap_ || clipmap_->side() != side || clipmap_->levels() < eye.levels) {
    clipmap_.reset();
    clipmap_ = std::make_unique<Clipmap>(device_, side, eye.levels);
    groundChanged_ = true;
  }
  if (groundChanged_) clipmap_->clear();
  const Numbers light{frame.scene.light().sunAzimuth, frame.scene.light().sunElevation, metresPerSample_,
                      seaLevel_.value_or(-1e30), ground_->layout.spacing.x};
  const bool lightChanged = std::exchange(litFor_, light) != light;
  if (lightChanged) clipmap_->relight();
  refilling_ = groundChanged_ || lightChanged || (refilling_ && clipmap_->behind());

  const vec2 limit = ground_->bounds ? vec2(ground_->bounds->high - 1) : vec2(-1);
  const double available =
      clipmap_->update(*ground_, {.camera = eye.place,
                                  .altitude = eye.altitude,
                                  .viewDistance = eye.viewDistance,
                                  .budget = tileBudget(frame),
                                  .lightDefines = detailOf(frame).define,
                                  .lightUniforms = {{"sun", vec3(directionOf(light[0], light[1]))},
                                                    {"spacing", vec2(ground_->layout.spacing)},
                                                    {"metresPerSample", static_cast<float>(metresPerSample_)},
                                                    {"seaLevel", static_cast<float>(light[3])},
                                                    {"topLevel", clipmap_->levels() - 1},
                                                    {"lastSample", limit}}});
  refilling_ = refilling_ || available > finest_ + 2;
  constexpr double kLevelsPerSecond = 4;
  finest_ =
      groundChanged_ || frame.complete ? available : std::max(available, finest_ - kLevelsPerSecond * frame.elapsed);
}

/// While fine tiles are missing, the coarse ground may lie above a low camera, which then rides on it.
double Landscape::drawnHeight(const Eye& eye) {
  if (finest_ == 0 || eye.altitude > 0) return eye.height;
  double highest = eye.height;
  for (const int level : {static_cast<int>(finest_), static_cast<int>(finest_) + 1}) {
    const ivec2 cell = ivec2(glm::floor(eye.place)) >> level;
    highest = std::max(
        highest, ground_->highest(level, Rect{cell, cell}.grown(1, 3)) * metresPerSample_ + ground_->layout.spacing.x);
  }
  return glm::mix(eye.height, highest, glm::smoothstep(0.0, 0.6, finest_));
}

gl::Uniforms Landscape::airUniforms(const Frame& frame, const Eye& eye) const {
  const dvec2 spacing = ground_->layout.spacing;
  const double clearDistance = ground_->bounds ? std::max(30 * relief(), 9 * extent()) : 3400 * spacing.x;
  constexpr int kCloudPeriod = 1 << 16;  // samples
  return lightOf(frame.scene.light()) +
         gl::Uniforms{{"noise", &noise_},
                      {"time", static_cast<float>(std::fmod(frame.time, 4096))},
                      {"eyeHeight", static_cast<float>(eye.height)},
                      {"heightRange", vec2(heightRange())},
                      {"hazeDensity", static_cast<float>(frame.scene.light().haze / clearDistance)},
                      {"spacing", vec2(spacing)},
                      {"eyeInPeriod", vec2(glm::mod(eye.place, double{kCloudPeriod}))},
                      {"axes", camera_.axes()},
                      {"size", vec2(eye.size)},
                      {"focal", static_cast<float>(eye.focal)},
                      {"floorShade", ground_->bounds ? 1.0F : 0.0F}};
}

std::vector<ivec3> Landscape::patchesFor(const Frame& frame, const Eye& eye) const {
  const dvec2 spacing = ground_->layout.spacing;
  const std::optional<Rect> bounds =
      ground_->bounds ? std::optional(ground_->bounds->moved(-eye.anchor)) : std::nullopt;
  const dvec2 heights = bounds ? dvec2(baseHeight(), heightRange().y) : heightRange() + dvec2(-1, 1.3) * relief();
  return choosePatches({detailOf(frame).patchQuads, detailOf(frame).geometryRadius, clipmap_->levels() - 1, finest_,
                        eye.place - dvec2(eye.anchor), eye.altitude, eye.viewDistance, bounds,
                        glm::scale(eye.toClip, vec3(spacing.x, 1, spacing.y)),
                        dvec2(heights.x, std::max(heights.y, seaLevel_.value_or(heights.y))) - eye.height});
}

gl::Uniforms Landscape::groundUniforms(const Frame& frame, const Eye& eye, std::string& defines) {
  gl::Uniforms uniforms =
      biomeOf(frame.look()) + palette_.uniforms(device_, frame) +
      gl::Uniforms{{"heights", &clipmap_->heights()},
                   {"surfaces", &clipmap_->surfaces()},
                   {"topLevel", clipmap_->levels() - 1},
                   {"anchor", eye.anchor},
                   {"camera", vec2(eye.place - dvec2(eye.anchor))},
                   {"altitude", static_cast<float>(eye.altitude)},
                   {"toClip", eye.toClip},
                   {"quads", detailOf(frame).patchQuads},
                   {"geometryRadius", static_cast<float>(detailOf(frame).geometryRadius)},
                   {"surfaceRadius", static_cast<float>(std::min(clipmap_->radius() - 1.0, 0.9 * eye.focal))},
                   {"finest", static_cast<float>(finest_)},
                   {"metresPerSample", static_cast<float>(metresPerSample_)},
                   {"seaLevel", static_cast<float>(seaLevel_.value_or(-1e30))},
                   {"viewDistance", static_cast<float>(eye.viewDistance)}};
  if (ground_->bounds) {
    const Rect bounds = ground_->bounds->moved(-eye.anchor);
    const DeviceField& field = static_cast<FiniteGround&>(*ground_).field();
    defines += field.rivers != nullptr ? " FINITE RIVERS" : " FINITE";
    uniforms = uniforms + gl::Uniforms{{"bounds", vec4(bounds.low, bounds.high - 1)},
                                       {"baseHeight", static_cast<float>(baseHeight())}};
    if (field.rivers != nullptr)
      uniforms = uniforms + gl::Uniforms{{"rivers", field.rivers}, {"sediment", field.sediment}};
  }
  if (seaLevel_) defines += " SEA";
  if (frame.look().biome == Biome::Palette) defines += " PALETTE";
  if (frame.overlay != Overlay::None) defines += frame.overlay == Overlay::Wireframe ? " WIREFRAME" : " LEVELS";
  return uniforms;
}

void Landscape::draw(const Frame& frame, gl::Target& target) {
  followGround(frame);
  placeCamera(frame);
  Eye eye = eyeOf(frame);
  updateTiles(frame, eye);
  eye.height = drawnHeight(eye);

  const DetailLevel& detail = detailOf(frame);
  if (std::exchange(indexedQuads_, detail.patchQuads) != detail.patchQuads)
    indices_ = gl::Buffer(device_, "patch", patchIndices(detail.patchQuads));
  const std::vector<ivec3> patches = patchesFor(frame, eye);
  const gl::Buffer instances(device_, "patches", patches);
  std::string groundDefines(detail.define);
  const gl::Uniforms air = airUniforms(frame, eye);
  const gl::Uniforms ground = groundUniforms(frame, eye, groundDefines);
  // Back faces are not culled: that would drop slivers which, once snapped to the pixel grid, do cover a pixel.
  gl::Draw mesh{.vertex = "land",
                .fragment = "land",
                .defines = groundDefines,
                .uniforms = air + ground,
                .attributes = {{&instances, 3, GL_INT, 0, 0, true}},
                .indices = &indices_,
                .count = 6 * detail.patchQuads * detail.patchQuads,
                .instances = static_cast<int>(patches.size()),
                .depth = gl::Depth::Nearest};

  constexpr std::int64_t kLargestMultisampled = 8192 * 4608;
  const bool multisampled = eye.size == frame.size && Rect{{0, 0}, eye.size}.area() <= kLargestMultisampled;
  const int samples = multisampled ? clamp(device_.limits().samples, 1, detail.samples) : 1;
  if (samples > 1 || frame.overlay != Overlay::None) {
    drawn_.bind(device_, {eye.size, gl::kByte4, true, samples});
    drawn_.clear(vec4(0));
    device_.draw(mesh);
  } else {
    // Pixels are shaded in blocks, most of which a distant triangle wastes; deferring shades each pixel once.
    distances_.bind(device_, {eye.size, gl::kFloat, true});
    distances_.clear(vec4(0));
    mesh.fragment = "land_distance";
    device_.draw(mesh);
    drawn_.bind(device_, {eye.size});
    drawn_.borrowDepth(distances_);
    device_.draw({.fragment = "land",
                  .defines = groundDefines + " DEFERRED",
                  .uniforms = air + ground + gl::Uniforms{{"distances", &distances_.colour()}},
                  .depth = gl::Depth::Covered});
  }
  device_.draw({.fragment = "sky", .defines = detail.define, .uniforms = air, .depth = gl::Depth::Nearest});
  target.bind(device_, {frame.size});
  drawn_.copyTo(&target, {{0, 0}, frame.size});
}

}  // namespace brownian
