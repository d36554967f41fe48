// Grids of rain that say more of themselves than their values. The inputs in `grids/` are made up.
#include "formats/units.hpp"
#include "support/events.hpp"

#include <gdal_priv.h>
#include <netcdf.h>

#include <random>

namespace gradex::test {
namespace {

Result grids_simulate(const std::string& file, const Names& settings = {}) {
    return call("simulate", source_tree() / "tests/faults/grids" / file, settings);
}

Numbers grids_rain(const Result& result, const std::string& station = "a") {
    return result["basin_rain"].numbers(station);
}

struct GridsVariable {
    std::string name;
    Names dimensions;
    Numbers values;
    std::map<std::string, std::string> texts;
    std::map<std::string, Numbers> numbers;
    nc_type type = NC_DOUBLE;
};

/// A NetCDF-4 file over the squares of an EventFolder, with hours since its midnight.
struct GridsNetcdf {
    GridsVariable time;
    GridsVariable lat;
    GridsVariable lon;
    GridsVariable rain;
    std::vector<GridsVariable> others;

    /// One depth for each hour, the same in all cells.
    explicit GridsNetcdf(const Numbers& depths, const std::string& unit = "mm") {
        time = axis("time", "hours since 2020-10-01", 1, 1, depths.size());
        lat = axis("lat", "degrees_north", 45.4, 0.1, 4);
        lon = axis("lon", "degrees_east", 4.1, 0.1, 5);
        rain.name = "rain";
        rain.dimensions = {"time", "lat", "lon"};
        rain.texts["units"] = unit;
        for (const double depth : depths) rain.values.insert(rain.values.end(), 20, depth);
    }

    static GridsVariable axis(const std::string& name, const std::string& unit, double first, double step,
                              std::size_t count) {
        GridsVariable made;
        made.name = name;
        made.dimensions.push_back(name);
        made.texts["units"] = unit;
        for (std::size_t i = 0; i < count; ++i) made.values.push_back(first + step * real(i));
        return made;
    }

    void bound(const Numbers& ends) {
        time.texts["bounds"] = "periods";
        GridsVariable& bounds = others.emplace_back();
        bounds.name = "periods";
        bounds.dimensions = time.dimensions;
        bounds.dimensions.emplace_back("ends");
        bounds.values = ends;
    }

    void write(const fs::path& path) const {
        int file = 0;
        ASSERT_EQ(nc_create(path.c_str(), NC_NETCDF4, &file), NC_NOERR);
        std::map<std::string, int> ids;
        nc_def_dim(file, "ends", 2, &ids["ends"]);
        std::vector<GridsVariable> all{time, lat, lon};
        for (const GridsVariable& one : all) {
            if (!one.dimensions.empty()) nc_def_dim(file, one.name.c_str(), one.values.size(), &ids[one.name]);
        }
        all.push_back(rain);
        all.insert(all.end(), others.begin(), others.end());
        for (const GridsVariable& one : all) {
            std::vector<int> dimensions;
            for (const std::string& name : one.dimensions) dimensions.push_back(ids.at(name));
            int id = 0;
            nc_def_var(file, one.name.c_str(), one.type, static_cast<int>(dimensions.size()), dimensions.data(), &id);
            for (const auto& [key, text] : one.texts) nc_put_att_text(file, id, key.c_str(), text.size(), text.data());
            for (const auto& [key, list] : one.numbers)
                nc_put_att_double(file, id, key.c_str(), NC_DOUBLE, list.size(), list.data());
            EXPECT_EQ(nc_put_var_double(file, id, one.values.data()), NC_NOERR);
        }
        nc_close(file);
    }

