// Features that act on any height field: their spelling, brushes, sites, roads, woods and painted masks.
#include "analysis/plants/planting.hpp"
#include "cli/unused_options.hpp"
#include "models/features/feature_text.hpp"
#include "models/features/polyline.hpp"
#include "scene/scene_text.hpp"
#include "support/checks.hpp"
#include "support/sketches.hpp"

namespace {

using testing::Contains;

/// 2,560 m wide.
const std::string kGround = "terrain --size 257 --seed 4 ";
const std::string kCarved = "terrain --size 257 --seed 4 --carve 1 --river-source 100 ";

HeightField fieldOf(const std::string& line) { return resultOf<HeightField>(line); }

std::string refusalOfTable(const std::string& keys, const std::string& model = "sketch") {
  return refusalOf(
      [&] { parseScene(fmt::format("format = 2\nmodel = \"{}\"\n[[features]]\n{}", model, keys), "a.toml"); });
}

/// The mean of the absolute second differences, near a place.
double roughnessNear(const HeightField& field, dvec2 place) {
  const Surveyor land{field};
  dvec2 sums(0);
  land.within(80, place, [&](ivec2 p) {
    sums += dvec2(std::abs(land.heightAt(p - 1) + land.heightAt(p + 1) - 2 * land.heightAt(p)), 1);
  });
  return sums.x / sums.y;
}

}  // namespace

TEST(Features, SurviveAFileAndACommandLine) {
  Scene scene = randomSketch(15, 65);
  for (const char* text :
       {"raise points=1.5,2;3e3,-4 height=2.25 under-layers", "paint points=5,5 mask=\"a b\" strength=0.5",
        "peak points=9,9 name=\"Ben \"\"Mor\"\" = 1\"", "region points=0,0;9,0;9,9 landform=alpine"})
    scene.set("feature", text);
  EXPECT_EQ(listedFeatures(scene.settings).rbegin()[1].name, "Ben \"Mor\" = 1");
  EXPECT_TRUE(parseScene(formatScene(scene, "."), "a.toml") == scene);
  Scene again(*scene.model);
  for (const Feature& feature : listedFeatures(scene.settings)) again.set("feature", formatFeature(feature));
  EXPECT_EQ(listedFeatures(again.settings), listedFeatures(scene.settings));
  EXPECT_THAT(formatScene(sceneOf("terrain --feature=lower\tpoints=1,2"), "."), testing::StartsWith("format = 2"));
  EXPECT_THAT(formatScene(sceneOf("terrain"), "."), testing::StartsWith("format = 1"));
}

TEST(Features, OneLineMayHoldThousandsOfPoints) {
  std::string points;
  for (int i = 0; i < 5000; ++i) points += fmt::format("[{}.5, {}.25], ", i, i % 7);
  EXPECT_EQ(refusalOfTable(fmt::format("kind = \"road\"\npoints = [{}]", points)), "(accepted)");
  EXPECT_THAT(refusalOfTable(fmt::format("kind = \"road\"\npoints = [{0}{0}{0}{0}{0}]", points)),
              HasSubstr("at most 20000"));
}

TEST(Features, BadOnesAreRefusedByLine) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"points = [[1, 2]]", "no 'kind'"},
      {"kind = \"peak\"", "no 'points'"},
      {"kind = \"mountain\"\npoints = [[1, 2]]", "line 4"},
      {"kind = \"peak\"\npoints = [[1, 2], [3, 4]]", "a peak has one point"},
      {"kind = \"peak\"\npoints = [[1, 2, 3]]", "pairs of numbers"},
      {"kind = \"peak\"\npoints = [[nan, 2]]", "pairs of numbers"},
      {"kind = \"peak\"\npoints = []", "pairs of numbers"},
      {"kind = \"peak\"\npoints = [[1, 2]]\nheight = -5", "from 0 to"},
      {"kind = \"peak\"\npoints = [[1, 2]]\nhieght = 5", "the nearest is 'height'"},
      {"kind = \"peak\"\npoints = [[1, 2]]\ngrade = 0.12", "a peak has no 'grade'"},
      {"kind = \"river\"\npoints = [[1, 2], [1, 2]]", "two different points"},
      {"kind = \"land\"\npoints = [[0, 0], [1, 1], [5, 5]]", "encloses nothing"},
      {"kind = \"region\"\npoints = [[0, 0], [1, 1], [5, 0]]", "no 'landform'"}};
  for (const auto& [keys, message] : cases)
    EXPECT_THAT(refusalOfTable(keys), testing::AllOf(HasSubstr(message), HasSubstr("'a.toml', line")));
  EXPECT_THAT(refusalOfTable("kind = \"peak\"\npoints = [1, 2]", "terrain"),
              HasSubstr("only a sketch can have a peak"));
  EXPECT_EQ(refusalOfTable("kind = \"peak\"\npoints = [1, 2]"), "(accepted)");
}

