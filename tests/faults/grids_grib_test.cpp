// The periods of GRIB fields, in messages that the tests make.
#include "support/events.hpp"

namespace gradex::test {
namespace {

std::string grib_octets(std::initializer_list<int> values) {
    std::string octets;
    for (const int value : values) octets += static_cast<char>(value);
    return octets;
}

std::string grib_triple(int value) { return grib_octets({value >> 16, value >> 8, value}); }

/// A message of edition 1 with one value, over the squares of an EventFolder, from a forecast of 1 October 2020.
struct Grib1 {
    int indicator = 4;
    int p1 = 0;
    int p2 = 0;
    int value = 0;
    int unit = 1;
    /// NCEP's APCP, in kg/m².
    int centre = 7;
    int table = 2;
    int parameter = 61;
    int decimals = 0;
    int hour = 0;
    int west_millidegrees = 4150;

    [[nodiscard]] std::string bytes() const {
        const std::string product = grib_triple(28) + grib_octets({table, centre, 0, 255, 128, parameter, 1, 0, 0}) +
                                    grib_octets({20, 10, 1, hour, 0, unit, p1, p2, indicator}) +
                                    grib_octets({0, 0, 0, 21, 0, 0, decimals});
        const std::string grid = grib_triple(32) + grib_octets({0, 255, 0, 0, 4, 0, 4}) + grib_triple(45750) +
                                 grib_triple(west_millidegrees) + grib_octets({128}) + grib_triple(45450) +
                                 grib_triple(west_millidegrees + 300) + grib_octets({0, 100, 0, 100, 0, 0, 0, 0, 0});
        const std::string data =
            grib_triple(28) + grib_octets({8, 0, 0, 0, 0, 0, 0, 8}) + std::string(16, static_cast<char>(value)) + '\0';
        return "GRIB" + grib_triple(8 + 28 + 32 + 28 + 4) + '\1' + product + grid + data + "7777";
    }
};

std::string grib1_sum(int from, int to, int mm, int unit = 1) { return Grib1{4, from, to, mm, unit}.bytes(); }

/// ECMWF's tp, in metres.
std::string grib1_tp(int indicator, int p1, int p2, int mm, int hour = 0) {
    return Grib1{indicator, p1, p2, mm, 1, 98, 128, 228, 3, hour}.bytes();
}

/// 6 kg/m² of APCP from a forecast time of 0. `rest` follows the fixed surfaces in the template.
std::string grib2_field(int form, const std::string& rest, const std::string& parameter = "1 8", double west = 4) {
    const Folder folder;
    const GridFile degrees{10, 10, {west, 46, 0.1}, "EPSG:4326"};
    degrees.write(folder / "m.grib2", [](int, int) { return 6; }, "GRIB",
                  {"DISCIPLINE=0", fmt::format("PDS_PDTN={}", form), "IDS=REF_TIME=2020-10-01T00:00:00Z",
                   "DATA_ENCODING=IEEE_FLOATING_POINT",
                   "PDS_TEMPLATE_ASSEMBLED_VALUES=" + parameter + " 2 0 0 0 0 1 0 1 0 0 255 0 0 " + rest});
    return folder.read("m.grib2");
}

/// Until 03:00.
std::string grib2_period(int process = 1, int unit = 1, int length = 3) {
    return fmt::format("2020 10 1 3 0 0 1 0 {} 2 {} {} 255 0", process, unit, length);
}

Result grib_result(const std::string& messages, const Names& settings = {}, const std::string& index = "") {
    const EventFolder folder;
    folder.write("all.grb", messages);
    if (!index.empty()) folder.write("all.grb.idx", index);
    return call("simulate", folder.events("{radar: {files: all.grb}}"), settings);
}

Numbers grib_rain(const std::string& messages, const Names& settings = {}) {
    return west_rain(grib_result(messages, settings));
}

std::string grib_refusal(const std::string& messages) {
    return refusal([&] { grib_result(messages); });
}

TEST(GribFaults, PeriodsOfEdition1AreRead) {
    const auto rain = near_each({2, 5, 1}, 1e-5);
    EXPECT_THAT(grib_rain(grib1_sum(0, 1, 2) + grib1_sum(1, 2, 5) + grib1_sum(2, 3, 1)), rain);
    EXPECT_THAT(grib_rain(grib1_sum(0, 0, 0) + grib1_sum(0, 1, 2) + grib1_sum(0, 2, 7) + grib1_sum(0, 3, 8)), rain);
    // Padded, out of order, and with a total that starts anew.
    EXPECT_THAT(
        grib_rain("heading" + grib1_sum(0, 2, 7) + std::string(5000, '\0') + grib1_sum(2, 3, 1) + grib1_sum(0, 1, 2)),
        rain);
    for (const auto& [unit, count] : std::map<int, int>{{0, 180}, {1, 3}, {10, 1}, {13, 12}, {14, 6}})
        EXPECT_THAT(grib_rain(grib1_sum(0, count, 6, unit)), near_each({2, 2, 2}, 1e-6)) << unit;
    // Mean rates since the start, in 1e-4 kg/m²/s, which is 0.36 mm/h.
    const auto mean = [](int to, int value) { return Grib1{3, 0, to, value, 1, 7, 2, 59, 4}.bytes(); };
    EXPECT_THAT(grib_rain(mean(1, 10) + mean(2, 20) + mean(3, 20)), near_each({3.6, 10.8, 7.2}, 1e-5));
}

TEST(GribFaults, TotalsOfEdition1WithNoPeriodNeedAKey) {
    const Names since_start{"rain.radar.summed_since=start"};
    const std::string totals = grib1_tp(0, 1, 0, 2) + grib1_tp(0, 2, 0, 7) + grib1_tp(10, 0, 3, 8);
    EXPECT_THAT(grib_refusal(totals), HasSubstr("does not say since when"));
    EXPECT_THAT(grib_rain(totals, since_start), near_each({2, 5, 1}, 1e-5));
    EXPECT_THAT(grib_rain(totals, {"rain.radar.summed_since=previous"}), near_each({2, 7, 8}, 1e-5));
    // Each forecast starts its own total, however late its first field.
    const std::string runs = grib1_tp(0, 2, 0, 8) + grib1_tp(1, 0, 0, 0, 2) + grib1_tp(0, 1, 0, 1, 2);
    EXPECT_THAT(grib_rain(runs, {since_start[0], "rain.radar.interval_minutes=60"}), near_each({4, 4, 1}, 1e-5));
}

TEST(GribFaults, TotalsOfEdition1ThatPassForHoursAreRefused) {
    const std::string totals = grib1_tp(4, 0, 1, 2) + grib1_tp(4, 1, 2, 7) + grib1_tp(4, 2, 3, 8);
    EXPECT_THAT(grib_refusal(totals), HasSubstr("never fall"));
    EXPECT_THAT(grib_rain(totals, {"rain.radar.summed_since=midnight"}), near_each({2, 5, 1}, 1e-5));
    EXPECT_THAT(grib_rain(totals + grib1_tp(4, 3, 4, 1)), near_each({2, 7, 8}, 1e-5));
}

TEST(GribFaults, PeriodsThatAreNotReadAreRefused) {
    for (const std::string& message : {Grib1{114, 1, 1, 6}.bytes(), Grib1{7, 1, 2, 6}.bytes(), grib1_sum(3, 1, 6),
                                       grib1_sum(0, 1, 6, 3), grib2_field(9, "0 1 1 0 0 0 5 " + grib2_period())})
        EXPECT_THAT(grib_refusal(message), HasSubstr("cannot tell over which period"));
    EXPECT_THAT(grib_refusal(Grib1{4, 0, 3, 6, 1, 7, 2, 59}.bytes()), HasSubstr("difference of rates"));
}

TEST(GribFaults, EachTemplateOfEdition2GivesItsPeriod) {
    for (const std::string& message :
         {grib2_field(10, "50 " + grib2_period()), grib2_field(11, "3 1 10 " + grib2_period()),
          grib2_field(12, "0 10 " + grib2_period()), grib2_field(8, grib2_period(1, 13, 10800)),
          grib2_field(8, grib2_period(11, 10, 1)), grib2_field(8, grib2_period(1, 255, 0)),
          grib2_field(8, "0 0 0 0 0 0 1 0 1 2 1 3 255 0")})
        EXPECT_THAT(grib_rain(message), near_each({2, 2, 2}, 1e-6));
}

TEST(GribFaults, StatisticsOfEdition2AreNotRain) {
    for (const std::string& message :
         {grib2_field(8, grib2_period(10)), grib2_field(8, grib2_period(12)), grib2_field(12, "9 10 " + grib2_period()),
          grib2_field(8, "2020 10 1 3 0 0 2 0 0 1 1 3 1 1 1 2 1 1 255 0")})
        EXPECT_THAT(grib_refusal(message), HasSubstr("not the rain that fell"));
    EXPECT_THAT(grib_refusal(grib2_field(8, grib2_period(11), "1 52")), HasSubstr("difference of rates"));
    EXPECT_THAT(grib_result(grib2_field(8, grib2_period(0))).warned(), HasSubstr("check the totals"));
}

TEST(GribFaults, AFieldOnAnotherGridIsRefused) {
    Grib1 moved{4, 1, 3, 6};
    moved.west_millidegrees = 9000;
    EXPECT_THAT(grib_refusal(grib1_sum(0, 1, 2) + moved.bytes()), HasSubstr("field 2 of this file"));
    const std::string rain = grib2_field(8, grib2_period());
    const std::string pressure = grib2_field(8, grib2_period(0), "3 0", 4.2);
    EXPECT_THAT(grib_refusal(pressure + rain), HasSubstr("field 2 of this file"));
    EXPECT_THAT(grib_rain(rain + pressure), near_each({2, 2, 2}, 1e-6));
}

TEST(GribFaults, AStaleIndexHidesNoField) {
    const Result result = grib_result(grib1_sum(0, 1, 2) + grib1_sum(0, 2, 7) + grib1_sum(0, 3, 8), {},
                                      "1:0:d=2020100100:APCP:surface:0-1 hour acc fcst:\n");
    EXPECT_THAT(west_rain(result), near_each({2, 5, 1}, 1e-6));
}

} // namespace
} // namespace gradex::test
