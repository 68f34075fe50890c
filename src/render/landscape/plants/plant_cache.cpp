#include "render/landscape/plants/plant_cache.hpp"

#include "core/system/one_thread.hpp"
#include "render/shader_interface.hpp"

namespace brownian::plants {
namespace {

constexpr ivec2 kPoolSize{2048, 1024};
constexpr float kSizeSteps = 64;  ///< a metre
constexpr float kWidest = 16;     ///< metres that a crown may reach beyond its plot

float heightIn(vec4 texel) { return static_cast<float>(static_cast<int>(texel.w) >> 12) / kSizeSteps; }
int slotIn(vec4 texel) { return static_cast<int>(texel.w) & 15; }

}  // namespace

PlantCache::PlantCache(gl::Device& device, Land land, Look look)
    : land_(std::move(land)), look_(std::move(look)), texture_(device, "plants", gl::kFloat4, kPoolSize) {
  for (int first = kPoolSize.x * kPoolSize.y - kRun; first >= 0; first -= kRun) freeRuns_.push_back(first);
}

bool PlantCache::suits(const Look& look) const {
  const auto plantedBy = [](const Look& l) {
    return std::tie(l.biome, l.seaLevel, l.flatSea, l.snowLine, l.plants, l.exaggeration, l.temperature, l.rain,
                    l.rainFrom, l.treeLine, l.snowAltitude);
  };
  return plantedBy(look) == plantedBy(look_);
}

/// No more than the distance to any of its plants.
double PlantCache::distanceTo(const Key& key, const Eye& eye) const {
  constexpr double kSurely = 0.8;  // of the clearance, which is a guess
  const dvec2 low = cornerOf(key, eye);
  const double across = distanceToBox(low, low + kPlotSide);
  return std::max(std::hypot(across, eye.altitude * land_.layout.spacing.x), kSurely * eye.clearance);
}

std::vector<PlantCache::Key> PlantCache::missingPlots(const Frame& frame, const Eye& eye) const {
  constexpr double kFarthestPlot = 2e9;
  constexpr double kShadowsFrom = 160;  // metres beyond the picture's edge
  const Frustum frustum(eye.lens.toClip() * eye.toTrue());
  const dvec2 place = eye.metres;
  const dvec2 heights = beyondUsual(eye.tangent ? 2.0 * land_.range : land_.range) * look_.exaggeration - eye.height();
  std::vector<std::pair<double, Key>> missing;
  for (int storey = 0; storey < 2 && glm::length(place) < kFarthestPlot * kPlotSide; ++storey) {
    Rect around{glm::floor((place - drawDistances_[storey]) / kPlotSide),
                glm::ceil((place + drawDistances_[storey]) / kPlotSide)};
    if (!land_.origin)
      around = around.within(
          {{0, 0}, glm::min(dvec2(land_.layout.size) * land_.layout.spacing / kPlotSide + 1.0, kFarthestPlot)});
    forEach(around, [&](ivec2 plot) {
      const Key key{storey, plot.x, plot.y};
      const double distance = distanceTo(key, eye);
      if (distance >= drawDistances_[storey] || plots_.contains(key)) return;
      const dvec2 low = cornerOf(key, eye) - kShadowsFrom;
      const dvec2 high = low + kPlotSide + 2 * kShadowsFrom;
      const bool seen = frustum.touches({low.x, heights.x, low.y}, {high.x, heights.y, high.y});
      if (seen || !frame.complete) missing.emplace_back(distance + (seen ? 0 : drawDistances_[0]), key);
    });
  }
  std::ranges::stable_sort(missing, {}, [](const auto& each) { return each.first; });
  std::vector<Key> keys(missing.size());
  std::ranges::transform(missing, keys.begin(), [](const auto& each) { return each.second; });
  return keys;
}

PlantCache::Plot PlantCache::plant(const Key& key) const {
  const std::vector<Niche>& flora = floraOf(biome());
  Plot plot{.heights = {std::numeric_limits<float>::max(), std::numeric_limits<float>::lowest()}};
  for (const Plant& each : plantsIn(land_, look_, static_cast<Storey>(key.storey), {key.x, key.y})) {
    const auto slot = static_cast<int>(std::ranges::find(flora, each.kind, &Niche::kind) - flora.begin());
    const int bits = slot | nearest(each.heading / 360 * 256) << 4 | nearest(each.height * kSizeSteps) << 12;
    const auto root = static_cast<float>(each.smoothGround * look_.exaggeration);
    plot.texels.emplace_back(each.place, root, bits);
    plot.heights = {std::min(plot.heights.x, root), std::max(plot.heights.y, root + each.height)};
  }
  return plot;
}

void PlantCache::add(const Key& key, Plot plot, double age) {
  if (!hasRoom()) return;
  plot.age = age;
  for (std::size_t done = 0; done < plot.texels.size(); done += kRun) {
    std::array<vec4, kRun> run{};
    std::copy_n(&plot.texels[done], std::min<std::size_t>(kRun, plot.texels.size() - done), run.begin());
    const int first = plot.runs.emplace_back(freeRuns_.back());
    freeRuns_.pop_back();
    texture_.write(Rect::at({first % kPoolSize.x, first / kPoolSize.x}, {kRun, 1}), run.data(), kRun);
  }
  plots_.emplace(key, std::move(plot));
}

void PlantCache::update(const Frame& frame, const Eye& eye, dvec2 drawDistances) {
  constexpr double kKeptWithin = 1.1;  // of the reach
  constexpr double kPlotsPerSecond = 150;
  constexpr double kGrown = 1e3;
  drawDistances_ = drawDistances;
  for (auto plot = plots_.begin(); plot != plots_.end();) {
    plot->second.age += frame.complete ? kGrown : frame.elapsed;
    const bool kept = distanceTo(plot->first, eye) < kKeptWithin * drawDistances_[plot->first.storey];
    if (!kept) freeRuns_.insert(freeRuns_.end(), plot->second.runs.begin(), plot->second.runs.end());
    plot = kept ? std::next(plot) : plots_.erase(plot);
  }
  const double age = frame.complete ? kGrown : 0;
  if (planting_.valid()) {
    // On a globe that thread may have to solve land first, which the window does not wait for.
    if (eye.tangent && !frame.complete && planting_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
      return;
    for (auto& [key, plot] : planting_.get()) add(key, std::move(plot), age);
  }
  std::vector<Key> keys = hasRoom() ? missingPlots(frame, eye) : std::vector<Key>();
  if (!frame.complete)
    keys.resize(std::min<std::size_t>(keys.size(), clamp(nearest(kPlotsPerSecond * frame.elapsed), 2, 12)));
  if (frame.complete || !land_.origin) {  // a finite map may change before the next frame
    for (auto key = keys.begin(); key != keys.end() && hasRoom(); ++key) add(*key, plant(*key), age);
  } else if (!keys.empty()) {
    planting_ = std::async(std::launch::async, [this, keys] {
      const OneThread alone;
      std::vector<std::pair<Key, Plot>> planted;
      planted.reserve(keys.size());
      for (const Key& key : keys) planted.emplace_back(key, plant(key));
      return planted;
    });
  }
}

void PlantCache::holdBack() {
  for (auto& entry : plots_) entry.second.age = 0;
}

PlantCache::Choice PlantCache::choose(const Eye& eye, const Frustum& frustum, int storeys, double meshDistance) const {
  constexpr double kSecondsToGrow = 0.7;
  constexpr float kTallest = 40;
  const auto eyeHeight = static_cast<float>(eye.height());
  std::vector<std::tuple<float, vec2, const Plot*>> seen;
  for (const auto& [key, plot] : plots_) {
    if (key.storey >= storeys || plot.runs.empty()) continue;
    const vec2 corner = cornerOf(key, eye);
    const vec3 low(corner.x, plot.heights.x - eyeHeight, corner.y);
    const vec3 high(corner.x + kPlotSide, plot.heights.y - eyeHeight, corner.y + kPlotSide);
    const float distance = distanceToBox(low, high);
    if (distance < drawDistances_[key.storey] && frustum.touches(low - kWidest, high + kWidest))
      seen.emplace_back(distance, corner, &plot);
  }
  std::ranges::sort(seen, {}, [](const auto& each) { return std::get<0>(each); });

  Choice choice{.meshes = decltype(Choice::meshes)(floraOf(biome()).size())};
  std::vector<std::tuple<float, int, Instance>> near;
  for (const auto& [distance, corner, plot] : seen) {
    const vec3 where(corner, glm::smoothstep(0.0, kSecondsToGrow, plot->age));
    for (const int first : plot->runs) choice.runs.push_back({where, first});
    for (std::size_t i = 0; i < plot->texels.size() && distance < meshDistance * (kTallest + glsl::MESH_FOR_ALL); ++i) {
      const vec4 texel = plot->texels[i];
      const vec3 root(corner.x + texel.x, texel.z - eyeHeight, corner.y + texel.y);
      const float height = heightIn(texel);
      const float spread = std::min(5 * height, height / 2 + 4);
      if (glm::length(root) < meshDistance * (height + glsl::MESH_FOR_ALL) &&
          frustum.touches(root - spread, root + vec3(spread, height + 1, spread)))
        near.emplace_back(glm::length(root), slotIn(texel),
                          Instance{where, plot->runs[i / kRun] + static_cast<int>(i % kRun)});
    }
  }
  std::ranges::sort(near, {}, [](const auto& each) { return std::get<0>(each); });
  for (const auto& [distance, slot, instance] : near) choice.meshes[slot].push_back(instance);
  return choice;
}

}  // namespace brownian::plants
