// A film's path: keys of the camera and the time of day, and the smooth curve through them.
#pragma once

#include "core/look/look.hpp"
#include "core/parameters/parameters.hpp"
#include "scene/camera.hpp"

namespace brownian {

struct CameraPath {
  static constexpr double kLongest = 86400;  ///< seconds

  /// Throws InputError.
  static CameraPath parse(std::string_view text);
  /// What parse() turns back into exactly this.
  std::string text() const;

  /// Appends the key, with its time rounded to a millisecond. Throws InputError unless it is later than the last.
  void add(CameraKey key);

  /// The time of the last key.
  double seconds() const { return keys.empty() ? 0 : keys.back().seconds; }
  /// It passes through each key without a jolt, starts and ends at rest, and never overshoots: the camera stays between
  /// the heights of two keys. Headings turn the short way round, and so do hours. There must be a key.
  CameraKey at(double seconds) const;
  /// Sets the camera, and the hour if any key has one.
  void apply(double seconds, Viewpoint& viewpoint, Light& light) const;

  std::vector<CameraKey> keys;  ///< in order of time
  /// If set, the camera climbs and descends by equal factors in equal times, and is faster the higher it is.
  bool overGlobe = false;
};

/// The list of a scene's keys.
Parameter keysParameter();

}  // namespace brownian
