// The landscape's cache of tiles. Each level is one layer of a texture array that holds 32 x 32 tiles around the
// camera, each at its coordinates modulo 32. So the cache never grows, and a shader finds any height with no lookup.
#pragma once

#include "render/frame/frustum.hpp"
#include "render/landscape/ground/ground.hpp"
#include "render/landscape/tiles/resident_levels.hpp"
#include "render/shader_interface.hpp"

namespace brownian {

class Clipmap {
 public:
  struct Shape {
    int side = 0;
    int levels = 0;
    int layers = 0;  ///< see ResidentLevels
    int waterLevels = 0;
    bool hasSediment = false;
  };
  Clipmap(gl::Device& device, const Shape& shape);

  struct Request {
    dvec2 camera{0};  ///< in samples, as are the next two
    double altitude = 0;
    double viewDistance = 0;
    std::int64_t budget = 0;  ///< texels to make or light in this frame
    int finestMade = 0;       ///< the finest level to make, whatever the budget
    bool looksAhead = false;  ///< whether to tell the ground which tiles may come next
    /// If given, tiles outside it are culled. It comes from Eye::horizontalFrustum().
    std::optional<Frustum> view;
    bool fillsOutOfView = true;  ///< whether to spend the rest of the budget on the others
    /// If set, tiles that the ground has not ready are left for later, and each level is drawn as far as its tiles
    /// have come. It must reach this far, in its own samples, to be drawn at all.
    std::optional<double> leastRadius;
    std::string_view lightDefines;
    gl::Uniforms lightUniforms;  ///< for draw/landscape/tile_light.frag
  };

  /// Makes and lights missing tiles, coarse levels first. Returns the finest level that may be drawn; a fraction
  /// means that the level is about to run out, and should be faded.
  double update(Ground& ground, const Request& request);

  /// Whether the last update ran out of budget, or had to leave a tile for later.
  bool behind() const { return behind_; }
  /// Forgets every tile.
  void clear();
  /// Marks every tile's lighting as stale. It stays in use until there is time to bake it again.
  void relight();

  /// How far from the camera each level may be drawn, in its own samples.
  int radius() const { return radiusOf(side()); }
  /// How far a level's tiles had come at the last update, in the same unit.
  double readyRadius(int level) const { return std::min<double>(readyTiles_[level], kDrawnTiles) * tileSide(); }
  static int radiusOf(int side) { return kDrawnTiles * side / kTiles; }
  int side() const { return heights_.size().x; }
  int levels() const { return static_cast<int>(slots_.size()); }
  const Shape& shape() const { return shape_; }
  const ResidentLevels& resident() const { return resident_; }
  /// The coarsest level that may be drawn. It has all its tiles out to the view distance.
  int topLevel() const { return resident_.top(); }
  const gl::Texture& heights() const { return heights_; }
  /// The baked lighting: the normal's x and z, the visibility of the sun, and ambient occlusion.
  const gl::Texture& lighting() const { return lighting_; }
  /// The rivers and lakes of the finest levels, for draw/landscape/inland.glsl.
  const gl::Texture& water() const { return water_; }
  /// Its depth, as kernels/sediment_texel.glsl encodes it.
  const gl::Texture& sediment() const { return sediment_; }
  bool hasWater() const { return water_.id() != 0; }

 private:
  static constexpr int kTiles = glsl::CLIPMAP_TILES;
  static constexpr int kDrawnTiles = 13;
  static constexpr double kLightReach = 1.45;  ///< in tiles: to the diagonal neighbour

  enum class State { Empty, Heights, StaleLight, Lit };
  struct Slot {
    ivec2 tile{0};
    State state = State::Empty;
    bool lacksWater = false;  ///< it was made before its level had a layer for water
  };
  struct Wanted {
    ivec2 tile;
    double distance;  ///< in tiles
    bool lit;
  };

  int tileSide() const { return side() / kTiles; }
  Slot& slotOf(int level, ivec2 tile) { return slots_[level][tile & (kTiles - 1)]; }
  State stateOf(int level, ivec2 tile) {
    return slotOf(level, tile).tile == tile ? slotOf(level, tile).state : State::Empty;
  }
  /// Whether a level could be the top one.
  ResidentLevels::CoversView coversView(const Request& request) const;
  int wantedFinestResident(const Request& request) const;
  /// Forgets the tiles of the levels that are no longer resident, and clears the layers of water that change hands.
  void moveTo(const ResidentLevels& next);
  /// Moves the resident levels towards what the altitude needs.
  void followAltitude(const Request& request);
  /// If no resident level covers the view, as after a jump, it starts again from the coarsest of all, which the ground
  /// always has ready.
  void chooseTopLevel(Ground& ground, const Request& request, std::int64_t& budget);
  TileLayers layersOf(int level);
  std::vector<Wanted> wantedTiles(int level, const Ground& ground, const Request& request,
                                  const std::optional<Frustum>& view, double drawnTiles) const;
  /// The coarsest levels are made whatever the budget, so that there is never a hole.
  bool isAlwaysMade(int level, const Request& request) const;
  /// False for a level that is too fine to see from the camera's altitude.
  bool isNeeded(int level, const Request& request, double drawnTiles) const;
  /// Bakes stale lighting again, coarse levels first.
  void relightStale(const Ground& ground, const Request& request, const std::optional<Frustum>& view,
                    std::int64_t& budget);
  /// One pass of update(), over the tiles within `drawnTiles` that are in `view`, or else all of those. It subtracts
  /// its work from `budget`, and sets `readyTiles_`.
  void updateLevels(Ground& ground, const Request& request, const std::optional<Frustum>& view, double drawnTiles,
                    std::int64_t& budget);
  void lookAhead(int level, const std::vector<Wanted>& wanted, Ground& ground);
  /// These two subtract their work from `budget`. makeHeights returns whether the level is complete.
  bool makeHeights(int level, const std::vector<Wanted>& wanted, Ground& ground, bool waits, std::int64_t& budget);
  void light(int level, const std::vector<Wanted>& wanted, const Request& request, State from, std::int64_t& budget);

  gl::Device& device_;
  Shape shape_;
  ResidentLevels resident_;
  gl::Texture heights_;
  gl::Texture lighting_;
  gl::Texture water_;
  gl::Texture sediment_;
  gl::Framebuffer framebuffer_;
  std::vector<Grid<Slot>> slots_;
  std::vector<Rect> expected_;      ///< the tiles of each level that the ground was last told of
  std::vector<double> readyTiles_;  ///< for each level, the distance to the nearest tile that cannot be drawn
  bool waiting_ = false;            ///< for a tile that the ground has not ready
  bool behind_ = false;
};

}  // namespace brownian
