// Samples without a header. Their length narrows down what they are, and of what is left, land is the smoothest.
#include "io/formats/bytes.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/raw_records.hpp"

namespace brownian {
namespace {

/// One way to take the bytes.
struct RawReading {
  std::string_view bytes;
  ivec2 size;
  SampleType type;

  float at(ivec2 p) const { return type.decode(&bytes[(static_cast<std::size_t>(p.y) * size.x + p.x) * type.bytes]); }

  /// How much neighbours differ, beside samples far apart: about 1 for noise, and near 0 for land.
  double noise() const {
    constexpr int kProbes = 4096;
    double near = 0, far = 0;
    for (uint probe = 0; probe < kProbes; ++probe) {
      const auto anywhere = [&](uint stream) {
        return ivec2(draw({stream, 0}, probe) % size.x, draw({stream, 1}, probe) % size.y);
      };
      const ivec2 p = anywhere(1);
      const auto from = [&](ivec2 q) { return std::abs(double{at(p)} - at(glm::min(q, size - 1))); };
      const dvec2 differences((from(p + ivec2(1, 0)) + from(p + ivec2(0, 1))) / 2, from(anywhere(2)));
      if (!(differences.x + differences.y < 1e30)) continue;  // voids
      if (differences.x > 1e7) return 1;
      near += differences.x;
      far += differences.y;
    }
    return far > 0 ? near / far : 0;
  }
};

std::vector<RawType> likelyTypes(const Path& path) {
  const std::string extension = extensionOf(path);
  if (extension == ".r8") return {RawType::Uint8};
  if (extension == ".r16") return {RawType::Uint16};
  if (extension == ".r32" || extension == ".f32") return {RawType::Float32};
  return {RawType::Uint16, RawType::Float32, RawType::Uint8};
}

/// Names the option that would make a noisy reading smooth.
void suggestOtherReadings(const RawReading& reading, const ImportOptions& options, Notes& notes) {
  const double noise = reading.noise();
  RawReading swapped = reading;
  swapped.type.bigEndian = !options.bigEndian;
  if (noise > 0.5 && swapped.noise() < noise / 2) {
    notes.push_back(fmt::format("The samples look like noise, but like land with their bytes swapped; {} --big-endian.",
                                options.bigEndian ? "leave out" : "add"));
    return;
  }
  if (options.rawType || reading.type.bytes != 2) return;
  constexpr float kHalf = 32768, kBeyondEarth = 12000;
  bool below = false, between = false;
  forEach({{0, 0}, reading.size}, [&](ivec2 p) {
    const float sample = reading.at(p);
    if (sample == kHalf) return;  // a void, if they are signed
    between = between || std::abs(sample - kHalf) < kHalf - kBeyondEarth;
    below = below || sample > kHalf;
  });
  if (below && !between)
    notes.emplace_back(
        "Some samples lie just under 65536, as heights below zero would; if they are, add --raw-type int16.");
}

}  // namespace

Raster readRaw(const Path& path, const ImportOptions& options) {
  const ByteReader in(path);
  Raster raster;
  const std::optional<RawRecord> record = readRawRecord(in.file(), raster.notes);
  const std::vector<RawType> types =
      options.rawType ? std::vector{*options.rawType} : (record ? std::vector{record->type} : likelyTypes(path));
  std::optional<RawReading> best;
  RawType bestType = types[0];
  for (const RawType type : types) {
    const SampleType stored = sampleTypeOf(type, options.bigEndian);
    const auto side = static_cast<int>(std::sqrt(static_cast<double>(in.file().size()) / stored.bytes));
    const RawReading reading{in.rest(), options.rawSize.value_or(record ? record->size : ivec2(side)), stored};
    if (static_cast<std::uint64_t>(Rect{{0, 0}, reading.size}.area()) * stored.bytes != in.file().size()) continue;
    if (best && best->noise() <= reading.noise()) continue;
    best = reading;
    bestType = type;
  }
  if (!best) {
    in.file().refuse(fmt::format(
        "its {} bytes are not {} {} samples{}; give the true size with --raw-size WxH, or the type with --raw-type",
        in.file().size(),
        options.rawSize ? fmt::format("{}x{}", options.rawSize->x, options.rawSize->y) : "a square of",
        kRawTypes[static_cast<int>(types[0])],
        raster.notes.empty() ? "" : ", and the .json beside it gives no size that fits"));
  }
  checkImportLimits(in.file(), best->size.x, best->size.y);
  if (bestType != types[0]) {
    raster.notes.push_back(fmt::format("Read it as {}x{} samples of {}; --raw-type and --raw-size say otherwise.",
                                       best->size.x, best->size.y, kRawTypes[static_cast<int>(bestType)]));
  }
  raster.samples = tabulate(best->size, [&](ivec2 p) { return best->at(p); });
  raster.white = best->type.white();
  if (!record || !record->range) {
    suggestOtherReadings(*best, options, raster.notes);
    return raster;
  }
  raster.range = record->range;
  raster.spacing = record->spacing;
  raster.metresPerValue = record->metresPerValue;
  if (record->southFirst && !options.southFirst) raster.samples.flipRows();  // importField flips for the option
  return raster;
}

}  // namespace brownian
