// Sketches with features: the land obeys them, drains, and changes only near an edit.
#include "support/checks.hpp"
#include "support/sketches.hpp"

namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

HeightField landOfScene(const Scene& scene, Notes* notes = nullptr) {
  const std::unique_ptr<Run> run = finishedRun(scene);
  if (notes != nullptr) *notes = run->notes();
  return std::get<HeightField>(run->takeResult());
}

/// Prints each figure too, for the manual.
void expectObeyed(const Scene& scene, const std::string& title,
                  const std::function<bool(const Feature&, const Notes&)>& isExcused = {}) {
  SCOPED_TRACE(title + ": " + scene.commandLine());
  Notes notes;
  const HeightField field = landOfScene(scene, &notes);
  const Surveyor land{field};
  std::string figures;
  const auto noted = [&](const char* name, double value) {
    figures += fmt::format(" {} {:.3f}", name, value);
    return value;
  };
  for (const Feature& feature : titled(listedFeatures(scene.settings))) {
    const Polyline& points = feature.points;
    if (isExcused && isExcused(feature, notes)) continue;
    SCOPED_TRACE(feature.name);
    if (feature.kind == FeatureKind::Land) {
      EXPECT_GE(noted("overlap", land.overlapWith(points, [&](ivec2 p) { return land.heightAt(p) > 0; })), 0.93);
    } else if (feature.kind == FeatureKind::Range || feature.shape() == FeatureShape::Point) {
      EXPECT_NEAR(noted("summit", land.summitNear(points) / feature.height.value_or(0)), 1, 0.05);
    } else if (feature.kind == FeatureKind::River) {
      EXPECT_GE(noted("river", land.fractionWithWater(points)), 0.95);
    } else if (feature.kind == FeatureKind::Lake) {
      const auto isLake = [&](ivec2 p) {
        return land.isWet(p) && field.channels.current[p] == vec2(0) &&
               glm::distance(land.placeOf(p), points[0]) < 0.25 * land.width();
      };
      EXPECT_GE(noted("lake", land.overlapWith(points, isLake)), 0.7);
    } else if (feature.kind == FeatureKind::Site) {
      const dvec3 site = land.surveyOf(points);
      EXPECT_LT(noted("site", site.y - site.x), 0.5);
      EXPECT_GT(site.x, 0);
      EXPECT_EQ(site.z, 0) << "wet samples";
    } else if (feature.kind == FeatureKind::Road) {
      EXPECT_LE(noted("grade", land.steepestGradeOf(points)), feature.grade);
    }
  }
  EXPECT_EQ(countDeadEnds(field), 0);
  EXPECT_LE(noted("ponded", drainageOf(surfaceOf(field), 0).ponded), 0.01);
  fmt::print("{}:{}\n", title, figures);
  for (const std::string& note : notes) fmt::print("    {}\n", note);
}

Notes notesOn(const std::string& features) {
  Notes notes;
  const HeightField field = landOfScene(sceneOf("sketch --landform hills --width 4000 --size 257 " + features), &notes);
  EXPECT_EQ(countDeadEnds(field), 0) << features;
  EXPECT_TRUE(std::ranges::all_of(field.samples.all(), [](float sample) { return std::isfinite(sample); }));
  return notes;
}

