// A height field that covers a sphere, as the flight over it reads it.
#pragma once

#include "models/chart.hpp"
#include "models/endless.hpp"

namespace brownian {

/// A kind of place that is worth a visit.
enum class Landmark { Summit, Valley, Fjord, Canyon, Dunes, Mouth };
struct LandmarkWords {
  const char* name;   ///< in options
  const char* label;  ///< in the window
};
inline constexpr std::array<LandmarkWords, 6> kLandmarks{{{"summit", "A summit"},
                                                          {"valley", "A valley"},
                                                          {"fjord", "A fjord"},
                                                          {"canyon", "A canyon"},
                                                          {"dunes", "Dunes"},
                                                          {"mouth", "A river's mouth"}}};

struct Destination {
  dvec3 direction{0, 0, 1};
  std::optional<Landmark> kind;
  std::optional<double> altitude;  ///< above that very place, in metres; empty for a good view of it
};

/// Its samples lie on its chart, which repeats beyond the rim, so it is endless. Any thread may use it.
class Globe : public EndlessField {
 public:
  virtual const Chart& chart() const = 0;
  /// The coarsest level, which is always ready.
  virtual int topLevel() const = 0;

  /// Solves whatever is not ready. `plainly` asks for the code of the `reference` backend.
  virtual void readTile(int level, const Rect& window, const TileViews& views, bool plainly) = 0;
  void readLevel(int level, const Rect& window, GridView<float> samples, GridView<vec4> water) final {
    readTile(level, window, {samples, water, {}}, false);
  }
  /// Whether a small window can be read without solving anything. If not, that is started in the background, unless
  /// enough is under way already; so ask for the most urgent first, and ask again later.
  virtual bool prefetch(int level, const Rect& window) = 0;

  /// The temperature at sea level in °C, and the rain in millimetres.
  virtual vec2 climateAt(dvec3 direction) const = 0;
  /// The direction of the finest such landmark, or of a fine one close to `near`. Empty if there is none.
  virtual std::optional<dvec3> find(Landmark kind, const std::optional<dvec3>& near) const = 0;
};

}  // namespace brownian
