#include "models/pipeline/layer_cache.hpp"
#include "models/pipeline/layer_text.hpp"
#include "support/checks.hpp"
#include "support/drainage.hpp"

namespace {

const std::string kHills = "terrain --size 129x97 --feature-size 64 --spacing 30";
const std::string kRivers = "carve=1 river-source=200 lakes=0.1";
const std::vector<std::string> kSameSize{"carve=1 river-source=200", "erode=10", "ridges=80"};

Scene layered(const std::string& line, const std::vector<std::string>& layers) {
  Scene scene = sceneOf(line);
  for (const std::string& layer : layers) scene.set("layer", layer);
  return scene;
}

HeightField landOf(const std::vector<std::string>& layers, const std::string& line = kHills) {
  return std::get<HeightField>(finishedRun(layered(line, layers))->result());
}

double metresAt(const HeightField& field, ivec2 p) { return field.samples[p] * field.layout.metresPerSample(); }

/// Writes a picture from rows of shades from 0 to 9, and returns the key that uses it as a mask.
std::string maskOf(const Path& file, const std::vector<std::string>& rows) {
  std::string text = fmt::format("P2 {} {} 9\n", rows[0].size(), rows.size());
  for (const std::string& row : rows) {
    for (const char shade : row) text += {shade, ' '};
  }
  writeTextFile(file, text);
  return fmt::format(" mask='{}'", file.string());
}

/// How many of the samples that `where` picks differ in their height or in any channel, and how many it picks.
template <class Where>
ivec2 changesBetween(const HeightField& before, const HeightField& after, Where where) {
  EXPECT_EQ(before.layout.scale, after.layout.scale);
  ivec2 counts(0);
  forEach(before.samples.rect(), [&](ivec2 p) {
    if (!where(p)) return;
    bool same = std::bit_cast<uint>(before.samples[p]) == std::bit_cast<uint>(after.samples[p]);
    forEachChannel(
        [&]<class T>(const Channel&, const Grid<T>& a, const Grid<T>& b) {
          same = same && (a.empty() ? T(0) : a[p]) == (b.empty() ? T(0) : b[p]);
        },
        before.channels, after.channels);
    counts += ivec2(same ? 0 : 1, 1);
  });
  return counts;
}

/// The most that a lake's surface stands above a dry sample beside it, or above the next sample of the lake, in metres.
double worstLeakOf(const HeightField& field) {
  const Grid<double> surface = surfaceOf(field);
  const auto inLake = [&](ivec2 p) { return field.channels.water[p] > 0 && field.channels.current[p] == vec2(0); };
  double worst = 0;
  forEach(surface.rect().grown(-1, -1), [&](ivec2 p) {
    for (const ivec2 q : {p + ivec2(1, 0), p - ivec2(1, 0), p + ivec2(0, 1), p - ivec2(0, 1)}) {
      if (inLake(p) && (inLake(q) || field.channels.water[q] == 0)) worst = std::max(worst, surface[p] - surface[q]);
    }
  });
  return worst * field.layout.metresPerSample();
}

double wetFractionOf(const HeightField& field) {
  const auto depths = field.channels.water.all();
  return static_cast<double>(std::ranges::count_if(depths, [](float depth) { return depth > 0; })) /
         static_cast<double>(depths.size());
}

double drainedFractionOf(const HeightField& field) {
  const Rect inside = field.samples.rect().grown(-1, -1);
  return fractionOfWaterThatDrains(field, 0.01 / field.layout.metresPerSample(),
                                   [&](ivec2 p) { return !inside.contains(p) && field.channels.water[p] > 0; });
}

}  // namespace

TEST(Layers, TheFirstOfAStepEqualsItsFlag) {
  for (const auto& [name, value] : {std::pair("carve", "1"), {"erode", "9"}, {"refine", "2"}, {"ridges", "70"}}) {
    EXPECT_EQ(digestOf(layered(kHills, {fmt::format("{}={}", name, value)})),
              digestOf(sceneOf(fmt::format("{} --{} {}", kHills, name, value))));
  }
}

