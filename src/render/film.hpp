// Stills and videos of a scene at a fixed time step, whatever the machine's speed.
#pragma once

#include "io/export/export.hpp"
#include "io/formats/video.hpp"
#include "render/viewer.hpp"
#include "scene/camera_path.hpp"
#include "scene/source_backups.hpp"

namespace brownian {

struct FilmOptions {
  std::vector<Path> outputs;
  ivec2 resolution{1920, 1080};
  Quality quality;
  int frames = 1;
  int framesPerSecond = 30;
  Overlay overlay = Overlay::None;
  std::optional<int> samples;  ///< of each frame in 3D; empty takes samples until the noise is gone
  bool playsLevels = false;    ///< whether it shows the subdivision level by level, as it does for any curve
  bool testLetters = false;    ///< as Frame::testLetters
};

/// For a video: as many as the scene's keys last, or else 240.
int usualFrames(const Scene& scene, int framesPerSecond);

/// A still shows the finished result. A video shows it being made, if it is made in steps that can be watched, while a
/// 3D camera follows the scene's keys, or else flies on from where the scene has it.
class Film {
 public:
  /// Throws InputError or MachineError if the pictures cannot be drawn or written.
  Film(gl::Device& device, Backend backend, const Tuning& tuning, Scene scene, FilmOptions options);

  /// A few milliseconds of generation, or one sample of a frame.
  void advance();
  bool finished() const { return frame_ == options_.frames; }
  double fraction() const;
  /// Messages for the user. The list only grows.
  const Notes& notes() const { return notes_; }
  const SourceBackups& backups() const { return backups_; }
  /// The last frame so far.
  const Grid<Pixel>& picture() const { return picture_; }

 private:
  /// How much of the run the current frame shows.
  int target() const;
  /// In a film of the levels, starts the run of the current frame's level if that is new.
  void followLevels();
  /// Moves the camera and the sun to the current frame.
  void animate();
  /// Takes one more sample. True if the frame then has enough.
  bool renderSample();
  bool isClean(const gl::Target& target);
  /// Advances the run towards target(). False if it was there already.
  bool generate();

  gl::Device& device_;
  Scene scene_;
  FilmOptions options_;
  Producer producer_;
  std::optional<int> lastLevel_;  ///< set for a film of the levels
  std::unique_ptr<Drawable> drawable_;
  Viewer viewer_;
  SourceBackups backups_;
  OutputBatch batch_;
  std::vector<std::unique_ptr<FrameWriter>> writers_;
  Notes notes_;
  Grid<Pixel> picture_;
  CameraPath path_;
  int mostSamples_;
  int frame_ = 0;
  int samples_ = 0;              ///< of the current frame
  std::unique_ptr<Run> dryRun_;  ///< finds where growth ends, so that a film can spread it over all its frames
  std::optional<int> end_;
  int firstShown_ = 0;  ///< how far the run was when it first had something to show
};

}  // namespace brownian
