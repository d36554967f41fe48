// Tables as consultants type them. The inputs, in `tables/`, are made up; LibreOffice saved pct.xlsx and dur.xlsx.
#include "core/numerics/random.hpp"
#include "formats/series/series_reader.hpp"
#include "formats/table/cell_values.hpp"
#include "input/design/rain_table.hpp"
#include "support/support.hpp"

#include <cpl_vsi.h>

namespace gradex::test {
namespace {

fs::path tables_file(const std::string& name) { return source_tree() / "tests/faults/tables" / name; }

/// A fault's input by its name, or any other text as a file.
fs::path tables_input(const Folder& folder, const std::string& name_or_text) {
    return name_or_text.find('\n') == std::string::npos ? tables_file(name_or_text)
                                                        : folder.write("t.csv", name_or_text);
}

Result tables_run(const std::string& land, const std::string& reaches = "reaches.csv") {
    const Folder folder;
    const Folder other;
    const fs::path catchment =
        folder.write("c.yaml", fmt::format("format: 1\nextends: '{}'\nsubcatchments: '{}'\nreaches: '{}'\n",
                                           tables_file("catchment.yaml").string(), tables_input(folder, land).string(),
                                           tables_input(other, reaches).string()));
    return call("run", tables_file("study.yaml"),
                {"catchment=" + catchment.string(), "return_periods=[100]", "step_minutes=15"});
}

double tables_peak(const Result& result) { return result["peaks"].where("node", "bridge").at(100)["peak_m3s"]; }

Result tables_maxima(const std::string& input, const std::string& keys = "") {
    const Folder folder;
    return call("frequency", folder.write("f.yaml", fmt::format("format: 1\nfits: []\nmaxima: {{file: '{}'{}}}\n",
                                                                tables_input(folder, input).string(), keys)));
}

struct TablesRain {
    formats::Reading reading;
    std::optional<rain::Depths> depths;

