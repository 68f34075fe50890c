#include "render/drawable.hpp"

namespace brownian {

Producer makeProducer(Backend backend, gl::Device* device, const Tuning& tuning) {
  if (backend != Backend::Gpu) return hostProducer(backend, tuning);
  INVARIANT(device != nullptr);
  return {[=](const Scene& scene) { return startOnGpu(*scene.model, scene.settings, *device, tuning); },
          [=](const Scene& scene) { return sourceOnGpu(*scene.model, scene.settings, *device); }};
}

std::uint64_t Drawable::version() {
  static std::uint64_t latest = 0;
  if (std::exchange(versionAt_, run_->done()) != run_->done()) version_ = ++latest;
  return version_;
}

const DeviceResult& Drawable::onDevice() {
  if (preparedVersion_ == version()) return result_;
  if (const DeviceResult* resident = run_->onDevice()) {
    result_ = *resident;
  } else {
    std::visit([&](const auto& kind) { upload(kind); }, run_->result());
  }
  if (const auto* field = std::get_if<DeviceField>(&result_.kind)) {
    for (const gl::Texture* map : {field->samples, field->channels.rivers, field->channels.sediment,
                                   field->channels.ice, field->channels.landUse}) {
      if (map != nullptr) map->makeMipmaps();
    }
  }
  preparedVersion_ = version();
  return result_;
}

const gl::Texture* Drawable::waterMap() {
  const auto& field = std::get<DeviceField>(onDevice().kind);
  if (field.channels.water == nullptr) return nullptr;
  if (std::exchange(waterVersion_, version()) != version()) {
    waterMap_.bind(device_, {field.layout.size, gl::kHalf4});
    device_.draw({.fragment = "water_map",
                  .uniforms = {{"samples", field.samples},
                               {"water", field.channels.water},
                               {"current", field.channels.current},
                               {"cellsPerSample",
                                static_cast<float>(field.layout.metresPerSample() / field.layout.spacing.x)}}});
    waterMap_.colour().makeMipmaps();
  }
  return &waterMap_.colour();
}

void Drawable::upload(const Curve& /*curve*/) {}

void Drawable::upload(const HeightField& field) {
  result_.kind = field_.upload(device_, field, std::exchange(changed_, std::nullopt));
}

void Drawable::upload(const Lattice& lattice) {
  if (buffer_.id() == 0) buffer_ = gl::Buffer(device_, "walkers", lattice.walkers.size() * sizeof(uint));
  buffer_.write(std::span(lattice.walkers));
  if (cells_.id() == 0) cells_ = gl::Texture(device_, "map", gl::kInt, lattice.cells.size());
  cells_.write(lattice.cells.rect(), lattice.cells.row(0), lattice.cells.size().x);
  result_.kind = DeviceLattice{&cells_, &buffer_, static_cast<int>(lattice.walkers.size()),
                               max(std::ranges::max(lattice.cells.all()), 1)};
}

void Drawable::upload(const Walkers& walkers) {
  if (buffer_.id() == 0) buffer_ = gl::Buffer(device_, "walkers", walkers.positions.size() * sizeof(int));
  buffer_.write(std::span(walkers.positions));
  result_.kind = DeviceWalkers{&buffer_};
}

void Drawable::upload(const SnowCrystal& crystal) {
  if (cells_.id() == 0) cells_ = gl::Texture(device_, "snow crystal", gl::kInt4, crystal.cells.size());
  cells_.write(crystal.cells.rect(), crystal.cells.row(0), crystal.cells.size().x);
  result_.kind = DeviceSnowCrystal{&cells_, crystal.size, crystal.reach};
}

/// Particles never move, so only the new ones are sent.
void Drawable::upload(const ParticleSet& set) {
  if (buffer_.id() == 0) {
    buffer_ =
        gl::Buffer(device_, "particles", std::max<std::size_t>(run_->total(), set.particles.size()) * sizeof(ivec4));
    result_.kind = DeviceParticles{&buffer_, 0, set.dimensions, set.particles[0], set.particles[0]};
  }
  auto& sent = std::get<DeviceParticles>(result_.kind);
  INVARIANT(sent.count <= std::ssize(set.particles));
  const auto fresh = std::span(set.particles).subspan(sent.count);
  buffer_.write(fresh, sent.count);
  sent.count += static_cast<int>(fresh.size());
  for (const ivec3 p : fresh) {
    sent.low = glm::min(sent.low, p);
    sent.high = glm::max(sent.high, p);
  }
}

}  // namespace brownian
