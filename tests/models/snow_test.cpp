// The snow crystal against its symmetries, its conservation law, and the paper's own arithmetic.
#include "support/checks.hpp"

namespace {

/// rho, beta, alpha, theta, kappa, mu and gamma.
using PaperCase = std::array<double, 7>;
/// A stellar crystal of the paper's figure 9, a ridged one of figure 10, and the simple star of figure 13.
constexpr std::array<PaperCase, 3> kPaperCases{{{0.5, 1.3, 0.08, 0.025, 0.003, 0.07, 0.00005},
                                                {0.8, 2.2, 0.004, 0.001, 0.05, 0.015, 0.0001},
                                                {0.65, 1.75, 0.2, 0.026, 0.15, 0.015, 0.00001}}};

/// The paper's four steps, in doubles. It shares no code with the model.
class DoubleFlake {
 public:
  DoubleFlake(const PaperCase& numbers, int radius) : numbers_(numbers), half_(2 * radius), side_(2 * half_ + 1) {
    for (std::vector<double>* field : {&b_, &c_, &d_}) field->resize(std::size_t{1} * side_ * side_);
    attached_.resize(d_.size());
    open_.resize(d_.size());
    forEach({ivec2(-half_), ivec2(half_)}, [&](ivec2 p) {
      if (p.x * p.x + p.x * p.y + p.y * p.y > radius * radius || p == ivec2(0)) return;
      d_[sites_.emplace_back(indexOf(p))] = numbers[0];
      open_[indexOf(p)] = 1;
    });
    attached_[indexOf({0, 0})] = 1;
    next_ = d_;
  }

  void tick() {
    const auto [rho, beta, alpha, theta, kappa, mu, gamma] = numbers_;
    const std::array<int, 6> steps{1, -1, side_, -side_, side_ - 1, 1 - side_};
    std::vector<ivec2> boundary;
    for (const int x : sites_) {
      double sum = d_[x];
      int neighbours = 0;
      for (const int step : steps) {
        sum += open_[x + step] != 0 ? d_[x + step] : d_[x];
        neighbours += attached_[x + step];
      }
      next_[x] = sum / 7;
      if (neighbours > 0) boundary.emplace_back(x, neighbours);
    }
    std::swap(d_, next_);
    for (const ivec2 site : boundary) {
      b_[site.x] += (1 - kappa) * d_[site.x];
      c_[site.x] += kappa * std::exchange(d_[site.x], 0);
    }
    for (const ivec2 site : boundary) {
      double around = 0;
      for (const int step : steps) around += d_[site.x + step];
      const double b = b_[site.x];
      if (site.y > 3 || (site.y == 3 ? b >= 1 || (around < theta && b >= alpha) : b >= beta)) attached_[site.x] = 1;
    }
    for (const ivec2 site : boundary) {
      const int x = site.x;
      open_[x] = 1 - attached_[x];
      d_[x] = next_[x] = open_[x] * (mu * b_[x] + gamma * c_[x]);
      b_[x] *= 1 - mu;
      c_[x] *= 1 - gamma;
    }
    std::erase_if(sites_, [&](int x) { return attached_[x] != 0; });
  }
  bool has(ivec2 cell) const { return attached_[indexOf(cell)] != 0; }

 private:
  int indexOf(ivec2 cell) const { return (cell.y + half_) * side_ + cell.x + half_; }

  PaperCase numbers_;
  int half_, side_;
  std::vector<int> sites_, attached_, open_;
  std::vector<double> b_, c_, d_, next_;
};

/// Of the cells that are in either crystal, the fraction that is in both.
double agreementOf(const PaperCase& ours, const PaperCase& theirs, int size) {
  const auto run = finishedRun(
      sceneOf(fmt::format("snow --size {} --rho {} --beta {} --alpha {} --theta {} --kappa {} --mu {} --gamma {}", size,
                          ours[0], ours[1], ours[2], ours[3], ours[4], ours[5], ours[6])));
  DoubleFlake exact(theirs, size / 2);
  for (int tick = 0; tick < run->done(); ++tick) exact.tick();
  const auto& crystal = std::get<SnowCrystal>(run->result());
  dvec2 counts(0);
  forEach(crystal.cells.rect(), [&](ivec2 p) {
    const bool inOurs = crystal.cells[p].w > 0, inTheirs = exact.has(p - crystal.centre());
    counts += dvec2(inOurs && inTheirs, inOurs || inTheirs);
  });
  fmt::print("size {}, {} ticks: {} of {} cells agree\n", size, run->done(), counts.x, counts.y);
  return counts.x / counts.y;
}

std::int64_t waterIn(const Result& result) {
  std::int64_t sum = 0;
  for (const ivec4 cell : std::get<SnowCrystal>(result).cells.all()) sum += std::int64_t{cell.x} + cell.y + cell.z;
  return sum;
}

/// One turn by 60 degrees and one mirror generate all twelve symmetries.
bool isSymmetric(const SnowCrystal& crystal) {
  bool same = true;
  forEach(crystal.cells.rect(), [&](ivec2 p) {
    const ivec2 cell = p - crystal.centre();
    same = same && crystal.at({-cell.y, cell.x + cell.y}) == crystal.at(cell) &&
           crystal.at({cell.y, cell.x}) == crystal.at(cell);
  });
  return same;
}

}  // namespace

