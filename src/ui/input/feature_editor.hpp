// Turns mouse input into edits of features: drawing them, and moving and reshaping them by their handles.
#pragma once

#include <map>

#include "scene/scene.hpp"

namespace brownian::ui {

/// The mouse over the land.
struct LandPointer {
  dvec2 screen{0};             ///< in points
  std::optional<dvec2> place;  ///< on the land; empty over the sky
  bool pressed = false;        ///< the left button went down in this frame
  bool down = false;
  /// Where a place shows, in points; empty if it is behind the camera.
  std::function<std::optional<dvec2>(dvec2 place)> toScreen;
  FieldLayout layout;  ///< of the land that is shown
};

class FeatureEditor {
 public:
  /// A point of the selected feature that can be dragged.
  struct Handle {
    enum class Role { Vertex, Midpoint, Radius };
    Role role;
    std::size_t index;  ///< of the vertex; a midpoint inserts one there
    dvec2 place;
  };

  bool isOpen = false;                  ///< whether features are shown, and can be edited
  std::optional<std::size_t> selected;  ///< an index into the scene's list

  /// Empty for the tool that selects.
  const std::optional<FeatureKind>& tool() const { return tool_; }
  void choose(std::optional<FeatureKind> tool);
  /// The values that a tool gives its new features.
  Feature& settingsOf(FeatureKind tool);

  /// Call in each frame, as part of an edit. True if it has taken the mouse.
  bool update(const LandPointer& pointer, Scene& scene);
  /// Ends a feature that is being drawn click by click. False if there is none.
  bool finish();
  /// Removes the vertex that was last clicked, or else the selected feature.
  void remove(Scene& scene);
  /// Call when something else has changed the list, such as undo.
  void forget();

  /// The points of the feature that is being drawn.
  const Polyline& pending() const { return pending_; }
  /// The vertex that remove() would take.
  const std::optional<std::size_t>& vertex() const { return vertex_; }
  std::vector<Handle> handlesIn(const Scene& scene, const LandPointer& pointer) const;
  /// What a click would select. Strokes are selected in the list, since they would hide all else.
  static std::optional<std::size_t> featureUnder(const Scene& scene, const LandPointer& pointer);

 private:
  void draw(const LandPointer& pointer, Scene& scene);
  void addPoint(const LandPointer& pointer);
  /// Puts the pending feature into the scene, in place of its last version.
  void publish(Feature feature, Scene& scene);
  Feature featureOfPending(const LandPointer& pointer, const Scene& scene, bool isLast);
  bool grab(const LandPointer& pointer, Scene& scene);
  void dragGrabbed(const LandPointer& pointer, Scene& scene);

  std::optional<FeatureKind> tool_;
  std::map<FeatureKind, Feature> settings_;
  bool wasDown_ = false;
  dvec2 pressedAt_{0};  ///< on the screen
  bool hasMoved_ = false;

  // Drawing.
  Polyline pending_;
  bool isPublished_ = false;  ///< whether the selected feature is the pending one
  bool byClicks_ = false;
  dvec2 lastAdded_{0};  ///< on the screen
  double metresPerPoint_ = 1;

  // Dragging.
  struct Grab {
    std::optional<Handle> handle;  ///< empty moves the whole feature
    Feature before;
    dvec2 from;
  };
  std::optional<Grab> grab_;
  std::optional<std::size_t> vertex_;
};

}  // namespace brownian::ui
