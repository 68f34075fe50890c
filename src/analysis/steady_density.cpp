#include "analysis/steady_density.hpp"

namespace brownian {

SteadyDensity::Level::Level(int cells)
    : side(cells), east(ivec2(side + 2)), north(east), loss(east), inverse(east), wanted(east), answer(east) {}

template <class Visit>
void SteadyDensity::Level::forCells(Visit visit, int parity) const {
  for (int y = 1; y <= side; ++y) {
    const int first = y * (side + 2) + 1, end = first + side;
    if (parity < 0) {
      for (int i = first; i < end; ++i) visit(i);
    } else {
      for (int i = first + ((y + parity) & 1); i < end; i += 2) visit(i);
    }
  }
}

inline float SteadyDensity::Level::outflow(const float* values, int index) const {
  const int row = side + 2;
  const float *e = east.row(0) + index, *n = north.row(0) + index, *v = values + index;
  return loss.row(0)[index] * v[0] + e[0] * (v[0] - v[1]) + e[-1] * (v[0] - v[-1]) + n[0] * (v[0] - v[row]) +
         n[-row] * (v[0] - v[-row]);
}

void SteadyDensity::Level::relax(int parity) {
  float* values = answer.row(0);
  forCells([&](int i) { values[i] += (wanted.row(0)[i] - outflow(values, i)) * inverse.row(0)[i]; }, parity);
}

SteadyDensity::SteadyDensity(Grid<vec2> sources, const Grid<float>& guess)
    : sources_(std::move(sources)), absorbing_(sources_.size()), density_(sources_.size() + 2), direction_(density_) {
  for (int cells = side(); cells > 0; cells /= 2) levels_.emplace_back(cells);
  float births = 0;
  for (const vec2 cell : sources_.all()) births += cell.y;
  forEach(sources_.rect(), [&](ivec2 p) {
    sources_[p].y /= std::max(births, 1.0F);
    density_[p + 1] = guess[p] * sources_[p].x;
  });
}

void SteadyDensity::absorbAt(ivec2 cell) {
  if (std::exchange(absorbing_[cell], 1) != 0) return;
  density_[cell + 1] = 0;
  error_ = 0;
  settled_ = false;
}

void SteadyDensity::restart() {
  constexpr float kLeak = 1e-6F;  // where they are born, so that a pocket with no way out has an answer too
  Level& finest = levels_[0];
  const auto isFree = [&](ivec2 p) { return sources_.rect().contains(p) && isOpen(p) && absorbing_[p] == 0; };
  forEach(sources_.rect(), [&](ivec2 p) {
    const float free = isFree(p) ? 1 : 0;
    int sticky = 0;
    for (const ivec2 step : {ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1)})
      sticky += absorbing_.clamped(p + step);
    finest.east[p + 1] = isFree(p + ivec2(1, 0)) ? free : 0;
    finest.north[p + 1] = isFree(p + ivec2(0, 1)) ? free : 0;
    finest.loss[p + 1] = free * (static_cast<float>(sticky) + (sources_[p].y > 0 ? kLeak : 0));
    finest.wanted[p + 1] = free * sources_[p].y;
  });
  finest.forCells([&](int i) { finest.wanted.row(0)[i] -= finest.outflow(density_.row(0), i); });
  for (std::size_t i = 0; i < levels_.size(); ++i) {
    Level& level = levels_[i];
    forEach(Rect::at({1, 1}, ivec2(level.side)), [&](ivec2 p) {
      if (i > 0) {
        const Level& fine = levels_[i - 1];
        const ivec2 last = 2 * p, left = last - ivec2(1, 0), below = last - ivec2(0, 1);
        level.east[p] = (fine.east[last] + fine.east[below]) / 2;
        level.north[p] = (fine.north[last] + fine.north[left]) / 2;
        level.loss[p] = fine.loss[last] + fine.loss[left] + fine.loss[below] + fine.loss[last - 1];
      }
      const float sum =
          level.loss[p] + level.east[p] + level.east[p - ivec2(1, 0)] + level.north[p] + level.north[p - ivec2(0, 1)];
      level.inverse[p] = sum > 0 ? 1 / sum : 0;
    });
  }
}

void SteadyDensity::cycle(std::size_t level) {
  Level& fine = levels_[level];
  std::ranges::fill(fine.answer.all(), 0.0F);
  fine.relax(0);
  fine.relax(1);
  if (level + 1 == levels_.size()) return;
  Level& coarse = levels_[level + 1];
  const Rect cells = Rect::at({1, 1}, ivec2(fine.side));
  std::ranges::fill(coarse.wanted.all(), 0.0F);
  forEach(cells, [&](ivec2 p) {
    coarse.wanted[(p + 1) >> 1] += fine.wanted[p] - fine.outflow(fine.answer.row(0), p.y * (fine.side + 2) + p.x);
  });
  cycle(level + 1);
  forEach(cells, [&](ivec2 p) { fine.answer[p] += fine.inverse[p] > 0 ? coarse.answer[(p + 1) >> 1] : 0; });
  fine.relax(1);
  fine.relax(0);
}

void SteadyDensity::improve() {
  constexpr double kSettled = 1e-9;
  if (settled_) return;
  if (error_ == 0) restart();
  cycle(0);
  Level& finest = levels_[0];
  float *residual = finest.wanted.row(0), *step = finest.answer.row(0), *direction = direction_.row(0);
  double error = 0, curvature = 0;
  finest.forCells([&](int i) { error += double{residual[i]} * step[i]; });
  const auto kept = static_cast<float>(error_ > 0 ? error / error_ : 0);
  error_ = error;
  settled_ = !(error > kSettled);
  if (settled_) return;
  finest.forCells([&](int i) { direction[i] = step[i] + kept * direction[i]; });
  finest.forCells([&](int i) { curvature += double{direction[i]} * (step[i] = finest.outflow(direction, i)); });
  const auto length = static_cast<float>(error / curvature);
  finest.forCells([&](int i) {
    density_.row(0)[i] += length * direction[i];
    residual[i] -= length * step[i];
  });
}

float SteadyDensity::usual() const {
  std::vector<float> values;
  forEach(sources_.rect(), [&](ivec2 p) {
    if (sources_[p].y > 0 && absorbing_[p] == 0) values.push_back(at(p));
  });
  if (values.empty()) return 1;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return std::max(*middle, 1e-12F);
}

}  // namespace brownian
