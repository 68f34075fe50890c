#include "models/terrain/gpu.hpp"

#include "models/sketch/bins.hpp"
#include "models/sketch/source.hpp"

namespace brownian::sketch {
namespace {

#include "shared/sketch_pass.glsl"

/// The segments that touch a window, and its bins of them.
template <class Item>
struct SegmentsNear {
  SegmentsNear(const SketchRules& rules, const Segments<Item>& all, const Rect& window)
      : bins(rules, all.bounds, window), items(bins.chosen.size() + 1) {  // a shader cannot bind an empty buffer
    std::vector<int> renumbered(all.items.size());
    for (int i = 0; const int index : bins.chosen) {
      items[i] = all.items[index];
      renumbered[index] = i++;
    }
    for (int& index : std::span(bins.list).subspan(bins.list[0])) index = renumbered[index];
  }
  std::size_t bytes() const { return items.size() * sizeof(Item) + bins.list.size() * sizeof(int); }

  Bins bins;
  std::vector<Item> items;
};

struct Uploaded {
  Uploaded(gl::Device& device, const Plan& plan)
      : detail(plan.detail, device),
        lattice(device, "sketch's lattice", gl::kInt4, plan.lattice),
        strata(device, "strata", plan.strata) {}

  terrain::GpuTerrain detail;
  gl::Texture lattice;
  gl::Buffer strata;
};

class GpuSketch final : public SketchSource<GpuFieldSource> {
 public:
  GpuSketch(const Settings& settings, gl::Device& device) : SketchSource(settings, device) {}

  void write(const Rect& window, gl::Texture& samples, ivec2 corner) override {
    writePieces(window, samples, nullptr, corner);
  }
  void writeWithChannels(const Rect& window, gl::Texture& samples, ChannelTextures& maps, ivec2 corner) override {
    writePieces(window, samples, &maps, corner);
  }

 private:
  void writePieces(const Rect& window, gl::Texture& samples, ChannelTextures* maps, ivec2 corner) {
    constexpr int kLargestPiece = 2048;  // keeps the detail under it, which may be twice as fine, within a texture
    constexpr std::size_t kMostBytes = 8 << 20;  // half of the storage block that every GPU has
    for (std::vector<Rect> pieces = cut(window, ivec2(kLargestPiece)); !pieces.empty();) {
      const Rect piece = pieces.back();
      pieces.pop_back();
      const SegmentsNear crests(plan().rules, plan().crests, piece);
      const SegmentsNear rivers(plan().rules, plan().rivers, piece);
      if (std::max(crests.bytes(), rivers.bytes()) > kMostBytes) {
        std::ranges::copy(cut(piece, (piece.size() + 1) / 2), std::back_inserter(pieces));
        continue;
      }
      const SketchPass pass{
          plan().rules,    piece.low, piece.size(), corner + piece.low - window.low, plan().detailUnder(piece).low,
          rivers.bins.grid};
      makeGround(pass, crests, maps);
      cutRivers(pass, rivers, samples, maps);
    }
  }

  void makeGround(const SketchPass& pass, const SegmentsNear<Crest>& crests, ChannelTextures* maps) {
    if (!uploaded_) uploaded_.emplace(device(), plan());
    const Rect under = plan().detailUnder(Rect::at(pass.firstSample, pass.size));
    reserveTexture(detail_, device(), "sketch's detail", gl::kFloat, under.size());
    reserveTexture(ground_, device(), "sketch's ground", gl::kInt, pass.size);
    uploaded_->detail.write(under, detail_, {0, 0});
    const gl::Buffer items(device(), "crests", crests.items), bins(device(), "crests by bin", crests.bins.list);
    std::vector<gl::Binding> bindings{
        reads(items),   reads(bins),     reads(uploaded_->strata), reads(uploaded_->lattice),
        reads(detail_), updates(ground_)};
    if (maps != nullptr) bindings.push_back(updates(maps->sediment));
    const bool hasIce = channels() == ChannelSet::Glaciers;
    if (maps != nullptr && hasIce) bindings.push_back(updates(maps->ice));
    const char* defines = maps == nullptr ? "" : (hasIce ? "MAPS_AND_ICE" : "MAPS");
    device().dispatch({"sketch_ground", defines, pass.size, gl::constants(pass), std::move(bindings)});
  }

  void cutRivers(const SketchPass& pass, const SegmentsNear<RiverSegment>& rivers, gl::Texture& samples,
                 ChannelTextures* maps) {
    const gl::Buffer items(device(), "rivers", rivers.items), bins(device(), "rivers by bin", rivers.bins.list);
    std::vector<gl::Binding> bindings{reads(items), reads(bins), reads(uploaded_->lattice), reads(ground_),
                                      updates(samples)};
    if (maps != nullptr)
      bindings.insert(bindings.end(), {updates(maps->rivers), updates(maps->water), updates(maps->current)});
    device().dispatch(
        {"sketch_water", maps != nullptr ? "MAPS" : "", pass.size, gl::constants(pass), std::move(bindings)});
  }

  std::optional<Uploaded> uploaded_;
  gl::Texture detail_, ground_;
};

}  // namespace

GpuModel describeGpu() {
  return {.source = [](const Settings& settings, gl::Device& device) -> std::unique_ptr<GpuFieldSource> {
            return std::make_unique<GpuSketch>(settings, device);
          },
          .onCpu = [](const Settings&) -> std::string_view {
            return "the streams and their valleys, and the dunes' crests";
          }};
}

}  // namespace brownian::sketch
