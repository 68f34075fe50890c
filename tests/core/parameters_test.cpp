#include "core/look/palette.hpp"
#include "models/dla/growth.hpp"
#include "models/terrain/plan.hpp"
#include "support/checks.hpp"

TEST(Parameters, RefuseBadNumbersByNameValueAndRange) {
  for (const char* bad : {"nan", "inf", "-0.1", "1e400", "2", "0.5x", "0x1", "0,5"}) {
    EXPECT_EQ(refusalOf([&] { sceneOf(fmt::format("terrain --hurst {}", bad)); }),
              fmt::format("--hurst cannot be '{}'; use a number from 0 to 1.", bad));
  }
  for (const char* bad : {"--size 0", "--size 3x", "--size 1x2x3", "--size 2.5", "--seed -1",
                          "--seed 18446744073709551616", "--feature-size 100", "--origin 1"}) {
    EXPECT_THAT(refusalOf([&] { sceneOf(fmt::format("terrain {}", bad)); }), HasSubstr("cannot be")) << bad;
  }
}

TEST(Parameters, ErrorsListTheChoices) {
  EXPECT_THAT(refusalOf([] { sceneOf("terrain --shape flat"); }),
              HasSubstr("ridged, valleys, islands, terraces, plain or continents"));
  EXPECT_THAT(refusalOf([] { sceneOf("terrain --hurts 1"); }), HasSubstr("the nearest is --hurst"));
  EXPECT_THAT(refusalOf([] { sceneOf("terain"); }), HasSubstr("the nearest is 'terrain'"));
  EXPECT_THAT(refusalOf([] { sceneOf("dla --preset none"); }), HasSubstr("coral"));
}

TEST(Parameters, TakeWhatPeopleType) {
  const Scene scene =
      sceneOf("TERRAIN --size 1E3X300 --origin -5,+7 --shape Plain --seed 18446744073709551615 --wrap --no-wrap");
  const auto& options = scene.settings.as<terrain::Options>();
  EXPECT_EQ(options.size, ivec2(1000, 300));
  EXPECT_EQ(options.origin, ivec2(-5, 7));
  EXPECT_EQ(options.shape, terrain::Shape::Plain);
  EXPECT_EQ(seedOf(scene.settings), ~std::uint64_t{0});
  EXPECT_FALSE(options.wrap);
}

TEST(Parameters, FlagsOverridePresetsInAnyOrder) {
  const Scene scene = sceneOf("dla --particles 7 --preset coral");
  EXPECT_EQ(scene.settings.as<dla::Options>().particles, 7);
  EXPECT_EQ(scene.settings.as<dla::Options>().dimensions, 3);
}

TEST(Parameters, EachHasAMemberOfItsOwnThatHoldsAllItsValues) {
  for (const Model& model : allModels()) {
    ParameterTable all = exportParameters(model.kind);
    for (const Parameter& parameter : cli::programParameters("*")) all.push_back(parameter);
    for (const Section& section : sectionsOf(model))
      all.insert(all.end(), section.parameters.begin(), section.parameters.end());
    Settings settings = defaultsOf(all);
    for (const Parameter& parameter : all) {
      EXPECT_EQ(std::ranges::count(all, parameter.member, &Parameter::member), 1) << parameter.name;
      std::vector<std::string> texts = parameter.choices;
      if (parameter.allowsAuto()) texts.emplace_back("auto");
      if (parameter.type == Type::Integer || parameter.type == Type::Real || parameter.type == Type::Size)
        texts.insert(texts.end(), {fmt::format("{}", parameter.range.x), fmt::format("{}", parameter.range.y)});
      for (const std::string& text : texts) {
        parameter.assign(settings, text);
        EXPECT_TRUE(parameter.valueIn(settings) == parseValue(parameter, text)) << parameter.name << " " << text;
      }
    }
  }
}

TEST(Parameters, AMemberOfTheWrongTypeOrAMissingGroupIsABug) {
  EXPECT_THROW(defaultsOf({{.name = "a", .member = &dla::Options::particles, .initial = "0.5", .range = {0, 1}}}), Bug);
  EXPECT_THROW(defaultsOf({{.name = "a", .initial = "0"}}), Bug);
  EXPECT_THROW(sceneOf("terrain").settings.as<dla::Options>(), Bug);
}

TEST(Palette, InterpolatesAndSurvivesItsOwnText) {
  const Palette palette = Palette::parse("1:#ffffff, 0:#000000, 0.5:#FF0000");
  EXPECT_EQ(hexColour(palette.colour(0.25)), "#800000");
  EXPECT_EQ(hexColour(palette.colour(9)), "#ffffff");
  for (const std::string& name : Palette::names())
    EXPECT_EQ(Palette::parse(Palette::parse(name).text()).text(), Palette::parse(name).text());
  for (const char* bad : {"", "#000000", "#00000g,#ffffff", "2:#000000,#ffffff", "sunny"}) {
    EXPECT_THAT(refusalOf([&] { Palette::parse(bad); }), HasSubstr("viridis")) << bad;
  }
}
