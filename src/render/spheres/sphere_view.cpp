#include "render/spheres/sphere_view.hpp"
#include "render/shader_interface.hpp"

namespace brownian {
namespace {

constexpr double kNearest = 0.2;  ///< the least depth that is drawn, in diameters

/// Shininess, how much it gleams, how much of a metal it is, and how far light passes through it.
vec4 numbersOf(Material material) {
  constexpr std::array kAll{vec4(45, 1, 0, 0.5F), vec4(6, 0.1F, 0, 0.35F), vec4(30, 1, 1, 0.25F), vec4(130, 2, 0, 1)};
  return kAll[static_cast<int>(material)];
}

}  // namespace

Lens SphereView::aim(const Frame& frame, bool changed) {
  constexpr int kSettling = 8;  // frames in which what has moved fades from the mean
  constexpr int kSamplesInTurn = 256;
  const double margin = stream_.largestRadius(frame);
  const Box subject = subjectOf(frame);
  extent_ = subject.high - subject.low;
  centre_ = (subject.low + subject.high) / 2.0;
  radius_ = glm::length(extent_) / 2 + 2 * margin;
  const std::optional<SpaceCamera>& chosen = frame.scene.viewpoint().space;
  const SpaceCamera before = camera_;
  if (frame.sample == 0)
    camera_ = chosen ? *chosen : framing_.follow(frame, std::min(margin, 1 + frame.look().thickness));

  const Detail detail = frame.quality.detail;
  rested_ = frame.repeated && !changed && camera_ == before ? rested_ + 1 : 0;
  converging_ = !frame.complete && (rested_ < (detail == Detail::Low ? 32 : 128) || (!chosen && framing_.moving()));
  Sampling sampling = frame.complete || rested_ > kSettling ? Sampling::Still : Sampling::Moving;
  if (detail == Detail::Low && !frame.complete) sampling = rested_ > 0 ? Sampling::Still : Sampling::Single;
  // Limbs are a few pixels wide, so they ignore the render scale.
  compositor_.shape(frame.size, {detail, 1}, sampling);
  const ivec2 size = compositor_.buffer().size();
  // A floor may reach far beyond what is framed.
  const Apparatus* apparatus = apparatusOf(frame);
  const double reach = apparatus != nullptr && !apparatus->target.empty() ? 4 * radius_ : radius_;
  Lens eye = lensOf(camera_, size, Lens::focalFor(frame.scene.viewpoint().fov, size), reach);
  // Sample 0 would start the mean again.
  if (compositor_.sampling() != Sampling::Single)
    eye.sample = frame.complete ? frame.sample : 1 + frames_++ % kSamplesInTurn;
  frames_ %= kSamplesInTurn;
  return eye;
}

Lens SphereView::lensOf(const SpaceCamera& camera, ivec2 size, double focal, double reach) const {
  const double depth = glm::dot(centre_ - camera.position, camera.forward());
  return {camera, size, focal, {std::max(depth - reach, kNearest), std::max(depth + reach, 1.0)}};
}

/// Each sample of a picture at rest is lit from another spot of a wide lamp.
Lens SphereView::sunOf(const Frame& frame, int sample) const {
  constexpr int kSmallestMap = 512;
  constexpr double kLampWidth = 10;  // degrees
  const Light& light = frame.scene.light();
  const dvec2 aside =
      compositor_.sampling() == Sampling::Still ? kLampWidth * dvec2(Lens{.sample = sample * 3}.jitter()) : dvec2(0);
  const int side = kSmallestMap << static_cast<int>(frame.quality.detail);
  return lensOf(SpaceCamera::orbiting(centre_, 2 * radius_, light.sunAzimuth + 180 + aside.x,
                                      -std::clamp(light.sunElevation + aside.y, 1.0, 89.9)),
                ivec2(side), side / (2 * radius_), radius_);
}

gl::Uniforms SphereView::cutUniforms(const Frame& frame) const {
  constexpr double kCutReach = 0.62;  // of the radius, which is that of the corners of the cluster's box
  const double cut = frame.look().cut;
  return {{"cutAt", static_cast<float>(centre_.z + cut * radius_ * (cut < 1 ? kCutReach : 2))}};
}

gl::Uniforms SphereView::volumeUniforms() const {
  constexpr double kSmallest = 1.5;  // diameters
  return {{"voxel",
           static_cast<float>(std::max(std::max({extent_.x, extent_.y, extent_.z}) / (glsl::VOXELS - 4), kSmallest))}};
}

gl::Uniforms SphereView::studioUniforms(const Lens& eye, const Lens& sun) const {
  return eye.uniforms() + volumeUniforms() +
         gl::Uniforms{{"volume", &volume_.colour()},
                      {"shadowDepths", &shadow_.depth()},
                      {"sunAxes", sun.camera.axes()},
                      {"eye", vec3(eye.camera.position - centre_)},
                      {"radius", static_cast<float>(radius_)}};
}

void SphereView::drawSpheres(const Frame& frame, const Lens& lens, bool orthographic) {
  constexpr double kLargestPoint = 40;  // as a radius in pixels; larger spheres are quads
  const double radius = stream_.largestRadius(frame) * lens.focal / (orthographic ? 1 : lens.depthRange.x);
  const double stretchInCorner =
      orthographic ? 1 : glsl::OUTLINE_MARGIN * glm::length(dvec3(dvec2(lens.size) / (2 * lens.focal), 1));
  const bool points = radius < kLargestPoint && 2 * radius * stretchInCorner + 4 < device_.limits().pointSize;
  for (std::optional<gl::Draw> pass : {std::optional(stream_.draw(frame, points)), stream_.drawTarget(points)}) {
    if (!pass) continue;
    const std::string defines = std::string(pass->defines) + (orthographic ? " ORTHOGRAPHIC" : "");
    pass->vertex = pass->fragment = "spheres/spheres";
    pass->defines = defines;
    pass->depth = gl::Depth::Nearest;
    pass->uniforms =
        pass->uniforms + lens.uniforms() + cutUniforms(frame) + gl::Uniforms{{"eye", vec3(lens.camera.position)}};
    device_.draw(*pass);
  }
}

void SphereView::drawEmission(const Frame& frame) {
  device_.draw({.fragment = "spheres/discharge",
                .uniforms = palette_.uniforms(device_, frame) +
                            gl::Uniforms{{"gbuffer", &gbuffer_.colour()}, {"depths", &compositor_.buffer().depth()}}});
}

void SphereView::drawBlock(const Box& block, const Lens& eye) {
  device_.draw(
      {.fragment = "spheres/block",
       .uniforms = eye.uniforms() + gl::Uniforms{{"eye", vec3(eye.camera.position - (block.low + block.high) / 2.0)},
                                                 {"halfSize", vec3((block.high - block.low) / 2.0 + 1.0)}},
       .blend = gl::Blend::Add});
}

void SphereView::drawVolume(const Frame& frame) {
  gl::Draw pass = stream_.draw(frame, true);
  pass.vertex = pass.fragment = "spheres/volume";
  pass.blend = gl::Blend::Add;
  pass.uniforms = pass.uniforms + volumeUniforms() + cutUniforms(frame) + gl::Uniforms{{"centre", vec3(centre_)}};
  device_.draw(pass);
}

void SphereView::drawLighting(const Frame& frame, const gl::Uniforms& studio) {
  const gl::Uniforms palette = palette_.uniforms(device_, frame);
  device_.draw({.fragment = "spheres/lighting",
                .defines = frame.quality.detail == Detail::High ? "RAYS=4" : "RAYS=2",
                .uniforms = palette + studio +
                            gl::Uniforms{{"gbuffer", &gbuffer_.colour()},
                                         {"depths", &compositor_.buffer().depth()},
                                         {"material", numbersOf(frame.look().material)},
                                         {"blaze", frame.look().colourBy == ColourBy::Hits ? 1.0F : 0.0F}}});
}

void SphereView::drawBackdrop(const Frame& frame, const gl::Uniforms& studio, float exposure) {
  const bool floor = frame.look().floor && !frame.look().glows(), own = !frame.background();
  if (!floor && !own) return;
  device_.draw({.fragment = "spheres/backdrop",
                .defines = floor ? (own ? "FLOOR" : "SHADOW") : "",
                .uniforms = studio + gl::Uniforms{{"backdrop", vec3(kBackdrop)},
                                                  {"exposure", exposure},
                                                  {"floorHeight",
                                                   static_cast<float>(-(extent_.y + frame.look().thickness) / 2)}},
                .depth = gl::Depth::Visible});
}

void SphereView::drawFocus(const Frame& frame, const Lens& eye) {
  constexpr double kWidestBlur = 0.02;  // of the picture's height, as a radius
  const Viewpoint& viewpoint = frame.scene.viewpoint();
  const double half = std::max({extent_.x, extent_.y, extent_.z}) / 2 + 1;
  const double middle = glm::dot(centre_ - camera_.position, camera_.forward());
  const double front = std::max(middle - half, 1.0), back = std::max(middle + half, 2.0);
  const double sharp = glm::mix(front, back, viewpoint.focus);
  const double widest = viewpoint.aperture * kWidestBlur * eye.size.y;
  device_.draw(
      {.fragment = "spheres/focus",
       .uniforms = eye.uniforms() + gl::Uniforms{{"light", &gbuffer_.colour()},
                                                 {"depths", &compositor_.buffer().depth()},
                                                 {"sharp", static_cast<float>(sharp)},
                                                 {"widest", static_cast<float>(widest)},
                                                 {"spread", static_cast<float>(widest * (sharp + half) / half)}}});
}

std::vector<Pass> SphereView::passesOf(const Frame& frame, const Lens& eye, const Lens& sun, float exposure) {
  constexpr int kAtlasSide = 512;
  volume_.reserve(device_, {ivec2(kAtlasSide), gl::kFloat});
  shadow_.reserve(device_, {sun.size, gl::kByte, true});  // only its depth is read
  gbuffer_.reserve(device_, {eye.size, gl::kHalf4});
  const gl::Target& buffer = compositor_.buffer();
  const gl::Uniforms studio = studioUniforms(eye, sun);
  const Attachments geometry{.colours = {&gbuffer_.colour()}, .depth = &buffer.depth()};
  const bool glows = frame.look().glows();
  std::vector<Pass> passes{{"spheres", geometry, [&] { drawSpheres(frame, eye, false); }},
                           {"lighting", compositor_.colourAlone(),
                            [&, studio, glows] { glows ? drawEmission(frame) : drawLighting(frame, studio); }},
                           {"backdrop", {}, [&, studio, exposure] { drawBackdrop(frame, studio, exposure); }}};
  if (!glows)
    passes.insert(passes.begin(),
                  {"shadow map", Attachments::cleared(shadow_, vec4(0)), [&] { drawSpheres(frame, sun, true); }});
  if (!glows && rested_ == 0 && frame.sample == 0)
    passes.insert(passes.begin(), {"volume", Attachments::cleared(volume_, vec4(0)), [&] { drawVolume(frame); }});
  if (const Apparatus* apparatus = apparatusOf(frame);
      glows && frame.look().medium == Medium::Acrylic && apparatus != nullptr && apparatus->block)
    passes.push_back({"block", compositor_.colourAlone(), [&, block = *apparatus->block] { drawBlock(block, eye); }});
  if (frame.scene.viewpoint().aperture == 0) return passes;
  passes.push_back({"focus", Attachments::of(gbuffer_), [&] {
                      device_.draw({.fragment = "frame/copy", .uniforms = {{"source", &buffer.colour()}}});
                    }});
  passes.push_back({"focus", compositor_.colourAlone(), [&] { drawFocus(frame, eye); }});
  return passes;
}

void SphereView::draw(const Frame& frame, gl::Target& target) {
  constexpr float kUsualExposure = 0.8F;
  const bool changed = stream_.update(device_, frame);
  const Lens eye = aim(frame, changed);
  const Lens sun = sunOf(frame, eye.sample);
  const float exposure = kUsualExposure * std::exp2(static_cast<float>(frame.scene.light().exposure));
  compositor_.draw(passesOf(frame, eye, sun, exposure), eye, {exposure}, target, frame.background());
  annotate(canvas_, frame, [&](dvec3 place) -> std::optional<dvec2> {
    const dvec3 seen = (place - camera_.position) * glm::dmat3(camera_.axes());
    if (seen.z > -kNearest) return std::nullopt;
    return dvec2(frame.size) / 2.0 + dvec2(seen.x, -seen.y) * (eye.focal / -seen.z);
  });
}

}  // namespace brownian