/// Features lie anywhere, over each other and beyond the edge. Rivers, sites and roads obey or are named in a message.
void expectScribbleDrains(int seed) {
  std::mt19937 random(seed);
  const double width = std::array{4000, 1500, 12000, 40000}[seed / 4 % 4];
  Scene scene = sceneOf(
      fmt::format("sketch --size 513 --landform {} --width {} --seed {}", landformNames()[seed % 4], width, seed));
  const auto somewhere = [&] { return dvec2(random() % 1000, random() % 1000) / 1000.0; };
  if (seed % 3 != 0)
    addFeature(scene.settings, {FeatureKind::Land, listedFeatures(randomSketch(1, 65).settings)[0].points});
  for (Feature& coast : scene.settings.as<Features>().list) {
    for (dvec2& point : coast.points) point *= width / 4000;
  }
  for (int i = 0; i < 7; ++i) {
    Feature feature{static_cast<FeatureKind>(1 + random() % static_cast<int>(FeatureKind::Road))};
    const double reach = feature.kind == FeatureKind::Site ? 0.05 : (feature.kind == FeatureKind::Lake ? 0.15 : 0.3);
    const dvec2 start = somewhere(), heading = (somewhere() - 0.5) * reach;
    for (int k = 0; k < (feature.shape() == FeatureShape::Point ? 1 : 4); ++k) {
      const dvec2 offset =
          feature.shape() == FeatureShape::Line ? 1.5 * k * heading : reach * dvec2(k / 2, (k + 1) / 2 % 2);
      feature.points.push_back(glm::round(width * (start + offset + 0.3 * reach * (somewhere() - 0.5))));
    }
    if (feature.kind == FeatureKind::Region) feature.landform = static_cast<Landform>(random() % 4);
    addFeature(scene.settings, feature);
  }
  expectObeyed(scene, fmt::format("scribble {}", seed), [&](const Feature& feature, const Notes& notes) {
    const bool isOnMap = std::ranges::all_of(feature.points, [&](dvec2 p) { return glm::clamp(p, 0.0, width) == p; });
    return feature.kind < FeatureKind::River || !isOnMap || std::ranges::any_of(notes, [&](const std::string& note) {
             return note.starts_with(feature.name + ' ') && note.find("ends on dry land") == note.npos &&
                    note.find("needs") == note.npos;
           });
  });
}

struct LandChange {
  double fraction = 0;  ///< of the land that moved by over a metre
  double mean = 0;      ///< in metres
};

/// The land before and after one vertex of one feature is moved.
struct MovedVertex {
  MovedVertex(Scene scene, std::size_t feature, std::size_t point, dvec2 offset) : before(landOfScene(scene)) {
    vertex = scene.settings.as<Features>().list[feature].points[point] += offset;
    after = landOfScene(scene);
  }

  LandChange changeWhere(const std::function<bool(dvec2)>& isCounted) const {
    LandChange sum;
    int count = 0;
    forEach(before.samples.rect(), [&](ivec2 p) {
      if (before.samples[p] <= 0 || !isCounted(Surveyor{before}.placeOf(p))) return;
      const double moved = std::abs(Surveyor{before}.heightAt(p) - Surveyor{after}.heightAt(p));
      sum.fraction += moved > 1 ? 1 : 0;
      sum.mean += moved;
      ++count;
    });
    return {sum.fraction / count, sum.mean / count};
  }
  LandChange changeOfFarLand() const {
    return changeWhere([&](dvec2 place) { return glm::distance(place, vertex) > 1500; });
  }

  HeightField before, after;
  dvec2 vertex{0};
};

const std::string kSquare = "--feature=land\tpoints=600,600;3400,600;3400,3400;600,3400 ";

}  // namespace

TEST(DrawnLand, AnIslandObeysItsFeatures) { expectObeyed(sceneOf(kIsland), "island"); }

TEST(DrawnLand, RandomSketchesObeyTheirFeatures) {
  for (const int seed : {1, 6, 7, 12, 15}) expectObeyed(randomSketch(seed, 513), fmt::format("sketch {}", seed));
}

TEST(Audit, ManyDrawnSketchesObeyTheirFeatures) {
  for (int seed = 1; seed <= 10; ++seed)
    expectObeyed(sceneOf(fmt::format("{} --seed {}", kIsland, seed)), fmt::format("island {}", seed));
  for (int seed = 1; seed <= 80; ++seed) expectObeyed(randomSketch(seed, 1025), fmt::format("sketch {}", seed));
}

TEST(DrawnLand, ScribblesStillDrain) {
  for (int seed = 1; seed <= 4; ++seed) expectScribbleDrains(seed);
}

TEST(Audit, ManyScribblesStillDrain) {
  for (int seed = 1; seed <= 120; ++seed) expectScribbleDrains(seed);
}