TEST(Layers, FlagsBecomeLayersWithoutChangingTheResult) {
  for (const char* flags : {"--carve 1 --erode 5 --ridges 40", "--carve 1 --refine 2 --step-order carve",
                            "--carve 1 --refine 2 --step-order carve --keep-water --layer erode=3"}) {
    const Scene flagged = sceneOf(fmt::format("{} {}", kHills, flags));
    Scene converted = flagged;
    EXPECT_EQ(editableLayers(converted.settings).size(), layersOf(flagged.settings).size());
    EXPECT_THAT(flaggedSteps(converted.settings), testing::IsEmpty());
    EXPECT_EQ(digestOf(converted), digestOf(flagged)) << flags;
  }
}

TEST(Layers, EachHasItsOwnStreamWhichMovingAndSwitchingOffKeep) {
  // With none of the base kept, the last range is all that is left.
  const std::string range = "ridges=80 ridge-base=0";
  Scene twice = layered(kHills, {range, range});
  const std::string first = digestOf(layered(kHills, {range})), second = digestOf(twice);
  EXPECT_NE(first, second);
  EXPECT_EQ(digestOf(layered(kHills + " --ridges 9", {range})), second);
  std::vector<Layer>& layers = editableLayers(twice.settings);
  layers[0].options().enabled = false;
  EXPECT_EQ(digestOf(twice), second);
  layers[0].options().enabled = true;
  std::swap(layers[0], layers[1]);
  EXPECT_EQ(digestOf(twice), first);
}

TEST(Layers, LeaveEveryBitWhereThePictureIsBlackAndActFullyWhereItIsWhite) {
  const ScratchFolder folder;
  const std::string east = maskOf(folder.path() / "east side.pgm", {"00009999"});
  const HeightField wet = landOf({kRivers}), dry = landOf({});
  for (const std::string& step : kSameSize) {
    for (const char* keeps : {" keep-water=true", " keep-water=false"}) {
      const HeightField after = landOf({kRivers, step + east + keeps});
      EXPECT_EQ(changesBetween(wet, after, [](ivec2 p) { return p.x < 56; }).x, 0) << step << keeps;
      EXPECT_GT(changesBetween(wet, after, [](ivec2 p) { return p.x > 72; }).x, 2000) << step << keeps;
    }
    const HeightField masked = landOf({step + east}), whole = landOf({step});
    forEach({{73, 0}, dry.layout.size}, [&](ivec2 p) { ASSERT_EQ(metresAt(masked, p), metresAt(whole, p)) << step; });
    const double half = metresAt(masked, {64, 40}), ends = metresAt(dry, {64, 40}) + metresAt(whole, {64, 40});
    EXPECT_NEAR(half, ends / 2, 1e-3) << step;
  }
}

TEST(Layers, AMaskThatCoversNothingGivesTheInputAndSaysSo) {
  const ScratchFolder folder;
  const auto run = finishedRun(
      layered(kHills, {kRivers, "erode=9" + maskOf(folder.path() / "a.pgm", {"0"}), "ridges=9 mask=height:9e5..1e6"}));
  EXPECT_EQ(digest(run->result()), digestOf(layered(kHills, {kRivers})));
  EXPECT_THAT(run->notes(), testing::Contains(HasSubstr("covers none of the map")).Times(2));
}

