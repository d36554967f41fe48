// Measured rain: from gauges, series and every kind of radar file.
#include "input/events/radar_reader.hpp"
#include "support/events.hpp"

#include <hdf5.h>

#include <atomic>

namespace gradex::test {
namespace {

const GridFile radar_grid{6, 4};

void write_hourly_grids(const Folder& folder, const Numbers& depths,
                        const std::string& name = "radar/rain_20201001{:02}00.tif") {
    for (std::size_t hour = 1; hour <= depths.size(); ++hour)
        radar_grid.write(folder / fmt::format(fmt::runtime(name), hour), [&](int, int) { return depths[hour - 1]; });
}

const std::string tif_radar = "{radar: {files: 'radar/*.tif', mm_per_unit: 1}}";

/// A composite of 6 by 4 km, as ODIM lays it out.
void write_odim(const fs::path& path, int hour, std::uint16_t stored) {
    const hid_t file = H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    const auto group = [&](const char* name, const std::map<std::string, std::string>& texts,
                           const std::map<std::string, double>& numbers) {
        const hid_t made = *name == '/' ? H5Gopen2(file, name, H5P_DEFAULT)
                                        : H5Gcreate2(file, name, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
        const auto attach = [&](const std::string& key, hid_t type, const auto* value) {
            const hid_t attribute =
                H5Acreate2(made, key.c_str(), type, H5Screate(H5S_SCALAR), H5P_DEFAULT, H5P_DEFAULT);
            H5Awrite(attribute, type, value);
            H5Aclose(attribute);
        };
        for (const auto& [key, text] : texts) {
            const hid_t type = H5Tcopy(H5T_C_S1);
            H5Tset_size(type, text.size() + 1);
            attach(key, type, text.c_str());
        }
        for (const auto& [key, number] : numbers) attach(key, H5T_NATIVE_DOUBLE, &number);
        H5Gclose(made);
    };
    std::map<std::string, double> where{{"xscale", 1000}, {"yscale", 1000}, {"xsize", 6}, {"ysize", 4}};
    for (const std::string corner : {"LL", "UL", "UR", "LR"}) {
        const auto degrees =
            from_lambert("EPSG:4326", corner[1] == 'L' ? 800000 : 806000, corner[0] == 'L' ? 6496000 : 6500000);
        where[corner + "_lon"] = degrees[0];
        where[corner + "_lat"] = degrees[1];
    }
    group("/", {{"Conventions", "ODIM_H5/V2_3"}}, {});
    group("what", {{"object", "COMP"}}, {});
    group("where",
          {{"projdef",
            "+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 +ellps=GRS80 +units=m"}},
          where);
    group("dataset1", {}, {});
    group("dataset1/what",
          {{"startdate", "20201001"},
           {"starttime", fmt::format("{:02}0000", hour - 1)},
           {"enddate", "20201001"},
           {"endtime", fmt::format("{:02}0000", hour)}},
          {});
    const std::array<hsize_t, 2> size{4, 6};
    for (const std::string data : {"dataset1/data1", "dataset1/data2"}) {
        group(data.c_str(), {}, {});
        group((data + "/what").c_str(), {{"quantity", data.back() == '1' ? "ACRR" : "QIND"}},
              {{"gain", 0.01}, {"offset", 0}, {"nodata", 65535}, {"undetect", 65534}});
        std::vector<std::uint16_t> cells(24, stored);
        std::fill_n(cells.begin(), 6, 999); // the northern row, which the land does not touch
        const hid_t set = H5Dcreate2(file, (data + "/data").c_str(), H5T_NATIVE_UINT16,
                                     H5Screate_simple(2, size.data(), nullptr), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
        H5Dwrite(set, H5T_NATIVE_UINT16, H5S_ALL, H5S_ALL, H5P_DEFAULT, cells.data());
        H5Dclose(set);
    }
    H5Fclose(file);
}

} // namespace

TEST(Rain, AMissingHourIsRefusedUnlessAFillingIsChosenAndRecorded) {
    const EventFolder folder;
    folder.series("rain.csv", "rain_mm", {2, -99, 3});
    const fs::path file = folder.events("{series: rain.csv}");
    EXPECT_THAT(refusal([&] { call("simulate", file); }),
                AllOf(HasSubstr("rain.csv"), HasSubstr("2020-10-01T01:00Z – 2020-10-01T02:00Z")));
    EXPECT_THAT(west_rain(call("simulate", file, {"rain.missing=zero"}, folder / "out")), near_each({2, 0, 3}));
    EXPECT_THAT(folder.read("out/run.json"), HasSubstr("is filled (zero) over 2020-10-01T01:00Z"));
    EXPECT_THAT(west_rain(call("simulate", file, {"rain.missing=interpolate"})), near_each({2, 2.5, 3}));
    folder.write("rain.csv", "time,rain_mm\n2020-10-01T01:00Z,2\n2020-10-01T02:00Z,2\n2020-10-01T04:00Z,3\n");
    EXPECT_THAT(refusal([&] { call("simulate", file); }), HasSubstr("2020-10-01T02:00Z – 2020-10-01T03:00Z"));
}

TEST(Rain, IsResampledWithNoLoss) {
    const EventFolder folder;
    folder.series("rain.csv", "rain_mm", {12, 12, 12});
    EXPECT_THAT(west_rain(call("simulate", folder.events("{series: rain.csv}"), {"step_minutes=5"})),
                near_each(Numbers(36, 1)));
    folder.write("rain.csv", "time,rain_mm\n2020-10-01T00:00Z,5\n2020-10-01T00:07Z,5\n2020-10-01T00:22Z,5\n");
    const fs::path tips = folder.events("{series: {file: rain.csv, stamps: start}}", "2020-10-01T00:30Z");
    EXPECT_THAT(west_rain(call("simulate", tips, {"step_minutes=15"})), near_each({10, 5}));
    EXPECT_THAT(refusal([&] {
                    call("simulate", tips,
                         {"step_minutes=15", "events.e.start=2021-10-01T00:00Z", "events.e.end=2021-10-01T01:00Z"});
                }),
                HasSubstr("rain is missing"));
}

TEST(Rain, GaugesSpreadByThiessenAndStandInForEachOther) {
    const EventFolder folder;
    folder.series("a.csv", "rain_mm", {8, 8, 8});
    folder.series("b.csv", "rain_mm", {4, -99, 0});
    const Result result =
        call("simulate", folder.events("{missing: gauges, gauges: [{id: a, x: 801000, y: 6498000, file: a.csv}, {id: "
                                       "b, x: 804000, y: 6498000, file: b.csv}]}"));
    EXPECT_THAT(west_rain(result), near_each({7, 8, 6}));
    EXPECT_THAT(result.warned(), HasSubstr("filled from the other gauges"));
    folder.series("b.csv", "rain_mm", {1, 1, 1});
    EXPECT_THAT(
        call("simulate", folder.events("{zones: {hills: a.csv, plain: b.csv}}"))["rain_totals"].numbers("rain_mm"),
        near_each({24, 3}));
}

TEST(Radar, StampsMoveTheRainByExactlyOneInterval) {
    const EventFolder folder;
    write_hourly_grids(folder, {0, 10, 0});
    const fs::path file = folder.events(tif_radar);
    const Result at_end = call("simulate", file, {"rain.radar.stamps=end"});
    EXPECT_THAT(west_rain(at_end), near_each({0, 10, 0}));
    EXPECT_EQ(at_end["basin_rain"].texts("time")[1], "2020-10-01T02:00Z");
    const Result at_start =
        call("simulate", file,
             {"rain.radar.stamps=start", "events.e.start=2020-10-01T01:00Z", "events.e.end=2020-10-01T04:00Z"});
    EXPECT_THAT(west_rain(at_start), near_each({0, 10, 0}));
    EXPECT_EQ(at_start["basin_rain"].texts("time")[1], "2020-10-01T03:00Z");
}

TEST(Radar, MissingGridsAndCellsAreNeverSilentZeros) {
    const EventFolder folder;
    write_hourly_grids(folder, {2, 5, 3, 1});
    const fs::path file = folder.events(tif_radar);
    radar_grid.write(folder / "radar/rain_202010010200.tif",
                     [](int row, int column) { return row == 1 && column == 1 ? -99 : 5; });
    const Result patchy = call("simulate", file);
    EXPECT_THAT(west_rain(patchy), near_each({2, 5, 3}));
    EXPECT_THAT(patchy.warned(), HasSubstr("missing cells"));
    radar_grid.write(folder / "radar/rain_202010010200.tif", [](int, int column) { return column < 3 ? -99 : 5; });
    EXPECT_THAT(refusal([&] { call("simulate", file); }), HasSubstr("2020-10-01T01:00Z – 2020-10-01T02:00Z"));
    fs::remove(folder / "radar/rain_202010010200.tif");
    EXPECT_THAT(refusal([&] { call("simulate", file); }), HasSubstr("2020-10-01T01:00Z – 2020-10-01T02:00Z"));
}

TEST(Radar, OfTwoDatesInANameTheVaryingOneIsUsedAndSaid) {
    for (const std::string name : {"radar/r_202001010000_20201001{:02}00.tif", "radar/r_20201001{:02}_20250101.tif"}) {
        const EventFolder folder;
        write_hourly_grids(folder, {1, 2, 3}, name);
        const Result result = call("simulate", folder.events(tif_radar));
        EXPECT_THAT(west_rain(result), near_each({1, 2, 3}));
        EXPECT_THAT(result.warned(), HasSubstr("which varies, is used"));
    }
    for (const char* name : {"L93_2014-11-04T18h00_v2.tif", "2014110418_RR.gtif", "T_IPRN20_C_LFPW_20141104180000.h5",
                             "a.20141104_1800.nc"}) {
        EXPECT_EQ(input::dates_in_name(name), std::vector{shifted(midnight(2014, 11, 4), 18 * 3600)}) << name;
    }
}

TEST(Radar, IsCheckedAndCorrectedByGauges) {
    const EventFolder folder;
    write_hourly_grids(folder, {2, 6, 2});
    folder.series("a.csv", "rain_mm", {5, 5, 5});
    const fs::path file =
        folder.events("{radar: {files: radar, mm_per_unit: 1}, gauges: [{id: a, x: 801500, y: 6498500, file: a.csv}]}");
    const Result plain = call("simulate", file);
    EXPECT_NEAR(plain["radar_gauges"]["radar_mm"], 10, 1e-6);
    EXPECT_THAT(plain.warned(), HasSubstr("1.50 times"));
    EXPECT_THAT(west_rain(call("simulate", file, {"rain.bias_correction=true"})), near_each({3, 9, 3}, 1e-6));
}

TEST(Radar, ReadingReportsItsStagesAndStopsWithinAnyOfThem) {
    const EventFolder folder;
    write_hourly_grids(folder, {2, 6, 2});
    folder.series("a.csv", "rain_mm", {2, 6, 2});
    Request request{.command = "check",
                    .file =
                        folder.events("{radar: {files: radar, mm_per_unit: 1}, missing: gauges, zones: {hills: a.csv}, "
                                      "gauges: [{id: a, x: 801500, y: 6498500, file: a.csv}]}")};
    std::map<std::string, double> reached;
    request.stage = [&](const StageProgress& stage) { reached[stage.id] = stage.share; };
    execute(request);
    for (const std::string id : {"gauges", "rain_series", "radar_times", "radar"}) {
        EXPECT_EQ(reached[id], 1) << id;
        StageProgress last;
        std::atomic<bool> begun = false;
        Request stopped = request;
        stopped.stage = [&](const StageProgress& stage) { begun = (last = stage).id == id; };
        stopped.cancelled = [&] { return begun.load(); };
        EXPECT_THROW(execute(stopped), Cancelled) << id;
        EXPECT_EQ(last.id, id);
        EXPECT_EQ(last.share, 0) << id;
    }
}

TEST(Radar, ReadsGrib2InDegreesAndNetCdfWithItsTimeAxis) {
    const EventFolder folder;
    const auto edge = from_lambert("EPSG:4326", 803000, 6498000);
    const GridFile degrees{20, 20, {edge[0] - 0.1, edge[1] + 0.1, 0.01}, "EPSG:4326"};
    for (int hour = 1; hour <= 3; ++hour) {
        const auto depth = [hour](int, int column) { return column < 10 ? 2.0 * hour : 0; };
        degrees.write(folder / fmt::format("grib/g{}.grib2", hour), depth, "GRIB",
                      {"DISCIPLINE=0", "PDS_PDTN=0", "PDS_TEMPLATE_ASSEMBLED_VALUES=1 8 0 0 0 0 0 1 0 1 0 0 255 0 0",
                       fmt::format("IDS=REF_TIME=2020-10-01T{:02}:00:00Z", hour)});
        radar_grid.write(folder / fmt::format("h{}.tif", hour),
                         [hour](int row, int) { return row == 0 ? 99 : 20 * hour; });
    }
    EXPECT_THAT(west_rain(call("simulate", folder.events("{radar: {files: 'grib/*.grib2'}}"))),
                near_each({2, 4, 6}, 0.03));

    std::string bands;
    for (int hour = 1; hour <= 3; ++hour) {
        bands += fmt::format(
            R"(<VRTRasterBand dataType="Int16" band="{0}"><Metadata><MDI key="NETCDF_VARNAME">rain</MDI><MDI key="NETCDF_DIM_time">{0}</MDI><MDI key="units">mm</MDI></Metadata><Scale>0.1</Scale><Offset>0</Offset>)"
            R"(<SimpleSource><SourceFilename relativeToVRT="1">h{0}.tif</SourceFilename></SimpleSource></VRTRasterBand>)",
            hour);
    }
    folder.write(
        "all.vrt",
        R"(<VRTDataset rasterXSize="6" rasterYSize="4"><SRS>EPSG:2154</SRS><GeoTransform>800000,1000,0,6500000,0,-1000</GeoTransform><Metadata><MDI key="NETCDF_DIM_EXTRA">{time}</MDI>)"
        R"(<MDI key="NETCDF_DIM_time_DEF">{3,6}</MDI><MDI key="NETCDF_DIM_time_VALUES">{1,2,3}</MDI><MDI key="time#units">hours since 2020-10-01 00:00:00</MDI></Metadata>)" +
            bands + "</VRTDataset>");
    convert_grid(folder / "all.vrt", folder / "all.nc", "netCDF");
    EXPECT_THAT(west_rain(call("simulate", folder.events("{radar: {files: all.nc}}"))), near_each({2, 4, 6}, 1e-6));
    EXPECT_THAT(refusal([&] { call("simulate", folder.events("{radar: {files: all.nc, mm_per_unit: 0.01}}")); }),
                HasSubstr("contradicts"));
}

TEST(Radar, ReadsOdimWithItsGainAndItsCodeForDry) {
    const EventFolder folder;
    write_odim(folder / "a.h5", 1, 250);
    write_odim(folder / "b.h5", 2, 65534);
    write_odim(folder / "c.h5", 3, 1200);
    const fs::path file = folder.events("{radar: {files: '*.h5'}}");
    EXPECT_THAT(west_rain(call("simulate", file)), near_each({2.5, 0, 12}, 0.01));
    write_odim(folder / "b.h5", 2, 65535);
    EXPECT_THAT(refusal([&] { call("simulate", file); }), HasSubstr("rain is missing"));
}

} // namespace gradex::test
