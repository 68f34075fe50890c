#include "models/field_run.hpp"

#include "core/system/memory.hpp"
#include "core/system/platform.hpp"

namespace brownian {

std::vector<Rect> bandsOf(ivec2 size, Backend backend) {
  const int samples = backend == Backend::Reference ? 1 << 19 : 1 << 21;
  return cut({{0, 0}, size}, {size.x, max(samples / size.x / 32, 1) * 32});
}

namespace {

HeightField allocatedFor(const FieldSource& source) {
  const ivec2 size = source.layout().size;
  double floatsPerSample = 1;
  forEachChannel(
      [&](const Channel& channel) { floatsPerSample += channel.isIn(source.channels()) ? channel.components : 0; });
  checkMemory(floatsPerSample * sizeof(float) * size.x * size.y, fmt::format("A map of {}x{}", size.x, size.y),
              "use a smaller one");
  return blankField(source.layout(), source.channels());
}

}  // namespace

FieldRun::FieldRun(std::unique_ptr<FieldSource> source, Backend backend)
    : source_(std::move(source)), bands_(bandsOf(source_->layout().size, backend)), result_(allocatedFor(*source_)) {
  const std::span<float> memory = std::get<HeightField>(result_).samples.all();
  platform::preferLargePages(memory.data(), memory.size_bytes());
}

void FieldRun::advance(int /*limit*/) {
  INVARIANT(!finished());
  if (!source_->prepare()) return;
  const Rect& band = bands_[done_];
  auto& field = std::get<HeightField>(result_);
  source_->readWithChannels(band, field.samples.view().from(band.low), channelViewsOf(field).from(band.low));
  ++done_;
}

}  // namespace brownian
