#include "render/landscape/sky/illumination.hpp"
#include "scene/camera.hpp"
#include "scene/daylight.hpp"
#include "support/checks.hpp"

namespace {

Light lightAt(double hour) { return {.hour = hour}; }

}  // namespace

TEST(Atmosphere, LetsThroughWhatItsColumnsOfGasAllow) {
  // Straight up, each depth is a coefficient times a height: 8 km of air, and 15 km of ozone.
  const air::Atmosphere clean(0);
  EXPECT_NEAR(clean.sunThrough(0, 1).g, std::exp(-13.558e-3 * 8 - 1.881e-3 * 15), 0.002);
  EXPECT_NEAR(clean.sunThrough(0, 1).b, std::exp(-33.1e-3 * 8 - 0.085e-3 * 15), 0.002);
  // Blue meets next to no ozone. Kasten and Young (1989) give 5.6 air masses at 10 degrees.
  EXPECT_NEAR(std::log(clean.sunThrough(0, std::sin(glm::radians(10.0F))).b) / std::log(clean.sunThrough(0, 1).b), 5.6,
              0.15);
  EXPECT_EQ(clean.sunThrough(0, -0.03F), vec3(0));
  EXPECT_GT(clean.sunThrough(9, -0.03F).r, 0) << "from 9 km up, the horizon is 3 degrees down";
}

TEST(Atmosphere, IsBlueAtNoonRedAtSunsetAndFadesThroughTwilight) {
  const air::Atmosphere atmosphere(0.008F);
  const auto sky = [&](double sunElevation, double elevation) {
    return atmosphere.skyLight(air::EARTH_RADIUS, 0.2F, directionOf(0, elevation), directionOf(0, sunElevation),
                               atmosphere.aerosol(), 32);
  };
  EXPECT_GT(sky(35, 90).b, 3 * sky(35, 90).r);
  EXPECT_GT(sky(35, 2).g, 2 * sky(35, 90).g) << "brighter at the horizon";
  EXPECT_GT(sky(0, 2).r, 5 * sky(0, 2).b);
  EXPECT_GT(sky(-4, 90).b, 1.5 * sky(-4, 90).r) << "the blue hour";
  // From sunset to the end of civil twilight, daylight falls from about 500 lux to 3.4.
  EXPECT_THAT(sky(0, 60).g / sky(-6, 60).g, testing::AllOf(testing::Gt(50), testing::Lt(600)));
}

TEST(Illumination, HasNoJumpThroughADayAndLeavesTheNightDimButVisible) {
  const air::Atmosphere atmosphere(0.008F);
  const auto onGround = [&](double hour) {
    const Illumination light(atmosphere, sunOf(lightAt(hour)), 0.4);
    return light.skyAbove.g + light.directLow.g / 2;
  };
  for (int minute = 12 * 60; minute < 24 * 60; ++minute)
    ASSERT_NEAR(onGround((minute + 1) / 60.0) / onGround(minute / 60.0), 1, 0.25) << minute / 60.0;
  EXPECT_THAT(onGround(0) / onGround(12), testing::AllOf(testing::Gt(0.03), testing::Lt(0.25)));
  EXPECT_EQ(Illumination(atmosphere, sunOf(lightAt(0)), 0).night, 1);
  EXPECT_EQ(Illumination(atmosphere, sunOf(lightAt(18)), 0).night, 0);
}

TEST(Daylight, TheSunRisesInTheEastAndTimeRunsOnFromWhereItStands) {
  EXPECT_LT(glm::distance(sunOf(lightAt(12)), directionOf(180, 90 - 45 + 14.5)), 1e-9);
  EXPECT_NEAR(sunOf(lightAt(5)).y, 0, 1e-3);
  EXPECT_GT(sunOf(lightAt(5)).x, 0.9);
  Light light{.sunAzimuth = 255, .sunElevation = 21, .daySpeed = 2};
  passTime(light, 0);
  EXPECT_NEAR(glm::degrees(std::asin(sunOf(light).y)), 21, 1e-6);
  EXPECT_LT(sunOf(light).x, 0);
  const double start = hourOf(light);
  passTime(light, 6);
  EXPECT_NEAR(hourOf(light), start + 12 - 24, 1e-9);
}