TEST(Polylines, AgreeWithPlainGeometry) {
  std::mt19937 random(5);
  for (int trial = 0; trial < 50; ++trial) {
    Polyline line(3 + trial % 9);
    for (dvec2& point : line) point = dvec2(random() % 600, random() % 600) / 10.0 - 10.0;
    Grid<int> filled({40, 40});
    fillOutline(line, dvec2(1), filled.rect(),
                [&](int y, int from, int to) { std::fill(filled.row(y) + from, filled.row(y) + to, 1); });
    forEach(filled.rect(), [&](ivec2 p) { ASSERT_EQ(filled[p] == 1, encloses(line, p)); });
    const Polyline even = resampled(line, 0.5), fewer = simplified(even, 0.3);
    EXPECT_EQ(even.back(), line.back());
    EXPECT_LT(fewer.size(), even.size() / 2);
    for (const dvec2 point : even) ASSERT_LE(distanceTo(fewer, point), 0.3);
    double within = 0;
    for (const Polyline& part : clipped(line, dvec2(0), dvec2(30))) within += lengthOf(part);
    const std::vector<dvec2> steps = pointsAlong(line, 0.01);
    EXPECT_NEAR(
        within,
        0.01 * static_cast<double>(std::ranges::count_if(steps, [](dvec2 p) { return glm::clamp(p, 0.0, 30.0) == p; })),
        0.2);
  }
  EXPECT_DOUBLE_EQ(areaOf(clippedOutline({{-5, -5}, {15, -5}, {-5, 15}}, dvec2(0), dvec2(10))), 50);
}

TEST(Brushes, ActOnceAlongTheirLineAndNowhereElse) {
  const HeightField before = fieldOf(kGround);
  const Polyline line{{500, 500}, {1500, 500}, {600, 500}, {1500, 1400}};
  const auto after = [&](const char* brush) {
    return fieldOf(kGround + fmt::format("--feature={}\tpoints=500,500;1500,500;600,500;1500,1400\tradius=200", brush));
  };
  const auto heightOf = [](const HeightField& field) { return Surveyor{field}.heightAt(dvec2(1000, 500)); };
  EXPECT_NEAR(heightOf(after("raise\theight=30")) - heightOf(before), 30, 0.01);
  EXPECT_NEAR(heightOf(after("lower")) - heightOf(before), -40, 0.01);
  EXPECT_NEAR(heightOf(after("flatten\theight=77")), 77, 0.01);
  EXPECT_NEAR(heightOf(after("flatten")), Surveyor{before}.heightAt(dvec2(500)), 0.01);
  EXPECT_NEAR(heightOf(after("flatten\theight=77\tstrength=0.5")), (heightOf(before) + 77) / 2, 0.01);
  EXPECT_LT(roughnessNear(after("smooth"), {1000, 500}), roughnessNear(before, {1000, 500}) / 4);
  for (const char* brush : {"raise", "smooth", "flatten"}) {
    const HeightField field = after(brush);
    forEach(field.samples.rect(), [&](ivec2 p) {
      ASSERT_TRUE(distanceTo(line, Surveyor{field}.placeOf(p)) < 200 || field.samples[p] == before.samples[p]) << brush;
    });
  }
}

TEST(Brushes, ReplayAtAnyResolutionAndLeaveRiversAlone) {
  const std::string land = "sketch --landform hills --width 4000 --size ",
                    stroke = " --feature=raise\tpoints=500,500;3500,3500\tradius=500\theight=60";
  const HeightField before = fieldOf(land + "257"), coarse = fieldOf(land + "257" + stroke),
                    fine = fieldOf(land + "1025" + stroke);
  EXPECT_EQ(coarse.channels.water, before.channels.water);
  EXPECT_EQ(countDeadEnds(coarse), 0);
  dvec2 sums(0);  // of what it added, and of the difference between the resolutions
  forEach(coarse.samples.rect(), [&](ivec2 p) {
    const double height = Surveyor{coarse}.heightAt(p);
    if (coarse.samples[p] != before.samples[p])
      sums += glm::abs(height - dvec2(Surveyor{before}.heightAt(p), Surveyor{fine}.heightAt(4 * p)));
  });
  EXPECT_LT(sums.y, sums.x / 10);
}