TEST(DrawnLand, TheMeasuresFailForLandThatWasNotDrawn) {
  const std::vector<Feature> features = listedFeatures(sceneOf(kIsland).settings);
  const HeightField field = landOfScene(sceneOf("sketch --landform hills --width 4000 --size 513"));
  const Surveyor land{field};
  EXPECT_LT(land.overlapWith(features[0].points, [&](ivec2 p) { return land.heightAt(p) > 0; }), 0.7);
  EXPECT_LT(land.summitNear(features[1].points), 300);
  EXPECT_LT(land.fractionWithWater(features[3].points), 0.7);
  EXPECT_GT(land.surveyOf(features[4].points).y - land.surveyOf(features[4].points).x, 3);
  EXPECT_GT(land.steepestGradeOf(features[5].points), 0.12);
}

// The range lies in the north-west, and what is east of the river has catchments of its own.
TEST(DrawnLand, AnEditLeavesFarLandAsItWas) {
  for (int seed = 1; seed <= 3; ++seed) {
    const MovedVertex edit(sceneOf(fmt::format("{} --size 257 --seed {}", kIsland, seed)), 2, 1, {60, 150});
    EXPECT_GT(edit.changeWhere([&](dvec2 place) { return glm::distance(place, edit.vertex) < 400; }).fraction, 0.5);
    EXPECT_LT(edit.changeOfFarLand().fraction, 0.03);
    EXPECT_LT(edit.changeWhere([](dvec2 place) { return place.x > 2500; }).fraction, 0.01);
  }
}

// A moved divide changes the streams on both sides of it, so some edits reach further than that one.
TEST(Audit, EditsOfEveryKindMoveLittleOfTheFarLand) {
  std::vector<double> fractions;
  double largestMean = 0;
  for (int seed = 1; seed <= 10; ++seed) {
    const Scene scene = sceneOf(fmt::format("{} --size 257 --seed {}", kIsland, seed));
    const std::vector<Feature> features = listedFeatures(scene.settings);
    for (std::size_t i = 0; i < features.size(); ++i) {
      const LandChange far = MovedVertex(scene, i, features[i].points.size() / 2, {-60, 80}).changeOfFarLand();
      fractions.push_back(far.fraction);
      largestMean = std::max(largestMean, far.mean);
    }
  }
  std::ranges::sort(fractions);
  const double median = fractions[fractions.size() / 2];
  fmt::print("far land moved: median {:.4f}, most {:.3f}; by at most {:.2f} m on average\n", median, fractions.back(),
             largestMean);
  EXPECT_LT(median, 0.03);
}

TEST(DrawnLand, ADraftIsTheSameLandCoarsely) {
  Scene scene = sceneOf(kIsland);
  const HeightField whole = landOfScene(scene);
  scene.model->sketching->makeDraft(scene.settings);
  const HeightField draft = landOfScene(scene);
  ASSERT_EQ(draft.layout.size, ivec2(257));
  double error = 0;
  forEach(draft.samples.rect(),
          [&](ivec2 p) { error += std::abs(Surveyor{draft}.heightAt(p) - Surveyor{whole}.heightAt(4 * p)); });
  EXPECT_LT(error / static_cast<double>(draft.samples.rect().area()), 4) << "metres, of 540";
}

TEST(DrawnLand, LakesAndSitesLieAtTheirHeights) {
  for (const std::string landform : {"hills", "alpine", "canyons"}) {
    const Scene scene =
        sceneOf(fmt::format("sketch --landform {} --width 4000 --size 513 "
                            "{}--feature=lake\tpoints=1200,1200;1800,1100;1900,1700;1300,1800\theight=90 "
                            "--feature=site\tpoints=2500,2500;2800,2500;2800,2800;2500,2800\theight=35",
                            landform, kSquare));
    expectObeyed(scene, landform);
    const HeightField field = landOfScene(scene);
    const ivec2 middle = dvec2(1550, 1450) / field.layout.spacing;
    EXPECT_NEAR((field.samples[middle] + field.channels.water[middle]) * field.layout.scale, 90, 0.01);
    EXPECT_NEAR(Surveyor{field}.heightAt(dvec2(2650)), 35, 0.01);
    const auto isSea = [&](ivec2 p) { return field.samples[p] <= 0; };
    EXPECT_EQ(waterThatDrains(field, 0, isSea)[middle], 1) << "a river leads from the lake to the sea";
  }
}

