#include "render/viewer.hpp"

#include "render/flat/cluster_view.hpp"
#include "render/flat/lattice_view.hpp"
#include "render/flat/map_view.hpp"
#include "render/flat/plot_view.hpp"
#include "render/landscape/landscape.hpp"
#include "render/spheres/sphere_view.hpp"

namespace brownian {

template <class Chosen, class... Arguments>
void Viewer::use(Arguments&... arguments) {
  if (dynamic_cast<Chosen*>(view_.get()) == nullptr) view_ = std::make_unique<Chosen>(device_, arguments...);
}

const gl::Target& Viewer::draw(const Frame& frame) {
  Drawn wanted{frame.scene,
               frame.feed != nullptr ? frame.feed->version() : 0,
               frame.size,
               frame.quality,
               frame.overlay,
               frame.trailShare,
               frame.highlights.size()};
  const bool cycling = frame.look().cycle != 0;
  if (wanted == drawn_ && !cycling && !view_->moving()) return picture_;
  drawn_.reset();
  switch (frame.scene.model->kind) {
    case Kind::Curve: use<PlotView>(); break;
    case Kind::Lattice: use<LatticeView>(); break;
    case Kind::HeightField: !frame.look().isLandscape() ? use<MapView>() : use<Landscape>(backend_); break;
    case Kind::ParticleSet:
      std::get<DeviceParticles>(frame.feed->onDevice().kind).dimensions == 2 ? use<ClusterView>() : use<SphereView>();
      break;
  }
  view_->draw(frame, picture_);
  drawn_ = std::move(wanted);
  return picture_;
}

}  // namespace brownian
