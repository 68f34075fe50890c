#include "render/viewer.hpp"

#include "render/flat/cluster_view.hpp"
#include "render/flat/lattice_view.hpp"
#include "render/flat/map_view.hpp"
#include "render/flat/plot_view.hpp"
#include "render/flat/snow_view.hpp"
#include "render/landscape/landscape.hpp"
#include "render/parts/colour_bar.hpp"
#include "render/parts/plot_strip.hpp"
#include "render/spheres/sphere_view.hpp"
#include "render/walkers/flat_walk_view.hpp"
#include "render/walkers/space_walk_view.hpp"

namespace brownian {

Viewer::Sort Viewer::sortFor(const Frame& frame) {
  INVARIANT(frame.drawable != nullptr || !frame.scene.needsRun());
  switch (frame.scene.model->kind) {
    case Kind::Curve: return Sort::Plot;
    case Kind::Lattice: return Sort::Lattice;
    case Kind::SnowCrystal: return Sort::Snow;
    case Kind::ParticleSet:
      return std::get<DeviceParticles>(frame.drawable->onDevice().kind).dimensions == 2 ? Sort::Cluster : Sort::Spheres;
    case Kind::Walkers:
      return std::get<Walkers>(frame.drawable->run().recentResult()).dimensions == 3 ? Sort::WalkInSpace
                                                                                     : Sort::FlatWalk;
    case Kind::HeightField: break;
  }
  if (!frame.look().isLandscape()) return Sort::Map;
  if (frame.drawable != nullptr) return Sort::FiniteLandscape;
  return frame.scene.isGlobe() ? Sort::Globe : Sort::EndlessLandscape;
}

std::unique_ptr<View> Viewer::makeView(Sort sort) const {
  switch (sort) {
    case Sort::Plot: return std::make_unique<PlotView>(device_);
    case Sort::Lattice: return std::make_unique<LatticeView>(device_);
    case Sort::Snow: return std::make_unique<SnowView>(device_);
    case Sort::Cluster: return std::make_unique<ClusterView>(device_);
    case Sort::Spheres: return std::make_unique<SphereView>(device_);
    case Sort::FlatWalk: return std::make_unique<FlatWalkView>(device_);
    case Sort::WalkInSpace: return std::make_unique<SpaceWalkView>(device_);
    case Sort::Map: return std::make_unique<MapView>(device_);
    case Sort::FiniteLandscape: return std::make_unique<Landscape>(device_, finiteGround(device_));
    case Sort::Globe: return std::make_unique<Landscape>(device_, std::make_unique<GlobeGround>(device_, backend_));
    case Sort::EndlessLandscape: break;
  }
  return std::make_unique<Landscape>(device_, endlessGround(device_, backend_));
}

const gl::Target& Viewer::draw(Frame frame) {
  Drawn wanted{frame.scene,
               frame.drawable != nullptr ? frame.drawable->version() : 0,
               frame.size,
               frame.quality,
               frame.overlay,
               frame.mask,
               frame.sample,
               frame.trailFraction,
               frame.highlights.size(),
               frame.hidesPlots};
  frame.repeated = wanted == drawn_ && frame.look().cycle == 0;
  if (frame.repeated && !view_->moving()) return picture_;
  drawn_.reset();
  if (const Sort sort = sortFor(frame); sort != sort_) {
    view_ = makeView(sort);
    sort_ = sort;
  }
  frame.textScale = textScaleForPlots(frame);
  view_->draw(frame, picture_);
  if (const std::optional<ColourScale> scale = frame.look().colourBar ? view_->colourScale(frame) : std::nullopt) {
    if (!canvas_) canvas_.emplace(device_);
    picture_.bind();
    drawColourBar(*canvas_, frame, *scale);
  }
  drawn_ = std::move(wanted);
  return picture_;
}

}  // namespace brownian
