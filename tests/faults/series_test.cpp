// Series whose zone, step or meaning could be misread in silence. The inputs in `series/` are made up.
#include "core/numerics/random.hpp"
#include "formats/series/series_reader.hpp"
#include "frequency/fits/gradex.hpp"
#include "support/events.hpp"

namespace gradex::test {
namespace {

Result series_run(const std::string& file, const Names& settings = {}) {
    return call("simulate", source_tree() / "tests/faults/series" / file, settings);
}

struct SeriesRead : formats::Measured {
    explicit SeriesRead(const std::string& text, formats::Source source = {},
                        std::optional<formats::Quantity> wanted = std::nullopt) {
        source.file = "f.csv";
        Log log;
        static_cast<formats::Measured&>(*this) = formats::read_measured(formats::Table(source, text, log), wanted, log);
        for (const Remark& warning : log.warnings()) warned += warning.text.english() + "\n";
    }
    [[nodiscard]] std::string time(std::size_t row) const { return iso(series.times.at(row)); }

    std::string warned;
};

std::string series_refusal(const std::string& text, const formats::Source& source = {}) {
    return refusal([&] { static_cast<void>(SeriesRead(text, source)); });
}

Time series_origin() { return midnight(2020, 1); }

/// Rows at so many minutes from the origin. The last value is repeated as needed.
std::string series_text(const std::string& header, const Numbers& minutes, const Numbers& values = {1}) {
    std::string text = "date," + header + "\n";
    for (std::size_t row = 0; row < minutes.size(); ++row)
        text += fmt::format("{},{}\n", iso(shifted(series_origin(), std::round(60 * minutes[row]))),
                            values[std::min(row, values.size() - 1)]);
    return text;
}

std::string series_hourly(const std::string& header, const Numbers& values) {
    return series_text(header, evenly_spaced(60, 60 * real(values.size()), values.size()), values);
}

std::string series_gaps(const std::string& text, std::size_t hours) {
    const Steps steps{series_origin(), 3600, hours};
    return describe_gaps(mean_over_steps(SeriesRead(text).series, steps), steps);
}

std::string series_hubeau(const std::string& kind) {
    std::string text = "date_obs_elab;resultat_obs_elab;grandeur_hydro_elab\n";
    for (unsigned month = 1; month <= 12; ++month)
        text +=
            fmt::format("{};{};{}\n", iso_date(kind.ends_with('M') ? midnight(2020, month) : midnight(2020, 1, month)),
                        1000 * month, kind);
    return text;
}

TEST(SeriesFaults, ADayOfRainLasts23HoursWhenTheClocksGoForward) {
    const Numbers rain = series_run("daily-rain-local-time/e.yaml")["basin_rain"].numbers("s");
    ASSERT_EQ(rain.size(), 10U);
    EXPECT_NEAR(rain[0], 12, 1e-9);
    EXPECT_NEAR(rain[5], 12 * 24.0 / 23, 1e-9);
    EXPECT_NEAR(sum_of(rain), 121, 1e-9);

    const SeriesRead autumn("date;pluie\n24/10/2020 12:00;6\n24/10/2020 18:00;6\n25/10/2020 00:00;6\n25/10/2020 "
                            "06:00;7\n25/10/2020 12:00;6\n25/10/2020 18:00;6\n",
                            {.time_zone = "Europe/Paris"});
    EXPECT_THAT(sum_over_steps(autumn.series, {autumn.series.interval_start(0), 3600, 37}), near_each(Numbers(37, 1)));
    EXPECT_EQ(autumn.warned, "");
}

TEST(SeriesFaults, TheZoneInAHeaderIsBelieved) {
    EXPECT_EQ(series_run("valley/ev.yaml", {"observed.bridge=utc2.csv"})["scores"].rows,
              series_run("valley/ev.yaml")["scores"].rows);
    const std::string rows = ";débit\n01/07/2020 12:00;1\n01/07/2020 13:00;2\n";
    for (const std::string header : {"Date [TU + 2h]", "Date Heure GMT+02:00", "date (Europe/Paris)", "Date (+02:00)",
                                     "Date (heure de Paris)", "Date (heure locale UTC+2)"})
        EXPECT_EQ(SeriesRead(header + rows).time(0), "2020-07-01T10:00Z") << header;
    for (const std::string header : {"Date (TU)", "date_utc", "Date (jj/mm/aaaa hh:mm)", "Date (UTC - jj/mm/aaaa)"})
        EXPECT_EQ(SeriesRead(header + rows).time(0), "2020-07-01T12:00Z") << header;
    EXPECT_EQ(SeriesRead("Date;Heure UTC-3;débit\n01/07/2020;12:00;1\n").time(0), "2020-07-01T15:00Z");
    EXPECT_EQ(SeriesRead("Date;Débit\n(UTC+1);(l/s)\n01/07/2020 12:00;1\n").time(0), "2020-07-01T11:00Z");
    EXPECT_THAT(SeriesRead("Date (UTC+1)" + rows, {.time_zone = "Europe/Paris"}).warned, HasSubstr("another zone"));
    EXPECT_EQ(SeriesRead("Date (UTC+2)" + rows, {.time_zone = "Europe/Paris"}).warned, "");
}

TEST(SeriesFaults, LocalTimesNeedTheirZone) {
    const std::string rows = ";débit\n01/07/2020 12:00;1\n01/07/2020 13:00;2\n";
    for (const std::string header : {"Date (heure locale)", "Date (CET)", "Date (TU+1/TU+2)", "date_utc_2"}) {
        EXPECT_THAT(series_refusal(header + rows), HasSubstr("give `time_zone`")) << header;
        EXPECT_EQ(SeriesRead(header + rows, {.time_zone = "Europe/Paris"}).time(0), "2020-07-01T10:00Z") << header;
    }
    EXPECT_EQ(SeriesRead("Date (heure locale);débit\n2020-07-01T12:00+02:00;1\n").warned, "");
    EXPECT_EQ(SeriesRead("Date (heure locale);débit\n01/07/2020;1\n02/07/2020;1\n").warned, "");
    EXPECT_THAT(SeriesRead("Date (heure locale);débit\n01/07/2019 12:00;1\n02/03/2020 05:00;1\n").warned,
                HasSubstr("read as UTC"));
}

TEST(SeriesFaults, MeteoFranceWritesLocalTimesOverseas) {
    const auto hourly = [](const std::string& station) {
        return "NUM_POSTE;AAAAMMJJHH;RR1\n" + station + ";2024011512;40.0\n";
    };
    EXPECT_EQ(SeriesRead(hourly("97418110")).time(0), "2024-01-15T08:00Z");
    EXPECT_EQ(SeriesRead(hourly("97101015")).time(0), "2024-01-15T16:00Z");
    EXPECT_EQ(SeriesRead(hourly("9741811")).time(0), "2024-01-15T12:00Z") << "Ariège, without its leading zero";
    EXPECT_EQ(SeriesRead(hourly("97418110"), {.time_zone = "UTC"}).time(0), "2024-01-15T12:00Z");
    EXPECT_THAT(series_refusal(hourly("98715002")), HasSubstr("give `time_zone`"));
    EXPECT_EQ(SeriesRead(hourly("98715002"), {.time_zone = "Pacific/Tahiti"}).time(0), "2024-01-15T22:00Z");
    EXPECT_EQ(SeriesRead("NUM_POSTE;AAAAMMJJ;RR\n97418110;20240115;40.0\n").time(0), "2024-01-15T02:00Z");
}

TEST(SeriesFaults, MidnightWrittenAsADateAloneIsInTheZoneOfItsColumn) {
    const Rows expected = series_run("valley/ev.yaml")["scores"];
    for (const std::string file : {"serial.csv", "bare.csv"}) {
        const std::string setting = "observed.bridge={file: " + file + ", time_zone: Europe/Paris}";
        EXPECT_EQ(series_run("valley/ev.yaml", {setting})["scores"].rows, expected.rows) << file;
    }
    const formats::Source paris{.time_zone = "Europe/Paris"};
    const SeriesRead autumn("date;débit\n24/10/2020 23:00;1\n25/10/2020;2\n25/10/2020 01:00;3\n25/10/2020 "
                            "02:00;4\n25/10/2020 02:00;5\n",
                            paris);
    EXPECT_EQ(autumn.series.values, (Numbers{1, 2, 3, 4, 5}));
    EXPECT_EQ(SeriesRead("date;débit\n01/09/2003;1\n05/11/2004 14:00;2\n", paris).time(0), "2003-09-01T00:00Z");
    EXPECT_EQ(SeriesRead("date;débit\n01/09/2003;1\n02/09/2003;2\n", paris).time(0), "2003-09-01T00:00Z");
}

TEST(SeriesFaults, AGapInFlowsIsJudgedAgainstTheStepAroundIt) {
    EXPECT_EQ(series_run("mixed-step-observed/e.yaml")["scores"].numbers("steps").front(), 23);
    const Numbers mixed{0, 60, 120, 180, 190, 200, 210, 220, 230, 240, 300, 360, 420, 480};
    EXPECT_EQ(series_gaps(series_text("débit", mixed), 8), "");
    EXPECT_EQ(series_gaps(series_text("débit", {0, 60, 120, 180, 190, 200, 230, 240, 250, 260, 270, 280, 290, 300}), 5),
              "2020-01-01T03:00Z – 2020-01-01T04:00Z");
    EXPECT_EQ(series_gaps(series_text("débit", {0.05, 60, 119.9, 180.1, 300, 360.03, 419.95}), 7),
              "2020-01-01T03:00Z – 2020-01-01T05:00Z");
    EXPECT_EQ(series_gaps(series_text("débit", {0, 10, 20, 30, 40, 50, 60, 70, 100, 150, 190, 260, 300}), 5), "")
        << "readings on change, after the flood";
}

TEST(SeriesFaults, RainMayChangeItsStep) {
    const Result result = series_run("mixed-step-rain/e.yaml");
    EXPECT_THAT(result["basin_rain"].numbers("s"), near_each(Numbers(12, 3)));
    EXPECT_THAT(result.warned(), HasSubstr("from 60 to 6 min at 2020-01-01T04:00Z"));
    EXPECT_THAT(
        refusal([] { series_run("mixed-step-rain/e.yaml", {"rain.series={file: r.csv, interval_minutes: 6}"}); }),
        HasSubstr("rain is missing"));
    EXPECT_EQ(series_gaps(series_text("pluie", {60, 120, 180, 300, 420, 480, 540, 600}), 10),
              "2020-01-01T03:00Z – 2020-01-01T04:00Z, 2020-01-01T05:00Z – 2020-01-01T06:00Z");
    EXPECT_TRUE(SeriesRead(series_text("pluie", {3, 10, 12, 14, 15, 19, 44, 90})).series.dry_between);
}

TEST(SeriesFaults, SteadyRainStaysSteadyWhateverItsStepsAndJitter) {
    Random random(1);
    const Numbers steps_min{1, 5, 6, 15, 30, 60, 360, 1440};
    for (int trial = 0; trial < 200; ++trial) {
        const bool ends = trial % 2 == 0;
        Numbers edges_min{0};
        for (std::size_t stretch = 1 + random.below(4); stretch > 0; --stretch) {
            const double step_min = steps_min[random.below(steps_min.size())];
            for (std::size_t row = 4 + random.below(12); row > 0; --row)
                edges_min.push_back(edges_min.back() + step_min);
        }
        Numbers minutes;
        Numbers depths_mm;
        for (std::size_t i = 1; i < edges_min.size(); ++i) {
            minutes.push_back(edges_min[ends ? i : i - 1] + random.uniform(-3, 3) / 60);
            depths_mm.push_back(edges_min[i] - edges_min[i - 1]);
        }
        const SeriesRead read(series_text("rain_mm", minutes, depths_mm),
                              {.stamps = ends ? Stamps::end : Stamps::start, .cumulative = false});
        ASSERT_THAT(sum_over_steps(read.series, {series_origin(), 6 * edges_min.back(), 10}),
                    near_each(Numbers(10, edges_min.back() / 10), 1e-6))
            << trial;
    }
}

TEST(SeriesFaults, AStampThatIsASecondOffKeepsItsHour) {
    const Result result = series_run("one-second-jitter/e.yaml");
    const Numbers rain = result["basin_rain"].numbers("s");
    for (std::size_t step = 0; step < 24; ++step) EXPECT_NEAR(rain.at(step), (Numbers{1, 2, 1, 0}[step / 6]), 1e-9);
    EXPECT_THAT(result.warned(), Not(HasSubstr("uneven")));

    const SeriesRead by_hand(series_text("pluie", {480, 1930, 3345, 4800, 6260}));
    EXPECT_FALSE(by_hand.series.dry_between);
    EXPECT_NEAR(sum_over_steps(by_hand.series, {by_hand.series.times[0], 60 * (6260 - 480), 1}).front(), 4, 1e-9);
}

TEST(SeriesFaults, ARunningTotalIsNotSummedAgain) {
    const Result total = series_run("valley/ev.yaml", {"rain.series=cumul.csv"});
    EXPECT_THAT(total["basin_rain"].numbers("bridge"),
                near_each(series_run("valley/ev.yaml")["basin_rain"].numbers("bridge")));
    EXPECT_THAT(total.warned(), HasSubstr("never falls"));
    EXPECT_THAT(series_run("valley/ev.yaml", {"rain.series={file: cumul.csv, cumulative: true}"}).warned(),
                Not(HasSubstr("never falls")));

    const Numbers climbing{0, 0, 1, 3, 7, 7, 8, 12, 13, 13, 13, 13};
    const Numbers depths{0, 0, 1, 2, 4, 0, 1, 4, 1, 0, 0, 0};
    EXPECT_EQ(SeriesRead(series_hourly("Pluie cumulée (mm)", climbing)).series.values, depths);
    EXPECT_THAT(series_refusal(series_hourly("pluie", climbing)), HasSubstr("`cumulative: true`"));
    EXPECT_EQ(SeriesRead(series_hourly("pluie", climbing), {.cumulative = false}).series.values, climbing);
    const SeriesRead hourly(series_hourly("Cumul (mm)", depths));
    EXPECT_EQ(hourly.series.values, depths);
    EXPECT_EQ(hourly.warned, "");
}

TEST(SeriesFaults, ACounterMayRestartSlipOrMissRows) {
    const std::string restarting = series_hourly("Cumul (mm)", {0, 1, 3, 7, 7, 7, 8, 0, 2, 5, 5, 5});
    EXPECT_THAT(series_refusal(restarting), HasSubstr("fall only to start again"));
    EXPECT_EQ(SeriesRead(restarting, {.cumulative = true}).series.values,
              (Numbers{0, 1, 2, 4, 0, 0, 1, 0, 2, 3, 0, 0}));
    const SeriesRead counter(series_hourly("Pluie cumulée (mm)", {6000, 6002, 6001.9, 6003, -99, 6010, 6011}));
    EXPECT_THAT(numbers_of(counter.series.values, [](double depth) { return known_or(depth, -1); }),
                near_each({-1, 2, 0, 1, -1, -1, 1}));
    EXPECT_THAT(counter.warned, HasSubstr("starts at 6000 mm"));
}

TEST(SeriesFaults, HubEauMinimaAndMonthlyMeansAreNoFloods) {
    const Folder folder;
    for (const std::string kind : {"QINM", "QINnJ", "QmM"}) {
        EXPECT_THAT(refusal([&] { call("frequency", folder.write("q.csv", series_hubeau(kind))); }),
                    AllOf(HasSubstr(kind), HasSubstr("say nothing of floods")));
    }
    const SeriesRead monthly(series_hubeau("QIXM"));
    EXPECT_EQ(monthly.series.covered_s(1), 29 * seconds_per_day);
    EXPECT_EQ(monthly.series.interval_end(11), midnight(2021, 1));
    const std::string daily = "observed.s=" + folder.write("q.csv", series_hubeau("QIXnJ")).string();
    EXPECT_THAT(refusal([&] { series_run("mixed-step-observed/e.yaml", {daily}); }), HasSubstr("no hydrograph"));
}

TEST(SeriesFaults, HubEauMonthlyMaximaCoverTheirYearOrLeaveItIncomplete) {
    std::string text = "date_obs_elab;resultat_obs_elab;grandeur_hydro_elab\n";
    for (int year = 2000; year < 2020; ++year) {
        for (unsigned month = 1; month <= (year == 2019 ? 10U : 12U); ++month)
            text += fmt::format("{};{};QIXM\n", iso_date(midnight(year, month)), 1000 * month + 700 * (year * 7 % 11));
    }
    const Folder folder;
    const Result result = call("frequency", folder.write("q.csv", text));
    EXPECT_THAT(result["maxima"].where("year", "2010").texts("complete"), testing::ElementsAre("yes"));
    EXPECT_THAT(result["maxima"].where("year", "2019").texts("complete"), testing::ElementsAre("no"));
}

TEST(SeriesFaults, TheRainGradexOfADailyGaugeIsTheSameInLocalTime) {
    std::string text = "date,rain_mm\n";
    Random random(1);
    for (Time day = midnight(2000, 9); day < midnight(2012, 9); day = shifted(day, seconds_per_day))
        text += fmt::format("{} 08:00,{:.1f}\n", iso_date(day),
                            random.uniform() < 0.3 ? -12 * std::log(random.uniform()) : 0);
    const auto gradex_mm = [&](const std::string& zone) {
        formats::Source source;
        source.time_zone = zone;
        frequency::Gradex gradex;
        gradex.duration_hours = 24;
        gradex.area_km2 = 50;
        Log log;
        frequency::take_rain_from(SeriesRead(text, source, formats::Quantity::depth).series, 9, gradex, log);
        return gradex.rain_gradex_mm();
    };
    EXPECT_WITHIN(gradex_mm("Europe/Paris"), gradex_mm("UTC"), 1e-9);
}

TEST(SeriesFaults, ATitleWithAValueOfItsOwnSaysNothingOfTheColumns) {
    const SeriesRead read("Exporté le 12/03/2021 10:00 (UTC+1)\nDébit réservé (l/s) : 200\ndate;debit\n01/10/2020 "
                          "01:00;7\n01/10/2020 02:00;9\n");
    EXPECT_EQ(read.time(0), "2020-10-01T01:00Z");
    EXPECT_THAT(read.series.values, testing::ElementsAre(7, 9));
}

TEST(SeriesFaults, AShortStormThatOnlyGrowsIsNotTakenForATotal) {
    EXPECT_THAT(series_refusal(series_hourly("cumul (mm)", {0, 0, 0.2, 0.6, 1, 2, 4, 8, 15, 22})),
                HasSubstr("`cumulative: false`"));
}

TEST(SeriesFaults, HydroPortailFlowsMayBeInCubicMillimetres) {
    const auto text = [](const std::string& unit) {
        return "Date (TU),Valeur (en " + unit + "),Statut,Qualification\n2020-01-01T00:01:00.000Z,3940000000,16,20\n";
    };
    const SeriesRead read(text("mm³/s"), {}, formats::Quantity::flow);
    EXPECT_NEAR(read.series.values.front(), 3.94, 1e-12);
    EXPECT_THAT(series_refusal(text("seaux/s")), AllOf(HasSubstr("flow_m3s"), Not(HasSubstr("stage"))));
}

} // namespace
} // namespace gradex::test
