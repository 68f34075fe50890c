#include "io/formats/video.hpp"

#include <glm/gtc/color_space.hpp>

#include "core/error.hpp"
#include "io/formats/float_images.hpp"
#include "io/formats/jpeg.hpp"

namespace brownian {
namespace {

std::vector<std::string> encoderCommand(const std::string& format, ivec2 size, int framesPerSecond,
                                        const Path& output) {
  std::vector<std::string> words{"ffmpeg",
                                 "-loglevel",
                                 "error",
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
  if (format == ".gif") {
    words.insert(words.end(),
                 {"-filter_complex", "split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=bayer", "-f", "gif"});
  } else {
    // Every player takes 4:2:0, but it cannot hold an odd size.
    words.insert(words.end(), {"-vf", "scale=out_color_matrix=bt709", "-colorspace", "bt709", "-pix_fmt",
                               (size.x | size.y) % 2 == 0 ? "yuv420p" : "yuv444p"});
  }
  if (format == ".mp4") words.insert(words.end(), {"-crf", "18", "-movflags", "+faststart", "-f", "mp4"});
  if (format == ".webm") {
    words.insert(words.end(), {"-c:v", "libvpx-vp9", "-crf", "24", "-b:v", "0", "-row-mt", "1", "-f", "webm"});
  }
  words.push_back("file:" + output.string());  // so that no name is taken for an option or a protocol
  return words;
}

void writeStill(const Path& path, const Grid<Pixel>& frame, bool transparent, const PngTexts& texts,
                const std::function<Grid<vec4>()>& light) {
  OutputFile file(path);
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
  checkWritable(path);
}

FrameWriter::FrameWriter(Path path, ivec2 size, int framesPerSecond, int frameCount, bool transparent)
    : path_(std::move(path)), numbered_(frameCount != 1 && path_ != "-"), transparent_(transparent) {
  checkFormat(path_);
  if (const std::string format = extensionOf(path_);
      transparent && path_ != "-" && format != ".png" && format != ".exr")
    throw InputError("{} cannot hold a transparent background; write .png or .exr, or give --background a colour.",
                     format);
  if (!isVideo(path_)) return;
  auto started = platform::ChildProcess::start(
      encoderCommand(extensionOf(path_), size, framesPerSecond, video_.emplace(path_).temporaryPath()));
  if (!started)
    throw MachineError("Writing {} needs ffmpeg, which is not on the PATH; install it, or write numbered .png frames.",
                       inQuotes(path_.string()));
  encoder_.emplace(*std::move(started));
}

Path FrameWriter::numbered(const Path& path, int frame) {
  std::string stem = path.stem().string();
  if (stem.find('#') == std::string::npos) stem += "_####";
  const std::size_t first = stem.find('#');
  const std::size_t digits = std::min(stem.find_first_not_of('#', first), stem.size()) - first;
  return path.parent_path() /
         (stem.replace(first, digits, fmt::format("{:0{}}", frame, digits)) + path.extension().string());
}

void FrameWriter::add(const Grid<Pixel>& frame, const PngTexts& texts, const std::function<Grid<vec4>()>& light) {
  if (!encoder_) {
    writeStill(numbered_ ? numbered(path_, frames_) : path_, frame, transparent_, texts, light);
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