    explicit TablesRain(const std::string& input, const std::string& unit = "") {
        const Folder folder;
        formats::Source source;
        source.file = tables_input(folder, input);
        source.unit = unit;
        depths = input::read_rain_table(formats::Table(source, reading), "z", {}, reading.log);
    }
    double mm(double hours, double years) { return depths->depth_mm(hours, years, reading.log); }
    [[nodiscard]] std::string warned() const {
        std::string text;
        for (const Remark& warning : reading.log.warnings()) text += warning.text.english() + "\n";
        return text;
    }
};

formats::Table tables_zipped(const Folder& folder, const std::map<std::string, std::string>& parts,
                             formats::Reading& reading) {
    for (const auto& [name, text] : parts) {
        VSILFILE* part = VSIFOpenL(("/vsizip/" + (folder / "book.zip").string() + "/" + name).c_str(), "wb");
        VSIFWriteL(text.data(), 1, text.size(), part);
        VSIFCloseL(part);
    }
    formats::Source source;
    source.file = folder / "book.zip";
    return {source, reading};
}

Names tables_row(const formats::Table& table, std::size_t row) {
    Names cells;
    for (std::size_t column = 0; column < table.cells().headers.size(); ++column)
        cells.emplace_back(table.cells().at(row, column));
    return cells;
}

std::string tables_land() { return read_file(tables_file("subcatchments.csv")); }

TEST(TableFaults, SubcatchmentsAndReachesReadAsTheCleanTables) {
    const Result clean_run = tables_run("subcatchments.csv");
    const double clean = tables_peak(clean_run);
    for (const std::string& land : Names{"pct.xlsx", "sub-pm.csv", "sub-percent-cell.csv", "sub-type.csv",
                                         replaced(replaced(tables_land(), "8200", "8.2 km"), ",28,", ",2800 ha,")}) {
        const Result result = tables_run(land, "reach-french.csv");
        EXPECT_WITHIN(tables_peak(result), clean, 1e-9) << land;
        EXPECT_EQ(result.warned(), clean_run.warned()) << land;
    }
    const Result totals = tables_run(tables_land() + "Total,,,66.5,,,,\n");
    EXPECT_EQ(tables_peak(totals), clean);
    EXPECT_THAT(totals.warned(), HasSubstr("t.csv:6: the row 'Total 66.5'"));
}

TEST(TableFaults, AFilledColumnIsUsedOrNamed) {
    const std::string times = read_file(tables_file("sub-tc.csv"));
    const double given = tables_peak(tables_run(replaced(times, "Tc retenu (min)", "tc_min")));
    EXPECT_EQ(tables_peak(tables_run("sub-tc.csv")), given);
    EXPECT_WITHIN(tables_peak(tables_run(replaced(replaced(times, ";120", ";2h"), ";90", ";1h30"))), given, 1e-12);
    EXPECT_EQ(tables_peak(tables_run("subcatchments.csv", "reach-cel.csv")),
              tables_peak(tables_run("subcatchments.csv", "reach-celok.csv")));
    EXPECT_THAT(tables_run(replaced(times, "Tc retenu", "Temps de montée")).warned(),
                HasSubstr("'Temps de montée (min)' is not used"));
    EXPECT_THAT(tables_maxima("year;flow_m3s;Auteur;vide\n2000;3;A;\n2001;4;B;\n").warned(),
                AllOf(HasSubstr("'Auteur'"), Not(HasSubstr("vide"))));
    EXPECT_THAT(TablesRain("Durée (h);T10;Record\n1;35;40\n2;40;50\n").warned(), HasSubstr("'Record' is not used"));
}

TEST(TableFaults, UnitsThatCannotBeAreRefused) {
    EXPECT_THAT(refusal([] { tables_run("sub-km.csv"); }),
                AllOf(HasSubstr("sub-km.csv:2: a flow path of 8.2 m"), HasSubstr("(km)")));
    EXPECT_THAT(
        refusal([] { tables_run("subcatchments.csv", "from;to;Longueur\nupper;bridge;6,5\nside;bridge;3,2\n"); }),
        HasSubstr("`(km)`"));
    EXPECT_THAT(refusal([] {
                    tables_run(
                        replaced(replaced(read_file(tables_file("sub-tc.csv")), " retenu (min)", ""), ";120", ";2"));
                }),
                HasSubstr("`Tc (h)`"));
    EXPECT_THAT(tables_run(replaced(tables_land(), ",28,", ",2800,")).warned(), HasSubstr("does not fit the area"));
    EXPECT_THAT(refusal([] { TablesRain("minutes.csv").warned().size(); }), HasSubstr("look like minutes"));
    EXPECT_THAT(refusal([] { TablesRain("Durée;T10\n6;12\n15;20\n30;27\n").warned().size(); }),
                HasSubstr("`unit: min`"));
    const std::string in_days = "Durée;T10\n0,0416667;35\n1;108\n";
    EXPECT_THAT(refusal([&] { TablesRain(in_days).warned().size(); }), HasSubstr("`unit: day`"));
    EXPECT_NEAR(TablesRain(in_days, "day").mm(24, 10), 108, 1e-9);
    EXPECT_NEAR(TablesRain("Intensités (mm/h)\nDurée;10 ans\n1 h;35\n24 h;4,5\nPage 1\n").mm(24, 10), 108, 1e-9);
    EXPECT_NEAR(TablesRain("minutes.csv", "min").mm(1, 100), 53, 1e-9);
}

TEST(TableFaults, DesignRainReadsInAnyLayout) {
    for (const char* input :
         {"dur.xlsx", "bare.csv", "transposed.csv", "unitrow.csv", "merged.xlsx", "rain-dur-text.csv", "ans.csv",
          "mixed.csv", "Durée;T = 10 ans;T=100\n30 mn;27;41\n1h30;40;60\n3h00;52;79\n",
          ";30 min;3 h\n10 ans;27;52\n100 ans;41;79\n",
          ";Durée (min);\nPériode de retour;30;180\n10;27;52\n100;41;79\n",
          "Durée (h);Période de retour;\n;10;100\n0,5;27;41\n3;52;79\n",
          "Durée (min);P10 (mm/h);P100 (mm/h)\n30;54;82\n180;17,33333333333;26,33333333333\n",
          "Durée;Période de retour;Pluie (mm)\n30 min;10 ans;27\n3 h;10 ans;52\n30 min;100 ans;41\n3 h;100 ans;79\n"}) {
        SCOPED_TRACE(input);
        TablesRain table(input);
        EXPECT_NEAR(table.mm(0.5, 10), 27, 1e-9);
        EXPECT_NEAR(table.mm(3, 100), 79, 1e-9);
        EXPECT_EQ(table.warned(), "");
    }
    EXPECT_NEAR(TablesRain("ans.csv").mm(1, 25), 42, 1e-9);
    EXPECT_NEAR(TablesRain("mixed.csv").mm(1, 30), TablesRain("clean.csv").mm(1, 30), 1e-9);
    EXPECT_NEAR(TablesRain("idf.csv").mm(0.25, 100), 38.9, 1e-9);
}

TEST(TableFaults, SheetsOfMontanaCoefficients) {
    TablesRain bare("mont.csv");
    EXPECT_NEAR(bare.mm(1, 10), 33.82, 0.005);
    EXPECT_THAT(bare.warned(), HasSubstr("no range of durations"));
    const std::string title = "Coefficients de Montana pour des pluies de durée de ";
    for (const std::string& sheet :
         Names{title + "6 minutes à 30 minutes\nDurée de retour;a;b\n10 ans;5,2;0,49\n\n" + title +
                   "30 minutes à 6 heures\nDurée de retour;a;b\n10 ans;15,096;0,803\n",
               title + "6 à 30 minutes\nDurée de retour a b\n10 ans 312 0.49\n" + "\n" + title +
                   "30 minutes à 6 heures\nDurée de retour a b\n10 ans 905.76 0.803\n",
               "Durée de retour;6 min - 30 min;;30 min - 6 h;\n;a;b;a;b\n10 ans;5,2;0,49;15,096;0,803\n",
               "return_period,a,b,from_minutes,to_minutes\n10,5.2,0.49,6,30\n10,15.096,0.803,30,360\n"}) {
        SCOPED_TRACE(sheet);
        TablesRain table(sheet);
        EXPECT_NEAR(table.mm(0.25, 10), 5.2 * std::pow(15, 0.51), 1e-9);
        EXPECT_NEAR(table.mm(6, 10), 48.13, 0.005);
        EXPECT_THAT(table.warned(), Not(HasSubstr("range")));
    }
}

TEST(TableFaults, MontanaCoefficientsMayRunAcross) {
    for (const char* header : {"Coefficient;10 ans;100 ans", "T (ans);10;100"}) {
        TablesRain rain(fmt::format("Pluies de 30 minutes à 6 heures\n{}\na;15,096;24\nb;0,803;0,8\n", header));
        EXPECT_NEAR(rain.mm(1, 10), 33.82, 0.005) << header;
        EXPECT_NEAR(rain.mm(6, 100), 24 * std::pow(360, 0.2), 1e-9);
    }
    EXPECT_THAT(refusal([] { TablesRain("Coefficient;10 ans\na;0,8\nb;15\n"); }), HasSubstr("b between"));
}

TEST(TableFaults, TheFormulaThatAMontanaSheetStatesIsBelieved) {
    // Each is 30 mm in one hour, and 30 × 4^0.4 in four.
    const std::vector<std::pair<std::string, double>> sheets{
        {"Montana, h en mm, t (heures)\nT;a;b\n10;{};0.6\n", 30},
        {"Montana, i en mm/h, t exprimé en heures\nT;a;b\n10;{};0.6\n", 30},
        {"Coefficient;10 ans\na (t en h);{}\nb;0.6\n", 30},
        {"Montana, h = a t^b\nT;a;b\n10;{};0.4\n", 30 / std::pow(60, 0.4)},
        {"T;a (l/s/ha);b\n10;{};0.6\n", 30 * std::pow(60, 0.6) / 0.36}};
    for (const auto& [sheet, a] : sheets)
        EXPECT_WITHIN(TablesRain(fmt::format(fmt::runtime(sheet), a)).mm(4, 10), 30 * std::pow(4, 0.4), 1e-9) << sheet;
    EXPECT_THAT(TablesRain("Montana\nT;a;b\n10;5.9;0.6\n").warned(), HasSubstr("with t in minutes"));
}

TEST(TableFaults, ATableWithoutYearsIsGivenNone) {
    const Folder folder;
    folder.write("ranked.csv", "flow_m3s\n90\n71\n64\n55\n52\n44\n41\n37\n30\n22\n");
    const Result result = call("frequency", folder / "ranked.csv", {}, folder / "out");
    EXPECT_THAT(result["maxima"].texts("year"), testing::Each(""));
    EXPECT_THAT(result["positions"].texts("year"), testing::Each(""));
    EXPECT_THAT(result.warned(), AllOf(HasSubstr("has no years"), Not(HasSubstr("mann_kendall"))));
    EXPECT_EQ(call("frequency", folder / "out/maxima.csv")["quantiles"].numbers("q_m3s"),
              result["quantiles"].numbers("q_m3s"));
}

TEST(TableFaults, MaximaReadAsTheCleanTable) {
    const Rows clean = tables_maxima("maxima.csv")["maxima"];
    for (const char* input : {"annee-civile.csv", "top-unit.csv", "horizontal.csv", "blank-cell.xlsx", "mac1904.xlsx",
                              "max-1995sp1996.csv", "max-QJX.csv", "max-date-is-year.csv", "max-xlsx-footnote.xlsx"}) {
        const Rows read = tables_maxima(input)["maxima"];
        EXPECT_EQ(read.texts("year"), clean.texts("year")) << input;
        EXPECT_THAT(read.numbers("flow_m3s"), testing::Pointwise(testing::DoubleNear(1e-9), clean.numbers("flow_m3s")))
            << input;
    }
    EXPECT_THAT(tables_maxima("annee-civile.csv").warned(),
                AllOf(HasSubstr(":26: the row 'Moyenne"), HasSubstr(":27: the row 'Max")));
    for (const char* input : {"nd.csv", "max-cell-ND.csv"})
        EXPECT_THAT(tables_maxima(input).warned(), HasSubstr(":7: the year 2005 has no flow"));
    for (const char* input :
         {"Exercice;Q (m3/s)\n2000;3\n2001;4\nSource : DREAL\n",
          "Débits maximaux en l/s\n\nSaison;Qmax\n2000/01;3000\n2001/02;4000\n",
          "Année;Débit\n2000;3\n\nAnnée;Débit\n2001;4\n", "Année;Débit (m3/j)\n2000;259200\n2001;345600\n"}) {
        const Rows read = tables_maxima(input)["maxima"];
        EXPECT_EQ(read.texts("year"), (Names{"2000", "2001"})) << input;
        EXPECT_NEAR(sum_of(read.numbers("flow_m3s")), 7, 1e-9) << input;
    }
}

TEST(TableFaults, DoubtfulMaximaAreRefusedOrNamed) {
    EXPECT_THAT(refusal([] { tables_maxima("two.csv"); }), HasSubstr("choose with `column`"));
    EXPECT_THAT(refusal([] { tables_maxima("Année;Débit (m3/s);Pointe corrigée (l/s)\n2000;1;2\n"); }),
                HasSubstr("`column`"));
    EXPECT_EQ(tables_maxima("two.csv", ", column: Débit instant.")["maxima"].where("year", "2000")["flow_m3s"], 21.4);
    EXPECT_THAT(refusal([] { tables_maxima("two-digit.csv"); }), HasSubstr(":2: the year '90' has no century"));
    EXPECT_THAT(refusal([] { tables_maxima("2000,21.4\n2001,n.d.\n2002,3\n2003,4\n"); }),
                HasSubstr("header is missing"));
    EXPECT_EQ(tables_maxima("Crue de;Q\n2003;50\n1999;40\n2010;30\n")["maxima"].where("year", "1999")["flow_m3s"], 40);
    EXPECT_THAT(tables_maxima("zero.csv").warned(), HasSubstr("zero.csv:7: the maximum of 2005 is 0"));
    EXPECT_THAT(refusal([] { tables_maxima("year;flow\n2000;1,5\n2001;2.5\n2002;3,5\n"); }),
                HasSubstr(":3: '2.5' does not have"));
    EXPECT_THAT(tables_maxima(replaced(read_file(tables_file("maxima.csv")), "56.5", "5650")).warned(),
                HasSubstr(":5: the 5650 m³/s of 2003"));
    EXPECT_THAT(tables_maxima("Année;Q (m3/s)\n2000;3\nAnnée;Q (l/s)\n2001;4000\n2002;5000\n").warned(),
                HasSubstr("above the header"));
}

TEST(TableFaults, NinesFarAboveTheRestAreMissing) {
    const Result result = tables_maxima("outlier-9999/q.csv");
    EXPECT_THAT(result.warned(), HasSubstr("q.csv:5: 1 value, '9999.0'"));
    EXPECT_LT(max_of(result["maxima"].numbers("flow_m3s")), 58);
    const auto largest = [](const std::string& header, const std::string& usual) {
        Log log;
        const formats::Table table(
            {"s.csv"},
            fmt::format("date,{0}\n2020-01-01,{1}\n2020-01-02,999.9\n2020-01-03,{1}\n2020-01-04,{1}\n", header, usual),
            log);
        return max_of(formats::read_measured(table, std::nullopt, log).series.values);
    };
    EXPECT_EQ(largest("rain_mm", "12"), 12);
    EXPECT_EQ(largest("flow_m3s", "800"), 999.9);
}

TEST(TableFaults, HistoricalFloodsTakeTheirYearFromTheirDate) {
    const Folder folder;
    const auto with_floods = [&](const std::string& text) {
        return call(
            "frequency", tables_file("history-dates/freq.yaml"),
            {"history=[{from: 1900, threshold_m3s: 110, floods: '" + folder.write("h.csv", text).string() + "'}]"});
    };
    EXPECT_EQ(call("frequency", tables_file("history-dates/freq.yaml"))["quantiles"].rows,
              with_floods("year,flow_m3s\n1907,150.5\n1930,121\n1958,135.2\n")["quantiles"].rows);
    EXPECT_THAT(refusal([&] { with_floods("flow_m3s\n150.5\n121\n"); }), HasSubstr("the column year is missing"));
}

TEST(TableFaults, GaugingsFromBaRatinAGE) {
    const Folder folder;
    const auto rate = [&](const std::string& input) {
        return call("rating", tables_file("inactive-gauging/station.yaml"),
                    {"effective_sample=100", "gaugings=" + tables_input(folder, input).string()});
    };
    const Rows right = rate("baratinage-uq-percent/renamed.csv")["residuals"];
    EXPECT_EQ(rate("baratinage-uq-percent/gaugings.csv")["residuals"].rows, right.rows);
    const std::string renamed = read_file(tables_file("baratinage-uq-percent/renamed.csv"));
    for (const char* header : {"uQ", "uQ (%)"})
        EXPECT_EQ(rate(replaced(renamed, "uncertainty_percent", header))["residuals"].rows, right.rows);
    const Result inactive = rate("inactive-gauging/gaugings.csv");
    EXPECT_EQ(inactive["residuals"].rows, rate("inactive-gauging/without.csv")["residuals"].rows);
    EXPECT_THAT(inactive.warned(), HasSubstr("line 14 is marked inactive"));
    EXPECT_THAT(refusal([&] { rate("H;Q;uQ\n1;100;7\n2;300;7\n"); }), HasSubstr("percentages or standard deviations"));
    EXPECT_THAT(refusal([&] { rate("no-header/g.csv"); }),
                AllOf(HasSubstr("g.csv:1: the header is missing"), HasSubstr("stage_m")));
}

TEST(TableFaults, RealIdsOfAShapefileJoin) {
    EXPECT_EQ(refusal([] { call("check", tables_file("shapefile-real-id/c.yaml")); }), "no error");
}

TEST(TableFaults, AClockHeadedHeureTU) {
    formats::Reading reading;
    EXPECT_EQ(formats::read_series({tables_file("heure-tu.csv")}, formats::Quantity::flow, reading).times,
              formats::read_series({tables_file("q.csv")}, formats::Quantity::flow, reading).times);
}

TEST(TableFaults, CellsOfAnOdsReadAsTheyShow) {
    const Folder folder;
    formats::Reading reading;
    const formats::Table table = tables_zipped(folder, {{"content.xml", R"(<d><t:table t:name="A"><t:table-row>
<t:table-cell><p>id</p></t:table-cell><t:table-cell><p>Pente<s/>(%)</p><annotation><p>vu</p></annotation></t:table-cell>
<t:table-cell><p>Tc</p></t:table-cell></t:table-row><t:table-row t:number-rows-repeated="2"><t:table-cell/></t:table-row>
<t:table-row><t:table-cell t:number-rows-spanned="2"><p>a</p></t:table-cell><t:table-cell o:value-type="percentage" o:value="0.07"/>
<t:table-cell o:value-type="time" o:time-value="PT25H30M00S"/></t:table-row><t:table-row><t:covered-table-cell/>
<t:table-cell o:value-type="float" o:value="2" t:number-columns-repeated="2"/><t:table-cell t:number-columns-repeated="1000"/>
</t:table-row><t:table-row t:number-rows-repeated="1048000"><t:table-cell/></t:table-row></t:table></d>)"}},
                                               reading);
    EXPECT_EQ(table.cells().headers, (Names{"id", "Pente (%)", "Tc"}));
    EXPECT_EQ(table.where(0).line, 4U);
    EXPECT_EQ(tables_row(table, 1), (Names{"a", "2", "2"}));
    Faults faults;
    EXPECT_EQ(table.filled(formats::field::slope, faults), (Numbers{0.07, 0.02}));
    EXPECT_EQ(table.filled(formats::field::tc, faults), (Numbers{1530, 2}));
}

TEST(TableFaults, CellsOfAnXlsxReadAsTheyShow) {
    const Folder folder;
    formats::Reading reading;
    const formats::Table table = tables_zipped(
        folder,
        {{"xl/workbook.xml", R"(<workbook><sheet name="A" r:id="a"/></workbook>)"},
         {"xl/_rels/workbook.xml.rels",
          R"(<R><Relationship Id="a" Target="a.xml"/><Relationship Type="x/styles" Target="/s.xml"/></R>)"},
         {"s.xml",
          R"(<s><numFmts><numFmt numFmtId="164" formatCode="0&quot; min&quot;"/><numFmt numFmtId="165" formatCode="[$-40C]d\ mmm\ yy\ h:mm;@"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="20"/></cellXfs></s>)"},
         {"xl/a.xml",
          R"(<w><row><c t="str"><v>tc</v></c><c t="str"><v>date</v></c><c t="str"><v>heure</v></c><c t="str"><v>cn</v></c></row>
<row><c s="1"><v>30</v></c><c s="2"><v>36526.0416666</v></c><c s="3"><v>1</v></c><c><f>A2</f><v/></c></row></w>)"}},
        reading);
    EXPECT_EQ(tables_row(table, 0), (Names{"30 min", "2000-01-01 01:00:00", "24:00:00", "=…"}));
    EXPECT_THAT(refusal([&] { tables_maxima(read_file(tables_file("pct.xlsx")).substr(0, 3000) + "\n"); }),
                HasSubstr("damaged"));
}

TEST(TableFaults, AnyDurationAndReturnPeriodComeBackAsTyped) {
    Random random(3);
    for (int trial = 0; trial < 200; ++trial) {
        const std::size_t hours = random.below(200);
        const std::size_t minutes = random.below(60);
        for (const std::string& text :
             {fmt::format("{}h{:02}", hours, minutes), fmt::format("{} h {} min", hours, minutes),
              fmt::format("{}:{:02}", hours, minutes), fmt::format("{} mn", 60 * hours + minutes)}) {
            EXPECT_NEAR(formats::parse_duration(text).value(), real(hours) + real(minutes) / 60, 1e-12) << text;
            EXPECT_FALSE(formats::parse_return_period(text)) << text;
        }
        for (const char* form : {"{} ans", "T{}", "T = {}", "P{} (mm)", "Pluie (T={} ans)"})
            EXPECT_EQ(formats::parse_return_period(fmt::format(fmt::runtime(form), hours + 2)), real(hours + 2))
                << form;
    }
}

} // namespace
} // namespace gradex::test
