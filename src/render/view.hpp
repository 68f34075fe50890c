// A view draws one kind of result. It needs only OpenGL 3.3.
#pragma once

#include "gl/target.hpp"
#include "render/drawable.hpp"
#include "render/quality.hpp"
#include "scene/globe_camera.hpp"

namespace brownian {

/// The weights of a layer's mask, stretched over a finite field and drawn as a tint.
struct MaskOverlay {
  const gl::Texture* weights = nullptr;
  std::uint64_t version = 0;  ///< changes with the texels
  bool operator==(const MaskOverlay&) const = default;
};

struct Frame {
  const Scene& scene;
  Drawable* drawable = nullptr;  ///< null for an endless landscape
  ivec2 size{1};
  Quality quality;
  double time = 0;        ///< seconds, for water, clouds and palettes
  double elapsed = 0;     ///< since the last frame; 0 makes automatic cameras arrive at once
  bool complete = false;  ///< an offline frame: wait for all detail, however long that takes
  int sample = 0;         ///< for a complete frame: above 0, another jittered sample of the last frame
  bool repeated = false;  ///< nothing has changed since the last frame; the Viewer sets this
  float textScale = 1;
  bool testLetters = false;  ///< patterns in place of the font, which differs from one build to another
  Overlay overlay = Overlay::None;
  MaskOverlay mask;
  /// Above 1 for a draft: how many samples of the finished field lie between two of its own. A map's coordinates
  /// stay those of the finished field.
  double draftStep = 1;
  bool showsBeyondRegion = false;     ///< whether a map of endless land goes on past the region
  bool hidesPlots = false;            ///< for a window that shows them elsewhere, or compares two pictures
  float trailFraction = 1;            ///< how much of the walkers' paths to draw
  std::span<const dvec3> highlights;  ///< places to mark, in the result's coordinates

  const Look& look() const { return scene.look(); }
  /// The background colour, if the scene chooses one.
  std::optional<vec4> background() const { return parseBackground(look().background); }
  /// The colour behind a flat view. Pictures have premultiplied alpha.
  vec4 backdrop() const { return background().value_or(kBackdrop); }
  /// Whether light lines stand out from the backdrop.
  bool isDark() const { return backdrop().a == 1 && glm::dot(vec3(backdrop()), vec3(0.2F, 0.7F, 0.1F)) < 0.45F; }
};

/// The autopilot over a globe, which can be sent somewhere.
class Tour {
 public:
  virtual ~Tour() = default;
  virtual const std::shared_ptr<Globe>& globe() const = 0;
  /// Makes the autopilot fly there from the camera of the last frame.
  virtual void headFor(const Destination& destination) = 0;
  /// Where it is flying to; null while it glides.
  virtual const Destination* destination() const = 0;
};

/// What camera controls need to know about a 3D view's scene.
class Space {
 public:
  virtual ~Space() = default;
  /// The camera of the last frame.
  virtual SpaceCamera camera() const = 0;
  /// The height of the ground or water; minus infinity where there is none.
  virtual double groundAt(dvec2 place) = 0;
  /// The point to orbit around.
  virtual dvec3 focus(const SpaceCamera& from) = 0;
  /// A length that is typical of the scene, to scale speeds by.
  virtual double extent() const = 0;
  /// The scale of a person on foot: 1 m in real land.
  virtual double stride() const { return extent() / 10000; }
  /// The top speed of free flight at that height above the ground, in metres a second.
  virtual double topSpeed(double /*altitude*/) const { return 0.03 * extent(); }
  /// Moves a camera by a vector on its own east, up and south.
  virtual void move(SpaceCamera& camera, dvec3 by) const { camera.position += by; }
  /// If the ground is a globe: the Sphere in whose coordinates cameras are.
  virtual std::optional<Sphere> sphere() const { return std::nullopt; }
  /// Null unless the autopilot can be sent somewhere.
  virtual Tour* tour() { return nullptr; }
  /// One step of an unattended flight: a glide, or a slow turn around the subject.
  virtual void autopilot(SpaceCamera& camera, double seconds) { camera.orbit(focus(camera), 6 * seconds, 0); }
  /// Keeps a camera where the world exists, and at least `clearance` above the ground.
  virtual void confine(SpaceCamera& camera, double clearance) {
    camera.position.y = std::max(camera.position.y, groundAt({camera.position.x, camera.position.z}) + clearance);
  }
};

/// What the colours of the palette stand for.
struct ColourScale {
  std::string label;
  /// Positions in the palette, from 0 to 1, and what is written at each.
  std::vector<std::pair<double, std::string>> ticks;

  /// With ticks at round values. `positionOf` maps a value; by default evenly.
  static ColourScale over(std::string label, dvec2 range, const std::function<double(double)>& positionOf = {});
};

class View {
 public:
  virtual ~View() = default;
  /// Resizes `target`, and draws the picture into it.
  virtual void draw(const Frame& frame, gl::Target& target) = 0;
  /// Whether the same frame, drawn again later, would look different.
  virtual bool moving() const = 0;

  /// Whether further samples of the last frame would make it cleaner.
  virtual bool refines() const { return false; }
  /// The linear light of the last frame, as Compositor::light(). Empty if the view draws in the display's colours.
  virtual Grid<vec4> light() const { return {}; }

  /// Each is null unless the view is flat, or in 3D, respectively. They are valid after a draw.
  virtual const FlatMapping* flat() const { return nullptr; }
  virtual Space* space() { return nullptr; }
  /// For the colour bar of the last frame. Empty if its colours stand for no quantity.
  virtual std::optional<ColourScale> colourScale(const Frame& /*frame*/) { return std::nullopt; }
  /// The readout under the mouse: what lies at a place of a flat view.
  virtual std::string describe(const Frame& /*frame*/, dvec2 /*place*/) { return {}; }
};

}  // namespace brownian
