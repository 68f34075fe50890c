#include "io/formats/npy.hpp"

#include <fmt/ranges.h>

#include <array>

#include "core/system/memory.hpp"
#include "io/formats/limits.hpp"

namespace brownian {
namespace {

constexpr std::string_view kNpyMagic = "\x93NUMPY";

/// What follows "'key':" in the header's Python dictionary, up to `end`.
std::string_view entryOf(std::string_view header, std::string_view key, char end) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) return {};
  header.remove_prefix(colon + 1);
  return header.substr(0, header.find(end));
}

std::string readHeaderText(InputFile& file) {
  const std::string start = file.text(8);
  if (!start.starts_with(kNpyMagic)) file.refuse("it is not a NumPy array; save it with numpy.save");
  uint length = 0;
  file.read(&length, start[6] == 1 ? 2 : 4);
  if (length > 65535) file.refuse("its header is too long; save a plain array with numpy.save");
  return file.text(length);
}

}  // namespace

void writeNpyHeader(OutputFile& file, std::string_view type, const std::vector<std::int64_t>& shape) {
  constexpr std::size_t kLength = 128 - 10;  // the data starts on a multiple of 64
  file.write(kNpyMagic);
  file.writeAll(std::span<const std::uint8_t>(std::array<std::uint8_t, 4>{1, 0, kLength, 0}));
  file.print("{:<{}}\n",
             fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}), }}", type, fmt::join(shape, ", ")),
             kLength - 1);
}

NpyHeader readNpyHeader(InputFile& file) {
  const std::string header = readHeaderText(file);
  const std::vector<std::string_view> words = split(entryOf(header, "descr", ','), "'\"");
  const std::string_view name = words.size() == 1 && words[0].size() == 3 ? words[0] : "???";
  const SampleType type{name[1] == 'b' ? 'u' : name[1], name[2] - '0', name[0] == '>'};
  if (!type.supported())
    file.refuse(fmt::format("its type {} is not a plain number; save it as float32",
                            inQuotes(trimmed(entryOf(header, "descr", ',')))));

  std::vector<std::int64_t> shape;
  for (const std::string_view piece : split(entryOf(header, "shape", ')'), "(,L")) {
    shape.push_back(static_cast<std::int64_t>(std::clamp(parseNumber(piece).value_or(0), 0.0, 1e18)));
  }
  return {type, shape, trimmed(entryOf(header, "fortran_order", ',')).starts_with("True")};
}

std::vector<double> readNpyNumbers(InputFile& file, const NpyHeader& header) {
  double count = 1;
  for (const std::int64_t side : header.shape) count *= static_cast<double>(side);
  if (!(count >= 1)) file.refuse("it holds no numbers; save it again");
  if (count * header.type.bytes > static_cast<double>(file.size())) file.refuseShort();
  checkMemory(24 * count, "Reading this array", "save a part of it");
  std::vector<double> numbers(static_cast<std::size_t>(count));
  const std::string bytes = file.text(numbers.size() * header.type.bytes);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    std::size_t place = header.byColumn ? 0 : i;
    for (std::size_t axis = 0, rest = i; header.byColumn && axis < header.shape.size(); rest /= header.shape[axis++])
      place = place * header.shape[axis] + rest % header.shape[axis];
    numbers[place] = header.type.decodeExactly(&bytes[i * header.type.bytes]);
  }
  return numbers;
}

Raster readNpy(const Path& path, const ImportOptions& /*options*/) {
  InputFile file(path);
  auto [type, shape, byColumn] = readNpyHeader(file);
  if (shape.size() == 3 && std::ranges::count(shape, 1) > 0)
    shape.erase(shape[2] == 1 ? shape.end() - 1 : std::ranges::find(shape, 1));
  if (shape.size() != 2)
    file.refuse(fmt::format("it has {} dimensions; save an array of rows and columns", shape.size()));
  checkImportSize(file, shape[1], shape[0], 1.0 / type.bytes);

  Raster raster{Grid<float>(ivec2(shape[1], shape[0]))};
  const ivec2 stored = byColumn ? ivec2(shape[0], shape[1]) : raster.samples.size();
  std::vector<std::uint8_t> line(static_cast<std::size_t>(stored.x) * type.bytes);
  for (int y = 0; y < stored.y; ++y) {
    file.read(line.data(), line.size());
    for (int x = 0; x < stored.x; ++x)
      raster.samples[byColumn ? ivec2(y, x) : ivec2(x, y)] =
          type.decode(&line[static_cast<std::size_t>(x) * type.bytes]);
  }
  return raster;
}

}  // namespace brownian
