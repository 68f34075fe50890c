#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputFile.h>
#include <ImfOutputFile.h>
#include <ImfVecAttribute.h>
#include <openexr.h>

#include <Iex.h>

#include <cerrno>
#include <cstring>

#include "io/float_images.hpp"
#include "io/limits.hpp"
#include "io/raster.hpp"

namespace brownian {
namespace {

constexpr const char* kSpacingAttribute = "brownian:spacing";

/// OpenEXR swallows errors while it closes a file, so they are remembered here.
class ExrStream final : public Imf::OStream {
 public:
  explicit ExrStream(const OutputFile& file)
      : Imf::OStream(file.temporaryPath().string().c_str()), handle_(file.handle()) {}
  void write(const char* bytes, int count) override {
    note(std::fwrite(bytes, 1, count, handle_) == static_cast<std::size_t>(count));
  }
  std::uint64_t tellp() override { return std::ftell(handle_); }
  void seekp(std::uint64_t position) override { note(std::fseek(handle_, static_cast<long>(position), SEEK_SET) == 0); }
  int error() const { return error_; }

 private:
  void note(bool succeeded) {
    if (!succeeded && error_ == 0) error_ = errno;
  }
  std::FILE* handle_;
  int error_ = 0;
};

/// The C++ reader allocates whatever an attribute claims; the C one checks claims against the file's size.
bool hasSoundHeader(const Path& path) {
  exr_context_initializer_t settings = EXR_DEFAULT_CONTEXT_INITIALIZER;
  settings.error_handler_fn = [](exr_const_context_t, exr_result_t, const char*) {};
  exr_context_t context = nullptr;
  const exr_result_t result = exr_start_read(&context, path.string().c_str(), &settings);
  if (result == EXR_ERR_SUCCESS) exr_finish(&context);
  return result == EXR_ERR_SUCCESS;
}

}  // namespace

Raster readExr(const Path& path, const ImportOptions& /*options*/) {
  const InputFile file(path);
  if (!hasSoundHeader(path)) file.refuse("it does not start like a whole EXR; save or download it again");
  try {
    Imf::Header::setMaxImageSize(kLargestImportSide, kLargestImportSide);
    Imf::Header::setMaxTileSize(8192, 8192);
    Imf::InputFile exr(path.string().c_str());
    const Imath::Box2i window = exr.header().dataWindow();
    const ivec2 size(window.max.x - window.min.x + 1, window.max.y - window.min.y + 1);
    checkImportSize(file, size.x, size.y, 20000);
    const Imf::ChannelList& channels = exr.header().channels();
    if (channels.begin() == channels.end()) file.refuse("it has no channels; export it again");
    const char* channel = channels.begin().name();
    for (const char* likelier : {"Z", "Y", "R"})
      channel = channels.findChannel(likelier) != nullptr ? likelier : channel;

    Raster raster{Grid<float>(size)};
    Imf::FrameBuffer buffer;
    buffer.insert(channel, Imf::Slice::Make(Imf::FLOAT, raster.samples.row(0), window));
    exr.setFrameBuffer(buffer);
    exr.readPixels(window.min.y, window.max.y);
    if (const auto* spacing = exr.header().findTypedAttribute<Imf::V2dAttribute>(kSpacingAttribute)) {
      raster.spacing = dvec2(spacing->value().x, spacing->value().y);
    }
    return raster;
  } catch (const Iex::BaseExc& error) {
    file.refuse(fmt::format("it is not a whole EXR ({}); save or download it again", inQuotes(error.what())));
  }
}

void writeExr(OutputFile& file, FieldSource& source, const Progress& progress) {
  const FieldLayout& layout = source.layout();
  Imf::Header header(layout.size.x, layout.size.y);
  header.compression() = Imf::ZIP_COMPRESSION;
  if (layout.metresPerValue == 1)
    header.insert(kSpacingAttribute, Imf::V2dAttribute({layout.spacing.x, layout.spacing.y}));
  std::vector<float> values(layout.size.x);
  Imf::FrameBuffer buffer;
  for (const char* channel : {"R", "G", "B"}) {
    header.channels().insert(channel, Imf::Channel(Imf::FLOAT));
    buffer.insert(channel, Imf::Slice(Imf::FLOAT, reinterpret_cast<char*>(values.data()), sizeof(float), 0));
  }
  ExrStream stream(file);
  const auto check = [&] {
    if (stream.error() != 0) file.fail(std::strerror(stream.error()));
  };
  {
    Imf::OutputFile exr(stream, header);
    exr.setFrameBuffer(buffer);
    forEachValueRow(source, progress, [&](std::span<float> row) {
      std::ranges::copy(row, values.begin());
      exr.writePixels(1);
      check();
    });
  }
  check();
}

}  // namespace brownian