TEST(Layers, ActOnlyWithinTheirHeightsAndSlopes) {
  const HeightField before = landOf({});
  const auto slopeAt = [&](ivec2 p) {
    const auto rise = [&](ivec2 hop) { return (metresAt(before, p + hop) - metresAt(before, p - hop)) / 60; };
    return glm::degrees(std::atan(std::hypot(rise({1, 0}), rise({0, 1}))));
  };
  const Rect inner = before.samples.rect().grown(-1, -1);
  for (const std::string& step : kSameSize) {
    const HeightField high = landOf({step + " mask=height:300..700"}), steep = landOf({step + " mask=slope:25..40"});
    const auto inBand = [&](ivec2 p) { return metresAt(before, p) >= 300 && metresAt(before, p) <= 700; };
    const auto onSlope = [&](ivec2 p) { return !inner.contains(p) || std::abs(slopeAt(p) - 32.5) < 7.5 + 1e-6; };
    for (const auto& [outside, inside] :
         {std::pair(changesBetween(before, high, std::not_fn(inBand)), changesBetween(before, high, inBand)),
          std::pair(changesBetween(before, steep, std::not_fn(onSlope)), changesBetween(before, steep, onSlope))}) {
      EXPECT_EQ(outside.x, 0) << step;
      EXPECT_GT(outside.y, 1000) << step;
      EXPECT_GT(inside.x, inside.y * 0.7) << step;
    }
  }
  EXPECT_EQ(digestOf(layered(kHills, {"carve=1 mask=slope:0..90"})), digestOf(layered(kHills, {"carve=1"})));
  EXPECT_EQ(digestOf(layered(kHills, {"carve=1 mask=height:-1e6..1e6"})), digestOf(layered(kHills, {"carve=1"})));
}

TEST(Layers, RefiningOnlyInterpolatesWhereItsMaskIs0) {
  const ScratchFolder folder;
  const HeightField masked = landOf({"refine=4" + maskOf(folder.path() / "a.pgm", {"00009999"})});
  EXPECT_EQ(changesBetween(landOf({"refine=4 refine-roughness=0"}), masked, [](ivec2 p) { return p.x < 220; }).x, 0);
  EXPECT_EQ(changesBetween(landOf({"refine=4"}), masked, [](ivec2 p) { return p.x > 292; }).x, 0);
  EXPECT_GT(changesBetween(landOf({"refine=4"}), masked, [](ivec2 p) { return p.x < 220; }).x, 50000);
}

TEST(Layers, AWrappedMapStillTiles) {
  const ScratchFolder folder;
  const HeightField land = landOf({kRivers + maskOf(folder.path() / "a.pgm", {"0599", "9999"}),
                                   "refine=2 mask=slope:9..90", "erode=5 mask=height:0..600"},
                                  kHills + " --wrap");
  const auto repeats = [&](const auto& map) {
    return map == tabulate(map.size(), [&](ivec2 p) { return map[p % (map.size() - 1)]; });
  };
  EXPECT_TRUE(repeats(land.samples));
  forEachChannel([&](const Channel& channel, const auto& map) { EXPECT_TRUE(repeats(map)) << channel.name; },
                 land.channels);
}

TEST(Layers, RiversAndLakesComeThroughRefining) {
  for (const std::string& line :
       {kHills + " --seed 1", kHills + " --seed 2 --shape plain", kHills + " --seed 3 --shape valleys"}) {
    const HeightField coarse = landOf({kRivers}, line), fine = landOf({kRivers, "refine=4"}, line);
    forEach(coarse.samples.rect(), [&](ivec2 p) {
      ASSERT_EQ(fine.layout.value(fine.samples[4 * p]), coarse.layout.value(coarse.samples[p]));
      ASSERT_EQ(fine.layout.value(fine.channels.water[4 * p]), coarse.layout.value(coarse.channels.water[p]));
    });
    EXPECT_NEAR(wetFractionOf(fine) / wetFractionOf(coarse), 1, 0.25) << line;
    EXPECT_GT(drainedFractionOf(fine), drainedFractionOf(coarse) - 0.005) << line;
    EXPECT_TRUE(landOf({kRivers, "refine=4 keep-water=false"}, line).channels.water.empty());
  }
}