TEST(DrawnLand, ARegionHasItsOwnLandformAndClimate) {
  const auto slopeOfHalf = [](const HeightField& field, int half) {
    double sum = 0;
    forEach(Rect::at({20 + 140 * half, 20}, {80, 200}),
            [&](ivec2 p) { sum += std::abs(field.samples[p] - field.samples[p + 1]); });
    return sum;
  };
  const std::string east =
      "sketch --landform hills --width 8000 --size 257 "
      "--feature=region\tpoints=4000,0;8000,0;8000,8000;4000,8000\tlandform=";
  const HeightField alpine = landOfScene(sceneOf(east + "alpine")), dunes = landOfScene(sceneOf(east + "dunes"));
  EXPECT_GT(slopeOfHalf(alpine, 1), 2 * slopeOfHalf(alpine, 0));
  EXPECT_EQ(dunes.channels.landUse[ivec2(30, 128)].w, 0);
  EXPECT_LT(dunes.channels.landUse[ivec2(220, 128)].w, -0.6);
}

TEST(DrawnLand, WishesThatCannotBeMetAreNamed) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"river\tpoints=1000,1000;2000,2000\tname=Avon", "River 'Avon' ends on dry land"},
      {"river\tpoints=2000,3900;2000,2000", "River 1 starts in the sea"},
      {"river\tpoints=100,100;100,900", "River 1 has too little land"},
      {"river\tpoints=1000,2000;3500,2000 --feature=river\tpoints=2000,1000;2000,3500", "River 2 meets another river"},
      {"river\tpoints=2000,3000;1000,2000;2000,1000;3000,2000;1500,2600;1500,1800", "River 1 ends on dry land"},
      {"peak\tpoints=200,200\theight=100", "Peak 1 lies in the sea"},
      {"peak\tpoints=9000,200", "Peak 1 lies outside the map"},
      {"peak\tpoints=2000,2000\theight=90000", "Peak 1 cannot be at 90000 m"},
      {"peak\tpoints=2000,2000\theight=600 --feature=peak\tpoints=2100,2000\theight=100",
       "Peak 2 lies within a higher mountain"},
      {"lake\tpoints=100,100;400,100;300,400", "Lake 1 lies in the sea"},
      {"lake\tpoints=300,1500;1500,1500;1500,2200;300,2200", "Lake 1 reaches the sea"},
      {"site\tpoints=300,1500;800,1500;800,1800;300,1800", "Site 1 reaches into the sea"},
      {"site\tpoints=1800,2500;2200,2500;2200,2800;1800,2800 --feature=river\tpoints=2000,1500;2000,3500",
       "Site 1 has water in it"},
      {"peak\tpoints=2000,2000\theight=500 --feature=road\tpoints=700,2000;2000,2000", "Road 1 needs"}};
  for (const auto& [features, message] : cases)
    EXPECT_THAT(notesOn(fmt::format("{}--feature={}", kSquare, features)), Contains(HasSubstr(message)));
  EXPECT_THAT(
      notesOn(kSquare + "--feature=river\tpoints=2000,1500;2000,3500 --feature=river\tpoints=1000,2000;2000,2500"),
      IsEmpty());
}

TEST(DrawnLand, LinesTooLongToSolveAreRefusedAtOnce) {
  Scene scene = sceneOf("sketch --width 1000");
  Feature river{FeatureKind::River};
  for (int i = 0; i < 1000; ++i) river.points.emplace_back(i % 2 * 1000, i);
  addFeature(scene.settings, river);
  EXPECT_THAT(refusalOf([&] { producerOn(Backend::Cpu).start(scene); }), HasSubstr("at most 300 times"));
}

TEST(DrawnLand, LandThatReachesTheEdgeGoesOnBeyondIt) {
  const HeightField field =
      landOfScene(sceneOf("sketch --width 4000 --size 257 --feature=land\tpoints=0,0;4000,0;4000,2500;0,2500"));
  for (int x = 0; x < 257; ++x) {
    EXPECT_GT(field.samples[ivec2(x, 0)], 0) << x;
    EXPECT_LT(field.samples[ivec2(x, 256)], 0) << x;
  }
}
