// GR4J and GR4H, snow and evapotranspiration, as a file of events gives them.
#include "model/weather/oudin.hpp"
#include "support/events.hpp"
#include "support/weather.hpp"

namespace gradex::test {
namespace {

/// Snow as its sources write it, one band after the other.
Numbers plain_rain_and_melt(const WeatherFolder& folder, double inertia, double melt_per_degree, double full_cover_mm) {
    const Numbers heights_m{700, 1100, 1500, 1900, 2300};
    const Numbers weights = numbers_of(heights_m, [](double height_m) { return std::exp(0.00041 * height_m); });
    Numbers water_mm(WeatherFolder::days);
    for (std::size_t band = 0; band < 5; ++band) {
        double pack = 0;
        double state = 0;
        for (std::size_t day = 0; day < water_mm.size(); ++day) {
            const double warmth = folder.temperature_c[day] - 0.0055 * (heights_m[band] - 1000);
            const double fallen = folder.rain_mm[day] * weights[band] / mean_of(weights);
            const double solid = std::clamp(1 - (warmth + 1) / 4, 0.0, 1.0);
            pack += solid * fallen;
            state = std::min(0.0, inertia * state + (1 - inertia) * warmth);
            const double possible = state == 0 && warmth > 0 ? std::min(pack, melt_per_degree * warmth) : 0;
            const double melt = possible * (0.1 + 0.9 * std::min(1.0, pack / full_cover_mm));
            pack -= melt;
            water_mm[day] += ((1 - solid) * fallen + melt) / 5;
        }
    }
    return water_mm;
}

const Names snowy{"temperature=temperature.csv", "heights=heights.csv", "temperature_height_m=1000"};

Names with(Names settings, const Names& more) {
    settings.insert(settings.end(), more.begin(), more.end());
    return settings;
}

/// All the water that reaches the ground is at the outlet in the same step.
const Names bare_ground{"rural.loss=constant", "rural.runoff_coefficient=1", "rural.transfer=linear_reservoir",
                        "rural.tc_factor=0.001", "changes.outlet.tc_min=60"};

TEST(Snow, FollowsItsEquationsInFrontOfAnotherLoss) {
    const WeatherFolder folder;
    const Numbers flows = folder.flows(
        with(with(snowy, bare_ground), {"snow={thermal_inertia: 0.6, melt_mm_per_degree_day: 4, full_cover_mm: 150}"}));
    EXPECT_THAT(flows, near_each(plain_rain_and_melt(folder, 0.6, 4, 150), 0.01));
    EXPECT_THAT(flows, Not(near_each(folder.rain_mm, 10)));
}

TEST(Snow, CoversABandAtNineTenthsOfTheYearlySnowfall) {
    WeatherFolder folder;
    double snowfall_mm = 0;
    for (std::size_t day = 0; day < WeatherFolder::days; ++day)
        snowfall_mm += folder.rain_mm[day] * std::clamp((3 - folder.temperature_c[day]) / 4, 0.0, 1.0);
    const Names flat = with(bare_ground, {"temperature=temperature.csv"});
    const Numbers flows = folder.flows(flat);
    EXPECT_THAT(
        flows, near_each(folder.flows(with(flat, {fmt::format("snow.full_cover_mm={}", 0.9 * snowfall_mm / 3)})), 0.2));
    // A winter that is listed again is no more snow.
    folder.edit("events.yaml", "}]", "}, {id: winter, start: 2002-12-01, end: 2003-03-01}]");
    EXPECT_THAT(folder.simulate(flat)["flows"].where("event", "all").numbers("outlet"), near_each(flows, 1e-9));
}

TEST(Snow, ChangesNothingInWarmWeatherOrWhenItIsShutOff) {
    const WeatherFolder folder;
    EXPECT_EQ(folder.flows(with(snowy, {"with_snow=false"})), folder.flows());
    folder.daily("temperature.csv", "temperature_c", Numbers(WeatherFolder::days, 20));
    EXPECT_THAT(folder.flows(snowy), near_each(folder.flows(), 1e-10));
}

TEST(Snow, AShortEventSaysWhatItCannotKnow) {
    const WeatherFolder folder;
    const Names winter = with(snowy, {"events=[{id: winter, start: 2003-01-01, end: 2003-03-01}]"});
    EXPECT_THAT(folder.refused(winter), HasSubstr("give snow.full_cover_mm"));
    EXPECT_THAT(folder.simulate(with(winter, {"snow.full_cover_mm=200"})).warned(),
                AllOf(HasSubstr("starts with no snow on the ground"),
                      HasSubstr("under six months to fill the stores of gr4j")));
}

TEST(Snow, HeightsAreReadEitherWayUpAndChecked) {
    const WeatherFolder folder;
    const Numbers flows = folder.flows(snowy);
    EXPECT_THAT(folder.simulate({snowy[0], snowy[1]}).warned(), HasSubstr("median height, 1500 m"));
    folder.write("heights.csv", "Hypsometric curve\n\n" + folder.read("heights.csv"));
    EXPECT_EQ(folder.flows(snowy), flows);
    folder.write("heights.csv", "Altitude (m);Part (%)\n2500;0\n1500;50\n500;100\n");
    EXPECT_THAT(folder.flows(snowy), near_each(flows, 1e-9));
    folder.write("heights.csv", "share_below,height_m\n0,500\n0.5,2600\n1,2500\n");
    EXPECT_THAT(folder.refused(snowy), HasSubstr("heights.csv:2: the heights of a hypsometric curve must rise"));
    folder.write("heights.csv", "share_below,height_m\n0.2,500\n0.5,2500\n");
    EXPECT_THAT(folder.refused(snowy), HasSubstr("must cover the shares"));
    folder.write("heights.csv", "id,share_below,height_m\nhill,0,500\nhill,1,2500\n");
    EXPECT_THAT(folder.refused(snowy), HasSubstr("unknown sub-catchment 'hill'"));
}

TEST(Gr4, ItsBalanceHasTheExchangeAndAWarmUpEqualsOneRun) {
    const WeatherFolder folder;
    for (const double x2 : {-40, -2, 0, 3}) {
        const Names settings = with(snowy, {fmt::format("rural.x2_mm_per_day={}", x2), "snow.full_cover_mm=200"});
        const Result whole = folder.simulate(settings);
        const Rows balance = whole["balance"];
        EXPECT_WITHIN(balance["rain_m3"], 86400 * sum_of(folder.rain_mm), 1e-12);
        EXPECT_WITHIN(balance["rain_m3"] + balance["exchange_m3"],
                      balance["lost_m3"] + balance["outflow_m3"] + balance["storage_gain_m3"], 1e-12);
        EXPECT_EQ(balance["exchange_m3"] > 0, x2 > 0);
        const Numbers flows = whole["flows"].numbers("outlet");
        EXPECT_EQ(
            folder.flows(with(settings,
                              {"events=[{id: end, start: 2004-02-01, end: 2004-09-01, warm_up: {from: 2001-09-01}}]"})),
            Numbers(flows.end() - 213, flows.end()));
    }
}

TEST(Gr4, AtAnotherStepItKeepsItsRecessionAndWarns) {
    const WeatherFolder folder;
    folder.daily("rain.csv", "rain_mm", Numbers(WeatherFolder::days));
    folder.daily("pet.csv", "pet_mm", Numbers(WeatherFolder::days));
    for (const double minutes : {1440, 60}) {
        const Result result =
            folder.simulate({fmt::format("step_minutes={}", minutes), "rural.loss=gr4j", "initial.production_fill=0",
                             "events=[{id: dry, start: 2002-01-01, end: 2002-01-11}]"});
        // dR/dt = -R⁵ / (4 X3⁴), from R = X3 / 2.
        EXPECT_WITHIN(result["balance"]["outflow_m3"] / 86400, 45 - 45 * std::pow(1 + 10.0 / 16, -0.25), 1e-10);
        EXPECT_EQ(result.warned().find("is made for steps of 1440 minutes") != std::string::npos, minutes == 60);
    }
}

TEST(Gr4, SaysWhatItCannotDo) {
    const WeatherFolder folder;
    EXPECT_THAT(folder.refused({"pet=null"}), HasSubstr("gr4j needs evapotranspiration"));
    EXPECT_THAT(folder.refused({"catchment=catchment.yaml"}), HasSubstr("exclude each other"));
    EXPECT_THAT(folder.simulate({"step_minutes=null"}).warned(),
                HasSubstr("gr4h runs in steps of 60 minutes on rain measured over 1440"));
    EXPECT_THAT(folder.refused({"step_minutes=60",
                                "events=[{id: e, start: 2002-09-01, end: 2002-09-05, warm_up: {step_minutes: 1440}}]"}),
                HasSubstr("would end too low"));
    EXPECT_THAT(folder.simulate({"events.all.initial.saturation=0.5"}).warned(),
                HasSubstr("saturation reaches no element"));
    EXPECT_THAT(refusal([&] { call("run", Folder().init(), {"rural.loss=gr4h"}); }),
                HasSubstr("takes no design storm"));
}

/// FAO paper 56, example 8: 32.2 MJ/m² on 3 September at 20° S.
TEST(Oudin, HasThePublishedRadiation) {
    EXPECT_NEAR(model::extraterrestrial_radiation(-20, midnight(2001, 9, 3)), 32.2, 0.05);
    EXPECT_NEAR(model::oudin_mm_per_day(15, -20, midnight(2001, 9, 3)), 32.2 / 2.45 * 0.2, 0.005);
    EXPECT_EQ(model::oudin_mm_per_day(-6, 45, midnight(2001, 1)), 0);
    EXPECT_EQ(model::extraterrestrial_radiation(85, midnight(2001, 1)), 0);
}

TEST(Oudin, StandsInForASeries) {
    const WeatherFolder folder;
    Numbers pet_mm;
    for (const double warmth : folder.temperature_c)
        pet_mm.push_back(model::oudin_mm_per_day(warmth - 0.0055 * 500, 45,
                                                 shifted(folder.start, seconds_per_day * real(pet_mm.size()))));
    folder.daily("pet.csv", "pet_mm", pet_mm);
    EXPECT_THAT(folder.flows(with(snowy, {"pet=null", "latitude_degrees=45"})), near_each(folder.flows(snowy), 1e-9));
}

TEST(WeatherSeries, AreReadAsFrenchTablesGiveThem) {
    const WeatherFolder folder;
    const Numbers flows = folder.flows(snowy);
    folder.daily("temperature.csv", "Température moyenne (°C)", folder.temperature_c);
    for (const char* header : {"ETP (mm)", "ETP (mm/j)"}) {
        folder.daily("pet.csv", header, folder.pet_mm);
        EXPECT_THAT(folder.flows(snowy), near_each(flows, 1e-9)) << header;
    }
    const Numbers by_month =
        folder.flows({"pet=null", "pet_mm_per_month=[10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120]"});
    std::string months = "date,pet_mm\n";
    for (int month = 8; month < 44; ++month)
        months += fmt::format("{}-{:02}-01,{}\n", 2001 + month / 12, month % 12 + 1, 10 * (month % 12 + 1));
    folder.write("pet.csv", months);
    EXPECT_THAT(folder.flows(), near_each(by_month, 1e-9));
}

TEST(WeatherSeries, ATitleGivesTheirUnitAndOtherTablesKeepTheirs) {
    const WeatherFolder folder;
    folder.daily("pet.csv", "pet_mm", Numbers(WeatherFolder::days, 2));
    const Numbers flows = folder.flows();
    std::string months = "date,ETP\n";
    for (int month = 8; month < 44; ++month)
        months += fmt::format("{}-{:02}-01,2\n", 2001 + month / 12, month % 12 + 1);
    folder.write("pet.csv", "ETP en mm/j\n" + months);
    EXPECT_THAT(folder.flows(), near_each(flows, 1e-9));
    folder.write("pet.csv", replaced(months, "ETP", "pet_mm"));
    EXPECT_THAT(folder.simulate().warned(), HasSubstr("of 24 mm a year"));

    for (const char* header : {"Débit", "TM (l/s)"}) {
        folder.daily("flows.csv", header, Numbers(WeatherFolder::days, 1500));
        folder.write("flows.csv", "Débits (pas de temps journalier) en l/s\n" + folder.read("flows.csv"));
        EXPECT_DOUBLE_EQ(folder.simulate({"observed.outlet=flows.csv"})["scores"]["peak_obs_m3s"], 1.5) << header;
    }
}

TEST(WeatherSeries, WhatCannotBeWeatherIsRefused) {
    WeatherFolder folder;
    EXPECT_THAT(folder.refused({"pet=rain.csv"}), HasSubstr("the column pet_mm is missing"));
    EXPECT_THAT(folder.refused({"rain.series=pet.csv"}), HasSubstr("the column rain_mm is missing"));
    folder.daily("temperature.csv", "temperature_c",
                 numbers_of(folder.temperature_c, [](double c) { return c + 273; }));
    EXPECT_THAT(folder.refused(snowy), HasSubstr("temperature.csv:2: temperature_c is"));
    folder.daily("temperature.csv", "Temperature (°F)", folder.temperature_c);
    EXPECT_THAT(folder.refused(snowy), HasSubstr("is not known as one for temperature_c"));
    folder.daily("temperature.csv", "T max (°C)", folder.temperature_c);
    EXPECT_THAT(folder.refused(snowy), HasSubstr("holds extremes"));
    folder.daily("pet.csv", "pet_mm", numbers_of(folder.pet_mm, [](double mm) { return 10 * mm; }));
    EXPECT_THAT(folder.refused({}), HasSubstr("which no climate has"));
    folder.pet_mm[40] = missing;
    folder.daily("pet.csv", "pet_mm", folder.pet_mm);
    EXPECT_THAT(folder.refused({}), HasSubstr("pet_mm is missing for 'all' over 2001-10-11T00:00Z"));
}

TEST(WeatherSeries, WhatIsUnlikelyGetsAWarning) {
    const WeatherFolder folder;
    const auto warned = [&](const Names& settings) { return folder.simulate(settings).warned(); };
    EXPECT_EQ(warned(with(snowy, {"pet=null", "latitude_degrees=45"})), "");
    EXPECT_THAT(warned(with(snowy, {"pet=null", "latitude_degrees=-45"})), HasSubstr("north is positive"));
    EXPECT_THAT(warned(with(snowy, {"temperature_height_m=-400"})), HasSubstr("over 1,500 m from"));
    folder.daily("temperature.csv", "temperature_c", numbers_of(folder.temperature_c, [](double c) { return c - 15; }));
    EXPECT_THAT(warned(snowy), HasSubstr("may never melt"));
    EXPECT_THAT(warned({"rural.x2_mm_per_day=-20"}), HasSubstr("may hide a wrong area"));
    EXPECT_THAT(warned({"snow.thermal_inertia=0.5"}), HasSubstr("all falls as rain"));
    folder.daily("pet.csv", "Évapotranspiration réelle (mm)", folder.pet_mm);
    EXPECT_THAT(warned({}), HasSubstr("its name says otherwise"));
}

TEST(UsualParameters, SlowlyFindTheModelThatMadeTheFlowsAndGiveACatchment) {
    const WeatherFolder folder;
    const Numbers flows = folder.flows(with(snowy, {"rural={x1_mm: 220, x2_mm_per_day: -1.5, x3_mm: 60, x4_days: 2.3}",
                                                    "snow={melt_mm_per_degree_day: 5, thermal_inertia: 0.6}"}));
    folder.daily("flows.csv", "flow_m3s", flows);
    const Names settings = with(snowy, {"observed.outlet=flows.csv"});
    const Result fitted = call("calibrate", folder / "events.yaml", settings, folder / "fitted");
    const Numbers truth{220, -1.5, 60, 2.3, 5, 0.6};
    ASSERT_EQ(fitted["parameters"].rows.size(), truth.size());
    for (std::size_t i = 0; i < truth.size(); ++i)
        EXPECT_WITHIN(fitted["parameters"].numbers("value")[i], truth[i], 0.02) << i;
    EXPECT_THAT(folder.flows(with(settings, {"area_km2=null", "catchment=fitted/catchment.yaml"})),
                near_each(fitted["flows"].numbers("outlet"), 1e-6));
}

TEST(UsualParameters, NotConstrainedMeansAcceptableOverHalfTheRange) {
    const WeatherFolder folder;
    folder.daily("flows.csv", "flow_m3s", folder.flows());
    for (const double tolerance : {1e-4, 0.01, 0.05, 0.5}) {
        const Rows fitted = call(
            "calibrate", folder / "events.yaml",
            {"observed.outlet=flows.csv",
             fmt::format(
                 "calibration={{searches: 4, evaluations: 40, tolerance: {}, parameters: {{rural.x1_mm: [150, 600]}}}}",
                 tolerance)})["parameters"];
        EXPECT_EQ(fitted.texts("constrained").front() == "no",
                  fitted["acceptable_highest"] - fitted["acceptable_lowest"] >= 225)
            << tolerance;
    }
}

TEST(Floods, AreScoredInOrderOfSizeAndABadMissIsFlagged) {
    const WeatherFolder folder;
    Numbers flows = folder.flows();
    folder.daily("flows.csv", "flow_m3s", flows);
    EXPECT_THAT(folder.simulate({"observed.outlet=flows.csv"}).warned(), Not(HasSubstr("for the largest flood")));
    const Numbers maxima{max_of(std::span(flows).subspan(365, 365)), max_of(std::span(flows).subspan(730))};
    flows[index_of(flows, max_of(maxima))] *= 2;
    folder.daily("flows.csv", "flow_m3s", flows);
    const Result result = folder.simulate({"observed.outlet=flows.csv"});
    const double flood_score = 1 - max_of(maxima) / std::numbers::sqrt2 / (mean_of(maxima) + max_of(maxima) / 2);
    EXPECT_NEAR(result["scores"]["kge_floods"], (3 * result["scores"]["kge"] + flood_score) / 4, 1e-9);
    EXPECT_THAT(result.warned(), AllOf(HasSubstr("for the largest flood"), HasSubstr("(-50 %)")));
    // A few days of another year are no annual flood.
    const Rows longer = folder.simulate({"observed.outlet=flows.csv", "events.all.score_from=2002-08-29"})["scores"];
    EXPECT_NEAR(longer["kge_floods"], (3 * longer["kge"] + flood_score) / 4, 1e-9);
}

} // namespace
} // namespace gradex::test
