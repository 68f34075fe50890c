#include "io/formats/video.hpp"

#include <glm/gtc/color_space.hpp>

#include "core/error.hpp"
#include "io/formats/float_images.hpp"
#include "io/formats/jpeg.hpp"

namespace brownian {
namespace {

/// ffmpeg's arguments up to its output's, for frames on its standard input. Without -xerror, some versions report an
/// error in writing and still exit with 0.
std::vector<std::string> inputArguments(const char* logLevel, ivec2 size, int framesPerSecond) {
  return {"ffmpeg",
          "-loglevel",
          logLevel,
          "-xerror",
          "-nostdin",
          "-y",
          "-f",
          "rawvideo",
          "-pixel_format",
          "rgb0",
          "-video_size",
          fmt::format("{}x{}", size.x, size.y),
          "-framerate",
          std::to_string(framesPerSecond),
          "-i",
          "pipe:0"};
}

void appendWords(std::vector<std::string>& arguments, std::string_view words) {
  for (const std::string_view word : split(words, " ")) arguments.emplace_back(word);
}

platform::ChildProcess startFfmpeg(const std::vector<std::string>& arguments, const Path& video) {
  if (std::optional<platform::ChildProcess> started = platform::ChildProcess::start(arguments))
    return *std::move(started);
  throw MachineError("Writing {} needs ffmpeg, which is not on the PATH; install it, or write numbered .png frames.",
                     inQuotes(video.string()));
}

/// Encodes one small frame, and discards it.
bool canEncode(std::string_view codecArguments, const Path& video) {
  constexpr int kSide = 32;
  std::vector<std::string> arguments = inputArguments("quiet", ivec2(kSide), 30);
  appendWords(arguments, fmt::format("-pix_fmt yuv420p {} -f null -", codecArguments));
  platform::ChildProcess trial = startFfmpeg(arguments, video);
  const Grid<Pixel> frame(ivec2{kSide});
  trial.write(std::as_bytes(frame.all()));
  const bool encoded = trial.finish();
  if (platform::interrupted()) throw Interrupted();
  return encoded;
}

/// Builds of ffmpeg differ in their encoders, and it would take another without a word.
std::string codecArguments(const Path& video, ivec2 size, Notes& notes) {
  const std::string format = extensionOf(video);
  if (format == ".gif") return "-filter_complex split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=bayer -f gif";
  // Every player takes 4:2:0, but it cannot hold an odd size.
  const std::string colours = fmt::format("-vf scale=out_color_matrix=bt709 -colorspace bt709 -pix_fmt {}",
                                          (size.x | size.y) % 2 == 0 ? "yuv420p" : "yuv444p");
  if (format == ".webm") {
    constexpr const char* kVp9 = "-c:v libvpx-vp9 -crf 24 -b:v 0 -row-mt 1";
    if (canEncode(kVp9, video)) return fmt::format("{} {} -f webm", colours, kVp9);
    throw MachineError(
        "Writing {} needs an ffmpeg with libvpx-vp9, and this one cannot use that; install another, or write .mp4.",
        inQuotes(video.string()));
  }
  std::string_view codec = "-c:v libx264 -crf 18";
  if (!canEncode(codec, video)) {
    codec = "-c:v mpeg4 -q:v 2";
    notes.push_back(fmt::format(
        "This ffmpeg has no libx264, so {} is MPEG-4 Part 2 rather than H.264, which browsers do not play; install a "
        "full ffmpeg, or write .webm.",
        inQuotes(video.string())));
  }
  return fmt::format("{} {} -movflags +faststart -f mp4", colours, codec);
}

bool isNumbered(const Path& path, int frameCount) {
  return frameCount != 1 && path != "-" && !FrameWriter::isVideo(path);
}

void writeStill(const Path& path, OutputBatch* batch, const Grid<Pixel>& frame, bool transparent, const PngTexts& texts,
                const std::function<Grid<vec4>()>& light) {
  OutputFile file(path, batch);
  const std::string format = extensionOf(path);
  const auto straight = [&](ivec2 p) { return toStraightPixel(vec4(frame[p]) / 255.0F); };
  if (format == ".exr") {
    const Grid<vec4> drawn = light ? light() : Grid<vec4>();
    const auto shown = [&](ivec2 p) {
      const vec4 colour = glm::convertSRGBToLinear(vec4(transparent ? straight(p) : frame[p]) / 255.0F);
      return vec4(vec3(colour) * (transparent ? colour.a : 1), colour.a);
    };
    writeExrPicture(file, drawn.empty() ? tabulate(frame.size(), shown) : drawn, transparent);
  } else if (format == ".jpg" || format == ".jpeg") {
    file.write(encodeJpeg(frame));
  } else if (transparent) {
    writePicture(file, tabulate(frame.size(), straight), texts, true);
  } else {
    writePicture(file, frame, texts);
  }
  file.commit();
}

}  // namespace

const std::vector<std::string>& FrameWriter::extensions() {
  static const std::vector<std::string> all{".mp4", ".webm", ".gif", ".png", ".jpg", ".jpeg", ".exr"};
  return all;
}

bool FrameWriter::isVideo(const Path& path) {
  const std::string format = extensionOf(path);
  return format == ".mp4" || format == ".webm" || format == ".gif";
}

void FrameWriter::checkFormat(const Path& path) {
  if (std::ranges::count(extensions(), extensionOf(path)) == 0 && path != "-") {
    throw InputError("Pictures cannot be written as {}; use {}.", inQuotes(path.string()), listOfChoices(extensions()));
  }
  if (isVideo(path) || extensionOf(path) == ".exr") checkSeekable(path);
}

FrameWriter::FrameWriter(Path path, ivec2 size, int framesPerSecond, int frameCount, bool transparent,
                         OutputBatch* batch)
    : path_(std::move(path)),
      numbered_(isNumbered(path_, frameCount)),
      transparent_(transparent),
      batch_(numbered_ ? nullptr : batch) {
  checkFormat(path_);
  if (const std::string format = extensionOf(path_);
      transparent && path_ != "-" && format != ".png" && format != ".exr")
    throw InputError("{} cannot hold a transparent background; write .png or .exr, or give --background a colour.",
                     format);
  if (!isVideo(path_)) return;
  std::vector<std::string> arguments = inputArguments("error", size, framesPerSecond);
  appendWords(arguments, codecArguments(path_, size, notes_));
  // The prefix keeps a name from being taken for an option or a protocol.
  arguments.push_back("file:" + video_.emplace(path_, batch_).temporaryPath().string());
  encoder_.emplace(startFfmpeg(arguments, path_));
}

std::vector<Path> FrameWriter::filesFor(const Path& path, int frameCount) {
  if (!isNumbered(path, frameCount)) return {path};
  std::vector<Path> files;
  files.reserve(frameCount);
  for (int frame = 0; frame < frameCount; ++frame) files.push_back(numberedPath(path, frame));
  return files;
}

void FrameWriter::add(const Grid<Pixel>& frame, const PngTexts& texts, const std::function<Grid<vec4>()>& light) {
  if (!encoder_) {
    writeStill(numbered_ ? numberedPath(path_, frames_) : path_, batch_, frame, transparent_, texts, light);
  } else if (!encoder_->write(std::as_bytes(frame.all()))) {
    finish();
    throw MachineError("ffmpeg stopped reading frames for {}; see its message above.", inQuotes(path_.string()));
  }
  ++frames_;
}

void FrameWriter::finish() {
  if (!encoder_ || !video_) return;
  const bool encoded = encoder_->finish();
  if (platform::interrupted()) throw Interrupted();  // Ctrl-C reaches ffmpeg too
  if (!encoded) throw MachineError("ffmpeg could not write {}; see its message above.", inQuotes(path_.string()));
  video_->commit();
}

}  // namespace brownian
