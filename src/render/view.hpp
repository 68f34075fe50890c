// A view draws one kind of result. It needs only OpenGL 3.3.
#pragma once

#include "gl/target.hpp"
#include "render/feed.hpp"
#include "render/quality.hpp"

namespace brownian {

/// The weights of a layer's mask, stretched over a finite field and drawn as a tint.
struct MaskOverlay {
  const gl::Texture* weights = nullptr;
  std::uint64_t version = 0;  ///< changes with the texels
  bool operator==(const MaskOverlay&) const = default;
};

struct Frame {
  const Scene& scene;
  Feed* feed = nullptr;  ///< null for an endless landscape
  ivec2 size{1};
  Quality quality;
  double time = 0;        ///< seconds, for water, clouds and palettes
  double elapsed = 0;     ///< since the last frame; 0 makes automatic cameras arrive at once
  bool complete = false;  ///< take as long as the full detail needs
  int sample = 0;         ///< of a complete frame: above 0, it is the last frame again, to be averaged with it
  bool repeated = false;  ///< nothing has changed since the last frame; the Viewer sets this
  float textScale = 1;
  bool testLetters = false;  ///< patterns in place of the font, which differs from one build to another
  Overlay overlay = Overlay::None;
  MaskOverlay mask;
  float trailShare = 1;               ///< how much of the walkers' paths to draw
  std::span<const dvec3> highlights;  ///< places to mark, in the result's coordinates

  const Look& look() const { return scene.look(); }
  /// Empty unless the scene chooses one.
  std::optional<vec4> background() const { return parseBackground(look().background); }
  /// What a flat view is drawn on. A picture's colours are multiplied by its alpha.
  vec4 backdrop() const { return background().value_or(kBackdrop); }
  /// Whether light lines stand out from it.
  bool isDark() const { return backdrop().a == 1 && glm::dot(vec3(backdrop()), vec3(0.2F, 0.7F, 0.1F)) < 0.45F; }
};

/// The surroundings of a 3D view, for whoever moves its camera.
class Space {
 public:
  virtual ~Space() = default;
  /// What the last picture was drawn from.
  virtual SpaceCamera camera() const = 0;
  /// The height of the ground or water; minus infinity where there is none.
  virtual double groundAt(dvec2 place) = 0;
  /// What to orbit around.
  virtual dvec3 focus(const SpaceCamera& from) = 0;
  /// A length that is typical of the scene, to scale speeds by.
  virtual double extent() const = 0;
  /// The length of a walker's step.
  virtual double stride() const { return extent() / 10000; }
  /// One step of an unattended flight: a glide, or a slow turn around the subject.
  virtual void autopilot(SpaceCamera& camera, double seconds) { camera.orbit(focus(camera), 6 * seconds, 0); }
  /// Keeps a camera where the world exists, and at least `clearance` above the ground.
  virtual void confine(SpaceCamera& camera, double clearance) {
    camera.position.y = std::max(camera.position.y, groundAt({camera.position.x, camera.position.z}) + clearance);
  }
};

class View {
 public:
  virtual ~View() = default;
  /// Leaves the picture in `target`, which it shapes.
  virtual void draw(const Frame& frame, gl::Target& target) = 0;
  /// Whether the same frame, drawn again later, would look different.
  virtual bool moving() const = 0;

  /// Whether further samples of the last frame would make it cleaner.
  virtual bool refines() const { return false; }
  /// The linear light of the last frame, as Compositor::light(). Empty if the view draws in the display's colours.
  virtual Grid<vec4> light() const { return {}; }

  /// Each is null unless the view is of that sort. They are valid after a draw.
  virtual const FlatMapping* flat() const { return nullptr; }
  virtual Space* space() { return nullptr; }
  /// Words for what lies at a place of a flat view.
  virtual std::string describe(const Frame& /*frame*/, dvec2 /*place*/) { return {}; }
};

}  // namespace brownian
