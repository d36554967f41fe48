// What a reviewer finds in the report of a design study.
#include "core/unicode.hpp"
#include "render/figure/metafile.hpp"
#include "render/figure/relief.hpp"
#include "render/layout.hpp"
#include "report/frequency/statistics_figures.hpp"
#include "report/words/places.hpp"
#include "study/design/zone_curves.hpp"
#include "support/grids.hpp"
#include "support/reports.hpp"

#include <cstring>

namespace gradex::test {

TEST(DesignReport, GivesTheRainTheLandAndEachVariantInWords) {
    const Folder folder;
    folder.init();
    folder.write("pool.csv", "level_m,volume_m3\n100,0\n110,9000000\n");
    const fs::path study = folder.write("own.yaml", R"(format: 1
extends: study.yaml
return_periods: [10, 100]
exports: {formats: []}
storms: [{shape: double_triangle, total_hours: 24, intense_hours: 3}]
rain:
  factor: 1.1
  zones:
    valley:
      table: null
      montana:
        - {return_period: 10, a: 5.5, b: 0.5, form: depth, from_minutes: 6, to_minutes: 120}
        - {return_period: 10, a: 14.328, b: 0.7, form: depth, from_minutes: 120, to_minutes: 1440}
        - {return_period: 100, a: 8, b: 0.5, form: depth, from_minutes: 6, to_minutes: 120}
        - {return_period: 100, a: 20.841, b: 0.7, form: depth, from_minutes: 120, to_minutes: 1440}
variants:
  dam: {reservoirs: [{id: d, node: upper, table: pool.csv, outlets: [{weir: {crest_m: 101, width_m: 12}}]}]}
  rough: {routing: {celerity_m_s: 1}, changes: {hills: {area_km2: 29}}}
  soil: {rural: {j_factor: 1}}
  own: {changes: {hills: {j_factor: 1}}}
)");
    const Result result = call("run", study, {}, folder / "out");
    const Rows montana = result["rain_montana"].at(100);
    EXPECT_THAT(montana.numbers("a"), testing::Pointwise(testing::DoubleNear(1e-6), Numbers{8, 20.841}));
    EXPECT_THAT(montana.numbers("b"), testing::Pointwise(testing::DoubleNear(1e-9), Numbers{0.5, 0.7}));
    const double abated = 1 / (1 + 0.02 * std::sqrt(66) * std::pow(100, 0.07) / std::pow(24, 0.33));
    EXPECT_WITHIN(result["storm_depths"].at(100)["total_mm"], 1.1 * abated * 20.841 * std::pow(1440, 0.3), 1e-9);
    EXPECT_WITHIN(result["storm_depths"].at(100)["intense_mm"], 1.1 * 20.841 * std::pow(180, 0.3), 1e-9);
    EXPECT_WITHIN(result["subcatchment_values"].where("id", "hills")["curve_number"], 73, 1e-9);
    const std::string text = word_text(folder / "out/report.docx");
    EXPECT_THAT(text, HasSubstr("|hills|upper|rural|28.0|8200|6.0|73.0|"));
    EXPECT_THAT(text, HasSubstr("Reservoir d: addition (node upper; volume 0 m³ at 100 m, 9000000 m³ at 110 m;"));
    EXPECT_THAT(text, HasSubstr("“Celerity of the flood (m/s)” 1 in place of 2.|Sub-catchment hills: area 29\u00A0km² "
                                "in place of 28\u00A0km²"));
    EXPECT_THAT(
        text,
        HasSubstr("“soil” changes this:|Parameters: “Factor on J” 1 in place of 2.8.|The variant “own” changes this:|"
                  "Sub-catchment hills: J with its factor 93.95\u00A0mm in place of 263\u00A0mm"));
    const Rows gumbel = result["comparison"].where("method", "gumbel").at(100);
    EXPECT_THAT(
        text,
        HasSubstr(
            render::Voice(Language::english).with_limits(gumbel["q_m3s"], gumbel["lower_m3s"], gumbel["upper_m3s"])));

    // Each node has its floods and its hydrograph on the map, and not only the recorded ones.
    const std::string page = folder.read("out/report.html");
    const std::size_t card = page.find("aria-label=\"side, ");
    ASSERT_NE(card, std::string::npos);
    const std::string shown = page.substr(card, page.find("</div>", card) - card);
    EXPECT_THAT(
        without_tags("<" + shown),
        HasSubstr("Q100|" +
                  render::Voice(Language::english).number(result["peaks"].where("node", "side").at(100)["peak_m3s"])));
    EXPECT_THAT(shown, HasSubstr("Q100 of the model, storm 24h-3h"));
}

TEST(DesignReport, GivesNoRainBeyondTheDurationsGivenAndKeepsTypedLaws) {
    const rain::Depths table(
        "z", {}, std::vector<rain::DepthPoint>{{0.1, 10, 15}, {6, 10, 60}, {24, 10, 90}, {6, 100, 90}, {24, 100, 140}});
    const study::ZoneCurves curves = study::curves_of(table, {30, 100});
    EXPECT_FALSE(known(curves.depths_mm[0][0]) || known(curves.depths_mm[1][0]));
    EXPECT_EQ(numbers_of(curves.montana, &study::MontanaRange::from_minutes), (Numbers{360, 360}));
    std::vector<rain::Montana> laws;
    for (const double hours : {0.5, 1.0, 2.0, 4.0, 16.0}) laws.push_back({10, 5 + hours / 100, 0.5, hours, 2 * hours});
    EXPECT_THAT(numbers_of(study::curves_of(rain::Depths("z", {}, laws), {10}).montana, &study::MontanaRange::a),
                testing::Pointwise(testing::DoubleNear(1e-9), numbers_of(laws, &rain::Montana::a)));
}

TEST(DesignReport, MapsHaveReliefAndLayersTheirStyles) {
    const Folder folder;
    const fs::path study = folder.init("ungauged");
    static_cast<void>(call("delineate", folder / "terrain.yaml", {}, folder / "catchment"));
    const Names quick{"variants=null", "exports.formats=[]", "return_periods=100",
                      "storms=[{shape: block, total_hours: 0.5}]", "retained.culvert.method=model"};
    static_cast<void>(call("run", study, quick, folder / "out"));
    for (const char* map : {"catchment/figures/map.svg", "out/figures/map.svg"})
        EXPECT_THAT(folder.read(map), AllOf(HasSubstr("data:image/png"), HasSubstr(">N<"), HasSubstr(">200 m<"),
                                            HasSubstr(">The road culvert<")));
    EXPECT_EQ(read_back(folder / "out/design.gpkg", "layer_styles").rows.texts("f_table_name"),
              (Names{"subcatchments", "reaches", "nodes"}));
    const Rows outlet = read_back(folder / "out/design.gpkg", "nodes").rows.where("node", "culvert");
    EXPECT_EQ(outlet["q100_retained_m3s"], outlet["q100_m3s"]);
    folder.write("catchment/away.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n3 4\n");
    folder.edit("catchment/catchment.yaml", "relief.tif", "away.asc");
    EXPECT_THAT(call("run", study, quick, folder / "out").warned(), HasSubstr("the maps have no relief"));
}

TEST(Relief, IsLitFromTheNorthWest) {
    Surface hill{Grid{20, 20, {0, 2000}, {100, -100}, Crs()}, {}};
    for (std::size_t pixel = 0; pixel < 400; ++pixel)
        hill.heights_m.push_back(
            static_cast<float>(-std::hypot(hill.grid.centre(pixel).x - 1000, hill.grid.centre(pixel).y - 1000)));
    const std::vector<Shape> square{Shape{{Path{{0, 0}, {2000, 0}, {2000, 2000}, {0, 2000}}}}};
    const render::MapFrame frame(square, Crs());
    const render::Bitmap shade =
        render::shaded_relief(hill, frame, std::array{render::Fill{frame.on_page(square[0]), "#c80000"}});
    const auto at = [&](Point ground) {
        const Point page = frame.on_page(ground);
        return shade.pixels.at(whole(page.y - frame.box.low.y) * shade.columns + whole(page.x - frame.box.low.x));
    };
    EXPECT_GT(at({500, 1500})[0], at({1500, 500})[0] + 30);
    EXPECT_EQ(at({500, 1500})[1], 0);
    EXPECT_EQ(at({-300, 1000}), (render::Rgb{255, 255, 255}));
}

TEST(Metafile, ItsRecordsAddUpToWhatItsHeaderSays) {
    render::Drawing drawing;
    drawing.line({{0, 0}, {100, 0}}, {render::ink, 1, "7 3"});
    drawing.text({5, 5}, "odd é😀", {.halo = true});
    drawing.marks.emplace_back(render::Bitmap{Box{{0, 0}, {3, 1}}, 3, std::vector<render::Rgb>(3)});
    const std::string bytes = render::to_metafile(drawing.finish(96));
    const auto field = [&](std::size_t at) {
        std::uint32_t value = 0;
        std::memcpy(&value, &bytes.at(at), 4);
        return value;
    };
    std::size_t records = 0;
    std::size_t at = 0;
    for (; at < bytes.size(); at += field(at + 4), ++records) {
        if (field(at) == 7) EXPECT_EQ(field(at + 24), 10U) << "dashes";
    }
    EXPECT_EQ(at, bytes.size());
    EXPECT_EQ(field(48), bytes.size());
    EXPECT_EQ(field(52), records);
    EXPECT_NEAR(field(36), 2540, 2) << "96 pixels are an inch";
}

TEST(Layout, AFigureStaysWithItsTableAndAWideTableLosesNoColumn) {
    render::TextTable table{"t", {"Place"}, 1, {Names{"here"}}};
    const render::Figure figure{"f", "", render::Drawing().finish(300), {}};
    EXPECT_EQ(render::kept_with_next(std::vector<render::Block>{table, render::Paragraph{"x"}, figure, table, table}),
              (std::vector<bool>{true, true, false, false, false}));
    for (int column = 0; column < 40; ++column) {
        table.headers.push_back(fmt::format("Q{}", column));
        table.rows[0].push_back("12345.6");
    }
    render::Document document(Language::english);
    document.section("s", "s");
    document.show(table);
    render::split_wide_tables(document);
    Names headers{"Place"};
    for (const render::Block& block : document.sections[0].blocks) {
        const auto& part = std::get<render::TextTable>(block);
        EXPECT_TRUE(render::layout_of(part, render::usual_text_width).fits);
        headers.insert(headers.end(), part.headers.begin() + 1, part.headers.end());
    }
    EXPECT_EQ(headers, table.headers);
}

TEST(Wording, RiversHaveTheirArticlesNodesTheirOrderAndMethodsTheirColours) {
    for (const auto& [name, article] : {std::pair{"Cance à Sarras", "la "},
                                        {"Ternay à Savas", "le "},
                                        {"Argental à Bourg", "l'"},
                                        {"Érieux au Cheylard", "l'"},
                                        {"Rhône à Beaucaire", "le "},
                                        {"Thur à Willer", "la "}})
        EXPECT_EQ(report::with_french_article(name), article + std::string(name));
    EXPECT_EQ(report::with_french_article("Les Usses à Musièges"), "les Usses à Musièges");
    EXPECT_EQ(report::with_french_article("Station 4"), "");
    Names nodes{"DEM10", "dem3", "DEM2b", "DEM2", "DEM", "DEM1", "CAN100000000000000000000", "CAN9"};
    std::ranges::sort(nodes, naturally_before);
    EXPECT_EQ(nodes, (Names{"CAN9", "CAN100000000000000000000", "DEM", "DEM1", "DEM2", "DEM2b", "dem3", "DEM10"}));
    EXPECT_EQ(render::Voice(Language::french).sentence(verbatim("à l'aval de 'l'Ay' ('b'), d'où")),
              "À l'aval de «\u00A0l'Ay\u00A0» («\u00A0b\u00A0»), d'où");

    const Names all{"model", "fit:a", "gradex", "speed", "study:b", "gumbel", "fit:c"};
    std::set<std::string_view> colours;
    for (const std::string& id : all) colours.insert(report::method_pen(id, all).colour);
    EXPECT_EQ(colours.size(), all.size());
    EXPECT_EQ(report::method_pen("gradex", {"gradex"}).colour, report::method_pen("gradex", all).colour);
}

} // namespace gradex::test
