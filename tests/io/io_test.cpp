#include "io/field_views.hpp"
#include "io/files.hpp"
#include "io/import/voids.hpp"
#include "io/mesh/simplify.hpp"
#include "support/checks.hpp"

TEST(OutputFile, LeavesNothingUnlessCommitted) {
  const ScratchFolder folder;
  const Path path = folder.path() / "kept.txt";
  writeTextFile(path, "earlier");
  OutputFile(path).write("half");
  EXPECT_EQ(InputFile(path).text(7), "earlier");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(Voids, AreFilledSmoothlyAndTheRestIsKept) {
  const Grid<float> plane = tabulate({90, 70}, [](ivec2 p) { return static_cast<float>(3 * p.x - 2 * p.y); });
  Grid<float> holed = plane;
  const Rect hole{{21, 13}, {62, 50}};
  forEach(hole, [&](ivec2 p) { holed[p] = std::nanf(""); });
  EXPECT_EQ(fillVoids(holed), hole.area());
  forEach(plane.rect(), [&](ivec2 p) { ASSERT_NEAR(holed[p], plane[p], hole.contains(p) ? 1 : 0); });
}

TEST(Simplify, CoversTheMapOnceWithinTheErrorAndKeepsItsBorder) {
  for (const char* size : {"2", "2x9", "61x47"}) {
    const Grid<float> heights = resultOf<HeightField>(fmt::format("terrain --size {}", size)).samples;
    constexpr double kError = 15000;
    const Triangulation mesh = triangulate(heights, kError, ignoreProgress);
    const int width = heights.size().x;
    double area = 0;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
      const auto corner = [&](int k) { return dvec3(mesh.indices[i + k] % width, mesh.indices[i + k] / width, 1); };
      const glm::dmat3 corners(corner(0), corner(1), corner(2));
      ASSERT_LT(glm::determinant(corners), 0);
      area -= glm::determinant(corners) / 2;
      const dvec3 h(heights.all()[mesh.indices[i]], heights.all()[mesh.indices[i + 1]],
                    heights.all()[mesh.indices[i + 2]]);
      const glm::dmat3 toWeights = glm::inverse(corners);
      forEach(heights.rect(), [&](ivec2 p) {
        const dvec3 w = toWeights * dvec3(p, 1);
        ASSERT_TRUE(std::min({w.x, w.y, w.z}) < -1e-9 || std::abs(glm::dot(w, h) - heights[p]) <= kError);
      });
    }
    EXPECT_EQ(area, heights.rect().grown(0, -1).area());
    EXPECT_TRUE(width == 2 || mesh.indices.size() < 2 * heights.all().size());
    forEach(heights.rect(), [&](ivec2 p) {
      ASSERT_TRUE(heights.rect().grown(-1, -1).contains(p) || std::ranges::count(mesh.indices, p.y * width + p.x) > 0);
    });
  }
}

TEST(FieldViews, NormalMapOfAWrappedFieldTiles) {
  const auto field = resultOf<HeightField>("terrain --wrap --size 65 --feature-size 16");
  StoredField source(field);
  const Grid<float> normals = readWindow(*normalMap(source, false), field.samples.rect());
  for (int i = 0; i < 65; ++i) EXPECT_EQ((normals[{0, i}]), (normals[{64, i}]));
}
