#include "scene/scene_file.hpp"
#include "support/checks.hpp"
#include "ui/state/film_editor.hpp"

TEST(CameraPath, PassesItsKeysSmoothlyAndNeverOvershoots) {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> unit(0, 1);
  for (int trial = 0; trial < 30; ++trial) {
    CameraPath path;
    for (int i = 0; i < 2 + trial % 6; ++i) {
      path.keys.push_back(
          {i == 0 ? 0 : path.seconds() + (2 + random() % 40) / 4.0,
           {1000.0 * dvec3(unit(random), unit(random), unit(random)), 360 * unit(random), 60 * unit(random)}});
    }
    ASSERT_EQ(CameraPath::parse(path.text()).text(), path.text());
    constexpr double kMoment = 1e-5;
    for (std::size_t i = 0; i < path.keys.size(); ++i) {
      const CameraKey& key = path.keys[i];
      const auto near = [&](double later) { return path.at(key.seconds + later).camera.position; };
      ASSERT_LT(glm::distance(near(0), key.camera.position), 1e-9);
      ASSERT_LT(glm::length(near(kMoment) - 2.0 * near(0) + near(-kMoment)) / kMoment, 0.5)
          << "no jolt, even at the ends";
      for (int step = 1; step < 10 && i > 0; ++step) {
        const CameraKey& before = path.keys[i - 1];
        const double height = path.at(glm::mix(before.seconds, key.seconds, step / 10.0)).camera.position.y;
        ASSERT_LE((height - before.camera.position.y) * (height - key.camera.position.y), 0);
      }
    }
  }
}

TEST(CameraPath, TurnsTheShortWayAndRunsThroughMidnight) {
  const CameraPath path = CameraPath::parse("0,0,0,0,350,0,22; 1,0,0,0,0,0; 2,0,0,0,30,0,4");
  EXPECT_THAT(path.at(0.5).camera.heading, testing::AllOf(testing::Gt(350), testing::Lt(360)));
  EXPECT_NEAR(path.at(1).hour.value_or(-1), 1, 1e-9);
  EXPECT_EQ(CameraPath::parse("0,1,2,3,4,5").at(9).hour, std::nullopt);
}

TEST(CameraPath, OverAGlobeItSlowsDownAsItNearsTheGround) {
  CameraPath path = CameraPath::parse("0,3e6,1e7,0,0,-90; 20,0,500,0,0,0; 30,900,520,0,0,0");
  const auto fastest = [&] {  // in heights a second
    double most = 0;
    for (int step = 0; step < 3000; ++step) {
      const dvec3 here = path.at(step / 100.0).camera.position;
      most = std::max(most, 100 * glm::distance(path.at((step + 1) / 100.0).camera.position, here) / here.y);
    }
    return most;
  };
  EXPECT_GT(fastest(), 10);
  path.overGlobe = true;
  EXPECT_LT(fastest(), 1);
  for (const CameraKey& key : path.keys)
    EXPECT_LT(glm::distance(path.at(key.seconds).camera.position, key.camera.position), 1e-6);

  path.keys =
      CameraPath::parse("0,9e5,4e6,0,0,0; 2,3e5,5e5,0,0,0; 4,5e4,4e4,0,0,0; 6,900,600,0,0,0; 9,0,550,0,0,0").keys;
  for (int step = 0; step < 900; ++step)
    ASSERT_LE(path.at((step + 1) / 100.0).camera.position.x, path.at(step / 100.0).camera.position.x)
        << "it never overshoots";
}

TEST(CameraPath, RefusesWhatIsNoPath) {
  for (const char* keys : {"0,1,2,3,4", "0,1,2,3,4,x", "0,1,2,3,4,5,6,7", "-1,1,2,3,4,5", "0,1,2,3,4,5,25",
                           "0,nan,2,3,4,5", "1,0,0,0,0,0;1,9,0,0,0,0"})
    EXPECT_THAT(refusalOf([&] { CameraPath::parse(keys); }), HasSubstr("--keys cannot have the key '")) << keys;
}

TEST(FilmEditor, KeysAreEditedPreviewedAndSavedWithTheScene) {
  Scene scene = sceneOf("terrain --hour 7");
  ui::FilmEditor filmEditor;
  for (int i = 0; i < 100; ++i) {
    scene.light().hour = 7 + i / 10.0;
    filmEditor.addKey(scene, {{100.25 * i, 50.5, 0.5}, 10.5, -3.5});
  }
  EXPECT_TRUE(parseScene(formatScene(scene, ""), "film.toml") == scene);
  const auto seconds = [&] { return CameraPath{scene.viewpoint().keys}.seconds(); };
  EXPECT_EQ(seconds(), 99 * 4) << "at an even pace";
  ui::FilmEditor::setGapBefore(scene, 1, 1.5);
  EXPECT_EQ(seconds(), 99 * 4 - 2.5);
  ui::FilmEditor::removeKey(scene, 0);
  EXPECT_EQ(seconds(), 98 * 4);

  filmEditor.play(scene);
  filmEditor.update(scene.viewpoint(), scene.light(), 4, false);
  EXPECT_EQ(scene.viewpoint().space.value().position.x, 200.5);
  EXPECT_NEAR(scene.light().hour.value(), 7.2, 1e-9);
  EXPECT_TRUE(filmEditor.playing());
  filmEditor.update(scene.viewpoint(), scene.light(), 1000, false);
  EXPECT_FALSE(filmEditor.playing());
  EXPECT_EQ(scene.viewpoint().space.value().position.x, 100.25 * 99);
}