TEST(Brushes, UnderTheLayersAreCarved) {
  const std::string hill = "--feature=raise\tpoints=1200,1200\tradius=700\theight=400";
  EXPECT_EQ(fieldOf(kGround + hill + "\tunder-layers").samples, fieldOf(kGround + hill).samples);
  const HeightField over = fieldOf(kCarved + hill), under = fieldOf(kCarved + hill + "\tunder-layers");
  EXPECT_EQ(over.channels.water, fieldOf(kCarved).channels.water);
  EXPECT_NE(under.channels.water, over.channels.water);
}

TEST(Brushes, PaintTheMaskOfALayer) {
  const std::string layer =
      kGround + "--layer=carve=1\tmask=painted:hill --feature=paint\tpoints=800,800;800,1600\tradius=300\tmask=hill ";
  const HeightField before = fieldOf(kGround), carved = fieldOf(kGround + "--carve 1"), painted = fieldOf(layer);
  const HeightField erased =
      fieldOf(layer + "--feature=erase\tpoints=800,1600\tradius=200\tmask=hill --feature=paint\tpoints=2000,2000");
  const auto at = [](const HeightField& field, int x, int y) { return Surveyor{field}.heightAt(dvec2(x, y)); };
  ASSERT_NE(at(carved, 800, 1600), at(before, 800, 1600));
  EXPECT_EQ(at(painted, 800, 1600), at(carved, 800, 1600));
  EXPECT_EQ(at(painted, 1110, 1200), at(before, 1110, 1200));
  EXPECT_EQ(at(erased, 800, 1600), at(before, 800, 1600));
  EXPECT_EQ(at(erased, 2000, 2000), at(before, 2000, 2000)) << "that stroke paints another mask";
}

TEST(Features, RedrawingGivesTheSameBitsAsStartingAgain) {
  std::mt19937 random(3);
  LayerCache cache;
  Scene scene = sceneOf(kCarved + "--feature=raise\tpoints=100,100");
  const auto run = finishedRun(scene, Backend::Cpu, {.cache = &cache});
  std::vector<Feature>& list = scene.settings.as<Features>().list;
  const auto somewhere = [&] { return dvec2(random() % 2500, random() % 2500); };
  for (int edit = 0; edit < 40; ++edit) {
    const auto kind = static_cast<FeatureKind>(static_cast<int>(FeatureKind::Site) + random() % 8);
    const dvec2 place = somewhere();
    if (edit % 4 < 2) list.push_back({kind, {place, place + dvec2(200, 30), place + dvec2(90, 220)}});
    if (edit % 4 == 2) list.back().points[1] += 50.0;
    if (edit % 4 == 3) list.erase(list.end() - 1 - static_cast<int>(random() % 2));
    const Grid<float> before = std::get<HeightField>(run->result()).samples;
    const Rect changed = run->redraw(list).value();
    ASSERT_EQ(digest(run->result()), digestOf(scene)) << "edit " << edit;
    const Grid<float>& after = std::get<HeightField>(run->result()).samples;
    forEach(before.rect(), [&](ivec2 p) { ASSERT_TRUE(changed.contains(p) || before[p] == after[p]); });
  }
  list.push_back({.kind = FeatureKind::Raise, .points = {{1000, 1000}}, .radius = 100});
  EXPECT_LE(run->redraw(list).value().area(), 64 * 64) << "a stroke touches only its own tiles";
}

TEST(Grading, SitesAndRoadsWorkOnAnImportedMap) {
  const std::string map = "open " + testFile("pinned/hills.png") + " --spacing 10 --range 0,150";
  const HeightField before = fieldOf(map);
  const double side = Surveyor{before}.width();
  Scene scene = sceneOf(map);
  const Polyline site{{0.6 * side, 0.3 * side}, {0.8 * side, 0.32 * side}, {0.75 * side, 0.5 * side}},
      road{{0.05 * side, 0.1 * side}, {0.3 * side, 0.4 * side}, site[0]};
  addFeature(scene.settings, {.kind = FeatureKind::Road, .points = road, .width = 24, .grade = 0.06});
  addFeature(scene.settings, {FeatureKind::Site, site});
  const auto field = std::get<HeightField>(finishedRun(scene)->result());
  const Surveyor land{field};
  ASSERT_GT(Surveyor{before}.steepestGradeOf(road), 0.15);
  EXPECT_LE(land.steepestGradeOf(road), 0.06);
  EXPECT_EQ(land.surveyOf(site).x, land.surveyOf(site).y);
  const dvec2 middle = (road[0] + road[1]) / 2.0, way = glm::normalize(road[1] - road[0]),
              across = 10.0 * dvec2(-way.y, way.x);
  EXPECT_NEAR(land.heightAt(middle + across), land.heightAt(middle - across), 0.2);
  EXPECT_LE(drainageOf(surfaceOf(field)).ponded, drainageOf(surfaceOf(before)).ponded + 0.002);
}

