#include "io/field_views.hpp"

#include "analysis/map_colours.hpp"
#include "core/results/place.hpp"
#include "core/system/parallel.hpp"

namespace brownian {
namespace {

class ComputedField final : public FieldSource {
 public:
  using Read = std::function<void(const Rect&, GridView<float>)>;
  ComputedField(const FieldLayout& layout, Read read) : layout_(layout), read_(std::move(read)) {}
  const FieldLayout& layout() const override { return layout_; }
  void read(const Rect& window, GridView<float> samples) override { read_(window, samples); }

 private:
  FieldLayout layout_;
  Read read_;
};

/// `valueOf` takes a sample's gradient.
template <class ValueOf>
std::unique_ptr<FieldSource> gradientMap(FieldSource& source, FieldSource* beyond, ValueOf valueOf) {
  const FieldLayout layout = source.layout();
  const auto read = [=, &source](const Rect& window, GridView<float> samples) {
    const Rect inside = window.grown(1, 1).within({{0, 0}, layout.size});
    const Rect around = layout.period.x != 0 || beyond != nullptr ? window.grown(1, 1) : inside;
    Grid<float> heights(around.size());
    source.read(inside, heights.view().from(inside.low - around.low));
    for (int side = 0; side < 4 && inside != around; ++side) {
      const int axis = side / 2;
      Rect rim = inside;
      rim.low[axis] = side % 2 == 0 ? around.low[axis] : inside.high[axis];
      rim.high[axis] = side % 2 == 0 ? inside.low[axis] : around.high[axis];
      ivec2 shift(0);  // the apron of a map that tiles comes from its other side
      shift[axis] = wrapIndex(rim.low[axis], layout.period[axis]) - rim.low[axis];
      if (!rim.empty())
        (beyond != nullptr ? *beyond : source).read(rim.moved(shift), heights.view().from(rim.low - around.low));
    }
    forEach(window, [&](ivec2 p) {
      *samples.from(p - window.low).first = valueOf(gradientAt(heights, layout, p - around.low));
    });
  };
  return std::make_unique<ComputedField>(
      FieldLayout{.size = layout.size, .spacing = layout.spacing, .provenance = layout.provenance}, read);
}

float packColour(vec3 colour) {
  const Pixel pixel = toPixel(colour);
  return static_cast<float>(pixel.r | pixel.g << 8 | pixel.b << 16);
}

/// One component of NativeClimate::at.
class ClimateMap final : public FieldSource {
 public:
  ClimateMap(FieldSource& heights, int component)
      : heights_(heights), component_(component), layout_(heights.layout()) {
    layout_.scale = 1;
  }
  const FieldLayout& layout() const override { return layout_; }

  void read(const Rect& window, GridView<float> samples) override {
    const double cooling = NativeClimate::kLapseRate * heights_.layout().metresPerSample();
    if (component_ == 0) heights_.read(window, samples);
    parallelFor(window.size().y, [&](int y) {
      for (int x = 0; x < window.size().x; ++x) {
        float& sample = samples.row(y)[x];
        const vec2 climate = layout_.climate.at(dvec2(window.low + ivec2(x, y)) * layout_.spacing);
        sample = component_ == 0 ? climate.x - static_cast<float>(cooling * std::max(sample, 0.0F)) : climate.y;
      }
    });
  }