TEST(Snow, AgreesWithThePaperInDoubles) {
  for (const PaperCase& numbers : kPaperCases) EXPECT_GE(agreementOf(numbers, numbers, 201), 0.98);
  EXPECT_LT(agreementOf(kPaperCases[0], kPaperCases[2], 101), 0.9) << "another case does differ";
}

TEST(Audit, LargeSnowCrystalsAgreeWithThePaperInDoubles) {
  for (const PaperCase& numbers : kPaperCases) EXPECT_GE(agreementOf(numbers, numbers, 601), 0.98);
}

TEST(Snow, HasTwelveSymmetriesUnlessThereIsNoise) {
  // The reference computes every cell.
  EXPECT_TRUE(isSymmetric(resultOf<SnowCrystal>("snow --size 91 --seed anna --ticks 1500", Backend::Reference)));
  EXPECT_FALSE(isSymmetric(resultOf<SnowCrystal>("snow --size 91 --ticks 1500 --noise 0.00001")));
}

TEST(Snow, ConservesItsWaterWhileTheHumidityStays) {
  for (const Backend backend : {Backend::Reference, Backend::Cpu, Backend::Gpu}) {
    const auto run = producerOn(backend).start(sceneOf("snow --size 61 --rho 0.7 --ticks 900 --changes 300,facets=0"));
    const std::int64_t before = waterIn(run->result());
    runTo(*run);
    EXPECT_GT(run->counters()["cells"], 300);
    EXPECT_EQ(waterIn(run->result()), before);
  }
}

TEST(Snow, AChangeOfHumidityScalesTheVapour) {
  const auto crystal =
      resultOf<SnowCrystal>("snow --size 201 --variety 0 --humidity 0 --ticks 9 --changes 5,humidity=1");
  EXPECT_NEAR(1.0 * crystal.at({50, 0}).x / SnowCrystal::kUnitMass, 0.72, 1e-3);
}

TEST(Snow, FacetsLeadFromFernsToPlates) {
  std::vector<double> filled;
  for (const double facets : {0.1, 0.7, 1.0}) {
    const auto crystal = resultOf<SnowCrystal>(fmt::format("snow --size 401 --variety 0 --facets {}", facets));
    filled.push_back(static_cast<double>(crystal.attachedCells().size()) /
                     (3.0 * crystal.reach * (crystal.reach + 1) + 1));
  }
  EXPECT_LT(filled[0], 0.4);
  EXPECT_GT(filled[1], filled[0] + 0.1);
  EXPECT_GT(filled[2], 0.95);
}

TEST(Snow, EachWordGivesAFlakeOfItsOwn) {
  const auto anna = resultOf<SnowCrystal>("snow --size 301 --seed anna"),
             ben = resultOf<SnowCrystal>("snow --size 301 --seed ben");
  const std::vector<ivec2> cells = anna.attachedCells();
  EXPECT_GT(std::ranges::count_if(cells, [&](ivec2 cell) { return ben.at(cell).w == 0; }), std::ssize(cells) / 10);
}

TEST(Snow, APlaceLiesInItsNearestCell) {
  forEach({{-40, -40}, {40, 40}}, [](ivec2 p) {
    const dvec2 place = dvec2(p) * 0.13;
    const ivec2 cell = SnowCrystal::cellAt(place);
    forEach({cell - 1, cell + 2}, [&](ivec2 other) {
      EXPECT_LE(glm::distance(SnowCrystal::placeOf(cell), place),
                glm::distance(SnowCrystal::placeOf(other), place) + 1e-12);
    });
  });
}