TEST(Grading, RoadsFordRiversWithoutDammingThem) {
  for (int seed = 1; seed <= 4; ++seed) {
    const std::string land = fmt::format("sketch --width 6000 --size 513 --seed {} ", seed);
    const HeightField field = fieldOf(land + "--feature=road\tpoints=200,300;5800,5000\twidth=25");
    int fords = 0;
    forEach(field.samples.rect(),
            [&](ivec2 p) { fords += field.channels.landUse[p].x > 0.5F && field.channels.water[p] > 0 ? 1 : 0; });
    EXPECT_GT(fords, 0);
    EXPECT_EQ(countDeadEnds(field), 0);
  }
}

TEST(Features, PlantsKeepOffRoadsAndSitesAndFollowWoods) {
  const Polyline road{{0, 128}, {256, 100}}, site{{20, 10}, {120, 10}, {120, 80}, {20, 80}},
      wood{{10, 150}, {240, 150}, {240, 250}, {10, 250}};
  const auto plantsWith = [&](const std::vector<Feature>& features, plants::Storey storey, auto counts) {
    Scene scene = sceneOf("sketch --landform hills --width 2000 --size 513 --seed 3");
    scene.settings.as<Features>().list = features;
    const auto field = std::get<HeightField>(finishedRun(scene)->result());
    return std::ranges::count_if(plants::plantsIn(landOf(field, scene.look()), scene.look(), storey, {0, 0}),
                                 [&](const plants::Plant& plant) { return counts(dvec2(plant.place)); });
  };
  const auto isBuilt = [&](dvec2 place) { return isWithin(site, place) || distanceTo(road, place) < 6; };
  const auto inWood = [&](dvec2 place) { return isWithin(wood, place); };
  const std::vector<Feature> built{{FeatureKind::Site, site}, {.kind = FeatureKind::Road, .points = road, .width = 12}};
  for (const plants::Storey storey : {plants::Storey::Trees, plants::Storey::Undergrowth}) {
    EXPECT_GT(plantsWith({}, storey, isBuilt), 0);
    EXPECT_EQ(plantsWith(built, storey, isBuilt), 0);
  }
  const auto natural = plantsWith({}, plants::Storey::Trees, inWood);
  EXPECT_GT(natural, 0);
  EXPECT_EQ(plantsWith({{FeatureKind::Clearing, wood}}, plants::Storey::Trees, inWood), 0);
  EXPECT_GT(plantsWith({{FeatureKind::Forest, wood}}, plants::Storey::Trees, inWood), natural * 5 / 4);
}

TEST(Features, SayWhenTheyDoNothingOrBreakATiling) {
  const auto notesOf = [](const std::string& line) { return finishedRun(sceneOf(line))->notes(); };
  EXPECT_THAT(notesOf(kGround + "--feature=road\tpoints=9000,0;9000,500"),
              Contains(HasSubstr("Road 1 lies outside the map")));
  EXPECT_THAT(cli::unusedOptionNotes(cli::parseRequest({"terrain", "--feature=paint points=9,9 mask=a"}), Backend::Cpu),
              Contains(HasSubstr("the mask 'a' do nothing")));
  EXPECT_THAT(notesOf(kGround + "--wrap --feature=raise\tpoints=0,500"), Contains(HasSubstr("no longer tiles")));
  EXPECT_NE(fieldOf(kGround + "--wrap --feature=raise\tpoints=900,500").layout.period.x, 0);
}

TEST(Features, HaveOneDigestOnEveryBackend) {
  expectOneDigest(kIsland + " --size 129 --feature=region\tpoints=300,1500;1400,1500;1400,3000\tlandform=dunes");
  expectOneDigest(
      kCarved + "--size 65 --feature=smooth\tpoints=100,100;500,400\tunder-layers --feature=road\tpoints=0,0;600,500");
}