TEST(Layers, RiversAndLakesKeepTheirBedsAndBanksThroughEveryStep) {
  const HeightField before = landOf({kRivers});
  const auto isWet = [&](ivec2 p) { return before.channels.water[p] > 0; };
  for (const std::string& step : kSameSize) {
    const HeightField after = landOf({kRivers, step});
    const ivec2 wet = changesBetween(before, after, isWet), dry = changesBetween(before, after, std::not_fn(isWet));
    EXPECT_EQ(wet.x, 0) << step;
    EXPECT_GT(wet.y, 300);
    EXPECT_GT(dry.x, 0.7 * dry.y) << step;
    forEach(before.samples.rect().grown(-1, -1), [&](ivec2 p) {
      if (!isWet(p)) return;
      const float surface = before.samples[p] + before.channels.water[p];
      forEach({p - 1, p + 2},
              [&](ivec2 q) { ASSERT_GE(after.samples[q], std::min(before.samples[q], surface)) << step; });
    });
  }
}

TEST(Layers, ALakeThatAMaskCutsIsLevelAndSpillsNowhere) {
  const ScratchFolder folder;
  const std::string line = kHills + " --shape plain --seed 2", lakes = "carve=1 lakes=0.4 river-source=1000000";
  const HeightField whole = landOf({lakes}, line),
                    cut = landOf({lakes + maskOf(folder.path() / "a.pgm", {"0959", "9095", "5909"})}, line);
  EXPECT_GT(wetFractionOf(cut), 0.01);
  EXPECT_LT(worstLeakOf(cut), worstLeakOf(whole) + 0.01);
}

TEST(Layers, AreSpeltAsPeopleWriteThem) {
  const auto spelt = [](const std::string& text) {
    return formatLayer(layersOf(layered("terrain", {text}).settings).at(0));
  };
  EXPECT_EQ(spelt("  lakes = 0.1\t--Carve=2 river_source=1k "), "carve=2 lakes=0.1 river-source=1000 stream=0");
  EXPECT_EQ(spelt("erode mask= keep-water=no"), "erode=200 keep-water=false stream=0");
  const std::string awkward = R"(refine=2 mask="C:\a ""b"" it's=.png" stream=7)";
  EXPECT_EQ(spelt(awkward), awkward);
  for (const auto& [text, message] :
       std::vector<std::pair<std::string, std::string>>{{"", "needs a step"},
                                                        {"carv=1", "the nearest is 'carve'"},
                                                        {"carve=1 erode=2", "has carve and erode"},
                                                        {"carve=7", "--layer 'carve=7': carve cannot be '7'"},
                                                        {"carve=1 ridge-base=0", "there is no key 'ridge-base'"},
                                                        {"carve=1 lakes", "write lakes=VALUE"},
                                                        {"carve=1 lakes=0 lakes=1", "given twice"},
                                                        {"carve=1 mask=my map.png", "in quotes"},
                                                        {"carve=1 mask='a", "not closed"},
                                                        {"carve=1 mask=slope:40..20", "lower number first"},
                                                        {"carve=1 mask=slope:0..91", "from 0 to 90"},
                                                        {"carve=1 mask=height:5", "height:LOW..HIGH"},
                                                        {"carve=1 mask=height", "height:LOW..HIGH"}})
    EXPECT_THAT(refusalOf([&, &layer = text] { spelt(layer); }), HasSubstr(message));
}

TEST(Layers, AMissingMaskIsRefusedBeforeAnyWork) {
  EXPECT_THAT(refusalOf([] {
                producerOn(Backend::Cpu).start(layered(kHills, {"erode=9", "carve=1 mask=nowhere.png"}));
              }),
              HasSubstr("nowhere.png"));
}