 private:
  FieldSource& heights_;
  int component_;
  FieldLayout layout_;
};

}  // namespace

Grid<float> readWindow(FieldSource& source, const Rect& window) {
  Grid<float> samples(window.size());
  source.read(window, samples.view());
  return samples;
}

dvec2 gradientAt(const Grid<float>& samples, const FieldLayout& layout, ivec2 p) {
  const ivec2 low = glm::max(p - 1, 0);
  const ivec2 high = glm::min(p + 1, samples.size() - 1);
  const dvec2 rise(samples[{high.x, p.y}] - samples[{low.x, p.y}], samples[{p.x, high.y}] - samples[{p.x, low.y}]);
  return rise * layout.metresPerSample() / (dvec2(glm::max(high - low, 1)) * layout.spacing);
}

std::unique_ptr<FieldSource> temperatureMap(FieldSource& source) { return std::make_unique<ClimateMap>(source, 0); }
std::unique_ptr<FieldSource> rainMap(FieldSource& source) { return std::make_unique<ClimateMap>(source, 1); }

std::unique_ptr<FieldSource> cropped(FieldSource& source, const Rect& window) {
  FieldLayout layout = source.layout();
  if (window.size() != layout.size) layout.period = {0, 0};
  layout.size = window.size();
  return std::make_unique<ComputedField>(layout, [=, &source](const Rect& part, GridView<float> samples) {
    source.read(part.moved(window.low), samples);
  });
}

std::unique_ptr<FieldSource> resampled(FieldSource& source, const Resampling& sampling) {
  FieldLayout layout = source.layout();
  const Rect whole{{0, 0}, layout.size};
  const dvec2 step = sampling.step;
  layout.size = sampling.size;
  layout.spacing *= glm::max(step, 1e-6);
  layout.period = {0, 0};
  return std::make_unique<ComputedField>(layout, [=, &source](const Rect& window, GridView<float> samples) {
    const Rect around = Rect{dvec2(window.low) * step, ivec2(dvec2(window.high - 1) * step) + 2}.within(whole);
    const Grid<float> heights = readWindow(source, around);
    forEach(window, [&](ivec2 p) {
      const dvec2 at = dvec2(p) * step;
      const auto near = [&](int dx, int dy) { return double{heights.clamped(ivec2(at) - around.low + ivec2(dx, dy))}; };
      const dvec2 part = glm::fract(at);
      *samples.from(p - window.low).first = static_cast<float>(
          glm::mix(glm::mix(near(0, 0), near(1, 0), part.x), glm::mix(near(0, 1), near(1, 1), part.x), part.y));
    });
  });
}

std::unique_ptr<FieldSource> withVoids(FieldSource& source, const Provenance& provenance) {
  const dvec2 step = source.layout().spacing / provenance.spacing;
  const auto read = [step, &source, &provenance](const Rect& window, GridView<float> samples) {
    source.read(window, samples);
    if (provenance.voids.empty()) return;
    forEach(window, [&](ivec2 p) {
      if (provenance.voids.clamped(dvec2(p) * step + 0.5) != 0) *samples.from(p - window.low).first = std::nanf("");
    });
  };
  return std::make_unique<ComputedField>(source.layout(), read);
}

std::unique_ptr<FieldSource> slopeMap(FieldSource& source, FieldSource* beyond) {
  return gradientMap(source, beyond,
                     [](dvec2 gradient) { return static_cast<float>(glm::degrees(std::atan(glm::length(gradient)))); });
}

std::unique_ptr<FieldSource> normalMap(FieldSource& source, bool southGreen, FieldSource* beyond) {
  return gradientMap(source, beyond, [=](dvec2 gradient) {
    return packColour(glm::normalize(dvec3(-gradient.x, southGreen ? -gradient.y : gradient.y, 1)) * 0.5 + 0.5);
  });
}

std::unique_ptr<FieldSource> colourMap(FieldSource& source, const Look& look, dvec2 range,
                                       std::shared_ptr<FieldSource> rivers, std::shared_ptr<FieldSource> water,
                                       std::function<vec4(ivec2)> landUseAt) {
  const FieldLayout layout = source.layout();
  const Palette palette = Palette::parse(look.palette);
  const std::optional<double> sea =
      look.seaLevel ? std::optional(*look.seaLevel / layout.metresPerValue) : std::nullopt;
  const vec2 hinge = map_colours::hingeOf(look, palette, layout, range.x, sea);
  const auto read = [=, &source, rivers = std::move(rivers), water = std::move(water)](const Rect& window,
                                                                                       GridView<float> samples) {
    const Grid<float> heights = readWindow(source, window);
    const Grid<float> flows = rivers ? readWindow(*rivers, window) : Grid<float>();
    const Grid<float> depths = water ? readWindow(*water, window) : Grid<float>();
    forEach(heights.rect(), [&](ivec2 p) {
      const float height = layout.value(heights[p]);
      const bool underSea = height < hinge.x;
      vec3 colour = palette.colour(map_colours::palettePosition(height, range, hinge));
      if (rivers && !(water && underSea)) colour = map_colours::withStreams(colour, flows[p], water != nullptr);
      if (landUseAt) colour = map_colours::withLandUse(colour, landUseAt(window.low + p));
      if (water && !underSea && depths[p] > 0)
        colour = map_colours::inlandWaterColour(
            static_cast<float>(depths[p] * water->layout().metresPerSample() / layout.spacing.x));
      *samples.from(p).first = packColour(colour);
    });
  };
  return std::make_unique<ComputedField>(FieldLayout{.size = layout.size, .spacing = layout.spacing}, read);
}

}  // namespace brownian
