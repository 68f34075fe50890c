#include <ImfChannelList.h>
#include <ImfDoubleAttribute.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>  // or clang-tidy takes its forward declaration for one of ours
#include <ImfStdIO.h>
#include <ImfVecAttribute.h>
#include <ImfVersion.h>

#include <Iex.h>

#include <array>

#include "io/formats/float_images.hpp"
#include "io/formats/limits.hpp"
#include "io/formats/raster.hpp"

namespace brownian {
namespace {

std::string readExrName(InputFile& file) {
  std::string name;
  for (std::string letter = file.text(1); letter[0] != '\0'; letter = file.text(1)) {
    name += letter;
    if (name.size() > 255) file.refuse("its header is damaged; save or download it again");
  }
  return name;
}

/// OpenEXR allocates whatever an attribute claims, up to 2 GB, before it finds that the file is shorter. It reads a
/// type that it knows whatever the claim, so such a value must fill its claim exactly for this to follow its path.
void checkAttributeSizes(InputFile& file) {
  std::array<int, 2> start{};
  file.read(start.data(), sizeof start);
  const auto [magic, version] = start;
  if (magic != Imf::MAGIC) file.refuse("it does not start like an EXR; save or download it again");
  Imf::staticInitialize();
  // An empty name ends a header, and an empty header ends those of a file with several parts.
  for (bool ended = false;;) {
    const bool empty = readExrName(file).empty();
    if (empty && (ended || !Imf::isMultiPart(version))) return;
    ended = empty;
    if (ended) continue;
    const std::string type = readExrName(file);
    uint size = 0;
    file.read(&size, sizeof size);
    if (size > file.size()) file.refuseShort();
    Imf::StdISStream value;
    value.str(file.text(size));
    if (!Imf::Attribute::knownType(type.c_str())) continue;
    std::unique_ptr<Imf::Attribute>(Imf::Attribute::newAttribute(type.c_str()))
        ->readValueFrom(value, static_cast<int>(size), version);
    if (value.tellg() != size) file.refuse("its header is damaged; save or download it again");
  }
}

Imf::InputFile openExr(const Path& path) {
  Imf::Header::setMaxImageSize(kLargestImportSide, kLargestImportSide);
  Imf::Header::setMaxTileSize(8192, 8192);
#if OPENEXR_VERSION_MAJOR * 100 + OPENEXR_VERSION_MINOR >= 303  // it prints its errors as well as throwing them
  return {path.string().c_str(),
          Imf::ContextInitializer().setErrorHandler([](exr_const_context_t, exr_result_t, const char*) {})};
#else
  return {path.string().c_str()};
#endif
}

/// Lower is likelier to hold heights. Blender and others put a layer's name and a dot before the channel's.
int unlikelinessOf(const std::string& channel) {
  constexpr std::array kLikely{"R", "Y", "Z", "V"};
  const std::string last = channel.substr(channel.rfind('.') + 1), lower = lowerCase(channel);
  const auto rank = static_cast<int>(std::ranges::find(kLikely, last) - kLikely.begin());
  if (last == channel && rank < 3) return rank;
  if (lowerCase(last) == "a" || lowerCase(last) == "alpha") return 30;
  const bool named = std::ranges::any_of(std::array{"height", "elevation", "displace"},
                                         [&](const char* word) { return lower.find(word) != std::string::npos; });
  return (named ? 10 : 20) + rank;
}

std::string chooseChannel(const InputFile& file, const Imf::ChannelList& channels, const ImportOptions& options,
                          Raster& raster) {
  std::vector<std::string> names;
  for (auto channel = channels.begin(); channel != channels.end(); ++channel) names.emplace_back(channel.name());
  if (names.empty()) file.refuse("it has no channels; export it again");
  raster.banded = true;
  if (std::ranges::count(names, options.band) > 0) return options.band;
  if (!options.band.empty()) {
    std::ranges::transform(names, names.begin(), inQuotes);
    file.refuse(fmt::format("it has no channel {}; give --band {}", inQuotes(options.band), listOfChoices(names)));
  }
  std::string likeliest = std::ranges::min(names, {}, unlikelinessOf);
  if (names.size() > 1 &&
      std::ranges::any_of(names, [](const std::string& name) { return name.size() > 1 || name == "Z"; }))
    raster.notes.push_back(
        fmt::format("Read the channel {} of {}; --band picks another.", inQuotes(likeliest), names.size()));
  return likeliest;
}

}  // namespace

Raster readExr(const Path& path, const ImportOptions& options) {
  InputFile file(path);
  try {
    checkAttributeSizes(file);
    Imf::InputFile exr = openExr(path);
    const Imath::Box2i window = exr.header().dataWindow();
    const ivec2 size(window.max.x - window.min.x + 1, window.max.y - window.min.y + 1);
    checkPackedSize(file, size.x, size.y);
    if (!exr.isComplete()) file.refuseShort();
    Raster raster{Grid<float>(size)};
    const std::string channel = chooseChannel(file, exr.header().channels(), options, raster);
    Imf::FrameBuffer buffer;
    buffer.insert(channel, Imf::Slice::Make(Imf::FLOAT, raster.samples.row(0), window));
    exr.setFrameBuffer(buffer);
    exr.readPixels(window.min.y, window.max.y);
    if (const auto* spacing = exr.header().findTypedAttribute<Imf::V2dAttribute>(kSpacingAttribute)) {
      raster.spacing = dvec2(spacing->value().x, spacing->value().y);
      const auto* scale = exr.header().findTypedAttribute<Imf::DoubleAttribute>(kScaleKeyword);
      raster.metresPerValue = scale != nullptr ? scale->value() : 1;
    }
    return raster;
  } catch (const Iex::BaseExc& error) {
    file.refuse(fmt::format("it is damaged, or a rare kind of EXR ({}); save it again as a flat picture",
                            inQuotes(error.what())));
  }
}

}  // namespace brownian
