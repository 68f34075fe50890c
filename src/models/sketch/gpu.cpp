#include "models/terrain/gpu.hpp"

#include "models/sketch/bins.hpp"
#include "models/sketch/source.hpp"

namespace brownian::sketch {
namespace {

#include "shared/sketch_pass.glsl"

/// The segments that touch a window, and its bins of them.
struct SegmentBuffers {
  template <class Item>
  SegmentBuffers(gl::Device& device, const SketchRules& rules, const Segments<Item>& all, const Rect& window) {
    Bins sorted(rules, all.bounds, window);
    std::vector<Item> chosen(sorted.chosen.size() + 1);  // a shader cannot bind an empty buffer
    std::vector<int> renumbered(all.items.size());
    for (int i = 0; const int index : sorted.chosen) {
      chosen[i] = all.items[index];
      renumbered[index] = i++;
    }
    for (int& index : std::span(sorted.list).subspan(sorted.list[0])) index = renumbered[index];
    items = gl::Buffer(device, "segments", chosen);
    bins = gl::Buffer(device, "segments by bin", sorted.list);
    grid = sorted.grid;
  }

  gl::Buffer items, bins;
  ivec2 grid{0};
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
    // Pieces keep the lists of segments to a few megabytes, and the detail under them within the largest texture.
    constexpr int kLargestPiece = 2048, kLeastPiece = 128, kLeastPieces = 4;
    const int pieceSide = clamp(max(layout().size.x, layout().size.y) / kLeastPieces + 1, kLeastPiece, kLargestPiece);
    if (!uploaded_) uploaded_.emplace(device(), plan());
    Uploaded& held = *uploaded_;
    for (const Rect& piece : cut(window, ivec2(pieceSide))) {
      const Rect under = plan().detailUnder(piece);
      reserveTexture(detail_, device(), "sketch's detail", gl::kFloat, under.size());
      reserveTexture(ground_, device(), "sketch's ground", gl::kInt, piece.size());
      held.detail.write(under, detail_, {0, 0});
      const SegmentBuffers crests(device(), plan().rules, plan().crests, piece),
          rivers(device(), plan().rules, plan().rivers, piece);
      const SketchPass pass{plan().rules, piece.low,  piece.size(), corner + piece.low - window.low,
                            under.low,    rivers.grid};

      std::vector<gl::Binding> first{reads(crests.items), reads(crests.bins), reads(held.strata),
                                     reads(held.lattice), reads(detail_),     updates(ground_)};
      std::vector<gl::Binding> second{reads(rivers.items), reads(rivers.bins), reads(held.lattice), reads(ground_),
                                      updates(samples)};
      const bool withIce = maps != nullptr && hasIce();
      if (maps != nullptr) {
        first.push_back(updates(maps->sediment));
        second.insert(second.end(), {updates(maps->rivers), updates(maps->water), updates(maps->current)});
      }
      if (withIce) first.push_back(updates(maps->ice));
      const char* defines = maps != nullptr ? "MAPS" : "";
      device().dispatch(
          {"sketch_ground", withIce ? "MAPS_AND_ICE" : defines, piece.size(), gl::constants(pass), first});
      device().dispatch({"sketch_water", defines, piece.size(), gl::constants(pass), second});
    }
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
