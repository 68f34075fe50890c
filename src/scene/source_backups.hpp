// An output may have the name of a file that its scene reads. That source is then kept under another name.
#pragma once

#include "scene/scene.hpp"

namespace brownian {

class SourceBackups {
 public:
  SourceBackups() = default;
  /// Finds the scene's sources that writing `outputs` would replace, and a free name beside each. It writes nothing.
  SourceBackups(const Scene& scene, const std::vector<Path>& outputs);

  bool empty() const { return backups_.empty(); }
  /// The scene, reading the backups in place of those sources.
  Scene redirected(Scene scene) const;
  /// Makes the backups, with their sidecar files, and says so. Call it before the outputs are committed. Throws
  /// MachineError.
  Notes make() const;

 private:
  struct Backup {
    Path source;
    Path copy;
  };
  /// Null if `source` needs none.
  const Backup* find(const Path& source) const;
  Path redirected(const Path& source) const;

  std::vector<Backup> backups_;
};

}  // namespace brownian
