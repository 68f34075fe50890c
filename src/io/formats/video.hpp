#pragma once

#include "core/system/platform.hpp"
#include "io/formats/png.hpp"

namespace brownian {

/// Takes frames for a video, through the user's ffmpeg, or for pictures. Several pictures are numbered from 0: a run of
/// '#' in the name takes the number, and otherwise "_0000" is added.
class FrameWriter {
 public:
  /// With `transparent` it keeps the frames' alpha, by which their colours have been multiplied, and throws InputError
  /// if the format cannot. A video or a single picture joins `batch`; numbered pictures appear as they are written.
  FrameWriter(Path path, ivec2 size, int framesPerSecond, int frameCount, bool transparent,
              OutputBatch* batch = nullptr);

  static const std::vector<std::string>& extensions();
  static bool isVideo(const Path& path);
  /// Every file that would be written.
  static std::vector<Path> filesFor(const Path& path, int frameCount);
  /// Throws InputError unless the extension is one of extensions().
  static void checkFormat(const Path& path);

  /// `light` is asked for only by formats that hold linear light. Without any, they take the frame's.
  void add(const Grid<Pixel>& frame, const PngTexts& texts, const std::function<Grid<vec4>()>& light = {});
  void finish();
  const Notes& notes() const { return notes_; }

 private:
  Path path_;
  bool numbered_;
  bool transparent_;
  OutputBatch* batch_;
  Notes notes_;
  int frames_ = 0;
  std::optional<OutputFile> video_;
  std::optional<platform::ChildProcess> encoder_;  ///< after video_, so that it stops before its file is removed
};

}  // namespace brownian