TEST(LayerCache, RunsOnlyTheStagesFromTheOneThatChanged) {
  const ScratchFolder folder;
  const Path picture = folder.path() / "a.pgm";
  for (const Backend backend : {Backend::Reference, Backend::Cpu, Backend::Gpu}) {
    const std::vector<std::string> layers{"ridges=40", "carve=1" + maskOf(picture, {"09"}), "erode=4"};
    LayerCache cache;
    const auto stagesFor = [&](const Scene& scene) {
      cache.counts = {};
      EXPECT_EQ(digestOf(scene, backend, {.cache = &cache}), digestOf(scene));
      return cache.counts.stagesRun;
    };
    EXPECT_EQ(stagesFor(layered(kHills, layers)), 4);
    EXPECT_EQ(stagesFor(layered(kHills + " --hour 9", layers)), 0);
    EXPECT_EQ(stagesFor(layered(kHills, {layers[0], layers[1]})), 0);
    EXPECT_EQ(stagesFor(layered(kHills, {layers[0], layers[1], "erode=5"})), 1);
    EXPECT_EQ(stagesFor(layered(kHills, {layers[0], layers[1] + " enabled=false", layers[2]})), 1);
    EXPECT_EQ(stagesFor(layered(kHills + " --seed 2", layers)), 4);
    maskOf(picture, {"990"});
    EXPECT_EQ(stagesFor(layered(kHills, layers)), 2) << "the mask's file has changed";
  }
}

TEST(LayerCache, StaysWithinItsBudget) {
  constexpr std::size_t kBudget = 400'000;  // a carved map is 300 kB, and a bare one 50 kB
  LayerCache cache(kBudget);
  for (const char* last : {"carve=1", "carve=2", "refine=8", "carve=1"}) {
    const Scene scene = layered(kHills, {"ridges=9", last});
    EXPECT_EQ(digestOf(scene, Backend::Cpu, {.cache = &cache}), digestOf(scene));
    EXPECT_THAT(cache.bytes(), testing::AllOf(testing::Gt(50'000), testing::Le(kBudget)));
  }
  EXPECT_EQ(cache.counts.stagesRun, 6) << "the first carving was evicted, and the ridges never";
}

TEST(LayerCache, LeavesResultsOnTheGpuUntilTheHostAsksForThem) {
  for (const char* layer : {"carve=1", "erode=4"}) {
    const Scene scene = layered(kHills, {layer});
    const std::string expected = digestOf(scene);
    LayerCache cache;
    const std::size_t before = gl::Object::liveBytes();
    {
      gl::Queue queue(gpu());  // the cached runs outlive it
      ASSERT_NE(finishedRun(scene, Backend::Gpu, {.queue = &queue, .cache = &cache})->onDevice(), nullptr);
    }
    EXPECT_LT(gl::Object::liveBytes() - before, cache.bytes()) << layer;
    const auto readbacksOfResult = [&] {
      const std::int64_t start = gpu().counts.readbacks;
      EXPECT_EQ(digestOf(scene, Backend::Gpu, {.cache = &cache}), expected) << layer;
      return gpu().counts.readbacks - start;
    };
    EXPECT_GT(readbacksOfResult(), 0) << layer;
    EXPECT_EQ(readbacksOfResult(), 0) << layer;
    EXPECT_EQ(cache.counts.stagesRun, 2);
  }
}

TEST(LayerCache, KeepsWhatWasDrawnOnTheGpu) {
  // The GPU finishes the first, and the host blends the second.
  for (const std::string mask : {"", " mask=slope:5..90"}) {
    LayerCache cache;
    const auto textureOf = [&](const std::string& last) {
      return std::get<DeviceField>(
                 finishedRun(layered(kHills, {last + mask}), Backend::Gpu, {.cache = &cache})->onDevice()->kind)
          .samples;
    };
    const gl::Texture* first = textureOf("erode=4");
    EXPECT_NE(textureOf("erode=5"), first);
    const gl::Device::Counts before = gpu().counts;
    const std::size_t bytes = gl::Object::liveBytes();
    EXPECT_EQ(textureOf("erode=4"), first);
    EXPECT_EQ(gpu().counts.dispatches + gpu().counts.readbacks, before.dispatches + before.readbacks);
    EXPECT_EQ(gl::Object::liveBytes(), bytes);
    EXPECT_TRUE(first->read<float>() == landOf({"erode=4" + mask}).samples);
  }
}