    /// Over the first `hours`.
    [[nodiscard]] Result simulate(const Names& settings = {}, int hours = 3) const {
        const EventFolder folder;
        write(folder / "r.nc");
        return call("simulate",
                    folder.events("{radar: {files: r.nc}}", iso(shifted(midnight(2020, 10), 3600.0 * hours))),
                    settings);
    }
    [[nodiscard]] std::string refused(const Names& settings = {}, int hours = 3) const {
        return refusal([&] { static_cast<void>(simulate(settings, hours)); });
    }
};

/// A GRIB2 message of one value, over a period between two hours of 1 October 2020.
std::string grids_message(const std::string& parameter, int process, int from, int to, double value) {
    const Folder folder;
    const GridFile degrees{10, 10, {4, 46, 0.1}, "EPSG:4326"};
    degrees.write(
        folder / "m.grib2", [&](int, int) { return value; }, "GRIB",
        {"DISCIPLINE=0", "PDS_PDTN=8", "IDS=REF_TIME=2020-10-01T00:00:00Z", "DATA_ENCODING=IEEE_FLOATING_POINT",
         fmt::format(
             "PDS_TEMPLATE_ASSEMBLED_VALUES={} 2 0 0 0 0 1 {} 1 0 0 255 0 0 2020 10 1 {} 0 0 1 0 {} 2 1 {} 255 0",
             parameter, from, to, process, to - from)});
    return folder.read("m.grib2");
}

Result grids_from_grib(const std::string& messages, const Names& settings = {}) {
    const EventFolder folder;
    folder.write("all.grib2", messages);
    return call("simulate", folder.events("{radar: {files: all.grib2}}"), settings);
}

TEST(GridFaults, UnitsAreParsed) {
    const std::vector<std::tuple<std::string, std::string, double>> known_ratios{
        {"mm hr-1", "mm/h", 1},       {"Millimetres per hour", "mm/h", 1},
        {"mm d-1", "mm/h", 1.0 / 24}, {"mm/5min", "mm/h", 12},
        {"m s**-1", "mm/h", 3.6e6},   {"mmh-1", "mm/h", 1},
        {"mm.h⁻¹", "mm/h", 1},        {"[kg/(m^2*s)]", "kg m-2 h-1", 3600},
        {"kg/m2 s-1", "kg/m²/s", 1},  {"1/10 mm", "mm", 0.1},
        {"0,1 mm", "mm", 0.1},        {"1e-2 mm", "mm", 0.01},
        {"10^-3 m", "mm", 1},         {"l/m²", "mm", 1},
        {"inches", "mm", 25.4},       {"US survey foot", "m", 1200.0 / 3937},
        {"l/s", "m³/s", 1e-3},        {"ft3 s-1", "m3/s", 0.028316846592},
        {"ha", "km2", 0.01},          {"hm3", "m3", 1e6},
        {"jours", "minutes", 1440}};
    for (const auto& [written, wanted, ratio] : known_ratios)
        EXPECT_WITHIN(formats::unit_ratio(written, wanted).value_or(0), ratio, 1e-14) << written;
    for (const char* text : {"", "dBZ", "K", "mm/", "(mm", "mm)", "mm^", "0 mm", "mm/0", "m22", "months", "1e999 m"})
        EXPECT_FALSE(formats::parse_unit(text)) << text;
    EXPECT_FALSE(formats::unit_ratio("mm/h", "mm"));
}

TEST(GridFaults, AnyTextThatIsAUnitIsOneOfItself) {
    const Names pieces{"m", "kg", "s", "h", "/", " ", "(", ")", "^", "-", "9", "2", ".", "e", "per", "²", "\xC2"};
    std::mt19937 random(1);
    int units = 0;
    for (int trial = 0; trial < 5000; ++trial) {
        std::string text;
        for (auto count = random() % 8; count > 0; --count) text += pieces[random() % pieces.size()];
        if (!formats::parse_unit(text)) continue;
        ++units;
        EXPECT_EQ(formats::unit_ratio(text, text).value_or(0), 1) << text;
    }
    EXPECT_GT(units, 100);
}

TEST(GridFaults, RatesAreDepthsOverTheirInterval) {
    for (const Names& settings : {Names{}, Names{"rain.radar.mm_per_unit=1"}, Names{"rain.radar.files=packed.nc"},
                                  Names{"rain.radar.mm_per_unit=0.0833"}})
        EXPECT_THAT(grids_rain(grids_simulate("rate-units/events.yaml", settings)), near_each({1, 2, 3, 4}, 1e-6));
    for (const auto& [unit, one_mm] : std::map<std::string, double>{
             {"mm day-1", 24}, {"0.1 mm", 10}, {"kg m2", 1}, {"mm_h", 1}, {"m of water equivalent", 1e-3}})
        EXPECT_THAT(west_rain(GridsNetcdf({2 * one_mm, one_mm, 0}, unit).simulate()), near_each({2, 1, 0})) << unit;
}

TEST(GridFaults, TheAdviceOnAnUnknownUnitLeadsToTheDepths) {
    GridsNetcdf packed({200, 100, 0}, "hauteur");
    packed.rain.type = NC_SHORT;
    packed.rain.numbers["scale_factor"] = {0.01};
    EXPECT_THAT(packed.refused(), HasSubstr("`mm_per_unit: 0.01`"));
    EXPECT_THAT(packed.refused({"rain.radar.mm_per_unit=1"}), HasSubstr("`mm_per_unit: 0.01`"));
    EXPECT_THAT(west_rain(packed.simulate({"rain.radar.mm_per_unit=0.01"})), near_each({2, 1, 0}));
    EXPECT_THAT(GridsNetcdf({2, 1, 0}).simulate({"rain.radar.mm_per_unit=0.1"}).warned(), HasSubstr("their own unit"));
}

TEST(GridFaults, LatitudesAndLongitudesNeedNoStatedSystem) {
    const Result result = grids_simulate("cf-latlon-no-crs/events.yaml");
    EXPECT_THAT(grids_rain(result), near_each({1, 2, 3, 4}));
    EXPECT_THAT(result.warned(), Not(HasSubstr("coordinate system")));
}

TEST(GridFaults, AxesAreReadInAnyOrder) {
    // The west square lies in the cell at 4.3° E, 45.6° N.
    const auto depth = [](int hour, int lat, int lon) { return lat == 2 && lon == 2 ? 3.0 - hour : 50.0 + lon; };
    Names order{"lat", "lon", "time"};
    do {
        GridsNetcdf file({0, 0, 0});
        file.rain.dimensions = order;
        std::map<std::string, int> size{{"time", 3}, {"lat", 4}, {"lon", 5}};
        for (int i = 0; i < 60; ++i) {
            std::map<std::string, int> at{{order[0], i / size[order[2]] / size[order[1]]},
                                          {order[1], i / size[order[2]] % size[order[1]]},
                                          {order[2], i % size[order[2]]}};
            file.rain.values[static_cast<std::size_t>(i)] = depth(at["time"], at["lat"], at["lon"]);
        }
        EXPECT_THAT(west_rain(file.simulate()), near_each({3, 2, 1})) << list_of(order);
    } while (std::next_permutation(order.begin(), order.end()));
    GridsNetcdf uneven({2, 1, 0});
    uneven.lat.values = {45.4, 45.42, 45.5, 45.6};
    EXPECT_THAT(uneven.refused(), HasSubstr("'lat' of this grid is not evenly spaced"));
}

TEST(GridFaults, AxesInKilometresSuitASystemInMetres) {
    GridsNetcdf file({2, 1, 0});
    file.lon = GridsNetcdf::axis("x", "km", 800, 2, 5);
    file.lat = GridsNetcdf::axis("y", "km", 6495, 2, 4);
    file.lon.texts["standard_name"] = "projection_x_coordinate";
    file.lat.texts["standard_name"] = "projection_y_coordinate";
    file.rain.dimensions = {"time", "y", "x"};
    file.rain.texts["grid_mapping"] = "crs";
    OGRSpatialReference lambert;
    lambert.importFromEPSG(2154);
    char* wkt = nullptr;
    lambert.exportToWkt(&wkt);
    GridsVariable& crs = file.others.emplace_back();
    crs.name = "crs";
    crs.values = {0};
    crs.texts["crs_wkt"] = wkt;
    CPLFree(wkt);
    EXPECT_THAT(west_rain(file.simulate()), near_each({2, 1, 0}));
}

TEST(GridFaults, ABasinMayLieAstrideTheEndsOfTheLongitudes) {
    for (const double west : {0.0, -360.0, -180.0}) {
        const EventFolder folder;
        folder.write("land.geojson", fmt::format(R"({{"type":"FeatureCollection","features":[{},{}]}})",
                                                 rectangle(R"("id":"west")", -0.01, 45.5, 0.03, 45.51),
                                                 rectangle(R"("id":"east")", -0.05, 45.5, -0.01, 45.51)));
        GridsNetcdf file({0, 0});
        file.lon = GridsNetcdf::axis("lon", "degrees_east", west + 0.5, 1, 360);
        file.rain.values.clear();
        for (std::size_t i = 0; i < 8 * 360; ++i)
            file.rain.values.push_back(std::remainder(file.lon.values[i % 360], 360) > 0 ? 11 : 1);
        file.write(folder / "r.nc");
        const Result result = call("simulate", folder.events("{radar: {files: r.nc}}", "2020-10-01T02:00Z"));
        EXPECT_THAT(west_rain(result), near_each({8.5, 8.5}, 1e-6)) << west;
        EXPECT_THAT(result.warned(), Not(HasSubstr("missing cells")));
    }
}

TEST(GridFaults, TimeBoundsGiveTheInterval) {
    for (const Names& settings : {Names{}, Names{"rain.radar.stamps=start"}})
        EXPECT_THAT(grids_rain(grids_simulate("cf-time-bounds/events.yaml", settings)), near_each({10, 50, 0}));
    GridsNetcdf totals({2, 7, 8});
    totals.bound({0, 1, 0, 2, 0, 3});
    EXPECT_THAT(west_rain(totals.simulate()), near_each({2, 5, 1}));
    GridsNetcdf sliding({2, 7, 8});
    sliding.bound({-1, 1, 0, 2, 1, 3});
    EXPECT_THAT(sliding.refused(), HasSubstr("do not overlap"));
    GridsNetcdf scalar({6});
    scalar.time.dimensions.clear();
    scalar.rain.dimensions = {"lat", "lon"};
    scalar.rain.texts["coordinates"] = "time";
    scalar.bound({0, 3});
    EXPECT_THAT(west_rain(scalar.simulate()), near_each({2, 2, 2}));
}

TEST(GridFaults, RealFilesGiveTheRainOfTheirPeriods) {
    NEEDS_CASES();
    const fs::path faults = cases() / "../faults/grids";
    EXPECT_THAT(grids_rain(call("simulate", faults / "cf-time-bounds/real.yaml")),
                near_each({0.154, 0.062, 0.782, 0.354, 0.209}, 6e-4));
    for (const Names& settings : {Names{}, Names{"rain.radar.mm_per_unit=1"}, Names{"rain.radar.variable=TPRATE"}})
        EXPECT_NEAR(sum_of(grids_rain(call("simulate", faults / "grib-accumulation/events.yaml", settings))), 0.001,
                    1e-4);
    EXPECT_NEAR(grids_rain(call("simulate", faults / "greenwich-seam/events.yaml")).at(0), 6.43, 0.005);
}

TEST(GridFaults, TheStandardCalendarIsJulianBefore1582) {
    GridsNetcdf file({2, 1, 0});
    file.time.texts["units"] = "hours since 0001-01-01 00:00:00";
    // The Julian day numbers of 1 October 2020 and of that origin.
    for (double& hours : file.time.values) hours += 24.0 * (2459124 - 1721424);
    EXPECT_THAT(west_rain(file.simulate()), near_each({2, 1, 0}));
}

TEST(GridFaults, AnOriginMayBeWrittenInAnyOfCfsWays) {
    for (const auto& [origin, hours] : std::map<std::string, double>{{"1-1-1 00:00:0.0", 24.0 * (2459124 - 1721424)},
                                                                     {"2020-9-30 18:00:00 -6", 0},
                                                                     {"2020-10-1 5:30:0 530", 0},
                                                                     {"2020-10-1 2:0:0 2", 0},
                                                                     {"2020-10-01 +02:00", 2},
                                                                     {"2020-10-01 Z", 0}}) {
        GridsNetcdf file({2, 1, 0});
        file.time.texts["units"] = "hours since " + origin;
        for (double& value : file.time.values) value += hours;
        EXPECT_THAT(west_rain(file.simulate()), near_each({2, 1, 0})) << origin;
    }
}

TEST(GridFaults, TimesMayBePackedAndBoundsHaveTheirOwnUnit) {
    GridsNetcdf packed({2, 1, 0});
    packed.time.values = {2, 4, 6};
    packed.time.numbers["scale_factor"] = {0.5};
    EXPECT_THAT(west_rain(packed.simulate()), near_each({2, 1, 0}));
    GridsNetcdf file({2, 1, 0});
    file.bound({60, 120, 120, 180, 180, 240});
    file.others.back().texts["units"] = "minutes since 2020-09-30 23:00";
    EXPECT_THAT(west_rain(file.simulate()), near_each({2, 1, 0}));
}

TEST(GridFaults, CellMethodsTellRainFromItsStatistics) {
    const auto labelled = [](const std::string& methods, const std::string& unit = "mm") {
        GridsNetcdf file({2, 1, 0}, unit);
        file.time = GridsNetcdf::axis("t", "hours since 2020-10-01", 1, 1, 3);
        file.rain.dimensions[0] = "t";
        file.rain.texts["cell_methods"] = methods;
        return file;
    };
    for (const char* methods : {"time: maximum", "area: mean t: lat: Maximum (interval: 5 min)"})
        EXPECT_THAT(labelled(methods).refused(), HasSubstr("'maximum'")) << methods;
    EXPECT_THAT(labelled("t: sum within days t: mean over days").refused(), HasSubstr("'mean over days'"));
    for (const Result& sound : {labelled("lat: maximum t: sum (comment: time: maximum)").simulate(),
                                labelled("t: mean", "mm/h").simulate(), labelled("t: sum", "mm/h").simulate()}) {
        EXPECT_THAT(west_rain(sound), near_each({2, 1, 0}));
        EXPECT_THAT(sound.warned(), Not(HasSubstr("check the totals")));
    }
    EXPECT_THAT(labelled("t: mean").simulate().warned(), HasSubstr("check the totals"));
    EXPECT_THAT(labelled("t: sum", "mm/day").simulate().warned(), HasSubstr("check the totals"));
}

TEST(GridFaults, AValidRangeMayBeOfUnpackedValues) {
    GridsNetcdf file({1200, 10000, 0});
    file.rain.type = NC_SHORT;
    file.rain.numbers = {{"scale_factor", {0.01}}, {"valid_range", {0, 100}}};
    EXPECT_THAT(west_rain(file.simulate()), near_each({12, 100, 0}));
    file.rain.numbers["valid_range"] = {0, 99};
    EXPECT_THAT(file.refused(), HasSubstr("rain is missing"));
    file.rain.numbers["valid_range"] = {0, 9999}; // too wide for a short once packed, so it is of stored values
    EXPECT_THAT(file.refused(), HasSubstr("rain is missing"));
}

TEST(GridFaults, GribPeriodsThatStartTogetherAreSubtracted) {
    EXPECT_THAT(grids_rain(grids_simulate("grib-accumulated/e.yaml"), "s"), near_each({2, 5, 1}, 1e-6));
    const auto sum = [](int from, int to, double value) { return grids_message("1 52", 1, from, to, value); };
    EXPECT_THAT(west_rain(grids_from_grib(sum(0, 0, 0) + sum(0, 1, 2) + sum(0, 2, 7) + sum(2, 3, 1))),
                near_each({2, 5, 1}, 1e-6));
    EXPECT_THAT(
        west_rain(grids_from_grib(sum(0, 1, 2) + sum(0, 2, 7) + sum(0, 3, 8), {"events.e.start=2020-10-01T01:00Z"})),
        near_each({5, 1}, 1e-6));
    const auto mean = [](int to, double mm_h) { return grids_message("1 7", 0, 0, to, mm_h / 3600); };
    EXPECT_THAT(west_rain(grids_from_grib(mean(1, 2) + mean(2, 3.5) + mean(3, 3))), near_each({2, 5, 2}, 1e-5));
    const std::string gap = sum(0, 1, 2) + sum(0, 3, 8);
    EXPECT_THAT(refusal([&] { grids_from_grib(gap); }), HasSubstr("from 2020-10-01T01:00Z to 2020-10-01T03:00Z"));
    EXPECT_THAT(west_rain(grids_from_grib(gap, {"rain.radar.interval_minutes=60"})), near_each({2, 3, 3}, 1e-6));
    EXPECT_THAT(refusal([&] { grids_from_grib(grids_message("1 52", 2, 0, 3, 1e-3)); }), HasSubstr("an extreme"));
}

TEST(GridFaults, TheVariableAskedForIsTheOneRead) {
    EXPECT_THAT(refusal([] { grids_simulate("variable-ignored/events.yaml"); }), HasSubstr("this file holds: pet"));
    EXPECT_THAT(refusal([] { grids_simulate("variable-ignored/events.yaml", {"rain.radar.variable="}); }),
                HasSubstr("evaporation"));
    const std::string mixed =
        grids_message("3 0", 0, 0, 3, 101300) + grids_message("1 10", 1, 0, 3, 3) + grids_message("1 8", 1, 0, 3, 6);
    EXPECT_THAT(west_rain(grids_from_grib(mixed)), near_each({2, 2, 2}, 1e-6));
    EXPECT_THAT(west_rain(grids_from_grib(mixed, {"rain.radar.variable=ACPCP"})), near_each({1, 1, 1}, 1e-6));
    EXPECT_THAT(refusal([&] { grids_from_grib(mixed, {"rain.radar.variable=snow"}); }), HasSubstr("ACPCP, APCP"));
}

TEST(GridFaults, TotalsThatNeverFallNeedAKey) {
    const std::string era = "era5-land-cumulative/events.yaml";
    EXPECT_THAT(refusal([&] { grids_simulate(era); }), HasSubstr("`summed_since`"));
    for (const std::string since : {"midnight", "start"})
        EXPECT_THAT(grids_rain(grids_simulate(era, {"rain.radar.summed_since=" + since})),
                    near_each({1, 2, 3, 4}, 1e-5));
    EXPECT_THAT(grids_rain(grids_simulate(era, {"rain.radar.summed_since=previous"})), near_each({1, 3, 6, 10}, 1e-5));

    Numbers depths;
    Numbers totals;
    for (int hour = 0; hour < 30; ++hour) {
        depths.push_back(hour % 3);
        totals.push_back(depths.back() + (hour % 24 == 0 ? 0 : totals.back()));
    }
    const GridsNetcdf daily(totals);
    EXPECT_THAT(daily.refused({}, 30), HasSubstr("`summed_since`"));
    EXPECT_THAT(west_rain(daily.simulate({"rain.radar.summed_since=midnight"}, 30)), near_each(depths));
    EXPECT_THAT(daily.refused({"rain.radar.summed_since=start"}, 30), HasSubstr("the running total falls"));
    GridsNetcdf hourly({1, 3, 6, 2}); // it eases after the event
    hourly.rain.name = "tp";
    EXPECT_THAT(west_rain(hourly.simulate()), near_each({1, 3, 6}));
}

TEST(GridFaults, StampsMayJitter) {
    EXPECT_THAT(grids_rain(grids_simulate("stamp-jitter/events.yaml")), near_each({1, 1, 1}));
    EXPECT_THAT(grids_rain(grids_simulate("stamp-jitter/f32.yaml")), near_each({1, 2, 3, 4}));
    GridsNetcdf file({2, 5, 1});
    file.time.values = {0.995, 2.004, 2.999};
    EXPECT_THAT(west_rain(file.simulate()), near_each({2, 5, 1}));
    file.time.values = {1, 2.21, 3.07};
    EXPECT_THAT(file.refused(), HasSubstr("too uneven"));
    file.time.texts["units"] = "days since 1900-01-01";
    file.time.type = NC_FLOAT;
    file.time.values = {44103 + 1.0 / 24, 44103 + 2.0 / 24, 44103 + 3.0 / 24};
    EXPECT_THAT(west_rain(file.simulate()), near_each({2, 5, 1}));
}

TEST(GridFaults, MaskedCellsAreMissing) {
    for (const auto& [attribute, values] :
         std::map<std::string, Numbers>{{"missing_value", {888, 999}}, {"valid_max", {500}}}) {
        GridsNetcdf file({2, 999, 1});
        file.rain.numbers = {{"_FillValue", {-1}}, {attribute, values}};
        EXPECT_THAT(file.refused(), HasSubstr("rain is missing")) << attribute;
    }
    const EventFolder folder;
    const fs::path tiff = folder / "r_202010010100.tif";
    GridFile{6, 4}.write(tiff, [](int, int column) { return column == 1 ? 0 : 4; });
    {
        const GDALDatasetUniquePtr dataset(GDALDataset::Open(tiff.c_str(), GDAL_OF_RASTER | GDAL_OF_UPDATE));
        ASSERT_EQ(dataset->CreateMaskBand(GMF_PER_DATASET), CE_None);
        std::vector<GByte> shown(24, 255);
        for (std::size_t row = 0; row < 4; ++row) shown[6 * row + 1] = 0;
        ASSERT_EQ(dataset->GetRasterBand(1)->GetMaskBand()->RasterIO(GF_Write, 0, 0, 6, 4, shown.data(), 6, 4, GDT_Byte,
                                                                     0, 0),
                  CE_None);
    }
    const Result result =
        call("simulate",
             folder.events("{radar: {files: 'r_*', mm_per_unit: 1, interval_minutes: 60}}", "2020-10-01T01:00Z"));
    EXPECT_THAT(west_rain(result), near_each({4}));
    EXPECT_THAT(result.warned(), HasSubstr("missing cells"));
}

TEST(GridFaults, BothLoopsOfACrossedOutlineCount) {
    const Result result = grids_simulate("self-crossing-polygon/e.yaml");
    EXPECT_NEAR(max_of(grids_rain(result, "s")), 7.5, 1e-9);
    EXPECT_THAT(result.warned(), HasSubstr("polygon A crosses itself"));
}

TEST(GridFaults, Hdf5PrintsNothing) {
    const EventFolder folder;
    for (int hour = 1; hour <= 24; ++hour) {
        GridsNetcdf file({1});
        file.time.values = {1.0 * hour};
        file.write(folder / fmt::format("r{}.nc", hour));
    }
    static_cast<void>(folder.events("{radar: {files: '*.nc'}}", "2020-10-02T00:00Z"));
    const Process sound = folder.shell("gradex simulate events.yaml -o out --threads 2");
    EXPECT_EQ(sound.status, 0);
    EXPECT_THAT(sound.errors, Not(HasSubstr("HDF5")));
    folder.write("cut.h5", folder.read("r1.nc").substr(0, 3000));
    const Process cut = folder.shell("gradex inspect cut.h5");
    EXPECT_EQ(cut.status, 2);
    EXPECT_THAT(cut.errors, Not(HasSubstr("HDF5-DIAG")));
}

} // namespace
} // namespace gradex::test
