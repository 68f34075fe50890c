// The feature editor without a window, on a map of 10 m to the point, and how the session follows it.
#include "ui/input/feature_editor.hpp"
#include "support/checks.hpp"
#include "support/session.hpp"
#include "support/sketches.hpp"

namespace {

struct Pen {
  void send(dvec2 screen, bool pressed, bool down) {
    editor.update({screen,
                   screen * 10.0,
                   pressed,
                   down,
                   [](dvec2 place) { return std::optional(place / 10.0); },
                   {.size = ivec2(401), .spacing = dvec2(10)}},
                  scene);
  }
  void drag(const Polyline& path) {
    send(path.front(), true, true);
    for (const dvec2 point : path) send(point, false, true);
    send(path.back(), false, false);
  }
  void click(dvec2 screen) { drag({screen}); }
  const std::vector<Feature>& features() const { return listedFeatures(scene.settings); }

  Scene scene = sceneOf("sketch --width 4000");
  ui::FeatureEditor editor;
};

}  // namespace

TEST(FeatureEditor, DrawsByDraggingOrByClicks) {
  Pen pen;
  pen.editor.choose(FeatureKind::River);
  pen.drag({{10, 10}, {30, 10}, {50, 11}, {50, 60}});
  for (const dvec2 point : Polyline{{100, 100}, {150, 100}, {150, 160}, {151, 161}}) pen.click(point);
  pen.editor.choose(FeatureKind::Site);
  pen.drag({{200, 200}, {220, 210}, {240, 220}});
  pen.click({300, 300});
  pen.editor.choose(FeatureKind::Volcano);
  pen.drag({{300, 100}, {340, 130}});
  ASSERT_EQ(pen.features().size(), 4U) << "one click makes no outline";
  EXPECT_EQ(pen.features()[0].points, (Polyline{{100, 100}, {500, 110}, {500, 600}}));
  EXPECT_EQ(pen.features()[1].points, (Polyline{{1000, 1000}, {1500, 1000}, {1500, 1600}}));
  EXPECT_EQ(pen.features()[2].points, (Polyline{{2000, 2000}, {2400, 2000}, {2400, 2200}, {2000, 2200}}));
  EXPECT_EQ(pen.features()[3].radius, 500);
}

TEST(FeatureEditor, HandlesMoveReshapeAndDelete) {
  Pen pen;
  pen.scene.set("feature", "lake points=1000,1000;2000,1000;2000,2000");
  pen.drag({{120, 103}, {130, 123}});
  EXPECT_EQ(pen.features()[0].points, (Polyline{{1100, 1200}, {2100, 1200}, {2100, 2200}}));
  pen.drag({{110, 120}, {100, 100}});
  pen.drag({{210, 170}, {260, 170}});
  EXPECT_EQ(pen.features()[0].points, (Polyline{{1000, 1000}, {2100, 1200}, {2600, 1700}, {2100, 2200}}));
  pen.click({210, 120});
  pen.editor.remove(pen.scene);
  EXPECT_EQ(pen.features()[0].points.size(), 3U);
  pen.click({390, 390});
  pen.editor.remove(pen.scene);
  EXPECT_EQ(pen.features().size(), 1U) << "a click on nothing selects nothing";
  pen.click({260, 170});
  pen.editor.remove(pen.scene);
  EXPECT_TRUE(pen.features().empty());
}

TEST(Session, ShowsADraftWhileTheMouseIsDownAndTheWholeLandAfter) {
  ui::Session session(gpu(), sceneOf(kIsland + " --size 513"), Backend::Cpu, {});
  settle(session);
  session.dragging = true;
  session.document.edit([](Scene& scene) { scene.settings.as<Features>().list[1].points[0].x -= 200; });
  session.update(0.01);
  EXPECT_EQ(session.shown()->draftStep, 2);
  EXPECT_EQ(session.shownWhole(), nullptr) << "exports must not take it";
  session.dragging = false;
  settle(session);
  EXPECT_FALSE(session.shown()->draftStep);
  EXPECT_EQ(digest(session.shown()->run().result()), digestOf(session.scene));
}

TEST(Session, AStrokeChangesTheShownResultInPlace) {
  ui::Session session(gpu(), sceneOf("terrain --size 257 --carve 1 --feature=raise\tpoints=100,100"), Backend::Gpu, {});
  settle(session);
  Drawable& drawable = session.shown()->drawable();
  drawable.onDevice();
  const std::uint64_t identity = drawable.identity();
  for (const char* stroke : {"lower points=900,900;1500,1200", "smooth points=2000,300"}) {
    session.document.edit([&](Scene& scene) { scene.set("feature", stroke); });
    session.update(0.01);
  }
  ASSERT_EQ(session.shown()->drawable().identity(), identity);
  const auto& field = std::get<HeightField>(drawable.run().result());
  EXPECT_EQ(digest(field), digestOf(session.scene));
  Grid<float> uploaded(field.layout.size);
  std::get<DeviceField>(drawable.onDevice().kind).samples->read(uploaded.rect(), uploaded.row(0), uploaded.size().x);
  EXPECT_EQ(uploaded, field.samples);
}
