#include "analysis/power_law.hpp"

#include <numeric>

namespace brownian {

bool PowerLaw::fit() {
  std::vector<dvec2> logs;
  for (const dvec2 p : points) {
    if (p.x >= fitted.x && p.x <= fitted.y && p.y > 0) logs.push_back(glm::log(p));
  }
  if (logs.size() < 2) return false;
  const dvec2 mean = std::accumulate(logs.begin(), logs.end(), dvec2(0)) / static_cast<double>(logs.size());
  dvec2 moments(0);
  for (const dvec2 p : logs) moments += (p - mean) * (p.x - mean.x);
  slope = moments.y / moments.x;
  intercept = mean.y - slope * mean.x;
  return true;
}

LineFit fitLine(std::span<const dvec2> points, const std::function<double(int, int)>& covariance) {
  // The inverse of the covariance's Cholesky factor turns each (1, x, y) into one with independent errors of size 1.
  const auto count = static_cast<int>(points.size());
  std::vector<std::vector<double>> factor(count, std::vector<double>(count));
  std::vector<dvec3> rows(count);
  glm::dmat2 normal(0);
  dvec2 moments(0);
  for (int i = 0; i < count; ++i) {
    rows[i] = dvec3(1, points[i]);
    for (int j = 0; j <= i; ++j) {
      const double rest =
          covariance(i, j) - std::inner_product(factor[i].begin(), factor[i].begin() + j, factor[j].begin(), 0.0);
      factor[i][j] = j < i ? rest / factor[j][j] : std::sqrt(std::max(rest, 1e-3 * covariance(i, i)));
      rows[i] = j < i ? rows[i] - factor[i][j] * rows[j] : rows[i] / factor[i][i];
    }
    normal += glm::outerProduct(dvec2(rows[i]), dvec2(rows[i]));
    moments += dvec2(rows[i]) * rows[i].z;
  }
  const glm::dmat2 inverse = glm::inverse(normal);
  const dvec2 line = inverse * moments;
  LineFit found{line.y, line.x, std::sqrt(inverse[1][1])};
  for (const dvec3 row : rows) found.chiSquare += std::pow(row.z - glm::dot(dvec2(row), line), 2);
  return found;
}

Average averageOf(std::span<const double> values) {
  const auto count = static_cast<double>(values.size());
  Average average{std::accumulate(values.begin(), values.end(), 0.0) / count};
  double squares = 0;
  for (const double value : values) squares += (value - average.mean) * (value - average.mean);
  if (count > 1) average.standardError = std::sqrt(squares / (count - 1) / count);
  return average;
}

}  // namespace brownian
