// Bad input, through the program itself.
#include "support/grids.hpp"

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

namespace gradex::test {
namespace {

struct Damage {
    const char* file;
    const char* from;
    const char* to;
    const char* message;
};

/// A socket of the test's own on loopback, which says whether anyone called.
class Listener {
public:
    Listener() {
        sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        socklen_t size = sizeof address;
        auto* general = reinterpret_cast<sockaddr*>(&address);
        EXPECT_EQ(bind(socket_, general, size) + listen(socket_, 16) + getsockname(socket_, general, &size), 0);
        url = fmt::format("http://127.0.0.1:{}/", ntohs(address.sin_port));
    }
    ~Listener() { close(socket_); }
    [[nodiscard]] bool was_called() const { return accept(socket_, nullptr, nullptr) >= 0; }

    std::string url;

private:
    int socket_ = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
};

std::string vrt_of(const std::string& source) {
    return R"(<VRTDataset rasterXSize="3" rasterYSize="3"><SRS>EPSG:2154</SRS><GeoTransform>800000,1000,0,6500000,0,-1000</GeoTransform><VRTRasterBand dataType="Float32" band="1"><SimpleSource><SourceFilename>)" +
           source + "</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>";
}

} // namespace

TEST(BadInput, GetsStatus2WithFileAndLineAndLeavesEarlierResults) {
    const std::vector<Damage> damages{
        {"reaches.csv", "3200\n", "3200\nbridge,upper,10\n",
         "reaches.csv:4: the water goes round in a cycle through upper, bridge"},
        {"reaches.csv", "side,bridge", "side,brigde", "reaches.csv:3: unknown node 'brigde'"},
        {"reaches.csv", "from,to,length_m\nupper,bridge,6500\nside,bridge,3200",
         "from;to;length_m\nupper;bridge;6.500\nside;bridge;3.200", "reaches.csv:2: the point in '6.500'"},
        {"reaches.csv", "side,bridge", "sid,bridge", "reaches.csv:3: unknown node 'sid'"},
        {"catchment.yaml", "node: bridge", "node: nowhere", "catchment.yaml:18: unknown node 'nowhere'"},
        {"catchment.yaml", "rfu_mm", "rfu_m", "catchment.yaml:9: unknown key 'rural.rfu_m': did you mean 'rfu_mm'?"},
        {"study.yaml", "step_minutes", "step_minute", "study.yaml:9: unknown key 'step_minute'"},
        {"subcatchments.csv", "meadows,", "hills,", "subcatchments.csv:3: the sub-catchment id 'hills' is repeated"},
        {"subcatchments.csv", ",17,", ",-17,", "subcatchments.csv:3: area_km2 is -17"},
        {"subcatchments.csv", ",,77", ",,150", "subcatchments.csv:3: curve_number is 150, and must be from 20 to 100"},
        {"subcatchments.csv", "0.04", "7",
         "subcatchments.csv:3: slope is 7, and must be from 0 to 1 (a fraction, or m/m: 7 % is 0.07)"},
        {"study.yaml", "rain.csv", "rains.csv", "study.yaml:13: the file 'rains.csv' does not exist"},
        {"study.yaml", "[0.5, 1]", "[0.5, 8]", "study.yaml:19: impossible storm"},
        {"study.yaml", "total_hours: 24, intense_hours: [3, 6, 12]", "total_hours: 6.1, intense_hours: 6",
         "study.yaml:18: impossible storm"},
        {"study.yaml", "format: 1", "format: 2", "study.yaml:4: this release reads `format: 1`"},
        {"study.yaml", "format: 1", "format: 1\nextends: study.yaml", "study.yaml:5: `extends` goes round in a cycle"},
    };
    const Folder folder;
    folder.init();
    ASSERT_EQ(folder.shell("gradex run study.yaml -o out").status, 0);
    const auto before = folder.contents("out");
    for (const Damage& damage : damages) {
        const std::string sound = folder.read(damage.file);
        folder.edit(damage.file, damage.from, damage.to);
        for (const char* line : {"gradex run study.yaml -o out", "gradex check study.yaml"}) {
            const Process process = folder.shell(line);
            EXPECT_EQ(process.status, 2);
            EXPECT_THAT(process.errors, HasSubstr(damage.message));
        }
        folder.write(damage.file, sound);
    }
    EXPECT_TRUE(folder.contents("out") == before);
}

TEST(BadInput, AllOfAFilesFaultsComeAtOnce) {
    const Folder folder;
    folder.init();
    folder.edit("subcatchments.csv", ",17,", ",-17,");
    folder.edit("subcatchments.csv", "urban", "urbn");
    folder.edit("subcatchments.csv", "fields,", "hills,");
    EXPECT_THAT(folder.shell("gradex check catchment.yaml").errors,
                AllOf(HasSubstr("csv:3: "), HasSubstr("csv:4: "), HasSubstr("csv:5: ")));
}

TEST(BadInput, AStationThatCannotBeFittedLeavesTheOthersTheirResults) {
    const Folder folder;
    folder.init();
    folder.write("equal.csv", "flow_m3s\n5\n5\n5\n5\n5\n5\n5\n5\n5\n5\n");
    folder.write("two.csv", "flow_m3s\n5\n8\n");
    folder.edit("catchment.yaml", "stations:\n",
                "stations:\n  - {id: equal, node: upper}\n  - {id: two, node: side}\n");
    const Process process = folder.shell(
        "gradex run study.yaml -o out --set stations.equal.maxima=equal.csv --set stations.two.maxima=two.csv");
    EXPECT_EQ(process.status, 2);
    EXPECT_THAT(process.errors, AllOf(HasSubstr("equal.csv: station 'equal': no spread"),
                                      HasSubstr("two.csv: station 'two': too few years")));
    EXPECT_GT(Rows(folder / "out/comparison.csv").where("station", "bridge").where("method", "gradex").at(100)["q_m3s"],
              0);
    EXPECT_EQ(folder.shell("gradex frequency equal.csv -o none").status, 2);
    EXPECT_FALSE(fs::exists(folder / "none"));
}

TEST(BadInput, EachOversizedInputIsRefusedWithinAGigabyte) {
#if defined(__SANITIZE_ADDRESS__)
    GTEST_SKIP() << "the sanitizer reserves more address space than the cap";
#endif
    const Folder folder;
    folder.init();
    std::string aliases = "format: 1\na0: &a0 [x, x, x, x, x, x, x, x, x]\n";
    for (int i = 1; i < 12; ++i)
        aliases +=
            fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}, *a{1}]\n", i, i - 1);
    folder.write("aliases.yaml", aliases);
    folder.write("deep.yaml", "format: 1\nname: " + std::string(500'000, '['));
    folder.write("deep.json", "{\"data\":" + std::string(500'000, '['));
    for (int i = 0; i < 40; ++i)
        folder.write(fmt::format("chain{}.yaml", i), fmt::format("format: 1\nextends: chain{}.yaml\n", i + 1));
    folder.write("huge.vrt", replaced(vrt_of("absent.tif"), "=\"3\"", "=\"100000\""));
    folder.write("huge.yaml", "format: 1\ndem: huge.vrt\noutlets: [{id: a, x: 0, y: 0}]\n");
    ASSERT_EQ(
        folder
            .shell("truncate -s 3G huge.csv; head -c 50M /dev/zero | gzip -1 >part.gz; for i in $(seq 40); do cat "
                   "part.gz; done >bomb.csv.gz; (echo flow_m3s; yes 1 | head -n 13000000) >rows.csv;"
                   "(echo id,area_km2; seq -f 'n%.0f,1' 600000) >many.csv; sed s/subcatchments.csv/many.csv/ "
                   "catchment.yaml >many.yaml; (printf year,flow_m3s; seq -f ',c%.0f' 30000 | tr -d '\\n') >wide.csv")
            .status,
        0);
    for (const char* command :
         {"inspect huge.csv", "inspect bomb.csv.gz", "inspect rows.csv", "inspect wide.csv", "inspect deep.json",
          "check many.yaml", "check aliases.yaml", "check deep.yaml", "check chain0.yaml", "delineate huge.yaml",
          "run study.yaml --set step_minutes=0.1 --set recession_hours=90000",
          "run study.yaml --set uncertainty.members=1000000000"}) {
        const Process process = folder.shell(fmt::format("ulimit -v 1000000 -t 5; gradex {}", command));
        EXPECT_EQ(process.status, 2) << command;
        EXPECT_THAT(process.errors, HasSubstr("limit")) << command;
    }
}

TEST(BadInput, NoFileMakesGdalOpenAnAddress) {
    const Listener listener;
    const Folder folder;
    const std::string& url = listener.url;
    folder.write("direct.vrt", vrt_of("/vsicurl/" + url + "a.tif"));
    folder.write("wms.xml", "<GDAL_WMS><Service name=\"TMS\"><ServerUrl>" + url +
                                "${z}/${x}/${y}.png</ServerUrl></Service><DataWindow><UpperLeftX>0</"
                                "UpperLeftX><UpperLeftY>9</UpperLeftY><LowerRightX>9</LowerRightX><LowerRightY>0</"
                                "LowerRightY><TileLevel>1</TileLevel></DataWindow></GDAL_WMS>");
    Names grids{url + "a.tif", "/vsicurl/" + url + "a.tif", "direct.vrt", "wms.xml"};
    // Inside a second VRT, a name passes the first check and meets the shut drivers.
    for (const std::string& source : {"/vsicurl/" + url + "a.tif", "/vsicurl_streaming/" + url + "a.tif",
                                      "/vsicurl?url=" + url + "a.tif", "/vsizip//vsicurl/" + url + "a.zip/a.tif",
                                      url + "a.tif", "NETCDF:\"" + url + "a.nc\":z", (folder / "wms.xml").string()}) {
        grids.push_back(fmt::format("outer{}.vrt", grids.size()));
        folder.write(grids.back(), vrt_of(folder.write("in-" + grids.back(), vrt_of(source)).string()));
    }
    for (const std::string& grid : grids) {
        folder.write("t.yaml", "format: 1\ndem: '" + grid + "'\noutlets: [{id: a, x: 801500, y: 6498500}]\n");
        EXPECT_EQ(folder.shell("no_proxy=127.0.0.1 timeout 20 gradex delineate t.yaml").status, 2) << grid;
        EXPECT_FALSE(listener.was_called()) << grid;
    }
    folder.write("linked.geojson", replaced(lambert_layer({rectangle(R"("id":"a")", 0, 0, 1, 1)}),
                                            R"("name","properties":{"name":"EPSG:2154"})",
                                            R"("link","properties":{"href":")" + url + R"(crs","type":"ogcwkt"})"));
    folder.shell("no_proxy=127.0.0.1 timeout 20 gradex inspect linked.geojson");
    EXPECT_FALSE(listener.was_called());
    GridFile{3, 3}.write(folder / "local.tif", [](int row, int) { return 9 - row; });
    folder.write("local.vrt", vrt_of((folder / "local.tif").string()));
    EXPECT_EQ(folder.shell("gradex delineate t.yaml --set dem=local.vrt").status, 0);
}

TEST(Usage, HelpVersionAndMistakes) {
    const Folder folder;
    EXPECT_THAT(folder.shell("gradex --version").out, testing::StartsWith("gradex 0."));
    for (const char* command :
         {"run", "simulate", "calibrate", "delineate", "frequency", "rating", "check", "inspect", "init"}) {
        EXPECT_THAT(folder.shell(fmt::format("gradex {} --help", command)).out,
                    HasSubstr(fmt::format("Example:\n  gradex {} ", command)));
    }
    for (const char* line :
         {"gradex", "gradex rnu x", "gradex run", "gradex run absent.yaml", "gradex init . && gradex init .",
          "gradex run study.yaml --threads 0", "gradex run study.yaml --set x", "gradex rating study.yaml"}) {
        EXPECT_EQ(folder.shell(line).status, 2) << line;
    }
}

} // namespace gradex::test
